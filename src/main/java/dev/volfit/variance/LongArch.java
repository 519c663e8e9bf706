package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Formula;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import dev.volfit.equation.internal.graph.Scalar;
import dev.volfit.internal.LeastSquares;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Seeds;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.PolynomialWindow;
import dev.volfit.internal.text.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Mauleón's (1997) long ARCH, which gives many lags few parameters through an Almon polynomial. (It
 * is not Robinson's linear ARCH, which has the same abbreviation.)
 *
 * <pre>
 * hₜ = a0 + Σ φₛ·e²ₜ₋ₛ over s = 1…N
 * φ₁ = a1 + δ₁,  φₛ = δₛ − δₛ₋₁,  φ_N = −δ_(N−1),  δₛ = a2 + a3·s + a4·s² + …</pre>
 *
 * <p>So φ₁ and φ_N are free, unless they are {@linkplain #ends(Ends) tied}, and the weights between
 * lie on a polynomial of one degree less than δ. It holds that a0 &gt; 0 and every φₛ ≥ 0. The
 * persistence is a1 = Σ φₛ.
 */
public final class LongArch extends Variance {
  private static final int USUAL_DEGREE = 5;

  /** Beyond this degree the coefficients of plain powers no longer give back the weights. */
  private static final int HIGHEST_DEGREE = 10;

  /** Which of the weights φ₁ and φ_N lie on the polynomial of the others, and so are not free. */
  public enum Ends {
    /** Neither, as in the paper. */
    FREE,
    /** The last, which can then no longer single out one lag; {@code tied-last} in model text. */
    TIED_LAST,
    /** Both; {@code tied} in model text. */
    TIED
  }

  private final LongArchEquation equation;

  private LongArch(int lags, int degree, Ends ends) {
    Limits.require("the number of lags of long ARCH", lags, 2, Limits.LAGS);
    int highest = Math.min(lags - 2, HIGHEST_DEGREE);
    Limits.require("the Almon degree of larch(" + lags + ")", degree, 0, highest);
    if (degree == 0 && ends != Ends.FREE) {
      throw new IllegalArgumentException(
          "larch(" + lags + ",0) has no polynomial to tie its ends to; use a degree of 1 or more");
    }
    equation = new LongArchEquation(lags, degree, ends);
  }

  /** Returns the model with N lags and a polynomial of degree 5, or N − 2 if that is less. */
  public static LongArch lags(int lags) {
    return new LongArch(lags, Math.max(0, Math.min(USUAL_DEGREE, lags - 2)), Ends.FREE);
  }

  /** Returns N. */
  public int lags() {
    return equation.lags;
  }

  /** Returns this model with δ of another degree, from 0 to 10. */
  public LongArch almonDegree(int degree) {
    return new LongArch(lags(), degree, ends());
  }

  /** Returns the degree of δ. */
  public int almonDegree() {
    return equation.degree;
  }

  /** Returns this model with its end weights free or tied; each tie is one equality. */
  public LongArch ends(Ends ends) {
    return new LongArch(lags(), almonDegree(), Objects.requireNonNull(ends, "ends"));
  }

  /** Returns which end weights are tied. */
  public Ends ends() {
    return equation.ends;
  }

  @Override
  public void state(VarianceScope s) {
    equation.state(s);
  }

  @Override
  public String toString() {
    List<Object> arguments = List.of(lags(), almonDegree(), Term.spelling(ends()));
    return Term.write("larch", arguments.subList(0, ends() == Ends.FREE ? 2 : 3));
  }

  /**
   * Powers of s are hopelessly collinear, so the working parameters are a0, φ₁, φ_N and the
   * coefficients of the weights between in an orthogonal basis.
   */
  private static final class LongArchEquation {
    private static final int ENDS = 3;
    private static final double CANCELLED = 1e-14;

    private final int lags;
    private final int degree;
    private final Ends ends;
    private final int size;
    private final PolynomialWindow middle;
    private final DMatrixRMaj toWorking;
    private final DMatrixRMaj toReported;
    private final List<Restriction> nonNegativeWeights = new ArrayList<>();

    LongArchEquation(int lags, int degree, Ends ends) {
      this.ends = ends;
      this.lags = lags;
      this.degree = degree;
      size = ENDS + degree;
      middle = new PolynomialWindow(2, lags - 1, degree);
      toWorking = new DMatrixRMaj(size, size);
      for (int j = 0; j < size; j++) {
        double[] column = working(j == 0 ? 1 : 0, weightsOfCoefficient(j));
        // A power's differences have no part in the polynomials of its own degree and above.
        for (int i = 0; i < Math.max(ENDS, j + 1); i++) {
          toWorking.set(i, j, column[i]);
        }
      }
      toReported = new DMatrixRMaj(size, size);
      CommonOps_DDRM.invert(toWorking, toReported);
      for (int s = 1; s <= lags; s++) {
        if (degree > 0 || s == 1 || s == lags) {
          nonNegativeWeights.add(
              new Restriction("weight of lag " + s + " >= 0", weightRow(s), 0, true));
        }
      }
    }

    /** Returns φ by lag when coefficient aⱼ is 1 and the others are 0. */
    private double[] weightsOfCoefficient(int j) {
      double[] phi = new double[lags + 1];
      phi[1] = j == 1 ? 1 : 0;
      for (int s = 1; s < lags && j >= 2; s++) {
        double delta = Math.pow(s, j - 2);
        phi[s] += delta;
        phi[s + 1] -= delta;
      }
      return phi;
    }

    /** Returns the working parameters that come closest to these weights. */
    private double[] working(double intercept, double[] phi) {
      double[] p = Arrays.copyOf(new double[] {intercept, phi[1], phi[lags]}, size);
      for (int m = 0; m < degree; m++) {
        p[ENDS + m] = middle.coefficient(m, phi);
      }
      return p;
    }

    private double[] weightRow(int lag) {
      double[] row = new double[size];
      row[1] = lag == 1 ? 1 : 0;
      row[2] = lag == lags ? 1 : 0;
      for (int m = 0; m < degree; m++) {
        row[ENDS + m] = middle.weight(m, lag);
      }
      return row;
    }

    void state(VarianceScope s) {
      List<Expression> a =
          IntStream.range(0, size).mapToObj(j -> s.parameter("a" + j, 0.1)).toList();
      s.require(a.get(0).above(0));

      Expression squares = s.residual().squared();
      Expression sum =
          a.get(0).plus(a.get(1).times(squares.lag(1))).plus(a.get(2).times(squares.lag(lags)));
      Expression between =
          Formula.wired(
              lags,
              w ->
                  w.graph()
                      .lags(
                          w.squares(),
                          middle,
                          a.stream().skip(ENDS).map(w::scalar).toArray(Scalar[]::new)));
      s.define(s.variance(), degree == 0 ? sum : sum.plus(between));

      Hints hints = Hints.of(s);
      hints.formula =
          "h(t) = a0 + sum phi(s) e(t-s)^2 to lag "
              + lags
              + ", phi(1) + ... + phi(s) = a1 + a2 + a3 s + a4 s^2 + ..., and a1 at the last lag";
      hints.restrictions = nonNegativeWeights;
      hints.equalities = equalities();
      hints.start = this::start;
      hints.dataStarts = this::dataStarts;
      hints.lagWeights = this::lagWeights;
      if (ends == Ends.FREE && degree > 0) {
        hints.withLastWeightTied =
            Term.write("larch", List.of(lags, degree, Term.spelling(Ends.TIED_LAST)));
      }
      // The first polynomial sums to 1 over the lags, and the others to 0.
      hints.persistence = p -> Orders.sum(p, 1, Math.min(size - 1, ENDS));
      hints.toReported = p -> times(toReported, p);
      hints.toWorking = this::toWorking;
    }

    private List<Restriction> equalities() {
      return switch (ends) {
        case FREE -> List.of();
        case TIED_LAST -> List.of(tie(lags, -1));
        case TIED -> List.of(tie(lags, -1), tie(1, 1));
      };
    }

    /** An end lies on the polynomial if the weights' difference of the next order is 0 there. */
    private Restriction tie(int end, int inwards) {
      double[] row = new double[size];
      double binomial = 1;
      for (int j = 0; j <= degree; j++) {
        Matrices.addScaled(binomial, weightRow(end + inwards * j), row);
        binomial *= (j - degree) / (j + 1.0);
      }
      return new Restriction("the weight of lag " + end + " is on the polynomial", row, 0);
    }

    /**
     * Weights that fall to 0 as a power of the distance to the last lag, faster with less memory;
     * at random, a smooth shape with up to two zeros.
     */
    private double[] start(Guess guess) {
      double[] phi = new double[lags + 1];
      if (guess.seed() == 0) {
        int power = Math.min(degree - 1, guess.memory() > 0.9 ? 2 : 4);
        Arrays.setAll(phi, s -> s < 2 ? 0 : Math.pow(1.01 - (double) s / lags, power));
      } else {
        RandomGenerator random = Seeds.generator(guess.seed());
        double first = random.nextDouble(-0.2, 1.5) * lags;
        double second = random.nextDouble(-0.2, 1.5) * lags;
        Arrays.setAll(phi, s -> s < 2 ? 0 : Math.pow((s - first) * (s - second), 2));
      }
      phi[1] = Math.min(guess.reaction(), guess.shocks(0)) * (1 - Math.abs(guess.asymmetry()));
      double factor = (guess.shocks(0) - phi[1]) / Kernels.sum(phi, 2, lags + 1);
      for (int s = 2; s <= lags; s++) {
        phi[s] *= factor;
      }
      return working(guess.variance() * guess.gap(0), phi);
    }

    /** The regression of e² on the basis. */
    private List<double[]> dataStarts(double[] residuals, double variance) {
      double[] excess = new double[lags + residuals.length];
      for (int t = 0; t < residuals.length; t++) {
        excess[lags + t] = residuals[t] * residuals[t] - variance;
      }
      double[][] sums = new double[degree][excess.length];
      middle.apply(excess, sums);
      LeastSquares regression = new LeastSquares(residuals.length);
      regression.add(excess, lags - 1).add(excess, 0);
      for (double[] sum : sums) {
        regression.add(sum, lags);
      }
      return regression.solve(excess, lags).stream().map(b -> withIntercept(b, variance)).toList();
    }

    private double[] withIntercept(double[] weights, double variance) {
      double[] p = new double[size];
      System.arraycopy(weights, 0, p, 1, size - 1);
      p[0] = variance * Math.max(1 - Kernels.sum(p, 1, Math.min(size, ENDS + 1)), 0.05);
      return p;
    }

    private Gradient[] lagWeights(Gradient[] p) {
      Gradient[] weights = new Gradient[lags];
      Arrays.setAll(weights, i -> p[0].linearCombination(weightRow(i + 1), p));
      return weights;
    }

    private Gradient[] toWorking(Gradient[] reported) {
      Gradient[] p = times(toWorking, reported);
      // An end weight on its bound comes back as the rounding of a sum that cancels.
      for (int end = 1; end < ENDS; end++) {
        double terms = 0;
        for (int j = 0; j < size; j++) {
          terms += Math.abs(toWorking.get(end, j) * reported[j].getValue());
        }
        p[end] = Math.abs(p[end].getValue()) < CANCELLED * terms ? p[end].withValue(0) : p[end];
      }
      return p;
    }

    private Gradient[] times(DMatrixRMaj matrix, Gradient[] vector) {
      Gradient[] product = new Gradient[size];
      for (int i = 0; i < size; i++) {
        double[] row = Arrays.copyOfRange(matrix.data, i * size, (i + 1) * size);
        product[i] = vector[0].linearCombination(row, vector);
      }
      return product;
    }
  }
}
