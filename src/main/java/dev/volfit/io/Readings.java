package dev.volfit.io;

import dev.volfit.io.internal.reading.series.DataTable;
import dev.volfit.series.DataException;
import java.util.List;
import java.util.Optional;

/**
 * Every column of a file, or every key of a long file; each becomes a series on demand, so a bad
 * one fails alone.
 */
public final class Readings {
  private final DataTable table;

  Readings(DataTable table) {
    this.table = table;
  }

  /**
   * Returns the names of the columns in the file's order, less dates, labels and regressors; or the
   * keys of a long file.
   */
  public List<String> columnNames() {
    return table.names();
  }

  /**
   * Returns one column or key as a series.
   *
   * @throws DataException if that column cannot be used, or is not among {@link #columnNames()}
   */
  public Reading column(String name) {
    return new Reading(table.series(name));
  }

  /** Returns the name of the key column, if the series are the keys of a long file. */
  public Optional<String> keyColumn() {
    return table.keyColumn();
  }

  /** Returns a line on what was read, a line of notes, and a line for each warning. */
  public String summary() {
    return Reading.summary(table.headline(), table.notes(), table.warnings());
  }

  @Override
  public String toString() {
    return table.headline();
  }
}
