package dev.volfit.backtest;

import dev.volfit.forecast.internal.Levels;

/**
 * A score of a forecast, lower being better. The first two set a variance h against the squared
 * forecast error e², and rank forecasts as the unseen true variance would (Patton 2011).
 */
public enum Loss {
  /** log h + e²/h: finite at a zero return, and less swayed by single large ones. */
  QLIKE("QLIKE"),

  /** (e² − h)². */
  SQUARED_ERROR("squared error"),

  /**
   * (α − b)(y + v) for a return y and its value at risk v at the level α, where b is 1 at a breach
   * and otherwise 0. The true value at risk has the least expected loss (Koenker and Bassett 1978).
   */
  QUANTILE("quantile loss");

  private final String label;

  Loss(String label) {
    this.label = label;
  }

  /**
   * Returns the loss of a variance forecast, given e² or another unbiased measure of the variance;
   * for {@link #QUANTILE}, that of a 1% value at risk, given the return.
   */
  public double of(double realized, double forecast) {
    return of(realized, forecast, Levels.USUAL);
  }

  /** Returns the same with the level of the value at risk, which only {@link #QUANTILE} reads. */
  public double of(double realized, double forecast, double level) {
    return switch (this) {
      case QLIKE -> Math.log(forecast) + realized / forecast;
      case SQUARED_ERROR -> (realized - forecast) * (realized - forecast);
      case QUANTILE ->
          (Levels.require(level) - (realized < -forecast ? 1 : 0)) * (realized + forecast);
    };
  }

  /** Returns the name of the loss in words. */
  public String label() {
    return label;
  }
}
