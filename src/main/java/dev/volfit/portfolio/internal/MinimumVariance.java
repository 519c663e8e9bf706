package dev.volfit.portfolio.internal;

import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises w′Hw subject to Σw = 1 and bounds, by the primal active-set method (Nocedal and Wright
 * 2006, section 16.5). It starts from the unbounded weights, moved to the nearest feasible point.
 */
public final class MinimumVariance {
  private static final double ROUNDING = 1e-12;

  private final double[][] covariance;
  private final double[] lower;
  private final double[] upper;
  private final double[] weights;
  private final boolean[] held;

  private MinimumVariance(double[][] covariance, double[] lower, double[] upper) {
    this.covariance = covariance;
    this.lower = lower;
    this.upper = upper;
    weights = nearestFeasible(unbounded(covariance));
    held = new boolean[weights.length];
    for (int i = 0; i < held.length; i++) {
      held[i] = weights[i] == lower[i] || weights[i] == upper[i];
    }
    // The sum determines one weight, which therefore counts as free even on its bound.
    held[0] = false;
  }

  /** Returns H⁻¹1/(1′H⁻¹1). */
  public static double[] unbounded(double[][] covariance) {
    double[] weights = Factor.of(covariance).solve(ones(covariance.length));
    double sum = sum(weights);
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** Returns the weights within bounds, which may be infinite. */
  public static double[] within(double[][] covariance, double[] lower, double[] upper) {
    if (!(sum(lower) <= 1 + ROUNDING && sum(upper) >= 1 - ROUNDING)) {
      throw new IllegalArgumentException(
          "no weights within these bounds add up to 1: the lower add up to %s and the upper to %s"
              .formatted(Numbers.significant(sum(lower), 6), Numbers.significant(sum(upper), 6)));
    }
    return new MinimumVariance(covariance, lower, upper).solve();
  }

  /** Shifts all the weights alike until, cut off at their bounds, they add up to 1. */
  private double[] nearestFeasible(double[] free) {
    double reach = 1;
    for (int i = 0; i < free.length; i++) {
      reach += Math.abs(free[i]) + finiteSize(lower[i]) + finiteSize(upper[i]);
    }
    double shift = 0;
    for (double step = reach; step > ROUNDING / free.length; step /= 2) {
      shift += sum(shifted(free, shift)) < 1 ? step : -step;
    }
    return shifted(free, shift);
  }

  private double[] shifted(double[] free, double shift) {
    return IntStream.range(0, free.length).mapToDouble(i -> clipped(i, free[i] + shift)).toArray();
  }

  private double clipped(int i, double weight) {
    return Math.max(lower[i], Math.min(upper[i], weight));
  }

  private double[] solve() {
    for (int steps = 0; steps < 100 * weights.length; steps++) {
      Limits.stopIfInterrupted();
      int[] free = IntStream.range(0, held.length).filter(i -> !held[i]).toArray();
      if (moveWithin(free) && !release(free[0])) {
        return weights;
      }
    }
    throw new IllegalStateException("the search for the weights of least variance went in circles");
  }

  /** Moves the free weights towards their optimum, and returns whether no bound was in the way. */
  private boolean moveWithin(int[] free) {
    double[] slopes = Symmetric.times(covariance, weights);
    Factor factor = Factor.of(Symmetric.block(covariance, free));
    double[] down = factor.solve(Arrays.stream(free).mapToDouble(i -> slopes[i]).toArray());
    double[] level = factor.solve(ones(free.length));
    double multiplier = (sum(down) + 1 - sum(weights)) / sum(level);
    double[] step = new double[free.length];
    Arrays.setAll(step, f -> multiplier * level[f] - down[f]);
    double reach = 1;
    int blocked = -1;
    for (int f = 0; f < free.length; f++) {
      double room = ((step[f] < 0 ? lower : upper)[free[f]] - weights[free[f]]) / step[f];
      if (free.length > 1 && Math.abs(step[f]) > ROUNDING && room < reach) {
        reach = room;
        blocked = f;
      }
    }
    for (int f = 0; f < free.length; f++) {
      weights[free[f]] = clipped(free[f], weights[free[f]] + reach * step[f]);
    }
    if (blocked >= 0) {
      weights[free[blocked]] = (step[blocked] < 0 ? lower : upper)[free[blocked]];
      held[free[blocked]] = true;
    }
    return blocked < 0;
  }

  /**
   * Frees the held weight that gains most by leaving its bound, and returns whether there is one.
   * The free weights share one marginal variance, with which each held one's is compared.
   */
  private boolean release(int free) {
    double[] slopes = Symmetric.times(covariance, weights);
    int best = -1;
    double most = 0;
    for (int i = 0; i < slopes.length; i++) {
      double gain = (slopes[i] - slopes[free]) * (weights[i] == lower[i] ? -1 : 1);
      double noise = 100 * ROUNDING * Math.sqrt(covariance[i][i] * covariance[free][free]);
      if (held[i] && lower[i] < upper[i] && gain > Math.max(most, noise)) {
        best = i;
        most = gain;
      }
    }
    if (best >= 0) {
      held[best] = false;
    }
    return best >= 0;
  }

  private static double finiteSize(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
