package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.ShiftSearch;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import java.util.List;

/**
 * Tests a fit for a lasting shift in the level of the variance, which a model takes up as
 * persistence. It is a score test for a change in the intercept, at the likeliest date (Andrews
 * 1993) or over the likeliest stretch: the squared t-ratio of 1/h over that time, in the regression
 * of |z| on it, a constant and ∂log h/∂θ, with an allowance for short samples. A regime holds at
 * least a twentieth of the sample.
 *
 * <p>The result's column {@code breaks} holds the index at which each new regime starts, dated by
 * the sizes of the residuals. Check text: {@code variance-shift}, {@code variance-shift(level)}.
 *
 * @see VarianceBreaks the test before a fit, which cannot tell a shift from persistence
 */
public final class VarianceShift extends BuiltInDiagnostic {
  private final double level;

  private VarianceShift(double level) {
    this.level = level;
  }

  /** Returns the test that locates shifts at the 5% level. */
  public static VarianceShift withDefaults() {
    return new VarianceShift(DiagnosticResult.USUAL_LEVEL);
  }

  /** Returns a copy that locates a shift only where its p-value is at most {@code level}. */
  public VarianceShift level(double level) {
    Limits.requireLevel(level);
    return new VarianceShift(level);
  }

  @Override
  public String name() {
    return text(
        "variance-shift", level == DiagnosticResult.USUAL_LEVEL ? "" : Numbers.exact(level));
  }

  @Override
  public boolean needsFit() {
    return true;
  }

  @Override
  int minimumObservations() {
    return 2 * ShiftSearch.SHORTEST_REGIME;
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    ShiftSearch search =
        new ShiftSearch(
            residuals.unstandardized(),
            residuals.variances(),
            residuals.model().linearization().logVariances());
    ShiftSearch.Stretch peak = search.likeliest();
    List<Integer> breaks = search.locate(level);
    return DiagnosticResult.of(peak.statistic(), peak.pValue())
        .input(Transform.ABSOLUTE.describe(residuals))
        .nullDistribution("the largest chi-square over the dates, corrected for estimation")
        .column("breaks", breaks.stream().mapToDouble(Integer::doubleValue).toArray())
        .meaning(VarianceBreaks.advice(residuals.series(), breaks));
  }
}
