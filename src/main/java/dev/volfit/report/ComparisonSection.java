package dev.volfit.report;

import dev.volfit.Comparison;
import dev.volfit.Criterion;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.text.Numbers;
import dev.volfit.report.Html.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of a comparison. */
final class ComparisonSection {
  private ComparisonSection() {}

  static Html of(Comparison comparison) {
    List<Fit> fits = comparison.fits();
    List<Model> models = fits.stream().map(Fit::model).toList();
    List<String> labels = Tables.numbered(models);
    Html html =
        new Html()
            .title(
                "Comparison",
                comparison.sample().name(),
                Tables.span(comparison.sample()) + Tables.sharedMean(models));
    criteria(html, comparison, labels);
    Stream<String> failures =
        comparison.failures().stream()
            .map(one -> one.model() + " was not fitted: " + one.error().orElseThrow());
    html.warnings(Stream.concat(failures, comparison.warnings().stream()).toList());

    List<Integer> drawn = drawn(fits);
    List<Fit> drawnFits = drawn.stream().map(fits::get).toList();
    List<String> drawnLabels = drawn.stream().map(labels::get).toList();
    if (drawn.size() < fits.size()) {
      html.note("The charts show the " + drawn.size() + " best models by BIC.");
    }
    html.charts(ResponseCharts.of(drawnFits, drawnLabels));
    html.chart(
        TimeCharts.volatilities(
            comparison.sample(), drawnLabels, drawnFits.stream().map(Fit::variances).toList()));
    checks(html, fits, labels);

    Fit best = comparison.best(Criterion.BIC);
    html.heading("The best by BIC: " + labels.get(fits.indexOf(best)));
    Tables.estimates(html, best);
    FitSection.residuals(html.chart(TimeCharts.band(best)), best);
    html.heading("Every fit in full");
    for (int i = 0; i < fits.size(); i++) {
      html.folded(labels.get(i), fits.get(i).summary());
    }
    return html;
  }

  /** Returns the indices of as many of the best fits as there are colours, in their own order. */
  private static List<Integer> drawn(List<Fit> fits) {
    return IntStream.range(0, fits.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> fits.get(i).bic()))
        .limit(Chart.COLOURS)
        .sorted()
        .toList();
  }

  private static void criteria(Html html, Comparison comparison, List<String> labels) {
    Fit byAic = comparison.best(Criterion.AIC);
    Fit byBic = comparison.best(Criterion.BIC);
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : comparison.fits()) {
      rows.add(
          List.of(
              Cell.code(labels.get(rows.size()) + (fit.converged() ? "" : " (not converged)")),
              Cell.number(Integer.toString(fit.estimatedParameters())),
              Cell.number(Numbers.fixed(fit.returnsLogLikelihood(), 2)),
              Cell.marked(Numbers.fixed(fit.aic(), 2), fit.equals(byAic), "best"),
              Cell.marked(Numbers.fixed(fit.bic(), 2), fit.equals(byBic), "best"),
              Cell.number(Numbers.fixed(fit.persistence().value(), 4)),
              Cell.number(Numbers.fixed(fit.persistence().standardError(), 4)),
              Cell.number(Numbers.fixed(fit.persistence().halfLife(), 1))));
    }
    html.table(
            List.of(
                "Model",
                "Parameters",
                "Log-likelihood",
                "AIC",
                "BIC",
                "Persistence",
                "± robust error",
                "Half-life"),
            rows)
        .note(
            "The best by each criterion is marked. The half-life is the number of observations in which a shock halves.");
  }

  private static void checks(Html html, List<Fit> fits, List<String> labels) {
    List<String> checks =
        fits.stream()
            .flatMap(fit -> fit.diagnostics().stream())
            .map(DiagnosticResult::check)
            .distinct()
            .toList();
    if (checks.isEmpty()) {
      return;
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : fits) {
      List<Cell> row = new ArrayList<>(List.of(Cell.code(labels.get(rows.size()))));
      for (String check : checks) {
        row.add(
            fit.diagnostics().stream()
                .filter(result -> result.check().equals(check))
                .findFirst()
                .map(Tables::pValue)
                .orElse(Cell.number("")));
      }
      rows.add(row);
    }
    html.heading("Checks of the standardised residuals")
        .table(Stream.concat(Stream.of("Model"), checks.stream()).toList(), rows)
        .note(
            "The figures are p-values, in red where a check rejects at 5%. Each fit's full summary below says what a rejection means.");
  }
}
