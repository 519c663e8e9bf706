package dev.volfit.density;

import java.util.Arrays;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * The modified Bessel functions K₀ and K₁, from eʸ·Kₙ(y) = ∫ exp(−y(cosh t − 1))·cosh nt dt over t
 * &gt; 0. Where fits need them, short polynomials stand in for the integrals, to about 1e-15.
 */
final class Bessel {
  private static final double LEAST = 0x1p-7;
  private static final double MOST = 0x1p14;

  /** Each doubling of y has eight pieces, which the leading bits of y number. */
  private static final int BELOW_PIECE = 52 - 3;

  private static final long FIRST = Double.doubleToRawLongBits(LEAST) >> BELOW_PIECE;
  private static final int PIECES =
      (int) ((Double.doubleToRawLongBits(MOST) >> BELOW_PIECE) - FIRST);
  private static final int TERMS = 10;

  /** For each piece, the coefficients in x from −1 to 1 of each of {@link #integrals}. */
  private static final double[][][] TABLE = new double[PIECES][][];

  static {
    Arrays.setAll(TABLE, Bessel::interpolate);
  }

  private Bessel() {}

  /** Writes log(eʸ·K₁(y)/y) and its two derivatives. */
  static void logRatio(double y, double[] out) {
    double log;
    double gap;
    if (y >= LEAST && y < MOST) {
      long bits = Double.doubleToRawLongBits(y);
      double[][] piece = TABLE[(int) ((bits >> BELOW_PIECE) - FIRST)];
      double x = (bits & ((1L << BELOW_PIECE) - 1)) * (2.0 / (1L << BELOW_PIECE)) - 1;
      log = polynomial(piece[0], x);
      gap = polynomial(piece[1], x);
    } else {
      double[] exact = integrals(y);
      log = exact[0];
      gap = exact[1];
    }
    double inverse = 1 / y;
    out[0] = log;
    out[1] = gap - 2 * inverse;
    out[2] = gap * (2 - gap) + (2 * inverse - 1 + gap) * inverse;
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = coefficients[TERMS - 1];
    for (int k = TERMS - 2; k >= 0; k--) {
      sum = sum * x + coefficients[k];
    }
    return sum;
  }

  /** Returns log(eʸ·K₁(y)/y) and 1 − K₀(y)/K₁(y). The trapezoidal rule converges geometrically. */
  private static double[] integrals(double y) {
    double step = Math.min(0.2, 0.4 / Math.sqrt(y));
    double difference = 0;
    double k1 = 0.5;
    double term = 1;
    for (int i = 1; term > 1e-20; i++) {
      double excess = 2 * Math.pow(Math.sinh(i * step / 2), 2);
      term = Math.exp(-y * excess);
      difference += term * excess;
      k1 += term * (1 + excess);
    }
    return new double[] {Math.log(step * k1 / y), difference / k1};
  }

  /** Interpolates at Chebyshev's points what is left after the value at the middle. */
  private static double[][] interpolate(int piece) {
    double from = Double.longBitsToDouble((FIRST + piece) << BELOW_PIECE);
    double half = (Double.longBitsToDouble((FIRST + piece + 1) << BELOW_PIECE) - from) / 2;
    double[] x = new double[TERMS];
    Arrays.setAll(x, k -> -Math.cos(Math.PI * (k + 0.5) / TERMS));
    double[][] values =
        Arrays.stream(x).mapToObj(at -> integrals(from + half * (1 + at))).toArray(double[][]::new);
    double[][] coefficients = new double[2][];
    for (int f = 0; f < coefficients.length; f++) {
      double[] rest = new double[TERMS];
      for (int k = 0; k < TERMS; k++) {
        rest[k] = values[k][f] - values[TERMS / 2][f];
      }
      coefficients[f] = new PolynomialFunctionLagrangeForm(x, rest).getCoefficients();
      coefficients[f][0] += values[TERMS / 2][f];
    }
    return coefficients;
  }
}
