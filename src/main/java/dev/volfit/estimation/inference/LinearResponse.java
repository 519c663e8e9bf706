package dev.volfit.estimation.inference;

import dev.volfit.density.Density;
import dev.volfit.internal.Matrices;
import dev.volfit.likelihood.Presample;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.mean.Mean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The response of a variance that is linear in past squares, h = c + Σ ψₛ·e²ₜ₋ₛ, in closed form and
 * with gradients in the working parameters. The weights ψ are read off the model's own recursion.
 * It belongs to one thread.
 */
public final class LinearResponse {
  /** Beside the square of this shock the intercept and the presample are lost in rounding. */
  private static final double SHOCK = 0x1p100;

  private static final int FEWEST_LAGS = 64;
  private static final int CHECKED_STEPS = 12;

  /** By then the weights and the response decay at one rate, which is extrapolated. */
  private static final int MOST_LAGS = 1 << 14;

  private static final double NO_WEIGHT = 1e-15;
  private static final double SETTLED = 1e-10;

  /** The rounding in a sum of weights that decay as slowly as a strict bound lets them. */
  private static final double SAME_AS_ONE = 1e-6;

  private final Layout whole;
  private final Layout layout;

  /** The circuits that answer one shock, by their length with the shock's sign. */
  private final Map<Integer, Circuit> circuits = new HashMap<>();

  /** A series in the lag operator from power 0 on, with a column of partials for each parameter. */
  private record Lags(double[] values, double[][] slopes) {
    /** Returns the sum from one power up to another. */
    Gradient sum(int from, int to) {
      double[] gradient = new double[slopes.length];
      Arrays.setAll(gradient, j -> Arrays.stream(slopes[j], from, to).sum());
      return new Gradient(Arrays.stream(values, from, to).sum(), gradient);
    }

    /** Returns the gradient of the coefficient at one power in this series times a fixed one. */
    double[] slopeOfProduct(double[] other, int power) {
      double[] gradient = new double[slopes.length];
      for (int j = 0; j < slopes.length; j++) {
        for (int s = 1; s <= power; s++) {
          gradient[j] += slopes[j][s] * other[power - s];
        }
      }
      return gradient;
    }
  }

  public LinearResponse(Layout whole) {
    this.whole = whole;
    layout =
        new Layout(
            whole
                .specification
                .withoutVarianceRegressors()
                .with(Mean.zero())
                .with(Density.normal())
                .with(Presample.fixed(1)));
  }

  /**
   * Returns whether this is a model's response. Closed-form forecasts are not quite enough, since a
   * term such as |e|·√h has them too, so they must also give the same first steps.
   */
  public static boolean describes(Layout whole, double[] working) {
    if (!whole.equation.form().isLinear()) {
      return false;
    }
    Layout plain = new LinearResponse(whole).layout;
    double[] point = whole.variancePart(whole.withPositiveIntercept(working));
    double[] unexplained = new LinearResponse(plain).values(point, CHECKED_STEPS);
    // At so high a variance, the intercept cannot drown the shock.
    Stepper stepper = Stepper.resting(plain, point, SHOCK);
    stepper.mark(CHECKED_STEPS + 1);
    double largest = 1;
    for (int z : new int[] {-2, -1, 1, 2}) {
      stepper.rewind();
      stepper.prepare();
      double weight = (z * z == 1 ? -0.5 : 0.5) / (3 * stepper.variance());
      stepper.draw(z);
      for (int k = 0; k < CHECKED_STEPS; k++) {
        stepper.prepare();
        unexplained[k] -= weight * stepper.variance();
        largest = Math.max(largest, weight * stepper.variance());
        stepper.expect();
      }
    }
    double tolerance = SETTLED * largest;
    return Arrays.stream(unexplained).allMatch(error -> Math.abs(error) <= tolerance);
  }

