package dev.volfit.forecast;

import dev.volfit.Fit;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Forecasts the mean, the variance and the risk of the returns to come.
 *
 * <p>The first step is exact for every model. Beyond it, means and variances are in closed form
 * where one exists; the rest, all value at risk and expected shortfall, and the variance's
 * intervals come from seeded simulation. The estimates are taken as known.
 */
public final class Forecaster {
  private static final int AUTOMATIC = 0;
  private static final int USUAL_PATHS = 100_000;
  private static final int FEWEST_USUAL_PATHS = 10_000;
  private static final int USUAL_DRAWS = 25_000_000;
  private static final double USUAL_INTERVAL = 0.9;
  private static final double WIDEST_INTERVAL = 0.99;
  private static final int FEWEST_PATHS = 100;
  private static final long MOST_DRAWS = 10_000_000_000L;
  private static final long MOST_TAIL_DRAWS = 10_000_000;

  /** With fewer returns in the tail, a value at risk is off by about a tenth. */
  private static final int FEWEST_IN_TAIL = 20;

  /** Set before it is handed to a forecaster, and never changed afterwards. */
  private static final class Options {
    double level = Levels.USUAL;
    double interval = AUTOMATIC;
    long seed = 1;
    int paths = AUTOMATIC;
    int threads = Parallel.allCores();
    Innovations innovations = Innovations.DENSITY;
    boolean simulated;
    List<LocalDate> dates = List.of();
    final Map<String, double[]> regressors = new LinkedHashMap<>();
  }

  private final int horizon;
  private final Options options;

  private Forecaster(int horizon, Options options) {
    this.horizon = horizon;
    this.options = options;
  }

  /** Returns a forecaster of so many steps, from 1 to 10,000, with risk at the 1% level. */
  public static Forecaster horizon(int steps) {
    return new Forecaster(Limits.require("the horizon", steps, 1, Limits.HORIZON), new Options());
  }

  /** Returns a copy with this tail probability for value at risk and expected shortfall. */
  public Forecaster level(double level) {
    return with(copy -> copy.level = Levels.require(level));
  }

  /** Returns a copy whose intervals hold the variance with this probability; the default is 0.9. */
  public Forecaster interval(double coverage) {
    if (!(coverage > 0 && coverage <= WIDEST_INTERVAL)) {
      throw new IllegalArgumentException(
          "the interval is a probability above 0 and at most 0.99, such as 0.9; got " + coverage);
    }
    return with(copy -> copy.interval = coverage);
  }

  /**
   * Returns a copy that leaves out value at risk, shortfall and any {@link #interval} that was not
   * asked for, and so seldom has to simulate.
   */
  public Forecaster withoutRisk() {
    return with(copy -> copy.level = Double.NaN);
  }

  /** Returns a copy that simulates from this seed; the default is 1. */
  public Forecaster seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Returns a copy that simulates so many paths, from 100 to ten million. The default is 100,000,
   * falling to 10,000 as the horizon grows from 250 to 2,500.
   */
  public Forecaster paths(int paths) {
    Limits.require("the number of paths", paths, FEWEST_PATHS, Limits.PATHS);
    return with(copy -> copy.paths = paths);
  }

  /** Returns a copy that takes its shocks from this source; the default is the fitted density. */
  public Forecaster innovations(Innovations innovations) {
    return with(copy -> copy.innovations = Objects.requireNonNull(innovations, "innovations"));
  }

  /** Returns a copy that simulates means and variances even where they have a closed form. */
  public Forecaster simulated() {
    return with(copy -> copy.simulated = true);
  }

  /** Returns a copy that uses so many threads; the results do not depend on their number. */
  public Forecaster threads(int threads) {
    return with(copy -> copy.threads = Parallel.requireThreads(threads));
  }

