package dev.volfit.io.internal.reading.series;

import dev.volfit.internal.text.Numbers;
import dev.volfit.io.internal.reading.grid.ReadOptions.Quantity;
import dev.volfit.io.internal.reading.table.NumberColumn;
import dev.volfit.io.internal.reading.table.Timeline;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Makes returns of one column: drops what is missing or repeated, then differences prices. */
final class SeriesBuilder {
  /** A price that is so many times the one before is more likely a slip than a market move. */
  private static final double SUSPECT_RATIO = 5;

  private static final int JUMPS_NAMED = 3;

  private final Timeline timeline;
  private final Subject subject;
  private final Map<String, NumberColumn> regressors;
  private final List<String> notes;
  private final List<String> warnings;
  private NumberColumn column;

  /** The rows still in use, oldest first, and their values. */
  private int[] rows;

  private double[] values;

  SeriesBuilder(
      Timeline timeline,
      Subject subject,
      int[] rows,
      Map<String, NumberColumn> regressors,
      List<String> notes,
      List<String> warnings) {
    this.timeline = timeline;
    this.subject = subject;
    this.column = subject.column();
    this.regressors = regressors;
    this.rows = rows;
    this.values = column.values(rows);
    this.notes = new ArrayList<>(notes);
    this.warnings = new ArrayList<>(warnings);
    regressors.values().forEach(regressor -> regressor.values(rows));
  }

  ColumnSeries build(String name, String key, String source, List<String> gapless) {
    int all = rows.length;
    notes.add(column.mark().description());
    keep(t -> !Double.isNaN(values[t]));
    if (subject.signed()) {
      unsign();
    }
    Quantity given = subject.input();
    Quantity input = given == null ? detect() : given;
    column.mark().requireKnown(input != Quantity.PRICES);
    if (input != Quantity.PRICES) {
      boolean fractions = input == Quantity.SIMPLE_RETURNS;
      keep(
          t ->
              !MissingCodes.isCode(values[t])
                  && !(fractions && MissingCodes.isCrspCode(values[t])));
    }
    int missing = all - rows.length;
    noteDropped(missing, "missing value", "");
    if (rows.length == 0) {
      throw new DataException("column " + Wording.quote(column.name()) + " has no values");
    }
    dropRepeats();
    if (input == Quantity.PRICES) {
      requirePositive();
      consultReturns();
    }
    boolean replaced = !column.name().equals(subject.column().name());
    String title = replaced && name.equals(subject.column().name()) ? column.name() : name;
    String origin = replaced ? " (as 100 × log returns)" : origin(input);
    Supplier<Optional<Series>> prices = prices(input, title, rows, values);
    toReturns(input);
    Series series = withRegressors(title, gapless);
    String headline =
        "Read "
            + Wording.count(series.size(), input == Quantity.RETURNS ? "value" : "return")
            + origin
            + " from "
            + Wording.quote(column.name())
            + (key.isEmpty() ? "" : " of " + Wording.quote(key))
            + " in "
            + source
            + (timeline.isDated()
                ? ", " + series.label(0) + " to " + series.label(series.size() - 1)
                : "");
    return new ColumnSeries(
        series, prices, input, missing, headline, List.copyOf(notes), List.copyOf(warnings));
  }

  private String origin(Quantity input) {
    return switch (input) {
      case PRICES -> " (100 × log differences of " + rows.length + " prices)";
      case LOG_PRICES -> " (100 × differences of " + rows.length + " log prices)";
      case SIMPLE_RETURNS -> " (100 × log(1 + r) of simple returns)";
      case RETURNS -> ", as they are,";
    };
  }

  private Supplier<Optional<Series>> prices(Quantity input, String name, int[] at, double[] of) {
    return switch (input) {
      case PRICES -> () -> Optional.of(dated(name, at, of));
      case LOG_PRICES ->
          () -> Optional.of(dated(name, at, Arrays.stream(of).map(Math::exp).toArray()));
      case SIMPLE_RETURNS, RETURNS -> Optional::empty;
    };
  }

  private Series dated(String name, int[] at, double[] of) {
    Series series = Series.of(of).named(name);
    return timeline.isDated()
        ? series.withTimes(Arrays.stream(at).mapToObj(timeline::time).toList())
        : series;
  }

  private void unsign() {
    double[] sizes = Arrays.stream(values).map(Math::abs).toArray();
    if (PriceDetection.looksLikePrices(sizes)) {
      long midpoints = Arrays.stream(values).filter(value -> value < 0).count();
      if (midpoints > 0) {
        notes.add("took " + Wording.count(midpoints, "negative price") + " as CRSP's midpoints");
      }
      values = sizes;
      keep(t -> values[t] > 0);
    }
  }

  private Quantity detect() {
    PriceDetection detection =
        PriceDetection.of(
            column.name(), Arrays.stream(values).filter(v -> !MissingCodes.isCode(v)).toArray());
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
    int all = rows.length;
    for (int t = 1; t < all; t++) {
      if (timeline.isSameTime(rows[t - 1], rows[t])) {
        requireSame(column, rows[t - 1], rows[t]);
        for (NumberColumn regressor : regressors.values()) {
          requireSame(regressor, rows[t - 1], rows[t]);
        }
      }
    }
    keep(t -> t == 0 || !timeline.isSameTime(rows[t - 1], rows[t]));
    noteDropped(all - rows.length, "repeated row", "");
  }

