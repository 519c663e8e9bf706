package dev.volfit.io;

import static dev.volfit.io.SampleFiles.DATES;
import static dev.volfit.io.SampleFiles.PRICES;
import static dev.volfit.io.SampleFiles.READER;
import static dev.volfit.io.SampleFiles.RETURNS;
import static dev.volfit.io.SampleFiles.assertDatedReturns;
import static dev.volfit.io.SampleFiles.assertReturns;
import static dev.volfit.io.SampleFiles.oldestFirst;
import static dev.volfit.io.SampleFiles.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.volfit.series.DataException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values confirm which column is meant and what it holds, or else the reader asks. */
class ColumnChoiceTest {
  /** The arguments of the format are the date, the open, the high, the low and the close. */
  private static String bars(String format) {
    Random random = new Random(1);
    return oldestFirst(
        (date, close) -> {
          double open = PRICES[Math.max(0, DATES.indexOf(date) - 1)] + random.nextGaussian();
          double high = Math.max(open, close) + 3 * random.nextDouble();
          double low = Math.min(open, close) - 3 * random.nextDouble();
          return String.format(Locale.US, format, date, open, high, low, close);
        });
  }

  /** Prices that halve at the turn of the year, beside returns that do not. */
  private static String split(String header, DoubleUnaryOperator written) {
    return header
        + "\n"
        + oldestFirst(
            (date, price) -> {
              int t = DATES.indexOf(date);
              double logReturn = t == 0 ? 0 : RETURNS[t - 1] / 100;
              return date
                  + ","
                  + (date.getYear() > 1982 ? price / 2 : price)
                  + ","
                  + written.applyAsDouble(logReturn);
            });
  }

