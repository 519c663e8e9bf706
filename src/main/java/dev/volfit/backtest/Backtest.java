package dev.volfit.backtest;

import dev.volfit.Model;
import dev.volfit.access.Fits;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One model's record out of sample: its forecasts, its estimations and the tests of its risk. */
public final class Backtest {
  /** {@link #failures()} counts these. */
  private static final String UNCONVERGED = "the fit did not converge";

  private final Model model;
  private final Series series;
  private final Design design;
  private final List<Window> windows;
  private final List<BacktestForecast> forecasts;

  /** The forecasts that have numbers, on which the tests and the mean losses rest. */
  private final List<BacktestForecast> made;

  private final RiskRecord record;

  Backtest(
      Model model,
      Series series,
      Design design,
      List<Window> windows,
      List<BacktestForecast> forecasts) {
    this.model = model;
    this.series = series;
    this.design = design;
    this.windows = List.copyOf(windows);
    this.forecasts = List.copyOf(forecasts);
    this.made = forecasts.stream().filter(BacktestForecast::exists).toList();
    this.record =
        RiskRecord.of(
                column(BacktestForecast::actual),
                column(BacktestForecast::valueAtRisk),
                design.level())
            .probabilities(column(BacktestForecast::probability))
            .horizon(design.horizon())
            .seed(design.seed());
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the whole series, the first window included. */
  public Series series() {
    return series;
  }

  /** Returns the tail probability of the value at risk. */
  public double level() {
    return design.level();
  }

  /** Returns how many returns each forecast is the sum of. */
  public int horizon() {
    return design.horizon();
  }

  /** Returns how many paths each forecast drew, which is 0 for one step. */
  public int paths() {
    return design.paths();
  }

  /** Returns the number of observations in the first window. */
  public int windowSize() {
    return design.schedule().size();
  }

  /** Returns whether every window starts at the first observation. */
  public boolean expanding() {
    return design.schedule().expanding();
  }

  /** Returns the number of steps from one estimation to the next. */
  public int refitEvery() {
    return design.schedule().refitEvery();
  }

  /** Returns a forecast from each origin, the first being the end of the first window. */
  public List<BacktestForecast> forecasts() {
    return forecasts;
  }

  /** Returns the estimations, in order. */
  public List<Window> windows() {
    return windows;
  }

  /** Returns how many estimations were refused or did not converge. */
  public int failures() {
    return failed().size();
  }

  /** Returns how many losses exceeded the value at risk. */
  public int breaches() {
    return record.breaches();
  }

  /** Returns how many breaches correct forecasts would have on average. */
  public double expectedBreaches() {
    return record.expectedBreaches();
  }

  /**
   * Returns the {@link RiskTests}: Kupiec's, Christoffersen's two, the shortfall's, and the dynamic
   * quantile test.
   */
  public List<DiagnosticResult> tests() {
    return record.tests();
  }

  /** Returns the Basel traffic light of the latest 250 forecasts. */
  public TrafficLight trafficLight() {
    return record.trafficLight();
  }

  /** Returns the traffic light of the latest so many forecasts, or of all if there are fewer. */
  public TrafficLight trafficLight(int latest) {
    return record.trafficLight(latest);
  }

  /**
   * Returns the loss of each forecast; a variance is set against the square of actual less mean.
   */
  public double[] losses(Loss loss) {
    return forecasts.stream().mapToDouble(forecast -> forecast.loss(loss, level())).toArray();
  }

  /** Returns the mean of the losses that exist. */
  public double meanLoss(Loss loss) {
    return made.stream()
        .mapToDouble(forecast -> forecast.loss(loss, level()))
        .average()
        .orElseThrow();
  }

  /** Returns how the forecasts came about, where there is more to say than the schedule. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (Double.isFinite(design.outlierLimit())) {
      notes.add(
          "Returns beyond %s standard deviations of a window, up to %s in one, were left out of its estimation. They remain targets, and move the variance."
              .formatted(
                  Numbers.exact(design.outlierLimit()),
                  windows.stream().mapToInt(Window::outliers).max().orElse(0)));
    }
    if (horizon() > 1) {
      double[] errors =
          column(forecast -> Math.abs(forecast.valueAtRiskError() / forecast.valueAtRisk()));
      Arrays.sort(errors);
      notes.add(
          "Each value at risk is from %s paths, with a Monte Carlo error of about %s%%. The forecasts overlap, and span only %s separate periods; the p-values and the traffic light allow for that."
              .formatted(
                  paths(),
                  Numbers.fixed(100 * errors[errors.length / 2], 1),
                  (made.size() - 1) / horizon() + 1));
    }
    return List.copyOf(notes);
  }

  /**
   * Returns the reasons to doubt the record: failed estimations, missing forecasts, and the
   * warnings of the windows' fits, counted by kind.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Window> failed = failed();
    if (!failed.isEmpty()) {
      warnings.add(
          "%s of %s estimations failed, and the last good estimates, if any, went on; the first was %s"
              .formatted(failed.size(), windows.size(), failed.get(0)));
    }
    if (made.size() < forecasts.size()) {
      warnings.add(
          "%s of %s targets have no forecast, for want of estimates or of a positive, finite variance; the tests and losses leave them out"
              .formatted(forecasts.size() - made.size(), forecasts.size()));
    }
    if (made.stream().anyMatch(BacktestForecast::unbounded)) {
      warnings.add(
          "over several steps the model's expected variance is infinite, so the variances and shortfalls are only those of the paths; the value at risk and the tests still hold");
    }
    List<String> columns =
        Fits.layout(model).regressorNames().stream()
            .distinct()
            .filter(name -> !CalendarDummies.supplies(name, List.of()))
            .toList();
    if (horizon() > 1 && !columns.isEmpty()) {
      warnings.add(
          "each forecast takes the regressors %s as known for all its %s steps; unless they are, as dates are, it looks ahead"
              .formatted(columns, horizon()));
    }
    WarningTally tally = new WarningTally();
    for (Window window : windows) {
      tally.add(
          window.first() + " to " + window.last(),
          window.warnings().stream().filter(warning -> !warning.startsWith(UNCONVERGED)).toList());
    }
    warnings.addAll(tally.lines("windows"));
    return List.copyOf(warnings);
  }

  /** Returns the record as text for people. */
  public String summary() {
    return BacktestText.of(this);
  }

  Design design() {
    return design;
  }

  RiskRecord record() {
    return record;
  }

  private double[] column(ToDoubleFunction<BacktestForecast> value) {
    return made.stream().mapToDouble(value).toArray();
  }

  private List<Window> failed() {
    return windows.stream().filter(window -> !window.converged()).toList();
  }

  @Override
  public String toString() {
    return "backtest of " + model + " on " + series;
  }
}
