package dev.volfit.io;

import static dev.volfit.io.SampleFiles.DATES;
import static dev.volfit.io.SampleFiles.PRICES;
import static dev.volfit.io.SampleFiles.READER;
import static dev.volfit.io.SampleFiles.assertDatedReturns;
import static dev.volfit.io.SampleFiles.oldestFirst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volfit.series.DataException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks written part by part, as the standard allows, and old ones written by Apache POI. */
class WorkbooksTest {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  /** In the format of a row's cells, the arguments are its number, date, serial and price. */
  private static String rows(String cells) {
    return "<row><c t='s'><v>0</v></c><c t='inlineStr'><is><t>close</t></is></c></row>"
        + oldestFirst(
            (date, price) ->
                ("<row r='%1$d'>" + cells + "</row>")
                    .formatted(
                        DATES.indexOf(date) + 2,
                        date,
                        ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), date),
                        price));
  }

  private static byte[] xlsx(String rows, UnaryOperator<String> edit) throws IOException {
    String link = "<Relationship Id='%s' Type='" + LINKS + "/%1$s' Target='%s'/>";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types/>",
            "_rels/.rels",
            "<Relationships>"
                + link.formatted("officeDocument", "/x/book.xml")
                + "</Relationships>",
            "x/_rels/book.xml.rels",
            "<Relationships>"
                + link.formatted("worksheet", "../x/Sheet.xml")
                + link.formatted("styles", "s.xml")
                + link.formatted("sharedStrings", "t.xml")
                + "</Relationships>",
            "x/book.xml",
            "<workbook xmlns='%s' xmlns:r='%s'><workbookPr/><sheets><sheet name='A' r:id='worksheet'/></sheets><calcPr/></workbook>"
                .formatted(MAIN, LINKS),
            "x/s.xml",
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0%;[Red]-0.0%'/>"
                + "<numFmt numFmtId='165' formatCode='0.0\"%\"'/></numFmts><cellXfs><xf/>"
                + "<xf numFmtId='14'/><xf numFmtId='10'/><xf numFmtId='164'/><xf numFmtId='165'/>"
                + "</cellXfs></styleSheet>",
            "x/t.xml",
            "<sst><si><r><t>da</t></r><r><t>te</t></r><rPh><t>x</t></rPh></si></sst>",
            "x/sheet.xml",
            "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>".formatted(MAIN, rows));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(edit.apply(part.getValue()).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static Reading open(byte[] bytes) {
    return READER.read(new ByteArrayInputStream(bytes));
  }

  private static Reading open(String rows) throws IOException {
    return open(xlsx(rows, xml -> xml));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c t='d' s='1'><v>%2$sT00:00:00</v></c><c><v>%4$s</v></c>",
        "<c s='1'><v>%3$s</v></c><c><f t='shared' si='0'>B2*'US$'!B2</f><v>%4$s</v></c>",
        "<c s='1'><v>%3$s</v></c><c><f t='array' ref='B%1$d'>SUM(C2)</f><v>%4$s</v></c>",
        "<c s='1'><v>%3$s</v></c><c r='B%1$d'><v>%4$s</v></c><c r='XFD%1$d' s='0'/>",
        "<c s='1'><v>%3$s</v></c><c><v>%4$s</v></c><c><f>B2*2</f><v/></c>"
      })
  void readsStoredValuesInEitherNamespace(String cells) throws IOException {
    assertDatedReturns(open(rows(cells)));
    UnaryOperator<String> strict =
        xml ->
            xml.replace(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                .replace(LINKS, "http://purl.oclc.org/ooxml/officeDocument/relationships");
    assertThat(open(xlsx(rows(cells), strict)).summary())
        .contains("400 returns", "dates in 'date'");
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    String rows = rows("<c s='1'><v>%3$s</v></c><c><v>%4$s</v></c>");
    byte[] book = xlsx(rows, xml -> xml.replace("<workbookPr/>", "<workbookPr date1904='1'/>"));
    assertThat(open(book).series().label(0)).isEqualTo("1986-05-20");
  }

  @Test
  void aPercentageIsReadAsItIsShown() throws IOException {
    String row = "<row><c s='%s'><v>%s</v></c></row>";
    String rows =
        row.formatted(2, "-0.008699999999999999")
            + row.formatted(3, "1.125E-2")
            + "<row><c s='2' t='str'><v>(0,02)</v></c></row>";
    assertThat(open(rows).series().values()).containsExactly(-0.87, 1.125, -2);
    assertThat(open(row.formatted(4, "-0.5").repeat(3)).series().values()).containsOnly(-0.5);
    assertThatThrownBy(() -> open(rows + row.formatted(0, "0.012")))
        .hasMessageContainingAll("line 4", "one format");
  }

  @Test
  void formulasWithoutValuesAreNotMissingValues() throws IOException {
    String plain = rows("<c s='1'><v>%3$s</v></c><c><v>%4$s</v></c>");
    String one = plain.replace("<v>1130.71</v>", "<f>B200</f>");
    assertThatThrownBy(() -> open(one)).hasMessageContainingAll("line 201", "no stored value");
    assertThatThrownBy(() -> open(rows("<c s='1'><v>%3$s</v></c><c><f>1</f><v/></c>")))
        .hasMessageContaining("no stored value");
    assertThatThrownBy(
            () -> open(rows("<c s='1'><v>%3$s</v></c><c><f>1</f></c><c><v>%4$s</v></c>")))
        .hasMessageContaining("no stored value");
    byte[] zero =
        xlsx(
            one.replace("</f>", "</f><v>0</v>"),
            xml -> xml.replace("<calcPr", "<calcPr fullCalcOnLoad='1'"));
    assertThatThrownBy(() -> open(zero)).hasMessageContainingAll("line 201", "no stored value");
    assertThat(open(one.replace("<c><f>B200</f>", "<c t='str'><f>\"\"</f><v/>")).missingValues())
        .isEqualTo(1);
  }

  @Test
  void refusesACellBeyondTheLastColumn() {
    assertThatThrownBy(() -> open("<row><c r='ZZZZZZZZ1'><v>1</v></c></row>"))
        .hasMessageContaining("limit of 16384 columns");
  }

  static byte[] xls(boolean calculated) throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      book.createSheet("Notes").createRow(0).createCell(0).setCellValue("Closing prices");
      HSSFSheet sheet = book.createSheet("Daily");
      HSSFCellStyle day = book.createCellStyle();
      day.setDataFormat(book.createDataFormat().getFormat("dd.mm.yyyy"));
      HSSFCellStyle percent = book.createCellStyle();
      percent.setDataFormat((short) 10);
      HSSFRow header = sheet.createRow(1);
      header.createCell(2).setCellValue("Close");
      header.createCell(3).setCellValue("Yield");
      for (int t = 0; t < PRICES.length; t++) {
        HSSFRow row = sheet.createRow(402 - t);
        row.createCell(1).setCellValue(DATES.get(t));
        row.getCell(1).setCellStyle(day);
        HSSFCell price = row.createCell(2);
        price.setCellFormula("1*" + PRICES[t]);
        price.setCellValue(calculated ? PRICES[t] : 0);
        row.createCell(3).setCellValue(-0.0125);
        row.getCell(3).setCellStyle(percent);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }

  @Test
  void readsAnOldWorkbookByTheSameRules() throws IOException {
    byte[] book = xls(true);
    assertDatedReturns(open(book));
    assertThat(
            READER
                .sheet("daily")
                .column("yield")
                .read(new ByteArrayInputStream(book))
                .series()
                .values())
        .containsOnly(-1.25);
    assertThatThrownBy(() -> open(xls(false))).hasMessageContaining("no stored value");
    assertThatThrownBy(() -> open(Arrays.copyOf(book, 5_000)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("cut short");
  }
}
