package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import java.util.List;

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
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0.05);
    List<Expression> alpha = orders.shocks(s, "alpha", 0.05);
    List<Expression> gamma = orders.shocks(s, "gamma", 0.1);
    List<Expression> beta = orders.betas(s);
    s.require(omega.above(0));
    Orders.requireNonNegative(s, alpha);
    for (int i = 0; i < orders.p(); i++) {
      s.require(alpha.get(i).plus(gamma.get(i)).atLeast(0));
    }
    Orders.requireBelowOne(s, beta);

    Expression e = s.residual();
    Expression h = s.variance();
    Expression falls = e.below(0).times(e.squared());
    s.define(h, omega.plus(e.squared().lags(alpha)).plus(falls.lags(gamma)).plus(h.lags(beta)));

    Hints hints = Hints.of(s);
    hints.formula =
        "h(t) = omega" + orders.formula("(alpha# + gamma# [e(t-#) < 0]) e(t-#)^2", "beta# h(t-#)");
    hints.start = this::start;
  }

  @Override
  public String toString() {
    return orders.text("gjr");
  }

  private double[] start(Guess guess) {
    int p = orders.p();
    int q = orders.q();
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
}
