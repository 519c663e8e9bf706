package dev.volfit.portfolio;

import dev.volfit.Fit;
import dev.volfit.backtest.RiskRecord;
import dev.volfit.density.Distribution;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.portfolio.internal.Course;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A portfolio's one-step risk forecasts beside the returns that came, with their tests. */
public final class PortfolioBacktest {
  private final List<Day> days;
  private final Series returns;
  private final double level;
  private final String design;
  private final int failures;
  private final List<String> warnings;
  private final RiskRecord record;

  private record Day(double actual, double volatility, Risk risk, double probability) {}

  private PortfolioBacktest(
      List<Day> days,
      Series frame,
      double level,
      String design,
      int failures,
      List<String> warnings) {
    this.days = days;
    this.level = level;
    this.design = design;
    this.failures = failures;
    this.warnings = warnings;
    returns = Panel.onDatesOf(frame, "portfolio", column(Day::actual));
    record =
        RiskRecord.of(returns.values(), valuesAtRisk(), level)
            .probabilities(column(Day::probability));
  }

  static PortfolioBacktest of(PortfolioHistory history, double[] weights, double level) {
    return new PortfolioBacktest(
        days(history, Weights.checked(weights, history.course.names), level),
        history.frame(),
        level,
        history.equals(history.fit.history())
            ? "in sample: the estimates have seen these returns"
            : "with the estimates held",
        0,
        history.warnings());
  }

  static PortfolioBacktest rolling(
      PortfolioModel model, Panel panel, int window, int refitEvery, double[] given, double level) {
    double[] weights = Weights.checked(given, panel.names());
    Levels.require(level);
    Limits.require("the window", window, 1, Limits.OBSERVATIONS);
    Limits.require("the number of dates between estimations", refitEvery, 1, Limits.OBSERVATIONS);
    if (window >= panel.size()) {
      throw new DataException(
          "a window of %s leaves nothing to forecast in %s returns; use a shorter one"
              .formatted(window, panel.size()));
    }
    Series frame = panel.series().get(0);
    List<Day> days = new ArrayList<>();
    WarningTally tally = new WarningTally();
    int failures = 0;
    PortfolioFit fit = model.fit(panel.slice(0, window));
    int fittedTo = window;
    for (int from = window; from < panel.size(); from += refitEvery) {
      List<String> doubts;
      try {
        fit = from == window ? fit : model.fit(panel.slice(from - window, from));
        fittedTo = from;
        failures += fit.converged() ? 0 : 1;
        doubts = warningsOf(fit);
      } catch (DataException e) {
        failures++;
        doubts = List.of("the estimation failed, so the one before was kept: " + e.getMessage());
      }
      tally.add("to " + frame.label(from - 1), doubts);
      Panel ahead = panel.slice(fittedTo, Math.min(panel.size(), from + refitEvery));
      List<Day> more = days(fit.filter(ahead, Continuation.CONTINUE), weights, level);
      days.addAll(more.subList(from - fittedTo, more.size()));
    }
    return new PortfolioBacktest(
        days,
        frame.slice(window, frame.size()),
        level,
        "out of sample, on a rolling window of %s estimated every %s"
            .formatted(window, refitEvery == 1 ? "step" : refitEvery + " steps"),
        failures,
        tally.lines("windows"));
  }

  /** Returns a fit's warnings before they are counted, since here the windows are. */
  private static List<String> warningsOf(PortfolioFit fit) {
    List<String> all = new ArrayList<>(fit.parts().step.warnings());
    for (Fit margin : fit.margins()) {
      margin.warnings().forEach(warning -> all.add(warning + " (" + margin.series().name() + ")"));
    }
    return all;
  }

  private static List<Day> days(PortfolioHistory history, double[] weights, double level) {
    Course course = history.course;
    Distribution distribution = Weights.distribution(course.law.point());
    Risk standard = Risk.of(distribution, level);
    double[] variances =
        course.quadraticForms(
            t -> {
              double[] exposures = Course.row(course.variances, t);
              Arrays.setAll(exposures, i -> weights[i] * Math.sqrt(exposures[i]));
              return exposures;
            });
    return IntStream.range(0, course.dates())
        .mapToObj(
            t -> {
              double mean = Weights.sum(weights, Course.row(course.means, t));
              double actual =
                  Weights.sum(
                      weights, course.returns.stream().mapToDouble(one -> one.value(t)).toArray());
              double volatility = Math.sqrt(variances[t]);
              return new Day(
                  actual,
                  volatility,
                  standard.at(mean, variances[t]),
                  distribution.cdf((actual - mean) / volatility));
            })
        .toList();
  }

  private double[] column(ToDoubleFunction<Day> value) {
    return days.stream().mapToDouble(value).toArray();
  }

  /** Returns the portfolio's returns on the dates that were forecast. */
  public Series returns() {
    return returns;
  }

  /** Returns the volatility that was forecast for each date. */
  public double[] volatilities() {
    return column(Day::volatility);
  }

  /** Returns the value at risk that was forecast for each date, positive for a loss. */
  public double[] valuesAtRisk() {
    return column(day -> day.risk.valueAtRisk());
  }

  /** Returns the expected shortfall that was forecast for each date. */
  public double[] expectedShortfalls() {
    return column(day -> day.risk.expectedShortfall());
  }

  /** Returns the tail probability. */
  public double level() {
    return level;
  }

  /** Returns the breaches, all the tests of a single series' backtest, and the traffic light. */
  public RiskRecord record() {
    return record;
  }

  /** Returns what the estimates had seen, in a phrase. */
  public String design() {
    return design;
  }

  /** Returns how many rolling estimations were refused or did not converge. */
  public int failures() {
    return failures;
  }

  /** Returns what is doubtful; the warnings of rolling estimations are counted by kind. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the tests as a page of text for people. */
  public String summary() {
    return PortfolioText.of(this);
  }

  @Override
  public String toString() {
    return record + ", " + design;
  }
}
