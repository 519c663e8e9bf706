package dev.volfit.io.internal.reading.table;

import dev.volfit.internal.CalendarDummies;
import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Names.Rank;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each column of a table is: dates, a row counter, labels, a regressor or data. */
public final class Layout {
  private static final String NO_KEY_COLUMN = "none";

  private final Block block;
  private final ReadOptions options;

  /** As the header gives them, so possibly empty or alike. */
  private final List<String> headings = new ArrayList<>();

  private final List<String> names = new ArrayList<>();
  private final @Nullable DateColumn dates;
  private final List<Integer> regressors;

  /** As they were asked for, without the dummies that the series makes from its dates. */
  public final List<String> regressorNames;

  /** A column that numbers the rows or holds dates that were not understood, or -1. */
  private final int index;

  private final boolean crsp;

  Layout(Block block, Heading heading, ReadOptions options) {
    this.block = block;
    this.options = options;
    Row header = new Row(0, heading.names());
    while (block.columns.size() < header.width()) {
      block.columns.add(new ColumnTally());
    }
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < block.columns.size(); i++) {
      headings.add(Wording.printable(header.cell(i)));
      String name = headings.get(i).isEmpty() ? "column " + (i + 1) : headings.get(i);
      while (!taken.add(name)) {
        name += " (" + (i + 1) + ")";
      }
      names.add(name);
    }
    this.crsp = headings.stream().anyMatch("permno"::equalsIgnoreCase);
    this.dates = findDates().orElse(null);
    this.regressorNames =
        options.regressors.stream().filter(name -> !CalendarDummies.supplies(name, names)).toList();
    this.regressors = regressorNames.stream().map(this::find).toList();
    this.index = IntStream.range(0, names.size()).filter(this::isIndex).findFirst().orElse(-1);
  }

  private Optional<DateColumn> findDates() {
    if (options.dateColumn == null) {
      return DateColumn.find(block, headings, namedKeyColumn());
    }
    Optional<DateColumn> named = DateColumn.at(find(options.dateColumn), true, block, headings);
    if (named.isEmpty()) {
      throw new DataException("column " + Wording.quote(options.dateColumn) + " holds no dates");
    }
    return named;
  }

  /** Returns the key column that the user named, or -1. */
  int namedKeyColumn() {
    return options.keyColumn == null || options.keyColumn.equals(NO_KEY_COLUMN)
        ? -1
        : find(options.keyColumn);
  }

  private boolean isIndex(int column) {
    ColumnTally tally = block.columns.get(column);
    String heading = headings.get(column);
    if (dates != null && dates.uses(column)) {
      return false;
    }
    if (tally.kind() == Kind.TEXT || tally.kind() == Kind.DATE) {
      return dates == null
          && (Names.suggestsDates(heading) || 2L * tally.textsLikeDates > block.valuedRows);
    }
    boolean runs =
        (column == 0 && tally.numbers.counts())
            || (tally.numbers.runs()
                && (Names.suggestsDates(heading)
                    || (column == 0
                        && (Names.suggestsPositions(heading) || areYears(tally.numbers)))));
    return tally.kind() == Kind.NUMBER
        && (runs || Names.words(heading).equals("date") || mayBeDates(column))
        && block.columnsOf(Kind.NUMBER).size() > 1;
  }

  /** Whole numbers that lead the rows and mostly move one way, or years, or a column named so. */
  private boolean mayBeDates(int column) {
    Trend numbers = block.columns.get(column).numbers;
    boolean years = areYears(numbers) && 3L * numbers.changes() < numbers.count();
    boolean digits =
        numbers.least() >= 1000 && (numbers.falls() || !numbers.counts()) && numbers.drifts();
    boolean named = Names.suggestsDates(headings.get(column));
    return dates == null
        && numbers.count() > 0
        && numbers.isWhole()
        && rank(column) == Rank.OTHER
        && Names.identifier(headings.get(column)) == Names.Identifier.NONE
        && ((years && (named || numbers.changes() > 0))
            || (named ? numbers.least() >= 10_000 : digits && column == 0));
  }

  private static boolean areYears(Trend numbers) {
    return numbers.least() >= 1600 && numbers.greatest() <= 2200;
  }

  /** Returns the column that numbers the periods of a long table without dates, or -1. */
  int periods(List<Integer> keys) {
    return IntStream.range(0, names.size())
        .filter(
            i ->
                dates == null
                    && options.rowOrder == ReadOptions.Sequence.BY_DATE
                    && !keys.contains(i))
        .filter(
            i ->
                block.columns.get(i).kind() == Kind.NUMBER
                    && isWhole(i)
                    && Names.suggestsPeriods(headings.get(i)))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the column of positive numbers that is likeliest to hold prices, or -1. */
  int likeliestPrices() {
    return numberColumns(List.of()).stream()
        .filter(i -> isFilled(i) && block.columns.get(i).numbers.least() > 0)
        .min(Comparator.comparing(this::rank).thenComparing(this::isWhole))
        .orElse(-1);
  }

  public String name(int column) {
    return names.get(column);
  }

  public List<Integer> regressors() {
    return regressors;
  }

  /** Returns the dates, unless there are none or the user set them aside. */
  @Nullable DateColumn dates() {
    return options.rowOrder == ReadOptions.Sequence.BY_DATE ? dates : null;
  }

  /** Tells whether rows without dates run backwards in time. */
  boolean isNewestFirst() {
    if (options.rowOrder != ReadOptions.Sequence.BY_DATE) {
      return options.rowOrder == ReadOptions.Sequence.NEWEST_FIRST;
    }
    if (index < 0) {
      return false;
    }
    Trend numbers = block.columns.get(index).numbers;
    boolean timed =
        numbers.runs() && (Names.suggestsDates(headings.get(index)) || areYears(numbers));
    return numbers.falls() && (timed || (mayBeDates(index) && numbers.reversals() == 0));
  }

  public List<String> warnings() {
    boolean unread =
        dates == null
            && index >= 0
            && options.rowOrder == ReadOptions.Sequence.BY_DATE
            && (!block.columns.get(index).numbers.runs() || mayBeDates(index));
    return unread
        ? List.of(
            "the dates in column "
                + Wording.quote(name(index))
                + " were not understood, so the rows are taken as "
                + (isNewestFirst() ? "newest" : "oldest")
                + " first; say which they are with --row-order")
        : List.of();
  }

  /** Returns every column that was meant to hold data, and refuses a table that has none. */
  public List<Integer> dataColumns(List<Integer> keys) {
    List<Integer> found = numberColumns(keys);
    if (found.isEmpty()) {
      throw new DataException("found no column of prices or returns among " + Wording.list(names));
    }
    return found;
  }

  /** Returns every column that was meant to hold data, even if it turns out empty or spoilt. */
  public List<Integer> numberColumns(List<Integer> keys) {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      ColumnTally tally = block.columns.get(i);
      boolean named = !headings.get(i).isEmpty();
      boolean data =
          switch (tally.kind()) {
            case NUMBER -> named || 10L * tally.numbers.count() > block.valuedRows;
            case MISSING -> named;
            case TEXT -> (named && tally.numbers.count() > 0) || hasFailed(i);
            case DATE, TIME -> false;
          };
      if (data
          && i != index
          && (keys.isEmpty() || i != periods(keys))
          && isFree(i)
          && !keys.contains(i)) {
        found.add(i);
      }
    }
    return found;
  }

  /** Returns the columns that might name series: words, or whole numbers that measure nothing. */
  List<Integer> labelColumns() {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Kind kind = block.columns.get(i).kind();
      boolean named = Names.identifier(headings.get(i)) != Names.Identifier.NONE;
      boolean labels =
          kind == Kind.TEXT
              || kind == Kind.DATE
              || (kind == Kind.NUMBER && isWhole(i) && (named || rank(i) == Rank.OTHER));
      if (labels && isFree(i) && (named || i != index)) {
        found.add(i);
      }
    }
    return found;
  }

  private boolean isFree(int column) {
    return !regressors.contains(column) && (dates == null || !dates.uses(column));
  }

  /** Tells whether a column holds numbers, or was meant to. */
  public boolean isFilled(int column) {
    return block.columns.get(column).kind() == Kind.NUMBER || hasFailed(column);
  }

  /** A column of failed calculations may be the one that is meant, so it is not passed over. */
  private boolean hasFailed(int column) {
    return 2L * block.columns.get(column).failures > block.valuedRows;
  }

  public boolean isWhole(int column) {
    return block.columns.get(column).numbers.isWhole();
  }

  public Rank rank(int column) {
    return Names.rank(headings.get(column));
  }

  /** Tells whether the table has CRSP's number for a security. */
  public boolean isCrsp() {
    return crsp;
  }

  /** Returns a column's name for a question, with its first value if the file gives it no name. */
  public String description(int column) {
    String first = Wording.quote(block.columns.get(column).first);
    return headings.get(column).isEmpty()
        ? name(column) + " (first " + first + ")"
        : Wording.quote(name(column));
  }

  public int find(String name) {
    return Names.find(names, name, "column");
  }
}
