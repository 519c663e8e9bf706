package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Formula;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import dev.volfit.equation.internal.Wiring;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Limits;
import dev.volfit.internal.kernel.PolynomialWindow;
import dev.volfit.internal.text.Term;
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
  public void state(VarianceScope s) {
    Expression sum = s.parameter("c0", 0.5);
    s.require(sum.above(0));
    for (int k : horizons) {
      Expression c = s.parameter("c" + k, 0.1 / k);
      s.require(c.atLeast(0));
      Expression seen = Formula.wired(k, w -> window(w, w.residuals(), k).squared());
      Expression unseen = Formula.wired(k, w -> window(w, w.unseenSquares(), k));
      sum = sum.plus(c.times(seen.plus(unseen)));
    }
    s.define(s.variance(), sum);

    Hints hints = Hints.of(s);
    hints.formula = "h(t) = c0 + sum c(k) (e(t-1) + ... + e(t-k))^2";
    hints.start = this::start;
    hints.lagWeights = this::lagWeights;
  }

  /** Returns the sum of lags 1 to k. */
  private static Signal window(Wiring w, Signal source, int k) {
    return w.graph().lags(source, new PolynomialWindow(1, k, 1), w.graph().constant(k));
  }

  @Override
  public String toString() {
    return Term.write("harch", horizons);
  }

  private double[] start(Guess guess) {
    double[] p = new double[1 + horizons.size()];
    p[0] = guess.variance() * guess.gap(0);
    guess.share(guess.shocks(0), p, 1, horizons.size());
    for (int j = 0; j < horizons.size(); j++) {
      p[j + 1] /= horizons.get(j);
    }
    return p;
  }

  private Gradient[] lagWeights(Gradient[] p) {
    Gradient[] weights = new Gradient[horizons.get(horizons.size() - 1)];
    Gradient sum = p[0].newInstance(0);
    for (int j = horizons.size(); j > 0; j--) {
      sum = sum.add(p[j]);
      Arrays.fill(weights, 0, horizons.get(j - 1), sum);
    }
    return weights;
  }
}
