package dev.volfit;

import dev.volfit.diagnostics.Checks;
import dev.volfit.internal.text.Legends;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import dev.volfit.likelihood.Presample;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.optimize.Stage;
import dev.volfit.variance.LongArch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a fit as a page of text. */
final class FitSummary {
  private static final int LABEL_WIDTH = 13;
  private static final int WEIGHTS_SHOWN = 8;
  private static final int CONSTRAINTS_SHOWN = 8;

  private final Fit fit;
  private final StringBuilder text = new StringBuilder();

  private FitSummary(Fit fit) {
    this.fit = fit;
  }

  static String of(Fit fit, Layout layout) {
    FitSummary page = new FitSummary(fit);
    page.writeModel(layout);
    page.writeParameters();
    page.writeResults();
    if (!fit.diagnostics().isEmpty()) {
      page.text.append('\n').append(Checks.summary(fit.diagnostics()));
    }
    page.text.append(fit.warnings().isEmpty() ? "" : "\n");
    fit.warnings().forEach(warning -> page.line("Warning", warning));
    return page.text.toString();
  }

  private void writeModel(Layout layout) {
    line("Model", fit.model().toString());
    line("Data", fit.sample().toString());
    line("Mean", layout.mean.formula() + ", e(t) = sqrt(h(t)) z(t)");
    line("Variance", layout.equation.dynamics().formula());
    List<String> regressors = layout.specification.varianceRegressors();
    if (!regressors.isEmpty()) {
      line(
          "",
          "with "
              + String.join(
                  " + ", regressors.stream().map(x -> "variance." + x + " " + x + "(t)").toList())
              + " added to the intercept");
    }
    line("Presample", describe(fit.model().presample()));
    int iterations =
        fit.stages().stream()
            .filter(s -> !s.method().equals("restarts"))
            .mapToInt(Stage::iterations)
            .sum();
    line(
        "Search",
        (fit.converged() ? "converged" : "NOT CONVERGED (" + fit.status() + ")")
            + " after "
            + iterations
            + " iterations");
  }

  private static String describe(Presample rule) {
    if (rule.equals(Presample.sampleMean())) {
      return "sample means of the squared residuals and shock terms, at the estimates";
    }
    return rule.fixedVariance().isPresent()
        ? "variance fixed at " + Numbers.exact(rule.fixedVariance().getAsDouble())
        : "backcast from the first 75 least-squares residuals";
  }

  private void writeParameters() {
    Table table = new Table().row("", "estimate", "robust s.e.", "t-ratio", "p-value");
    for (Parameter parameter : fit.parameters()) {
      table.row(
          parameter.name(),
          Numbers.significant(parameter.estimate(), 6),
          Numbers.significant(parameter.standardError(), 4),
          Numbers.fixed(parameter.tRatio(), 2),
          Numbers.probability(parameter.pValue()));
    }
    List<String> rows = table.toString().lines().toList();
    text.append('\n').append(rows.get(0)).append('\n');
    List<Parameter> parameters = fit.parameters();
    for (int j = 0; j < parameters.size(); j++) {
      text.append(rows.get(j + 1))
          .append(parameters.get(j).note().map(note -> "  " + note).orElse(""))
          .append('\n');
    }
    if (fit.model().variance() instanceof LongArch longArch) {
      writeWeights(fit.lagWeights(longArch.lags()));
    }
    text.append('\n');
  }

  /** Shows the first lags, where the weights change fastest, and an even spread to the last. */
  private void writeWeights(List<LagWeight> weights) {
    int last = weights.size() - 1;
    List<LagWeight> shown =
        IntStream.concat(
                IntStream.of(0, 1),
                IntStream.range(0, WEIGHTS_SHOWN)
                    .map(i -> (int) Math.round(last * Math.pow(i / (WEIGHTS_SHOWN - 1.0), 2))))
            .sorted()
            .distinct()
            .mapToObj(weights::get)
            .toList();
    Table table = new Table();
    table.row(row("lag s", shown, weight -> Integer.toString(weight.lag())));
    table.row(row("phi(s)", shown, weight -> Numbers.fixed(weight.value(), 4)));
    table.row(row("robust s.e.", shown, weight -> Numbers.fixed(weight.standardError(), 4)));
    text.append('\n').append(table);
  }

  private static List<String> row(
      String label, List<LagWeight> weights, Function<LagWeight, String> cell) {
    List<String> cells = new ArrayList<>(List.of(label));
    weights.forEach(weight -> cells.add(cell.apply(weight)));
    return cells;
  }

  private void writeResults() {
    line(
        "Fit",
        "log-likelihood "
            + Numbers.fixed(fit.logLikelihood(), 4)
            + (fit.returnsLogLikelihood() == fit.logLikelihood()
                ? ""
                : "; of the returns alone " + Numbers.fixed(fit.returnsLogLikelihood(), 4))
            + ", AIC "
            + Numbers.fixed(fit.aic(), 2)
            + ", BIC "
            + Numbers.fixed(fit.bic(), 2));
    writePersistence(fit.persistence());
    List<String> active = fit.activeConstraints();
    if (!active.isEmpty()) {
      int more = active.size() - CONSTRAINTS_SHOWN;
      line(
          "Binding",
          more > 0
              ? String.join("; ", active.subList(0, CONSTRAINTS_SHOWN)) + "; and " + more + " more"
              : String.join("; ", active));
    }
  }

  private void writePersistence(Persistence persistence) {
    line("Persistence", persistence.toString());
    String range =
        Legends.isBeyondMeaning(persistence.value())
            ? ""
            : range(fit.interval(Quantity.PERSISTENCE));
    if (!range.isEmpty()) {
      double pValue = persistence.testOfOne().pValue();
      line(
          "",
          range
              + (Double.isNaN(pValue)
                  ? ""
                  : "; against a persistence of 1, one-sided p-value "
                      + Numbers.probability(pValue)));
    }
    if (persistence.isSimulated()) {
      line("", "these are in the recursion's own scale; to compare models, use the feedback");
    }
    line("Feedback", feedback(persistence));
    persistence.strictStationarity().ifPresent(strict -> line("Stationary", strict.toString()));
    persistence.fourthMoment().ifPresent(moment -> line("4th moment", moment.toString()));
  }

  private String feedback(Persistence persistence) {
    if (Double.isNaN(persistence.feedback())) {
      return Persistence.UNSETTLED;
    }
    boolean simulated = persistence.isSimulated();
    String range = simulated ? "by simulation" : range(fit.interval(Quantity.FEEDBACK));
    return Legends.feedback(persistence.feedback(), simulated)
        + (range.isEmpty() ? "" : " (" + range + ")")
        + (Double.isNaN(persistence.medianLag())
            ? ", no median lag"
            : ", median lag " + Legends.lag(persistence.medianLag(), simulated));
  }

  /** Returns an interval with its warnings, or nothing if there is none to speak of. */
  private static String range(Interval interval) {
    if (interval.lower() == interval.upper() || interval.ends().equals("-")) {
      return "";
    }
    List<String> parts = new ArrayList<>(List.of("95% interval " + interval.ends()));
    parts.addAll(interval.warnings());
    return String.join("; ", parts);
  }

  /** Writes a label and its text, which wraps under itself. */
  private void line(String label, String content) {
    text.append(Paragraph.of(label + " ".repeat(LABEL_WIDTH - label.length()), content));
  }
}
