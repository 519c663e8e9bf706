package dev.volfit.io;

import static dev.volfit.io.SampleFiles.DATES;
import static dev.volfit.io.SampleFiles.READER;
import static dev.volfit.io.SampleFiles.assertDatedReturns;
import static dev.volfit.io.SampleFiles.assertReturns;
import static dev.volfit.io.SampleFiles.lines;
import static dev.volfit.io.SampleFiles.newestFirst;
import static dev.volfit.io.SampleFiles.oldestFirst;
import static dev.volfit.io.SampleFiles.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.volfit.series.DataException;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Separators, encodings, numbers, titles, headers and footers. */
class FileLayoutsTest {
  private static final String ROWS = oldestFirst((date, price) -> date + "," + price);
  private static final String BARE = oldestFirst((date, price) -> "" + price);

  /** In a format, the arguments are the date, the price and the row's number. */
  private static String rows(Locale locale, String format) {
    return oldestFirst(
        (date, price) -> String.format(locale, format, date, price, DATES.indexOf(date) + 1));
  }

  private static String rows(String format) {
    return rows(Locale.US, format);
  }

  static Stream<Arguments> dated() {
    return Stream.of(
        arguments("no header", ROWS),
        arguments("pipes", "date|close\n" + rows("%s|%s")),
        arguments("spaces", "date close\n" + rows("%s %s")),
        arguments("aligned", "Date     Adj Close   Open\n" + rows("%s   %9.2f   %3$d.5")),
        arguments("dates with spaces", rows("%1$te %1$tb %1$tY    %2$s")),
        arguments("Markdown", "| date | close |\n|---|--:|\n" + rows("| %s | %s |")),
        arguments("Excel's separator line", "sep=;\ndate;close\n" + rows("%s;%s")),
        arguments("quoted decimal commas", "date,close\n" + rows(Locale.GERMANY, "%s,\"%,.2f\"")),
        arguments("French", "Date;Clôture\n" + rows(Locale.FRANCE, "%s;%,.2f €")),
        arguments("Swiss", rows(Locale.forLanguageTag("de-CH"), "%s;CHF %,.2f")),
        arguments("tabs and thousands", rows("%s\t$%,.2f")),
        arguments("exponents", rows("%s,%.6E")),
        arguments("formulas", rows("%s,=\"%s\"")),
        arguments("space before a quote", "\"date\", \"close\"\n" + rows("\"%s\", \"%s\"")),
        arguments(
            "space before quoted thousands", "\"date\", \"close\"\n" + rows("\"%s\", \"%,.2f\"")),
        arguments("R's write.table", "\"x\"\n" + rows("\"%s\" %s")),
        arguments("R's row names", "\"date\" \"y\"\n" + rows("\"%3$d\" %1$s %2$s")),
        arguments("R's write.csv", "\"\",\"date\",\"y\"\n" + rows("\"%3$d\",%1$s,%2$s")),
        arguments("pandas", ",0\n" + ROWS),
        arguments("a number as a name", "Date,7203\n" + ROWS),
        arguments("a ticker first", "symbol,date,value\n" + rows("DJI,%s,%s")),
        arguments("dates last", "close,date\n" + rows("%2$s,%1$s")),
        arguments("units", "Date,Close,Open\n,USD,EUR\n" + rows("%s,%s,%3$d.5")),
        arguments(
            "a header with gaps",
            "Price,Close,Open\n\nTicker,A,A\n\nDate,,\n" + rows("%s,%s,%3$d.5")),
        arguments(
            "serials below a header of three rows",
            "Price,Close\nTicker,A\nDate,\n"
                + newestFirst((d, p) -> d.toEpochDay() + 25_569 + "," + p)),
        arguments("full-width digits", ROWS.replace("840.85", "８４０．８５")),
        arguments("comments", "# made 2024-01-31, v2\n# date,close\n" + ROWS + "# 401 rows\n"),
        arguments("details", "Exported,2024-01-31\nRows,401\nDecimals,2\nDate,Close\n" + ROWS),
        arguments("a date as title", "2024-01-31\nDate,Close\n" + ROWS),
        arguments("a year as title", "2024\n\nDate,Close\n" + ROWS),
        arguments("a title of two lines", "\"Dow Jones,\n1982\"\nDate,Close\n" + ROWS),
        arguments("totals", "Date,Close\n" + ROWS + "Average,1100.5\n,441300\n"),
        arguments("a footer", "Date,Close\n" + ROWS + "\nDownloaded,2024-01-31\n(401 rows)\n"),
        arguments("a footer with a number", "Date,Close\n" + ROWS + "Rows,401\n"),
        arguments("a first price missing", "Date,Close\n1982-05-17,.\n" + ROWS),
        arguments("joined files", "date,close\n" + ROWS + "\ufeffdate,close\n" + ROWS),
        arguments("blank lines", "date,close\r\r\n" + ROWS.replace("\n", "\r\r\n")),
        arguments("a note beside", "date,close\n" + ROWS.replace("1130.71", "1130.71,checked")),
        arguments(
            "shuffled",
            lines(IntStream.range(0, 401).map(i -> i * 97 % 401), (d, p) -> d + "," + p)),
        arguments("close and volume", "day,DJI,Volume\n" + rows("%s,%s,%3$d7")),
        arguments("close and last", "Date,Prev Close,Last,Close\n" + rows("%s,1.5,2.5,%s")),
        arguments("close and return", "date,return,close\n" + rows("%s,0.%3$d,%2$s")),
        arguments(
            "Stooq", "<TICKER>,<DATE>,<TIME>,<CLOSE>\n" + rows("A,%1$tY%1$tm%1$td,000000,%2$s")),
        arguments(
            "tabs under spaces",
            "mon day year\tOpen Close\n" + rows("%1$tm %1$td %1$tY\t1.5\t%2$s")),
        arguments("spaces under tabs", "Date\tOpen\tClose\n" + rows("%s 1.5 %s")),
        arguments(
            "tabs and spaces at random",
            "Date Open Close\n" + rows("%s\t1.5 %s").replace("1\t1.5 ", "1 1.5\t")),
        arguments("no line end", "date,close\n" + rows("%s,%.2f").strip()),
        arguments(
            "dates with thousands",
            oldestFirst(
                (d, p) ->
                    String.format(
                        Locale.US, "%,d;%s", Long.valueOf(d.toString().replace("-", "")), p))),
        arguments("parts", "year,month,day,y\n" + rows("%1$tY,%1$tm,%1$te,%2$s")),
        arguments(
            "whole cents",
            oldestFirst((d, p) -> d.toString().replace("-", "") + "," + Math.round(100 * p))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void dated(String layout, String text) {
    assertDatedReturns(read(text));
  }

  static Stream<Arguments> undated() {
    return Stream.of(
        arguments("a header", "x\nNA\n" + BARE),
        arguments("a ticker as header", "7203.T\n" + BARE),
        arguments("a title with a comma", "Dow Jones, 1982\n\nclose\n" + BARE + "End of file\n"),
        arguments("decimal commas", "Kurs\n" + rows(Locale.GERMANY, "%2$,.2f")),
        arguments("decimal commas alone", rows(Locale.GERMANY, "%2$.2f")),
        arguments("thousands", rows("%2$,.2f")),
        arguments("spaces in thousands", rows("%2$,.2f").replace(',', ' ')),
        arguments("a counter", rows("%3$d,%2$.2f")),
        arguments("a counter and a space", rows("%3$d %2$.2f")),
        arguments("pandas", ",0\n" + rows("%3$d,%2$s")),
        arguments("labels", "name,y\n" + rows("row %3$d,%2$s") + "Total,441300\n"),
        arguments(
            "decimal years backwards",
            "time,y\n" + newestFirst((d, p) -> (1970 + d.toEpochDay() / 365.25) + "," + p)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void undated(String layout, String text) {
    assertReturns(read(text));
  }

  static Stream<Arguments> refused() {
    String headed = "date,close\n" + ROWS;
    return Stream.of(
        arguments("", "empty"),
        arguments("date,close\n", "no rows of numbers"),
        arguments("<!DOCTYPE html>\n<p>404</p>", "web page"),
        arguments("{\"close\": [1, 2, 3]}", "JSON"),
        arguments("\0\0\0\0\1\2", "binary"),
        arguments(BARE.replace('\n', ','), "down a column"),
        arguments(BARE.replace("1130.71", "abc"), "line 200, column 'column 1': 'abc'"),
        arguments(BARE.replace("1130.71", "\n11O4.25"), "line 201"),
        arguments(BARE.replace("840.85", "84O.85"), "line 1,"),
        arguments(BARE + "12x6.65\n", "line 402"),
        arguments(BARE + "inf\n", "line 402"),
        arguments("x\n#DIV/0!\n" + BARE, "line 2,"),
        arguments("x\nca. 840.85\n" + BARE, "line 2,"),
        arguments("close,x\nabc,0.5\n" + rows("%2$s,0.5"), "line 2,"),
        arguments(rows("%s,\"%s\"") + "1984-01-02,\"12", "line 402 breaks off at '12'"),
        arguments(rows("%s,%.2f") + "1984-01-02,1246.", "line 402 breaks off"),
        arguments(
            "date,close,volume\n" + rows("%s,%s,1") + "1984-01-02,1246", "line 403 breaks off"),
        arguments(headed + "1984-01-2", "line 403 breaks off"),
        arguments(headed.replace("1130.71", "inf"), "line 201"),
        arguments(headed.replace("1130.71", "1e999"), "line 201"),
        arguments(headed.replace("1130.71", "#DIV/0!"), "line 201"),
        arguments(headed.replace("1130.71", "0"), "line 201"),
        arguments(headed.replace("1130.71", "1,104.25"), "line 201 has 3 cells"),
        arguments(headed.replace("1130.71", "\"1104,25\""), "with a decimal point"),
        arguments(headed.replace("1130.71", "\"1130.71"), "line 201 opens a quote"),
        arguments(headed.replace("1983-03-01,1130.71", "oops,oops"), "line 201"),
        arguments(headed.replace("1983-03-01", "1983-02-30"), "line 201: '1983-02-30'"),
        arguments(headed.replace("1983-03-01", ""), "line 201 has no date"),
        arguments(headed.replace("1982-05-18", "1982-O5-18"), "line 2:"),
        arguments(headed.replace("1982-05-18", "start"), "line 2:"),
        arguments(headed.replace("1983-12-14", "1983-12-1x"), "line 402"),
        arguments(headed.replace("1982-05-18", "1982-05-18 (estimated)"), "line 2:"),
        arguments(headed.replace("1983-12-14", "1983-12-14 (estimated)"), "line 402"),
        arguments(headed.replace('.', ','), "line 2 has 3 cells"),
        arguments(
            "date close b\n" + rows("%s %s 1.5").replace(" 1130.71", ""), "line 201 has 2 cells"),
        arguments("Date,A.Close,B.Close\n" + rows("%s,%s,%2$s"), "'A.Close', 'B.Close'"),
        arguments(rows(Locale.GERMANY, "%s;%,.0f"), "--decimal-mark"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void refused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void findsTheEncoding(String encoding) {
    byte[] bytes = ("Datum;Börse €\n" + ROWS.replace(',', ';')).getBytes(Charset.forName(encoding));
    Reading reading = READER.read(new ByteArrayInputStream(bytes));
    assertDatedReturns(reading);
    assertThat(reading.series().name()).isEqualTo("Börse €");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "NA",
        "N/A",
        "nan",
        "NULL",
        "#N/A",
        "#N/A N/A",
        "#NV",
        "ND",
        "-",
        ":",
        "None"
      })
  void dropsMissingPricesBeforeDifferencing(String mark) {
    Reading reading =
        read("date,close\n" + ROWS.replace("1982-05-24", "1982-05-22," + mark + "\n1982-05-24"));
    assertDatedReturns(reading);
    assertThat(reading.missingValues()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "GBK, 日期, 开盘, 收盘", "Big5, 日期, 開盤價, 收盤價", "Shift_JIS, 日付, 始値, 終値",
    "EUC-KR, 날짜, 시가, 종가", "windows-1251, Дата, Открытие, Закрытие",
        "windows-1254, Tarih, Açılış, Kapanış"
  })
  void tellsACodePageByTheNamesInIt(String encoding, String date, String open, String close) {
    String text = String.join(",", date, open, close) + "\n" + rows("%s,%3$d.5,%2$s");
    Reading reading =
        READER.read(new ByteArrayInputStream(text.getBytes(Charset.forName(encoding))));
    assertDatedReturns(reading);
    assertThat(reading.series().name()).isEqualTo(close);
  }

  @Test
  void namesTheOptionWhereTheEncodingCannotBeTold() {
    byte[] greek =
        ("Ημέρα,Άνοιγμα,Κλείσιμο\n" + rows("%s,%s,%2$s")).getBytes(Charset.forName("windows-1253"));
    assertThatThrownBy(() -> READER.read(new ByteArrayInputStream(greek)))
        .hasMessageContaining("--encoding");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Stand vom,14.04.2022 16:01:15 Uhr,", "last update,2022-04-14,", "unit,USD,"})
  void aSeriesIsNotNamedAfterItsProperties(String property) {
    String header =
        ",BBEX3.D,BBEX3.D_FLAGS\n,Euro reference rate,\nDecimals,4,\nTime format code,P1D,\n";
    Reading reading = read(header + property + "\n" + rows("%s,%s,"));
    assertDatedReturns(reading);
    assertThat(reading.series().name()).isEqualTo("BBEX3.D");
  }

  @Test
  void readsEverySpellingOfANegativeNumber() {
    assertThat(read("r\n-.5\n(0.5)\n\u22120.5\n0.5-\n-$0.5\n-5D-1\n+1.\n").series().values())
        .containsExactly(-0.5, -0.5, -0.5, -0.5, -0.5, -0.5, 1);
  }

  @Test
  void percentagesDoNotMixWithPlainNumbers() {
    assertThat(read("r\n-0.5%\n0\n-99.99\n1.5%\n").series().values()).containsExactly(-0.5, 0, 1.5);
    assertThatThrownBy(() -> read("r\n-0.5%\n1.5%\n0.012\n"))
        .hasMessageContainingAll("line 4", "100 times");
  }

  @Test
  void aWesternWordIsNotTakenForAKnownOneInAnotherScript() {
    assertThat(READER.read(SampleFiles.FOLDER.resolve("same/excel-german.csv")).notes())
        .contains("windows-1252");
  }

  @Test
  void theDecimalMarkComesFromTheWholeFile() {
    String text = "1.234\n".repeat(5_000) + "2,5\n";
    assertThat(
            read(READER.input(Input.RETURNS), "x;\n" + text.replace("\n", ";\n")).series().value(0))
        .isEqualTo(1234);
  }

  @Test
  void asksForTheDecimalMarkOnlyWhenItMatters() {
    String text = "d;close\n2024-01-02;1,000\n2024-01-03;1,100\n";
    assertThat(read(text).series().value(0)).isCloseTo(100 * Math.log(1.1), within(1e-12));
    assertThatThrownBy(() -> read(READER.input(Input.RETURNS), text))
        .hasMessageContaining("--decimal-mark");
    assertThat(read(READER.input(Input.RETURNS).decimalMark('.'), text).series().values())
        .containsExactly(1000, 1100);
  }

  @Test
  void joinsTheRowsOfAHeaderWhenNoneTellsTheColumnsApart() {
    String text = "Price,Close,Close,Open,Open\nTicker,A,B,A,B\nDate,,,,\n" + rows("%s,1,%s,2,3");
    assertThat(READER.readAll(SampleFiles.stream(text)).columnNames())
        .containsExactly("Close A", "Close B", "Open A", "Open B");
    assertDatedReturns(read(READER.column("close b"), text));
  }

  @Test
  void everyDecisionCanBeOverridden() {
    assertDatedReturns(read(READER.separator('~'), ROWS.replace(',', '~')));
    assertReturns(read(READER.header(true), "0\n" + BARE));
    assertReturns(read(READER.firstLine(3).lastLine(403).header(false), "5\n6\n" + BARE + "7\n"));
    assertReturns(
        read(READER.rowOrder(RowOrder.NEWEST_FIRST), newestFirst((d, p) -> "2024-01-01," + p)));
    assertDatedReturns(
        read(READER.missing("0", "closed"), ROWS + "1984-01-01,0.0\n1984-01-02,closed\n"));
    assertDatedReturns(read(READER.column("3"), rows("%s,%3$d.5,%2$s")));
    assertDatedReturns(
        read(
            READER.dateColumn("traded"),
            "settled,traded,y\n" + oldestFirst((d, p) -> d.plusDays(2) + "," + d + "," + p)));
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = ("дата,цена\n" + ROWS).getBytes(cyrillic);
    assertDatedReturns(
        READER.encoding(cyrillic).column("цена").read(new ByteArrayInputStream(bytes)));
  }
}
