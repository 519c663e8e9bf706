package dev.volfit.backtest;

import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.text.Numbers;
import dev.volfit.series.Series;

/**
 * A forecast of a backtest beside what came: of one return, or of the sum of those from its origin
 * to its target. Its numbers are NaN if the model could give none.
 */
public final class BacktestForecast {
  private final Series series;
  private final int first;
  private final int horizon;
  private final Prediction prediction;
  private final boolean converged;

  /**
   * What a fit says of one return or sum.
   *
   * @param probability the forecast's distribution function at the return that came
   * @param unbounded whether the true variance is infinite, and this one only that of the paths
   */
  record Prediction(
      double mean, double variance, Risk risk, double probability, boolean unbounded) {
    static final Prediction NONE =
        new Prediction(Double.NaN, Double.NaN, Risk.UNKNOWN, Double.NaN, false);
  }

  BacktestForecast(
      Series series, int first, int horizon, Prediction prediction, boolean converged) {
    this.series = series;
    this.first = first;
    this.horizon = horizon;
    this.prediction = prediction;
    this.converged = converged;
  }

  /** Returns the label of the last observation that the forecast knows. */
  public String origin() {
    return series.label(first - 1);
  }

  /** Returns the label of the last observation that is forecast. */
  public String target() {
    return series.label(first + horizon - 1);
  }

  /** Returns the expected return. */
  public double mean() {
    return prediction.mean();
  }

  /** Returns the conditional variance. */
  public double variance() {
    return prediction.variance();
  }

  /** Returns the value at risk, positive for a loss. */
  public double valueAtRisk() {
    return prediction.risk().valueAtRisk();
  }

  /** Returns the Monte Carlo standard error of the value at risk, which is 0 for one step. */
  public double valueAtRiskError() {
    return prediction.risk().valueAtRiskError();
  }

  /** Returns the expected shortfall, positive for a loss. */
  public double expectedShortfall() {
    return prediction.risk().expectedShortfall();
  }

  /** Returns the return that came. */
  public double actual() {
    return sum(series, first, horizon);
  }

  /** Returns the forecast's probability of a return at most the actual: uniform if it is right. */
  public double probability() {
    return prediction.probability();
  }

  /** Returns whether the loss exceeded the value at risk. */
  public boolean breached() {
    return actual() < -valueAtRisk();
  }

  /** Returns whether the latest estimation converged; if not, the last good estimates were used. */
  public boolean converged() {
    return converged;
  }

  static double sum(Series series, int first, int count) {
    double sum = series.value(first);
    for (int k = 1; k < count; k++) {
      sum += series.value(first + k);
    }
    return sum;
  }

  boolean unbounded() {
    return prediction.unbounded();
  }

  boolean exists() {
    return !Double.isNaN(variance());
  }

  double loss(Loss loss, double level) {
    double error = actual() - mean();
    return loss == Loss.QUANTILE
        ? loss.of(actual(), valueAtRisk(), level)
        : loss.of(error * error, variance());
  }

  @Override
  public String toString() {
    return "%s: value at risk %s, actual %s"
        .formatted(
            target(), Numbers.significant(valueAtRisk(), 6), Numbers.significant(actual(), 6));
  }
}
