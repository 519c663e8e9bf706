package dev.volfit.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.ForecastStep;
import dev.volfit.forecast.Forecaster;
import dev.volfit.optimize.Bhhh;
import dev.volfit.optimize.Optimizer;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktesterTest {
  private static final Model GARCH = Model.parse("garch(1,1)");
  private static final Series RETURNS = Examples.demGbp().slice(0, 1000);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ar(1) + garch(1,1)",
        "gjr(1,1) + skewt",
        "egarch(1,1) + t",
        "aparch(1,1)",
        "larch(20,3) + edgeworth(4,6)"
      })
  void windowsReachTheOptimaAndForecastsOfColdFitsOnAnyNumberOfThreads(String text) {
    Model model = Model.parse(text);
    Backtester backtester = Backtester.rolling(800).refitEvery(17);

    Backtest backtest = backtester.threads(1).run(RETURNS, model);

    assertThat(numbers(backtester.threads(2).run(RETURNS, model))).isEqualTo(numbers(backtest));
    assertThat(backtest.windows()).hasSize(12);
    for (int w = 0; w < 12; w++) {
      Fit cold = model.fit(RETURNS.slice(17 * w, 800 + 17 * w));
      ForecastStep step = Forecaster.horizon(1).forecast(cold).step(1);
      BacktestForecast row = backtest.forecasts().get(17 * w);
      assertThat(backtest.windows().get(w).logLikelihood())
          .isCloseTo(cold.logLikelihood(), within(1e-6));
      assertThat(row.valueAtRisk()).isCloseTo(step.valueAtRisk(), within(1e-4));
      assertThat(List.of(row.origin(), row.target())).containsExactly(step.origin(), step.target());
    }
  }

  @Test
  void changingObservation900ChangesNoForecastUpToIt() {
    double[] changed = RETURNS.values();
    changed[899] = 40;
    for (Backtester backtester :
        List.of(Backtester.rolling(880), Backtester.expanding(880).refitEvery(7))) {
      double[] before = numbers(backtester.run(RETURNS.slice(0, 902), GARCH));

      double[] after = numbers(backtester.run(RETURNS.withValues(changed).slice(0, 905), GARCH));

      assertThat(Arrays.mismatch(before, after)).isEqualTo(900 - 880);
    }
  }

  @Test
  void anExpandingWindowFiltersBetweenItsEstimations() {
    Backtest backtest = Backtester.expanding(900).refitEvery(60).run(RETURNS, GARCH);

    double[] variances =
        Filter.after(GARCH.fit(RETURNS.slice(0, 960))).update(RETURNS.slice(960, 1000)).variances();
    assertThat(backtest.windows())
        .map(Window::toString)
        .containsExactly("1 to 900: converged", "1 to 960: converged");
    assertThat(backtest.forecasts())
        .hasSize(100)
        .last()
        .extracting(BacktestForecast::target)
        .isEqualTo("1000");
    assertThat(backtest.forecasts().get(99).variance()).isCloseTo(variances[39], within(1e-7));
  }

  @Test
  void aPegIsBridgedByTheLastGoodEstimatesAndCounted() {
    double[] pegged = RETURNS.values();
    Arrays.fill(pegged, 200, 700, 0);
    Series series = RETURNS.withValues(pegged);

    Backtest backtest = Backtester.rolling(200).refitEvery(250).run(series, GARCH);

    double[] carried =
        Filter.after(GARCH.fit(series.slice(0, 200))).update(series.slice(200, 950)).variances();
    assertThat(backtest.windows()).map(Window::refused).containsExactly(false, true, true, false);
    assertThat(backtest.windows()).map(Window::converged).containsExactly(true, false, false, true);
    assertThat(backtest.failures()).isEqualTo(2);
    assertThat(backtest.forecasts().get(749).variance()).isEqualTo(carried[749]);
    assertThat(backtest.forecasts().get(749).converged()).isFalse();
    assertThat(backtest.summary())
        .containsIgnoringWhitespaces("2 of 4 estimations failed", "does not vary");
  }

  @Test
  void targetsBeforeAnyEstimateHaveNoForecastAndAreLeftOut() {
    double[] pegged = RETURNS.values();
    Arrays.fill(pegged, 0, 300, 0);

    BacktestComparison comparison =
        Backtester.rolling(300)
            .refitEvery(300)
            .compare(RETURNS.withValues(pegged), GARCH, Model.parse("arch(1)"));

    Backtest backtest = comparison.backtests().get(0);
    assertThat(backtest.forecasts().get(299).variance()).isNaN();
    assertThat(backtest.tests()).allMatch(test -> test.observations() == 400);
    assertThat(comparison.losses(1, Loss.QLIKE)).hasSize(400);
    assertThat(comparison.summary()).contains("300 of 700 targets have no forecast");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ar(1) + gjr(1,1) + skewt", "egarch(1,1) + ged", "garch(1,1) + edgeworth(3,4)"})
  void onItsOwnSeriesAModelsValueAtRiskIsBreachedAtItsLevel(String text) {
    Fit truth = Model.parse(text).fit(RETURNS);
    Model model = truth.model();
    for (String name : truth.parameterNames()) {
      model = model.fix(name, truth.estimate(name));
    }

    Backtest backtest =
        Backtester.rolling(1_000).refitEvery(20_000).run(truth.simulate(41_000, 5), model);

    // Three binomial standard errors of 40,000 forecasts at 1%.
    assertThat(backtest.breaches()).isCloseTo(400, within(60));
    assertThat(backtest.tests()).hasSize(5).noneMatch(test -> test.rejects(0.003));
  }

  @Test
  void aComparisonFindsTheTrueModel() {
    Series simulated = GARCH.fit(Examples.demGbp()).simulate(4_000, 3);
    List<Long> progress = new ArrayList<>();

    BacktestComparison comparison =
        Backtester.rolling(1000)
            .refitEvery(500)
            .progress((done, total) -> progress.addAll(List.of(done, total)))
            .compare(simulated, Model.parse("arch(1)"), GARCH);

    assertThat(comparison.best(Loss.QLIKE)).isEqualTo(1);
    assertThat(comparison.confidenceSet(Loss.QLIKE).members()).containsExactly(1);
    assertThat(comparison.dieboldMariano(0, 1, Loss.QLIKE).statistic()).isGreaterThan(3);
    assertThat(comparison.summary()).contains("Model 2 has the lowest loss, and is alone");
    assertThat(progress).containsExactly(6L, 12L, 12L, 12L);
  }

  @Test
  void regressorsAreTakenAtTheTargetAndChecksAreNotRun() {
    AtomicInteger runs = new AtomicInteger();
    double[] x = IntStream.range(0, 1000).mapToDouble(t -> t % 7).toArray();
    Model model =
        Model.parse("garch(1,1) + regressors(x) + fix(mu=0,mean.x=0.01)")
            .check(Diagnostic.of("count", z -> DiagnosticResult.of(runs.incrementAndGet(), 1)));

    Backtest backtest = Backtester.rolling(990).run(RETURNS.withRegressor("x", x), model);

    assertThat(backtest.forecasts().get(9).mean()).isCloseTo(0.01 * x[999], within(1e-15));
    assertThat(runs).hasValue(0);
  }

  @Test
  void withNoGoodEstimatesYetAnUnconvergedWindowUsesItsOwnAndSaysSo() {
    Model hasty = GARCH.optimizer(Optimizer.staged(Bhhh.withDefaults().maxIterations(1)));

    Backtest backtest = Backtester.rolling(998).run(RETURNS, hasty);

    assertThat(backtest.windows())
        .allMatch(w -> !w.converged() && !w.refused() && w.error().isPresent());
    assertThat(backtest.forecasts()).allMatch(row -> row.variance() > 0 && !row.converged());
    assertThat(backtest.warnings())
        .singleElement()
        .asString()
        .contains("2 of 2", "iteration limit");
  }

  @Test
  void anInterruptionStopsTheRun() {
    Backtester backtester =
        Backtester.rolling(800)
            .threads(2)
            .progress((done, total) -> Thread.currentThread().interrupt());
    try {
      assertThatExceptionOfType(CancellationException.class)
          .isThrownBy(() -> backtester.run(RETURNS, GARCH));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void impossibleRequestsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Backtester.rolling(1000).run(RETURNS, GARCH))
        .withMessageContaining("at least 1001 observations, got 1000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Backtester.rolling(3).run(RETURNS, GARCH))
        .withMessageContaining("needs a window of at least");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Backtester.rolling(100).run(Series.of(new double[120]), GARCH))
        .withMessageContaining("does not vary");
  }

  private static double[] numbers(Backtest backtest) {
    return backtest.forecasts().stream().mapToDouble(BacktestForecast::valueAtRisk).toArray();
  }
}
