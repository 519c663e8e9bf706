package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a file that may be a table: its lines and what its columns hold. A few rows at
 * either end may still turn out to be titles or footers.
 */
final class Block {
  /** So many rows make a table, whatever they look like. */
  static final int SURELY_A_TABLE = 20;

  /** The first line after the block before, where this one's titles begin. */
  final int start;

  final String title;
  final List<ColumnTally> columns = new ArrayList<>();
  int firstLine;
  int lastLine;

  /** The rows from {@link #start} to {@link #lastLine} that are not blank. */
  int rows;

  /** Rows with a number or a date. */
  int valuedRows;

  /** Rows of data, unlike "Decimals, 4": they have a number and another value, or nothing else. */
  private int fullRows;

  private int usualCells;
  private int votes;

  Block(int start, String title) {
    this.start = start;
    this.title = title;
  }

  void add(Row row, Cells cells) {
    int numbers = 0;
    int values = 0;
    int texts = 0;
    for (int i = 0; i < row.cells().size(); i++) {
      if (i == columns.size()) {
        columns.add(new ColumnTally());
      }
      Kind kind = columns.get(i).add(row.cell(i), row.line(), cells);
      numbers += kind == Kind.NUMBER ? 1 : 0;
      values += kind.isValue() ? 1 : 0;
      texts += kind == Kind.TEXT ? 1 : 0;
    }
    fullRows += numbers > 0 && (values > 1 || texts == 0) ? 1 : 0;
    firstLine = valuedRows++ == 0 ? row.line() : firstLine;
    // Boyer and Moore's majority vote.
    usualCells = votes == 0 ? row.cells().size() : usualCells;
    votes += row.cells().size() == usualCells ? 1 : -1;
  }

  boolean isTable() {
    return fullRows > 0 || valuedRows >= SURELY_A_TABLE;
  }

  /** Returns the number of cells that most rows have. */
  int usualCells() {
    return usualCells;
  }

  /** Returns the columns that hold mostly this kind of cell. */
  List<Integer> columnsOf(Kind kind) {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).kind() == kind) {
        found.add(i);
      }
    }
    return found;
  }
}
