package dev.volfit.io.internal.reading.text;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * Turns a column's stamps into times, one after another. A year of two digits is the one nearest to
 * the row before, so a series may run across any turn of a century.
 */
public final class Calendar {
  /** A series whose years have two digits is taken to end by this year. */
  private static final int LATEST_SHORT_YEAR = 2049;

  private static final int FIRST_YEAR = 1000;
  private static final int LAST_YEAR = 9999;

  private final Stamp.Order order;
  private int previousYear = 2000;
  private int latestShortYear;

  public Calendar(Stamp.Order order) {
    this.order = order;
  }

  /** Returns the local time, or {@link Times#INVALID} if there is no such date. */
  public long time(Stamp stamp) {
    long day =
        switch (stamp.order() == null ? order : stamp.order()) {
          case DAY_FIRST -> day(stamp.third(), stamp.second(), stamp.first());
          case MONTH_FIRST -> day(stamp.third(), stamp.first(), stamp.second());
          case YEAR_FIRST -> day(stamp.first(), stamp.second(), stamp.third());
        };
    return day == Times.INVALID ? day : day * Times.DAY + stamp.clock();
  }

  /** Returns by how many years the times given out so far lie too late. */
  public int excessYears() {
    return Math.max(0, latestShortYear - LATEST_SHORT_YEAR + 99) / 100 * 100;
  }

  private long day(int writtenYear, int month, int day) {
    int year =
        writtenYear < 100
            ? previousYear - 50 + Math.floorMod(writtenYear - previousYear + 50, 100)
            : writtenYear;
    if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12) {
      return Times.INVALID;
    }
    if (day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
      return Times.INVALID;
    }
    previousYear = year;
    latestShortYear = writtenYear < 100 ? Math.max(latestShortYear, year) : latestShortYear;
    return LocalDate.of(year, month, day).toEpochDay();
  }
}
