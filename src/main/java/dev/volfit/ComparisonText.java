package dev.volfit;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.text.Labels;
import dev.volfit.internal.text.Legends;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import dev.volfit.series.Series;
import dev.volfit.variance.LongArch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The summaries of a comparison and of a ranking. */
final class ComparisonText {
  private static final int WIDTH = 100;
  private static final int FITS_IN_A_ROW = 6;
  static final double REJECTION_LEVEL = 0.05;

  private ComparisonText() {}

  static String of(Comparison comparison) {
    List<Fit> fits = comparison.fits();
    StringBuilder findings = new StringBuilder();
    comparison.findings().forEach(sentence -> findings.append(Paragraph.of("", sentence)));
    return heading("Comparison", fits)
        + labelled(
            fits, labels -> List.of(commonScale(comparison, labels), criteria(comparison, labels)))
        + (findings.isEmpty() ? "" : "\n" + findings)
        + "\n"
        + Paragraph.of(
            "",
            Legends.commonScale(fits.stream().anyMatch(fit -> fit.persistence().isSimulated()))
                + " "
                + Legends.OWN_SCALE
                + Legends.realized(fits.stream().anyMatch(fit -> fit.internals.hasMeasure()))
                + " * is the best.")
        + pairs(comparison)
        + checks(fits)
        + failures(comparison.failures())
        + list(
            "Warnings",
            Stream.concat(comparison.warnings().stream(), comparison.caveats().stream()).toList());
  }

  private static Table commonScale(Comparison comparison, List<String> labels) {
    Table table = new Table().row("Model", "Feedback", "95% interval", "Median lag", "p of 1");
    for (int i = 0; i < labels.size(); i++) {
      Persistence persistence = comparison.fits().get(i).persistence();
      table.row(
          labels.get(i),
          feedback(persistence),
          comparison.feedbackIntervals().get(i).ends(),
          medianLag(persistence),
          Numbers.probability(
              persistence.isSimulated() ? Double.NaN : persistence.testOfOne().pValue()));
    }
    return table;
  }

  private static Table criteria(Comparison comparison, List<String> labels) {
    Fit byAic = comparison.best(Criterion.AIC);
    Fit byBic = comparison.best(Criterion.BIC);
    Table table =
        new Table().row("Model", "k", "Log-lik.", "AIC ", "BIC ", "Persistence", "Half-life");
    for (int i = 0; i < labels.size(); i++) {
      Fit fit = comparison.fits().get(i);
      table.row(
          labels.get(i),
          Integer.toString(fit.internals.returnsParameters()),
          Numbers.fixed(fit.returnsLogLikelihood(), 2),
          Numbers.fixed(fit.aic(), 2) + (fit.equals(byAic) ? "*" : " "),
          Numbers.fixed(fit.bic(), 2) + (fit.equals(byBic) ? "*" : " "),
          Legends.ownPersistence(fit.persistence().value()),
          Quantity.HALF_LIFE.write(fit.persistence().halfLife()));
    }
    return table;
  }

  private static String pairs(Comparison comparison) {
    boolean all = comparison.contrasts().stream().allMatch(comparison::shows);
    Table table =
        new Table()
            .row("Pair", "Difference", "s.e.", "p-value ", "Test of fit", "Ahead", "p-value ");
    for (int n = 0; n < comparison.contrasts().size(); n++) {
      Contrast pair = comparison.contrasts().get(n);
      FeedbackDifference difference = comparison.feedbackDifferences().get(n);
      if (comparison.shows(pair)) {
        boolean simulated =
            comparison.fits().get(pair.first()).persistence().isSimulated()
                || comparison.fits().get(pair.second()).persistence().isSimulated();
        table.row(
            number(pair.first()) + "-" + number(pair.second()),
            Legends.feedback(difference.difference(), simulated),
            Numbers.fixed(difference.standardError(), 4),
            marked(difference.pValue()),
            pair.result().check(),
            pair.result().error().isPresent() ? "-" : number(pair.ahead()),
            marked(pair.result().pValue()));
      }
    }
    return comparison.contrasts().isEmpty()
        ? ""
        : "\nPairs"
            + (all ? "" : " with the best by BIC")
            + ": the first's feedback less the second's, and which fits better, with ! at 5%\n\n"
            + table;
  }

  private static String marked(double pValue) {
    return Numbers.probability(pValue) + (pValue <= REJECTION_LEVEL ? "!" : " ");
  }

  /**
   * Returns tables that name the models, or if those would be too wide, a key and their numbers.
   */
  private static String labelled(List<Fit> fits, Function<List<String>, List<Table>> tables) {
    List<String> labels = labels(fits);
    String named = joined(tables.apply(labels));
    if (named.lines().allMatch(line -> line.length() <= WIDTH)) {
      return named;
    }
    StringBuilder key = new StringBuilder();
    labels.forEach(label -> key.append(Paragraph.of("", label)));
    List<String> numbers =
        IntStream.range(0, fits.size()).mapToObj(ComparisonText::number).toList();
    return key + "\n" + joined(tables.apply(numbers));
  }

