package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.Grid;
import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.grid.Separator;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The rows above a table's data: where they end, and what they call the columns. */
final class Heading {
  private static final int MOST_ROWS = 20;

  private final Block block;
  private final Separator separator;
  private final ReadOptions options;
  private final Cells cells;

  /** The column that tells data from titles and footers: the dates, or else the first numbers. */
  private final int key;

  private final boolean keyIsNeverEmpty;
  private final List<Integer> numberColumns;

  /** The rows above the data, the nearest first. */
  private final List<Row> rows = new ArrayList<>();

  /** How many of them follow one another without a blank line. */
  private int unbrokenRows;

  private List<String> names = List.of();
  private int rowsAbove;
  private int firstDataLine;

  private Heading(Block block, Separator separator, ReadOptions options) {
    this.block = block;
    this.separator = separator;
    this.options = options;
    this.cells = new Cells(options.missing);
    this.numberColumns = block.columnsOf(Kind.NUMBER);
    if (numberColumns.isEmpty()) {
      throw new DataException(
          "found no column of numbers"
              + (separator.equals(Separator.NONE) ? "" : " (" + separator.description() + ")")
              + "; expected prices or returns, one row for each");
    }
    int half = block.valuedRows / 2;
    List<Integer> keys = new ArrayList<>(block.columnsOf(Kind.DATE));
    keys.removeIf(column -> block.columns.get(column).dates <= half);
    this.key = keys.isEmpty() ? numberColumns.get(0) : keys.get(0);
    this.keyIsNeverEmpty =
        !keys.isEmpty() || (numberColumns.size() > 1 && block.columns.get(key).numbers.runs());
  }

  static Heading of(Grid grid, Block block, ReadOptions options) throws IOException {
    Heading heading = new Heading(block, grid.separator(), options);
    grid.scan(heading::visit);
    if (heading.firstDataLine == 0) {
      throw new DataException("found no row of data below the header");
    }
    heading.names = heading.withDateName(heading.chooseNames());
    return heading;
  }

  int firstDataLine() {
    return firstDataLine;
  }

  /** Returns the header's cells, in line with the columns; none if there is no header. */
  List<String> names() {
    return names;
  }

  /** Returns the number of rows above the data that gave no names. */
  int titleRows() {
    return rowsAbove - (names.isEmpty() ? 0 : 1);
  }

