package dev.volfit.forecast;

import static dev.volfit.forecast.ForecasterTest.GARCH;
import static dev.volfit.forecast.ForecasterTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.forecast.internal.ForecastTables;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The paths, and the intervals and Monte Carlo errors that come from them. */
class SimulatedPathsTest {
  private static final Series CRASH = Examples.djia().slice(1700, 1975);
  private static final Fit FIT = Model.parse("zero + " + GARCH).fit(CRASH);

  @Test
  void pathsStartFromTheLastStateAndFollowTheRecursion() {
    SimulatedPaths paths = Forecaster.horizon(5).simulate(FIT, 3);

    for (int path = 0; path < 3; path++) {
      double variance = FIT.variances()[274];
      double value = CRASH.value(274);
      for (int k = 0; k < 5; k++) {
        variance = 0.05 + 0.1 * value * value + 0.85 * variance;
        value = paths.returns(path)[k];
        assertThat(paths.variances(path)[k]).isCloseTo(variance, within(1e-11));
      }
      assertThat(paths.cumulativeReturns(5)[path])
          .isCloseTo(Arrays.stream(paths.returns(path)).sum(), within(1e-12));
    }
    assertThat(paths.target(5)).isEqualTo("1987-10-23+5");
    assertRefused(() -> Forecaster.horizon(1000).simulate(FIT, 20_001), "from 1 to 20000");
  }

  @Test
  void theyAreThePathsOfTheForecastOnAnyNumberOfThreads() {
    Forecaster forecaster = Forecaster.horizon(10).seed(7).paths(5_000);

    double[] sums = forecaster.threads(3).simulate(FIT, 5_000).cumulativeReturns(10);

    Arrays.sort(sums);
    assertThat(forecaster.threads(1).forecast(FIT).step(10).cumulativeValueAtRisk())
        .isEqualTo(-sums[49]);
  }

  /** From a variance of 1 the next is 0.9 + 0.1·χ²(1). The tolerances are three standard errors. */
  @Test
  void theSecondVarianceIsAShiftedChiSquare() {
    Forecast forecast = Forecaster.horizon(2).forecast(atVarianceOne());
    ForecastStep half =
        Forecaster.horizon(2).withoutRisk().interval(0.5).forecast(atVarianceOne()).step(2);

    assertThat(forecast.step(1).varianceUpper()).isCloseTo(1, within(1e-12));
    assertThat(forecast.step(2).varianceLower()).isCloseTo(0.900393214, within(8e-5));
    assertThat(forecast.step(2).varianceUpper()).isCloseTo(1.284145882, within(0.016));
    assertThat(forecast.step(2).varianceQuantile(0.5)).isCloseTo(0.945493642, within(0.0023));
    assertThat(half.varianceUpper()).isCloseTo(1.03233037, within(0.0052));
    assertThat(Forecaster.horizon(2).withoutRisk().forecast(FIT).step(2).varianceUpper()).isNaN();
    assertRefused(() -> Forecaster.horizon(2).interval(90), "such as 0.9");
  }

  /** The true value at risk of the two-step sum is by SciPy's quadrature. */
  @Test
  void theMonteCarloErrorIsTheSpreadOverSeeds() {
    Filter filter = atVarianceOne();
    List<ForecastStep> steps =
        IntStream.range(0, 200)
            .mapToObj(
                seed ->
                    Forecaster.horizon(2)
                        .paths(5_000)
                        .threads(1)
                        .seed(seed)
                        .forecast(filter)
                        .step(2))
            .toList();
    double shortfall = mean(steps, ForecastStep::cumulativeExpectedShortfall);

    // A standard deviation from 200 draws has an error of 5%.
    assertThat(mean(steps, ForecastStep::cumulativeValueAtRiskError))
        .isCloseTo(
            Math.sqrt(mean(steps, s -> Math.pow(s.cumulativeValueAtRisk() - 3.385198988, 2))),
            withinPercentage(15));
    assertThat(mean(steps, ForecastStep::cumulativeExpectedShortfallError))
        .isCloseTo(
            Math.sqrt(mean(steps, s -> Math.pow(s.cumulativeExpectedShortfall() - shortfall, 2))),
            withinPercentage(15));
    assertThat(Forecast.of(FIT, 1).step(1).valueAtRiskError()).isZero();
  }

  @Test
  void aSimulatedFigureIsPrintedUpToItsError() {
    assertThat(ForecastTables.withError(5.82071, 0.0412)).isEqualTo("5.82 +/- 0.04");
    assertThat(ForecastTables.withError(582.071, 23)).isEqualTo("580 +/- 20");
    assertThat(ForecastTables.withError(1.750712, 0)).isEqualTo("1.7507");
  }

  private static Filter atVarianceOne() {
    Filter filter = Filter.after(FIT);
    filter.update(Series.of(new double[100]));
    filter.update(Math.sqrt((0.95 - 0.85 * filter.variance()) / 0.1));
    return filter;
  }

  private static double mean(List<ForecastStep> steps, ToDoubleFunction<ForecastStep> value) {
    return steps.stream().mapToDouble(value).average().orElseThrow();
  }
}
