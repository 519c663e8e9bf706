package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Ding, Granger and Engle's (1993) asymmetric power ARCH, with σ = √h:
 *
 * <pre>σₜ^delta = omega + Σ alphaᵢ·(|eₜ₋ᵢ| − gammaᵢ·eₜ₋ᵢ)^delta + Σ betaⱼ·σₜ₋ⱼ^delta,</pre>
 *
 * <p>with omega &gt; 0, alpha ≥ 0, |gamma| &lt; 1, beta ≥ 0, Σ beta &lt; 1 and delta from 0.1 to 8.
 * The persistence is Σ alpha·E(|z| − gamma·z)^delta + Σ beta, in the scale of σ^delta.
 */
public final class Aparch extends Variance {
  private final Orders orders;

  private Aparch(Orders orders) {
    this.orders = orders;
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Aparch of(int p, int q) {
    return new Aparch(new Orders(p, q));
  }

  @Override
  public void state(VarianceScope s) {
    Expression delta = state(s, orders, () -> s.parameter("delta", 1.5));
    s.require(delta.atLeast(0.1), delta.atMost(8));

    Hints hints = Hints.of(s);
    hints.formula =
        "h(t)^(delta/2) = omega"
            + orders.formula("alpha# (|e(t-#)| - gamma# e(t-#))^delta", "beta# h(t-#)^(delta/2)");
    hints.start = guess -> start(orders, guess);
    hints.powerIndex = 1 + 2 * orders.p() + orders.q();
  }

  /**
   * States the equation for a power that comes after the other parameters, and returns that. (|e| −
   * γe)^δ is (1 ∓ γ)^δ·|e|^δ by the sign of e, so one power serves every lag.
   */
  static Expression state(VarianceScope s, Orders orders, Supplier<Expression> power) {
    Expression omega = s.parameter("omega", 0.05);
    List<Expression> alpha = orders.shocks(s, "alpha", 0.1);
    List<Expression> gamma = orders.shocks(s, "gamma", 0);
    List<Expression> beta = orders.betas(s);
    Expression delta = power.get();
    s.require(omega.above(0));
    Orders.requireNonNegative(s, alpha);
    gamma.forEach(slant -> s.require(slant.above(-1), slant.below(1)));
    Orders.requireBelowOne(s, beta);

    Expression e = s.residual();
    Expression size = e.abs().pow(delta);
    Expression sum = omega;
    for (int i = 0; i < orders.p(); i++) {
      Expression rise = Expression.of(1).minus(gamma.get(i)).pow(delta).times(e.above(0));
      Expression fall = Expression.of(1).plus(gamma.get(i)).pow(delta).times(e.below(0));
      sum = sum.plus(alpha.get(i).times(rise.plus(fall)).times(size).lag(i + 1));
    }
    Expression x = s.variance().pow(delta.times(0.5));
    s.define(x, sum.plus(x.lags(beta)));
    return delta;
  }

  @Override
  public String toString() {
    return orders.text("aparch");
  }

  static double[] start(Orders orders, Guess guess) {
    int p = orders.p();
    int q = orders.q();
    int last = 1 + 2 * p + q;
    double[] theta = new double[last + 1];
    theta[0] = Math.pow(guess.variance(), guess.power() / 2) * guess.gap(q);
    guess.share(guess.shocks(q) / guess.shockSize(), theta, 1, p);
    Arrays.fill(theta, 1 + p, 1 + 2 * p, guess.asymmetry());
    guess.share(guess.memory(), theta, 1 + 2 * p, q);
    theta[last] = guess.power();
    return theta;
  }
}
