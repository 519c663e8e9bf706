package dev.volfit.io;

import dev.volfit.Comparison;
import dev.volfit.Fit;
import dev.volfit.Interval;
import dev.volfit.Outcome;
import dev.volfit.Ranking;
import dev.volfit.backtest.Backtest;
import dev.volfit.backtest.BacktestComparison;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.FilteredSeries;
import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.SimulatedPaths;
import dev.volfit.io.internal.exporting.AtomicFiles;
import dev.volfit.io.internal.exporting.CsvText;
import dev.volfit.io.internal.exporting.FitRows;
import dev.volfit.io.internal.exporting.ForecastRows;
import dev.volfit.io.internal.exporting.JsonText;
import dev.volfit.io.internal.exporting.PersistenceRows;
import dev.volfit.io.internal.exporting.PortfolioRows;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.portfolio.Panel;
import dev.volfit.portfolio.PortfolioBacktest;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioHistory;
import dev.volfit.portfolio.PortfolioRisk;
import dev.volfit.series.Series;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * A result as JSON, which holds all of it, or as CSV, which holds its main table.
 *
 * <p>Numbers have full precision. One that does not exist is {@code null} in JSON and empty in CSV;
 * an infinite one is {@code null} and {@code Infinity}. In CSV, text that a spreadsheet would take
 * for a formula gets an apostrophe in front.
 */
public final class Export {
  private final Object tree;
  private final List<List<Row>> tables;

  private Export(Object tree, List<List<Row>> tables) {
    this.tree = tree;
    this.tables = tables;
  }

  /** Returns a fit; its table has a line for each parameter. */
  public static Export of(Fit fit) {
    return new Export(FitRows.whole(fit), List.of(FitRows.parameterLines(fit)));
  }

  /** Returns a comparison; its table has a line for each model. */
  public static Export of(Comparison comparison) {
    return ofFits(new Row(), comparison.fits(), comparison, PersistenceRows.pairs(comparison));
  }

  /** Returns the ranking of a selection as a comparison, from the best fit down. */
  public static Export of(Ranking ranking) {
    Row head = new Row().add("criterion", ranking.criterion());
    head.add("best", ranking.best().model().toString());
    return ofFits(head, ranking.fits(), ranking.comparison(), new Row());
  }

  /** Returns a forecast; its table has a line for each step. */
  public static Export of(Forecast forecast) {
    List<Row> table = under(ForecastRows.subject(forecast), ForecastRows.steps(forecast));
    return new Export(ForecastRows.whole(forecast), List.of(table));
  }

  /** Returns simulated paths; the table has a line for each path and step. */
  public static Export of(SimulatedPaths paths) {
    Row subject = ForecastRows.subject(paths);
    return new Export(
        ForecastRows.whole(paths),
        Row.lazily(paths.count(), path -> under(subject, ForecastRows.steps(paths, path))));
  }

  /** Returns a backtest; its table has a line for each target. */
  public static Export of(Backtest backtest) {
    return new Export(ForecastRows.whole(backtest), List.of(table(backtest)));
  }

  /** Returns several models' backtests; the table has a line for each model and target. */
  public static Export of(BacktestComparison comparison) {
    return new Export(
        ForecastRows.whole(comparison),
        comparison.backtests().stream().map(Export::table).toList());
  }

  /** Returns a series of returns, such as a simulated one, with its dates and regressors. */
  public static Export of(Series series) {
    List<String> names = series.regressorNames();
    List<double[]> columns = names.stream().map(series::regressor).toList();
    Row regressors = new Row();
    for (int r = 0; r < names.size(); r++) {
      regressors.add(names.get(r), Row.numbers(columns.get(r)));
    }
    Row tree =
        new Row()
            .add("column", series.name())
            .add(
                "dates", series.times().isEmpty() ? null : Row.lazily(series.size(), series::label))
            .add("returns", Row.lazily(series.size(), series::value))
            .add("regressors", regressors);
    List<Row> table =
        Row.lazily(
            series.size(),
            t -> {
              Row row = FitRows.observation(series, t);
              for (int r = 0; r < names.size(); r++) {
                row.addRenaming(names.get(r), columns.get(r)[t]);
              }
              return row;
            });
    return new Export(tree, List.of(table));
  }

  /** Returns each filtered observation with its date, mean, variance and residuals. */
  public static Export of(FilteredSeries filtered) {
    Series sample = filtered.sample();
    return ofObservations(
        new Row().add("column", sample.name()).add("model", filtered.model().toString()),
        new Row().add("notes", filtered.notes()),
        FitRows.observations(sample, filtered.means(), filtered.variances(), filtered.residuals()),
        filtered.warnings());
  }

  /**
   * Returns both steps of a portfolio's fit; its table has a line for each parameter of the second.
   * Above 100 series the log-likelihood is left out.
   */
  public static Export of(PortfolioFit fit) {
    return new Export(PortfolioRows.whole(fit, false), List.of(PortfolioRows.parameterLines(fit)));
  }

