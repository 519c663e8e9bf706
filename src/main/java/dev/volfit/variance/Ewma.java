package dev.volfit.variance;

import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Scalar;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Guess;
import dev.volfit.variance.internal.Moments;
import dev.volfit.variance.internal.Wiring;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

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
  Equation equation() {
    return new EwmaEquation();
  }

  @Override
  public String toString() {
    return "ewma";
  }

  private record EwmaEquation() implements Equation {
    @Override
    public List<String> parameterNames() {
      return List.of("decay");
    }

    @Override
    public String formula() {
      return "h(t) = decay h(t-1) + (1 - decay) e(t-1)^2";
    }

    @Override
    public int lags() {
      return 1;
    }

    @Override
    public Form form() {
      return Form.INTEGRATED;
    }

    @Override
    public Signal wire(Wiring w) {
      Scalar decay = w.parameter(0);
      Recursion h = w.recursion(w.constant(0));
      h.add(decay, h, 1).add(w.constant(1).minus(decay), w.squares(), 1);
      return h.startingAt(w.presampleVariance());
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      return new Restrictions(parameterNames())
          .add("decay > 0", Restrictions.MARGIN, parameterNames(), 1)
          .sumBelowOne(parameterNames())
          .list();
    }

    @Override
    public double[] start(Guess guess) {
      return new double[] {1 - guess.reaction() / 2};
    }

    @Override
    public Gradient[] lagWeights(Gradient[] p, Moments moments) {
      return new Gradient[] {p[0].newInstance(1)};
    }

    @Override
    public void rescale(Gradient[] p, double scale) {
      // There is no intercept, and the decay has no units.
    }
  }
}
