package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import dev.volfit.internal.text.Term;
import java.util.List;

/**
 * Bollerslev's (1986) GARCH(p,q), and with q = 0 Engle's (1982) ARCH(p):
 *
 * <pre>hₜ = omega + Σ alphaᵢ·e²ₜ₋ᵢ + Σ betaⱼ·hₜ₋ⱼ,</pre>
 *
 * <p>with omega &gt; 0, alpha ≥ 0, beta ≥ 0 and Σ beta &lt; 1. The persistence is Σ alpha + Σ beta.
 */
public final class Garch extends Variance {
  private final Orders orders;

  private Garch(Orders orders) {
    this.orders = orders;
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Garch of(int p, int q) {
    return new Garch(new Orders(p, q));
  }

  /** Returns ARCH(p), with a free weight for each lag. */
  public static Garch arch(int p) {
    return of(p, 0);
  }

  @Override
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0.05);
    List<Expression> alpha = orders.shocks(s, "alpha", 0.1);
    List<Expression> beta = orders.betas(s);
    s.require(omega.above(0));
    Orders.requireNonNegative(s, alpha);
    Orders.requireBelowOne(s, beta);

    Expression h = s.variance();
    s.define(h, omega.plus(s.residual().squared().lags(alpha)).plus(h.lags(beta)));

    Hints hints = Hints.of(s);
    hints.formula = "h(t) = omega" + orders.formula("alpha# e(t-#)^2", "beta# h(t-#)");
    hints.start = this::start;
  }

  @Override
  public String toString() {
    return orders.q() == 0 ? Term.write("arch", List.of(orders.p())) : orders.text("garch");
  }

  private double[] start(Guess guess) {
    double[] p = new double[1 + orders.p() + orders.q()];
    p[0] = guess.variance() * guess.gap(orders.q());
    guess.share(guess.shocks(orders.q()), p, 1, orders.p());
    guess.share(guess.memory(), p, 1 + orders.p(), orders.q());
    return p;
  }
}
