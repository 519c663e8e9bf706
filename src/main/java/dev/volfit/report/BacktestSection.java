package dev.volfit.report;

import dev.volfit.Model;
import dev.volfit.backtest.Backtest;
import dev.volfit.backtest.BacktestComparison;
import dev.volfit.backtest.BacktestForecast;
import dev.volfit.backtest.Loss;
import dev.volfit.backtest.TrafficLight;
import dev.volfit.backtest.Window;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Term;
import dev.volfit.report.Chart.Mark;
import dev.volfit.report.Chart.Scale;
import dev.volfit.report.Html.Cell;
import dev.volfit.report.Html.Figure;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The reports of a backtest and of a comparison of backtests. */
final class BacktestSection {
  private BacktestSection() {}

  static Html of(Backtest backtest) {
    Html html =
        new Html()
            .title(
                "Backtest", backtest.series().name(), backtest.model() + " · " + design(backtest));
    TrafficLight light = backtest.trafficLight();
    html.figures(
        new Figure(
            "Breaches at " + Levels.percent(backtest.level()),
            Integer.toString(backtest.breaches()),
            Numbers.fixed(backtest.expectedBreaches(), 1) + " expected"),
        new Figure(
            "Basel traffic light",
            Term.spelling(light.zone()),
            light.breaches()
                + " in the last "
                + light.forecasts()
                + "; in all, "
                + Term.spelling(backtest.trafficLight(Integer.MAX_VALUE).zone())),
        new Figure(
            "Estimations",
            Integer.toString(backtest.windows().size()),
            backtest.failures() + " failed"),
        new Figure(
            "Mean QLIKE", Numbers.significant(backtest.meanLoss(Loss.QLIKE), 5), "lower is better"),
        new Figure(
            "Mean squared error",
            Numbers.significant(backtest.meanLoss(Loss.SQUARED_ERROR), 5),
            "of the variance"),
        new Figure(
            "Mean quantile loss",
            Numbers.significant(backtest.meanLoss(Loss.QUANTILE), 5),
            "of the value at risk"));
    html.warnings(backtest.warnings());
    backtest.notes().forEach(html::note);
    html.chart(breaches("Value at risk", backtest));
    Tables.tests(html.heading("Tests of the risk forecasts"), backtest.tests());
    List<String> label = List.of(backtest.model().variance().toString());
    html.charts(
        List.of(runningBreaches(List.of(backtest), label), volatilities(List.of(backtest), label)));
    if (backtest.failures() > 0) {
      html.folded(
          "The estimations that failed",
          backtest.windows().stream()
              .filter(window -> !window.converged())
              .map(Window::toString)
              .collect(Collectors.joining("\n")));
    }
    return html;
  }

  static Html of(BacktestComparison comparison) {
    List<Backtest> backtests = comparison.backtests();
    Backtest first = backtests.get(0);
    List<Model> models = backtests.stream().map(Backtest::model).toList();
    List<String> labels = Tables.numbered(models);
    Html html =
        new Html()
            .title("Backtests", first.series().name(), design(first) + Tables.sharedMean(models));
    html.warnings(comparison.warnings());
    first.notes().forEach(html::note);
    html.heading("Forecasts of the variance");
    losses(html, comparison, Loss.QLIKE, labels);
    losses(html, comparison, Loss.SQUARED_ERROR, labels);
    html.note(
        "Diebold-Mariano tests each model against the best. The data cannot tell the models in the confidence set apart.");
    html.charts(List.of(runningLosses(comparison, labels), volatilities(backtests, labels)));
    html.heading("Forecasts of the " + Levels.percent(first.level()) + " value at risk");
    risks(html, backtests, labels);
    losses(html, comparison, Loss.QUANTILE, labels);
    html.chart(runningBreaches(backtests, labels));
    for (int i = 0; i < backtests.size(); i++) {
      html.chart(breaches(labels.get(i), backtests.get(i)));
    }
    return html.folded("The full summary", comparison.summary());
  }

  private static String design(Backtest backtest) {
    return (backtest.horizon() == 1
            ? "one-step forecasts of "
            : backtest.horizon() + "-step sums up to each of ")
        + Tables.span(targets(backtest))
        + (backtest.expanding() ? " · window expanding from " : " · rolling window of ")
        + backtest.windowSize()
        + ", estimated every "
        + (backtest.refitEvery() == 1 ? "step" : backtest.refitEvery() + " steps");
  }

