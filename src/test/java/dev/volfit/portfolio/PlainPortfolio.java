package dev.volfit.portfolio;

import dev.volfit.series.Series;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.special.Gamma;

/** The correlation models restated plainly, for automatic differentiation and for drawing data. */
public final class PlainPortfolio {
  private PlainPortfolio() {}

  /**
   * Returns each date's term for residuals as [series][date], with nu = 0 for the normal.
   *
   * @param phi a, b, g and nu
   */
  public static DerivativeStructure[] terms(
      DerivativeStructure[][] z, DerivativeStructure[] phi, boolean corrected, boolean composite) {
    int size = composite ? 2 : z.length;
    DerivativeStructure[] terms = new DerivativeStructure[z[0].length];
    Arrays.fill(terms, phi[0].getField().getZero());
    for (int first = 0; first + size <= z.length; first++) {
      DerivativeStructure[][] own = Arrays.copyOfRange(z, first, first + size);
      DerivativeStructure[][][] r = correlations(own, phi, corrected);
      for (int t = 0; t < terms.length; t++) {
        terms[t] = terms[t].add(term(r[t], own, t, phi[3]));
      }
    }
    return terms;
  }

  /** Returns the derivative by these variables in turn. */
  public static double partial(DerivativeStructure function, int... variables) {
    int[] orders = new int[function.getFreeParameters()];
    Arrays.stream(variables).forEach(variable -> orders[variable]++);
    return function.getPartialDerivative(orders);
  }

  /** Returns R as [date][i][j], up to the date after the last. */
  public static DerivativeStructure[][][] correlations(
      DerivativeStructure[][] z, DerivativeStructure[] phi, boolean corrected) {
    int size = z.length;
    int dates = z[0].length;
    DerivativeStructure rest = phi[0].add(phi[1]).negate().add(1);
    DerivativeStructure zero = rest.getField().getZero();
    DerivativeStructure[][] x = new DerivativeStructure[size][dates];
    DerivativeStructure[][] n = new DerivativeStructure[size][dates];
    for (int i = 0; i < size; i++) {
      DerivativeStructure q = zero.add(1);
      for (int t = 0; t < dates; t++) {
        x[i][t] = corrected ? q.sqrt().multiply(z[i][t]) : z[i][t];
        n[i][t] = z[i][t].getValue() < 0 ? z[i][t] : zero;
        q = rest.add(phi[0].multiply(x[i][t].square())).add(phi[1].multiply(q));
      }
    }
    DerivativeStructure[][] c = unit(moments(x));
    DerivativeStructure[][] negative = moments(n);
    DerivativeStructure[][] q = unit(c);
    DerivativeStructure[][][] r = new DerivativeStructure[dates + 1][][];
    for (int t = 0; t < dates; t++) {
      r[t] = unit(q);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          q[i][j] =
              rest.multiply(c[i][j])
                  .add(phi[0].multiply(x[i][t]).multiply(x[j][t]))
                  .add(phi[2].multiply(n[i][t].multiply(n[j][t]).subtract(negative[i][j])))
                  .add(phi[1].multiply(q[i][j]));
        }
      }
    }
    r[dates] = unit(q);
    return r;
  }

  private static DerivativeStructure[][] moments(DerivativeStructure[][] x) {
    DerivativeStructure[][] m = new DerivativeStructure[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        m[i][j] = x[0][0].linearCombination(x[i], x[j]).divide(x[i].length);
      }
    }
    return m;
  }

  private static DerivativeStructure[][] unit(DerivativeStructure[][] q) {
    DerivativeStructure[][] r = new DerivativeStructure[q.length][q.length];
    for (int i = 0; i < q.length; i++) {
      for (int j = 0; j < q.length; j++) {
        r[i][j] = q[i][j].divide(q[i][i].multiply(q[j][j]).sqrt());
      }
    }
    return r;
  }

  private static DerivativeStructure term(
      DerivativeStructure[][] r, DerivativeStructure[][] z, int t, DerivativeStructure nu) {
    int size = r.length;
    DerivativeStructure[][] l = new DerivativeStructure[size][size];
    DerivativeStructure[] u = new DerivativeStructure[size];
    DerivativeStructure halfLogDeterminant = nu.getField().getZero();
    DerivativeStructure m = halfLogDeterminant;
    for (int i = 0; i < size; i++) {
      u[i] = z[i][t];
      for (int j = 0; j <= i; j++) {
        DerivativeStructure sum = r[i][j];
        for (int k = 0; k < j; k++) {
          sum = sum.subtract(l[i][k].multiply(l[j][k]));
        }
        l[i][j] = i == j ? sum.sqrt() : sum.divide(l[j][j]);
        u[i] = i == j ? u[i].divide(l[i][i]) : u[i].subtract(l[i][j].multiply(u[j]));
      }
      halfLogDeterminant = halfLogDeterminant.add(l[i][i].log());
      m = m.add(u[i].square());
    }
    if (nu.getValue() == 0) {
      return m.add(size * Math.log(2 * Math.PI)).divide(-2).subtract(halfLogDeterminant);
    }
    DerivativeStructure shape = nu.add(size).divide(2);
    return Gamma.logGamma(shape)
        .subtract(Gamma.logGamma(nu.divide(2)))
        .subtract(nu.subtract(2).multiply(Math.PI).log().multiply(size / 2.0))
        .subtract(halfLogDeterminant)
        .subtract(shape.multiply(m.divide(nu.subtract(2)).log1p()));
  }

  /**
   * Draws daily series A, B, … with GARCH(1,1) margins and a DCC whose target correlations are all
   * 0.4. The degrees of freedom are a whole number, or 0 for the normal.
   */
  public static List<Series> draw(int size, int dates, double a, double b, int nu, long seed) {
    Random random = new Random(seed);
    double[][] y = new double[size][dates];
    double[] h = new double[size];
    Arrays.fill(h, 1);
    double[][] q = new double[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(q[i], 0.4);
      q[i][i] = 1;
    }
    for (int t = 0; t < dates; t++) {
      double[] z =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(q))
              .getL()
              .operate(IntStream.range(0, size).mapToDouble(i -> random.nextGaussian()).toArray());
      double chiSquare =
          IntStream.range(0, nu).mapToDouble(i -> Math.pow(random.nextGaussian(), 2)).sum();
      Arrays.setAll(z, i -> z[i] * Math.sqrt((nu == 0 ? 1 : (nu - 2) / chiSquare) / q[i][i]));
      for (int i = 0; i < size; i++) {
        double e = Math.sqrt(h[i]) * z[i];
        y[i][t] = (0.05 + e) * (1 + i % 3 / 2.0);
        h[i] = 0.05 + 0.1 * e * e + 0.85 * h[i];
        for (int j = 0; j < size; j++) {
          q[i][j] = (1 - a - b) * (i == j ? 1 : 0.4) + a * (z[i] * z[j]) + b * q[i][j];
        }
      }
    }
    List<LocalDate> days =
        IntStream.range(0, dates).mapToObj(LocalDate.of(2001, 1, 1)::plusDays).toList();
    return IntStream.range(0, size)
        .mapToObj(
            i -> Series.of(y[i]).named(i < 26 ? "" + (char) ('A' + i) : "S" + i).withDates(days))
        .toList();
  }
}
