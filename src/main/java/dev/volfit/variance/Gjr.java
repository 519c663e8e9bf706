package dev.volfit.variance;

import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Guess;
import dev.volfit.variance.internal.Moments;
import dev.volfit.variance.internal.Wiring;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Glosten, Jagannathan and Runkle's (1993) asymmetric GARCH:
 *
 * <pre>hₜ = omega + Σ (alphaᵢ + gammaᵢ·1[eₜ₋ᵢ &lt; 0])·e²ₜ₋ᵢ + Σ betaⱼ·hₜ₋ⱼ,</pre>
 *
 * <p>with omega &gt; 0, alpha ≥ 0, alpha + gamma ≥ 0, beta ≥ 0 and Σ beta &lt; 1. The persistence
 * is Σ alpha + Σ gamma·E[z²·1(z &lt; 0)] + Σ beta under the fitted density.
 */
public final class Gjr extends Variance {
  private final Orders orders;

  private Gjr(Orders orders) {
    this.orders = orders;
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Gjr of(int p, int q) {
    return new Gjr(new Orders(p, q));
  }

  @Override
  Equation equation() {
    return new GjrEquation(orders, orders.p(), orders.q());
  }

  @Override
  public String toString() {
    return orders.text("gjr");
  }

  private record GjrEquation(Orders orders, int p, int q) implements Equation {
    @Override
    public List<String> parameterNames() {
      return orders.names("omega", List.of("alpha", "gamma"));
    }

    @Override
    public String formula() {
      return "h(t) = omega"
          + orders.formula("(alpha# + gamma# [e(t-#) < 0]) e(t-#)^2", "beta# h(t-#)");
    }

    @Override
    public int lags() {
      return orders.lags();
    }

    @Override
    public Signal wire(Wiring w) {
      Recursion h = w.recursion(w.parameter(0));
      h.addLags(w.parameters(1, p), w.squares());
      h.addLags(w.parameters(1 + p, p), w.negativeSquares());
      h.addLags(w.parameters(1 + 2 * p, q), h);
      return h.startingAt(w.presampleVariance());
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      Restrictions all = new Restrictions(parameterNames()).positive("omega", variance);
      all.nonNegative(orders.shocks("alpha"));
      for (int i = 1; i <= p; i++) {
        all.add("alpha" + i + " + gamma" + i + " >= 0", 0, List.of("alpha" + i, "gamma" + i), 1);
      }
      return all.nonNegative(orders.betas()).sumBelowOne(orders.betas()).list();
    }

    @Override
    public double[] start(Guess guess) {
      double[] theta = new double[1 + 2 * p + q];
      theta[0] = guess.variance() * guess.gap(q);
      guess.share(guess.shocks(q), theta, 1, p);
      for (int i = 1; i <= p; i++) {
        theta[p + i] = 2 * guess.asymmetry() * theta[i];
        theta[i] *= 1 - guess.asymmetry();
      }
      guess.share(guess.memory(), theta, 1 + 2 * p, q);
      return theta;
    }

    @Override
    public boolean hasManyMaxima() {
      return orders.hasManyMaxima();
    }

    @Override
    public Gradient[] lagWeights(Gradient[] theta, Moments moments) {
      Gradient negativeShare = moments.half(theta[0].newInstance(2), true);
      return orders.lagWeights(
          theta, 1 + 2 * p, i -> theta[i].add(theta[p + i].multiply(negativeShare)));
    }

    @Override
    public Map<String, String> unidentified(double[] theta, boolean driven) {
      return orders.unidentifiedWithoutShocks(theta, driven, 2 * p);
    }
  }
}
