package dev.volfit.backtest;

import dev.volfit.Model;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.series.DataException;
import dev.volfit.series.ProgressListener;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Forecasts each observation after a first window, or each sum of several, from the observations
 * before it alone, and scores the forecasts.
 *
 * <p>A window whose estimation fails is recorded, and the last good estimates go on. The model's
 * checks are not run.
 */
public final class Backtester {
  private static final int AUTOMATIC = 0;
  private static final int USUAL_PATHS = 10_000;
  private static final int FEWEST_IN_TAIL = 10;

  /** Filled in before it is handed to a backtester, and never changed afterwards. */
  private static final class Options {
    int refitEvery = 1;
    int horizon = 1;
    double level = Levels.USUAL;
    int paths = AUTOMATIC;
    double outlierLimit = Double.POSITIVE_INFINITY;
    long seed = 1;
    int threads = Parallel.allCores();
    ProgressListener progress = ProgressListener.none();
  }

  private final int window;
  private final boolean expanding;
  private final Options options;

  private Backtester(int window, boolean expanding, Options options) {
    this.window = Limits.require("the window", window, 1, Limits.OBSERVATIONS);
    this.expanding = expanding;
    this.options = options;
  }

  /** Returns a backtester that estimates on the latest so many observations. */
  public static Backtester rolling(int window) {
    return new Backtester(window, false, new Options());
  }

  /** Returns a backtester that estimates on all past observations, at first so many. */
  public static Backtester expanding(int firstWindow) {
    return new Backtester(firstWindow, true, new Options());
  }

  /** Returns a copy that estimates every so many steps and filters between; the default is 1. */
  public Backtester refitEvery(int steps) {
    Limits.require("the steps between estimations", steps, 1, Limits.OBSERVATIONS);
    return with(copy -> copy.refitEvery = steps);
  }

  /**
   * Returns a copy that forecasts, from every origin, the sum of the next so many returns; the
   * default is 1. Beyond one step the risk is simulated, and the tests {@linkplain
   * RiskRecord#horizon allow for the overlap}.
   */
  public Backtester horizon(int steps) {
    return with(copy -> copy.horizon = Limits.require("the horizon", steps, 1, Limits.HORIZON));
  }

  /** Returns a copy that draws so many paths for each such forecast; the default is 10,000. */
  public Backtester paths(int paths) {
    return with(copy -> copy.paths = Limits.require("the number of paths", paths, 1, Limits.PATHS));
  }

  /**
   * Returns a copy that estimates without the observations beyond so many standard deviations of
   * their window. They remain targets, and they still move the variance.
   */
  public Backtester withoutOutliers(double standardDeviations) {
    if (!(standardDeviations > 0)) {
      throw new IllegalArgumentException(
          "the number of standard deviations must be above 0, got " + standardDeviations);
    }
    return with(copy -> copy.outlierLimit = standardDeviations);
  }

  /** Returns a copy with this tail probability for the value at risk; the default is 0.01. */
  public Backtester level(double level) {
    return with(copy -> copy.level = Levels.require(level));
  }

  /** Returns a copy that simulates and bootstraps from this seed; the default is 1. */
  public Backtester seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Returns a copy that uses so many threads; the results do not depend on their number. */
  public Backtester threads(int threads) {
    return with(copy -> copy.threads = Parallel.requireThreads(threads));
  }

  /** Returns a copy that reports the estimations done, over all the models. */
  public Backtester progress(ProgressListener progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  /**
   * Backtests a model.
   *
   * @throws DataException if the window leaves nothing to forecast, or no window can be fitted
   */
  public Backtest run(Series series, Model model) {
    return runAll(series, List.of(model), 1).get(0);
  }

  /**
   * Backtests several models on the same targets.
   *
   * @see #compare(Series, List)
   */
  public BacktestComparison compare(Series series, Model... models) {
    return compare(series, List.of(models));
  }

  /**
   * Backtests several models on the same targets.
   *
   * @throws DataException if the window leaves fewer than 10 targets for each step of the horizon,
   *     or a model fits no window
   */
  public BacktestComparison compare(Series series, List<Model> models) {
    if (models.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs at least one model, got none");
    }
    return new BacktestComparison(runAll(series, models, LossColumns.FEWEST * options.horizon));
  }

  private List<Backtest> runAll(Series series, List<Model> models, int fewestTargets) {
    Schedule schedule = new Schedule(window, expanding, options.refitEvery, options.horizon);
    int needed = window + options.horizon - 1 + fewestTargets;
    if (series.size() < needed) {
      throw new DataException(
          "a backtest with a window of %s%s needs at least %s observations, got %s; use a shorter window"
              .formatted(
                  window,
                  options.horizon == 1 ? "" : " and a horizon of " + options.horizon,
                  needed,
                  series.size()));
    }
    Design design =
        new Design(schedule, options.level, paths(), options.seed, options.outlierLimit);
    List<Roll> rolls =
        models.stream().map(m -> new Roll(series, m, design, options.threads)).toList();
    long windows = schedule.windows(series.size());
    List<Backtest> backtests = new ArrayList<>();
    for (Roll roll : rolls) {
      long before = backtests.size() * windows;
      backtests.add(roll.run(n -> options.progress.advanced(before + n, rolls.size() * windows)));
    }
    return backtests;
  }

  private int paths() {
    if (options.horizon == 1) {
      return 0;
    }
    int most = Limits.OBSERVATIONS / options.horizon;
    int fewest = (int) Math.ceil(FEWEST_IN_TAIL / options.level);
    int paths =
        options.paths == AUTOMATIC ? Math.min(most, Math.max(USUAL_PATHS, fewest)) : options.paths;
    if (paths < fewest || paths > most) {
      throw new IllegalArgumentException(
          "a %s value at risk needs at least %s paths, and a horizon of %s allows at most %s; got %s"
              .formatted(Levels.percent(options.level), fewest, options.horizon, most, paths));
    }
    return paths;
  }

  private Backtester with(Consumer<Options> change) {
    Options copy = new Options();
    copy.refitEvery = options.refitEvery;
    copy.horizon = options.horizon;
    copy.level = options.level;
    copy.paths = options.paths;
    copy.outlierLimit = options.outlierLimit;
    copy.seed = options.seed;
    copy.threads = options.threads;
    copy.progress = options.progress;
    change.accept(copy);
    return new Backtester(window, expanding, copy);
  }
}
