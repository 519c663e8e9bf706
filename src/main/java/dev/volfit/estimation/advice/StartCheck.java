package dev.volfit.estimation.advice;

import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.series.Series;
import java.util.Arrays;

/**
 * Finds the mistake in a stated equation that only data can show: a variance that is no variance.
 */
public final class StartCheck {
  private StartCheck() {}

  /** Refuses an equation whose own start does not keep the variance positive on this series. */
  public static void require(Problem problem, Series series) {
    Layout layout = problem.layout;
    Plan plan = problem.plan;
    if (!layout.equation.hints().reliesOnStatedStart()
        || !plan.starts().isEmpty()
        || !plan.warm().isEmpty()) {
      return;
    }
    double[] point =
        Arrays.copyOf(layout.mean.fromRegression(problem.regression.coefficients()), layout.size);
    double[] own = layout.equation.hints().stated(problem.regression.variance());
    double[] shape = layout.specification.family().statement.start();
    System.arraycopy(own, 0, point, layout.varianceOffset, own.length);
    System.arraycopy(shape, 0, point, layout.densityOffset, shape.length);
    if (Double.isFinite(problem.engine().value(point))) {
      return;
    }
    Circuit circuit = problem.engine().circuit;
    double[] h = circuit.inSample(circuit.variances.values());
    for (int t = 0; t < h.length; t++) {
      if (!(h[t] > 0)) {
        throw new IllegalArgumentException(
            "the variance of %s %s at %s%s, from its start; check the equation %s, and choose a start and constraints that keep it positive"
                .formatted(
                    layout.equation,
                    Double.isNaN(h[t])
                        ? "is not a number, as from the root or the log of a negative one,"
                        : "goes "
                            + (h[t] < 0 ? "negative, to " : "to ")
                            + Numbers.significant(h[t] * Math.pow(problem.units.scale(), 2), 3)
                            + ",",
                    series.times().isEmpty() ? "observation " : "",
                    series.label(problem.sample.first() + t),
                    layout.equation.dynamics().formula()));
      }
    }
  }
}