  /**
   * Returns a portfolio's risk with its fit and covariances; its table has a line for each step.
   */
  public static Export of(PortfolioRisk risk) {
    return new Export(PortfolioRows.whole(risk, false), List.of(PortfolioRows.steps(risk)));
  }

  /** Returns each date's variances and, for up to 100 series, the correlation of each pair. */
  public static Export of(PortfolioHistory history) {
    return ofObservations(
        new Row(),
        new Row().add("notes", history.notes()),
        PortfolioRows.dates(history),
        history.warnings());
  }

  /** Returns a portfolio's backtest; its table has a line for each target. */
  public static Export of(PortfolioBacktest backtest) {
    return new Export(PortfolioRows.whole(backtest), List.of(PortfolioRows.forecasts(backtest)));
  }

  /** Returns several assets' returns, such as simulated ones, with a line for each date. */
  public static Export of(Panel panel) {
    return ofObservations(
        new Row(), new Row().add("notes", panel.notes()), PortfolioRows.returns(panel), List.of());
  }

  /** Returns a fit with some of its intervals; the table has a line for each of those. */
  public static Export ofIntervals(Fit fit, List<Interval> intervals) {
    List<Row> rows = intervals.stream().map(PersistenceRows::interval).toList();
    return new Export(
        FitRows.whole(fit).add("intervals", rows), List.of(under(FitRows.subject(fit), rows)));
  }

  /** Returns each observation of a fit with its date, mean, variance and residuals. */
  public static Export ofObservations(Fit fit) {
    return ofObservations(
        FitRows.subject(fit),
        new Row(),
        FitRows.observations(fit.sample(), fit.means(), fit.variances(), fit.residuals()),
        fit.warnings());
  }

  /** Returns the tests of a series; the table has a line for each. */
  public static Export ofTests(Series series, List<DiagnosticResult> results) {
    Row subject = new Row().add("column", series.name());
    Row tree = new Row().addAll(subject);
    tree.add("diagnostics", results.stream().map(FitRows::diagnostic).toList());
    return new Export(
        tree, List.of(under(subject, results.stream().map(FitRows::diagnosticLine).toList())));
  }

  /** Returns why a column has no result. */
  public static Export ofError(String column, String error) {
    Row row = new Row().add("column", column).add("error", error);
    return new Export(row, List.of(List.of(row)));
  }

  /** Returns several results as one JSON array, and as one table with all their columns. */
  public static Export ofAll(List<Export> exports) {
    return new Export(
        exports.stream().map(export -> export.tree).toList(),
        exports.stream().flatMap(export -> export.tables.stream()).toList());
  }

  /** Returns the JSON text. */
  public String json() {
    return text(this::writeJson);
  }

  /** Returns the CSV text, with a header line. */
  public String csv() {
    return text(this::writeCsv);
  }

  /** Streams the JSON text, and flushes {@code out} without closing it. */
  public void writeJson(Writer out) throws IOException {
    JsonText.PLAIN.write(tree, out);
  }

  /** Streams the CSV text, and flushes {@code out} without closing it. */
  public void writeCsv(Writer out) throws IOException {
    CsvText.write(tables, out);
  }

  /** Writes the JSON text to a file in UTF-8, atomically. */
  public void saveJson(Path file) throws IOException {
    AtomicFiles.write(file, this::writeJson);
  }

  /** Writes the CSV text to a file in UTF-8, atomically. */
  public void saveCsv(Path file) throws IOException {
    AtomicFiles.write(file, this::writeCsv);
  }

  private static Export ofFits(Row head, List<Fit> fits, Comparison comparison, Row tail) {
    Series sample = comparison.sample();
    List<Row> failures = comparison.failures().stream().map(Export::failure).toList();
    head.add("column", sample.name())
        .add("fits", fits.stream().map(FitRows::whole).toList())
        .add("failures", failures)
        .add(
            "varianceBreaks",
            comparison.varianceBreaks().stream().map(t -> Row.label(sample.label(t))).toList())
        .add("warnings", comparison.warnings())
        .addAll(tail);
    return new Export(head, List.of(fits.stream().map(FitRows::line).toList(), failures));
  }

  private static Row failure(Outcome outcome) {
    return new Row()
        .add("column", outcome.name())
        .add("model", outcome.model().toString())
        .add("error", outcome.error().orElse(null));
  }

  private static Export ofObservations(
      Row subject, Row remarks, List<Row> rows, List<String> warnings) {
    Row tree =
        new Row()
            .addAll(subject)
            .add("observations", rows)
            .addAll(remarks)
            .add("warnings", warnings);
    return new Export(tree, List.of(under(subject, rows)));
  }

  private static List<Row> table(Backtest backtest) {
    return under(ForecastRows.subject(backtest), ForecastRows.forecasts(backtest));
  }

  /** Starts each line with what it is about, so that tables can be stacked. */
  private static List<Row> under(Row subject, List<Row> rows) {
    return Row.lazily(rows.size(), i -> new Row().addAll(subject).addAll(rows.get(i)));
  }

  static String text(AtomicFiles.Content content) {
    StringWriter text = new StringWriter();
    try {
      content.writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
