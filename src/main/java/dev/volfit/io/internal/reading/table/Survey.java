package dev.volfit.io.internal.reading.table;

import dev.volfit.internal.Limits;
import dev.volfit.io.internal.reading.grid.Grid;
import dev.volfit.io.internal.reading.grid.LimitedInput;
import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first pass over a grid: finds its tables and picks one, without keeping any row. */
public final class Survey {
  private static final int TABLES_NAMED = 3;

  private final Grid grid;
  private final ReadOptions options;
  private final Cells cells;
  private final List<String> descriptions = new ArrayList<>();
  private @Nullable Block current;
  private @Nullable Block chosen;
  private int chosenNumber;
  private int tables;
  private int rows;
  private int previousLine;

  /** The row of words above the current block. */
  private List<String> header = List.of();

  /** The rows without values since the last row with one. */
  private Gap gap = new Gap();

  private static final class Gap {
    int rows;
    int wordRows;
    boolean hasBlankLine;
    String title = "";
    Row lastWords = new Row(0, List.of());
  }

  private Survey(Grid grid, ReadOptions options) {
    this.grid = grid;
    this.options = options;
    this.cells = new Cells(options.missing);
  }

  /** Surveys the grids until one has a table of some length, and returns the best. */
  public static Survey of(List<Grid> grids, ReadOptions options) throws IOException {
    Survey best = null;
    for (Grid grid : grids) {
      Survey survey = new Survey(grid, options);
      grid.scan(survey::visit);
      survey.closeBlock();
      best = best == null || survey.length() > best.length() ? survey : best;
      if (best.length() >= Block.SURELY_A_TABLE) {
        break;
      }
    }
    if (best == null) {
      throw new DataException("the workbook has no visible sheet");
    }
    return best;
  }

  Grid grid() {
    return grid;
  }

  Block table() {
    if (chosen != null) {
      return chosen;
    }
    if (tables > 0) {
      throw new DataException(
          "there is no table " + options.table + ", only " + String.join(", ", descriptions));
    }
    throw new DataException(
        rows == 0
            ? "there is nothing to read: it is empty"
            : "found no rows of numbers in "
                + Wording.count(rows, "line")
                + " ("
                + String.join(", ", grid.notes())
                + "); expected a column of prices or returns");
  }

  /** Says which tables were left out. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (int i = 0; i < descriptions.size(); i++) {
      if (i + 1 != chosenNumber) {
        notes.add("left out " + descriptions.get(i));
      }
    }
    if (tables > descriptions.size()) {
      notes.add("read table " + chosenNumber + " of " + tables);
    }
    return notes;
  }

  private int length() {
    return chosen == null ? 0 : chosen.valuedRows;
  }

  private boolean visit(Row row) {
    if (row.line() < options.firstLine || row.line() > options.lastLine || row.isBlank()) {
      return row.line() <= options.lastLine;
    }
    // One row for the header and one that differencing takes, with room for titles.
    if (++rows > Limits.OBSERVATIONS + 1_000) {
      throw LimitedInput.tooManyRows();
    }
    gap.rows++;
    gap.hasBlankLine |= row.line() > previousLine + 1;
    previousLine = row.line();
    if (cells.isComment(row)) {
      return true;
    }
    boolean namesColumns = rows == 1 && Boolean.TRUE.equals(options.header);
    Kind content = namesColumns || Cells.isSummary(row) ? Kind.TEXT : content(row);
    if (content.isValue()) {
      Block block = current == null || beginsTable(current) ? openBlock() : current;
      block.add(row, cells);
      extend(block, row);
    } else if (current != null && continuesRows(row, content)) {
      extend(current, row);
    } else if (content == Kind.TEXT) {
      gap.title = gap.wordRows++ == 0 ? "" : gap.lastWords.lead();
      gap.lastWords = row;
    }
    return true;
  }

  /** Returns the kind of the row's first value, or else whether it has words. */
  private Kind content(Row row) {
    // Within a table, a row that begins and ends like a value need not be parsed twice to show it.
    String lead = row.lead();
    boolean within = current != null && current.isTable() && gap.rows == 1 && !gap.hasBlankLine;
    if (within
        && NumberText.isDigit(lead, lead.startsWith("-") ? 1 : 0)
        && NumberText.isDigit(lead, lead.length() - 1)) {
      return Kind.NUMBER;
    }
    Kind content = Kind.MISSING;
    for (String cell : row.cells()) {
      Kind kind = cells.kind(cell);
      if (kind.isValue()) {
        return kind;
      }
      content = kind == Kind.TEXT ? kind : content;
    }
    return content;
  }

  /** Missing or mistyped values right below a table belong to it, and are not its footer. */
  private boolean continuesRows(Row row, Kind content) {
    return gap.rows == 1
        && !gap.hasBlankLine
        && (content == Kind.MISSING || Cells.looksMistyped(row.lead()));
  }

  private boolean beginsTable(Block before) {
    if (gap.wordRows == 0) {
      return false;
    }
    boolean namesColumns = gap.lastWords.filledCells() > 1;
    if (!before.isTable()) {
      return namesColumns || gap.hasBlankLine;
    }
    boolean repeatsHeader = gap.wordRows == 1 && gap.lastWords.cells().equals(header);
    boolean setApart = gap.hasBlankLine || (namesColumns && gap.wordRows > 1);
    return setApart && !repeatsHeader && !Cells.looksMistyped(gap.lastWords.lead());
  }

  private Block openBlock() {
    Block before = current;
    closeBlock();
    boolean follows = before != null && before.isTable();
    int start = before == null ? options.firstLine : before.start;
    Block block = new Block(before != null && follows ? before.lastLine + 1 : start, gap.title);
    block.rows = before == null || follows ? 0 : before.rows;
    header = gap.lastWords.cells();
    current = block;
    return block;
  }

  private void extend(Block block, Row row) {
    block.rows += gap.rows;
    block.lastLine = row.line();
    gap = new Gap();
  }

  private void closeBlock() {
    if (current == null || !current.isTable()) {
      return;
    }
    if (++tables <= TABLES_NAMED) {
      String title = current.title.isEmpty() ? "" : Wording.quote(current.title) + ", ";
      descriptions.add(
          "table "
              + tables
              + " ("
              + title
              + "lines "
              + current.firstLine
              + " to "
              + current.lastLine
              + ")");
    }
    if (options.table == null ? current.valuedRows > length() : options.table == tables) {
      chosen = current;
      chosenNumber = tables;
    }
  }
}
