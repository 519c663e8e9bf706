package dev.volfit.estimation.advice;

import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Layout;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** Warns of a free last weight that stands far above the smooth ones before it. */
public final class LastWeightWarning {
  /** It stands out at this many times the usual weight, and this many errors above that. */
  private static final double TIMES = 2;

  private static final double ERRORS = 2.5;

  private LastWeightWarning() {}

  /**
   * Returns the warning, if one is due.
   *
   * @param variance the Hessian's, since the robust one is widened by the very shocks in question
   */
  public static Optional<String> of(
      Layout layout, double[] point, ToDoubleFunction<Gradient> variance) {
    Optional<String> tied = layout.equation.dynamics().withLastWeightTied();
    if (tied.isEmpty()) {
      return tied;
    }
    Gradient[] weights = layout.lagWeights(Layout.variables(point));
    int lags = weights.length;
    double[] between = Layout.values(Arrays.copyOfRange(weights, 1, lags - 1));
    double usual = Math.max(between[lags - 3], Arrays.stream(between).average().orElseThrow());
    double last = weights[lags - 1].getValue();
    if (!(last > TIMES * usual
        && last - usual > ERRORS * Math.sqrt(variance.applyAsDouble(weights[lags - 1])))) {
      return Optional.empty();
    }
    return Optional.of(
        "the free last weight stands out, at %s on lag %s against %s on the lag before: a few large shocks that far apart, or a memory that is longer, can cause this; try other numbers of lags, or %s"
            .formatted(
                Numbers.fixed(last, 3),
                lags,
                Numbers.fixed(Math.abs(between[lags - 3]), 3),
                tied.get()));
  }
}
