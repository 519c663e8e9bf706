package dev.volfit.equation.internal;

import dev.volfit.internal.Seeds;
import java.util.random.RandomGenerator;

/**
 * A starting point in terms that every variance model can translate into its own parameters.
 *
 * @param reaction the weight of recent shocks, like GARCH's α
 * @param memory the weight of past variance, like GARCH's β
 * @param variance the long-run variance
 * @param asymmetry from −1 to 1; above 0 a fall raises the variance more than a rise
 * @param power the power of |e| that drives the variance, where that is a parameter
 * @param seed how weight is shared among several lags: 0 for a geometric decline, else at random
 */
public record Guess(
    double reaction, double memory, double variance, double asymmetry, double power, long seed) {
  private static final double DECLINE = 0.6;
  private static final double LEAST_GAP = 1e-3;

  /** Returns the total weight of the shocks in a model with so many lags of the variance. */
  public double shocks(int varianceLags) {
    return varianceLags > 0 || reaction >= 1
        ? reaction
        : Math.min(reaction / (1 - memory), 1) * 0.9;
  }

  /** Returns 1 less the persistence in a model with so many lags of the variance. */
  public double gap(int varianceLags) {
    return Math.max(1 - shocks(varianceLags) - (varianceLags > 0 ? memory : 0), LEAST_GAP);
  }

  /** Returns roughly how many times larger |z|^power is than z² on average, and at least 1. */
  public double shockSize() {
    return power <= 2 ? 1 : Math.exp(0.3 * (power - 2) * Math.sqrt(power));
  }

  /** Shares a total among {@code count} entries of p. */
  public void share(double total, double[] p, int from, int count) {
    RandomGenerator random = Seeds.generator(seed + from);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      p[from + i] = seed == 0 ? Math.pow(DECLINE, i) : Math.pow(random.nextExponential(), 2);
      sum += p[from + i];
    }
    for (int i = 0; i < count; i++) {
      p[from + i] *= total / sum;
    }
  }
}
