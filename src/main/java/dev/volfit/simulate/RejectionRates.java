package dev.volfit.simulate;

import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import java.util.Arrays;
import java.util.List;

/** What a {@link PowerStudy} found, for each of its tests and at any level. */
public final class RejectionRates {
  private final List<Outcomes> outcomes;
  private final int length;
  private final List<String> warnings;

  RejectionRates(List<Outcomes> outcomes, int length, List<String> warnings) {
    this.outcomes = outcomes;
    this.length = length;
    this.warnings = warnings;
  }

  /** Returns the tests, in order. */
  public List<Diagnostic> checks() {
    return outcomes.stream().map(each -> each.check).toList();
  }

  /** Returns the number of series that were simulated. */
  public int replications() {
    return outcomes.get(0).size();
  }

  /** Returns the share of the p-values that are at most {@code level}, or NaN if all failed. */
  public double rate(Diagnostic check, double level) {
    Limits.requireLevel(level);
    long rejections = Arrays.stream(of(check).pValues).filter(p -> p <= level).count();
    return (double) rejections / (replications() - failures(check));
  }

  /** Returns the binomial standard error of {@link #rate}. */
  public double standardError(Diagnostic check, double level) {
    double rate = rate(check, level);
    return Math.sqrt(rate * (1 - rate) / (replications() - failures(check)));
  }

  /** Returns the number of replications that gave the test no p-value. */
  public int failures(Diagnostic check) {
    return (int) Arrays.stream(of(check).pValues).filter(Double::isNaN).count();
  }

  /** Returns the test's statistic in each replication, NaN where it failed. */
  public double[] statistics(Diagnostic check) {
    return of(check).statistics.clone();
  }

  /** Returns the test's p-value in each replication, NaN where it failed. */
  public double[] pValues(Diagnostic check) {
    return of(check).pValues.clone();
  }

  /**
   * Returns the rates at simulated critical values, which compare tests fairly when their sizes
   * differ: each p-value becomes the share of the outcomes under the null that are as extreme.
   *
   * @param underNull a study of the same tests and length, on a process where the null holds
   */
  public RejectionRates sizeAdjusted(RejectionRates underNull) {
    if (underNull.length != length) {
      throw new IllegalArgumentException(
          "critical values for " + underNull.length + " observations do not hold for " + length);
    }
    return new RejectionRates(
        outcomes.stream().map(each -> each.rankedAmong(underNull.of(each.check))).toList(),
        length,
        warnings);
  }

  /** Returns the warnings of the study's fits, counted by kind. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns a table of the rates at 10%, 5% and 1%, why any replications failed, and warnings. */
  public String summary() {
    Table table = new Table().row("check", "at 10%", "at 5%", "at 1%", "error at 5%");
    StringBuilder failures = new StringBuilder();
    for (Outcomes each : outcomes) {
      Diagnostic check = each.check;
      table.row(
          check.name(),
          Numbers.fixed(rate(check, 0.10), 4),
          Numbers.fixed(rate(check, 0.05), 4),
          Numbers.fixed(rate(check, 0.01), 4),
          Numbers.fixed(standardError(check, 0.05), 4));
      if (failures(check) > 0) {
        failures.append(
            check.name() + " failed " + failures(check) + " times: " + each.firstFailure() + "\n");
      }
    }
    warnings.forEach(warning -> failures.append(Paragraph.of("Warning: ", warning)));
    return this + "\n" + table + failures;
  }

  private Outcomes of(Diagnostic check) {
    for (Outcomes each : outcomes) {
      if (each.check.equals(check)) {
        return each;
      }
    }
    throw new IllegalArgumentException(
        "the study did not run " + check.name() + "; it ran " + checks());
  }

  @Override
  public String toString() {
    return "Rejection rates on " + replications() + " series of " + length + " observations";
  }
}
