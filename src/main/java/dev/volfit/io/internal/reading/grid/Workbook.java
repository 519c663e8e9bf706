package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A workbook's sheets, as rows of the text that a spreadsheet would export. */
interface Workbook {
  /** Hands the rows over in order, until the visitor returns false. */
  interface Rows {
    void scan(Predicate<Row> visitor) throws IOException;
  }

  record Sheet(String name, boolean visible, Rows rows) {}

  List<Sheet> sheets();

  /** Returns the sheet with this name or number, or else all that are visible. */
  default List<Grid> grids(@Nullable String wanted) {
    List<Sheet> all = sheets();
    List<String> names = all.stream().map(Sheet::name).toList();
    Stream<Sheet> chosen =
        wanted == null
            ? all.stream().filter(Sheet::visible)
            : Stream.of(all.get(Names.find(names, wanted, "sheet")));
    return chosen.<Grid>map(sheet -> new SheetGrid(sheet, names)).toList();
  }

  static DataException damaged(Exception cause) {
    return new DataException(
        "this is not a workbook, or it is damaged; save it again, or as CSV", cause);
  }
}
