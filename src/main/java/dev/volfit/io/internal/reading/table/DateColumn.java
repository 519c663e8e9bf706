package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.DateText;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Stamp;
import dev.volfit.io.internal.reading.text.Times;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has its dates, and how they are spelled.
 *
 * @param columns the one column of dates, or those of the year, the month and so on
 * @param clock the column with the time of day, or -1
 */
record DateColumn(Spelling spelling, List<Integer> columns, int clock, double greatest) {
  enum Spelling {
    TEXT,
    COMPACT_DIGITS,
    PACKED_DIGITS,
    SPREADSHEET_SERIALS,
    UNIX_TIME,
    SEPARATE_COLUMNS
  }

  /** Spreadsheets' serials of the years 1906 to 2119; smaller numbers are years or counters. */
  private static final int LEAST_SERIAL = 2_200;

  private static final int GREATEST_SERIAL = 80_000;
  private static final double LEAST_UNIX_TIME = 1e8;
  private static final double GREATEST_UNIX_SECONDS = 1e11;

  /** Finds the dates by content, helped by the names in the header, outside the key column. */
  static Optional<DateColumn> find(Block block, List<String> names, int keys) {
    Optional<Integer> written =
        block.columnsOf(Kind.DATE).stream()
            .filter(
                column -> column != keys && 2L * block.columns.get(column).dates > block.valuedRows)
            .max(
                Comparator.comparing(
                        (Integer column) ->
                            Names.words(names.get(column)).equals("date")
                                && 10L * changes(block.columns.get(column)) > block.valuedRows)
                    .thenComparingInt(column -> changes(block.columns.get(column))));
    if (written.isPresent()) {
      return at(written.get(), true, block, names);
    }
    List<Integer> numbers = block.columnsOf(Kind.NUMBER);
    List<Integer> pieces = DatePieces.find(block, names);
    Optional<DateColumn> inPieces =
        pieces.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new DateColumn(Spelling.SEPARATE_COLUMNS, pieces, clock(block, names, -1), 0));
    // Whole dates outrank the year and month beside them, but a column of years does not.
    return numbers.stream()
        .filter(
            column ->
                (numbers.size() > 1 || Names.words(names.get(column)).matches("date|datum"))
                    && !pieces.contains(column))
        .sorted(Comparator.comparing(column -> !Names.suggestsDates(names.get(column))))
        .flatMap(
            column -> at(column, Names.suggestsDates(names.get(column)), block, names).stream())
        .findFirst()
        .filter(whole -> pieces.size() < 3)
        .or(() -> inPieces);
  }

  /** Reads a column as dates if its content allows; less is asked of one that is named so. */
  static Optional<DateColumn> at(int column, boolean named, Block block, List<String> names) {
    ColumnTally tally = block.columns.get(column);
    Trend numbers = tally.numbers;
    boolean likely =
        named || (column == 0 && numbers.runs() && Names.suggestsPositions(names.get(0)));
    boolean years =
        named && numbers.counts() && numbers.least() >= 1600 && numbers.greatest() <= 2200;
    Spelling spelling = null;
    if (tally.kind() == Kind.DATE) {
      spelling = Spelling.TEXT;
    } else if (tally.kind() != Kind.NUMBER) {
      return Optional.empty();
    } else if (years
        || (tally.compactDates >= 0.9 * numbers.count() && (named || numbers.count() > 5))) {
      spelling = Spelling.COMPACT_DIGITS;
    } else if (likely && numbers.least() > LEAST_SERIAL && numbers.greatest() < GREATEST_SERIAL) {
      spelling = Spelling.SPREADSHEET_SERIALS;
    } else if (isPacked(tally, named, column == 0)) {
      spelling = Spelling.PACKED_DIGITS;
    } else if (likely && numbers.greatest() >= LEAST_UNIX_TIME) {
      spelling = Spelling.UNIX_TIME;
    }
    return Optional.ofNullable(spelling)
        .map(
            found ->
                new DateColumn(
                    found, List.of(column), clock(block, names, column), numbers.greatest()));
  }

  /** Many numbers of six digits spell a date by chance, but not row after row, and in sequence. */
  private static boolean isPacked(ColumnTally tally, boolean named, boolean leads) {
    int count = tally.numbers.count();
    boolean inSequence =
        tally.packedDates.runs() && count > (leads ? 10 : Block.SURELY_A_TABLE * 2);
    boolean withYears =
        tally.numbers.least() > 1e6 && tally.numbers.changes() > Block.SURELY_A_TABLE;
    return tally.packedDates.valid() >= 0.98 * count && (named || inSequence || withYears);
  }

  /** Returns the tally that shows which number of a date is which, if that may be open. */
  @Nullable DateTally tally(Block block) {
    ColumnTally tally = block.columns.get(columns.get(0));
    return spelling == Spelling.PACKED_DIGITS ? tally.packedDates : tally.calendar;
  }

  private static int changes(ColumnTally tally) {
    return tally.calendar == null ? 0 : tally.calendar.changes();
  }

  private static int clock(Block block, List<String> names, int dates) {
    return IntStream.range(0, block.columns.size())
        .filter(column -> column != dates && isClock(block.columns.get(column), names.get(column)))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isClock(ColumnTally tally, String name) {
    return tally.kind() == Kind.TIME
        || (tally.kind() == Kind.NUMBER
            && tally.withPoint + tally.withComma + tally.withEither == 0
            && tally.numbers.greatest() <= 240_000
            && Names.words(name).equals("time"));
  }

  boolean uses(int column) {
    return column == clock || columns.contains(column);
  }

  /** Returns the row's date as written, or null if it is none. */
  @Nullable Stamp stamp(Row row, Block block) {
    Stamp day = day(row, block);
    if (day == null || row.cell(clock).isEmpty() || day.clock() != 0) {
      return day;
    }
    String cell = row.cell(clock);
    if (cell.length() <= 6 && NumberText.endOfDigits(cell, 0) == cell.length()) {
      int length = block.columns.get(clock).numbers.greatest() > 2400 ? 6 : 4;
      long time = DateText.compactClock(Integer.parseInt(cell), length);
      return time == Times.INVALID ? null : day.at(time, 0);
    }
    Stamp time = DateText.parse(cell);
    return time == null ? null : day.at(time.clock(), time.offset());
  }

  private @Nullable Stamp day(Row row, Block block) {
    String cell = row.cell(columns.get(0));
    return switch (spelling) {
      case TEXT -> {
        Stamp stamp = Double.isNaN(NumberText.parse(cell, '.')) ? DateText.parse(cell) : null;
        yield stamp != null && stamp.hasDate() ? stamp : null;
      }
      case COMPACT_DIGITS -> {
        boolean asLongAsTheOthers = 10 * Cells.eitherNumber(cell) > greatest;
        yield asLongAsTheOthers ? DateText.compact(cell) : null;
      }
      case PACKED_DIGITS -> DateText.packed(cell);
      case SEPARATE_COLUMNS -> DatePieces.stamp(row, columns, block);
      case SPREADSHEET_SERIALS, UNIX_TIME -> counted(NumberText.parse(cell.replace(',', '.'), '.'));
    };
  }

  /** Unix time comes in seconds, or in thousandths, millionths or billionths of them. */
  private @Nullable Stamp counted(double count) {
    double perSecond = 1;
    while (greatest / perSecond >= GREATEST_UNIX_SECONDS) {
      perSecond *= 1000;
    }
    if (!(Math.abs(count / perSecond) < GREATEST_UNIX_SECONDS)) {
      return null;
    }
    long time =
        spelling == Spelling.UNIX_TIME
            ? Math.round(count * (Times.SECOND / perSecond))
            : Times.ofSerial(count);
    var date = Times.toDateTime(time);
    return Stamp.of(
            date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Stamp.Order.YEAR_FIRST)
        .at(Math.floorMod(time, Times.DAY), 0);
  }

  DataException notADate(Row row, String how) {
    String cell =
        Stream.concat(columns.stream(), Stream.of(clock))
            .map(row::cell)
            .collect(Collectors.joining(" "))
            .strip();
    return new DataException(
        "line "
            + row.line()
            + (cell.isEmpty()
                ? " has no date"
                : ": " + Wording.quote(cell) + " is not a date" + how)
            + "; correct it, or ignore the dates with --row-order");
  }
}