  /** Returns S = Σ ψₛ, which is infinite if the weights do not decay. */
  public Gradient feedback(double[] working) {
    for (int lags = fewestLags(); ; lags *= 2) {
      Lags weights = weights(working, lags);
      Gradient sum = withTail(weights, lags);
      double change = sum.getValue() - withTail(weights, lags / 2).getValue();
      double rate = rate(weights, lags);
      // A slow decay magnifies rounding in the tail, but once its rate is steady no lag adds news.
      boolean steady = Math.abs(rate - rate(weights, lags / 2)) < SETTLED * rate;
      if (steady && rate >= 1) {
        return sum.newInstance(Double.POSITIVE_INFINITY);
      }
      if (steady || !(Math.abs(change) > SETTLED) || lags >= MOST_LAGS) {
        // The weights of an integrated model sum to 1 but for rounding, whatever its parameters.
        Gradient persistence = whole.persistence(Layout.variables(working));
        boolean integrated = persistence.equals(sum.newInstance(1));
        return integrated && Math.abs(sum.getValue() - 1) < SAME_AS_ONE ? persistence : sum;
      }
    }
  }

  /** Returns the factor by which the last pair of so many weights differs from the pair before. */
  private static double rate(Lags weights, int lags) {
    double[] psi = weights.values;
    return (psi[lags] + psi[lags - 1]) / (psi[lags - 2] + psi[lags - 3]);
  }

  private int fewestLags() {
    return Math.max(FEWEST_LAGS, 2 * layout.equation.lags() + 8);
  }

  /** Sums so many weights and a geometric tail, which goes by pairs since every other may be 0. */
  private static Gradient withTail(Lags weights, int lags) {
    Gradient sum = weights.sum(1, lags + 1);
    Gradient last = weights.sum(lags - 1, lags + 1);
    Gradient drop = weights.sum(lags - 3, lags - 1).subtract(last);
    boolean decays = last.getValue() > NO_WEIGHT && drop.getValue() > 0;
    return decays ? sum.add(last.multiply(last).divide(drop)) : sum;
  }

  /** Returns r(1) to r(steps), where r(k) = Σ ψₛ·r(k − s) from r(0) = 1. */
  public double[] values(double[] working, int steps) {
    return Arrays.copyOfRange(
        filtered(new double[] {1}, weights(working, steps).values), 1, steps + 1);
  }

  /** Returns the same with gradients: as series r = 1/(1 − ψ), so dr = r²·dψ. */
  public Gradient[] response(double[] working, int steps) {
    Lags weights = weights(working, steps);
    double[] r = filtered(new double[] {1}, weights.values);
    double[] squared = filtered(r, weights.values);
    Gradient[] response = new Gradient[steps];
    Arrays.setAll(response, k -> new Gradient(r[k + 1], weights.slopeOfProduct(squared, k + 1)));
    return response;
  }

  /**
   * Returns where U(k), the share of R = S/(1 − S) that is still to come, crosses ½, with log U
   * interpolated linearly; NaN unless S is between 0 and 1.
   */
  public Gradient medianLag(double[] working) {
    Gradient feedback = feedback(working);
    if (!(feedback.getValue() > NO_WEIGHT && feedback.getValue() < 1)) {
      return feedback.newInstance(Double.NaN);
    }
    Gradient total = feedback.divide(feedback.negate().add(1));
    for (int lags = fewestLags(); ; lags *= 2) {
      Lags weights = weights(working, lags);
      double[] ones = new double[lags + 1];
      Arrays.fill(ones, 1);
      double[] cumulated = filtered(ones, weights.values);
      int after = 1;
      while (after <= lags && cumulated[after] - 1 < total.getValue() / 2) {
        after++;
      }
      if (after <= lags || lags >= MOST_LAGS / 4) {
        int before = after <= lags ? after - 1 : lags / 2;
        double[] twice = filtered(cumulated, weights.values);
        Gradient[] logs = new Gradient[2];
        int[] steps = {before, Math.min(after, lags)};
        for (int i = 0; i < 2; i++) {
          Gradient come =
              new Gradient(cumulated[steps[i]] - 1, weights.slopeOfProduct(twice, steps[i]));
          logs[i] = come.divide(total).negate().log1p();
        }
        Gradient way = logs[0].add(Math.log(2)).divide(logs[0].subtract(logs[1]));
        return way.multiply(steps[1] - before).add(before);
      }
    }
  }