  private void requireSame(NumberColumn numbers, int one, int other) {
    int first = Math.min(one, other);
    int second = Math.max(one, other);
    if (Double.compare(numbers.value(first) + 0.0, numbers.value(second) + 0.0) != 0) {
      throw new DataException(
          ("lines %s and %s both have the date %s, but other values in column %s (%s and %s);"
                  + " remove one, or if a column tells their series apart, name it with"
                  + " --key-column; if the rows are one series, ignore the dates with --row-order")
              .formatted(
                  timeline.line(first),
                  timeline.line(second),
                  timeline.label(first),
                  Wording.quote(numbers.name()),
                  Numbers.exact(numbers.value(first)),
                  Numbers.exact(numbers.value(second))));
    }
  }

  private void requirePositive() {
    requireAbove(0, "price", "use --input returns if these are not prices");
  }

  private void requireAbove(int bound, String what, String otherwise) {
    for (int t = 0; t < rows.length; t++) {
      if (values[t] <= bound) {
        throw new DataException(
            "%s: the %s %s is not above %s, so no log return exists; correct it, declare it missing with --missing, or %s"
                .formatted(
                    column.place(timeline.line(rows[t])),
                    what,
                    Numbers.exact(values[t]),
                    bound,
                    otherwise));
      }
    }
  }

  /** Where the file's own returns contradict its prices, they are taken instead. */
  private void consultReturns() {
    ReturnsBeside returns =
        subject.returnsBeside().stream()
            .flatMap(beside -> ReturnsBeside.disagreeing(beside, rows, values).stream())
            .findFirst()
            .orElse(null);
    if (returns == null) {
      return;
    }
    String finding =
        "the prices in %s and the %s in %s disagree on %s, most on line %s"
            .formatted(
                Wording.quote(column.name()),
                returns.unit() == ReturnsBeside.Unit.INDEX ? "levels" : "returns",
                Wording.quote(returns.column().name()),
                Wording.count(returns.disagreements(), "row"),
                timeline.line(rows[returns.worst()]));
    if (subject.named()) {
      warnings.add(finding + ": a split or a dividend? The prices were used, as asked");
    } else if (returns.outweighsPrices()) {
      notes.add(finding + ", as at a split or a dividend, so the returns were taken");
      column = returns.column();
      values = returns.adjustedPrices(rows, values[0]);
      int all = rows.length;
      keep(t -> !Double.isNaN(values[t]));
      noteDropped(all - rows.length, "missing return", "");
      requirePositive();
    } else {
      throw new DataException(finding + "; choose one with --column");
    }
  }

  private void toReturns(Quantity input) {
    if (input == Quantity.SIMPLE_RETURNS) {
      requireAbove(-1, "return", "use --input returns to take them as they are");
      values = Arrays.stream(values).map(value -> 100 * Math.log1p(value)).toArray();
    } else if (input != Quantity.RETURNS) {
      if (rows.length < 2) {
        throw new DataException("column " + Wording.quote(column.name()) + " has only one price");
      }
      double[] logs =
          input == Quantity.PRICES ? Arrays.stream(values).map(Math::log).toArray() : values;
      values = new double[logs.length - 1];
      Arrays.setAll(values, t -> 100 * (logs[t + 1] - logs[t]));
      rows = Arrays.copyOfRange(rows, 1, rows.length);
      warnOfJumps(values);
    }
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
  private Series withRegressors(String name, List<String> gapless) {
    int all = rows.length;
    gapless.stream().map(regressors::get).filter(Objects::nonNull).forEach(this::requireNoGap);
    for (NumberColumn regressor : regressors.values()) {
      regressor.mark().requireKnown(true);
      double[] beside = regressor.values(rows);
      keep(t -> isGiven(beside[t]));
    }
    noteDropped(all - rows.length, "row", " where a regressor is missing");
    if (rows.length == 0) {
      throw new DataException("no row has both a return and every regressor");
    }
    Series series = dated(name, rows, values);
    for (Map.Entry<String, NumberColumn> regressor : regressors.entrySet()) {
      series = series.withRegressor(regressor.getKey(), regressor.getValue().values(rows));
    }
    return series;
  }

  /** A column that only starts later or ends earlier has no gap. */
  private void requireNoGap(NumberColumn regressor) {
    double[] beside = regressor.values(rows);
    int[] given = IntStream.range(0, rows.length).filter(t -> isGiven(beside[t])).toArray();
    for (int n = 1; n < given.length; n++) {
      if (given[n] > given[n - 1] + 1) {
        throw new DataException(
            "column %s is missing for %s, first at %s; fill in the gaps, or delete those rows"
                .formatted(
                    Wording.quote(regressor.name()),
                    Wording.count(given[given.length - 1] - given[0] + 1 - given.length, "return"),
                    timeline.label(rows[given[n - 1] + 1])));
      }
    }
  }

  private static boolean isGiven(double value) {
    return !Double.isNaN(value) && !MissingCodes.isCode(value);
  }

  /** Keeps the rows at these positions. */
  private void keep(IntPredicate wanted) {
    if (!IntStream.range(0, rows.length).allMatch(wanted)) {
      int[] kept = IntStream.range(0, rows.length).filter(wanted).toArray();
      values = Arrays.stream(kept).mapToDouble(t -> values[t]).toArray();
      rows = Arrays.stream(kept).map(t -> rows[t]).toArray();
    }
  }

  private void noteDropped(int count, String noun, String reason) {
    if (count > 0) {
      notes.add("dropped " + Wording.count(count, noun) + reason);
    }
  }
}