  /**
   * Returns a copy with the values of a regressor at steps 1, 2 and so on.
   *
   * @throws DataException if there are fewer values than steps, or one is not finite
   */
  public Forecaster regressor(String name, double... values) {
    if (values.length < horizon) {
      throw new DataException(
          "a horizon of %s needs as many future values of the regressor %s, got %s"
              .formatted(horizon, name, values.length));
    }
    double[] kept = Arrays.copyOf(values, horizon);
    for (int k = 0; k < horizon; k++) {
      if (!Double.isFinite(kept[k])) {
        throw new DataException("the regressor " + name + " is " + kept[k] + " at step " + (k + 1));
      }
    }
    return with(copy -> copy.regressors.put(Objects.requireNonNull(name, "name"), kept));
  }

  /**
   * Returns a copy with the dates of steps 1, 2 and so on, for weekday and month dummies. By
   * default they go on as the sample's did, without its closed weekdays and its holidays of a fixed
   * date.
   *
   * @throws DataException if there are fewer dates than steps
   */
  public Forecaster dates(List<LocalDate> dates) {
    if (dates.size() < horizon) {
      throw new DataException(
          "a horizon of %s needs as many future dates, got %s".formatted(horizon, dates.size()));
    }
    return with(copy -> copy.dates = List.copyOf(dates.subList(0, horizon)));
  }

  /** Returns the forecast from the end of the fit's sample. */
  public Forecast forecast(Fit fit) {
    return forecast(Filter.after(fit));
  }

  /**
   * Returns the forecast from the end of other data, with the fit's estimates. Data that follow or
   * overlap the fit's sample {@linkplain Filter#after(Fit, Series) go on from it}.
   *
   * @throws DataException if the series is too short or lacks a regressor
   */
  public Forecast forecast(Fit fit, Series series) {
    return forecast(Filter.after(fit, series));
  }

  /** Returns the forecast from where a filter stands, and leaves the filter as it is. */
  public Forecast forecast(Filter filter) {
    Fit fit = filter.fit();
    Future future = future(filter);
    Origin origin = filter.origin();
    Projection projection =
        new Projection(fit.model(), future, origin, options.simulated, () -> tally(future));
    List<ForecastStep> steps = projection.steps(origin, options.level, coverage());
    List<String> warnings = new ArrayList<>(filter.warnings());
    warnings.addAll(projection.warnings());
    if (projection.paths() > 0) {
      warnOfThinTail(projection.paths(), "simulated paths", "more paths", warnings);
    }
    if (options.innovations == Innovations.RESIDUALS) {
      warnOfThinTail(fit.observations(), "residuals", "the fitted density", warnings);
    }
    warnings.addAll(aboutFit(fit));
    Forecast.Method method =
        new Forecast.Method(
            options.level,
            coverage(),
            projection.closedForm(),
            options.innovations,
            projection.paths(),
            options.seed);
    return new Forecast(fit.model(), origin, method, steps, notes(filter), warnings);
  }

  /**
   * Returns so many paths of returns and variances from the end of the fit's sample: the first of
   * those that {@link #forecast(Fit)} draws. Paths × horizon may be at most 20 million.
   */
  public SimulatedPaths simulate(Fit fit, int paths) {
    return simulate(Filter.after(fit), paths);
  }

  /** Returns so many paths from where a filter stands, and leaves the filter as it is. */
  public SimulatedPaths simulate(Filter filter, int paths) {
    Limits.require(
        "the number of paths of " + horizon + " steps", paths, 1, Limits.OBSERVATIONS / horizon);
    return new SimulatedPaths(
        filter, future(filter), notes(filter), paths, options.seed, options.threads);
  }

  static List<String> aboutFit(Fit fit) {
    return fit.warnings().stream().map(warning -> "about the fit: " + warning).toList();
  }

  private Future future(Filter filter) {
    Stepper start = filter.stepperCopy();
    return new Future(
        start,
        regressorRows(start.regressorNames(), frame(filter)),
        Shocks.of(filter.fit(), options.innovations));
  }

  private double coverage() {
    if (options.interval != AUTOMATIC) {
      return options.interval;
    }
    return Double.isNaN(options.level) ? Double.NaN : USUAL_INTERVAL;
  }

