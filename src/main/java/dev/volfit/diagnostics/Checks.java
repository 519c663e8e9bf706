package dev.volfit.diagnostics;

import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The default sets of checks, and their results as text for people. */
public final class Checks {
  private static final int OBSERVATIONS_A_CELL = 10;
  private static final int MOST_CELLS = 20;

  private Checks() {}

  /**
   * Returns the checks for demeaned returns before a fit, with lags that suit so many observations:
   * serial correlation, four views of changing volatility, normality and breaks.
   */
  public static List<Diagnostic> beforeFit(int observations) {
    return carried(
        observations,
        LjungBox.lags(CheckText.usualLags("ljung-box", observations)),
        McLeodLi.lags(CheckText.usualLags("mcleod-li", observations)),
        RodriguezRuiz.lags(CheckText.usualLags("rodriguez-ruiz", observations)),
        ArchLm.lags(CheckText.usualLags("arch-lm", observations)),
        BeraHiggins.lags(CheckText.usualLags("bera-higgins", observations)),
        JarqueBera.withDefaults(),
        VarianceBreaks.withDefaults());
  }

  /**
   * Returns the checks for a fit, with lags that suit so many observations: what remains in the
   * mean and in the variance, asymmetry, the shape of the density, and stability.
   */
  public static List<Diagnostic> afterFit(int observations) {
    int cells = Math.max(Math.min(observations / OBSERVATIONS_A_CELL, MOST_CELLS), 2);
    return carried(
        observations,
        LjungBox.lags(CheckText.usualLags("ljung-box", observations)),
        LiMak.lags(CheckText.usualLags("li-mak", observations)),
        RodriguezRuiz.lags(CheckText.usualLags("rodriguez-ruiz", observations)),
        SignBias.withDefaults(),
        ChiSquareGoodnessOfFit.equallyProbable(cells),
        Nyblom.withDefaults());
  }

  /** Leaves out what the sample is too short for, unless that is all: then a refusal says so. */
  private static List<Diagnostic> carried(int observations, BuiltInDiagnostic... checks) {
    List<Diagnostic> kept =
        Stream.of(checks)
            .filter(check -> check.minimumObservations() <= observations)
            .map(Diagnostic.class::cast)
            .toList();
    return kept.isEmpty() ? List.of(checks) : kept;
  }

  /** Returns how each test is written for {@link Diagnostic#parse}; square brackets are options. */
  public static List<String> spellings() {
    return CheckText.spellings();
  }

  /**
   * Returns the results as a table, and below it what each rejection at 5% means, the warnings and
   * the failures.
   */
  public static String summary(List<DiagnosticResult> results) {
    if (results.isEmpty()) {
      return "";
    }
    Table table = new Table().row("check", "statistic", "p-value", "lags", "df", "n", "at 5%");
    Map<String, String> meanings = new LinkedHashMap<>();
    Map<String, String> inputs = new LinkedHashMap<>();
    Map<String, String> notes = new LinkedHashMap<>();
    for (DiagnosticResult result : results) {
      table.row(row(result));
      if (result.rejects(DiagnosticResult.USUAL_LEVEL)) {
        note(meanings, result.meaning(), result);
      }
      note(inputs, result.input().isEmpty() ? "" : "saw " + result.input(), result);
      if (result.nullDistribution().endsWith(Residuals.APPROXIMATE)) {
        note(notes, "the p-value is only approximate after a fit; a bootstrap corrects it", result);
      }
      note(notes, Nyblom.byParameter(result), result);
      result.warnings().forEach(warning -> note(notes, "warning: " + warning, result));
      result.error().ifPresent(reason -> note(notes, "failed: " + reason, result));
    }
    inputs.putAll(notes);
    return table + paragraph(meanings) + paragraph(inputs);
  }

  private static List<String> row(DiagnosticResult result) {
    String verdict = result.rejects(DiagnosticResult.USUAL_LEVEL) ? "rejects" : "passes";
    return List.of(
        result.check(),
        Numbers.significant(result.statistic(), 5),
        Numbers.probability(result.pValue()),
        result.lags() == 0 ? "-" : Integer.toString(result.lags()),
        DiagnosticResult.brief(result.degreesOfFreedom()),
        result.observations() == 0 ? "-" : Integer.toString(result.observations()),
        result.error().isPresent() ? "failed" : Double.isNaN(result.pValue()) ? "-" : verdict);
  }

  /** Files a check under a line of text, so that checks with the same line share it. */
  private static void note(Map<String, String> lines, String line, DiagnosticResult result) {
    if (!line.isEmpty()) {
      lines.merge(line, result.check(), (earlier, check) -> earlier + ", " + check);
    }
  }

  private static String paragraph(Map<String, String> lines) {
    StringBuilder text = new StringBuilder(lines.isEmpty() ? "" : "\n");
    lines.forEach((line, checks) -> text.append(checks).append(": ").append(line).append('\n'));
    return text.toString();
  }
}
