package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Stamp;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The user's overrides; null leaves a decision to the reader. Only a fresh copy is changed. */
public final class ReadOptions {
  /** What the numbers of a column are. */
  public enum Quantity {
    PRICES,
    RETURNS,
    LOG_PRICES,
    SIMPLE_RETURNS
  }

  /** How rows are put into the order of time. */
  public enum Sequence {
    BY_DATE,
    OLDEST_FIRST,
    NEWEST_FIRST
  }

  public @Nullable String column;
  public @Nullable String keyColumn;
  public @Nullable String key;
  public List<String> regressors = List.of();
  public List<String> gapless = List.of();
  public @Nullable Quantity input;
  public @Nullable Charset encoding;
  public @Nullable Character separator;
  public @Nullable Character decimalMark;
  public List<String> missing = List.of();
  public @Nullable String dateColumn;
  public Stamp.@Nullable Order dateOrder;
  public Sequence rowOrder = Sequence.BY_DATE;
  public @Nullable String sheet;
  public @Nullable Integer table;
  public int firstLine = 1;
  public int lastLine = Integer.MAX_VALUE;
  public @Nullable Boolean header;

  public ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.column = column;
    copy.keyColumn = keyColumn;
    copy.key = key;
    copy.regressors = regressors;
    copy.gapless = gapless;
    copy.input = input;
    copy.encoding = encoding;
    copy.separator = separator;
    copy.decimalMark = decimalMark;
    copy.missing = missing;
    copy.dateColumn = dateColumn;
    copy.dateOrder = dateOrder;
    copy.rowOrder = rowOrder;
    copy.sheet = sheet;
    copy.table = table;
    copy.firstLine = firstLine;
    copy.lastLine = lastLine;
    copy.header = header;
    return copy;
  }
}
