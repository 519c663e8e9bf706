package dev.volfit;

import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.text.Numbers;

/**
 * The {@linkplain Persistence#feedback feedback} of one fit in a {@link Comparison} less that of a
 * later one. Their errors are correlated, since they come from one sample, so the difference is
 * often much better known than either feedback.
 */
public final class FeedbackDifference {
  private final int first;
  private final int second;
  private final double difference;
  private final double standardError;

  FeedbackDifference(int first, int second, double difference, double standardError) {
    this.first = first;
    this.second = second;
    this.difference = difference;
    this.standardError = standardError;
  }

  /** Returns the index of the first fit, from 0. */
  public int first() {
    return first;
  }

  /** Returns the index of the second fit. */
  public int second() {
    return second;
  }

  /** Returns the first's feedback less the second's. */
  public double difference() {
    return difference;
  }

  /**
   * Returns the Newey-West standard error, which does not need either model to be right. Where a
   * feedback is simulated it is the {@linkplain Comparison#bootstrap bootstrap's}, or else NaN.
   */
  public double standardError() {
    return standardError;
  }

  /** Returns the two-sided normal p-value of the hypothesis that the two are equal. */
  public double pValue() {
    double size = Math.abs(difference / standardError);
    return Double.isNaN(size) ? size : 2 * Tails.normal(size);
  }

  @Override
  public String toString() {
    return "["
        + (first + 1)
        + "] - ["
        + (second + 1)
        + "] = "
        + Numbers.fixed(difference, 4)
        + (Double.isNaN(standardError) ? "" : " +/- " + Numbers.fixed(standardError, 4));
  }
}
