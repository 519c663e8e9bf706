package dev.volfit.series;

import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.Limits;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * An immutable series of finite values, oldest first, with an optional name, dates and regressors.
 */
public final class Series {
  private final String name;
  private final double[] values;
  private final List<LocalDateTime> times;
  private final Map<String, double[]> regressors;

  /** How many observations were sliced off the front, so that undated labels keep their numbers. */
  private final int offset;

  private Series(
      String name,
      double[] values,
      List<LocalDateTime> times,
      Map<String, double[]> regressors,
      int offset) {
    this.name = name;
    this.values = values;
    this.times = times;
    this.regressors = regressors;
    this.offset = offset;
  }

  /**
   * Returns a series of a copy of these values, named {@code series}.
   *
   * @throws DataException if a value is NaN or infinite, or there are more than 20 million
   */
  public static Series of(double... values) {
    return new Series("series", finiteCopy("the series", values), List.of(), Map.of(), 0);
  }

  /** Returns this series under another name. */
  public Series named(String name) {
    return new Series(Objects.requireNonNull(name, "name"), values, times, regressors, offset);
  }

  /**
   * Returns this series with a date for each value.
   *
   * @throws DataException if the counts differ or the dates go backwards
   */
  public Series withDates(List<LocalDate> dates) {
    return withTimes(dates.stream().map(LocalDate::atStartOfDay).toList());
  }

  /**
   * Returns this series with a date and time of day for each value.
   *
   * @throws DataException if the counts differ or the times go backwards
   */
  public Series withTimes(List<LocalDateTime> times) {
    List<LocalDateTime> copy = List.copyOf(times);
    requireSize("dates", copy.size());
    for (int i = 1; i < copy.size(); i++) {
      if (copy.get(i).isBefore(copy.get(i - 1))) {
        throw new DataException(
            "the dates go backwards at index "
                + i
                + " ("
                + copy.get(i)
                + "); put the oldest first");
      }
    }
    return new Series(name, values, copy, regressors, offset);
  }

