package dev.volfit.estimation;

import dev.volfit.density.Distribution;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Seeds;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** Draws series from a model through its own recursion. */
public final class Simulation {
  private static final int BURN_IN = 1000;

  private Simulation() {}

  /** Draws as many observations as a frame has, under its regressors, from a state of rest. */
  public static Series fromRest(Layout layout, double[] parameters, Series frame, long seed) {
    layout.check(parameters);
    double[] working = layout.toWorking(parameters);
    Optional<String> broken = layout.broken(layout.specification.family().kernel(), 0, working);
    if (broken.isPresent()) {
      throw new IllegalArgumentException("the parameters break the constraint " + broken.get());
    }
    double[][] regressors =
        layout.regressorNames().stream().map(frame::regressor).toArray(double[][]::new);
    double[] means =
        Arrays.stream(regressors)
            .mapToDouble(x -> Kernels.sum(x, 0, x.length) / x.length)
            .toArray();
    double shift = 0;
    for (int j = layout.regressorOffset; j < layout.densityOffset; j++) {
      shift += working[j] * means[means.length - (layout.densityOffset - j)];
    }
    double level = layout.longRunVariance(working, shift);
    boolean settles = Double.isFinite(level);
    double first = layout.specification.presample().fixedVariance().orElse(1);
    Stepper stepper = Stepper.resting(layout, working, settles ? level : first);
    Distribution shocks = layout.specification.density().at(layout.densityPart(parameters));
    RandomGenerator random = Seeds.generator(seed);
    for (int t = 0; settles && t < BURN_IN + layout.equation.lags(); t++) {
      stepper.prepare(means);
      stepper.draw(shocks.sample(random), random);
    }
    return draw(stepper, shocks::sample, frame, 0, random);
  }

  /** Returns a frame with its values, and any realized measure, drawn from an index on. */
  static Series draw(
      Stepper stepper,
      ToDoubleFunction<RandomGenerator> shocks,
      Series frame,
      int from,
      RandomGenerator random) {
    double[][] regressors =
        stepper.regressorNames().stream().map(frame::regressor).toArray(double[][]::new);
    double[] y = frame.values();
    double[] measures = new double[stepper.isMeasured() ? y.length : 0];
    double[] row = new double[regressors.length];
    for (int t = from; t < y.length; t++) {
      Limits.stopIfInterrupted();
      for (int r = 0; r < row.length; r++) {
        row[r] = regressors[r][t];
      }
      stepper.prepare(row);
      double variance = stepper.variance();
      y[t] = stepper.draw(shocks.applyAsDouble(random), random);
      if (!Double.isFinite(y[t])) {
        throw new DataException(
            "the simulation broke down at step %s, where the variance is %s: the model is explosive, or its variance can go negative"
                .formatted(t - from + 1, variance));
      }
      if (stepper.isMeasured()) {
        // The observations that an AR mean uses up need a measure, which nothing reads.
        Arrays.fill(measures, t == from ? 0 : t, t + 1, stepper.measure());
      }
    }
    Series drawn = frame.withValues(y);
    return stepper
        .equation()
        .measure()
        .map(name -> drawn.withRegressor(name, measures))
        .orElse(drawn);
  }
}