  private Simulation tally(Future future) {
    int usual = Math.max(FEWEST_USUAL_PATHS, Math.min(USUAL_PATHS, USUAL_DRAWS / horizon));
    if (options.level > 0) {
      usual = (int) Math.min(usual, MOST_TAIL_DRAWS / (horizon * options.level));
    }
    int paths = options.paths == AUTOMATIC ? usual : options.paths;
    long draws = (long) paths * horizon;
    if (draws > MOST_DRAWS || Math.floor(draws * options.level) > MOST_TAIL_DRAWS) {
      throw new IllegalArgumentException(
          "paths × horizon may be at most %s, and paths × horizon × level at most %s; got %s paths of %s steps, so ask for fewer"
              .formatted(MOST_DRAWS, MOST_TAIL_DRAWS, paths, horizon));
    }
    return new Simulation(
        future, paths, options.seed, options.level, !Double.isNaN(coverage()), options.threads);
  }

  private void warnOfThinTail(int count, String what, String remedy, List<String> warnings) {
    double inTail = count * options.level;
    if (inTail < FEWEST_IN_TAIL) {
      warnings.add(
          "the %s tail holds %s of the %s %s, so the risk figures from them are %s; use %s or a higher level"
              .formatted(
                  Levels.percent(options.level),
                  inTail < 1 ? "none" : "only " + (int) inTail,
                  count,
                  what,
                  inTail < 1 ? "absent or unreliable" : "rough",
                  remedy));
    }
  }

  /** Returns a series of zeros over the horizon, which is dated if a dummy needs that. */
  private Series frame(Filter filter) {
    Series undated = Series.of(new double[horizon]);
    if (!options.dates.isEmpty()) {
      return undated.withDates(options.dates);
    }
    return guessesDates(filter) ? filter.ahead(horizon) : undated;
  }

  private boolean guessesDates(Filter filter) {
    return options.dates.isEmpty()
        && filter.fit().model().regressorNames().stream()
            .anyMatch(name -> filter.isCalendar(name) && !isGiven(name));
  }

  private boolean isGiven(String regressor) {
    return options.regressors.keySet().stream().anyMatch(regressor::equalsIgnoreCase);
  }

  private List<String> notes(Filter filter) {
    List<String> notes = new ArrayList<>(filter.notes());
    if (guessesDates(filter)) {
      Series steps = filter.ahead(horizon);
      notes.add(
          "The calendar's dummies take %s, going by the days that the sample has."
              .formatted(
                  horizon == 1
                      ? "the next date to be " + steps.label(0)
                      : "the steps to run from "
                          + steps.label(0)
                          + " to "
                          + steps.label(horizon - 1)));
    }
    return List.copyOf(notes);
  }

  private double[][] regressorRows(List<String> names, Series frame) {
    Series future = frame;
    for (Map.Entry<String, double[]> given : options.regressors.entrySet()) {
      if (names.stream().noneMatch(given.getKey()::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the model has no regressor '"
                + given.getKey()
                + "'; its regressors are "
                + names.stream().distinct().toList());
      }
      future = future.withRegressor(given.getKey(), given.getValue());
    }
    for (String name : names) {
      if (!isGiven(name)
          && (frame.times().isEmpty() || !CalendarDummies.supplies(name, List.of()))) {
        throw new IllegalArgumentException(
            "the forecast needs the future values of the regressor '%s', one for each of its %s steps"
                .formatted(name, horizon));
      }
    }
    Regressors regressors = Regressors.of(names, future);
    return IntStream.range(0, horizon).mapToObj(regressors::at).toArray(double[][]::new);
  }

  private Forecaster with(Consumer<Options> change) {
    Options copy = new Options();
    copy.level = options.level;
    copy.interval = options.interval;
    copy.seed = options.seed;
    copy.paths = options.paths;
    copy.threads = options.threads;
    copy.innovations = options.innovations;
    copy.simulated = options.simulated;
    copy.dates = options.dates;
    copy.regressors.putAll(options.regressors);
    change.accept(copy);
    return new Forecaster(horizon, copy);
  }
}
