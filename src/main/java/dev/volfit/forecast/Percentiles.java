package dev.volfit.forecast;

import java.util.Arrays;

/**
 * A distribution by its quantiles at every half percent, from 0.5% to 99.5%.
 *
 * @param coverage the probability of its central interval
 */
record Percentiles(double[] quantiles, double coverage) {
  static final Percentiles UNKNOWN = at(Double.NaN, 0);

  private static final int PARTS = 200;
  private static final double LEAST = 1.0 / PARTS;

  /** Returns the distribution of a known value. */
  static Percentiles at(double value, double coverage) {
    double[] quantiles = new double[PARTS - 1];
    Arrays.fill(quantiles, value);
    return new Percentiles(quantiles, coverage);
  }

  /** Returns the distribution of the first so many draws, which it sorts. */
  static Percentiles of(double[] draws, int count, double coverage) {
    Arrays.sort(draws, 0, count);
    double[] quantiles = new double[PARTS - 1];
    Arrays.setAll(quantiles, i -> between(draws, (i + 1.0) * (count - 1) / PARTS));
    return new Percentiles(quantiles, coverage);
  }

  double lower() {
    return quantile((1 - coverage) / 2);
  }

  double upper() {
    return quantile((1 + coverage) / 2);
  }

  double quantile(double probability) {
    if (!(probability >= LEAST && probability <= 1 - LEAST)) {
      throw new IllegalArgumentException(
          "the probability of a quantile must be from 0.005 to 0.995, got " + probability);
    }
    return between(quantiles, Math.max(0, Math.min(PARTS - 2, probability * PARTS - 1)));
  }

  private static double between(double[] sorted, double place) {
    double below = sorted[(int) place];
    return below + (place % 1) * (sorted[(int) Math.ceil(place)] - below);
  }
}
