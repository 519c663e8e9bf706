package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.SheetVisibility;

/**
 * An .xls workbook of Excel 97 to 2003, whose sheets are small enough to be held whole. The only
 * class that needs the optional library Apache POI.
 */
final class XlsWorkbook implements Workbook {
  private final HSSFWorkbook book;
  private final Map<Short, CellFormat> formats = new HashMap<>();

  private XlsWorkbook(HSSFWorkbook book) {
    this.book = book;
  }

  static Workbook open(Path file) {
    try (POIFSFileSystem streams = new POIFSFileSystem(file.toFile(), true)) {
      if (streams.getRoot().hasEntry("EncryptedPackage")) {
        throw new EncryptedDocumentException("an encrypted .xlsx workbook");
      }
      return new XlsWorkbook(new HSSFWorkbook(streams.getRoot(), false));
    } catch (EncryptedDocumentException e) {
      throw Container.unsupported("a password-protected workbook");
    } catch (OldFileFormatException e) {
      throw Container.unsupported("a workbook of Excel 95 or earlier");
    } catch (IOException | RuntimeException e) {
      throw new DataException(
          "this is not an .xls workbook, or it is damaged or cut short; save it again, or as CSV",
          e);
    }
  }

  @Override
  public List<Sheet> sheets() {
    return IntStream.range(0, book.getNumberOfSheets())
        .mapToObj(
            i ->
                new Sheet(
                    book.getSheetName(i),
                    book.getSheetVisibility(i) == SheetVisibility.VISIBLE,
                    visitor -> scan(book.getSheetAt(i), visitor)))
        .toList();
  }

  private void scan(HSSFSheet sheet, Predicate<Row> visitor) {
    boolean calculated = isCalculated(sheet);
    for (var row : sheet) {
      List<String> cells = new ArrayList<>();
      for (Cell cell : row) {
        String text =
            calculated || cell.getCellType() != CellType.FORMULA ? text(cell) : Cells.UNCALCULATED;
        if (!text.isEmpty()) {
          cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
          cells.add(text);
        }
      }
      if (!visitor.test(new Row(row.getRowNum() + 1, cells))) {
        return;
      }
    }
  }

  /** A program that cannot calculate stores 0, or nothing, for every formula. */
  private boolean isCalculated(HSSFSheet sheet) {
    for (var row : sheet) {
      for (Cell cell : row) {
        if (cell.getCellType() == CellType.FORMULA && !List.of("", "0").contains(text(cell))) {
          return true;
        }
      }
    }
    return false;
  }

  private String text(Cell cell) {
    try {
      boolean formula = cell.getCellType() == CellType.FORMULA;
      return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
        case NUMERIC ->
            format(cell.getCellStyle())
                .text(
                    cell.getNumericCellValue(),
                    book.getInternalWorkbook().isUsing1904DateWindowing());
        case STRING -> format(cell.getCellStyle()).text(Row.trim(cell.getStringCellValue()));
        case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
        case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
        default -> "";
      };
    } catch (RuntimeException e) {
      throw Workbook.damaged(e);
    }
  }

  private CellFormat format(CellStyle style) {
    return formats.computeIfAbsent(
        style.getDataFormat(), id -> CellFormat.of(id, style.getDataFormatString()));
  }
}
