package dev.volfit.report;

import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.ForecastStep;
import dev.volfit.forecast.internal.ForecastTables;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.report.Chart.Mark;
import dev.volfit.report.Chart.Scale;
import dev.volfit.report.Html.Cell;
import dev.volfit.report.Html.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The report of a forecast. */
final class ForecastSection {
  /** The fan's narrower intervals, as far as they lie inside the forecast's own. */
  private static final double[] INNER = {0.75, 0.5};

  private ForecastSection() {}

  static Html of(Forecast forecast) {
    ForecastTables tables = new ForecastTables(forecast);
    Html html =
        new Html()
            .title(
                "Forecast",
                forecast.seriesName(),
                forecast.model() + " · from " + forecast.origin());
    html.figures(figures(forecast)).warnings(forecast.warnings());
    forecast.notes().forEach(html::note);
    boolean several = forecast.steps().size() > 1;
    if (several) {
      html.chart(fan(forecast));
    }
    table(html.heading("Each step"), tables.steps());
    if (several) {
      table(html.heading("The sum of the returns from step 1 on"), tables.sums());
    }
    return html.note(String.join(" ", tables.legend()));
  }

  private static Chart fan(Forecast forecast) {
    boolean intervals = !Double.isNaN(forecast.interval());
    Chart chart =
        new Chart(
                "The variance to come",
                intervals
                    ? "Where the shocks to come may take it, given the estimates. A few large ones keep the expectation above the median."
                    : "Its expectation, given the estimates.")
            .x(
                "steps after " + forecast.origin(),
                Scale.OBSERVATION,
                column(forecast, ForecastStep::step))
            .y("variance", Scale.FROM_ZERO);
    if (intervals) {
      DoubleStream.concat(
              DoubleStream.of(forecast.interval()),
              DoubleStream.of(INNER).filter(inner -> inner < forecast.interval()))
          .forEach(
              coverage ->
                  chart.band(
                      Levels.percent(coverage) + " interval",
                      0,
                      column(forecast, step -> step.varianceQuantile((1 - coverage) / 2)),
                      column(forecast, step -> step.varianceQuantile((1 + coverage) / 2))));
      chart.add("median", Mark.DASHES, 0, column(forecast, step -> step.varianceQuantile(0.5)));
    }
    return chart.add("expected", Mark.LINE, 1, column(forecast, ForecastStep::variance));
  }

  private static Figure[] figures(Forecast forecast) {
    ForecastStep first = forecast.step(1);
    ForecastStep last = forecast.step(forecast.steps().size());
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure("Next variance", Numbers.significant(first.variance(), 5), first.target()));
    if (!Double.isNaN(forecast.level())) {
      String name = Levels.percent(forecast.level()) + " value at risk";
      figures.add(
          new Figure(name, Numbers.significant(first.valueAtRisk(), 5), "of the next step"));
      if (last.step() > 1) {
        figures.add(
            new Figure(
                name,
                ForecastTables.withError(
                    last.cumulativeValueAtRisk(), last.cumulativeValueAtRiskError()),
                "of " + last.step() + " steps together"));
      }
    }
    return figures.toArray(Figure[]::new);
  }

  private static void table(Html html, List<List<String>> rows) {
    html.table(
        rows.get(0),
        rows.stream().skip(1).map(row -> row.stream().map(Cell::number).toList()).toList());
  }

  private static double[] column(Forecast forecast, ToDoubleFunction<ForecastStep> value) {
    return forecast.steps().stream().mapToDouble(value).toArray();
  }
}
