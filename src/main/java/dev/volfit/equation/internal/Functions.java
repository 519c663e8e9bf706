package dev.volfit.equation.internal;

import dev.volfit.equation.SmoothFunction;
import dev.volfit.internal.kernel.Polygamma;
import org.hipparchus.special.Gamma;

/** The functions that formulas know by name. */
enum Functions implements SmoothFunction {
  EXP,
  LOG,
  /** The logarithm, but 0 at 0 with its derivatives, as those of a power of 0 must be. */
  LOG_OF_BASE,
  ABS,
  LOG_GAMMA,
  /** 1 above 0, and 0 elsewhere. */
  POSITIVE,
  NON_NEGATIVE;

  @Override
  public void evaluate(double x, double[] out) {
    switch (this) {
      case EXP -> set(out, Math.exp(x), Math.exp(x), Math.exp(x));
      case LOG -> set(out, Math.log(x), 1 / x, -1 / (x * x));
      case LOG_OF_BASE -> (x == 0 ? ABS : LOG).evaluate(x, out);
      case ABS -> set(out, Math.abs(x), Math.signum(x), 0);
      case LOG_GAMMA -> set(out, Gamma.logGamma(x), Polygamma.digamma(x), Polygamma.trigamma(x));
      case POSITIVE -> set(out, x > 0 ? 1 : 0, 0, 0);
      case NON_NEGATIVE -> set(out, x >= 0 ? 1 : 0, 0, 0);
    }
  }

  private static void set(double[] out, double value, double slope, double curvature) {
    out[0] = value;
    out[1] = slope;
    out[2] = curvature;
  }
}
