package dev.volfit.forecast.internal;

import dev.volfit.forecast.Continuation;
import dev.volfit.internal.Spacing;
import dev.volfit.series.Series;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How other data join a fit's sample.
 *
 * @param lead how many observations of the sample come before the data; with none, they start from
 *     the presample
 * @param note says what was done
 * @param guessed whether nothing showed where the data belong
 */
public record Junction(int lead, String note, List<String> warnings, boolean guessed) {
  /** Values that agree in so many digits in all do not agree by chance. */
  private static final int TELLING_DIGITS = 8;

  /** Against the sample's mean size, a difference this small is another source's rounding. */
  private static final double ROUNDING = 0.02;

  /** So many observations may be missing for a closed market alone. */
  private static final int LONGEST_HOLIDAY = 10;

  private static final String AFRESH = "start from the fit's presample";

  private Junction(int lead, String note, List<String> warnings) {
    this(lead, note, warnings, false);
  }

  /** Places data against the series of a fit, whose shocks have this half-life or NaN. */
  public static Junction of(Series own, double halfLife, Series data, Continuation choice) {
    boolean forced = choice == Continuation.CONTINUE;
    if (choice == Continuation.RESTART || data.size() == 0) {
      return new Junction(0, "The data " + AFRESH + ".", List.of());
    }
    if (hasDistinctTimes(own) && hasDistinctTimes(data)) {
      // One source may stamp a day's close with its time, and another not.
      Series ownDays = byDay(own);
      Series days = byDay(data);
      return hasDistinctTimes(ownDays) && hasDistinctTimes(days)
          ? byDate(ownDays, halfLife, days, forced)
          : byDate(own, halfLife, data, forced);
    }
    int repeated = repeatedFrom(own.values(), data.values());
    if (repeated >= 0) {
      return within(own, repeated, List.of());
    }
    boolean numbered = own.times().isEmpty() && data.times().isEmpty();
    long missing = numbered ? number(data, 0) - number(own, own.size() - 1) - 1 : -1;
    if (missing >= 0 || forced) {
      return after(own, halfLife, data, missing, forced);
    }
    return new Junction(
        0,
        "No dates show whether the data follow the fit's sample, so they %s; if they do follow, use --continue (Continuation.CONTINUE)."
            .formatted(AFRESH),
        List.of(),
        true);
  }

  /** Times that repeat, as plain dates on trades do, cannot place an observation. */
  public static boolean hasDistinctTimes(Series series) {
    List<LocalDateTime> times = series.times();
    return !times.isEmpty()
        && IntStream.range(1, times.size()).allMatch(t -> times.get(t).isAfter(times.get(t - 1)));
  }

  public static String replayed(Series data, String last) {
    return "the data end at %s, before %s, and are taken to follow it all the same"
        .formatted(data.label(data.size() - 1), last);
  }

  private static Junction byDate(Series own, double halfLife, Series data, boolean forced) {
    LocalDateTime end = own.times().get(own.size() - 1);
    LocalDateTime start = data.times().get(0);
    if (start.isAfter(end)) {
      return after(own, halfLife, data, new Spacing(own.times()).missing(end, start), forced);
    }
    if (forced && data.times().get(data.size() - 1).isBefore(end)) {
      return new Junction(own.size(), continuing(own), List.of(replayed(data, last(own))));
    }
    double tolerance = ROUNDING * Arrays.stream(own.values()).map(Math::abs).average().orElse(0);
    int shared = 0;
    int different = 0;
    String firstDifferent = "";
    for (int t = 0; t < data.size(); t++) {
      int at = Collections.binarySearch(own.times(), data.times().get(t));
      shared += at < 0 ? 0 : 1;
      if (at >= 0 && Math.abs(own.value(at) - data.value(t)) > tolerance && different++ == 0) {
        firstDifferent = data.label(t);
      }
    }
    int place = Collections.binarySearch(own.times(), start);
    int lead = place < 0 ? -place - 1 : place;
    String difference =
        "the data differ from the fit's sample at %s of the %s dates that they share, first at %s"
            .formatted(different, shared, firstDifferent);
    // One revised last row may be all the overlap, and is far likelier than another series.
    boolean same = shared > 0 && (different == 1 || 2 * different <= shared);
    if (same || forced) {
      return within(
          own,
          lead,
          different == 0 ? List.of() : List.of(difference + "; the data's values are used"));
    }
    return shared == 0
        ? new Junction(
            0, "The data share no date with the fit's sample, and " + AFRESH + ".", List.of())
        : new Junction(
            0,
            "The data %s, as another series: %s.".formatted(AFRESH, difference),
            List.of(),
            !data.times().get(data.size() - 1).isBefore(end));
  }

  /** After a gap of more than a half-life, the last state says less than the sample as a whole. */
  private static Junction after(
      Series own, double halfLife, Series data, long missing, boolean forced) {
    Optional<String> gap = Spacing.gap(missing, last(own), data.label(0));
    if (!forced && missing > Math.max(halfLife, LONGEST_HOLIDAY)) {
      return new Junction(
          0,
          "The data " + AFRESH + ", since the gap before them is longer than a shock's half-life.",
          gap.stream().toList());
    }
    return new Junction(own.size(), continuing(own), gap.stream().toList());
  }

  private static Junction within(Series own, int lead, List<String> warnings) {
    return new Junction(
        lead,
        lead == 0
            ? "The data cover the start of the fit's sample, and " + AFRESH + "."
            : "The data overlap the fit's sample from %s, and continue from its state there."
                .formatted(own.label(lead)),
        warnings);
  }

  private static Series byDay(Series series) {
    return series.withDates(series.times().stream().map(LocalDateTime::toLocalDate).toList());
  }

  private static String continuing(Series own) {
    return "The data continue from the end of the fit's sample, at " + last(own) + ".";
  }

  /** Returns the index from which the data repeat the sample until either ends, or else −1. */
  private static int repeatedFrom(double[] own, double[] data) {
    for (int from = 0; from < own.length; from++) {
      int length = Math.min(own.length - from, data.length);
      if (Arrays.equals(own, from, from + length, data, 0, length)
          && digits(data, length) >= TELLING_DIGITS) {
        return from;
      }
    }
    return -1;
  }

  private static int digits(double[] values, int length) {
    return Arrays.stream(values, 0, length)
        .filter(value -> value != 0)
        .limit(TELLING_DIGITS)
        .mapToInt(value -> BigDecimal.valueOf(value).stripTrailingZeros().precision())
        .sum();
  }

  private static long number(Series undated, int index) {
    return Long.parseLong(undated.label(index));
  }

  private static String last(Series series) {
    return series.label(series.size() - 1);
  }
}