  /**
   * Returns Σ Var ξₖ, where ξₖ is what the surprise in z² adds to h after k steps, for each unit of
   * h. Without asymmetry that is (E z⁴ − 1)·Σ r(k)². It is infinite unless S is below 1.
   *
   * @param fallMoment E[z⁴; z &lt; 0]
   * @param moment E z⁴
   */
  double echoes(double[] working, double fallMoment, double moment) {
    if (!(feedback(working).getValue() < 1)) {
      return Double.POSITIVE_INFINITY;
    }
    int lags = 8 * fewestLags();
    double[] weights = weights(working, lags).values;
    double[] r = filtered(weights, weights);
    double[] rise = filtered(answer(working, 1, lags).values, weights);
    double[] fall = filtered(answer(working, -1, lags).values, weights);
    double sum = 0;
    double last = 0;
    for (int k = 1; k <= lags; k++) {
      last =
          (moment - fallMoment) * rise[k] * rise[k] + fallMoment * fall[k] * fall[k] - r[k] * r[k];
      sum += last;
    }
    double decay = r[lags] / r[lags - 2];
    return decay < 1 ? sum + last * decay / (1 - decay) : sum;
  }

  /** Returns a series over 1 − ψ, as far as the weights go. */
  private static double[] filtered(double[] series, double[] weights) {
    int lags = weights.length - 1;
    while (lags > 0 && Math.abs(weights[lags]) < NO_WEIGHT * NO_WEIGHT) {
      lags--;
    }
    double[] result = Arrays.copyOf(series, weights.length);
    for (int k = 1; k < result.length; k++) {
      double sum = result[k];
      for (int s = Math.min(k, lags); s >= 1; s--) {
        sum += weights[s] * result[k - s];
      }
      result[k] = sum;
    }
    return result;
  }

  /** Returns ψ: the weights of a rise and of a fall, mixed by E[z²; z &lt; 0]. */
  private Lags weights(double[] working, int lags) {
    Lags rise = answer(working, 1, lags);
    Lags fall = answer(working, -1, lags);
    if (Arrays.equals(rise.values, fall.values) && Arrays.deepEquals(rise.slopes, fall.slopes)) {
      return rise;
    }
    Gradient share = whole.negativeShare(Layout.variables(working));
    Matrices.addScaled(-1, rise.values, fall.values);
    Matrices.addScaled(share.getValue(), fall.values, rise.values);
    for (int j = 0; j < whole.size; j++) {
      Matrices.addScaled(-1, rise.slopes[j], fall.slopes[j]);
      Matrices.addScaled(share.getValue(), fall.slopes[j], rise.slopes[j]);
      Matrices.addScaled(share.getPartialDerivative(j), fall.values, rise.slopes[j]);
    }
    return rise;
  }

  /** Returns the weights of the square of a shock with one sign. */
  private Lags answer(double[] working, int sign, int lags) {
    double[] point = whole.variancePart(whole.withPositiveIntercept(working));
    Circuit circuit =
        circuits.computeIfAbsent(
            sign * lags,
            key -> {
              double[] y = new double[lags + 1];
              y[0] = sign * SHOCK;
              Sample sample = new Sample(y, 0, new double[0][], 0);
              return new Circuit(layout, sample, point, layout.mask(0, layout.size));
            });
    circuit.graph.evaluate(point);
    circuit.graph.differentiate();
    double[][] slopes = new double[whole.size][lags + 1];
    for (int j : circuit.variances.parameters()) {
      slopes[whole.varianceOffset + j] = perUnit(circuit, circuit.variances.tangent(j));
    }
    return new Lags(perUnit(circuit, circuit.variances.values()), slopes);
  }

  private static double[] perUnit(Circuit circuit, double[] column) {
    double[] weights = circuit.inSample(column);
    for (int s = 0; s < weights.length; s++) {
      double weight = weights[s] / (SHOCK * SHOCK);
      weights[s] = s == 0 || Math.abs(weight) < NO_WEIGHT * NO_WEIGHT ? 0 : weight;
    }
    return weights;
  }
}
