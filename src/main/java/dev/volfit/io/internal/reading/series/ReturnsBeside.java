package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.table.NumberColumn;
import dev.volfit.io.internal.reading.text.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A column of returns, or an index of them, that follows a column of prices except on some rows.
 * There the prices have most likely not been adjusted for a split or a dividend.
 *
 * @param worst the position of the greatest disagreement
 * @param blamesPrices false if on that row it is the returns that jump, or if the two agree nowhere
 */
record ReturnsBeside(
    NumberColumn column, Unit unit, int disagreements, int worst, boolean blamesPrices) {
  /** A usual error above this share of a usual return means that they are another asset's. */
  private static final double UNRELATED = 0.1;

  /**
   * Above this share, returns that are named as the asset's own contradict its prices throughout.
   */
  private static final double BEYOND_ROUNDING = 0.7;

  private static final double LEAST_DISAGREEMENT = 0.001;
  private static final double USUAL_ERRORS = 20;
  private static final double JUMP = 0.1;
  private static final int FEWEST_ROWS = 5;

  /** How a return is written. */
  enum Unit {
    FRACTION,
    PERCENT,
    LOG,
    LOG_PERCENT,
    GROSS,
    INDEX;

    /** Returns the log return that ends at a position after the first. */
    double logReturn(NumberColumn column, int[] rows, int t) {
      double written = column.value(rows[t]);
      boolean fraction = this == FRACTION || this == LOG;
      if (MissingCodes.isCode(written) || (fraction && MissingCodes.isCrspCode(written))) {
        return Double.NaN;
      }
      return switch (this) {
        case FRACTION -> Math.log1p(written);
        case PERCENT -> Math.log1p(written / 100);
        case LOG -> written;
        case LOG_PERCENT -> written / 100;
        case GROSS -> Math.log(written);
        case INDEX -> Math.log(written / column.value(rows[t - 1]));
      };
    }

    /** Returns the unit that rounded returns may not be told from. */
    Unit twin() {
      return switch (this) {
        case FRACTION -> LOG;
        case LOG -> FRACTION;
        case PERCENT -> LOG_PERCENT;
        case LOG_PERCENT -> PERCENT;
        case GROSS, INDEX -> this;
      };
    }
  }

  /** Compares the two on the rows of the prices; empty if they agree, or are unrelated. */
  static Optional<ReturnsBeside> disagreeing(NumberColumn column, int[] rows, double[] prices) {
    double[] steps = new double[rows.length];
    Arrays.setAll(steps, t -> t == 0 ? Double.NaN : Math.log(prices[t] / prices[t - 1]));
    Function<Unit, double[]> errors =
        unit ->
            IntStream.range(0, rows.length)
                .mapToDouble(
                    t -> t == 0 ? Double.NaN : Math.abs(unit.logReturn(column, rows, t) - steps[t]))
                .toArray();
    double[] usual =
        Arrays.stream(Unit.values())
            .mapToDouble(unit -> median(errors.apply(unit), steps))
            .toArray();
    int best =
        IntStream.range(0, usual.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> usual[i]))
            .orElseThrow();
    double share = usual[best] / median(steps, steps);
    boolean named = Names.suggestsReturns(column.name());
    boolean own =
        named
            && Names.namesNoAsset(column.name())
            && Arrays.stream(column.values(rows)).anyMatch(value -> value < 0);
    if (Double.isNaN(share) || (share >= UNRELATED && !own)) {
      return Optional.empty();
    }
    boolean contradicts = share >= BEYOND_ROUNDING;
    Unit unit = Unit.values()[best];
    double[] error = errors.apply(unit);
    // Rounded returns may not show whether they are simple, and rounded prices err by their tick.
    double[] otherwise = errors.apply(unit.twin());
    double tolerance = Math.max(LEAST_DISAGREEMENT, contradicts ? 0 : USUAL_ERRORS * usual[best]);
    double tick = tick(prices);
    // Other columns may be market values or trimmed returns, so there only a split counts.
    boolean surelyReturns = unit != Unit.INDEX && named;
    List<Integer> apart =
        IntStream.range(1, rows.length)
            .filter(t -> Math.min(error[t], otherwise[t]) > tolerance + tick / prices[t])
            .boxed()
            .toList();
    return apart.stream()
        .max(Comparator.comparingDouble(t -> error[t]))
        .map(
            t -> {
              double written = Math.abs(unit.logReturn(column, rows, t));
              boolean blamesPrices =
                  !contradicts && (error[t] < JUMP || written < Math.abs(steps[t]));
              return new ReturnsBeside(column, unit, apart.size(), t, blamesPrices);
            })
        .filter(found -> surelyReturns || (found.blamesPrices && error[found.worst] >= JUMP));
  }

  /** Tells whether the returns can stand in for the prices without asking. */
  boolean outweighsPrices() {
    return blamesPrices && unit != Unit.INDEX;
  }

  /** Returns the median size of the values on the rows where the price moves. */
  private static double median(double[] values, double[] steps) {
    double[] sizes =
        IntStream.range(0, values.length)
            .filter(t -> steps[t] != 0 && !Double.isNaN(values[t]))
            .mapToDouble(t -> Math.abs(values[t]))
            .sorted()
            .toArray();
    return sizes.length < FEWEST_ROWS ? Double.NaN : sizes[sizes.length / 2];
  }

  private static double tick(double[] prices) {
    return IntStream.range(1, prices.length)
        .mapToDouble(t -> Math.abs(prices[t] - prices[t - 1]))
        .filter(step -> step > 0)
        .min()
        .orElse(0);
  }

  /** Returns the prices that the returns imply after the first; NaN where a return is missing. */
  double[] adjustedPrices(int[] rows, double first) {
    double[] prices = column.values(rows);
    double level = first;
    prices[0] = first;
    for (int t = 1; t < prices.length; t++) {
      double growth = Math.exp(unit.logReturn(column, rows, t));
      prices[t] = level * growth;
      level = Double.isNaN(growth) ? level : prices[t];
    }
    return prices;
  }
}
