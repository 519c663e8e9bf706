package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.backtest.Backtester;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.Forecaster;
import dev.volfit.io.SavedFits;
import dev.volfit.series.DataException;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.variance.RealizedGarch;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What NGARCH, TARCH and realized GARCH do beyond the contracts. */
class MoreModelsTest {
  private static final Model REALIZED = Model.parse("zero + realized(1,1,rk)");
  private static final Series MEASURED =
      REALIZED.simulate(new double[] {0.07, 0.43, 0.54, -0.19, 1.02, -0.06, 0.07, 0.38}, 1500, 1);
  private static final Fit FIT = REALIZED.fit(MEASURED);

  private static Forecast forecast(Fit fit) {
    return Forecaster.horizon(6).withoutRisk().forecast(fit);
  }

  @Test
  void ngarchForecastsByItsPersistence() {
    Fit fit = Model.parse("ngarch(1,1) + skewt").fit(Examples.djia());
    double persistence =
        fit.estimate("alpha1") * (1 + Math.pow(fit.estimate("gamma1"), 2)) + fit.estimate("beta1");
    Forecast forecast = forecast(fit);
    assertThat(forecast.step(6).variance())
        .isCloseTo(
            fit.estimate("omega") + persistence * forecast.step(5).variance(), within(1e-12));
  }

  @Test
  void tarchIsAparchAtAPowerOfOne() {
    for (Series series : new Series[] {Examples.djia(), Examples.demGbp()}) {
      Fit tarch = Model.parse("tarch(1,1)").fit(series);
      Fit aparch = Model.parse("aparch(1,1) + fix(delta=1)").fit(series);
      assertThat(tarch.estimates())
          .containsExactly(Arrays.copyOf(aparch.estimates(), 5), within(1e-6));
      assertThat(tarch.warnings()).isEqualTo(aparch.warnings());
    }
  }

  @Test
  void tarchForecastsByTheMomentsOfItsFactor() {
    Fit fit = Model.parse("tarch(1,1)").fit(Examples.demGbp());
    double omega = fit.estimate("omega");
    double alpha = fit.estimate("alpha1");
    double beta = fit.estimate("beta1");
    double mean = alpha * Math.sqrt(2 / Math.PI) + beta;
    double square =
        alpha * alpha * (1 + Math.pow(fit.estimate("gamma1"), 2)) + beta * (2 * mean - beta);
    Forecast forecast = forecast(fit);
    double h = forecast.step(1).variance();
    double sigma = Math.sqrt(h);
    for (int k = 2; k <= 6; k++) {
      h = omega * omega + 2 * omega * mean * sigma + square * h;
      sigma = omega + mean * sigma;
    }
    assertThat(forecast.step(6).variance()).isCloseTo(h, withinPercentage(1e-8));
  }

  @Test
  void realizedGarchForecastsTheMeanOfTheVariance() {
    double alpha = FIT.estimate("alpha1");
    double persistence = FIT.estimate("beta1") + FIT.estimate("phi") * alpha;
    assertThat(FIT.persistence().value()).isCloseTo(persistence, within(1e-12));
    Forecast forecast = forecast(FIT);
    double log = Math.pow(persistence, 5) * Math.log(forecast.step(1).variance());
    for (int j = 0; j < 5; j++) {
      double kappa = alpha * Math.pow(persistence, j);
      double room = 1 - 2 * kappa * FIT.estimate("tau2");
      log +=
          Math.pow(persistence, j) * (FIT.estimate("omega") + alpha * FIT.estimate("xi"))
              - Math.log(room) / 2
              + Math.pow(kappa * FIT.estimate("tau1"), 2) / (2 * room)
              - kappa * FIT.estimate("tau2")
              + Math.pow(kappa * FIT.estimate("sigmaU"), 2) / 2;
    }
    assertThat(forecast.step(6).variance()).isCloseTo(Math.exp(log), withinPercentage(1e-8));
  }

  @Test
  void laterVariancesAreInfiniteWhereTheTailsAreTooHeavy() {
    for (String density :
        new String[] {"t + fix(nu=8)", "nig + fix(shape=3)", "ged + fix(nu=1.5)"}) {
      Forecast forecast = forecast(Model.parse("zero + realized(rk) + " + density).fit(MEASURED));
      assertThat(forecast.step(2).variance()).as(density).isInfinite();
      assertThat(forecast.warnings()).anyMatch(warning -> warning.contains("infinite"));
    }
    assertThat(forecast(Model.parse("egarch(1,1) + jsu").fit(Examples.djia())).step(2).variance())
        .isInfinite();
    assertThat(forecast(Model.parse("egarch(1,1) + nig").fit(Examples.djia())).step(6).variance())
        .isFinite();
  }

