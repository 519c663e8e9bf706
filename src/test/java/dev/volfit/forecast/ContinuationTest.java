package dev.volfit.forecast;

import static dev.volfit.forecast.ForecasterTest.GARCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.internal.Spacing;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit's sample ends on the Friday after the crash of 1987, and three more days follow. */
class ContinuationTest {
  private static final int END = 1975;
  private static final Series ALL = Examples.djia().slice(0, END + 3);
  private static final Series NEW = ALL.slice(END, END + 3);
  private static final Fit FIT = Model.parse("garch(1,1)").fit(ALL.slice(0, END));
  private static final Forecaster NEXT = Forecaster.horizon(1);

  /** From the plain recursion over the whole series. */
  private static final double VARIANCE = 47.468013;

  @ParameterizedTest
  @ValueSource(ints = {END, END - 1, END - 4, 1, 0})
  void dataThatFollowOrOverlapTheSampleForecastAsTheWholeSeriesDoes(int from) {
    Forecast forecast = NEXT.forecast(FIT, ALL.slice(from, ALL.size()));

    assertThat(forecast.step(1).variance()).isCloseTo(VARIANCE, within(1e-4));
    assertThat(forecast.step(1).valueAtRisk()).isCloseTo(15.96, within(0.005));
    assertThat(forecast.origin()).isEqualTo("1987-10-28");
    assertThat(forecast.notes()).hasSize(1);
    assertThat(forecast.warnings()).isEqualTo(NEXT.forecast(FIT).warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"arma(2,1) + gjr(1,1)", "regressors(x) + egarch(1,1)", "larch(20,2)"})
  void anyStretchIsFilteredAsWithinTheWholeSeries(String model) {
    Series all =
        ALL.slice(0, 403)
            .withRegressor("x", IntStream.range(0, 403).mapToDouble(t -> t % 3).toArray());
    Fit fit = Model.parse(model).fit(all.slice(0, 400));
    double[] whole = FilteredSeries.of(fit, all).variances();

    for (int from : new int[] {2, 200, 399, 400}) {
      int first = from - fit.model().mean().arOrder();
      assertThat(FilteredSeries.of(fit, all.slice(from, from + 3)).variances())
          .containsExactly(Arrays.copyOfRange(whole, first, first + 3), within(1e-10));
    }
  }

  @Test
  void aTimeOfDayOnDailyDataMakesNoNewObservation() {
    Series recent = ALL.slice(END - 1, END + 3);
    Series stamped =
        recent.withTimes(recent.times().stream().map(day -> day.plusHours(16)).toList());

    assertThat(Filter.after(FIT, stamped).variance()).isCloseTo(VARIANCE, within(1e-4));
  }

  @Test
  void undatedDataContinueWhenToldOrWhenTheirValuesOrNumbersShowIt() {
    Series bare = Series.of(NEW.values());
    Series whole = Series.of(ALL.values());
    Fit undated = Model.parse("garch(1,1)").fit(whole.slice(0, END));

    Forecast guessed = NEXT.forecast(FIT, bare);

    assertThat(guessed.step(1).variance()).isCloseTo(7.416, within(1e-3));
    assertThat(guessed.summary())
        .containsIgnoringWhitespaces("--continue", "47.47 if the data continue");
    assertThat(
            List.of(
                Filter.after(FIT, bare, Continuation.CONTINUE),
                Filter.after(FIT, whole, Continuation.CONTINUE),
                Filter.after(FIT, Series.of(ALL.slice(END - 1, END + 3).values())),
                Filter.after(undated, whole.slice(END, END + 3))))
        .allSatisfy(filter -> assertThat(filter.variance()).isCloseTo(VARIANCE, within(1e-4)));
  }

