package dev.volfit.io.internal.reading.table;

import dev.volfit.internal.text.Numbers;
import dev.volfit.io.internal.reading.grid.ReadOptions.Quantity;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes returns of one column: drops what is missing or repeated, then differences prices. */
final class SeriesBuilder {
  /** A price that is so many times the one before is more likely a slip than a market move. */
  private static final double SUSPECT_RATIO = 5;

  private static final int JUMPS_NAMED = 3;

  private final Timeline timeline;
  private final NumberColumn column;
  private final List<NumberColumn> regressors;
  private final double[] cells;
  private final List<String> notes;
  private final List<String> warnings;

  /** The rows still in use, oldest first. */
  private int[] rows;

  SeriesBuilder(
      Timeline timeline,
      NumberColumn column,
      List<NumberColumn> regressors,
      List<String> notes,
      List<String> warnings) {
    this.timeline = timeline;
    this.column = column;
    this.regressors = regressors;
    this.cells = column.values();
    this.notes = new ArrayList<>(notes);
    this.warnings = new ArrayList<>(warnings);
    this.rows = timeline.order();
  }

  ColumnSeries build(@Nullable Quantity given, String source) {
    notes.add(column.mark().description());
    keep(row -> !Double.isNaN(cells[row]));
    Quantity input = given == null ? detect() : given;
    column.mark().requireKnown(input == Quantity.RETURNS);
    if (input == Quantity.RETURNS) {
      keep(row -> !isMissingCode(cells[row]));
    }
    int missing = timeline.size() - rows.length;
    noteDropped(missing, "missing value", "");
    if (rows.length == 0) {
      throw new DataException("column " + Wording.quote(column.name()) + " has no values");
    }
    dropRepeats();
    String origin =
        input == Quantity.PRICES
            ? " (100 × log differences of " + rows.length + " prices)"
            : ", as they are,";
    Series series = withRegressors(input == Quantity.PRICES ? logReturns() : pick(cells));
    String headline =
        "Read "
            + Wording.count(series.size(), input == Quantity.PRICES ? "return" : "value")
            + origin
            + " from "
            + Wording.quote(column.name())
            + " in "
            + source
            + (timeline.isDated()
                ? ", " + series.label(0) + " to " + series.label(series.size() - 1)
                : "");
    return new ColumnSeries(
        series, input, missing, headline, List.copyOf(notes), List.copyOf(warnings));
  }

  /** The codes of the Fama-French library, and the like. */
  private static boolean isMissingCode(double value) {
    return value == -99.99 || value == -999 || value == -999.99 || value == -9999;
  }

  private Quantity detect() {
    double[] values =
        Arrays.stream(rows).mapToDouble(row -> cells[row]).filter(v -> !isMissingCode(v)).toArray();
    PriceDetection detection = PriceDetection.of(column.name(), values);
    if (!detection.sure()) {
      warnings.add(
          "column "
              + Wording.quote(column.name())
              + " was taken as returns, though in some ways it looks like prices; say which with"
              + " --input");
    }
    return detection.input();
  }

  private void dropRepeats() {
    if (!timeline.isDated()) {
      return;
    }
    int[] kept = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      if (count == 0 || !timeline.time(row).equals(timeline.time(kept[count - 1]))) {
        kept[count++] = row;
        continue;
      }
      requireSame(column, kept[count - 1], row);
      for (NumberColumn regressor : regressors) {
        requireSame(regressor, kept[count - 1], row);
      }
    }
    noteDropped(rows.length - count, "repeated row", "");
    rows = count == rows.length ? rows : Arrays.copyOf(kept, count);
  }

  private void requireSame(NumberColumn numbers, int one, int other) {
    int first = Math.min(one, other);
    int second = Math.max(one, other);
    double[] values = numbers.values();
    if (Double.compare(values[first] + 0.0, values[second] + 0.0) != 0) {
      throw new DataException(
          "lines "
              + timeline.line(first)
              + " and "
              + timeline.line(second)
              + " both have the date "
              + timeline.label(first)
              + ", but other values in column "
              + Wording.quote(numbers.name())
              + " ("
              + Numbers.exact(values[first])
              + " and "
              + Numbers.exact(values[second])
              + "); remove one, or ignore the dates with --row-order");
    }
  }

  private double[] logReturns() {
    for (int row : rows) {
      if (cells[row] <= 0) {
        throw new DataException(
            column.place(timeline.line(row))
                + ": the price "
                + Numbers.exact(cells[row])
                + " is not above 0, so no log return exists; correct it, declare it missing with"
                + " --missing, or use --input returns if these are not prices");
      }
    }
    if (rows.length < 2) {
      throw new DataException("column " + Wording.quote(column.name()) + " has only one price");
    }
    double[] returns = Series.of(pick(cells)).logReturns().values();
    rows = Arrays.copyOfRange(rows, 1, rows.length);
    warnOfJumps(returns);
    return returns;
  }

  private void warnOfJumps(double[] returns) {
    double suspect = 100 * Math.log(SUSPECT_RATIO);
    int named = 0;
    for (int i = 0; i < returns.length && named < JUMPS_NAMED; i++) {
      boolean comesBack = i + 1 < returns.length && cancel(returns[i], returns[i + 1]);
      boolean isTheWayBack =
          i > 0 && cancel(returns[i - 1], returns[i]) && Math.abs(returns[i - 1]) > suspect;
      if (Math.abs(returns[i]) > suspect && !isTheWayBack) {
        named++;
        warnings.add(
            "the price "
                + (timeline.isDated() ? "of " + timeline.label(rows[i]) + " " : "")
                + "on line "
                + timeline.line(rows[i])
                + " is "
                + Numbers.significant(Math.exp(returns[i] / 100), 3)
                + " times the one before"
                + (comesBack
                    ? ", and the next is back: a typing error?"
                    : ": a split, or other units?")
                + " It was left as it is");
      }
    }
  }

  private static boolean cancel(double jump, double next) {
    return Math.abs(jump + next) < Math.abs(jump) / 4;
  }

  /**
   * A return whose regressor is missing is dropped after differencing, so the others stay exact.
   */
  private Series withRegressors(double[] returns) {
    double[] complete = returns;
    if (!regressors.isEmpty()) {
      int[] all = rows;
      keep(this::hasRegressors);
      complete =
          IntStream.range(0, all.length)
              .filter(i -> hasRegressors(all[i]))
              .mapToDouble(i -> returns[i])
              .toArray();
      noteDropped(all.length - rows.length, "row", " where a regressor is missing");
    }
    if (rows.length == 0) {
      throw new DataException("no row has both a return and every regressor");
    }
    Series series = Series.of(complete).named(column.name());
    for (NumberColumn regressor : regressors) {
      regressor.mark().requireKnown(true);
      series = series.withRegressor(regressor.name(), pick(regressor.values()));
    }
    return timeline.isDated()
        ? series.withTimes(Arrays.stream(rows).mapToObj(timeline::time).toList())
        : series;
  }

  private boolean hasRegressors(int row) {
    return regressors.stream()
        .mapToDouble(regressor -> regressor.values()[row])
        .noneMatch(value -> Double.isNaN(value) || isMissingCode(value));
  }

  private void keep(IntPredicate wanted) {
    if (!Arrays.stream(rows).allMatch(wanted)) {
      rows = Arrays.stream(rows).filter(wanted).toArray();
    }
  }

  private double[] pick(double[] values) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  private void noteDropped(int count, String noun, String reason) {
    if (count > 0) {
      notes.add("dropped " + Wording.count(count, noun) + reason);
    }
  }
}
