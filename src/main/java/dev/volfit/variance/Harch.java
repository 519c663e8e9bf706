package dev.volfit.variance;

import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.kernel.PolynomialWindow;
import dev.volfit.internal.text.Term;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Guess;
import dev.volfit.variance.internal.Moments;
import dev.volfit.variance.internal.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The heterogeneous ARCH of Müller, Dacorogna, Davé, Olsen, Pictet and von Weizsäcker (1997), which
 * answers to the squared return over each of several horizons k:
 *
 * <pre>hₜ = c0 + Σ cₖ·(eₜ₋₁ + … + eₜ₋ₖ)²,</pre>
 *
 * <p>with c0 &gt; 0 and cₖ ≥ 0. The persistence is Σ k·cₖ. A residual from before the sample adds
 * its expected square to the square of the sum.
 */
public final class Harch extends Variance {
  private final List<Integer> horizons;

  private Harch(List<Integer> horizons) {
    this.horizons = horizons;
  }

  /** Returns the model for these horizons, such as 1, 5 and 22 for a day, a week and a month. */
  public static Harch horizons(int... horizons) {
    Limits.require("the number of HARCH horizons", horizons.length, 1, Limits.PARAMETERS);
    for (int horizon : horizons) {
      Limits.require("a HARCH horizon", horizon, 1, Limits.LAGS);
    }
    List<Integer> sorted = Arrays.stream(horizons).sorted().distinct().boxed().toList();
    if (sorted.size() < horizons.length) {
      throw new IllegalArgumentException(
          "HARCH horizons must differ, got " + Arrays.toString(horizons));
    }
    return new Harch(sorted);
  }

  @Override
  Equation equation() {
    return new HarchEquation(horizons);
  }

  @Override
  public String toString() {
    return Term.write("harch", horizons);
  }

  private record HarchEquation(List<Integer> horizons) implements Equation {
    @Override
    public List<String> parameterNames() {
      List<String> names = new ArrayList<>(List.of("c0"));
      horizons.forEach(k -> names.add("c" + k));
      return List.copyOf(names);
    }

    @Override
    public String formula() {
      return "h(t) = c0 + sum c(k) (e(t-1) + ... + e(t-k))^2";
    }

    @Override
    public int lags() {
      return horizons.get(horizons.size() - 1);
    }

    @Override
    public Signal wire(Wiring w) {
      Recursion h = w.recursion(w.parameter(0));
      Signal unseen = w.unseenSquares();
      for (int j = 0; j < horizons.size(); j++) {
        int k = horizons.get(j);
        PolynomialWindow average = new PolynomialWindow(1, k, 1);
        h.add(
            w.parameter(j + 1), w.graph().lags(w.residuals(), average, w.constant(k)).squared(), 0);
        h.add(w.parameter(j + 1), w.graph().lags(unseen, average, w.constant(k)), 0);
      }
      return h;
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      List<String> names = parameterNames();
      return new Restrictions(names)
          .positive("c0", variance)
          .nonNegative(names.subList(1, names.size()))
          .list();
    }

    @Override
    public double[] start(Guess guess) {
      double[] p = new double[1 + horizons.size()];
      p[0] = guess.variance() * guess.gap(0);
      guess.share(guess.shocks(0), p, 1, horizons.size());
      for (int j = 0; j < horizons.size(); j++) {
        p[j + 1] /= horizons.get(j);
      }
      return p;
    }

    @Override
    public Gradient[] lagWeights(Gradient[] p, Moments moments) {
      Gradient[] weights = new Gradient[lags()];
      Gradient sum = p[0].newInstance(0);
      for (int j = horizons.size(); j > 0; j--) {
        sum = sum.add(p[j]);
        Arrays.fill(weights, 0, horizons.get(j - 1), sum);
      }
      return weights;
    }
  }
}
