package dev.volfit.report;

import dev.volfit.Fit;
import dev.volfit.Parameter;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.text.Labels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.report.Html.Cell;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The tables and cells that several kinds of report share. */
final class Tables {
  private static final double REJECTION_LEVEL = 0.05;

  private Tables() {}

  static void estimates(Html html, Fit fit) {
    html.table(
        List.of("Parameter", "Estimate", "Robust standard error", "t-ratio", "p-value", ""),
        fit.parameters().stream().map(Tables::row).toList());
    if (!fit.activeConstraints().isEmpty()) {
      html.note("Binding constraints: " + String.join("; ", fit.activeConstraints()) + ".");
    }
  }

  static void tests(Html html, List<DiagnosticResult> results) {
    html.table(
        List.of("Check", "Statistic", "p-value", "At 5%"),
        results.stream().map(Tables::row).toList());
  }

  static Cell pValue(DiagnosticResult result) {
    String text = result.error().isPresent() ? "failed" : Numbers.probability(result.pValue());
    return Cell.marked(text, result.rejects(REJECTION_LEVEL), "rejects");
  }

  /** Returns the names by which tables, legends and warnings know the models. */
  static List<String> numbered(List<?> models) {
    List<String> labels = Labels.of(models);
    return IntStream.range(0, labels.size())
        .mapToObj(i -> number(i) + " " + labels.get(i))
        .toList();
  }

  static String number(int index) {
    return "[" + (index + 1) + "]";
  }

  /** Returns what {@link #numbered} leaves out, as the end of a subtitle. */
  static String sharedMean(List<?> models) {
    String mean = Labels.sharedMean(models);
    return mean.isEmpty() ? "" : " · mean: " + mean;
  }

  static String span(Series series) {
    String dates =
        series.times().isEmpty()
            ? ""
            : ", " + series.label(0) + " to " + series.label(series.size() - 1);
    return series.size() + " observations" + dates;
  }

  private static List<Cell> row(Parameter parameter) {
    return List.of(
        Cell.code(parameter.name()),
        Cell.number(Numbers.significant(parameter.estimate(), 6)),
        Cell.number(Numbers.significant(parameter.standardError(), 4)),
        Cell.number(Numbers.fixed(parameter.tRatio(), 2)),
        Cell.number(Numbers.probability(parameter.pValue())),
        Cell.words(parameter.note().orElse("")));
  }

  private static List<Cell> row(DiagnosticResult result) {
    List<String> verdict = new ArrayList<>();
    if (result.error().isPresent()) {
      verdict.add("Failed: " + result.error().get() + ".");
    } else if (!Double.isNaN(result.pValue())) {
      verdict.add(result.rejects(REJECTION_LEVEL) ? "Rejects. " + result.meaning() : "Passes.");
    }
    result.warnings().forEach(warning -> verdict.add("Warning: " + warning + "."));
    return List.of(
        Cell.code(result.check()),
        Cell.number(Numbers.significant(result.statistic(), 5)),
        pValue(result),
        Cell.words(String.join(" ", verdict)));
  }
}
