package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Hints;
import java.util.Arrays;

/**
 * Zakoian's (1994) threshold ARCH, which is {@link Aparch} with delta = 1. With σ = √h,
 *
 * <pre>σₜ = omega + Σ alphaᵢ·(|eₜ₋ᵢ| − gammaᵢ·eₜ₋ᵢ) + Σ betaⱼ·σₜ₋ⱼ,</pre>
 *
 * <p>with omega &gt; 0, alpha ≥ 0, |gamma| &lt; 1, beta ≥ 0 and Σ beta &lt; 1. The persistence is Σ
 * alpha·E|z| + Σ beta, in the scale of σ.
 */
public final class Tarch extends Variance {
  private final Orders orders;

  private Tarch(Orders orders) {
    this.orders = orders;
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Tarch of(int p, int q) {
    return new Tarch(new Orders(p, q));
  }

  @Override
  public void state(VarianceScope s) {
    Aparch.state(s, orders, () -> Expression.of(1));
    Hints hints = Hints.of(s);
    hints.start =
        guess -> Arrays.copyOf(Aparch.start(orders, guess), 1 + 2 * orders.p() + orders.q());
    hints.formula =
        "sqrt(h(t)) = omega"
            + orders.formula("alpha# (|e(t-#)| - gamma# e(t-#))", "beta# sqrt(h(t-#))");
  }

  @Override
  public String toString() {
    return orders.text("tarch");
  }
}
