package dev.volfit.io.internal.reading.table;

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

/** The last pass over a grid: reads the table's rows into the timeline and the wanted columns. */
final class Body {
  private final Block block;
  private final Heading heading;
  private final Separator separator;
  private final Timeline timeline;
  private final List<NumberColumn> columns;
  private final Cells cells;
  private final int lastLine;
  private final int mostCells;
  private int skipped;
  private String footer = "";

  private Body(
      Survey survey,
      Heading heading,
      Timeline timeline,
      List<NumberColumn> columns,
      ReadOptions options) {
    this.block = survey.table();
    this.heading = heading;
    this.separator = survey.grid().separator();
    this.timeline = timeline;
    this.columns = columns;
    this.cells = new Cells(options.missing);
    this.lastLine = options.lastLine;
    this.mostCells = heading.names().isEmpty() ? block.usualCells() : heading.names().size();
  }

  /** Reads the rows, and returns notes on those that it passed over. */
  static List<String> read(
      Survey survey,
      Heading heading,
      Timeline timeline,
      List<NumberColumn> columns,
      ReadOptions options)
      throws IOException {
    Body body = new Body(survey, heading, timeline, columns, options);
    survey.grid().scan(body::visit);
    List<String> notes = new ArrayList<>();
    if (heading.titleRows() > 0) {
      notes.add("skipped " + Wording.count(heading.titleRows(), "line") + " above the data");
    }
    if (body.skipped > 0) {
      notes.add("skipped " + Wording.count(body.skipped, "line") + " of comments or headings");
    }
    if (!body.footer.isEmpty()) {
      notes.add(body.footer);
    }
    return notes;
  }

  private boolean visit(Row row) {
    if (row.line() < heading.firstDataLine() || row.isBlank()) {
      return true;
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
    int index = timeline.add(row);
    for (NumberColumn column : columns) {
      column.read(row, index, cells);
    }
    return true;
  }

  private boolean isEmptyAmongDates(Row row) {
    return timeline.isDated()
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
