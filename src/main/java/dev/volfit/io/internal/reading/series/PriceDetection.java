package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.grid.ReadOptions.Quantity;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.Arrays;

/**
 * Tells prices from returns. A price stays near the one before it and far from where it once was;
 * returns and durations do not, even when all are positive. Medians and ranks are used, so that a
 * few wrong prices do not change the answer.
 *
 * @param sure false where the numbers could be either
 */
record PriceDetection(Quantity input, boolean sure) {
  private static final int SAMPLE = 50_000;

  /** Too few values for an autocorrelation to mean anything. */
  private static final int FEW = 30;

  /** The median log change from one price to the next is below this, even from year to year. */
  private static final double LARGEST_STEP = 0.25;

  /** Positive values that move less than this look like prices, whatever else they do. */
  private static final double SMALL_STEP = 0.1;

  /** The median log change of most prices is below this, even from month to month. */
  private static final double USUAL_STEP = 0.04;

  private static final double MOST_NEGATIVE_SHARE = 0.2;
  private static final double PERSISTENT = 0.8;

  /** No price is above e to this power. */
  private static final double LARGEST_LOG = 25;

  /** An index starts at 1 or more; positive returns that wander, as a bill's do, lie far below. */
  private static final double LEAST_INDEX = 0.5;

  /** Judges by the values alone, missing ones aside. */
  static boolean looksLikePrices(double[] values) {
    double[] present = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    return of("", present).input == Quantity.PRICES;
  }

  static PriceDetection of(String name, double[] values) {
    boolean logs =
        Names.suggestsLogarithms(name) || (Names.mayBeLogarithms(name) && moveAsLogs(values));
    if (logs && !Names.suggestsReturns(name) && areLogs(name, values)) {
      return new PriceDetection(Quantity.LOG_PRICES, true);
    }
    long negative = Arrays.stream(values).filter(value -> value < 0).count();
    double[] positive = Arrays.stream(values).filter(value -> value > 0).limit(SAMPLE).toArray();
    if (positive.length == 0 || negative > MOST_NEGATIVE_SHARE * values.length) {
      double[] first = Arrays.copyOf(values, Math.min(values.length, SAMPLE));
      boolean wanders = first.length >= FEW && rankAutocorrelation(first) > PERSISTENT;
      return new PriceDetection(Quantity.RETURNS, !wanders);
    }
    double step = medianStep(positive);
    if (Names.suggestsReturns(name)) {
      boolean wanders = positive.length >= FEW && step < SMALL_STEP && isPersistent(positive);
      boolean index = wanders && negative == 0 && median(positive.clone()) > LEAST_INDEX;
      boolean gross =
          positive.length == values.length
              && step < SMALL_STEP
              && Math.abs(median(positive.clone()) - 1) < SMALL_STEP;
      return new PriceDetection(
          index ? Quantity.PRICES : Quantity.RETURNS, index || !(wanders || gross));
    }
    if (Names.suggestsPrices(name)) {
      boolean prices =
          step < LARGEST_STEP || (positive.length == values.length && isPersistent(positive));
      return new PriceDetection(prices ? Quantity.PRICES : Quantity.RETURNS, prices);
    }
    if (positive.length < FEW) {
      return new PriceDetection(
          step < SMALL_STEP && negative == 0 ? Quantity.PRICES : Quantity.RETURNS, true);
    }
    // Rounded durations repeat so often that their median step is 0, yet they are not persistent.
    boolean prices = step < LARGEST_STEP && isPersistent(positive);
    return new PriceDetection(
        prices ? Quantity.PRICES : Quantity.RETURNS, prices || step >= SMALL_STEP);
  }

  private static boolean moveAsLogs(double[] values) {
    return Arrays.stream(values).allMatch(value -> Math.abs(value) < LARGEST_LOG)
        && medianStep(Arrays.stream(values).limit(SAMPLE).map(Math::exp).toArray()) < USUAL_STEP;
  }

  /** The name says that the values are logarithms; are they those of a price, and natural ones? */
  private static boolean areLogs(String name, double[] values) {
    double[] first = Arrays.copyOf(values, Math.min(values.length, SAMPLE));
    if (first.length >= FEW && !isPersistent(first)) {
      return false;
    }
    if (Names.words(name).matches(".*log ?(10|2)\\b.*")
        || Arrays.stream(first).anyMatch(value -> Math.abs(value) > LARGEST_LOG)) {
      throw new DataException(
          "column "
              + Wording.quote(name)
              + " is named as logarithms, but holds no natural logarithms of prices; say what it"
              + " holds with --input");
    }
    double[] levels = Arrays.stream(first).map(Math::exp).toArray();
    return levels.length > 0 && medianStep(levels) < LARGEST_STEP;
  }

  /**
   * The first autocorrelation of a random walk is about 1 − 5/n, and very rarely below 1 − 30/n.
   */
  private static boolean isPersistent(double[] values) {
    double least = Math.max(0.4, Math.min(PERSISTENT, 1 - 30.0 / values.length));
    return rankAutocorrelation(values) > least;
  }

  private static double medianStep(double[] positive) {
    double[] steps = new double[Math.max(0, positive.length - 1)];
    Arrays.setAll(steps, i -> Math.abs(Math.log(positive[i + 1] / positive[i])));
    return median(steps);
  }

  private static double median(double[] scratch) {
    Arrays.sort(scratch);
    return scratch.length == 0 ? 0 : scratch[scratch.length / 2];
  }

  /** Von Neumann's ratio of the ranks, as a correlation; NaN for a constant. */
  private static double rankAutocorrelation(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] ranks =
        Arrays.stream(values).map(value -> Arrays.binarySearch(sorted, value)).toArray();
    double mean = Arrays.stream(ranks).average().orElse(0);
    double spread = 0;
    double steps = 0;
    for (int i = 0; i < ranks.length; i++) {
      spread += Math.pow(ranks[i] - mean, 2);
      steps += i == 0 ? 0 : Math.pow(ranks[i] - ranks[i - 1], 2);
    }
    return 1 - steps / (2 * spread);
  }
}
