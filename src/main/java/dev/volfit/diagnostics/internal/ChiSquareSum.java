package dev.volfit.diagnostics.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The distribution of Q = Σ λ·χ²(m), a sum of independent chi-squares with positive weights.
 *
 * <p>As in Imhof (1961), the tail comes from inverting the generating function: P(Q &gt; x) =
 * (1/2πi) ∫ exp(K(s) − sx)/s ds, with K(s) = −½ Σ m·log(1 − 2λs). The path here is a hyperbola
 * through the saddle point, where nothing cancels, so that a tiny tail keeps its digits.
 */
public final class ChiSquareSum {
  /** The integrand decays along rays from 45° to 90°; the middle suits the trapezoid rule best. */
  private static final double ANGLE = 3 * Math.PI / 8;

  private static final double STEP = 1.0 / 12;
  private static final double NEGLIGIBLE = 1e-14;
  private static final int MOST_STEPS = 2_000;
  private static final int BISECTIONS = 40;

  /** The singular points 1/(2λ) of K. */
  private final double[] poles;

  private final double[] degrees;
  private final double firstPole;

  public ChiSquareSum(double[] weights, double[] degrees) {
    this.poles = Arrays.stream(weights).map(weight -> 0.5 / weight).toArray();
    this.degrees = degrees.clone();
    this.firstPole = Arrays.stream(poles).min().orElseThrow();
  }

  /**
   * Returns the distribution of x′x for a normal x with this covariance, whose eigenvalues are the
   * weights, unless none of them is above {@code least}.
   */
  public static Optional<ChiSquareSum> ofSquares(double[][] covariance, double least) {
    var decomposition = DecompositionFactory_DDRM.eig(covariance.length, false, true);
    if (!decomposition.decompose(new DMatrixRMaj(covariance))) {
      throw new IllegalStateException("the weights of a sum of chi-squares were not found");
    }
    double[] weights =
        IntStream.range(0, covariance.length)
            .mapToDouble(j -> decomposition.getEigenvalue(j).real)
            .filter(value -> value > least)
            .toArray();
    return weights.length == 0
        ? Optional.empty()
        : Optional.of(new ChiSquareSum(weights, Arrays.stream(weights).map(w -> 1).toArray()));
  }

  public double mean() {
    return cumulant(1, 0);
  }

  public double variance() {
    return cumulant(2, 0);
  }

  /** Returns P(Q &gt; x). */
  public double tail(double x) {
    if (x * firstPole < 1e-30) {
      return 1;
    }
    double clearance = Math.min(1 / Math.sqrt(cumulant(2, 0)), firstPole / 2);
    double saddle = saddle(x);
    double c = Math.copySign(Math.max(Math.abs(saddle), clearance), saddle);
    double exponent = -c * x;
    for (int j = 0; j < poles.length; j++) {
      exponent -= degrees[j] / 2 * Math.log1p(-c / poles[j]);
    }
    double bound = Math.exp(exponent);
    double integral = bound > 0 ? bound * integrate(c, x) : 0;
    // Left of the origin, the path gives the lower tail with its sign reversed.
    return Math.min(Math.max(c > 0 ? integral : 1 + integral, 0), 1);
  }

  /** Returns the first or second derivative of K at a real point. */
  private double cumulant(int order, double s) {
    double sum = 0;
    for (int j = 0; j < poles.length; j++) {
      double gap = poles[j] - s;
      sum += degrees[j] / 2 / (order == 1 ? gap : gap * gap);
    }
    return sum;
  }

  /** Solves K′(s) = x, by bisecting the logarithm of the distance to the first pole. */
  private double saddle(double x) {
    double near = 1e-12 * firstPole;
    double far = Math.max(Arrays.stream(degrees).sum() / (2 * x), near);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(near * far);
      if (cumulant(1, firstPole - middle) > x) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return firstPole - far;
  }

  /** Integrates along s = c + d(u), relative to exp(K(c) − cx); the halves are conjugate. */
  private double integrate(double c, double x) {
    double width = Math.min(1 / Math.sqrt(cumulant(2, c)), Math.min(Math.abs(c), firstPole - c));
    double across = width * Math.cos(ANGLE);
    double up = width * Math.sin(ANGLE);
    double sum = 0;
    double size = 1;
    for (int k = 0; k < MOST_STEPS && size > NEGLIGIBLE; k++) {
      double cosh = Math.cosh((k + 0.5) * STEP);
      double sinh = Math.sinh((k + 0.5) * STEP);
      double re = across * (cosh - 1);
      double im = up * sinh;
      double logSize = -x * re;
      double phase = -x * im;
      for (int j = 0; j < poles.length; j++) {
        double a = 1 - re / (poles[j] - c);
        double b = -im / (poles[j] - c);
        logSize -= degrees[j] / 4 * Math.log(a * a + b * b);
        phase -= degrees[j] / 2 * Math.atan2(b, a);
      }
      size = Math.exp(logSize) * Math.hypot(across * sinh, up * cosh) / Math.hypot(c + re, im);
      sum += size * Math.sin(phase + Math.atan2(up * cosh, across * sinh) - Math.atan2(im, c + re));
    }
    return sum * STEP / Math.PI;
  }
}
