package dev.volfit.variance;

import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.text.Term;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Guess;
import dev.volfit.variance.internal.Moments;
import dev.volfit.variance.internal.Wiring;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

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
  Equation equation() {
    return new GarchEquation(orders);
  }

  @Override
  public String toString() {
    return orders.q() == 0 ? Term.write("arch", List.of(orders.p())) : orders.text("garch");
  }

  /** Open to {@link Igarch}, which adds one constraint. */
  static class GarchEquation implements Equation {
    final Orders orders;

    GarchEquation(Orders orders) {
      this.orders = orders;
    }

    @Override
    public List<String> parameterNames() {
      return orders.names("omega", List.of("alpha"));
    }

    @Override
    public String formula() {
      return "h(t) = omega" + orders.formula("alpha# e(t-#)^2", "beta# h(t-#)");
    }

    @Override
    public int lags() {
      return orders.lags();
    }

    @Override
    public Signal wire(Wiring w) {
      Recursion h = w.recursion(w.parameter(0));
      h.addLags(w.parameters(1, orders.p()), w.squares());
      h.addLags(w.parameters(1 + orders.p(), orders.q()), h);
      return h.startingAt(w.presampleVariance());
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      return new Restrictions(parameterNames())
          .positive("omega", variance)
          .nonNegative(orders.shocks("alpha"))
          .nonNegative(orders.betas())
          .sumBelowOne(orders.betas())
          .list();
    }

    @Override
    public double[] start(Guess guess) {
      double[] p = new double[1 + orders.p() + orders.q()];
      p[0] = guess.variance() * guess.gap(orders.q());
      guess.share(guess.shocks(orders.q()), p, 1, orders.p());
      guess.share(guess.memory(), p, 1 + orders.p(), orders.q());
      return p;
    }

    @Override
    public boolean hasManyMaxima() {
      return orders.hasManyMaxima();
    }

    @Override
    public Gradient[] lagWeights(Gradient[] p, Moments moments) {
      return orders.lagWeights(p, 1 + orders.p(), i -> p[i]);
    }

    @Override
    public Map<String, String> unidentified(double[] p, boolean driven) {
      return orders.unidentifiedWithoutShocks(p, driven, orders.p());
    }
  }
}
