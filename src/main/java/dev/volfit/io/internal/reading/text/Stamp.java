package dev.volfit.io.internal.reading.text;

import org.jspecify.annotations.Nullable;

/**
 * A date as it is written: three numbers, which a {@link Calendar} turns into a time.
 *
 * @param order which number is which, where the spelling shows it
 * @param clock microseconds since midnight
 * @param offset minutes ahead of UTC
 */
public record Stamp(
    int first, int second, int third, @Nullable Order order, long clock, int offset) {
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  /** What a time of day has for a date when it stands alone. */
  static final Stamp NO_DATE = of(-1, -1, -1, null);

  public static Stamp of(int first, int second, int third, @Nullable Order order) {
    return new Stamp(first, second, third, order, 0, 0);
  }

  public Stamp at(long clock, int offset) {
    return new Stamp(first, second, third, order, clock, offset);
  }

  public boolean hasDate() {
    return first >= 0;
  }
}
