package dev.volfit.io;

import static dev.volfit.io.SampleFiles.DATES;
import static dev.volfit.io.SampleFiles.PRICES;
import static dev.volfit.io.SampleFiles.READER;
import static dev.volfit.io.SampleFiles.RETURNS;
import static dev.volfit.io.SampleFiles.assertDatedReturns;
import static dev.volfit.io.SampleFiles.assertReturns;
import static dev.volfit.io.SampleFiles.oldestFirst;
import static dev.volfit.io.SampleFiles.read;
import static dev.volfit.io.SampleFiles.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files with a row for each date and key. The first key has the sample's prices. */
class LongFilesTest {
  /** In a format, the arguments are the date, the key, the price and a volume. */
  private static List<String> rows(String format, String... keys) {
    List<String> rows = new ArrayList<>();
    for (int t = 0; t < PRICES.length; t++) {
      for (int k = 0; k < keys.length; k++) {
        double price = k == 0 ? PRICES[t] : PRICES[400 - t] / (2 * k);
        rows.add(
            String.format(
                Locale.US, format, DATES.get(t), keys[k], price, 1000 + (t + k) * 7919 % 53));
      }
    }
    return rows;
  }

  private static String text(String header, List<String> rows) {
    return header + "\n" + String.join("\n", rows) + "\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,ticker,close|%s,%s,%s|AAA|BBB",
        "wer,wann,wert|%2$s,%1$s,%3$s|AAA|BBB",
        "''|%s,%s,%s|AAA|BBB",
        "''|%s,%s,%s|1301|7203",
        "date,open,close,volume,Name|%1$s,1.5,%3$s,%4$s,%2$s|NA|TRUE",
        "symbol,date,close|%2$s,%1$s,%3$s|MAX|SUM",
        "symbol,date,close|%2$s,%1$tY%1$tm%1$td,%3$s|MIN|MAY",
        "PERMNO,date,TICKER,PRC,VOL|%2$s,%1$tY%1$tm%1$td,T%2$s,%3$s,%4$s|10107|11308",
        "n,when,volume,y|%2$s,%1$tm/%1$td/%1$ty,%4$s,%3$s|1|2",
        "code;day;close|%2$s;%1$td.%1$tm.%1$tY;%3$s|000001|600519",
        "ts_code,trade_date,close|%2$s,%1$tY%1$tm%1$td,%3$s|000001.SZ|600519.SH",
        "id year month day price|%2$s %1$tY %1$tm %1$td %3$s|7|8",
        "exchange,cusip,date,close|NYSE,%2$s,%1$s,%3$s|03783310|68389X10",
        "date,company,close|%s,\"%s\",%s|Acme, Inc.|B & B"
      })
  void findsTheKeysInAnyOrderOfRows(String header, String format, String first, String second) {
    List<String> byDate = rows(format, first, second);
    List<String> stacked =
        IntStream.range(0, 802)
            .mapToObj(i -> byDate.get(i < 401 ? 800 - 2 * i : 2 * i - 801))
            .toList();
    List<String> shuffled = new ArrayList<>(byDate);
    Collections.shuffle(shuffled, new Random(1));
    for (List<String> rows : List.of(byDate, stacked, shuffled)) {
      String text = text(header, rows);
      Reading one = read(READER.key(first), text);
      assertDatedReturns(one);
      assertThat(one.series().name()).isEqualTo(first);

      Readings all = READER.readAll(stream(text));
      assertThat(all.columnNames()).containsExactlyInAnyOrder(first, second);
      assertDatedReturns(all.column(first));
      assertThat(all.column(second).series().value(0)).isCloseTo(-RETURNS[399], within(1e-11));
      assertThatThrownBy(() -> read(text)).hasMessageContainingAll(first, second, "--key");
    }
  }

  @Test
  void takesOneColumnOfEveryKeyOrEveryColumnOfOneKey() {
    String text = text("date,ticker,a,b", rows("%s,%s,%s,%s", "AAA", "BBB"));
    assertThatThrownBy(() -> READER.readAll(stream(text))).hasMessageContaining("'a', 'b'");
    Readings keys = READER.column("a").readAll(stream(text));
    assertThat(keys.keyColumn()).contains("ticker");
    assertThat(keys.column("aaa").prices().orElseThrow().values()).containsExactly(PRICES);
    Readings columns = READER.key("aaa").readAll(stream(text));
    assertThat(columns.columnNames()).containsExactly("a", "b");
    assertDatedReturns(columns.column("a"));
  }

  @Test
  void aKeyMayComeFromAnyColumnOrFromTwo() {
    String text = text("permno,date,ticker,prc", rows("%2$s,%1$s,T%2$s,%3$s", "10001", "10002"));
    assertDatedReturns(read(READER.key("T10001"), text));
    assertThat(READER.keyColumn("ticker").readAll(stream(text)).columnNames())
        .containsExactly("T10001", "T10002");
    assertThatThrownBy(() -> read(READER.key("X"), text)).hasMessageContainingAll("'X'", "'10002'");

    String melted =
        text("date,ticker,field,value", rows("%s,%s,%s", "A,close", "A,open", "B,close", "B,open"));
    assertDatedReturns(read(READER.key("A close"), melted));
    assertThatThrownBy(() -> read(READER.key("A"), melted)).hasMessageContaining("'A close'");
  }

  @Test
  void aBadKeyFailsAloneButARowWithoutOneFailsAll() {
    List<String> rows = rows("%s,%s,%s", "AAA", "BBB", "CCC");
    rows.set(100, DATES.get(33) + ",BBB,6l5.2");
    rows.add(DATES.get(5) + ",CCC,1.5");
    Readings all = READER.readAll(stream(text("date,ticker,close", rows)));
    assertDatedReturns(all.column("AAA"));
    assertThatThrownBy(() -> all.column("BBB")).hasMessageContainingAll("line 102", "6l5.2");
    assertThatThrownBy(() -> all.column("CCC")).hasMessageContaining("lines 19 and 1205");

    rows.set(99, DATES.get(33) + ",,900");
    assertThatThrownBy(() -> read(READER.key("AAA"), text("date,ticker,close", rows)))
        .hasMessageContaining("line 101 has no key");
  }

  @Test
  void keysWithoutCommonDatesAreNotOneSeriesUnlessThePriceCarriesOn() {
    String renamed =
        "date,ticker,close\n"
            + oldestFirst((d, p) -> d + (d.getYear() > 1982 ? ",NEW," : ",OLD,") + p);
    assertDatedReturns(read(renamed));

    String two =
        "date,ticker,close\n"
            + oldestFirst((d, p) -> d + (d.getYear() > 1982 ? ",NEW," + p / 2 : ",OLD," + p));
    assertThatThrownBy(() -> read(two))
        .hasMessageContainingAll("'OLD', 'NEW'", "--key-column none");
    assertThat(read(READER.keyColumn("none"), two).series().size()).isEqualTo(400);

    String trades =
        "time,symbol,price\n"
            + oldestFirst((d, p) -> d + " 10:00,A," + p + "\n" + d + " 10:01,B," + (p + 1));
    assertThatThrownBy(() -> read(trades)).hasMessageContaining("'A', 'B'");
    assertDatedReturns(read(READER.key("A"), trades));
  }

  @Test
  void aKeyThatIsMisspeltOnceGetsAWarning() {
    List<String> rows = rows("%s,%s,%s", "AAA", "BBB");
    rows.set(8, rows.get(8).replace("AAA", "aaa."));
    assertThat(read(READER.key("AAA"), text("date,ticker,close", rows)).warnings())
        .singleElement()
        .asString()
        .contains("line 10", "'aaa.'");
  }

  @Test
  void rowsWithoutDatesKeepTheirOrder() {
    String text = text("ticker,close", rows("%2$s,%3$s", "AAA", "BBB"));
    assertThatThrownBy(() -> read(text)).hasMessageContaining("'AAA', 'BBB'");
    assertReturns(read(READER.key("AAA"), text));
  }

  @Test
  void labelsThatTellNoRowsApartAreNoKeys() {
    String rows = oldestFirst((d, p) -> d + ",DJI," + d.getDayOfWeek() + "," + p);
    assertDatedReturns(read("date,ticker,weekday,close\n" + rows + rows));
    assertDatedReturns(read(READER.key("DJI"), "date,ticker,weekday,close\n" + rows));
    assertThatThrownBy(() -> read(READER.key("DJI"), oldestFirst((d, p) -> d + "," + p)))
        .hasMessageContaining("no column holds the key 'DJI'");
  }

  @Test
  void withoutCommonDatesOrATellingNameThePricesShowTheKeys() {
    List<String> trades = rows("%s 10:0%s,%2$s,%3$s", "1", "2");
    for (String text :
        List.of(
            text("firm,close", rows("F%2$s,%3$s", "1", "2")), text("time,coin,price", trades))) {
      assertThatThrownBy(() -> read(text)).hasMessageContainingAll("names 2 series", "--key");
      Readings all = READER.readAll(stream(text));
      assertReturns(all.column(all.columnNames().get(0)));
    }
  }

  @Test
  void numberedPeriodsOrderTheRowsOfAKey() {
    List<String> rows = new ArrayList<>(rows("%2$s,%1$s,%3$s", "AAA", "BBB"));
    IntStream.range(0, 802)
        .forEach(i -> rows.set(i, rows.get(i).replace(DATES.get(i / 2).toString(), "" + i / 2)));
    Collections.shuffle(rows, new Random(1));
    assertReturns(read(READER.key("AAA"), text("firm,t,value", rows)));
  }

  @Test
  void anExpiryDateMayBeTheKey() {
    List<String> rows = rows("%2$s,%1$s,%3$s", "1990-03-16", "1990-06-15");
    assertDatedReturns(read(READER.key("1990-03-16"), text("expiry,date,close", rows)));
    assertDatedReturns(read(READER.keyColumn("a").key("1990-03-16"), text("a,b,close", rows)));
  }
}
