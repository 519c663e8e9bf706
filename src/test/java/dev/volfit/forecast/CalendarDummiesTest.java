package dev.volfit.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.io.DataReader;
import dev.volfit.io.SavedFits;
import dev.volfit.series.DataException;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Weekday and month dummies do all that the same columns, built by hand, would do. */
class CalendarDummiesTest {
  private static final Series DOW = Examples.djia();
  private static final Series BY_HAND =
      DOW.withRegressor(
              "m",
              DOW.times().stream()
                  .mapToDouble(time -> time.getDayOfWeek() == DayOfWeek.MONDAY ? 1 : 0)
                  .toArray())
          .withRegressor(
              "j",
              DOW.times().stream()
                  .mapToDouble(time -> time.getMonth() == Month.JANUARY ? 1 : 0)
                  .toArray());
  private static final Fit NAMED =
      Model.parse("ar(1) + regressors(Monday) + garch + variance-regressors(january)").fit(DOW);
  private static final Fit BUILT =
      Model.parse("ar(1) + regressors(m) + garch + variance-regressors(j)").fit(BY_HAND);

  @Test
  void theyGiveTheFitOfTheColumns() {
    assertThat(NAMED.estimates()).isEqualTo(BUILT.estimates());
    assertThat(NAMED.simulate(100, 1).values()).isEqualTo(BUILT.simulate(100, 1).values());
  }

  @Test
  void aRangeNamesEachOfItsMembers() {
    assertThat(
            Model.parse(
                    "regressors(november..february) + garch + variance-regressors(x, Tuesday .. thursday)")
                .regressorNames())
        .containsExactly(
            "november", "december", "january", "february", "x", "tuesday", "wednesday", "thursday");
  }

  @Test
  void aColumnOfTheSameNameComesFirstAndUndatedDataAreRefused(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("returns.csv");
    Files.writeString(
        file, "date,return,monday\n2024-01-01,0.5,7\n2024-01-02,-0.5,8\n2024-01-03,1,9\n");
    Series read = DataReader.withDefaults().regressors("tuesday", "monday").read(file).series();
    assertThat(read.regressor("monday")).containsExactly(7, 8, 9);
    assertThat(read.regressor("tuesday")).containsExactly(0, 1, 0);
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> NAMED.model().fit(Examples.demGbp()))
        .withMessageContaining("made from the dates");
  }

  /** The sample ends on Friday 29 December 1989, and never has a 1 January. */
  @Test
  void aSavedFitForecastsTheComingTradingDays(@TempDir Path folder) throws IOException {
    SavedFits.save(NAMED, folder.resolve("fit.json"));
    Forecaster forecaster = Forecaster.horizon(5).withoutRisk();
    Forecast found = forecaster.forecast(SavedFits.load(folder.resolve("fit.json")));
    Forecast expected =
        forecaster.regressor("m", 0, 0, 0, 0, 1).regressor("j", 1, 1, 1, 1, 1).forecast(BUILT);
    assertThat(found.step(5).mean()).isEqualTo(expected.step(5).mean());
    assertThat(found.step(5).variance()).isEqualTo(expected.step(5).variance());
    assertThat(found.notes()).singleElement().asString().contains("1990-01-02 to 1990-01-08");

    Forecaster one = Forecaster.horizon(1).dates(List.of(LocalDate.of(1990, 2, 5)));
    assertThat(one.forecast(NAMED).step(1).mean()).isEqualTo(Filter.after(BUILT).mean(1, 0));
  }

  @Test
  void aFilterTakesThemFromDatesAndNeverGuessesAnObservation() {
    Filter filter = Filter.after(NAMED);
    Filter expected = Filter.after(BUILT);
    filter.update(Series.of(0.5).withDates(List.of(LocalDate.of(1990, 1, 5))));
    expected.update(0.5, 0, 1);
    assertThat(filter.mean()).isCloseTo(expected.mean(1, 1), within(1e-15));
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> filter.update(0.1))
        .withMessageContaining("needs its date");
    filter.update(0.1, 1, 1);
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> Forecaster.horizon(1).forecast(filter))
        .withMessageContaining("coming dates");
  }

  @Test
  void monthlyDatesGoOnByMonths() {
    List<LocalDate> ends =
        IntStream.range(0, 250)
            .mapToObj(t -> LocalDate.of(2000, 2, 1).plusMonths(t).minusDays(1))
            .toList();
    Fit fit =
        Model.parse("regressors(january) + garch")
            .fit(Examples.demGbp().slice(0, 250).withDates(ends));
    double[] january = fit.simulate(300, 1).regressor("january");
    assertThat(IntStream.range(0, 300).filter(t -> january[t] == 1))
        .isEqualTo(IntStream.range(0, 25).mapToObj(year -> 12 * year).toList());
  }
}
