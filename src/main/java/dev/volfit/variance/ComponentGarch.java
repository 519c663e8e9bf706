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
import java.util.LinkedHashMap;
import java.util.List;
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
  Equation equation() {
    return new ComponentEquation();
  }

  @Override
  public String toString() {
    return "cgarch";
  }

  private record ComponentEquation() implements Equation {
    @Override
    public List<String> parameterNames() {
      return List.of("omega", "alpha1", "beta1", "rho", "phi");
    }

    @Override
    public String formula() {
      return "h(t) = q(t) + alpha1 (e(t-1)^2 - q(t-1)) + beta1 (h(t-1) - q(t-1)),"
          + " q(t) = omega + rho q(t-1) + phi (e(t-1)^2 - h(t-1))";
    }

    @Override
    public int lags() {
      return 1;
    }

    @Override
    public Signal wire(Wiring w) {
      Scalar alpha = w.parameter(1);
      Scalar beta = w.parameter(2);
      Scalar rho = w.parameter(3);
      Scalar phi = w.parameter(4);
      Signal squares = w.squares();
      Recursion q = w.recursion(w.parameter(0));
      Recursion h = w.graph().recursion();
      q.add(rho, q, 1).add(phi, squares, 1).add(phi.negated(), h, 1);
      h.add(q).add(alpha, squares, 1).add(beta, h, 1).add(alpha.plus(beta).negated(), q, 1);
      q.startingAt(w.presampleVariance());
      return h.startingAt(w.presampleVariance());
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      return new Restrictions(parameterNames())
          .positive("omega", variance)
          .nonNegative(List.of("alpha1", "phi"))
          .add("phi <= beta1", 0, List.of("beta1", "phi"), 1, -1)
          .sumBelowOne(List.of("alpha1", "beta1"))
          .add("alpha1 + beta1 <= rho", 0, List.of("rho", "alpha1", "beta1"), 1, -1, -1)
          .add("rho - phi < 1", Restrictions.MARGIN - 1, List.of("rho", "phi"), -1, 1)
          .list();
    }

    @Override
    public double[] start(Guess guess) {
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

    @Override
    public boolean hasManyMaxima() {
      return true;
    }

    @Override
    public Gradient[] lagWeights(Gradient[] p, Moments moments) {
      // The roots are rho and alpha1 + beta1, the slower only where rho is left out.
      return new Gradient[] {p[3].getValue() == 0 && p[1].getValue() > 0 ? p[1].add(p[2]) : p[3]};
    }

    @Override
    public Map<String, String> unidentified(double[] p, boolean driven) {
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
}
