package dev.volfit.forecast.internal;

import dev.volfit.density.Distribution;

/**
 * A value at risk and its expected shortfall, both positive for a loss, with their Monte Carlo
 * standard errors.
 */
public record Risk(
    double valueAtRisk,
    double expectedShortfall,
    double valueAtRiskError,
    double expectedShortfallError) {
  public static final Risk UNKNOWN = new Risk(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Creates a risk that owes nothing to simulation. */
  public Risk(double valueAtRisk, double expectedShortfall) {
    this(
        valueAtRisk,
        expectedShortfall,
        Double.isNaN(valueAtRisk) ? Double.NaN : 0,
        Double.isNaN(expectedShortfall) ? Double.NaN : 0);
  }

  /** Returns the risk of a standardised shock. */
  public static Risk of(Distribution distribution, double level) {
    double quantile = distribution.quantile(Levels.require(level));
    return new Risk(-quantile, -distribution.partialMean(quantile) / level);
  }

  /** Returns the risk of mean + √variance·z, if this is exactly the risk of z. */
  public Risk at(double mean, double variance) {
    double volatility = Math.sqrt(variance);
    return new Risk(volatility * valueAtRisk - mean, volatility * expectedShortfall - mean);
  }
}
