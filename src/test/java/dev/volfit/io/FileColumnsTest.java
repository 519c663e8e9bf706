package dev.volfit.io;

import static dev.volfit.io.SampleFiles.DATES;
import static dev.volfit.io.SampleFiles.READER;
import static dev.volfit.io.SampleFiles.RETURNS;
import static dev.volfit.io.SampleFiles.assertDatedReturns;
import static dev.volfit.io.SampleFiles.newestFirst;
import static dev.volfit.io.SampleFiles.oldestFirst;
import static dev.volfit.io.SampleFiles.read;
import static dev.volfit.io.SampleFiles.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prices or returns, regressors, and many columns at once. */
class FileColumnsTest {
  private static Reading column(String name, DoubleStream values) {
    return read(name + "\n" + values.mapToObj(Double::toString).collect(Collectors.joining("\n")));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 100, 1_000})
  void tellsPricesFromPositiveSeriesThatAreNot(int length) {
    Random random = new Random(length);
    for (int trial = 0; trial < 20; trial++) {
      double[] z = DoubleStream.generate(random::nextGaussian).limit(length).toArray();
      double[] walk = z.clone();
      Arrays.parallelPrefix(walk, Double::sum);
      assertThat(column("x", Arrays.stream(walk).map(w -> Math.exp(0.03 * w))).input())
          .isEqualTo(Input.PRICES);
      assertThat(column("x", Arrays.stream(z).map(Math::exp)).input()).isEqualTo(Input.RETURNS);
      assertThat(column("x", Arrays.stream(z).map(v -> Math.ceil(v * v))).input())
          .isEqualTo(Input.RETURNS);
      assertThat(column("x", Arrays.stream(z).map(v -> 10 + v)).input()).isEqualTo(Input.RETURNS);
    }
  }

  @Test
  void grossReturnsAreTakenAsTheyAreWithAWarning() {
    Reading reading = column("x", Arrays.stream(RETURNS).map(r -> 1 + r / 100));
    assertThat(reading.input()).isEqualTo(Input.RETURNS);
    assertThat(reading.warnings()).singleElement().asString().contains("--input");
  }

  @Test
  void aPegThatBreaksIsStillPrices() {
    DoubleStream peg =
        DoubleStream.concat(
            DoubleStream.generate(() -> 800).limit(900), Arrays.stream(SampleFiles.PRICES));
    assertThat(column("x", peg).input()).isEqualTo(Input.PRICES);
  }

  @Test
  void aNameDoesNotOverruleTheNumbers() {
    assertThat(column("Total Return Index", Arrays.stream(SampleFiles.PRICES)).input())
        .isEqualTo(Input.PRICES);
    assertThat(column("close", Arrays.stream(RETURNS)).series().values()).containsExactly(RETURNS);
  }

  @Test
  void codesForMissingReturnsAreDropped() {
    Reading reading = read("r\n0.5\n-99.99\n-0.25\n-999\n");
    assertThat(reading.series().values()).containsExactly(0.5, -0.25);
    assertThat(reading.missingValues()).isEqualTo(2);
  }

  @Test
  void aChangeOfUnitsIsNamed() {
    String text =
        oldestFirst((date, price) -> date + "," + (date.getYear() > 1982 ? price / 100 : price));
    assertThat(read(text).warnings()).singleElement().asString().contains("1983-01-03", "units");
  }

  @Test
  void aRegressorBelongsToTheReturnThatEndsOnItsRow() {
    String text =
        "date,DJI,Day Number,monday\n"
            + newestFirst(
                (d, p) ->
                    d
                        + ","
                        + p
                        + ","
                        + (d.equals(DATES.get(2)) ? "" : DATES.indexOf(d))
                        + ","
                        + (d.getDayOfWeek().getValue() == 1));
    Reading reading = read(READER.regressors("day number", "monday"), text);
    Series series = reading.series();
    assertThat(series.size()).isEqualTo(399);
    assertThat(series.regressor("day number")).startsWith(1, 3, 4);
    assertThat(series.regressor("monday")).startsWith(0, 0, 1);
    assertThat(series.value(1)).isCloseTo(RETURNS[2], within(1e-11));
    assertThat(reading.summary()).contains("1 row where a regressor is missing");
    assertThatThrownBy(() -> read(READER.regressors("day number").withoutGaps("day number"), text))
        .hasMessageContaining("'Day Number' is missing for 1 return, first at " + DATES.get(2));
    assertThatThrownBy(() -> read(READER.regressors("vix"), text))
        .hasMessageContainingAll("'vix'", "'monday'");
  }

  @Test
  void aBadColumnFailsAlone() {
    String text =
        "date,typo,good,empty,negative,label\n"
            + oldestFirst(
                (d, p) ->
                    d
                        + ","
                        + (p == 1130.71 ? "x" : p)
                        + ","
                        + p
                        + ",,"
                        + (p == 1130.71 ? -p : p)
                        + ",DJI");
    Readings all = READER.readAll(stream(text));
    assertThat(all.columnNames()).containsExactly("typo", "good", "empty", "negative");
    assertDatedReturns(all.column("good"));
    assertThatThrownBy(() -> all.column("typo")).hasMessageContaining("line 201");
    assertThatThrownBy(() -> all.column("empty")).hasMessageContaining("no values");
    assertThatThrownBy(() -> all.column("negative")).hasMessageContaining("not above 0");
  }

  @Test
  void undatedColumnsMayDifferInLength() {
    Readings all = READER.readAll(stream("a,b,b\n,-1,5\n-2,3,-6\n4,-5,\n,7,\n"));
    assertThat(all.columnNames()).containsExactly("a", "b", "b (3)");
    assertThat(all.column("a").series().values()).containsExactly(-2, 4);
    assertThat(all.column("b").series().values()).containsExactly(-1, 3, -5, 7);
  }
}
