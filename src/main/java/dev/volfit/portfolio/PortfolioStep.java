package dev.volfit.portfolio;

import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.text.Numbers;

/**
 * A portfolio's return at one step of a forecast, and the sum of its returns up to that step. The
 * error of a number is its Monte Carlo standard error, and 0 where nothing was simulated.
 */
public final class PortfolioStep {
  private final int step;
  private final String target;
  private final Outlook single;
  private final Outlook cumulative;

  record Outlook(double mean, double volatility, Risk risk) {}

  PortfolioStep(int step, String target, Outlook single, Outlook cumulative) {
    this.step = step;
    this.target = target;
    this.single = single;
    this.cumulative = cumulative;
  }

  /** Returns how far ahead the target lies, from 1. */
  public int step() {
    return step;
  }

  /** Returns the target's number, or a label like 1989-12-29+3. */
  public String target() {
    return target;
  }

  /** Returns the expected return w′μ. */
  public double mean() {
    return single.mean;
  }

  /** Returns √(w′Hw). */
  public double volatility() {
    return single.volatility;
  }

  /** Returns the loss that this step's return exceeds with the level's probability. */
  public double valueAtRisk() {
    return single.risk.valueAtRisk();
  }

  /** Returns the error of {@link #valueAtRisk()}. */
  public double valueAtRiskError() {
    return single.risk.valueAtRiskError();
  }

  /** Returns the expected loss, given that it exceeds the value at risk. */
  public double expectedShortfall() {
    return single.risk.expectedShortfall();
  }

  /** Returns the error of {@link #expectedShortfall()}. */
  public double expectedShortfallError() {
    return single.risk.expectedShortfallError();
  }

  /** Returns the expected sum of the returns from step 1 to this one. */
  public double cumulativeMean() {
    return cumulative.mean;
  }

  /**
   * Returns the standard deviation of the sum, which is simulated unless the means are constant.
   */
  public double cumulativeVolatility() {
    return cumulative.volatility;
  }

  /** Returns the value at risk of the sum: at step 10 of daily returns, the ten-day figure. */
  public double cumulativeValueAtRisk() {
    return cumulative.risk.valueAtRisk();
  }

  /** Returns the error of {@link #cumulativeValueAtRisk()}. */
  public double cumulativeValueAtRiskError() {
    return cumulative.risk.valueAtRiskError();
  }

  /** Returns the expected loss on the sum, given that it exceeds its value at risk. */
  public double cumulativeExpectedShortfall() {
    return cumulative.risk.expectedShortfall();
  }

  /** Returns the error of {@link #cumulativeExpectedShortfall()}. */
  public double cumulativeExpectedShortfallError() {
    return cumulative.risk.expectedShortfallError();
  }

  @Override
  public String toString() {
    return "%s: volatility %s, value at risk %s"
        .formatted(
            target, Numbers.significant(volatility(), 5), Numbers.significant(valueAtRisk(), 5));
  }
}
