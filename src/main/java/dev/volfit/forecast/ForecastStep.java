package dev.volfit.forecast;

import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.text.Numbers;

/**
 * The forecast for one future observation, and for the sum of the returns up to it. An expectation
 * that is infinite is +∞, and a number that does not exist or was not asked for is NaN.
 */
public final class ForecastStep {
  private final int step;
  private final Origin origin;
  private final double variance;
  private final Percentiles percentiles;
  private final Outlook single;
  private final Outlook cumulative;

  /** What is expected of one return, or of a sum of returns. */
  record Outlook(double mean, double variance, Risk risk) {}

  ForecastStep(
      int step,
      Origin origin,
      double variance,
      Percentiles percentiles,
      Outlook single,
      Outlook cumulative) {
    this.step = step;
    this.origin = origin;
    this.variance = variance;
    this.percentiles = percentiles;
    this.single = single;
    this.cumulative = cumulative;
  }

  /** Returns how far ahead the target lies, from 1. */
  public int step() {
    return step;
  }

  /** Returns the label of the last observation that the forecast knows. */
  public String origin() {
    return origin.label(0);
  }

  /** Returns the target's number or, as the calendar is not known, a label like 1989-12-29+3. */
  public String target() {
    return origin.label(step);
  }

  /** Returns the expected return. */
  public double mean() {
    return single.mean();
  }

  /** Returns E[h], the expected conditional variance. */
  public double variance() {
    return variance;
  }

  /** Returns the lower end of the {@linkplain Forecast#interval() interval} for h. */
  public double varianceLower() {
    return percentiles.lower();
  }

  /** Returns the upper end of that interval. */
  public double varianceUpper() {
    return percentiles.upper();
  }

  /** Returns the value that h stays below with a probability from 0.005 to 0.995. */
  public double varianceQuantile(double probability) {
    return percentiles.quantile(probability);
  }

  /** Returns the variance of the return, which exceeds E[h] by the uncertainty of a moving mean. */
  public double returnVariance() {
    return single.variance();
  }

  /** Returns the loss that this step's return exceeds with the forecast's level of probability. */
  public double valueAtRisk() {
    return single.risk().valueAtRisk();
  }

  /** Returns the expected loss, given that it exceeds {@link #valueAtRisk()}. */
  public double expectedShortfall() {
    return single.risk().expectedShortfall();
  }

  /** Returns the expected sum of the returns from step 1 to this one. */
  public double cumulativeMean() {
    return cumulative.mean();
  }

  /** Returns the variance of the sum of the returns from step 1 to this one. */
  public double cumulativeVariance() {
    return cumulative.variance();
  }

  /** Returns the value at risk of the sum: at step 10 of daily returns, the ten-day figure. */
  public double cumulativeValueAtRisk() {
    return cumulative.risk().valueAtRisk();
  }

  /** Returns the expected loss on the sum, given that it exceeds its value at risk. */
  public double cumulativeExpectedShortfall() {
    return cumulative.risk().expectedShortfall();
  }

  /** Returns the Monte Carlo standard error of {@link #valueAtRisk()}, or 0 if that is exact. */
  public double valueAtRiskError() {
    return single.risk().valueAtRiskError();
  }

  /**
   * Returns the Monte Carlo standard error of {@link #expectedShortfall()}, or 0 if that is exact.
   */
  public double expectedShortfallError() {
    return single.risk().expectedShortfallError();
  }

  /**
   * Returns the Monte Carlo standard error of {@link #cumulativeValueAtRisk()}, or 0 if that is
   * exact.
   */
  public double cumulativeValueAtRiskError() {
    return cumulative.risk().valueAtRiskError();
  }

  /**
   * Returns the Monte Carlo standard error of {@link #cumulativeExpectedShortfall()}, or 0 if that
   * is exact.
   */
  public double cumulativeExpectedShortfallError() {
    return cumulative.risk().expectedShortfallError();
  }

  @Override
  public String toString() {
    return "%s: mean %s, variance %s"
        .formatted(target(), Numbers.significant(mean(), 6), Numbers.significant(variance, 6));
  }
}
