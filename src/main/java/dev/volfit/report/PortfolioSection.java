package dev.volfit.report;

import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Table;
import dev.volfit.io.internal.exporting.PortfolioRows;
import dev.volfit.portfolio.PortfolioBacktest;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioHistory;
import dev.volfit.portfolio.PortfolioRisk;
import dev.volfit.portfolio.PortfolioStep;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.portfolio.internal.PortfolioTables;
import dev.volfit.report.Chart.Mark;
import dev.volfit.report.Chart.Scale;
import dev.volfit.report.Html.Cell;
import dev.volfit.report.Html.Figure;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The reports of a portfolio's risk and of its backtest. */
final class PortfolioSection {
  /** The pairs of so many assets can still be told apart by their colours. */
  private static final int ASSETS_DRAWN = 4;

  private static final int ASSETS_MAPPED = 60;
  private static final int ROWS_SHOWN = 30;

  private PortfolioSection() {}

  static Html of(PortfolioRisk risk) {
    PortfolioHistory history = risk.forecast().history();
    PortfolioFit fit = history.fit();
    Html html =
        new Html()
            .title(
                "Portfolio",
                Names.some(fit.names()),
                "%s on %s · %s"
                    .formatted(
                        fit.correlation(), PortfolioTables.marginModel(fit), history.sample()));
    figures(html, risk);
    html.warnings(PortfolioRows.warnings(risk));
    history.notes().forEach(html::note);

    html.heading("Correlations").chart(overTime(risk)).chart(heatMap(risk));

    html.heading("Risk");
    PortfolioBacktest past = history.backtest(risk.weights(), risk.level());
    html.chart(breaches("The portfolio's value at risk, " + past.design(), past));
    Tables.tests(html, past.record().tests());
    html.heading("Forecast from " + risk.forecast().origin());
    if (risk.steps().size() > 1) {
      html.chart(ahead(risk));
    }
    table(html, PortfolioTables.steps(risk), "steps");
    html.note(PortfolioTables.aboutSteps(risk)).heading("The assets at step 1");
    table(html, PortfolioTables.assets(risk), "assets");

    html.heading("Second step: " + fit.correlation());
    if (!fit.parameterNames().isEmpty()) {
      table(html, PortfolioTables.estimates(fit), "parameters");
      html.note(PortfolioTables.aboutErrors());
    }
    Tables.tests(html, PortfolioTables.checks(fit));
    if (PortfolioTables.showsLikelihood(fit)) {
      html.note("Both steps: " + PortfolioTables.likelihood(fit) + ".");
    }
    html.heading("First step: " + PortfolioTables.marginModel(fit));
    table(html, PortfolioTables.margins(fit), "series");
    return html;
  }

  static Html of(PortfolioBacktest backtest) {
    Html html =
        new Html()
            .title(
                "Backtest",
                "Portfolio",
                Tables.span(backtest.returns()) + " · " + backtest.design());
    html.warnings(backtest.warnings()).chart(breaches("Value at risk", backtest));
    Tables.tests(html.heading("Tests of the risk forecasts"), backtest.record().tests());
    return html.note("Traffic light: " + backtest.record().trafficLight() + ".");
  }

