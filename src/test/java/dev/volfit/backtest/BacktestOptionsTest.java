package dev.volfit.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Horizons and outliers. */
class BacktestOptionsTest {
  private static final Model GARCH = Model.parse("garch(1,1)");
  private static final Series DOW = Examples.djia();
  private static final Series SHORT = DOW.slice(0, 330);

  /** The crash of 19 October 1987. */
  private static final int CRASH = 1970;

  @Test
  void outliersLeaveTheEstimationAndRemainTargets() {
    Backtest backtest = Backtester.rolling(1000).refitEvery(500).withoutOutliers(4).run(DOW, GARCH);

    Fit cleaned = GARCH.fit(DOW.slice(1000, 2000).withoutOutliers(4));
    assertThat(backtest.forecasts()).hasSize(1527);
    assertThat(backtest.forecasts().get(CRASH - 1000).target()).isEqualTo("1987-10-19");
    assertThat(backtest.forecasts().get(CRASH - 1000).breached()).isTrue();
    assertThat(backtest.windows().get(2).logLikelihood())
        .isCloseTo(cleaned.logLikelihood(), within(1e-6));
    assertThat(backtest.windows().get(2).outliers())
        .isEqualTo(1000 - cleaned.observations())
        .isPositive();
    assertThat(backtest.tests().get(3).rejects(0.01)).isTrue();
  }

  @Test
  void anOutlierAtTheEndOfAWindowMovesTheNextVariance() {
    Backtest backtest =
        Backtester.rolling(1000).withoutOutliers(4).run(DOW.slice(CRASH - 999, CRASH + 2), GARCH);

    double[] estimates = backtest.windows().get(0).estimates();
    assertThat(backtest.forecasts().get(0).variance())
        .isGreaterThan(estimates[2] * Math.pow(DOW.value(CRASH) - estimates[0], 2));
  }

  @Test
  void sumsOfIndependentNormalReturnsAreNormal() {
    Model constant = Model.parse("arch(1) + fix(mu=0.1,omega=0.64,alpha1=0)");
    NormalDistribution sum = new NormalDistribution(null, 0.4, 1.6);

    Backtest backtest =
        Backtester.rolling(300).refitEvery(10).horizon(4).level(0.05).run(SHORT, constant);

    assertThat(backtest.forecasts()).hasSize(27);
    for (int i = 0; i < 27; i++) {
      BacktestForecast row = backtest.forecasts().get(i);
      double actual = Arrays.stream(SHORT.values(), 300 + i, 304 + i).sum();
      assertThat(row.origin() + row.target())
          .isEqualTo(SHORT.label(299 + i) + SHORT.label(303 + i));
      assertThat(row.actual()).isCloseTo(actual, within(1e-12));
      assertThat(row.mean()).isCloseTo(0.4, within(1e-12));
      assertThat(row.variance()).isCloseTo(2.56, within(1e-12));
      assertThat(row.valueAtRisk())
          .isCloseTo(-sum.inverseCumulativeProbability(0.05), within(4 * row.valueAtRiskError()));
      assertThat(row.probability()).isCloseTo(sum.cumulativeProbability(actual), within(0.02));
    }
    assertThat(backtest.summary())
        .containsIgnoringWhitespaces("4-step sums", "only 7 separate periods");
  }

  @Test
  void aSumIsForecastFromThePastAloneOnAnyNumberOfThreads() {
    Backtester backtester =
        Backtester.rolling(300).refitEvery(2).horizon(5).level(0.05).paths(2000);
    double[] changed = SHORT.values();
    changed[310] = -9;

    double[] before = valuesAtRisk(backtester.threads(1).run(SHORT, GARCH));
    double[] after = valuesAtRisk(backtester.threads(4).run(SHORT.withValues(changed), GARCH));

    assertThat(Arrays.mismatch(before, after)).isEqualTo(11);
  }

  @Test
  void whatALongerHorizonPutsInDoubtIsSaid() {
    Backtester backtester = Backtester.rolling(320).refitEvery(10).horizon(3).paths(1000);
    Series withX =
        SHORT.withRegressor("x", IntStream.range(0, 330).mapToDouble(t -> t % 7).toArray());

    Backtest backtest =
        backtester.run(
            withX,
            Model.parse("regressors(x) + egarch(1,1) + t + fix(alpha1=0.1,gamma1=0,beta1=0.9)"));

    assertThat(backtest.meanLoss(Loss.QLIKE)).isFinite();
    assertThat(backtest.warnings())
        .anyMatch(line -> line.contains("expected variance is infinite"))
        .anyMatch(line -> line.contains("looks ahead"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> backtester.paths(100).run(SHORT, GARCH))
        .withMessageContaining("needs at least 1000 paths");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> backtester.horizon(11).run(SHORT, GARCH))
        .withMessageContaining("horizon of 11 needs at least 331 observations");
  }

  @Test
  void theQuantileLossPrefersTheTrueValueAtRisk() {
    Model truth = Model.parse("zero + garch(1,1) + fix(omega=0.05,alpha1=0.15,beta1=0.8)");
    Series drawn = truth.simulate(new double[] {0.05, 0.15, 0.8}, 4_000, 1);

    BacktestComparison comparison =
        Backtester.rolling(200)
            .refitEvery(4_000)
            .level(0.05)
            .compare(drawn, Model.parse("zero + arch(1) + fix(omega=1,alpha1=0)"), truth);

    double constant = 1.6448536269514722;
    double plain =
        Arrays.stream(drawn.values(), 200, 4_000)
            .map(y -> Math.max(0.05 * (y + constant), -0.95 * (y + constant)))
            .average()
            .orElseThrow();
    assertThat(comparison.meanLoss(0, Loss.QUANTILE)).isCloseTo(plain, within(1e-12));
    assertThat(comparison.confidenceSet(Loss.QUANTILE).members()).containsExactly(1);
  }

  private static double[] valuesAtRisk(Backtest backtest) {
    return backtest.forecasts().stream().mapToDouble(BacktestForecast::valueAtRisk).toArray();
  }
}