  static Stream<Arguments> chosen() {
    return Stream.of(
        arguments("", "%s,%.2f,%.2f,%.2f,%.2f,5000"),
        arguments("", "%1$s,%5$.2f,%2$.2f,%3$.2f,%4$.2f"),
        arguments("", "%1$s,%4$.2f,%3$.2f,%2$.2f,%5$.2f"),
        arguments("pvm,avaus,ylin,alin,päätös", "%s,%.2f,%.2f,%.2f,%.2f"),
        arguments("Date,Open,High,Low,Value", "%s,%.2f,%.2f,%.2f,%.2f"),
        arguments("Date,Prior Close,High,Low,Close", "%s,%.2f,%.2f,%.2f,%.2f"),
        arguments("Date,Ask,Bid,Spread", "%1$s,%3$.2f,%5$.2f,0.25"),
        arguments("Date,BidPrice,BidSize,AskPrice,AskSize", "%1$s,%5$.2f,100,%3$.2f,200"),
        arguments("Date,logitech", "%1$s,%5$.2f"),
        arguments("DATE,BID,ASK,SPRD", "%1$s,%5$.2f,%3$.2f,-0.25"),
        arguments("Date,Bid,Ask,Width", "%1$s,%5$.2f,%3$.2f,0.25"),
        arguments("Date,Bid,Ask,Mid", "%1$s,%4$.2f,%3$.2f,%5$.2f"),
        arguments("Date,Value,Change", "%1$s,%5$.2f,-0.5"),
        arguments("Date,log price,price", "%1$s,6.5,%5$.2f"),
        arguments("Date,VOD LN Equity", "%1$s,%5$.2f"),
        arguments("Date,Gross Return", "%1$s,%5$.2f"),
        arguments("Date,X Open Price,X High Price,X Low Price,X Price", "%s,%.2f,%.2f,%.2f,%.2f"),
        arguments("Fecha,Cierre anterior,Último", "%1$s,%2$.2f,%5$.2f"),
        arguments("Datum,Eröffnung,Schlußkurs", "%1$s,%2$.2f,%5$.2f"),
        arguments("Date,Non-Adjusted Close,Close", "%1$s,%2$.2f,%5$.2f"),
        arguments("TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT_MULT", "%1$s,%5$.2f,4,0"));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource
  void chosen(String header, String format) {
    assertDatedReturns(read(header + "\n" + bars(format)));
  }

  static Stream<Arguments> asked() {
    return Stream.of(
        arguments("Date,LOW,HD", "%1$s,%4$.2f,%5$.2f", "'LOW', 'HD'"),
        arguments("Date,OPEN,BID,Z", "%1$s,%2$.2f,%4$.2f,%5$.2f", "'OPEN', 'BID', 'Z'"),
        arguments("Date,PX,HD", "%1$s,%4$.2f,%5$.2f", "'PX', 'HD'"),
        arguments("Date,VOL,HD", "%1$s,%4$.2f,%5$.2f", "'VOL', 'HD'"),
        arguments("Date,High,Low,Range", "%1$s,%3$.2f,%4$.2f,2.5", "'Range'"),
        arguments("Date,Open,Amount", "%1$s,%2$.2f,5000.5", "'Amount'"),
        arguments("Date,A,B,C,D", "%1$s,1%5$07.2f,2%2$07.2f,3%5$07.2f,4%5$07.2f", "'D'"),
        arguments("", "%1$s,%5$.2f,%2$.2f", "column 2 (first '840.85')"),
        arguments("Date,log price", "%1$s,%5$.2f", "--input"));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource
  void asked(String header, String format, String message) {
    assertThatThrownBy(() -> read(header + "\n" + bars(format)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(message);
  }

  private static String twoAssets(String header) {
    return header
        + "\n"
        + oldestFirst((d, p) -> d + "," + p + "," + PRICES[400 - DATES.indexOf(d)] / 7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LOW.Close,HD.Close",
        "High Yield Close,Treasury Close",
        "Large Cap,Mid Cap",
        "T Rowe Price,Invesco",
        "Time Warner,Disney",
        "Low Vol Index,Momentum Index"
      })
  void aWordInTheNameOfOneAssetDoesNotChooseAmongTwo(String names) {
    assertThatThrownBy(() -> read(twoAssets("Date," + names)))
        .hasMessageContainingAll(names.split(","))
        .hasMessageContaining("--column");
  }

  @Test
  void aCloseStillOutranksAnotherSeriesBesideIt() {
    assertDatedReturns(read(twoAssets("Date,price,vix")));
    assertDatedReturns(read(twoAssets("Date,SPX Close,vix")));
  }

  @Test
  void anIndexThatShowsASplitIsAQuestion() {
    String text = oldestFirst((d, p) -> d + "," + (d.getYear() > 1982 ? p / 2 : p) + "," + p);
    assertThatThrownBy(() -> read("date,PX_LAST,TRI\n" + text))
        .hasMessageContainingAll("'TRI'", "line 161", "--column");
    assertDatedReturns(read("date,raw,close\n" + text));
    assertDatedReturns(read("date,close,adj\n" + text));
  }

  @Test
  void returnsOutweighPricesThatContradictThem() {
    for (String text :
        List.of(
            split("date,PRC,RET", Math::expm1),
            split("date,close,pct_chg", r -> 100 * Math.expm1(r)),
            split("date,price,log_return", r -> r),
            split("date,price,r", Math::expm1),
            split("date,close,total_return", Math::expm1),
            split("date,close,gross_return", Math::exp),
            split("date,nav,return", r -> 100 * r))) {
      Reading reading = read(text);
      assertDatedReturns(reading);
    }
    String text = split("date,close,return", Math::expm1);
    assertThat(read(text).prices().orElseThrow().values()).containsExactly(PRICES, within(1e-9));
    assertThat(
            READER
                .keyColumn("k")
                .readAll(SampleFiles.stream(text.replaceAll("(?m)^", "k,")))
                .summary())
        .contains("or in 'return' where they disagree");
    assertThat(read(text).summary()).contains("from 'return'", "disagree on 1 row", "line 161");
    assertThat(read(READER.column("close"), text).warnings())
        .singleElement()
        .asString()
        .contains("disagree");
  }

  @Test
  void roundingIsNoContradictionButAJumpInTheReturnsIsAQuestion() {
    BiFunction<LocalDate, Double, Double> simple =
        (d, p) -> p / PRICES[Math.max(0, DATES.indexOf(d) - 1)] - 1;
    String text =
        "date,close,change %\n"
            + oldestFirst(
                (d, p) -> String.format(Locale.US, "%s,%s,%.2f%%", d, p, 100 * simple.apply(d, p)));
    assertDatedReturns(read(text));
    assertThatThrownBy(() -> read(text.replaceFirst("1130.71,.*", "1130.71,-50%")))
        .hasMessageContainingAll("line 201", "--column");
  }

  @Test
  void returnsThatNeverFollowThePricesAreAQuestionUnlessNamedAsAnothers() {
    String rows =
        oldestFirst((d, p) -> d + "," + p + "," + RETURNS[(DATES.indexOf(d) + 200) % 400]);
    assertThatThrownBy(() -> read("date,price,return\n" + rows))
        .hasMessageContainingAll("disagree", "--column");
    assertDatedReturns(read("date,price,market return\n" + rows));
    assertDatedReturns(read("date,price,duration\n" + rows));
  }

  @Test
  void aSplitShowsThroughADividendOnEveryRow() {
    assertThat(read(split("date,PRC,RET", r -> Math.expm1(r + 0.001))).series().name())
        .isEqualTo("RET");
  }

  @Test
  void readsCrspsSignsAndCodes() {
    String prices = oldestFirst((d, p) -> d + "," + (d.getDayOfMonth() % 3 > 0 ? -p : p));
    assertDatedReturns(read("date,PRC\n" + prices + "1984-01-02,0\n"));
    assertThatThrownBy(() -> read(READER.input(Input.PRICES), "date,close\n" + prices))
        .hasMessageContaining("not above 0");

    String returns =
        oldestFirst(
            (d, p) ->
                d
                    + ","
                    + (d.equals(DATES.get(0))
                        ? "C"
                        : Math.expm1(RETURNS[DATES.indexOf(d) - 1] / 100)));
    assertDatedReturns(read("date,RET\n" + returns + "1984-01-02,B\n"));
    assertDatedReturns(read("date,RET\n" + returns.replace("C", "-66.0")));
    assertDatedReturns(
        read(READER.input(Input.SIMPLE_RETURNS), "date,x\n" + returns.replace("C", "")));
    assertThat(read(READER.input(Input.RETURNS), "date,RET\n" + returns).series().value(0))
        .isCloseTo(835.9 / 840.85 - 1, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "log_price",
        "lnP",
        "Log(Close)",
        "logprice",
        "ln DJIA",
        "lprice",
        "logdjia",
        "lnsp500",
        "close_log"
      })
  void logPricesAreOnlyDifferenced(String name) {
    for (double unit : new double[] {1, 1e3, 1e5}) {
      Reading reading =
          read("date," + name + "\n" + oldestFirst((d, p) -> d + "," + Math.log(p / unit)));
      assertDatedReturns(reading);
      assertThat(reading.input()).isEqualTo(Input.LOG_PRICES);
    }
    assertReturns(read(READER.input(Input.LOG_PRICES), oldestFirst((d, p) -> "" + Math.log(p))));
  }
}