  @Test
  void onlyTheReturnsAreRanked() {
    double returns = 0;
    for (int t = 0; t < MEASURED.size(); t++) {
      returns -=
          (Math.log(2 * Math.PI * FIT.variances()[t])
                  + Math.pow(MEASURED.value(t), 2) / FIT.variances()[t])
              / 2;
    }
    assertThat(FIT.returnsLogLikelihood()).isCloseTo(returns, within(1e-8));
    assertThat(FIT.aic()).isCloseTo(6 - 2 * returns, within(1e-8));
    Fit garch = Model.parse("zero + garch(1,1)").fit(MEASURED);
    assertThat(FIT.bic()).isLessThan(garch.bic());
    assertThatThrownBy(() -> LikelihoodRatio.test(garch, FIT))
        .hasMessageContaining("realized measure");
  }

  @Test
  void theMeasureIsNeededOnlyAfterItsReturn() {
    Fit early = SavedFits.fromJson(SavedFits.toJson(REALIZED.fit(MEASURED.slice(0, 1400))));
    Filter filter = Filter.after(early);
    double h = filter.variance();
    assertThatThrownBy(() -> filter.update(1)).hasMessageContaining("realized measure rk");
    filter.update(1, 2.5);
    double log =
        early.estimate("omega")
            + early.estimate("alpha1") * Math.log(2.5)
            + early.estimate("beta1") * Math.log(h);
    assertThat(filter.variance()).isCloseTo(Math.exp(log), withinPercentage(1e-10));
    assertThat(
            Backtester.rolling(1400)
                .refitEvery(100)
                .run(MEASURED, REALIZED)
                .forecasts()
                .get(0)
                .variance())
        .isCloseTo(h, withinPercentage(1e-6));
    assertThat(early.simulate(2000, 1).regressor("rk")).hasSize(2000).doesNotHaveDuplicates();
  }

  @Test
  void realizedGarchIsTheSameInAnyUnits() {
    Series decimals =
        measured(x -> x / 1e4)
            .withValues(Arrays.stream(MEASURED.values()).map(y -> y / 100).toArray());
    Fit fit = REALIZED.fit(decimals);
    assertThat(fit.variances()[700] * 1e4).isCloseTo(FIT.variances()[700], withinPercentage(1e-6));
    assertThat(REALIZED.likelihood(decimals).value(fit.estimates()))
        .isCloseTo(fit.logLikelihood(), within(1e-7));
  }

  @Test
  void aComparisonSaysWhichPartOfARealizedLikelihoodCounts() {
    Model wider = REALIZED.variance(RealizedGarch.of(2, 1, "rk"));
    Comparison comparison = Comparison.of(MEASURED, REALIZED, wider);
    assertThat(comparison.summary().replaceAll("\\s+", " "))
        .contains("only the returns' part", "[1]-[2] the ratio is of the whole likelihoods");
  }

  @Test
  void ngarchConvergesWithoutAnyArch() {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      double[] noise = DoubleStream.generate(random::nextGaussian).limit(300).toArray();
      assertThat(Model.parse("ngarch(1,1)").fit(noise).converged()).as("seed %s", seed).isTrue();
    }
  }

  @Test
  void aWrongMeasureIsRefused() {
    assertRefused(Series.of(MEASURED.values()), "no column 'rk' of realized variances");
    assertRefused(
        measured(x -> x == MEASURED.regressor("rk")[9] ? 0 : x), "but 1 of its 1500 values");
    assertRefused(measured(Math::sqrt), "looks like a volatility");
    assertRefused(measured(x -> 252 * x), "in the returns' units squared");
    assertRefused(measured(x -> x / 1e4), "in the returns' units squared");
  }

  private static Series measured(DoubleUnaryOperator change) {
    return MEASURED.withRegressor(
        "rk", Arrays.stream(MEASURED.regressor("rk")).map(change).toArray());
  }

  private static void assertRefused(Series series, String message) {
    assertThatThrownBy(() -> REALIZED.fit(series))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(message);
  }
}
