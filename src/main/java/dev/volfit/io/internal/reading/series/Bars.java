package dev.volfit.io.internal.reading.series;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells from their values, whatever their names, which columns are prices of one asset, and which
 * of those is the close: the high and the low enclose the other two, and each open is near the
 * close before it.
 */
final class Bars {
  /** Vendors' bars break their own bounds now and then. */
  private static final double NEARLY_ALL = 0.95;

  /** Assets whose prices merely lie in order are much further apart than they move in a row. */
  private static final double WIDEST_RANGE_IN_STEPS = 10;

  /** One asset's prices of a row, such as its open and its close, are about a step apart. */
  private static final double SAME_ASSET_IN_STEPS = 3;

  /** The ratio of an adjusted price to the plain one moves far less than either. */
  private static final double STEADY_RATIO_IN_STEPS = 0.5;

  private Bars() {}

  /** Tells whether both columns are prices, neither close together nor in a steady ratio. */
  static boolean areOfTwoAssets(double[] one, double[] other) {
    double step = distance(one, one, 1);
    double[] ratios = IntStream.range(0, one.length).mapToDouble(t -> one[t] / other[t]).toArray();
    return distance(one, other, 0) > SAME_ASSET_IN_STEPS * step
        && distance(ratios, ratios, 1) > STEADY_RATIO_IN_STEPS * step
        && PriceDetection.looksLikePrices(other);
  }

  /** Returns which of four columns, each oldest first, is the close; or -1 if they are no bars. */
  static int close(List<double[]> columns) {
    int high = bound(columns, false);
    int low = bound(columns, true);
    int[] inner = IntStream.range(0, columns.size()).filter(i -> i != high && i != low).toArray();
    if (high < 0 || low < 0 || inner.length != 2) {
      return -1;
    }
    double[] one = columns.get(inner[0]);
    double[] other = columns.get(inner[1]);
    if (distance(columns.get(high), columns.get(low), 0)
        > WIDEST_RANGE_IN_STEPS * distance(one, one, 1)) {
      return -1;
    }
    double ifOneCloses = distance(one, other, 1);
    double ifOtherCloses = distance(other, one, 1);
    return ifOneCloses < 0.8 * ifOtherCloses
        ? inner[0]
        : ifOtherCloses < 0.8 * ifOneCloses ? inner[1] : -1;
  }

  private static int bound(List<double[]> columns, boolean lower) {
    for (int i = 0; i < columns.size(); i++) {
      double[] bound = columns.get(i);
      if (columns.stream().allMatch(c -> lower ? isBelow(bound, c) : isBelow(c, bound))) {
        return i;
      }
    }
    return -1;
  }

  static boolean isBelow(double[] lower, double[] upper) {
    long above = IntStream.range(0, lower.length).filter(t -> lower[t] > upper[t]).count();
    return above <= (1 - NEARLY_ALL) * lower.length;
  }

  /** Returns the mean distance from a value of one column to a later value of another. */
  private static double distance(double[] from, double[] to, int lag) {
    return IntStream.range(lag, from.length)
        .mapToDouble(t -> Math.abs(Math.log(to[t] / from[t - lag])))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
