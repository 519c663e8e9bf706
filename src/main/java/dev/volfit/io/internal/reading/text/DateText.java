package dev.volfit.io.internal.reading.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as people write them: 1982-05-18, 5/18/82, 18.05.1982, 18-May-1982, Tuesday
 * 18th May 1982, 1982M05, 1982Q2, each with or without a time such as 4:00 PM or 16:00:00-05:00.
 */
public final class DateText {
  private static final int LONGEST = 70;
  private static final Pattern GROUPED = Pattern.compile("\\d\\d(\\D\\d{3}){2}");
  private static final Pattern AFTER_CLOCK =
      Pattern.compile(
          "\\h*(?:(?<half>[apAP])\\.?[mM]\\.?)?\\h*(?:Z|[A-Z]{2,5}|Uhr)?\\h*"
              + "(?:(?<sign>[-+])(?<hours>\\d\\d?):?(?<minutes>\\d\\d)?)?"
              + "\\h*(?:\\[.*]|\\(.*\\)|[A-Z]{3,4}|[A-Z]\\w+/\\w+)?(?<year>\\h*\\d{4})?");

  private final int[] numbers = new int[3];
  private final int[] lengths = new int[3];
  private int count;
  private int month;
  private int numbersBeforeMonth;
  private boolean quarter;

  private DateText() {}

  /** Returns what the text spells, or null if it is neither a date nor a time of day. */
  public static @Nullable Stamp parse(String text) {
    if (text.length() < 4 || text.length() > LONGEST) {
      return null;
    }
    int colon = text.indexOf(':');
    if (colon < 0) {
      return new DateText().date(text);
    }
    int start = colon;
    while (NumberText.isDigit(text, start - 1)) {
      start--;
    }
    // SAS writes 18MAY1982:16:00:00.
    return withClock(text, colon - start > 2 ? colon + 1 : start);
  }

  /** Reads digits alone: 1982, 198205, 19820518, 198205181600 or 19820518160000. */
  public static @Nullable Stamp compact(String written) {
    // A spreadsheet may have set thousands apart: 19,820,518.
    boolean grouped = written.length() == 10 && GROUPED.matcher(written).matches();
    String text = grouped ? written.replaceAll("\\D", "") : written;
    int length = NumberText.endOfDigits(text, 0);
    if (length < 4 || length > 14 || length % 2 == 1 || length == 10) {
      return null;
    }
    if (length < text.length() && !text.substring(length).equals(".0")) {
      return null;
    }
    int year = number(text, 0, 4);
    long clock = length > 8 ? compactClock(number(text, 8, length), length - 8) : 0;
    if (year < 1600 || year > 2200 || clock == Times.INVALID) {
      return null;
    }
    int month = length > 4 ? number(text, 4, 6) : 1;
    int day = length > 6 ? number(text, 6, 8) : 1;
    return Stamp.of(year, month, day, Stamp.Order.YEAR_FIRST).at(clock, 0);
  }

  /**
   * Reads digits whose order only their column can show: 18051982, 05181982, 820518 or 180582, also
   * if a spreadsheet has dropped a leading zero.
   */
  public static @Nullable Stamp packed(String text) {
    int length = text.length();
    if (length < 3 || length > 8 || NumberText.endOfDigits(text, 0) < length) {
      return null;
    }
    int digits = number(text, 0, length);
    int last = length > 6 ? 10_000 : 100;
    boolean hasYear = length <= 6 || (digits % last >= 1600 && digits % last <= 2200);
    return hasYear ? Stamp.of(digits / last / 100, digits / last % 100, digits % last, null) : null;
  }

  /** Returns the month that a cell names, from 1 to 12, or else 0. */
  public static int month(String cell) {
    return DateWords.month(cell.toLowerCase(Locale.ROOT).replace(".", ""));
  }

  /** Reads 1600 or 160000 as four in the afternoon. */
  public static long compactClock(int digits, int length) {
    int full = length <= 4 ? 100 * digits : digits;
    return clock(full / 10_000, full / 100 % 100, full % 100);
  }

  public static long clock(int hours, int minutes, int seconds) {
    boolean valid = hours >= 0 && hours <= 24 && minutes < 60 && seconds < 60;
    return valid ? ((hours * 60L + minutes) * 60 + seconds) * Times.SECOND : Times.INVALID;
  }