  private static void losses(
      Html html, BacktestComparison comparison, Loss loss, List<String> labels) {
    int best = comparison.best(loss);
    List<List<Cell>> rows = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      DiagnosticResult test = comparison.dieboldMariano(i, best, loss);
      rows.add(
          List.of(
              Cell.code(labels.get(i)),
              Cell.marked(Numbers.significant(comparison.meanLoss(i, loss), 6), i == best, "best"),
              Cell.number(i == best ? "" : Numbers.fixed(test.statistic(), 2)),
              i == best ? Cell.number("") : Tables.pValue(test),
              Cell.number(comparison.confidenceSet(loss).contains(i) ? "yes" : "no")));
    }
    html.table(
        List.of(
            "By " + loss.label(),
            "Mean loss",
            "Diebold-Mariano",
            "p-value",
            "In the 90% confidence set"),
        rows);
  }

  private static void risks(Html html, List<Backtest> backtests, List<String> labels) {
    List<String> headings = new ArrayList<>(List.of("Model"));
    backtests.get(0).tests().forEach(test -> headings.add(test.check()));
    List<List<Cell>> counts = new ArrayList<>();
    List<List<Cell>> rows = new ArrayList<>();
    for (Backtest backtest : backtests) {
      Cell label = Cell.code(labels.get(rows.size()));
      counts.add(
          List.of(
              label,
              Cell.number(Integer.toString(backtest.breaches())),
              Cell.number(Numbers.fixed(backtest.expectedBreaches(), 1)),
              Cell.number(backtest.trafficLight().toString()),
              Cell.number(backtest.trafficLight(Integer.MAX_VALUE).toString())));
      List<Cell> row = new ArrayList<>(List.of(label));
      backtest.tests().forEach(test -> row.add(Tables.pValue(test)));
      rows.add(row);
    }
    html.table(
        List.of("Model", "Breaches", "Expected", "Basel traffic light", "Of the whole record"),
        counts);
    html.table(headings, rows).note("The tests' p-values are in red where one rejects at 5%.");
  }

  private static Chart breaches(String title, Backtest backtest) {
    double[] quantiles = column(backtest, forecast -> -forecast.valueAtRisk());
    Series actual = targets(backtest).withValues(column(backtest, BacktestForecast::actual));
    return TimeCharts.breaches(title, actual, quantiles, backtest.level(), backtest.horizon());
  }

  private static Chart volatilities(List<Backtest> backtests, List<String> labels) {
    List<double[]> variances =
        backtests.stream().map(one -> column(one, BacktestForecast::variance)).toList();
    return TimeCharts.volatilities(
        targets(backtests.get(0)), labels, variances, backtests.get(0).horizon());
  }

  private static Chart runningBreaches(List<Backtest> backtests, List<String> labels) {
    List<double[]> excess =
        backtests.stream()
            .map(
                one ->
                    column(
                        one,
                        forecast ->
                            Double.isNaN(forecast.valueAtRisk())
                                ? 0
                                : (forecast.breached() ? 1 : 0) - one.level()))
            .toList();
    return running(
            "Breaches beyond those expected",
            "A running count. It wanders around 0 for a correct model; a jump is a cluster.",
            backtests,
            labels,
            excess)
        .y("breaches", Scale.FROM_ZERO);
  }

  private static Chart runningLosses(BacktestComparison comparison, List<String> labels) {
    List<Backtest> backtests = comparison.backtests();
    double[] best = backtests.get(comparison.best(Loss.QLIKE)).losses(Loss.QLIKE);
    List<double[]> excess = new ArrayList<>();
    for (Backtest backtest : backtests) {
      double[] losses = backtest.losses(Loss.QLIKE);
      Arrays.setAll(losses, t -> Double.isFinite(losses[t] - best[t]) ? losses[t] - best[t] : 0);
      excess.add(losses);
    }
    return running(
            "Loss beyond the best model's",
            "A running sum of QLIKE. It shows when a model fell behind.",
            backtests,
            labels,
            excess)
        .y("QLIKE", Scale.FROM_ZERO);
  }

  /** Draws each model's running sum of its steps, which it overwrites. */
  private static Chart running(
      String title,
      String caption,
      List<Backtest> backtests,
      List<String> labels,
      List<double[]> steps) {
    steps.forEach(column -> Arrays.parallelPrefix(column, Double::sum));
    Timeline timeline = new Timeline(targets(backtests.get(0)), steps);
    Chart chart = timeline.chart(title, caption);
    IntStream.range(0, labels.size())
        .forEach(i -> chart.add(labels.get(i), Mark.LINE, i, timeline.pick(steps.get(i))));
    return chart;
  }

  private static Series targets(Backtest backtest) {
    Series series = backtest.series();
    return series.slice(series.size() - backtest.forecasts().size(), series.size());
  }

  private static double[] column(Backtest backtest, ToDoubleFunction<BacktestForecast> value) {
    return backtest.forecasts().stream().mapToDouble(value).toArray();
  }
}
