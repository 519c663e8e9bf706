package dev.volfit.portfolio.internal;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.Seeds;
import dev.volfit.likelihood.internal.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Draws paths of all the series' returns from the end of a course. Each path has its own seed, so
 * none depends on the threads.
 */
public final class Paths {
  /** A task draws about so many steps of each series, which pays for copying the margins. */
  private static final int STEPS_IN_A_TASK = 2048;

  private final List<Stepper> margins;
  private final List<double[][]> regressors;
  private final Supplier<Draws> draws;
  private final int horizon;

  /**
   * Prepares the paths.
   *
   * @param regressors for each margin their values, as [step][regressor]
   * @param whitened the rows that shocks are drawn from, or none to draw from the density
   */
  public Paths(Course from, int horizon, List<double[][]> regressors, double[][] whitened) {
    this.horizon = horizon;
    this.regressors = regressors;
    margins = from.states.stream().map(MarginState::stepper).toList();
    if (isSummed(from.size(), horizon, whitened.length > 0) && !from.law.point().isStill()) {
      Factor origin = Factor.of(from.end());
      Factor intercept = Factor.of(from.law.intercept());
      draws = () -> new Draws.Summed(from.law, from.end(), origin, intercept, horizon);
    } else {
      draws = () -> new Draws.Factored(from.law, from.end(), whitened);
    }
  }

  /** A factorisation takes N³/6 operations, where a sum takes N² and N for each earlier step. */
  private static boolean isSummed(int size, int horizon, boolean fromResiduals) {
    return !fromResiduals && size * size > 6 * (size + horizon);
  }

  /** Returns the work in one path, in units of about one step of one margin. */
  public static double cost(int size, int horizon, boolean fromResiduals) {
    double operations =
        isSummed(size, horizon, fromResiduals) ? size + horizon / 2.0 : size * size / 6.0;
    return (double) size * horizon * (1 + operations / 200);
  }

  /**
   * Hands over, in order, what {@code reduce} makes of each path. It sees the returns as
   * [step][series], in an array that is used again, and NaN once a variance has broken down.
   */
  public <R> void draw(
      int paths, long seed, int threads, Function<double[][], R> reduce, Consumer<R> sink) {
    int each = Math.max(1, STEPS_IN_A_TASK / horizon);
    Parallel.forEach(
        IntStream.iterate(0, first -> first < paths, first -> first + each).iterator(),
        paths > each ? threads : 1,
        first -> {
          Stepper[] steppers = margins.stream().map(Stepper::copy).toArray(Stepper[]::new);
          Arrays.stream(steppers).forEach(stepper -> stepper.mark(horizon));
          Draws shocks = draws.get();
          double[][] path = new double[horizon][steppers.length];
          return IntStream.range(first, Math.min(paths, first + each))
              .mapToObj(
                  index -> {
                    fill(path, steppers, shocks, Seeds.generator(Seeds.derive(seed, index)));
                    return reduce.apply(path);
                  })
              .toList();
        },
        results -> results.forEach(sink));
  }

  private void fill(double[][] path, Stepper[] steppers, Draws shocks, RandomGenerator random) {
    shocks.restart();
    for (double[] step : path) {
      Limits.stopIfInterrupted();
      shocks.next(random, step);
    }
    for (int i = 0; i < steppers.length; i++) {
      Stepper stepper = steppers[i];
      double[][] own = regressors.get(i);
      stepper.rewind();
      boolean sound = true;
      for (int k = 0; k < horizon; k++) {
        stepper.prepare(own[k]);
        path[k][i] = stepper.draw(path[k][i]);
        sound &= Double.isFinite(path[k][i]);
        path[k][i] = sound ? path[k][i] : Double.NaN;
      }
    }
  }
}
