package dev.volfit.estimation;

import dev.volfit.density.Distribution;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Seeds;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Draws series from a model through its own recursion. */
public final class Simulation {
  private static final int BURN_IN = 1000;

  private Simulation() {}

  /** Draws as many observations as a frame has, under its regressors, from a state of rest. */
  public static double[] fromRest(Layout layout, double[] parameters, Series frame, long seed) {
    layout.check(parameters);
    double[] working = layout.toWorking(parameters);
    Optional<String> broken = layout.broken(layout.specification.family().kernel(), 0, working);
    if (broken.isPresent()) {
      throw new IllegalArgumentException("the parameters break the constraint " + broken.get());
    }
    double[][] regressors = Sample.of(layout, frame).regressors();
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
      stepper.draw(shocks.sample(random));
    }
    return draw(stepper, shocks, regressors, new double[frame.size()], 0, random);
  }

  /** Fills y from an index on, with regressors that are indexed alike, and returns it. */
  public static double[] draw(
      Stepper stepper,
      Distribution shocks,
      double[][] regressors,
      double[] y,
      int from,
      RandomGenerator random) {
    double[] row = new double[regressors.length];
    for (int t = from; t < y.length; t++) {
      Limits.stopIfInterrupted();
      for (int r = 0; r < row.length; r++) {
        row[r] = regressors[r][t];
      }
      stepper.prepare(row);
      double variance = stepper.variance();
      y[t] = stepper.draw(shocks.sample(random));
      if (!Double.isFinite(y[t])) {
        throw new DataException(
            "the simulation broke down at step "
                + (t - from + 1)
                + ", where the variance is "
                + variance
                + ": the model is explosive, or a regressor makes its variance negative");
      }
    }
    return y;
  }
}
