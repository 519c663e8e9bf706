package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Calendar;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.DateText;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Stamp;
import dev.volfit.io.internal.reading.text.Times;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one column holds, counted over a whole table in constant memory. */
final class ColumnTally {
  private static final Pattern LIKE_A_DATE = Pattern.compile("\\d\\D{1,15}\\d\\d");

  /** So many cells of another kind, such as titles, end the search for a kind of date. */
  private static final int STRAYS = 20;

  final Trend numbers = new Trend();

  /** The months that its cells name. */
  final Trend months = new Trend();

  String first = "";
  int dates;
  int times;
  int texts;

  /** Texts with several runs of digits, which may be dates in an unknown spelling. */
  int textsLikeDates;

  /** Cells such as #REF!, which were meant to be numbers. */
  int failures;

  /** Numbers such as 19820518. */
  int compactDates;

  /** Numbers that need a decimal point, that need a comma, and such as 1.234 that take either. */
  int withPoint;

  int withComma;
  int withEither;
  String eitherExample = "";
  int eitherLine;

  int lastNumberLine;
  int lastDateLine;
  @Nullable DateTally calendar;

  /** Numbers such as 18051982 and 820518, read as dates for as long as nearly all can be. */
  final DateTally packedDates = new DateTally();

  Kind add(String cell, int line, Cells cells) {
    if (cell.isEmpty()) {
      return Kind.MISSING;
    }
    first = first.isEmpty() ? cell : first;
    if (addNumber(cell, line)) {
      return Kind.NUMBER;
    }
    Stamp stamp = DateText.parse(cell);
    if (stamp == null && cells.isMissing(cell)) {
      return Kind.MISSING;
    }
    if (stamp == null) {
      texts++;
      failures += cell.startsWith("#") && cell.endsWith("!") ? 1 : 0;
      int month = texts - months.count() < STRAYS ? DateText.month(cell) : 0;
      if (month > 0) {
        months.add(month);
      }
      textsLikeDates += LIKE_A_DATE.matcher(cell).find() ? 1 : 0;
      return Kind.TEXT;
    }
    if (!stamp.hasDate()) {
      times++;
      return Kind.TIME;
    }
    if (calendar == null) {
      calendar = new DateTally();
    }
    calendar.add(stamp, cell, line);
    dates++;
    lastDateLine = line;
    return Kind.DATE;
  }

  private boolean addNumber(String cell, int line) {
    double byPoint = NumberText.parse(cell, '.');
    boolean marked = cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
    double byComma = marked ? NumberText.parse(cell, ',') : byPoint;
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      return false;
    }
    if (Double.isNaN(byComma)) {
      withPoint++;
    } else if (Double.isNaN(byPoint)) {
      withComma++;
    } else if (byPoint != byComma && withEither++ == 0) {
      eitherExample = cell;
      eitherLine = line;
    }
    double value = Double.isNaN(byPoint) ? byComma : byPoint;
    Stamp compact = value >= 100_000 ? DateText.compact(cell) : null;
    if (compact != null && new Calendar(Stamp.Order.YEAR_FIRST).time(compact) != Times.INVALID) {
      compactDates++;
    }
    Stamp packed = numbers.count() - packedDates.valid() < STRAYS ? DateText.packed(cell) : null;
    if (packed != null) {
      packedDates.add(packed, cell, line);
    }
    numbers.add(value);
    lastNumberLine = line;
    return true;
  }

  /** Returns the kind of most cells, missing ones aside. */
  Kind kind() {
    int most = Math.max(Math.max(numbers.count(), dates), Math.max(times, texts));
    if (most == 0) {
      return Kind.MISSING;
    }
    if (most == dates) {
      return Kind.DATE;
    }
    if (most == numbers.count()) {
      return Kind.NUMBER;
    }
    return most == times ? Kind.TIME : Kind.TEXT;
  }
}
