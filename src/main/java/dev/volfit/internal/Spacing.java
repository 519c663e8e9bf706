package dev.volfit.internal;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When a sample has its observations, which tells when the next are due, and whether later data
 * leave some out.
 */
public final class Spacing {
  /** A longer usual step is that of weekly or rarer data. */
  private static final long LONGEST_DAILY_STEP = Duration.ofDays(4).toMillis();

  private static final long SHORTEST_MONTH = Duration.ofDays(28).toMillis();

  /** Enough to tell a holiday of a fixed date from one that moves. */
  private static final int YEARS_BACK = 5;

  private final Map<LocalDate, Session> days = new HashMap<>();
  private final int[] weekdays = new int[DayOfWeek.values().length];
  private final LocalDate first;
  private final LocalDate last;
  private final long usualStep;
  private final long longestPause;
  private final Session usual;

  /** A day's first and last observation, in milliseconds from midnight. */
  private record Session(long open, long close) {}

  /** Takes the times of a sample that has some. */
  public Spacing(List<LocalDateTime> times) {
    long[] steps = new long[times.size()];
    long pause = 0;
    for (int t = 0; t < steps.length; t++) {
      LocalDateTime time = times.get(t);
      steps[t] = t == 0 ? 0 : Duration.between(times.get(t - 1), time).toMillis();
      Session soFar = days.get(time.toLocalDate());
      pause = soFar == null ? pause : Math.max(pause, steps[t]);
      days.put(
          time.toLocalDate(), new Session(soFar == null ? clock(time) : soFar.open, clock(time)));
    }
    days.keySet().forEach(day -> weekdays[day.getDayOfWeek().getValue() - 1]++);
    first = times.get(0).toLocalDate();
    last = times.get(steps.length - 1).toLocalDate();
    usualStep = Math.max(1, median(steps));
    longestPause = pause;
    usual = new Session(median(Session::open), median(Session::close));
  }

  /** Returns about how many observations a sample like this one has between two times. */
  public long missing(LocalDateTime from, LocalDateTime to) {
    if (usualStep > LONGEST_DAILY_STEP) {
      return Math.max(
          0, Math.round((double) Duration.between(from, to).toMillis() / usualStep) - 1);
    }
    LocalDate start = from.toLocalDate();
    LocalDate end = to.toLocalDate();
    long whole =
        end.isAfter(start) ? start.plusDays(1).datesUntil(end).filter(this::isOpen).count() : 0;
    if (usual.open == usual.close) {
      return whole;
    }
    // The night counts as one step, from the last observation of a day to the first of the next.
    long open =
        start.equals(end)
            ? clock(to) - clock(from)
            : Math.max(0, usual.close - clock(from))
                + whole * (usual.close - usual.open + usualStep)
                + usualStep
                + Math.max(0, clock(to) - usual.open);
    return open > longestPause || whole > 0 ? Math.max(1, open / usualStep - 1) : 0;
  }

  /** Returns the times of so many observations that a sample like this one has after a time. */
  public List<LocalDateTime> following(LocalDateTime time, int count) {
    return Stream.iterate(time, this::next).skip(1).limit(count).toList();
  }

  private LocalDateTime next(LocalDateTime time) {
    if (usualStep >= SHORTEST_MONTH) {
      return time.plusMonths(
          Math.round((double) usualStep / ChronoUnit.MONTHS.getDuration().toMillis()));
    }
    if (usualStep > LONGEST_DAILY_STEP
        || (usual.open < usual.close && clock(time) + usualStep <= usual.close)) {
      return time.plus(usualStep, ChronoUnit.MILLIS);
    }
    return Stream.iterate(time.toLocalDate().plusDays(1), day -> day.plusDays(1))
        .filter(this::isOpen)
        .findFirst()
        .orElseThrow()
        .atStartOfDay()
        .plus(usual.open, ChronoUnit.MILLIS);
  }

  /** Returns what to say of so many observations missing between two labels, if any are. */
  public static Optional<String> gap(long missing, String from, String to) {
    if (missing <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        "a gap: %s missing between %s and %s, unless the market was closed (a file of prices needs the last old price for its first new return)"
            .formatted(
                missing == 1 ? "1 observation is" : "about " + missing + " observations are",
                from,
                to));
  }

  /** A date is a holiday if the sample lacked it whenever it came on an open day of the week. */
  private boolean isOpen(LocalDate day) {
    List<LocalDate> earlier =
        IntStream.rangeClosed(1, YEARS_BACK)
            .mapToObj(day::minusYears)
            .filter(then -> isOpenWeekday(then) && !then.isBefore(first) && !then.isAfter(last))
            .toList();
    return isOpenWeekday(day)
        && (earlier.isEmpty() || earlier.stream().anyMatch(days::containsKey));
  }

  private boolean isOpenWeekday(LocalDate day) {
    return 2 * weekdays.length * weekdays[day.getDayOfWeek().getValue() - 1] > days.size();
  }

  private long median(ToLongFunction<Session> part) {
    return median(days.values().stream().mapToLong(part).toArray());
  }

  private static long median(long[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static long clock(LocalDateTime time) {
    return Duration.ofNanos(time.toLocalTime().toNanoOfDay()).toMillis();
  }
}
