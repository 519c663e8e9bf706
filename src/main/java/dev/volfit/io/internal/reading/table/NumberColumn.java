package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;

/** One column's numbers in the file's order, NaN where missing, or its first fault. */
final class NumberColumn {
  private final int position;
  private final String name;
  private final DecimalMark mark;
  private final double[] values;
  private String fault = "";

  NumberColumn(int position, String name, DecimalMark mark, int capacity) {
    this.position = position;
    this.name = name;
    this.mark = mark;
    this.values = new double[capacity];
  }

  void read(Row row, int index, Cells cells) {
    String cell = row.cell(position);
    double value = NumberText.parse(cell, mark.mark());
    if (Double.isNaN(value) && fault.isEmpty() && !cells.isMissing(cell)) {
      if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
        value = cell.equalsIgnoreCase("true") ? 1 : 0;
      } else {
        boolean otherMark = cells.kind(cell) == Cells.Kind.NUMBER;
        fault =
            place(row.line())
                + ": "
                + Wording.quote(cell)
                + " is not a number"
                + (otherMark ? " with a " + mark.description() : "")
                + "; correct it, or declare it missing with --missing";
      }
    }
    values[index] = cells.isMissing(value) ? Double.NaN : value;
  }

  /** Returns the numbers themselves, not a copy. */
  double[] values() {
    if (!fault.isEmpty()) {
      throw new DataException(fault);
    }
    return values;
  }

  String name() {
    return name;
  }

  DecimalMark mark() {
    return mark;
  }

  String place(int line) {
    return "line " + line + ", column " + Wording.quote(name);
  }
}
