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
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.Gradient;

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
  Equation equation() {
    return new AparchEquation(orders, orders.p(), orders.q(), 1 + 2 * orders.p() + orders.q());
  }

  @Override
  public String toString() {
    return orders.text("aparch");
  }

  /** The index of delta is {@code last}. */
  private record AparchEquation(Orders orders, int p, int q, int last) implements Equation {
    @Override
    public List<String> parameterNames() {
      return orders.names("omega", List.of("alpha", "gamma"), "delta");
    }

    @Override
    public String formula() {
      return "h(t)^(delta/2) = omega"
          + orders.formula("alpha# (|e(t-#)| - gamma# e(t-#))^delta", "beta# h(t-#)^(delta/2)");
    }

    @Override
    public int lags() {
      return orders.lags();
    }

    @Override
    public Form form() {
      return Form.POWER;
    }

    /** (|e| − γe)^δ is (1 ∓ γ)^δ·|e|^δ by the sign of e, so one power serves every lag. */
    @Override
    public Signal wire(Wiring w) {
      Scalar delta = w.parameter(last);
      Map<Signal, Signal> powers = new HashMap<>();
      UnaryOperator<Signal> power = e -> powers.computeIfAbsent(e, key -> e.absolutePow(delta));
      Signal rises = w.shock(e -> power.apply(e).where(e, 1));
      Signal falls = w.shock(e -> power.apply(e).where(e, -1));
      Recursion x = w.recursion(w.parameter(0));
      for (int i = 1; i <= p; i++) {
        Scalar alpha = w.parameter(i);
        Scalar gamma = w.parameter(p + i);
        x.add(alpha.times(w.constant(1).minus(gamma).pow(delta)), rises, i);
        x.add(alpha.times(w.constant(1).plus(gamma).pow(delta)), falls, i);
      }
      x.addLags(w.parameters(1 + 2 * p, q), x);
      x.startingAt(w.presampleVariance().pow(delta.times(0.5)));
      return x.pow(w.constant(2).over(delta));
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      Restrictions all = new Restrictions(parameterNames());
      all.positive("omega", Math.min(1, Math.pow(variance, 4)));
      all.nonNegative(orders.shocks("alpha"));
      orders.shocks("gamma").forEach(all::insideUnitInterval);
      all.nonNegative(orders.betas()).sumBelowOne(orders.betas());
      return all.between("delta", 0.1, 8).list();
    }

    @Override
    public double[] start(Guess guess) {
      double[] theta = new double[last + 1];
      theta[0] = Math.pow(guess.variance(), guess.power() / 2) * guess.gap(q);
      guess.share(guess.shocks(q) / guess.shockSize(), theta, 1, p);
      Arrays.fill(theta, 1 + p, 1 + 2 * p, guess.asymmetry());
      guess.share(guess.memory(), theta, 1 + 2 * p, q);
      theta[last] = guess.power();
      return theta;
    }

    @Override
    public boolean hasManyMaxima() {
      return orders.hasManyMaxima();
    }

    @Override
    public Gradient[] lagWeights(Gradient[] theta, Moments moments) {
      Gradient delta = theta[last];
      Gradient rises = moments.half(delta, false);
      Gradient falls = moments.half(delta, true);
      return orders.lagWeights(
          theta,
          1 + 2 * p,
          i -> {
            Gradient up = theta[p + i].negate().add(1).pow(delta).multiply(rises);
            Gradient down = theta[p + i].add(1).pow(delta).multiply(falls);
            return Orders.weighted(theta[i], up.add(down));
          });
    }

    @Override
    public Gradient longRunVariance(
        Gradient[] theta, Gradient shift, Gradient gap, Moments moments) {
      return theta[0].add(shift).divide(gap).pow(theta[last].reciprocal().multiply(2));
    }

    @Override
    public Gradient unit(Gradient[] theta, double scale) {
      return Gradient.pow(scale, theta[last]);
    }

    @Override
    public Set<String> powerScaled() {
      return Set.of("omega");
    }

    @Override
    public Map<String, String> unidentified(double[] theta, boolean driven) {
      Map<String, String> reasons = orders.unidentifiedWithoutShocks(theta, driven, p, "delta");
      for (int i = 1; i <= p; i++) {
        if (theta[i] == 0) {
          reasons.put("gamma" + i, "alpha" + i + " is 0");
        }
      }
      return reasons;
    }

    @Override
    public int powerIndex() {
      return last;
    }

    @Override
    public double powerAtZero(double[] theta) {
      return theta[last];
    }
  }
}
