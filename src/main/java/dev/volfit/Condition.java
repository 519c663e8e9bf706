package dev.volfit;

import dev.volfit.estimation.inference.MomentConditions.Verdict;
import dev.volfit.internal.text.Numbers;

/** Whether the fitted model, at its estimates and under its own density, has some property. */
public final class Condition {
  private final Verdict verdict;
  private final int limit;

  Condition(Verdict verdict, int limit) {
    this.verdict = verdict;
    this.limit = limit;
  }

  /** Returns whether the model has the property. */
  public boolean holds() {
    return verdict.holds();
  }

  /** Returns the number that decides it, or NaN if the form of the model or its density does. */
  public double value() {
    return verdict.value();
  }

  /** Returns what the value must be below. */
  public double limit() {
    return limit;
  }

  /** Returns the Monte Carlo error of the value, which is 0 unless it was simulated. */
  public double monteCarloError() {
    return verdict.error();
  }

  @Override
  public String toString() {
    String text = (holds() ? "yes: " : "no: ") + verdict.what();
    if (Double.isNaN(value())) {
      return text;
    }
    return text
        + " "
        + Numbers.fixed(value(), 4)
        + (monteCarloError() > 0
            ? " +/- " + Numbers.fixed(monteCarloError(), 4) + " by simulation"
            : "")
        + ", which must be below "
        + limit;
  }
}
