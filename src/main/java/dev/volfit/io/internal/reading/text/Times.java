package dev.volfit.io.internal.reading.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/** Times as microseconds since 1970, so that millions of them fit in one array. */
public final class Times {
  public static final long INVALID = Long.MIN_VALUE;
  public static final long SECOND = 1_000_000;
  public static final long MINUTE = 60 * SECOND;
  public static final long DAY = 24 * 60 * MINUTE;

  /** A spreadsheet's number for the last day of the year 9999. */
  public static final int LAST_SERIAL = 2_958_465;

  private static final int SERIAL_OF_1970 = 25_569;

  private Times() {}

  /** Converts a spreadsheet's count of days, which is good to the millisecond. */
  public static long ofSerial(double serial) {
    return 1000 * Math.round((serial - SERIAL_OF_1970) * (DAY / 1000.0));
  }

  public static LocalDateTime toDateTime(long time) {
    return LocalDateTime.of(
        LocalDate.ofEpochDay(Math.floorDiv(time, DAY)),
        LocalTime.ofNanoOfDay(1000 * Math.floorMod(time, DAY)));
  }

  public static String label(long time) {
    LocalDateTime moment = toDateTime(time);
    return time % DAY == 0 ? moment.toLocalDate().toString() : moment.toString();
  }
}
