package dev.volfit.forecast.internal;

import java.util.Arrays;

/** Keeps the lowest of a bounded number of equally likely returns, and forgets the rest. */
public final class LowerTail {
  /** Keeps 0.07 × 100 from counting as more than 7. */
  private static final double ROUNDING = 1e-12;

  /** The density at the quantile is read over so many standard errors of its rank, each way. */
  private static final double REACH = 2;

  private final double level;
  private final int kept;
  private final double[] lowest;
  private int size;
  private int count;
  private double threshold = Double.POSITIVE_INFINITY;

  public LowerTail(int most, double level) {
    this.level = level;
    kept = rank(most * level) + reach(most * level);
    lowest = new double[kept + kept / 2 + 1];
  }

  public void add(double value) {
    count++;
    if (value < threshold) {
      lowest[size++] = value;
      if (size == lowest.length) {
        Arrays.sort(lowest);
        size = kept;
        threshold = lowest[kept - 1];
      }
    }
  }

  /**
   * Returns the risk under the empirical distribution, or none if its tail holds no return. The
   * errors are those of independent draws: the binomial error of the quantile's rank times the
   * spacing of the returns around it, and the error of the mean excess over the quantile.
   */
  public Risk risk() {
    double mass = count * level;
    if (mass < 1 - ROUNDING) {
      return Risk.UNKNOWN;
    }
    Arrays.sort(lowest, 0, size);
    int beyond = rank(mass) - 1;
    double quantile = lowest[beyond];
    double sum = Arrays.stream(lowest, 0, beyond).sum() + (mass - beyond) * quantile;
    int below = Math.max(0, beyond - reach(mass));
    int above = Math.min(size - 1, beyond + reach(mass));
    double spacing = (lowest[above] - lowest[below]) / (above - below);
    double excess = mass * quantile - sum;
    double squares =
        Arrays.stream(lowest, 0, beyond).map(y -> (quantile - y) * (quantile - y)).sum();
    return new Risk(
        -quantile,
        -sum / mass,
        spacing * Math.sqrt(mass * (1 - level)),
        beyond == 0
            ? Double.NaN
            : Math.sqrt(Math.max(0, squares - excess * excess / count)) / mass);
  }

  /** Returns the returns up to the quantile, from the lowest. */
  public double[] tail() {
    Arrays.sort(lowest, 0, size);
    return Arrays.copyOf(lowest, rank(count * level));
  }

  private static int rank(double mass) {
    return (int) Math.ceil(mass * (1 - ROUNDING));
  }

  private static int reach(double mass) {
    return (int) Math.ceil(REACH * Math.sqrt(mass));
  }
}
