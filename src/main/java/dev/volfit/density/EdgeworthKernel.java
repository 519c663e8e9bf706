package dev.volfit.density;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Logs;
import dev.volfit.internal.kernel.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.CombinatoricsUtils;

/** The partials of log ϕ(z) + log P(z), and the constraints that keep P non-negative. */
final class EdgeworthKernel implements DensityKernel {
  /** Added to each cut, so that P is truly non-negative when the cut holds only to 1e-13. */
  private static final double MARGIN = 1e-12;

  /** The least value of P at a start. */
  private static final double CLEARANCE = 0.1;

  private static final double SHRINKAGE = 0.8;

  private final int[] orders;
  private final int highest;
  private final double[] d;
  private final double[] coefficients;
  private final double[] p = new double[BLOCK];

  /** Hₛ(zₜ), a column for each s. */
  private final double[][] hermite;

  EdgeworthKernel(int[] orders) {
    this.orders = orders;
    highest = orders[orders.length - 1];
    d = new double[orders.length];
    coefficients = new double[highest + 1];
    hermite = new double[highest + 1][BLOCK];
    Arrays.fill(hermite[0], 1);
  }

  @Override
  public void set(double[] eta) {
    System.arraycopy(eta, 0, d, 0, d.length);
    Hermite.expand(orders, d, coefficients);
  }

  @Override
  public double sumOfLogs(double[] z, int n) {
    double[] p = this.p;
    Arrays.fill(p, 0, n, coefficients[highest]);
    // Horner's rule, two powers a pass: the highest order is even.
    for (int power = highest - 2; power >= 0; power -= 2) {
      double odd = coefficients[power + 1];
      double even = coefficients[power];
      for (int t = 0; t < n; t++) {
        p[t] = (p[t] * z[t] + odd) * z[t] + even;
      }
    }
    return Normal.sumOfLogs(z, n) + Logs.sumOfLogs(p, 0, n);
  }

  private void fillHermite(double[] z, int from, int n) {
    System.arraycopy(z, from, hermite[1], 0, n);
    double[] first = hermite[1];
    for (int s = 1; s < highest; s++) {
      double[] below = hermite[s - 1];
      double[] here = hermite[s];
      double[] above = hermite[s + 1];
      double order = s;
      for (int t = 0; t < n; t++) {
        above[t] = first[t] * here[t] - order * below[t];
      }
    }
  }

  /** Uses Hₛ′ = s·Hₛ₋₁. */
  @Override
  public void partials(double[] z, int n, Partials out) {
    fillHermite(z, 0, n);
    double[] overP = p;
    double[] slope = out.dz;
    double[] curvature = out.dzz;
    Arrays.fill(p, 0, n, 1);
    Arrays.fill(slope, 0, n, 0);
    Arrays.fill(curvature, 0, n, 0);
    for (int i = 0; i < d.length; i++) {
      int s = orders[i];
      addMultiple(p, d[i], hermite[s], n);
      addMultiple(slope, d[i] * s, hermite[s - 1], n);
      addMultiple(curvature, d[i] * s * (s - 1), hermite[s - 2], n);
    }
    for (int t = 0; t < n; t++) {
      overP[t] = 1 / p[t];
    }
    for (int t = 0; t < n; t++) {
      slope[t] *= overP[t];
    }
    for (int i = 0; i < d.length; i++) {
      termPartials(orders[i], overP, slope, out.dEta[i], out.dzEta[i], n);
      for (int j = 0; j <= i; j++) {
        out.dEtaEta[i][j] = -Products.BEST.dot(out.dEta[i], 0, out.dEta[j], 0, n);
        out.dEtaEta[j][i] = out.dEtaEta[i][j];
      }
    }
    for (int t = 0; t < n; t++) {
      curvature[t] = curvature[t] * overP[t] - slope[t] * slope[t] - 1;
    }
    addMultiple(slope, -1, z, n);
  }

  private void termPartials(
      int s, double[] overP, double[] slope, double[] dEta, double[] dzEta, int n) {
    double[] here = hermite[s];
    double[] below = hermite[s - 1];
    double order = s;
    for (int t = 0; t < n; t++) {
      dEta[t] = here[t] * overP[t];
    }
    for (int t = 0; t < n; t++) {
      dzEta[t] = order * below[t] * overP[t] - dEta[t] * slope[t];
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] column, int n) {
    for (int t = 0; t < n; t++) {
      sum[t] += factor * column[t];
    }
  }

  @Override
  public List<Restriction> cuts(double[] eta) {
    List<Restriction> cuts = new ArrayList<>();
    for (double z : Hermite.lowPoints(Hermite.series(orders, eta))) {
      double[] h = Hermite.at(z, highest);
      double largest = 0;
      for (int s : orders) {
        largest = Math.max(largest, Math.abs(h[s]));
      }
      double[] row = new double[d.length];
      for (int i = 0; i < row.length; i++) {
        row[i] = h[orders[i]] / largest;
      }
      double length = Math.sqrt(Products.BEST.dot(row, 0, row, 0, row.length));
      for (int i = 0; i < row.length; i++) {
        row[i] /= length;
      }
      cuts.add(
          new Restriction(
              EdgeworthSargan.constraintAt(z), row, MARGIN - 1 / (largest * length), true));
    }
    return cuts;
  }

  @Override
  public boolean isExpansion() {
    return true;
  }

  /** The moment estimates, then a density near the normal, then one far from it. */
  @Override
  public List<double[]> starts(double[] z) {
    int last = d.length - 1;
    double[] nearNormal = new double[d.length];
    nearNormal[last] = CLEARANCE * mostAlone(highest);
    int lowestEven = 0;
    while (orders[lowestEven] % 2 != 0) {
      lowestEven++;
    }
    double[] farFromNormal = nearNormal.clone();
    farFromNormal[lowestEven] += (1 - 3 * CLEARANCE) * mostAlone(orders[lowestEven]);
    return List.of(shrink(moments(z), nearNormal), nearNormal, farFromNormal);
  }

  /** Returns the greatest dₛ for which 1 + dₛHₛ is non-negative. */
  private static double mostAlone(int s) {
    return 1 / (1 - Hermite.minimum(new int[] {s}, new double[] {1}));
  }

  /** Returns dₛ = mean Hₛ(z)/s!. */
  private double[] moments(double[] z) {
    double[] moments = new double[d.length];
    for (int from = 0; from < z.length; from += BLOCK) {
      int n = Math.min(BLOCK, z.length - from);
      fillHermite(z, from, n);
      for (int i = 0; i < d.length; i++) {
        double scale = z.length * CombinatoricsUtils.factorialDouble(orders[i]);
        moments[i] += Products.BEST.dot(hermite[orders[i]], 0, hermite[0], 0, n) / scale;
      }
    }
    return moments;
  }

  /** Shrinks towards an inner point: towards 0 would never mend a negative leading term. */
  private double[] shrink(double[] estimate, double[] inner) {
    if (!Arrays.stream(estimate).allMatch(Double::isFinite)) {
      return inner.clone();
    }
    double[] point = estimate.clone();
    int last = d.length - 1;
    while (point[last] < inner[last] / 2 || Hermite.minimum(orders, point) < CLEARANCE) {
      Arrays.setAll(point, i -> inner[i] + SHRINKAGE * (point[i] - inner[i]));
    }
    return point;
  }
}
