package dev.volfit.portfolio.internal;

import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays several series on the dates that any of them has. Undated series are taken to end together.
 *
 * @param dates how many dates there are in all
 * @param slots the date of each observation, as [series][observation]
 * @param shared the dates that every series has
 */
public record Calendar(int dates, int[][] slots, int[] shared) {

  /**
   * Returns the calendar of some series.
   *
   * @throws DataException if only some have dates, or a repeated date makes the match ambiguous
   */
  public static Calendar of(List<Series> series) {
    Series longest = series.get(0);
    for (Series one : series) {
      if (one.times().isEmpty() != longest.times().isEmpty()
          && one.size() > 0
          && longest.size() > 0) {
        throw new DataException(
            "of %s and %s only one has dates; give dates to all the series, or to none"
                .formatted(longest.name(), one.name()));
      }
      longest = one.size() > longest.size() ? one : longest;
    }
    List<LocalDateTime> times = longest.times();
    int size = longest.size();
    if (times.isEmpty() || series.stream().allMatch(one -> one.times().equals(times))) {
      int[] all = IntStream.range(0, size).toArray();
      return of(
          size,
          series.stream()
              .map(
                  one ->
                      one.size() == size ? all : Arrays.copyOfRange(all, size - one.size(), size))
              .toArray(int[][]::new));
    }
    Object[] union =
        series.stream().flatMap(one -> one.times().stream()).distinct().sorted().toArray();
    return of(union.length, series.stream().map(one -> slots(one, union)).toArray(int[][]::new));
  }

  private static int[] slots(Series series, Object[] union) {
    int[] slots = series.times().stream().mapToInt(t -> Arrays.binarySearch(union, t)).toArray();
    for (int t = 1; t < slots.length; t++) {
      if (slots[t] == slots[t - 1]) {
        throw new DataException(
            "%s has %s twice, so it cannot be matched with the other series; keep one of the two"
                .formatted(series.name(), series.label(t)));
      }
    }
    return slots;
  }

  private static Calendar of(int dates, int[][] slots) {
    int[] counts = new int[dates];
    for (int[] own : slots) {
      for (int slot : own) {
        counts[slot]++;
      }
    }
    int[] shared = IntStream.range(0, dates).filter(d -> counts[d] == slots.length).toArray();
    return new Calendar(dates, slots, shared);
  }

  /** Returns where in a series each of the shared dates lies. */
  public int[] positions(int series) {
    int[] positions = new int[shared.length];
    int position = 0;
    for (int t = 0; t < shared.length; t++) {
      while (slots[series][position] < shared[t]) {
        position++;
      }
      positions[t] = position;
    }
    return positions;
  }

  /** Returns, of a value for each observation of a series, those on the shared dates. */
  public double[] pick(int series, double[] values) {
    return values.length == shared.length
        ? values
        : Arrays.stream(positions(series)).mapToDouble(t -> values[t]).toArray();
  }

  /** Returns one of the series on the shared dates. */
  public Series pick(int index, Series series) {
    if (series.times().isEmpty() || series.size() == shared.length) {
      return series.slice(series.size() - shared.length, series.size());
    }
    Series picked =
        Series.of(pick(index, series.values()))
            .named(series.name())
            .withTimes(Arrays.stream(positions(index)).mapToObj(series.times()::get).toList());
    for (String name : series.regressorNames()) {
      picked = picked.withRegressor(name, pick(index, series.regressor(name)));
    }
    return picked;
  }
}
