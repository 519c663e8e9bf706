package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import java.util.List;

/**
 * Engle and Ng's (1993) nonlinear asymmetric GARCH, which rugarch calls NAGARCH:
 *
 * <pre>hₜ = omega + Σ alphaᵢ·(eₜ₋ᵢ − gammaᵢ·√hₜ₋ᵢ)² + Σ betaⱼ·hₜ₋ⱼ,</pre>
 *
 * <p>with omega &gt; 0, alpha ≥ 0, beta ≥ 0 and Σ beta &lt; 1. A positive gamma is leverage. The
 * persistence is Σ alpha·(1 + gamma²) + Σ beta under every density.
 *
 * <p>Where the size of shocks tells nothing, the likelihood creeps up as alpha vanishes and gamma
 * runs off. So |gamma| is at most 10, a shift of ten standard deviations.
 */
public final class Ngarch extends Variance {
  private static final double WIDEST_SHIFT = 10;

  private final Orders orders;

  private Ngarch(Orders orders) {
    this.orders = orders;
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Ngarch of(int p, int q) {
    return new Ngarch(new Orders(p, q));
  }

  @Override
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0.05);
    List<Expression> alpha = orders.shocks(s, "alpha", 0.1);
    List<Expression> gamma = orders.shocks(s, "gamma", 0);
    List<Expression> beta = orders.betas(s);
    s.require(omega.above(0));
    Orders.requireNonNegative(s, alpha);
    gamma.forEach(shift -> s.require(shift.atLeast(-WIDEST_SHIFT), shift.atMost(WIDEST_SHIFT)));
    Orders.requireBelowOne(s, beta);

    Expression h = s.variance();
    Expression sum = omega;
    for (int i = 0; i < orders.p(); i++) {
      Expression news = s.residual().minus(gamma.get(i).times(h.sqrt())).squared();
      sum = sum.plus(alpha.get(i).times(news.lag(i + 1)));
    }
    s.define(h, sum.plus(h.lags(beta)));
  }

  @Override
  public String toString() {
    return orders.text("ngarch");
  }
}
