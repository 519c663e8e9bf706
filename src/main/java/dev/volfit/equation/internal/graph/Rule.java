package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Elementary;

/**
 * A function f(a, b) with its first and second partials. Those of one argument ignore b. At a kink
 * the partials are 0: exact zero residuals are ordinary.
 */
public enum Rule {
  SUM,
  PRODUCT,
  QUOTIENT,
  /** aᵇ for a above 0, and NaN otherwise. */
  POWER,
  ABSOLUTE,
  SQUARE_ROOT,
  LOG,
  EXP,
  /** a·exp(−b/2): a residual standardised by its log variance. */
  STANDARDIZED;

  /** Returns f(a, b). */
  public double value(double a, double b) {
    return switch (this) {
      case SUM -> a + b;
      case PRODUCT -> a * b;
      case QUOTIENT -> a / b;
      case POWER -> a > 0 ? Math.pow(a, b) : Double.NaN;
      case ABSOLUTE -> Math.abs(a);
      case SQUARE_ROOT -> Math.sqrt(a);
      case LOG -> Elementary.log(a);
      case EXP -> Elementary.exp(a);
      case STANDARDIZED -> a * Elementary.exp(-b / 2);
    };
  }

  /** Writes the partials at (a, b), where the function's value is f. */
  void partials(double a, double b, double f, Partials out) {
    switch (this) {
      case SUM -> out.set(1, 1, 0, 0, 0);
      case PRODUCT -> out.set(b, a, 0, 1, 0);
      case QUOTIENT -> out.set(1 / b, -f / b, 0, -1 / (b * b), 2 * f / (b * b));
      case POWER -> {
        double log = Math.log(a);
        out.set(b * f / a, f * log, b * (b - 1) * f / a / a, f / a * (1 + b * log), f * log * log);
      }
      case ABSOLUTE -> out.set(Math.signum(a), 0, 0, 0, 0);
      case SQUARE_ROOT -> out.set(0.5 / f, 0, -0.25 / (f * a), 0, 0);
      case LOG -> out.set(1 / a, 0, -1 / (a * a), 0, 0);
      case EXP -> out.set(f, 0, f, 0, 0);
      case STANDARDIZED -> {
        double scale = a == 0 ? Math.exp(-b / 2) : f / a;
        out.set(scale, -f / 2, 0, -scale / 2, f / 4);
      }
    }
  }

  /** ∂f/∂a, ∂f/∂b and the three second partials. */
  static final class Partials {
    double a;
    double b;
    double aa;
    double ab;
    double bb;

    private void set(double a, double b, double aa, double ab, double bb) {
      this.a = a;
      this.b = b;
      this.aa = aa;
      this.ab = ab;
      this.bb = bb;
    }
  }
}
