package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.DateText;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Stamp;
import dev.volfit.io.internal.reading.text.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds dates whose year, month and day each have a column. */
final class DatePieces {
  private static final List<String> CLOCK =
      List.of("hour|hours|hr|hh|h", "minute|minutes|min|mi|mm", "second|seconds|sec|ss");

  private final Block block;

  private DatePieces(Block block) {
    this.block = block;
  }

  /**
   * Returns the columns of the year, the month, the day, the hour and so on, as far as there are
   * any. Neighbours are found by their values; columns that lie apart need their English names.
   */
  static List<Integer> find(Block block, List<String> names) {
    DatePieces search = new DatePieces(block);
    List<String> words = names.stream().map(Names::words).toList();
    List<Integer> named =
        Stream.of("year", "month", "day")
            .map(words::indexOf)
            .takeWhile(column -> column >= 0 && search.trend(column).count() > 0)
            .toList();
    List<Integer> pieces = named.size() == 3 ? named : search.neighbours(3);
    if (pieces.isEmpty()) {
      pieces = named.size() == 2 ? named : search.neighbours(2);
    }
    List<Integer> all = new ArrayList<>(pieces);
    for (int i = 0; i < CLOCK.size() && all.size() == 3 + i; i++) {
      int next = Collections.max(all) + 1;
      if (next < words.size()
          && words.get(next).matches(CLOCK.get(i))
          && search.spans(next, 0, 59)) {
        all.add(next);
      }
    }
    return all.containsAll(block.columnsOf(Kind.NUMBER)) ? List.of() : all;
  }

  private List<Integer> neighbours(int count) {
    List<Integer> best = List.of();
    for (int first = 0; first + count <= block.columns.size(); first++) {
      for (int year = first; year < first + count; year++) {
        List<Integer> pieces = arranged(first, count, year);
        if (areDates(pieces) && (best.isEmpty() || variety(pieces) > variety(best))) {
          best = pieces;
        }
      }
    }
    return best;
  }

  /** Of the two that are not the year, the day goes beyond 12, or else changes more often. */
  private List<Integer> arranged(int first, int count, int year) {
    Stream<Integer> others =
        IntStream.range(first, first + count)
            .filter(column -> column != year)
            .boxed()
            .sorted(
                Comparator.comparing((Integer column) -> trend(column).greatest() > 12)
                    .thenComparing(column -> block.columns.get(column).months.count() == 0)
                    .thenComparingInt(column -> trend(column).changes()));
    return Stream.concat(Stream.of(year), others).toList();
  }

  private boolean areDates(List<Integer> pieces) {
    Trend year = trend(pieces.get(0));
    Trend last = trend(pieces.get(pieces.size() - 1));
    boolean daily = pieces.size() == 3;
    // Any small numbers could be years of two digits, so those have to behave like years.
    boolean shortYears =
        spans(pieces.get(0), 0, 99)
            && last.greatest() >= (daily ? 28 : 12)
            && year.changes() <= trend(pieces.get(1)).changes()
            && 5L * year.changes() < last.changes();
    return (spans(pieces.get(0), 1600, 2200) || shortYears)
        && spans(pieces.get(1), 1, 12)
        && (!daily || spans(pieces.get(2), 1, 31))
        && (daily ? variety(pieces) > 0 : last.changes() > 0);
  }

  /** A constant, such as an identifier, fits any range, and so is the last resort. */
  private long variety(List<Integer> pieces) {
    return pieces.stream().filter(column -> trend(column).changes() > 0).count();
  }

  private boolean spans(int column, int least, int greatest) {
    Trend values = trend(column);
    return 2L * values.count() > block.valuedRows
        && values.isWhole()
        && values.least() >= least
        && values.greatest() <= greatest;
  }

  private Trend trend(int column) {
    ColumnTally tally = block.columns.get(column);
    return tally.months.count() > tally.numbers.count() ? tally.months : tally.numbers;
  }

  /** Returns a row's date, or null if a piece is no number or month. */
  static @Nullable Stamp stamp(Row row, List<Integer> columns, Block block) {
    int[] pieces = {0, 1, 1, 0, 0, 0};
    for (int i = 0; i < columns.size(); i++) {
      String cell = row.cell(columns.get(i));
      int month = i == 1 ? DateText.month(cell) : 0;
      double piece = month > 0 ? month : NumberText.parse(cell, '.');
      if (!(piece >= 0 && piece == (int) piece)) {
        return null;
      }
      pieces[i] = (int) piece;
    }
    Trend periods = block.columns.get(columns.get(1)).numbers;
    boolean quarters = columns.size() == 2 && periods.greatest() == 4 && periods.reversals() > 0;
    long clock = DateText.clock(pieces[3], pieces[4], pieces[5]);
    int month = quarters ? 3 * pieces[1] - 2 : pieces[1];
    return clock == Times.INVALID
        ? null
        : Stamp.of(pieces[0], month, pieces[2], Stamp.Order.YEAR_FIRST).at(clock, 0);
  }
}