  private static @Nullable Stamp withClock(String text, int start) {
    int[] fields = new int[3];
    int found = 0;
    int end = start - 1;
    do {
      int from = end + 1;
      end = NumberText.endOfDigits(text, from);
      if (end == from || end - from > 2) {
        return null;
      }
      fields[found++] = number(text, from, end);
    } while (found < 3 && text.startsWith(":", end));
    long fraction = 0;
    if (found == 3 && NumberText.isDigit(text, end + 1) && ".,".indexOf(text.charAt(end)) >= 0) {
      for (long unit = Times.SECOND / 10; NumberText.isDigit(text, ++end); unit /= 10) {
        fraction += unit * (text.charAt(end) - '0');
      }
    }
    String date = text.substring(0, start);
    int offset = 0;
    if (end < text.length()) {
      Matcher rest = AFTER_CLOCK.matcher(text).region(end, text.length());
      if (!rest.matches()) {
        return null;
      }
      if (rest.group("half") != null) {
        fields[0] = fields[0] % 12 + (rest.group("half").equalsIgnoreCase("p") ? 12 : 0);
      }
      offset = offset(rest);
      date += rest.group("year") == null ? "" : rest.group("year");
    }
    long clock = clock(fields[0], fields[1], fields[2]);
    if (found < 2 || clock == Times.INVALID) {
      return null;
    }
    Stamp day = date.isEmpty() ? Stamp.NO_DATE : new DateText().date(date);
    return day == null ? null : day.at(clock + fraction, offset);
  }

  private static int offset(Matcher rest) {
    if (rest.group("sign") == null) {
      return 0;
    }
    int minutes = rest.group("minutes") == null ? 0 : Integer.parseInt(rest.group("minutes"));
    int size = 60 * Integer.parseInt(rest.group("hours")) + minutes;
    return rest.group("sign").equals("-") ? -size : size;
  }

  private @Nullable Stamp date(String text) {
    if (!tokenize(text)) {
      return null;
    }
    if (month > 0) {
      return withMonthName(text);
    }
    if (count > 0 && lengths[0] == 8) {
      return withCompactDate();
    }
    if (count == 3 && !quarter && lengths[1] <= 2) {
      if (lengths[0] == 4 && lengths[2] <= 2) {
        return Stamp.of(numbers[0], numbers[1], numbers[2], Stamp.Order.YEAR_FIRST);
      }
      boolean endsInYear = lengths[0] <= 2 && (lengths[2] == 2 || lengths[2] == 4);
      return endsInYear ? Stamp.of(numbers[0], numbers[1], numbers[2], null) : null;
    }
    int year = lengths[0] == 4 ? 0 : 1;
    if (count != 2 || lengths[year] != 4 || lengths[1 - year] > 2) {
      return null;
    }
    int period = numbers[1 - year];
    return Stamp.of(numbers[year], quarter ? 3 * period - 2 : period, 1, Stamp.Order.YEAR_FIRST);
  }

  private @Nullable Stamp withCompactDate() {
    Stamp day = compact(Integer.toString(numbers[0]));
    long clock = count == 2 ? compactClock(numbers[1], lengths[1]) : 0;
    boolean timed = count == 2 && (lengths[1] == 4 || lengths[1] == 6) && clock != Times.INVALID;
    return day != null && (count == 1 || timed) ? day.at(clock, 0) : null;
  }

  private @Nullable Stamp withMonthName(String text) {
    if (count == 1) {
      // May-82 is a spreadsheet's month; May 18 and 18-May have no year.
      boolean shortYear = lengths[0] == 2 && numbersBeforeMonth == 0 && text.indexOf('-') > 0;
      boolean isYear = lengths[0] == 4 || shortYear;
      return isYear ? Stamp.of(numbers[0], month, 1, Stamp.Order.YEAR_FIRST) : null;
    }
    int year = lengths[0] == 4 ? 0 : 1;
    boolean complete = count == 2 && lengths[1 - year] <= 2 && lengths[year] % 2 == 0;
    return complete
        ? Stamp.of(numbers[year], month, numbers[1 - year], Stamp.Order.YEAR_FIRST)
        : null;
  }

  private boolean tokenize(String text) {
    int at = 0;
    while (at < text.length()) {
      int end = NumberText.endOfDigits(text, at);
      if (end > at) {
        if (count == 3 || end - at > 8) {
          return false;
        }
        lengths[count] = end - at;
        numbers[count++] = number(text, at, end);
      } else if (Character.isLetter(text.charAt(at))) {
        while (end < text.length() && Character.isLetter(text.charAt(end))) {
          end++;
        }
        if (!takeWord(text.substring(at, end).toLowerCase(Locale.ROOT))) {
          return false;
        }
      } else if (isPunctuation(text, at)) {
        end++;
      } else {
        return false;
      }
      at = end;
    }
    return true;
  }

  /** A comma between two digits separates cells or decimals, never the parts of a date. */
  private boolean isPunctuation(String text, int at) {
    char c = text.charAt(at);
    if (c == ',') {
      return month > 0 || count == 0 || !NumberText.isDigit(text, at + 1);
    }
    return "-/. :'\u00a0\u2011\u2013".indexOf(c) >= 0 && (at > 0 || c == '\'');
  }

  private boolean takeWord(String word) {
    quarter |= word.equals("q");
    if (DateWords.isFiller(word)) {
      return true;
    }
    int named = DateWords.month(word);
    if (named > 0) {
      // The later of two wins: in "mar. 18 mai 1982" the first is a weekday.
      month = named;
      numbersBeforeMonth = count;
    }
    return named > 0 || DateWords.isWeekday(word);
  }

  private static int number(String text, int start, int end) {
    return Integer.parseInt(text, start, end, 10);
  }
}
