package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Engle and Lee's (1999) component GARCH, in which the variance returns quickly to a level q that
 * itself moves slowly:
 *
 * <pre>
 * qₜ = omega + rho·qₜ₋₁ + phi·(e²ₜ₋₁ − hₜ₋₁)
 * hₜ = qₜ + alpha1·(e²ₜ₋₁ − qₜ₋₁) + beta1·(hₜ₋₁ − qₜ₋₁)</pre>
 *
 * <p>The variance stays positive with omega &gt; 0, alpha1 ≥ 0, 0 ≤ phi ≤ beta1 and alpha1 + beta1
 * ≤ rho. The persistence is rho, which may exceed 1, or alpha1 + beta1 if nothing moves q. But rho
 * − phi and alpha1 + beta1 stay below 1: beyond that the recursion amplifies its own rounding
 * errors. Regressors enter q.
 */
public final class ComponentGarch extends Variance {
  private static final double LEAST_DRIFT = 1e-4;
  private static final double SAME_RATE = 1e-11;

  private ComponentGarch() {}

  /** Returns the model. */
  public static ComponentGarch of() {
    return new ComponentGarch();
  }

  @Override
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0.01);
    Expression alpha = s.parameter("alpha1", 0.1);
    Expression beta = s.parameter("beta1", 0.7);
    Expression rho = s.parameter("rho", 0.99);
    Expression phi = s.parameter("phi", 0.05);
    s.require(omega.above(0), alpha.atLeast(0), phi.atLeast(0), phi.atMost(beta));
    s.require(alpha.plus(beta).below(1), alpha.plus(beta).atMost(rho), rho.minus(phi).below(1));

    Expression h = s.variance();
    Expression q = s.variable("q", h);
    Expression squares = s.residual().squared();
    s.define(q, omega.plus(rho.times(q).plus(phi.times(squares.minus(h))).lag(1)));
    s.define(h, q.plus(alpha.times(squares.minus(q)).plus(beta.times(h.minus(q))).lag(1)));

    Hints hints = Hints.of(s);
    hints.formula =
        "h(t) = q(t) + alpha1 (e(t-1)^2 - q(t-1)) + beta1 (h(t-1) - q(t-1)),"
            + " q(t) = omega + rho q(t-1) + phi (e(t-1)^2 - h(t-1))";
    hints.start = this::start;
    hints.lagWeights = this::lagWeights;
    hints.unidentified = this::unidentified;
  }

  @Override
  public String toString() {
    return "cgarch";
  }

  private double[] start(Guess guess) {
    double gap = guess.gap(1) / 4;
    double[] shares = new double[2];
    guess.share(guess.reaction(), shares, 0, 2);
    double beta = guess.memory() * (0.8 + 0.2 * guess.asymmetry());
    // In one random start of three the level only drifts down from its presample value.
    if (Math.floorMod(guess.seed(), 3) == 1) {
      double drift = Math.min(gap, LEAST_DRIFT * Math.pow(10, 1 + guess.asymmetry()));
      return new double[] {
        guess.variance() * drift / 100, Math.min(guess.reaction(), 0.9), beta, 1 - drift, 0
      };
    }
    return new double[] {
      guess.variance() * gap, shares[0], beta, 1 - gap, Math.min(shares[1], beta)
    };
  }

  private Gradient[] lagWeights(Gradient[] p) {
    // The roots are rho and alpha1 + beta1, the slower only where rho is left out.
    return new Gradient[] {p[3].getValue() == 0 && p[1].getValue() > 0 ? p[1].add(p[2]) : p[3]};
  }

  private Map<String, String> unidentified(double[] p, boolean driven) {
    Map<String, String> reasons = new LinkedHashMap<>();
    if (p[1] == 0) {
      reasons.put("beta1", "alpha1 is 0");
    }
    if (p[4] == 0 && !driven) {
      reasons.put("rho", "phi is 0");
    }
    if (p[1] > 0 && p[4] > 0 && Math.abs(p[3] - p[1] - p[2]) < SAME_RATE) {
      reasons.put("phi", "both components decay at one rate");
    }
    return reasons;
  }
}
