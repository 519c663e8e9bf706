package dev.volfit.forecast.internal;

import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.ForecastStep;
import dev.volfit.forecast.Innovations;
import dev.volfit.internal.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A forecast in words and cells, for its summary and its report. A simulated number has only the
 * digits that the simulation decides.
 */
public record ForecastTables(Forecast forecast) {
  private static final int DIGITS = 5;
  private static final int SIMULATED_DIGITS = 3;

  private record Column(String title, Function<ForecastStep, String> cell) {}

  /** Returns the rows of each step's own return, the titles first. */
  public List<List<String>> steps() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("Mean", step -> moment(step, step.mean(), movingMean())));
    columns.add(
        new Column("Variance", step -> moment(step, step.variance(), !forecast.closedForm())));
    if (hasIntervals()) {
      columns.add(new Column(Levels.percent(forecast.interval()) + " interval", this::interval));
    }
    if (hasRisk()) {
      columns.add(
          new Column("VaR", step -> withError(step.valueAtRisk(), step.valueAtRiskError())));
      columns.add(
          new Column(
              "ES", step -> withError(step.expectedShortfall(), step.expectedShortfallError())));
    }
    return rows(columns);
  }

  /** Returns the rows of the sum of the returns from step 1 on, the titles first. */
  public List<List<String>> sums() {
    boolean simulated = forecast.model().mean().inMean().isPresent() || !forecast.closedForm();
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("Mean", step -> moment(step, step.cumulativeMean(), movingMean())));
    columns.add(new Column("Variance", step -> moment(step, step.cumulativeVariance(), simulated)));
    if (hasRisk()) {
      columns.add(
          new Column(
              "VaR",
              step -> withError(step.cumulativeValueAtRisk(), step.cumulativeValueAtRiskError())));
      columns.add(
          new Column(
              "ES",
              step ->
                  withError(
                      step.cumulativeExpectedShortfall(),
                      step.cumulativeExpectedShortfallError())));
    }
    return rows(columns);
  }

  /** Returns what the numbers mean, and how they came about. */
  public List<String> legend() {
    List<String> lines = new ArrayList<>();
    if (hasRisk()) {
      lines.add(
          "Value at risk (VaR) and expected shortfall (ES) are losses in the %s tail."
              .formatted(Levels.percent(forecast.level())));
    }
    if (hasIntervals()) {
      lines.add(
          "The interval is where the variance may lie after the shocks to come, given the estimates.");
    }
    String source =
        forecast.innovations() == Innovations.DENSITY ? "the fitted density" : "the residuals";
    lines.add(
        forecast.paths() == 0
            ? "All is in closed form, with shocks from " + source + "."
            : "%s in closed form; the rest is from %s paths drawn from %s with seed %s.%s"
                .formatted(
                    forecast.closedForm() ? "Step 1, the means and the variances are" : "Step 1 is",
                    forecast.paths(),
                    source,
                    forecast.seed(),
                    hasRisk() ? " After +/- comes the Monte Carlo standard error." : ""));
    return lines;
  }

  public boolean hasIntervals() {
    return forecast.steps().size() > 1 && !Double.isNaN(forecast.interval());
  }

  /** Returns a value with its error, both up to the error's first digit; 0 is no error at all. */
  public static String withError(double value, double error) {
    if (!(Double.isFinite(value) && Double.isFinite(error) && error > 0)) {
      return Numbers.significant(value, error == 0 ? DIGITS : SIMULATED_DIGITS);
    }
    BigDecimal rounded = new BigDecimal(error, new MathContext(1));
    BigDecimal kept = new BigDecimal(value).setScale(rounded.scale(), RoundingMode.HALF_EVEN);
    return Math.abs(rounded.scale()) > 2 * DIGITS
        ? kept + " +/- " + rounded
        : kept.toPlainString() + " +/- " + rounded.toPlainString();
  }

  private boolean hasRisk() {
    return !Double.isNaN(forecast.level());
  }

  private boolean movingMean() {
    return !forecast.closedForm() && forecast.model().mean().inMean().isPresent();
  }

  private static String moment(ForecastStep step, double value, boolean simulated) {
    return Numbers.significant(value, simulated && step.step() > 1 ? SIMULATED_DIGITS : DIGITS);
  }

  private String interval(ForecastStep step) {
    return step.step() == 1
        ? "known"
        : Numbers.significant(step.varianceLower(), SIMULATED_DIGITS)
            + " to "
            + Numbers.significant(step.varianceUpper(), SIMULATED_DIGITS);
  }

  private List<List<String>> rows(List<Column> columns) {
    List<String> titles = new ArrayList<>(List.of("Step", "Target"));
    columns.forEach(column -> titles.add(column.title()));
    List<List<String>> rows = new ArrayList<>(List.of(titles));
    for (ForecastStep step : forecast.steps()) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(step.step()), step.target()));
      columns.forEach(column -> cells.add(column.cell().apply(step)));
      rows.add(cells);
    }
    return rows;
  }
}
