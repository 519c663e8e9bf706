package dev.volfit.io;

import dev.volfit.io.internal.reading.series.ColumnSeries;
import dev.volfit.series.Series;
import java.util.List;
import java.util.Optional;

/** A series read from a file, with an account of what the reader decided. */
public final class Reading {
  private final ColumnSeries column;

  Reading(ColumnSeries column) {
    this.column = column;
  }

  /**
   * Returns the returns, oldest first, named after their column or key, with dates and regressors.
   */
  public Series series() {
    return column.series();
  }

  /**
   * Returns the prices behind {@link #series()}, oldest first and with their dates, so that several
   * can be aligned before they are differenced; empty if the column holds returns. Where a file's
   * own returns contradict its prices, these are the prices that the returns imply.
   */
  public Optional<Series> prices() {
    return column.prices().get();
  }

  /** Returns what the column was taken to hold. */
  public Input input() {
    return Input.valueOf(column.input().name());
  }

  /** Returns how many values were missing, and so dropped. */
  public int missingValues() {
    return column.missingValues();
  }

  /** Returns what was decided, skipped and dropped, a phrase each. */
  public List<String> notes() {
    return column.notes();
  }

  /** Returns what looks wrong in the file, though it was left as it is. */
  public List<String> warnings() {
    return column.warnings();
  }

  /** Returns a line on what was read, a line of notes, and a line for each warning. */
  public String summary() {
    return summary(column.headline(), notes(), warnings());
  }

  static String summary(String headline, List<String> notes, List<String> warnings) {
    StringBuilder text = new StringBuilder(headline).append('\n');
    text.append("  ").append(String.join("; ", notes)).append('\n');
    warnings.forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
    return text.toString();
  }

  @Override
  public String toString() {
    return column.headline();
  }
}
