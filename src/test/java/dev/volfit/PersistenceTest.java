package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.estimation.inference.Response;
import dev.volfit.estimation.inference.SimulatedResponse;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PersistenceTest {
  private static final Series DEM_GBP = Examples.demGbp();

  static Fit fit(String series, String model) {
    return Model.parse(model).fit(series.equals("djia") ? Examples.djia() : DEM_GBP);
  }

  private static Persistence at(String model) {
    return Model.parse("zero + " + model).fit(DEM_GBP.slice(0, 300)).persistence();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "persistence.csv", delimiter = ';')
  void theReferenceIsMatched(ArgumentsAccessor row) {
    Fit fit = fit(row.getString(0), row.getString(1));
    Persistence persistence = fit.persistence();
    DiagnosticResult test = persistence.testOfOne();
    assertThat(test.detail("robustFactor")).isCloseTo(row.getDouble(2), withinPercentage(1));
    assertThat(test.detail("likelihoodRatio")).isCloseTo(row.getDouble(3), within(1e-3));
    double root =
        Math.copySign(Math.sqrt(row.getDouble(3) / row.getDouble(2)), row.getDouble(8) - 1);
    assertThat(test.pValue())
        .isCloseTo(new NormalDistribution().cumulativeProbability(root), within(1e-3));
    Interval plain = fit.interval(Quantity.PERSISTENCE, IntervalMethod.profile());
    Interval robust = fit.interval(Quantity.PERSISTENCE);
    double[] ends = {plain.lower(), plain.upper(), robust.lower(), robust.upper()};
    double[] response = persistence.response(60);
    int[] steps = {1, 5, 20, 60};
    for (int i = 0; i < 4; i++) {
      assertThat(ends[i]).isCloseTo(row.getDouble(4 + i), within(1e-4));
      assertThat(response[steps[i] - 1]).isCloseTo(row.getDouble(10 + i), within(1e-5));
    }
    assertThat(persistence.feedback()).isCloseTo(row.getDouble(8), within(1e-5));
    assertThat(persistence.medianLag()).isCloseTo(row.getDouble(9), within(1e-2));
  }

  /** From NumPy; r(5) of NARCH on the Dow from 5 million paths, stratified by their crashes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "dem-gbp;narch(3);0.515425;0.235358;0.086518",
        "dem-gbp;egarch(1,1);0.587110;0.140014;0.090136",
        "djia;narch(3);0.333100;0.188161;0.024093",
        "djia;egarch(1,1);0.611256;0.063694;0.052783"
      })
  void theSimulatedReferenceIsMatched(
      String series, String model, double feedback, double first, double fifth) {
    Persistence persistence = fit(series, model).persistence();
    assertThat(persistence.isSimulated()).isTrue();
    assertThat(persistence.feedback()).isCloseTo(feedback, within(0.01));
    assertThat(persistence.response(5)[0]).isCloseTo(first, withinPercentage(3));
    assertThat(persistence.response(5)[4]).isCloseTo(fifth, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"garch(2,2)", "ar(1) + larch(20,3)", "cgarch", "garch(1,1) + targeting"})
  void aLinearModelSimulatedGivesItsClosedForm(String model) {
    Fit fit = fit("dem-gbp", model);
    Response simulated =
        SimulatedResponse.of(
            fit.internals.filtered(),
            Sample.of(fit.internals.layout, fit.series()),
            fit.internals.layout.equation.lags(),
            SimulatedResponse.ORIGINS);
    assertThat(simulated.feedback()).isCloseTo(fit.persistence().feedback(), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.8", "0.05,0.9499", "0.0005,0.999", "0.3,0", "0.001,0.998999"})
  void garchHasItsClosedForms(double alpha, double beta) {
    Persistence garch = at("garch + fix(omega=0.01,alpha1=" + alpha + ",beta1=" + beta + ")");
    assertThat(garch.feedback()).isCloseTo(alpha / (1 - beta), within(1e-9));
    assertThat(garch.medianLag())
        .isCloseTo(Math.log(0.5) / Math.log(alpha + beta), withinPercentage(0.1));
    assertThat(garch.response(9)[8]).isCloseTo(alpha * Math.pow(alpha + beta, 8), within(1e-12));
  }

  @Test
  void gjrCountsGammaByTheDensitysOwnShareOfFalls() {
    Fit fit = fit("djia", "gjr + skewt");
    double beta = fit.estimate("beta1");
    assertThat(fit.persistence().feedback())
        .isCloseTo((fit.persistence().value() - beta) / (1 - beta), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"igarch", "ewma"})
  void anIntegratedModelHasAFeedbackOfOneAndNothingToTest(String model) {
    Fit fit = fit("dem-gbp", model);
    assertThat(fit.persistence().feedback()).isEqualTo(1);
    assertThat(fit.persistence().medianLag()).isNaN();
    assertThat(fit.interval(Quantity.FEEDBACK).ends()).isEqualTo("fixed");
    assertThat(fit.persistence().testOfOne().error()).contains("the model fixes the persistence");
  }

  @Test
  void aResponseThatGrowsIsSaidNotToSettle() {
    Fit fit =
        Model.parse("zero + aparch + fix(omega=0.01,alpha1=0.1,gamma1=0,beta1=0.93,delta=1.5)")
            .fit(DEM_GBP.slice(0, 300));
    assertThat(fit.persistence().feedback()).isNaN();
    assertThat(fit.summary()).contains("does not settle");
  }

  /** Nelson (1990): ARCH(1) is strictly stationary up to alpha = 2·exp(Euler's constant). */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3.5, 3.6})
  void archHasNelsonsLyapunovExponent(double alpha) {
    Condition strict =
        at("arch(1) + fix(omega=0.1,alpha1=" + alpha + ")").strictStationarity().orElseThrow();
    assertThat(strict.value()).isCloseTo(Math.log(alpha / 3.562144836), within(1e-7));
    assertThat(strict.holds()).isEqualTo(alpha < 3.56);
  }

  /** Bollerslev (1986); t has the kurtosis 3 + 6/(nu − 4). */
  @ParameterizedTest
  @CsvSource({"normal,3", "t + fix(nu=6),6", "t + fix(nu=4.2),33"})
  void garchHasBollerslevsFourthMoment(String density, double kurtosis) {
    Condition moment =
        at(density + " + garch + fix(omega=0.1,alpha1=0.1,beta1=0.85)")
            .fourthMoment()
            .orElseThrow();
    assertThat(moment.value()).isCloseTo(0.01 * kurtosis + 0.17 + 0.7225, within(1e-5));
    assertThat(moment.holds()).isEqualTo(kurtosis < 10.75);
  }

  /** Bollerslev (1986): ARCH(2) needs a2 + 3·a1² + 3·a2² + 3·a1²·a2 − 3·a2³ below 1. */
  @Test
  void twoLagsHaveAFourthMomentExactlyWhereTheyShould() {
    double a2 = 0.3;
    double edge = Math.sqrt((1 - a2 - 3 * a2 * a2 + 3 * a2 * a2 * a2) / (3 + 3 * a2));
    Persistence arch = at("arch(2) + fix(omega=0.1,alpha1=" + edge + ",alpha2=" + a2 + ")");
    assertThat(arch.fourthMoment().orElseThrow().value()).isCloseTo(1, within(1e-9));
  }

  @Test
  void theSimulatedExponentIsWithinItsErrorOfNelsons() {
    Condition strict =
        at("arch(2) + fix(omega=0.1,alpha1=2,alpha2=0)").strictStationarity().orElseThrow();
    assertThat(strict.value())
        .isCloseTo(Math.log(2 / 3.562144836), within(3 * strict.monteCarloError()));
    assertThat(strict.monteCarloError()).isBetween(0.005, 0.03);
  }

  @Test
  void conditionsThatNoNumberDecidesOrNoneIsKnownFor() {
    assertThat(fit("dem-gbp", "egarch").persistence().fourthMoment().orElseThrow().holds())
        .isTrue();
    assertThat(fit("djia", "egarch + t").persistence().fourthMoment().orElseThrow().holds())
        .isFalse();
    for (String model : Arrays.asList("narch(3)", "harch")) {
      Persistence persistence = fit("dem-gbp", model).persistence();
      assertThat(persistence.fourthMoment()).isEmpty();
      assertThat(persistence.strictStationarity().orElseThrow().holds()).isTrue();
    }
  }
}
