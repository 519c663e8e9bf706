package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.Grid;
import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.grid.Separator;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** A pass over the table's rows of data, which refuses those that are out of line or cut short. */
final class Body {
  /** A number that keeps so many decimals has lost nothing that matters. */
  private static final int ENOUGH_DECIMALS = 4;

  private final Grid grid;
  private final Block block;
  private final Heading heading;
  private final Separator separator;
  private final boolean dated;
  private final Cells cells;
  private final int lastLine;
  private final int mostCells;
  private int count;
  private int skipped;
  private String footer = "";

  /** The row that ends the file, if that is a row of data. */
  private @Nullable Row last;

  /** Of the rows before the last: the fewest cells, and the fewest decimals of a final number. */
  private int fewestCells = Integer.MAX_VALUE;

  private int fewestDecimals = Integer.MAX_VALUE;

  Body(Survey survey, Heading heading, boolean dated, ReadOptions options) {
    this.grid = survey.grid();
    this.block = survey.table();
    this.heading = heading;
    this.separator = grid.separator();
    this.dated = dated;
    this.cells = new Cells(options.missing);
    this.lastLine = options.lastLine;
    this.mostCells = heading.names().isEmpty() ? block.usualCells() : heading.names().size();
  }

  /**
   * Hands over each row with its index, and returns notes on those that it passed over.
   *
   * @param wanted the columns whose numbers the reader takes
   */
  List<String> read(ObjIntConsumer<Row> reader, List<Integer> wanted) throws IOException {
    grid.scan(row -> visit(row, reader));
    if (last != null && isCut(last, wanted)) {
      throw new DataException(
          "line %s breaks off at %s, as a download that was cut short does; fetch the file again, or leave the line out with --last-line %s"
              .formatted(last.line(), Wording.quote(last.cell(last.width() - 1)), last.line() - 1));
    }
    List<String> notes = new ArrayList<>();
    if (heading.titleRows() > 0) {
      notes.add("skipped " + Wording.count(heading.titleRows(), "line") + " above the data");
    }
    if (skipped > 0) {
      notes.add("skipped " + Wording.count(skipped, "line") + " of comments or headings");
    }
    if (!footer.isEmpty()) {
      notes.add(footer);
    }
    return notes;
  }

  private boolean visit(Row row, ObjIntConsumer<Row> reader) {
    if (row.line() < heading.firstDataLine() || row.isBlank()) {
      return true;
    }
    if (last != null) {
      fewestCells = Math.min(fewestCells, last.cells().size());
      fewestDecimals = Math.min(fewestDecimals, finalDecimals(last));
      last = null;
    }
    if (row.line() > lastLine) {
      return false;
    }
    if (row.line() > block.lastLine || heading.isFooter(row)) {
      footer = "stopped at line " + row.line() + " (" + Wording.quote(row.lead()) + ")";
      return false;
    }
    if (cells.isComment(row) || heading.isRepeatedBy(row) || isEmptyAmongDates(row)) {
      skipped++;
      return true;
    }
    requireAligned(row);
    if (count == block.rows) {
      throw new DataException("the file changed while it was read");
    }
    reader.accept(row, count++);
    last = row;
    return true;
  }

  /** A last line without a line end is suspect only if it is shorter than every other. */
  private boolean isCut(Row row, List<Integer> wanted) {
    boolean shortNumber =
        wanted.contains(row.cells().size() - 1)
            && fewestDecimals >= 2
            && finalDecimals(row) < Math.min(fewestDecimals, ENOUGH_DECIMALS);
    return switch (grid.ending()) {
      case WHOLE -> false;
      case IN_A_QUOTE -> true;
      case IN_A_LINE ->
          count > Block.SURELY_A_TABLE && (row.cells().size() < fewestCells || shortNumber);
    };
  }

  /** Returns the decimals of the number that ends a row, or very many if none does. */
  private static int finalDecimals(Row row) {
    String cell = row.cell(row.cells().size() - 1);
    int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (!NumberText.isDigit(cell, cell.startsWith("-") ? 1 : 0)) {
      return Integer.MAX_VALUE;
    }
    return mark < 0 ? 0 : cell.length() - mark - 1;
  }

  private boolean isEmptyAmongDates(Row row) {
    return dated
        && !NumberText.isDigit(row.lead(), 0)
        && row.cells().stream().allMatch(cells::isMissing);
  }

  /** A stray separator, as in an unquoted 1,246.65, would put numbers under the wrong names. */
  private void requireAligned(Row row) {
    if (separator.equals(Separator.NONE)) {
      return;
    }
    int width = row.width();
    boolean shifted = width > mostCells && cells.kind(row.cell(width - 1)) == Cells.Kind.NUMBER;
    boolean gap = separator.spaces() > 0 && width > 1 && width < block.usualCells();
    if (shifted || gap) {
      throw new DataException(
          "line "
              + row.line()
              + " has "
              + width
              + " cells where "
              + mostCells
              + " are expected ("
              + separator.description()
              + "); "
              + (gap
                  ? "write NA for a missing value"
                  : "put quotes around a cell that holds the separator"));
    }
  }
}