  private static String joined(List<Table> tables) {
    return String.join("\n", tables.stream().map(Table::toString).toList());
  }

  static String of(Ranking ranking) {
    return heading("Ranking by " + ranking.criterion(), ranking.fits())
        + labelled(ranking.fits(), labels -> List.of(ranks(ranking, labels)))
        + byLags(ranking)
        + failures(ranking.failures())
        + list("Warnings", ranking.warnings());
  }

  private static Table ranks(Ranking ranking, List<String> labels) {
    Criterion criterion = ranking.criterion();
    Table table =
        new Table()
            .row("Model", "k", "Log-lik.", criterion.name(), "Behind", "Feedback", "Median lag");
    for (int i = 0; i < labels.size(); i++) {
      Fit fit = ranking.fits().get(i);
      table.row(
          labels.get(i),
          Integer.toString(fit.internals.returnsParameters()),
          Numbers.fixed(fit.returnsLogLikelihood(), 2),
          Numbers.fixed(criterion.of(fit), 2),
          Numbers.fixed(criterion.of(fit) - criterion.of(ranking.best()), 2),
          feedback(fit.persistence()),
          medianLag(fit.persistence()));
    }
    return table;
  }

  /** Shows how long ARCH's answer depends on N, if the candidates differ in that. */
  private static String byLags(Ranking ranking) {
    List<Fit> fits = ranking.comparison().byLags();
    Table table =
        new Table().row("N", "Log-lik.", "Feedback", "95% interval", "Median lag", "Last weight");
    for (Fit fit : fits) {
      int lags = ((LongArch) fit.model().variance()).lags();
      table.row(
          Integer.toString(lags),
          Numbers.fixed(fit.returnsLogLikelihood(), 2),
          feedback(fit.persistence()),
          fit.interval(Quantity.FEEDBACK).ends(),
          medianLag(fit.persistence()),
          Numbers.fixed(fit.lagWeights(lags).get(lags - 1).value(), 4));
    }
    return fits.isEmpty() ? "" : "\nLong ARCH as N varies\n\n" + table;
  }

  private static String heading(String title, List<Fit> fits) {
    Series sample = fits.get(0).sample();
    String mean = Labels.sharedMean(fits.stream().map(Fit::model).toList());
    return title + " on " + sample + (mean.isEmpty() ? "" : ", mean " + mean) + "\n\n";
  }

  private static List<String> labels(List<Fit> fits) {
    List<String> names = Labels.of(fits.stream().map(Fit::model).toList());
    int width = number(fits.size() - 1).length();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      String gap = " ".repeat(width - number(i).length() + 1);
      labels.add(
          number(i) + gap + names.get(i) + (fits.get(i).converged() ? "" : " (not converged)"));
    }
    return labels;
  }

  private static String number(int index) {
    return "[" + (index + 1) + "]";
  }

  private static String feedback(Persistence persistence) {
    return Legends.feedback(persistence.feedback(), persistence.isSimulated());
  }

  private static String medianLag(Persistence persistence) {
    return Legends.lag(persistence.medianLag(), persistence.isSimulated());
  }

  private static String checks(List<Fit> fits) {
    List<String> checks =
        fits.stream()
            .flatMap(fit -> fit.diagnostics().stream())
            .map(DiagnosticResult::check)
            .distinct()
            .toList();
    if (checks.isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(
            "\nChecks of the standardised residuals: p-values, with ! where one rejects at 5%\n");
    for (int first = 0; first < fits.size(); first += FITS_IN_A_ROW) {
      int end = Math.min(first + FITS_IN_A_ROW, fits.size());
      List<String> numbers = new ArrayList<>(List.of(""));
      IntStream.range(first, end).forEach(i -> numbers.add(number(i) + " "));
      Table table = new Table().row(numbers);
      for (String check : checks) {
        List<String> row = new ArrayList<>(List.of(check));
        fits.subList(first, end).forEach(fit -> row.add(pValue(fit, check)));
        table.row(row);
      }
      text.append('\n').append(table);
    }
    return text.toString();
  }

  private static String pValue(Fit fit, String check) {
    for (DiagnosticResult result : fit.diagnostics()) {
      if (result.check().equals(check)) {
        return result.error().isPresent()
            ? "failed "
            : Numbers.probability(result.pValue()) + (result.rejects(REJECTION_LEVEL) ? "!" : " ");
      }
    }
    return "";
  }

  private static String failures(List<Outcome> failures) {
    return list(
        "Not fitted",
        failures.stream().map(one -> one.model() + ": " + one.error().orElseThrow()).toList());
  }

  private static String list(String title, List<String> items) {
    if (items.isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder("\n" + title + "\n");
    items.forEach(item -> text.append(Paragraph.of("- ", item)));
    return text.toString();
  }
}
