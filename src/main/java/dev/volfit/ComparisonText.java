package dev.volfit;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.text.Labels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The summaries of a comparison and of a ranking. */
final class ComparisonText {
  private static final int FITS_IN_A_ROW = 6;
  private static final double REJECTION_LEVEL = 0.05;

  private ComparisonText() {}

  static String of(Comparison comparison) {
    List<Fit> fits = comparison.fits();
    List<String> labels = labels(fits);
    Fit byAic = comparison.best(Criterion.AIC);
    Fit byBic = comparison.best(Criterion.BIC);
    Table table =
        new Table().row("Model", "k", "Log-lik.", "AIC ", "BIC ", "Persistence", "Half-life");
    for (int i = 0; i < fits.size(); i++) {
      Fit fit = fits.get(i);
      table.row(
          labels.get(i),
          Integer.toString(fit.returnsParameters()),
          Numbers.fixed(fit.returnsLogLikelihood(), 2),
          Numbers.fixed(fit.aic(), 2) + (fit.equals(byAic) ? "*" : " "),
          Numbers.fixed(fit.bic(), 2) + (fit.equals(byBic) ? "*" : " "),
          persistence(fit),
          Numbers.fixed(fit.persistence().halfLife(), 1));
    }
    return heading("Comparison", fits)
        + table
        + "\n"
        + Paragraph.of(
            "",
            "* is the best. k counts the estimated parameters. Persistence has its robust standard error; at 1 or more a shock never dies out. The half-life is the number of observations in which a shock halves.")
        + checks(fits)
        + failures(comparison.failures())
        + list("Warnings", comparison.warnings());
  }

  static String of(Ranking ranking) {
    List<Fit> fits = ranking.fits();
    List<String> labels = labels(fits);
    Criterion criterion = ranking.criterion();
    Table table =
        new Table().row("Model", "k", "Log-lik.", criterion.name(), "Behind", "Persistence");
    for (int i = 0; i < fits.size(); i++) {
      Fit fit = fits.get(i);
      table.row(
          labels.get(i),
          Integer.toString(fit.returnsParameters()),
          Numbers.fixed(fit.returnsLogLikelihood(), 2),
          Numbers.fixed(criterion.of(fit), 2),
          Numbers.fixed(criterion.of(fit) - criterion.of(ranking.best()), 2),
          persistence(fit));
    }
    return heading("Ranking by " + criterion, fits)
        + table
        + failures(ranking.failures())
        + list("Warnings", ranking.warnings());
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

  private static String persistence(Fit fit) {
    double error = fit.persistence().standardError();
    return Numbers.fixed(fit.persistence().value(), 4)
        + (Double.isNaN(error)
            ? " ".repeat(" +/- 0.0000".length())
            : " +/- " + Numbers.fixed(error, 4));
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
