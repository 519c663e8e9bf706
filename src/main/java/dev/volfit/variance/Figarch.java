package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Formula;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Baillie, Bollerslev and Mikkelsen's (1996) fractionally integrated GARCH, whose weights decay
 * hyperbolically:
 *
 * <pre>hₜ = omega/(1 − beta1) + [1 − (1 − phi1·L)(1 − L)^d/(1 − beta1·L)]·e²ₜ,</pre>
 *
 * <p>cut off after 1,000 lags. The weights stay non-negative with omega &gt; 0, 0 ≤ d ≤ 1, 0 ≤ phi1
 * ≤ (1 − d)/2 and 0 ≤ beta1 ≤ d + phi1. The persistence is reported as 1, and d measures the
 * memory; but at d = 0 this is GARCH, and it is phi1.
 */
public final class Figarch extends Variance {
  private static final int USUAL_LAGS = 1000;

  /** phi1, d and the first lag's weight at the kinds of maximum that real series have. */
  private static final double[][] RIVALS = {
    {0.02, 0.95, 0.02}, {0.27, 0.45, 0.04}, {0, 0.2, 0.1}, {0.45, 0.05, 0.12}
  };

  /** A weight this small is on its bound of 0 but for rounding. */
  private static final double NOTHING = 1e-12;

  private final int p;
  private final int q;
  private final int lags;

  private Figarch(int p, int q, int lags) {
    this.p = Limits.require("FIGARCH's p", p, 0, 1);
    this.q = Limits.require("FIGARCH's q", q, 0, 1);
    this.lags = Limits.require("FIGARCH's truncation", lags, 2, Limits.LAGS);
  }

  /** Returns the model with phi1 if p is 1, and with beta1 if q is 1; each is 0 or 1. */
  public static Figarch of(int p, int q) {
    return new Figarch(p, q, USUAL_LAGS);
  }

  /** Returns this model cut off after another number of lags. */
  public Figarch truncation(int lags) {
    return new Figarch(p, q, lags);
  }

  @Override
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0.05);
    Expression phi = p == 0 ? Expression.of(0) : s.parameter("phi1", 0.1);
    Expression d = s.parameter("d", 0.5);
    Expression beta = q == 0 ? Expression.of(0) : s.parameter("beta1", 0.4);
    s.require(omega.above(0), d.atLeast(0), d.atMost(1));
    if (p == 1) {
      s.require(phi.atLeast(0), phi.atMost(Expression.of(1).minus(d).over(2)));
    }
    if (q == 1) {
      s.require(beta.atLeast(0), beta.below(1), beta.atMost(d.plus(phi)));
    }

    Expression past =
        Formula.wired(
            lags,
            w ->
                w.graph()
                    .lags(
                        w.squares(),
                        lags,
                        Figarch::weights,
                        w.scalar(phi),
                        w.scalar(d),
                        w.scalar(beta)));
    s.define(s.variance(), omega.over(Expression.of(1).minus(beta)).plus(past));

    Hints hints = Hints.of(s);
    hints.formula = formula();
    hints.integrated = true;
    hints.lagWeights = this::lagWeights;
    hints.unidentified = (theta, driven) -> unidentified(theta);
    hints.estimatedLags = 1;
    hints.start = this::start;
    hints.manyMaxima = q == 1;
    hints.rivals = q == 1 ? this::rivals : null;
  }

  private Gradient[] lagWeights(Gradient[] theta) {
    Gradient phi = p == 0 ? theta[0].newInstance(0) : theta[1];
    return new Gradient[] {theta[1 + p].getValue() > NOTHING ? theta[0].newInstance(1) : phi};
  }

  private Map<String, String> unidentified(double[] theta) {
    Map<String, String> reasons = new LinkedHashMap<>();
    if (p + q == 2 && theta[2] <= NOTHING && theta[1] - theta[3] <= NOTHING) {
      List.of("phi1", "beta1").forEach(name -> reasons.put(name, "no past shock has any weight"));
    }
    return reasons;
  }

  @Override
  public String toString() {
    return Term.write("figarch", lags == USUAL_LAGS ? List.of(p, q) : List.of(p, q, lags));
  }

  /**
   * Writes the weights λ and their partials in (phi, d, beta). With π the coefficients of (1 −
   * L)^d, λᵢ = beta·λᵢ₋₁ − πᵢ + phi·πᵢ₋₁ from λ₀ = −1.
   */
  private static void weights(double[] at, double[] lambda, double[][] slope, double[][][] bend) {
    double phi = at[0];
    double d = at[1];
    double beta = at[2];
    double pi = 1;
    double piSlope = 0;
    double piBend = 0;
    for (int i = 1; i < lambda.length; i++) {
      double ratio = (i - 1 - d) / i;
      double next = pi * ratio;
      double nextSlope = piSlope * ratio - pi / i;
      double nextBend = piBend * ratio - 2 * piSlope / i;
      double previous = i == 1 ? -1 : lambda[i - 1];
      lambda[i] = beta * previous - next + phi * pi;
      slope[0][i] = beta * slope[0][i - 1] + pi;
      slope[1][i] = beta * slope[1][i - 1] - nextSlope + phi * piSlope;
      slope[2][i] = beta * slope[2][i - 1] + previous;
      bend[1][0][i] = beta * bend[1][0][i - 1] + piSlope;
      bend[1][1][i] = beta * bend[1][1][i - 1] - nextBend + phi * piBend;
      bend[2][0][i] = beta * bend[2][0][i - 1] + slope[0][i - 1];
      bend[2][1][i] = beta * bend[2][1][i - 1] + slope[1][i - 1];
      bend[2][2][i] = beta * bend[2][2][i - 1] + 2 * slope[2][i - 1];
      pi = next;
      piSlope = nextSlope;
      piBend = nextBend;
    }
  }

  private String formula() {
    return (q == 0 ? "h(t) = omega" : "h(t) = omega/(1 - beta1)")
        + (p == 0 ? " + [1 - (1 - L)^d" : " + [1 - (1 - phi1 L)(1 - L)^d")
        + (q == 0 ? "" : "/(1 - beta1 L)")
        + "] e(t)^2, to lag "
        + lags;
  }

  private double[] start(Guess guess) {
    double d = q == 0 ? guess.reaction() : Math.min(guess.reaction() + 0.4 * guess.memory(), 1);
    d = Math.min(d * guess.power() / 2, 0.99);
    double phi = p * (1 - d) * (1 + guess.asymmetry()) / 4;
    return point(phi, d, guess.reaction(), guess.variance(), guess.gap(1) / 2);
  }

  private List<double[]> rivals(double variance) {
    return Stream.of(RIVALS).map(r -> point(p * r[0], r[1], r[2], variance, 0.005)).toList();
  }

  private double[] point(double phi, double d, double firstWeight, double variance, double gap) {
    double beta = q * Math.max(d + phi - firstWeight, 0);
    double[] theta = new double[2 + p + q];
    theta[p] = phi;
    theta[1 + p + q] = beta;
    theta[1 + p] = d;
    theta[0] = variance * (1 - beta) * Math.max(Math.pow(lags, -d), gap);
    return theta;
  }
}
