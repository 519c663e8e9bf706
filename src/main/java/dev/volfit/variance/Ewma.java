package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Hints;

/**
 * The exponentially weighted moving average of RiskMetrics (1996):
 *
 * <pre>hₜ = decay·hₜ₋₁ + (1 − decay)·e²ₜ₋₁,</pre>
 *
 * <p>with decay between 0 and 1. It is estimated; RiskMetrics fixes it at 0.94 for daily returns,
 * which is {@code fix("decay", 0.94)} on the model and {@code ewma(0.94)} in model text.
 */
public final class Ewma extends Variance {
  private Ewma() {}

  /** Returns the model. */
  public static Ewma of() {
    return new Ewma();
  }

  @Override
  public void state(VarianceScope s) {
    Expression decay = s.parameter("decay", 0.94);
    s.require(decay.above(0), decay.below(1));

    Expression h = s.variance();
    Expression squares = s.residual().squared();
    s.define(h, decay.times(h.lag(1)).plus(Expression.of(1).minus(decay).times(squares.lag(1))));

    Hints hints = Hints.of(s);
    hints.integrated = true;
    hints.start = guess -> new double[] {1 - guess.reaction() / 2};
  }

  @Override
  public String toString() {
    return "ewma";
  }
}
