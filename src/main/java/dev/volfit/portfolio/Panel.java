package dev.volfit.portfolio;

import dev.volfit.portfolio.internal.Assembly;
import dev.volfit.portfolio.internal.Calendar;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The returns of 2 to 1,000 named assets on the same dates. It is immutable, and its {@link
 * #notes()} say what was dropped to make the dates agree. Undated series must be of one length.
 */
public final class Panel {

  private final List<Series> series;
  private final List<String> notes;
  private final int longest;

  private Panel(List<Series> series, List<String> notes, int longest) {
    this.series = series;
    this.notes = notes;
    this.longest = longest;
  }

  /**
   * Keeps the dates on which every asset has a price, and then takes 100 × log differences, so that
   * all the returns of a date cover the same days.
   *
   * @throws DataException if the series cannot be matched, or a price is not positive
   */
  public static Panel ofPrices(List<Series> prices) {
    Calendar calendar = calendar(prices);
    List<Series> returns =
        IntStream.range(0, prices.size())
            .mapToObj(i -> calendar.pick(i, prices.get(i)))
            .map(one -> Names.blame(one.name(), one::logReturns))
            .toList();
    return new Panel(returns, notes(prices, calendar), longest(prices) - 1);
  }

  /**
   * Keeps the dates on which every asset has a return. A return on any other date is added to the
   * asset's next, which for log returns is the same as aligning the prices.
   *
   * @throws DataException if the series cannot be matched
   */
  public static Panel ofReturns(List<Series> returns) {
    Calendar calendar = calendar(returns);
    List<Series> aligned = new ArrayList<>();
    for (int i = 0; i < returns.size(); i++) {
      Series own = returns.get(i);
      Series picked = calendar.pick(i, own);
      if (picked.size() < own.size()) {
        int[] at = calendar.positions(i);
        double[] values = own.values();
        double[] sums = new double[at.length];
        Arrays.setAll(
            sums, t -> Arrays.stream(values, t == 0 ? at[0] : at[t - 1] + 1, at[t] + 1).sum());
        picked = picked.withValues(sums);
      }
      aligned.add(picked);
    }
    return new Panel(List.copyOf(aligned), notes(returns, calendar), longest(returns));
  }

  private static Calendar calendar(List<Series> series) {
    Assembly.requireMatchable(series);
    for (Series one : series) {
      if (one.size() == 0) {
        throw new DataException(one.name() + " has no values");
      }
    }
    Calendar calendar = Calendar.of(series);
    if (calendar.shared().length == 0) {
      throw new DataException(
          "the series have no date in common; compare %s with %s"
              .formatted(series.get(endingFirst(calendar)), series.get(startingLast(calendar))));
    }
    return calendar;
  }

  private static int startingLast(Calendar calendar) {
    return IntStream.range(0, calendar.slots().length)
        .boxed()
        .max(Comparator.comparingInt(i -> calendar.slots()[i][0]))
        .orElseThrow();
  }

  private static int endingFirst(Calendar calendar) {
    return IntStream.range(0, calendar.slots().length)
        .boxed()
        .min(Comparator.comparingInt(i -> calendar.slots()[i][calendar.slots()[i].length - 1]))
        .orElseThrow();
  }

  private static int longest(List<Series> series) {
    return series.stream().mapToInt(Series::size).max().orElseThrow();
  }

  private static List<String> notes(List<Series> series, Calendar calendar) {
    List<String> notes = new ArrayList<>();
    int[][] slots = calendar.slots();
    int late = startingLast(calendar);
    int from = slots[late][0];
    if (from > 0) {
      Series one = series.get(late);
      notes.add(
          "dropped %s before %s, when %s starts".formatted(dates(from), one.label(0), one.name()));
    }
    int early = endingFirst(calendar);
    int to = slots[early][slots[early].length - 1] + 1;
    if (to < calendar.dates()) {
      Series one = series.get(early);
      notes.add(
          "dropped %s after %s, when %s ends"
              .formatted(dates(calendar.dates() - to), one.label(one.size() - 1), one.name()));
    }
    int holidays = to - from - calendar.shared().length;
    if (holidays > 0) {
      long[] lacking = new long[slots.length];
      Arrays.setAll(
          lacking,
          i -> to - from - Arrays.stream(slots[i]).filter(d -> d >= from && d < to).count());
      List<String> culprits =
          IntStream.range(0, slots.length)
              .filter(i -> lacking[i] > 0)
              .boxed()
              .sorted(Comparator.comparingLong(i -> -lacking[i]))
              .map(i -> series.get(i).name() + " " + lacking[i])
              .toList();
      notes.add(
          "dropped %s that some series lack (%s), so that the next returns span them"
              .formatted(dates(holidays), Names.some(culprits)));
    }
    return List.copyOf(notes);
  }

  private static String dates(int count) {
    return count + (count == 1 ? " date" : " dates");
  }

  /** Returns the names of the assets, in order. */
  public List<String> names() {
    return series.stream().map(Series::name).toList();
  }

  /** Returns each asset's returns. */
  public List<Series> series() {
    return series;
  }

  /**
   * Returns one asset's returns.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public Series series(String name) {
    return series.get(Names.indexOf(name, names()));
  }

  /** Returns the number of dates. */
  public int size() {
    return series.get(0).size();
  }

  /** Returns the dates from index {@code from} up to but without {@code to}. */
  public Panel slice(int from, int to) {
    return new Panel(
        series.stream().map(one -> one.slice(from, to)).toList(), List.of(), to - from);
  }

  /** Returns what was dropped to make the dates agree, and for whose sake, a phrase each. */
  public List<String> notes() {
    return notes;
  }

  /** Returns values on the dates or numbers of a series, without its regressors. */
  static Series onDatesOf(Series frame, String name, double[] values) {
    Series series = Series.of(values).named(name);
    return frame.times().isEmpty()
        ? series.numberedFrom(Integer.parseInt(frame.label(0)))
        : series.withTimes(frame.times());
  }

  /** Returns whether aligning took more than half of the longest series. */
  boolean lostMuch() {
    return 2 * size() < longest;
  }

  @Override
  public String toString() {
    Series first = series.get(0);
    boolean dated = !first.times().isEmpty();
    return "%s series of %s returns%s"
        .formatted(
            series.size(),
            size(),
            dated ? ", " + first.label(0) + " to " + first.label(size() - 1) : "");
  }
}