  @Test
  void anotherSeriesOnTheSameDatesStartsAfreshAndARevisedRowDoesNot() {
    Series recent = ALL.slice(END - 5, END + 3);
    Series other = recent.withValues(Arrays.copyOf(ALL.values(), 8));
    double[] revised = recent.values();
    revised[4] += 0.5;
    double meanSquare = Arrays.stream(FIT.residuals()).map(e -> e * e).average().orElseThrow();
    double fromPresample =
        FIT.estimate("omega") + (FIT.estimate("alpha1") + FIT.estimate("beta1")) * meanSquare;

    assertThat(
            List.of(
                FilteredSeries.of(FIT, other), FilteredSeries.of(FIT, NEW, Continuation.RESTART)))
        .allSatisfy(
            afresh -> assertThat(afresh.variances()[0]).isCloseTo(fromPresample, within(1e-14)));
    FilteredSeries same = FilteredSeries.of(FIT, recent.withValues(revised));
    assertThat(same.variances()[0]).isCloseTo(FIT.variances()[END - 5], within(1e-10));
    assertThat(same.warnings())
        .singleElement()
        .asString()
        .contains("1 of the 5 dates", "1987-10-23");
  }

  @Test
  void afterAGapLongerThanTheHalfLifeTheLastStateIsDropped() {
    Fit fit = Model.parse(GARCH).fit(FIT.series());

    FilteredSeries soon = FilteredSeries.of(fit, Examples.djia().slice(END + 1, END + 5));
    FilteredSeries late = FilteredSeries.of(fit, Examples.djia().slice(END + 200, END + 205));

    assertThat(soon.variances()[0]).isEqualTo(Filter.after(fit).variance());
    assertThat(soon.warnings()).singleElement().asString().contains("1 observation is missing");
    assertThat(late.variances()[0]).isEqualTo(fit.variances()[0]);
    assertThat(late.warnings()).singleElement().asString().contains("a gap");
  }

  @Test
  void aFilterTakesADatedObservationOnce() {
    Filter filter = Filter.after(FIT);

    FilteredSeries first = filter.update(ALL.slice(END - 10, END + 3));
    FilteredSeries again = filter.update(NEW);

    assertThat(first.sample().values()).isEqualTo(NEW.values());
    assertThat(again.sample().size()).isZero();
    assertThat(again.notes()).containsExactly("Left out as seen before: 3 up to 1987-10-28.");
    assertThat(filter.variance()).isCloseTo(VARIANCE, within(1e-4));
    assertThat(filter.update(ALL.slice(0, 5)).warnings())
        .singleElement()
        .asString()
        .contains("before 1987-10-28");
  }

  @ParameterizedTest
  @CsvSource({
    "1987-10-23,1987-10-26,0",
    "1987-12-31,1988-01-04,0",
    "1987-12-24,1987-12-28,0",
    "1987-10-23,1987-11-02,5"
  })
  void weekendsAndFixedHolidaysAreNoGap(LocalDate from, LocalDate to, int missing) {
    assertThat(new Spacing(FIT.series().times()).missing(from.atStartOfDay(), to.atStartOfDay()))
        .isEqualTo(missing);
  }

  @Test
  void gapsAreCountedInTheSamplesOwnSteps() {
    LocalDateTime start = LocalDateTime.of(2024, 1, 1, 9, 0);
    Spacing monthly = new Spacing(IntStream.range(0, 24).mapToObj(start::plusMonths).toList());
    Spacing hourly =
        new Spacing(
            IntStream.range(0, 14 * 8)
                .mapToObj(i -> start.plusDays(i / 8).plusHours(i % 8))
                .toList());
    LocalDateTime close = start.plusDays(13).plusHours(7);

    assertThat(monthly.missing(start, start.plusMonths(1))).isZero();
    assertThat(monthly.missing(start, start.plusMonths(4))).isEqualTo(3);
    assertThat(hourly.missing(close, start.plusDays(14))).isZero();
    assertThat(hourly.missing(close.minusHours(4), close)).isEqualTo(3);
    assertThat(hourly.missing(close, start.plusDays(14).plusHours(1))).isEqualTo(1);
    assertThat(hourly.missing(close, start.plusDays(15))).isEqualTo(8);
  }
}
