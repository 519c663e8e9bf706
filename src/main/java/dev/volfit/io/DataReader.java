package dev.volfit.io;

import dev.volfit.internal.Limits;
import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.series.DataTable;
import dev.volfit.io.internal.reading.text.Stamp;
import dev.volfit.series.DataException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Reads prices or returns from delimited text or an Excel workbook, plain or packed with gzip or
 * zip.
 *
 * <p>The reader works out the encoding, the separator, the table among titles and footers, the
 * decimal mark, the dates, the column and whether it holds prices. Each decision is reported in the
 * {@link Reading} and has an option here that overrides it. Error messages spell these options as
 * the command line does: {@code --date-order} is {@link #dateOrder}.
 *
 * <p>Old .xls workbooks need the optional dependency {@code org.apache.poi:poi}.
 */
public final class DataReader {
  private final ReadOptions options;

  private DataReader(ReadOptions options) {
    this.options = options;
  }

  /** Returns the reader that decides everything from the file. */
  public static DataReader withDefaults() {
    return new DataReader(new ReadOptions());
  }

  /** Returns a copy that reads the column with this name, or this number counted from 1. */
  public DataReader column(String name) {
    return with(copy -> copy.column = Objects.requireNonNull(name, "name"));
  }

  /**
   * Returns a copy that reads only this key's rows of a long file, whose series stand one below the
   * other or mixed: date, ticker, price.
   */
  public DataReader key(String value) {
    return with(copy -> copy.key = value.strip());
  }

  /**
   * Returns a copy that takes a long file's keys from the column with this name or number; with
   * {@code "none"}, all rows are one series.
   */
  public DataReader keyColumn(String name) {
    return with(copy -> copy.keyColumn = Objects.requireNonNull(name, "name"));
  }

  /**
   * Returns a copy that attaches these columns as regressors, each value as it is, to the return
   * that ends on its row.
   */
  public DataReader regressors(String... names) {
    return with(copy -> copy.regressors = List.of(names).stream().distinct().toList());
  }

  /**
   * Returns a copy that refuses a gap in these {@linkplain #regressors regressors}, where it would
   * drop the returns beside it. A recursion that feeds on a realized measure needs every value.
   */
  public DataReader withoutGaps(String... names) {
    return with(copy -> copy.gapless = List.of(names));
  }

  /** Returns a copy that takes the numbers as prices, as returns, or as another kind. */
  public DataReader input(Input input) {
    return with(copy -> copy.input = ReadOptions.Quantity.valueOf(input.name()));
  }

  /** Returns a copy that decodes text in this encoding. */
  public DataReader encoding(Charset encoding) {
    return with(copy -> copy.encoding = Objects.requireNonNull(encoding, "encoding"));
  }

  /** Returns a copy that splits lines at this character; a space means any run of white space. */
  public DataReader separator(char separator) {
    if (separator == '"' || separator == '\n' || separator == '\r') {
      throw new IllegalArgumentException("the separator cannot be a quote or a line end");
    }
    return with(copy -> copy.separator = separator);
  }

  /** Returns a copy that reads numbers with this decimal mark, a point or a comma. */
  public DataReader decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("the decimal mark must be '.' or ',', got '" + mark + "'");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /** Returns a copy that takes these cells as missing values, besides the usual marks. */
  public DataReader missing(String... marks) {
    return with(copy -> copy.missing = List.of(marks).stream().map(String::strip).toList());
  }

  /** Returns a copy that takes dates from the column with this name or number. */
  public DataReader dateColumn(String name) {
    return with(copy -> copy.dateColumn = Objects.requireNonNull(name, "name"));
  }

  /** Returns a copy that reads dates such as 01/02/03 in this order. */
  public DataReader dateOrder(DateOrder order) {
    return with(copy -> copy.dateOrder = Stamp.Order.valueOf(order.name()));
  }

  /** Returns a copy that orders the rows this way; the default is by date. */
  public DataReader rowOrder(RowOrder order) {
    return with(copy -> copy.rowOrder = ReadOptions.Sequence.valueOf(order.name()));
  }

  /** Returns a copy that reads this sheet of a workbook, or this file of a zip archive. */
  public DataReader sheet(String name) {
    return with(copy -> copy.sheet = Objects.requireNonNull(name, "name"));
  }

  /** Returns a copy that reads this table, counted from 1, and not the file's longest. */
  public DataReader table(int number) {
    Limits.require("the number of the table", number, 1, Integer.MAX_VALUE);
    return with(copy -> copy.table = number);
  }

  /** Returns a copy that ignores everything above this line, counted from 1. */
  public DataReader firstLine(int line) {
    Limits.require("the first line", line, 1, Integer.MAX_VALUE);
    return with(copy -> copy.firstLine = line);
  }

  /** Returns a copy that ignores everything below this line, counted from 1. */
  public DataReader lastLine(int line) {
    Limits.require("the last line", line, 1, Integer.MAX_VALUE);
    return with(copy -> copy.lastLine = line);
  }

  /** Returns a copy for which the first row that it reads does, or does not, name the columns. */
  public DataReader header(boolean present) {
    return with(copy -> copy.header = present);
  }

  /**
   * Reads one column of a file.
   *
   * @throws DataException if the file cannot be read or used, naming the line where there is one
   */
  public Reading read(Path file) {
    return only(DataTable.read(file, options, false));
  }

  /**
   * Reads one column of a stream, to its end and without closing it.
   *
   * @throws DataException if the stream cannot be read or used, naming the line where there is one
   */
  public Reading read(InputStream stream) {
    return only(DataTable.read(stream, options, false));
  }

  /**
   * Reads every column of a file, whatever {@link #column} says. Of a long file it reads every key,
   * from the one column that {@link #read} would take; or, given a {@link #key}, every column of
   * that.
   *
   * @throws DataException if the file as a whole cannot be read or used
   */
  public Readings readAll(Path file) {
    return new Readings(DataTable.read(file, options, true));
  }

  /**
   * Reads every column or key of a stream, to its end and without closing it.
   *
   * @throws DataException if the stream as a whole cannot be read or used
   */
  public Readings readAll(InputStream stream) {
    return new Readings(DataTable.read(stream, options, true));
  }

  private static Reading only(DataTable table) {
    return new Reading(table.series(table.names().get(0)));
  }

  private DataReader with(Consumer<ReadOptions> change) {
    ReadOptions copy = options.copy();
    change.accept(copy);
    return new DataReader(copy);
  }
}
