package dev.volfit.variance;

import dev.volfit.equation.internal.graph.Scalar;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.text.Term;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Guess;
import dev.volfit.variance.internal.Moments;
import dev.volfit.variance.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Baillie, Bollerslev and Mikkelsen's (1996) fractionally integrated GARCH, whose weights decay
 * hyperbolically:
 *
 * <pre>hₜ = omega/(1 − beta1) + [1 − (1 − phi1·L)(1 − L)^d/(1 − beta1·L)]·e²ₜ,</pre>
 *
 * <p>cut off after 1,000 lags. The weights stay non-negative with omega &gt; 0, 0 ≤ d ≤ 1, 0 ≤ phi1
 * ≤ (1 − d)/2 and 0 ≤ beta1 ≤ d + phi1. The persistence is reported as 1; d measures the memory.
 */
public final class Figarch extends Variance {
  private static final int USUAL_LAGS = 1000;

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
  Equation equation() {
    return new FigarchEquation(p, q, lags);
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

  private record FigarchEquation(int p, int q, int lags) implements Equation {
    @Override
    public List<String> parameterNames() {
      List<String> names = new ArrayList<>(List.of("omega"));
      names.addAll(Restrictions.numbered("phi", p));
      names.add("d");
      names.addAll(Restrictions.numbered("beta", q));
      return List.copyOf(names);
    }

    @Override
    public String formula() {
      return (q == 0 ? "h(t) = omega" : "h(t) = omega/(1 - beta1)")
          + (p == 0 ? " + [1 - (1 - L)^d" : " + [1 - (1 - phi1 L)(1 - L)^d")
          + (q == 0 ? "" : "/(1 - beta1 L)")
          + "] e(t)^2, to lag "
          + lags;
    }

    @Override
    public int estimatedLags() {
      return 1;
    }

    @Override
    public Form form() {
      return Form.INTEGRATED;
    }

    @Override
    public Signal wire(Wiring w) {
      Scalar phi = p == 0 ? w.constant(0) : w.parameter(1);
      Scalar d = w.parameter(1 + p);
      Scalar beta = q == 0 ? w.constant(0) : w.parameter(2 + p);
      return w.recursion(w.parameter(0).over(w.constant(1).minus(beta)))
          .add(w.graph().lags(w.squares(), lags, Figarch::weights, phi, d, beta));
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      Restrictions all = new Restrictions(parameterNames()).positive("omega", variance);
      all.between("d", 0, 1);
      if (p == 1) {
        all.nonNegative(List.of("phi1")).add("phi1 <= (1 - d)/2", -1, List.of("phi1", "d"), -2, -1);
      }
      if (q == 1) {
        all.nonNegative(List.of("beta1")).sumBelowOne(List.of("beta1"));
        List<String> terms = List.of("beta1", "d", "phi1").subList(0, 2 + p);
        all.add(p == 0 ? "beta1 <= d" : "beta1 <= d + phi1", 0, terms, -1, 1, 1);
      }
      return all.list();
    }

    @Override
    public double[] start(Guess guess) {
      double d = q == 0 ? guess.reaction() : Math.min(guess.reaction() + 0.4 * guess.memory(), 1);
      d = Math.min(d * guess.power() / 2, 0.99);
      double phi = p * (1 - d) * (1 + guess.asymmetry()) / 4;
      double beta = q * Math.max(d + phi - guess.reaction(), 0);
      double[] theta = new double[2 + p + q];
      theta[p] = phi;
      theta[1 + p + q] = beta;
      theta[1 + p] = d;
      theta[0] = guess.variance() * (1 - beta) * Math.max(Math.pow(lags, -d), guess.gap(1) / 2);
      return theta;
    }

    @Override
    public boolean hasManyMaxima() {
      return q == 1;
    }

    @Override
    public Gradient[] lagWeights(Gradient[] theta, Moments moments) {
      return new Gradient[] {theta[0].newInstance(1)};
    }
  }
}
