package dev.volfit.backtest;

import dev.volfit.Model;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;

/** One model's record out of sample: its forecasts, its estimations and the tests of its risk. */
public final class Backtest {
  private final Model model;
  private final Series series;
  private final Schedule schedule;
  private final double level;
  private final List<Window> windows;
  private final List<BacktestForecast> forecasts;

  /** The forecasts that have numbers, on which the tests and the mean losses rest. */
  private final List<BacktestForecast> made;

  Backtest(
      Model model,
      Series series,
      Schedule schedule,
      double level,
      List<Window> windows,
      List<BacktestForecast> forecasts) {
    this.model = model;
    this.series = series;
    this.schedule = schedule;
    this.level = level;
    this.windows = List.copyOf(windows);
    this.forecasts = List.copyOf(forecasts);
    this.made = forecasts.stream().filter(BacktestForecast::exists).toList();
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
    return level;
  }

  /** Returns the number of observations in the first window. */
  public int windowSize() {
    return schedule.size();
  }

  /** Returns whether every window starts at the first observation. */
  public boolean expanding() {
    return schedule.expanding();
  }

  /** Returns the number of steps from one estimation to the next. */
  public int refitEvery() {
    return schedule.refitEvery();
  }

  /** Returns a forecast for each observation after the first window. */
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
    return (int) made.stream().filter(BacktestForecast::breached).count();
  }

  /** Returns how many breaches correct forecasts would have on average. */
  public double expectedBreaches() {
    return level * made.size();
  }

  /** Returns the four {@link RiskTests}: Kupiec's, Christoffersen's two, and the shortfall's. */
  public List<DiagnosticResult> tests() {
    boolean[] breaches = new boolean[made.size()];
    for (int t = 0; t < breaches.length; t++) {
      breaches[t] = made.get(t).breached();
    }
    double[] probabilities = made.stream().mapToDouble(BacktestForecast::probability).toArray();
    return List.of(
        RiskTests.kupiec(breaches, level),
        RiskTests.independence(breaches, level),
        RiskTests.christoffersen(breaches, level),
        RiskTests.expectedShortfall(probabilities, level));
  }

  /** Returns the loss of each variance forecast against the square of actual less mean. */
  public double[] losses(Loss loss) {
    return forecasts.stream().mapToDouble(forecast -> forecast.loss(loss, level)).toArray();
  }

  /** Returns the mean of the losses that exist. */
  public double meanLoss(Loss loss) {
    return made.stream()
        .mapToDouble(forecast -> forecast.loss(loss, level))
        .average()
        .orElseThrow();
  }

  /** Returns the reasons to doubt the record: failed estimations and missing forecasts. */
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
    return List.copyOf(warnings);
  }

  /** Returns the record as text for people. */
  public String summary() {
    return BacktestText.of(this);
  }

  Schedule schedule() {
    return schedule;
  }

  private List<Window> failed() {
    return windows.stream().filter(window -> !window.converged()).toList();
  }

  @Override
  public String toString() {
    return "backtest of " + model + " on " + series;
  }
}
