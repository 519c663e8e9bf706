package dev.volfit.io.internal.exporting;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams tables of {@link Row}s as one CSV table, at full precision. */
public final class CsvText {
  /**
   * Where a spreadsheet may start a formula: at the start of a cell, or after what it takes for the
   * separator in another locale.
   */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\t\r\n])(?=[ \"]*[=+\\-@])");

  private CsvText() {}

  /** Writes the tables under one header. The rows of one table all have the same names. */
  public static void write(List<List<Row>> tables, Writer out) throws IOException {
    Set<String> header = new LinkedHashSet<>();
    for (List<Row> table : tables) {
      if (!table.isEmpty()) {
        header.addAll(table.get(0).cells().keySet());
      }
    }
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    try {
      csv.writeRecord(header.stream().map(CsvText::cell).toList());
      for (List<Row> table : tables) {
        for (Row row : table) {
          csv.writeRecord(header.stream().map(name -> cell(row.cells().get(name))).toList());
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    csv.flush();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      return FORMULA.matcher(text).replaceAll("$1'");
    }
    boolean absent = value instanceof Double number && number.isNaN();
    return value == null || absent ? "" : value.toString();
  }
}
