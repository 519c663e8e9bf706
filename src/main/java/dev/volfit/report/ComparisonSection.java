package dev.volfit.report;

import dev.volfit.Comparison;
import dev.volfit.Contrast;
import dev.volfit.Criterion;
import dev.volfit.FeedbackDifference;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.Persistence;
import dev.volfit.access.Fits;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.text.Legends;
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
    commonScale(html, comparison, labels);
    criteria(html, comparison, labels);
    Stream<String> failures =
        comparison.failures().stream()
            .map(one -> one.model() + " was not fitted: " + one.error().orElseThrow());
    html.warnings(
        Stream.of(failures, comparison.warnings().stream(), comparison.caveats().stream())
            .flatMap(part -> part)
            .toList());

    List<Integer> drawn = drawn(fits);
    List<Fit> drawnFits = drawn.stream().map(fits::get).toList();
    List<String> drawnLabels = drawn.stream().map(labels::get).toList();
    if (drawn.size() < fits.size()) {
      html.note("The charts show the " + drawn.size() + " best models by BIC.");
    }
    html.charts(PersistenceCharts.of(drawnFits, drawnLabels));
    html.charts(PersistenceCharts.byLags(comparison.byLags()));
    html.charts(ResponseCharts.of(drawnFits, drawnLabels));
    html.chart(
        TimeCharts.volatilities(
            comparison.sample(), drawnLabels, drawnFits.stream().map(Fit::variances).toList()));
    pairs(html, comparison, drawn);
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

  private static void commonScale(Html html, Comparison comparison, List<String> labels) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : comparison.fits()) {
      Persistence persistence = fit.persistence();
      boolean simulated = persistence.isSimulated();
      rows.add(
          List.of(
              Cell.code(labels.get(rows.size())),
              Cell.number(Legends.feedback(persistence.feedback(), simulated)),
              Cell.number(comparison.feedbackIntervals().get(rows.size()).ends()),
              Cell.number(Legends.lag(persistence.medianLag(), simulated)),
              Cell.number(
                  simulated ? "-" : Numbers.probability(persistence.testOfOne().pValue()))));
    }
    html.findings(comparison.findings())
        .table(List.of("Model", "Feedback", "95% interval", "Median lag", "p of 1"), rows)
        .note(
            Legends.commonScale(
                comparison.fits().stream().anyMatch(fit -> fit.persistence().isSimulated())));
  }

  /** Lists the pairs among the fits that are drawn. */
  private static void pairs(Html html, Comparison comparison, List<Integer> drawn) {
    List<List<Cell>> rows = new ArrayList<>();
    for (int n = 0; n < comparison.contrasts().size(); n++) {
      Contrast pair = comparison.contrasts().get(n);
      FeedbackDifference difference = comparison.feedbackDifferences().get(n);
      List<Integer> both = List.of(pair.first(), pair.second());
      if (drawn.containsAll(both)) {
        boolean simulated =
            both.stream().anyMatch(i -> comparison.fits().get(i).persistence().isSimulated());
        rows.add(
            List.of(
                Cell.code(Tables.number(pair.first()) + "-" + Tables.number(pair.second())),
                Cell.number(Legends.feedback(difference.difference(), simulated)),
                Cell.number(Numbers.fixed(difference.standardError(), 4)),
                Tables.pValue(DiagnosticResult.of(difference.difference(), difference.pValue())),
                Cell.number(pair.result().check()),
                Cell.number(Tables.number(pair.ahead())),
                Tables.pValue(pair.result())));
      }
    }
    if (!rows.isEmpty()) {
      html.heading("Pairs")
          .table(
              List.of(
                  "Pair",
                  "Difference in feedback",
                  "Standard error",
                  "p-value",
                  "Test of fit",
                  "Ahead",
                  "p-value"),
              rows)
          .note(
              "The first's feedback less the second's, and which of the two fits better; in red at 5%.");
    }
  }

  private static void criteria(Html html, Comparison comparison, List<String> labels) {
    Fit byAic = comparison.best(Criterion.AIC);
    Fit byBic = comparison.best(Criterion.BIC);
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : comparison.fits()) {
      rows.add(
          List.of(
              Cell.code(labels.get(rows.size()) + (fit.converged() ? "" : " (not converged)")),
              Cell.number(Integer.toString(Fits.internals(fit).returnsParameters())),
              Cell.number(Numbers.fixed(fit.returnsLogLikelihood(), 2)),
              Cell.marked(Numbers.fixed(fit.aic(), 2), fit.equals(byAic), "best"),
              Cell.marked(Numbers.fixed(fit.bic(), 2), fit.equals(byBic), "best"),
              Cell.number(Legends.ownPersistence(fit.persistence().value())),
              Cell.number(Legends.lag(fit.persistence().halfLife(), false))));
    }
    html.table(
            List.of(
                "Model", "Parameters", "Log-likelihood", "AIC", "BIC", "Persistence", "Half-life"),
            rows)
        .note(
            "The best by each criterion is marked. "
                + Legends.OWN_SCALE
                + Legends.realized(
                    comparison.fits().stream().anyMatch(fit -> Fits.internals(fit).hasMeasure())));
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