  private static void figures(Html html, PortfolioRisk risk) {
    PortfolioStep first = risk.step(1);
    PortfolioStep last = risk.step(risk.steps().size());
    String level = Levels.percent(risk.level());
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure("Volatility", Numbers.significant(first.volatility(), 4), "one step ahead"));
    figures.add(
        new Figure(
            "Value at risk, " + level,
            Numbers.significant(first.valueAtRisk(), 4),
            "one step ahead"));
    figures.add(
        new Figure(
            "Expected shortfall, " + level,
            Numbers.significant(first.expectedShortfall(), 4),
            "one step ahead"));
    if (last.step() > 1) {
      figures.add(
          new Figure(
              "Value at risk, " + level,
              Numbers.significant(last.cumulativeValueAtRisk(), 3),
              "over " + last.step() + " steps, simulated"));
    }
    html.figures(figures.toArray(Figure[]::new));
  }

  /** Returns the assets with the largest shares of the variance, in their own order. */
  private static int[] largest(PortfolioRisk risk, int count) {
    double[] shares = risk.varianceShares();
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(shares[i])))
        .limit(count)
        .mapToInt(i -> i)
        .sorted()
        .toArray();
  }

  private static Chart overTime(PortfolioRisk risk) {
    PortfolioHistory history = risk.forecast().history();
    List<String> names = history.fit().names();
    int[] drawn = largest(risk, ASSETS_DRAWN);
    List<Series> pairs = new ArrayList<>();
    for (int i = 0; i < drawn.length; i++) {
      for (int j = i + 1; j < drawn.length; j++) {
        pairs.add(history.correlations(names.get(drawn[i]), names.get(drawn[j])));
      }
    }
    Timeline timeline = new Timeline(pairs.get(0), pairs.stream().map(Series::values).toList());
    String which =
        drawn.length < names.size()
            ? " The pairs are those of the " + ASSETS_DRAWN + " assets that add most risk."
            : "";
    Chart chart =
        timeline
            .chart("Correlations over time", "As forecast one step ahead." + which)
            .y("correlation", Scale.LINEAR);
    for (int p = 0; p < pairs.size(); p++) {
      chart.add(pairs.get(p).name(), Mark.HAIRLINE, p, timeline.pick(pairs.get(p).values()));
    }
    return names.size() == 2
        ? chart
        : chart.add(
            "average of all pairs",
            Mark.LINE,
            Chart.COLOURS - 1,
            timeline.pick(history.averageCorrelations().values()));
  }

  private static Chart heatMap(PortfolioRisk risk) {
    List<String> names = risk.forecast().fit().names();
    double[][] all = risk.forecast().step(1).correlation();
    int[] drawn = largest(risk, ASSETS_MAPPED);
    String which =
        drawn.length < names.size()
            ? " Of the " + ASSETS_MAPPED + " assets that add most risk."
            : "";
    return new Chart(
            "Correlations at step 1",
            "Red pairs move together, and blue ones against each other." + which)
        .matrix(
            Arrays.stream(drawn).mapToObj(names::get).toList(),
            Arrays.stream(drawn)
                .mapToObj(
                    i ->
                        Arrays.stream(drawn)
                            .mapToDouble(j -> i == j ? Double.NaN : all[i][j])
                            .toArray())
                .toArray(double[][]::new));
  }

  private static Chart breaches(String title, PortfolioBacktest backtest) {
    double[] quantiles = Arrays.stream(backtest.valuesAtRisk()).map(loss -> -loss).toArray();
    return TimeCharts.breaches(title, backtest.returns(), quantiles, backtest.level());
  }

  private static Chart ahead(PortfolioRisk risk) {
    return new Chart("Risk by holding period", "The loss on the sum of the returns from step 1 on.")
        .x("steps", Scale.LINEAR, column(risk, PortfolioStep::step))
        .y("loss", Scale.FROM_ZERO)
        .add("value at risk", Mark.LINE, 0, column(risk, PortfolioStep::cumulativeValueAtRisk))
        .add(
            "expected shortfall",
            Mark.LINE,
            1,
            column(risk, PortfolioStep::cumulativeExpectedShortfall));
  }

  private static double[] column(PortfolioRisk risk, ToDoubleFunction<PortfolioStep> value) {
    return risk.steps().stream().mapToDouble(value).toArray();
  }

  /** Adds a table's first rows, and folds all of a longer one beneath them. */
  private static void table(Html html, List<List<String>> rows, String what) {
    html.table(
        rows.get(0),
        rows.stream()
            .skip(1)
            .limit(ROWS_SHOWN)
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(i -> i == 0 ? Cell.code(row.get(i)) : Cell.number(row.get(i)))
                        .toList())
            .toList());
    if (rows.size() > 1 + ROWS_SHOWN) {
      Table whole = new Table();
      rows.forEach(whole::row);
      html.folded("All " + (rows.size() - 1) + " " + what, whole.toString());
    }
  }
}