  /** Tells whether a row says again what the header said, as in files that were joined. */
  boolean isRepeatedBy(Row row) {
    for (Row above : rows) {
      if (above.cells().equals(row.cells())) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a row comes after the last row of data. */
  boolean isFooter(Row row) {
    ColumnTally tally = block.columns.get(key);
    int last = tally.kind() == Kind.DATE ? tally.lastDateLine : tally.lastNumberLine;
    return row.line() > last
        && !isData(row)
        && !Cells.looksMistyped(row.cell(key))
        && !hasNumbersBesideSpoiltKey(row);
  }

  private boolean isData(Row row) {
    Kind kind = cells.kind(row.cell(key));
    if (kind != Kind.MISSING) {
      return kind == block.columns.get(key).kind();
    }
    boolean ruledLine = row.lead().length() > 2 && row.lead().matches("[-=:+_ ]+");
    return !keyIsNeverEmpty
        && !ruledLine
        && row.cells().stream()
            .limit(key)
            .allMatch(cell -> cell.isEmpty() || row.line() >= block.firstLine)
        && numberColumns.stream().noneMatch(column -> cells.kind(row.cell(column)) == Kind.TEXT);
  }

  private boolean visit(Row row) {
    if (row.line() < block.start || row.isBlank()) {
      return true;
    }
    if (beginsData(row)) {
      firstDataLine = row.line();
      return false;
    }
    boolean adjoins = !rows.isEmpty() && row.line() == rows.get(0).line() + 1;
    unbrokenRows = adjoins ? Math.min(unbrokenRows + 1, MOST_ROWS) : 1;
    rows.add(0, row);
    rows.subList(Math.min(rows.size(), MOST_ROWS), rows.size()).clear();
    rowsAbove++;
    return row.line() < block.lastLine;
  }

  private boolean beginsData(Row row) {
    if (options.header != null) {
      return !cells.isComment(row) && rowsAbove >= (options.header ? 1 : 0);
    }
    if (cells.isComment(row) || row.line() < block.firstLine - MOST_ROWS) {
      return false;
    }
    String cell = row.cell(key);
    boolean mistyped =
        (Cells.looksMistypedRatherThanName(cell)
                || hasNumbersBesideSpoiltKey(row)
                || followsHeaderWithDecimals(row))
            && row.line() >= block.firstLine - 1
            && row.cells().size() == block.usualCells();
    boolean startsRows = row.line() >= block.firstLine || !cells.kind(cell).isValue();
    return mistyped || (startsRows && isData(row));
  }

  /** Right below the name of the dates, decimals are data whatever stands beside them. */
  private boolean followsHeaderWithDecimals(Row row) {
    return keyIsNeverEmpty
        && !rows.isEmpty()
        && Names.suggestsDates(rows.get(0).cell(key))
        && numberColumns.stream()
            .map(row::cell)
            .anyMatch(cell -> cell.matches("-?\\d+[.,][\\d.,]+"));
  }

  /** Such a row is data with a fault, and must not pass for a header or a footer. */
  private boolean hasNumbersBesideSpoiltKey(Row row) {
    List<String> others =
        numberColumns.stream().filter(column -> column != key).map(row::cell).toList();
    boolean spoilt =
        cells.kind(row.cell(key)) == Kind.TEXT
            && (keyIsNeverEmpty ? NumberText.isDigit(row.cell(key), 0) : !Cells.isSummary(row));
    return spoilt
        && !others.isEmpty()
        && others.stream().allMatch(cell -> cells.kind(cell) == Kind.NUMBER)
        && (keyIsNeverEmpty || others.get(0).matches(".*[.,].*"));
  }

  /**
   * Of several rows that name every column differently, the header is the one that also names the
   * dates, else a price, else the nearest that holds no date. Where no one row does, the rows are
   * read together.
   */
  private List<String> chooseNames() {
    List<Row> nearest = candidates(unbrokenRows);
    List<Row> candidates =
        nearest.stream().anyMatch(this::tellsColumnsApart) ? nearest : candidates(rows.size());
    List<Row> distinct = candidates.stream().filter(this::tellsColumnsApart).toList();
    // Below a row of names with an empty corner, statistical offices list a series' properties.
    Row top = candidates.size() > 2 ? candidates.get(candidates.size() - 1) : null;
    List<Predicate<Row>> preferences =
        List.of(
            row -> isBrief(row.cell(key)) && Names.suggestsDates(row.cell(key)) && !holdsDate(row),
            row ->
                numberColumns.stream()
                    .map(row::cell)
                    .anyMatch(name -> isBrief(name) && Names.suggestsPrices(name)),
            row -> row.equals(top) && row.cell(key).isEmpty(),
            row -> !holdsDate(row),
            row -> true);
    for (Predicate<Row> preference : preferences) {
      for (Row row : distinct) {
        if (preference.test(row)) {
          return row.cells();
        }
      }
    }
    return candidates.size() > 1
        ? joined(candidates.get(1), candidates.get(0))
        : candidates.stream().findFirst().map(Row::cells).orElse(List.of());
  }

  private static boolean isBrief(String name) {
    return Names.words(name).split(" ", -1).length <= 2;
  }

  private boolean holdsDate(Row row) {
    return numberColumns.stream().anyMatch(column -> cells.kind(row.cell(column)) == Kind.DATE);
  }

  private List<Row> candidates(int count) {
    return rows.stream().limit(count).map(this::aligned).filter(this::namesColumns).toList();
  }

  /** In pandas' files with several rows of names, the dates are named on a row of their own. */
  private List<String> withDateName(List<String> chosen) {
    if (key >= chosen.size() || rows.get(0).filledCells() > 1 || !keyIsNeverEmpty) {
      return chosen;
    }
    List<String> named = new ArrayList<>(chosen);
    if (Names.suggestsDates(rows.get(0).cell(key))) {
      named.set(key, rows.get(0).cell(key));
    }
    return named;
  }

  /** Drops a comment sign, and makes room for the row names that R writes without a heading. */
  private Row aligned(Row row) {
    List<String> aligned = new ArrayList<>(row.cells());
    aligned.set(0, aligned.get(0).replaceFirst("^(#|//)\\s*", ""));
    if (separator.spaces() > 0 && aligned.get(0).isEmpty()) {
      aligned.remove(0);
    }
    ColumnTally first = block.columns.get(0);
    boolean rowNames = first.kind() != Kind.NUMBER || first.numbers.runs();
    boolean named =
        !aligned.isEmpty()
            && first.kind() != Kind.TEXT
            && !first.numbers.counts()
            && Names.suggestsDates(aligned.get(0));
    if (aligned.size() == block.usualCells() - 1
        && rowNames
        && !named
        && !separator.equals(Separator.NONE)) {
      aligned.add(0, "");
    }
    return new Row(row.line(), aligned);
  }

  private boolean namesColumns(Row row) {
    if (separator.spaces() > 0 && row.cells().size() != block.usualCells()) {
      return false;
    }
    boolean title = row.width() == 1 && block.usualCells() > 1 && numberColumns.size() > 1;
    return !title && numberColumns.stream().anyMatch(column -> isName(row.cell(column)));
  }

  private static boolean isName(String cell) {
    return cell.chars().anyMatch(Character::isLetterOrDigit);
  }

  private boolean tellsColumnsApart(Row row) {
    List<String> given = numberColumns.stream().map(row::cell).filter(Heading::isName).toList();
    return given.size() >= numberColumns.size() - 1
        && given.stream().collect(Collectors.toSet()).size() == given.size();
  }

  /** An empty cell in the upper row continues the group to its left, as merged cells do. */
  private List<String> joined(Row upper, Row lower) {
    List<String> joined = new ArrayList<>();
    String group = "";
    for (int i = 0; i < Math.max(upper.cells().size(), lower.cells().size()); i++) {
      group = upper.cell(i).isEmpty() ? group : upper.cell(i);
      joined.add(i == key ? lower.cell(i) : (group + " " + lower.cell(i)).strip());
    }
    return joined;
  }
}
