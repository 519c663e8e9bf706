package dev.volfit.io.internal.reading.grid;

import dev.volfit.internal.Limits;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Times;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx workbook as grids of text. The only class that needs the optional Excel library. */
final class Workbook implements Closeable {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ydh]|mm");
  private static final Pattern THREE_DECIMALS = Pattern.compile("-?\\d{1,3}\\.\\d{3}");
  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  private final ReadableWorkbook book;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private Workbook(ReadableWorkbook book) {
    this.book = book;
  }

  /** A workbook need not have styles, but the library fails if asked for those that it lacks. */
  static Workbook open(Path file, boolean hasStyles) {
    try {
      return new Workbook(new ReadableWorkbook(file.toFile(), new ReadingOptions(hasStyles, true)));
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /** Returns the sheet with this name or number, or else all that are visible. */
  List<Grid> sheets(@Nullable String wanted) {
    List<Sheet> all = book.getSheets().toList();
    List<String> names = all.stream().map(sheet -> Objects.toString(sheet.getName(), "")).toList();
    Stream<Sheet> chosen =
        wanted == null
            ? all.stream().filter(Workbook::isVisible)
            : Stream.of(all.get(Names.find(names, wanted, "sheet")));
    return chosen.<Grid>map(sheet -> new SheetGrid(sheet, names)).toList();
  }

  private static boolean isVisible(Sheet sheet) {
    return sheet.getVisibility() != SheetVisibility.HIDDEN
        && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN;
  }

  private static DataException damaged(Exception cause) {
    return new DataException(
        "this is not an .xlsx workbook, or it is damaged; save it again, or as CSV", cause);
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth.toString();
    }
    String raw = Objects.toString(cell.getRawValue(), "");
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Row.trim(Objects.toString(cell.getValue(), raw));
    }
    double serial = number.doubleValue();
    if (hasDateFormat(cell) && serial >= 0 && serial < Times.LAST_SERIAL) {
      int shift = book.isDate1904() ? DAYS_FROM_1900_TO_1904 : 0;
      return serial < 1
          ? Times.toDateTime(Times.ofSerial(serial)).toLocalTime().toString()
          : Times.label(Times.ofSerial(serial + shift));
    }
    // A fourth decimal shows that the point does not separate thousands.
    return THREE_DECIMALS.matcher(raw).matches() ? raw + "0" : Row.trim(raw);
  }

  private boolean hasDateFormat(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    boolean builtIn = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return builtIn
        || dateFormats.computeIfAbsent(
            Objects.toString(cell.getDataFormatString(), ""),
            format -> DATE_CODE.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private final class SheetGrid implements Grid {
    private final Sheet sheet;
    private final List<String> names;

    SheetGrid(Sheet sheet, List<String> names) {
      this.sheet = sheet;
      this.names = names;
    }

    @Override
    public void scan(Predicate<Row> visitor) {
      try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
        Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
        int line = 0;
        while (rows.hasNext()) {
          Limits.stopIfInterrupted();
          var row = rows.next();
          List<String> cells = new ArrayList<>();
          row.stream().limit(Row.MOST_CELLS).forEach(cell -> cells.add(text(cell)));
          line = Math.max(line + 1, Math.min(row.getRowNum(), Limits.OBSERVATIONS));
          if (!visitor.test(new Row(line, cells))) {
            return;
          }
        }
      } catch (DataException | CancellationException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        throw damaged(e);
      }
    }

    @Override
    public Optional<String> flaw() {
      return Optional.empty();
    }

    @Override
    public List<String> notes() {
      String name = "sheet " + Wording.quote(names.get(sheet.getIndex()));
      return List.of(names.size() == 1 ? name : name + " of " + Wording.list(names));
    }
  }
}
