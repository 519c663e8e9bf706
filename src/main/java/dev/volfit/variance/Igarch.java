package dev.volfit.variance;

import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Hints;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Restrictions;
import java.util.ArrayList;
import java.util.List;

/**
 * Engle and Bollerslev's (1986) integrated GARCH: {@link Garch} under the constraint
 *
 * <pre>Σ alphaᵢ + Σ betaⱼ = 1,</pre>
 *
 * <p>so that a shock to the variance forecast never dies out.
 */
public final class Igarch extends Variance {
  private final Orders orders;

  private Igarch(Orders orders) {
    this.orders = orders;
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Igarch of(int p, int q) {
    Limits.require("p, the number of ARCH lags,", p, 1, Limits.PARAMETERS);
    return new Igarch(new Orders(p, q));
  }

  @Override
  public void state(VarianceScope s) {
    Garch.of(orders.p(), orders.q()).state(s);

    List<String> names = new ArrayList<>(List.of("omega"));
    names.addAll(Restrictions.numbered("alpha", orders.p()));
    names.addAll(Restrictions.numbered("beta", orders.q()));
    List<String> weights = names.subList(1, names.size());
    Hints hints = Hints.of(s);
    hints.integrated = true;
    hints.equalities =
        new Restrictions(names).add(String.join(" + ", weights) + " = 1", 1, weights, 1).list();
  }

  @Override
  public String toString() {
    return orders.text("igarch");
  }
}
