package dev.volfit.variance;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Moments;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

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
  Equation equation() {
    return new IgarchEquation(orders);
  }

  @Override
  public String toString() {
    return orders.text("igarch");
  }

  private static final class IgarchEquation extends Garch.GarchEquation {
    IgarchEquation(Orders orders) {
      super(orders);
    }

    @Override
    public Form form() {
      return Form.INTEGRATED;
    }

    @Override
    public List<Restriction> equalities() {
      List<String> names = parameterNames();
      List<String> weights = names.subList(1, names.size());
      return new Restrictions(names)
          .add(String.join(" + ", weights) + " = 1", 1, weights, 1)
          .list();
    }

    @Override
    public Gradient[] lagWeights(Gradient[] p, Moments moments) {
      return new Gradient[] {p[0].newInstance(1)};
    }
  }
}