  /**
   * Returns this series with a regressor that models can name. Value t of the regressor enters the
   * equation for observation t, so lag whatever is not known beforehand.
   *
   * @throws DataException if the counts differ or a value is not finite
   */
  public Series withRegressor(String name, double[] values) {
    requireSize("values of the regressor " + name, values.length);
    Map<String, double[]> all = new LinkedHashMap<>(regressors);
    all.put(name, finiteCopy("the regressor " + name, values));
    return new Series(this.name, this.values, times, all, offset);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the number of observations. */
  public int size() {
    return values.length;
  }

  /** Returns the value at a zero-based index. */
  public double value(int index) {
    return values[index];
  }

  /** Returns a copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the time of each value (midnight for a plain date), or no times if it is undated. */
  public List<LocalDateTime> times() {
    return times;
  }

  /**
   * Returns how results refer to an observation: its ISO date, or else its number counted from 1 in
   * the series that this one was sliced from.
   */
  public String label(int index) {
    if (times.isEmpty()) {
      return Integer.toString(offset + Objects.checkIndex(index, size()) + 1);
    }
    LocalDateTime time = times.get(index);
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  /** Returns this series with undated observations numbered from {@code first} in their labels. */
  public Series numberedFrom(int first) {
    Limits.require("the first number", first, 1, Integer.MAX_VALUE - Limits.OBSERVATIONS);
    return new Series(name, values, times, regressors, first - 1);
  }

  /** Returns the names of the regressors, in the order that they were added. */
  public List<String> regressorNames() {
    return List.copyOf(regressors.keySet());
  }

  /**
   * Returns a copy of a regressor's values. Case is ignored unless a name matches exactly. A dated
   * series also has the dummies {@code monday} to {@code sunday} and {@code january} to {@code
   * december}, unless a regressor of its own has the name.
   *
   * @throws DataException if there is no such regressor
   */
  public double[] regressor(String name) {
    double[] exact = regressors.get(name);
    if (exact != null) {
      return exact.clone();
    }
    for (Map.Entry<String, double[]> regressor : regressors.entrySet()) {
      if (regressor.getKey().equalsIgnoreCase(name)) {
        return regressor.getValue().clone();
      }
    }
    if (!CalendarDummies.supplies(name, regressorNames())) {
      throw new DataException(
          "the series has no regressor '%s'; its regressors are %s%s"
              .formatted(
                  name,
                  regressorNames(),
                  times.isEmpty() ? "" : ", and the dummies monday..sunday and january..december"));
    }
    if (times.size() < size()) {
      throw new DataException(
          "the dummy '%s' is made from the dates, and %s has none; use dated data, or a column of that name"
              .formatted(name, this.name));
    }
    return CalendarDummies.values(name, times);
  }

  /** Returns the observations from index {@code from} up to but without {@code to}. */
  public Series slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    if (from == 0 && to == size()) {
      return this;
    }
    List<LocalDateTime> kept = times.isEmpty() ? times : List.copyOf(times.subList(from, to));
    return transform(column -> Arrays.copyOfRange(column, from, to), kept, offset + from);
  }

  /**
   * Returns other values under this series' name, dates and regressors.
   *
   * @throws DataException if the counts differ or a value is not finite
   */
  public Series withValues(double[] values) {
    requireSize("values", values.length);
    return new Series(name, finiteCopy("the series", values), times, regressors, offset);
  }

  /**
   * Takes the values as prices and returns 100 × their log differences, each dated by its later
   * price.
   *
   * @throws DataException if a price is not positive
   */
  public Series logReturns() {
    double[] returns = new double[Math.max(size() - 1, 0)];
    for (int i = 0; i < size(); i++) {
      if (values[i] <= 0) {
        throw new DataException(
            "the price at "
                + label(i)
                + " is "
                + values[i]
                + "; a log return needs prices above 0");
      }
      if (i > 0) {
        returns[i - 1] = 100 * (Math.log(values[i]) - Math.log(values[i - 1]));
      }
    }
    return slice(size() - returns.length, size()).withValues(returns).numberedFrom(offset + 1);
  }

  /** Returns the values less their mean. */
  public Series demeaned() {
    double mean = Arrays.stream(values).average().orElse(0);
    return withValues(Arrays.stream(values).map(value -> value - mean).toArray());
  }

  /**
   * Returns the series without the observations that lie more than so many sample standard
   * deviations from the mean.
   */
  public Series withoutOutliers(double standardDeviations) {
    if (!(standardDeviations > 0)) {
      throw new IllegalArgumentException(
          "the number of standard deviations must be above 0, got " + standardDeviations);
    }
    double[] centred = demeaned().values;
    double variance = Arrays.stream(centred).map(value -> value * value).average().orElse(0);
    double limit = standardDeviations * Math.sqrt(variance);
    int[] kept = IntStream.range(0, size()).filter(i -> !(Math.abs(centred[i]) > limit)).toArray();
    return transform(
        column -> Arrays.stream(kept).mapToDouble(i -> column[i]).toArray(),
        times.isEmpty() ? times : Arrays.stream(kept).mapToObj(times::get).toList(),
        offset);
  }

  private Series transform(UnaryOperator<double[]> pick, List<LocalDateTime> times, int offset) {
    Map<String, double[]> picked = new LinkedHashMap<>();
    regressors.forEach((key, column) -> picked.put(key, pick.apply(column)));
    return new Series(name, pick.apply(values), times, picked, offset);
  }

  private void requireSize(String what, int count) {
    if (count != size()) {
      throw new DataException("got " + count + " " + what + " for " + size() + " observations");
    }
  }

  private static double[] finiteCopy(String what, double[] values) {
    if (values.length > Limits.OBSERVATIONS) {
      throw new DataException(
          what + " has " + values.length + " observations; the limit is " + Limits.OBSERVATIONS);
    }
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new DataException(
            what
                + " holds "
                + copy[i]
                + " at index "
                + i
                + " (observation "
                + (i + 1)
                + "); remove or replace it");
      }
    }
    return copy;
  }

  @Override
  public String toString() {
    String span = times.isEmpty() ? "" : ", " + label(0) + " to " + label(size() - 1);
    return name + " (" + size() + " observations" + span + ")";
  }
}
