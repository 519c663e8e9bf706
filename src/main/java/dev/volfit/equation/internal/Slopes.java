package dev.volfit.equation.internal;

import dev.volfit.equation.SmoothFunction;
import dev.volfit.internal.text.Numbers;
import java.util.Arrays;

/**
 * Refuses a user's function whose derivatives do not integrate back to it. Unrefused, it would show
 * only as a fit that does not converge, or as wrong standard errors.
 */
final class Slopes {
  private static final double[] TRIALS = {0.37, 1.3, 4.1, -0.71, -2.3};

  /** The width of a trial's stretch, as a share of where it lies. */
  private static final double WIDTH = 1.0 / 1024;

  private static final double TOLERANCE = 1e-3;

  /** The relative error of a function that is itself an approximation. */
  private static final double NOISE = 1e-6;

  private Slopes() {}

  static void check(String name, SmoothFunction function) {
    for (int order = 1; order <= 2; order++) {
      int derivative = order;
      double[] wrong =
          Arrays.stream(TRIALS).filter(x -> isWrong(function, derivative, x)).toArray();
      // One stretch may hold a kink.
      if (wrong.length > 1) {
        throw new IllegalArgumentException(
            "the function '%s' gives a wrong %s derivative, as at %s; out[%s] must be the slope of out[%s]"
                .formatted(
                    name,
                    order == 1 ? "first" : "second",
                    Numbers.exact(wrong[0]),
                    order,
                    order - 1));
      }
    }
  }

  /** Simpson's rule. Outside the function's domain nothing is wrong. */
  private static boolean isWrong(SmoothFunction function, int order, double x) {
    double[][] at = new double[3][3];
    try {
      for (int i = 0; i < at.length; i++) {
        function.evaluate(x * (1 + i * WIDTH / 2), at[i]);
      }
    } catch (RuntimeException outsideItsDomain) {
      return false;
    }
    double rise = at[2][order - 1] - at[0][order - 1];
    double integral = x * WIDTH * (at[0][order] + 4 * at[1][order] + at[2][order]) / 6;
    return Math.abs(rise - integral)
        > TOLERANCE * Math.abs(rise) + NOISE * (Math.abs(at[0][0]) + Math.abs(at[0][order - 1]));
  }
}
