package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The likelihood-ratio and Vuong tests. */
class LikelihoodTestsTest {

  private static final Series RETURNS = Examples.demGbp().slice(0, 1_000);
  private static final Map<String, Fit> FITS = new ConcurrentHashMap<>();

  private static Fit fit(String model) {
    return FITS.computeIfAbsent(model, text -> Model.parse(text).fit(RETURNS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"zero + garch + t; gjr + t; 2", "zero + garch; garch; 1", "garch; gjr + ged; 2"})
  void isChiSquareForAMeanOrAFittedDensity(String restricted, String general, int degrees) {
    double statistic = 2 * (fit(general).logLikelihood() - fit(restricted).logLikelihood());
    DiagnosticResult result = LikelihoodRatio.test(fit(restricted), fit(general));
    assertThat(result.statistic()).isEqualTo(statistic);
    assertThat(result.pValue()).isCloseTo(tail(statistic, degrees), within(1e-14));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void underANormalDensityTheKurtosisScalesARestrictionOnTheVariance() {
    DiagnosticResult result =
        LikelihoodRatio.test(
            Model.parse("garch").fit(Examples.demGbp()),
            Model.parse("narch(1,1)").fit(Examples.demGbp()));
    assertThat(result.pValue()).isCloseTo(0.195, within(0.003));
    assertThat(result.detail("chiSquarePValue")).isCloseTo(0.031, within(0.0005));
  }

  @Test
  void restrictionsOnMeanAndVarianceAreAWeightedSum() {
    DiagnosticResult result = LikelihoodRatio.test(fit("zero + garch"), fit("gjr"));
    double[] squares = Arrays.stream(fit("gjr").standardizedResiduals()).map(z -> z * z).toArray();
    double factor =
        StatUtils.populationVariance(squares) / Math.pow(StatUtils.mean(squares), 2) / 2;
    // In polar coordinates x² + factor·y² has an exponential tail in each direction.
    double expected = 0;
    for (int i = 0; i < 200; i++) {
      double weight = 1 + (factor - 1) * Math.pow(Math.sin(Math.PI * i / 200), 2);
      expected += Math.exp(-result.statistic() / weight / 2) / 200;
    }
    assertThat(result.pValue()).isCloseTo(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "garch; cgarch; not all identified",
        "arch(1); garch(2,1); not all identified",
        "garch + targeting; gjr + targeting; whole likelihood",
        "zero + garch; garch + two-step; whole likelihood",
        "larch(10,2); larch(20,3); not known to be nested",
        "garch; gjr + targeting; not known to be nested",
        "garch; gjr + ged + fix(beta1=0.5); not known to be nested"
      })
  void saysWhenTheUsualLawMayFail(String restricted, String general, String reason) {
    assertThat(LikelihoodRatio.test(fit(restricted), fit(general)).warnings())
        .anyMatch(warning -> warning.contains(reason));
  }

  private static double tail(double statistic, int degrees) {
    return 1 - new ChiSquaredDistribution(degrees).cumulativeProbability(statistic);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "arch(1); garch(1,1); beta1",
        "garch(1,1) + fix(alpha1=0.05); garch(1,1);",
        "arch(2) + fix(alpha2=0); arch(2); alpha2",
        "garch(1,1); garch(1,1) + t; nu",
        "garch(1,1); garch(1,1) + ged;",
        "garch(1,1); garch(1,1) + edgeworth(4); d4",
        "garch(1,1) + t; garch(1,1) + skewt;",
        "igarch; garch(1,1);",
        "arch(2); narch(2);",
        "gjr(1,1); aparch(1,1);",
        "egarch(1,1); egarch(1,2);"
      })
  void saysWhenTheNullLiesOnABoundary(String restricted, String general, String parameter) {
    DiagnosticResult result = LikelihoodRatio.test(fit(restricted), fit(general));
    if (parameter == null) {
      assertThat(result.warnings()).isEmpty();
    } else {
      assertThat(result.warnings())
          .singleElement()
          .asString()
          .contains("boundary for " + parameter);
      assertThat(result.detail("boundaryPValue")).isEqualTo(result.pValue() / 2);
    }
  }

  @Test
  void withoutItsLongLagsLongArchIsArchOfOrderOne() {
    Fit longArch = fit("larch(35) + t");
    DiagnosticResult result = LikelihoodRatio.testLongLags(longArch);
    assertThat(result.statistic())
        .isCloseTo(
            2 * (longArch.logLikelihood() - fit("arch(1) + t").logLikelihood()), within(1e-5));
    assertThat(result.degreesOfFreedom()).isEqualTo(6);
    assertThat(result.warnings()).singleElement().asString().contains("boundary for a2, a3");
  }

  @Test
  void theTestOfLongLagsKeepsFixedValuesAndIgnoresStarts() {
    DiagnosticResult result =
        LikelihoodRatio.testLongLags(fit("larch(10,1) + fix(a3=0) + start(a2=-0.2)"));
    assertThat(result.degreesOfFreedom()).isOne();
    assertThat(result.warnings()).singleElement().asString().contains("boundary for a2, so");
  }

  @Test
  void mismatchedFitsAreRefusedOrFlagged() {
    Fit garch = fit("garch(1,1)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LikelihoodRatio.test(garch, fit("ar(1) + garch(1,1)")))
        .withMessageContaining("same observations");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LikelihoodRatio.test(garch, fit("arch(1)")))
        .withMessageContaining("restricted fit first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LikelihoodRatio.testLongLags(garch))
        .withMessageContaining("larch");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Vuong.test(garch, garch))
        .withMessageContaining("apart");
    assertThat(LikelihoodRatio.test(garch, fit("arch(3)")).summary())
        .contains("not known to be nested", "fits worse");
    assertThat(Vuong.test(fit("gjr(1,1)"), garch).summary()).contains("use LikelihoodRatio");
  }

  @Test
  void vuongIsTheTRatioOfTheDifferences() {
    Fit first = fit("garch(1,1) + t");
    Fit second = fit("arch(5) + ged");
    double[] d = first.logLikelihoods();
    double[] other = second.logLikelihoods();
    Arrays.setAll(d, t -> d[t] - other[t]);
    double scale = Math.sqrt(d.length * StatUtils.populationVariance(d));
    double z = (first.logLikelihood() - second.logLikelihood()) / scale;
    DiagnosticResult result = Vuong.test(first, second);
    assertThat(result.statistic()).isCloseTo(z, within(1e-9));
    assertThat(result.pValue())
        .isCloseTo(2 * new NormalDistribution().cumulativeProbability(-z), within(1e-10));
    assertThat(result.detail("aicStatistic")).isCloseTo(z + 3 / scale, within(1e-9));
    assertThat(result.warnings()).isEmpty();
    assertThat(Vuong.test(second, first).statistic()).isEqualTo(-result.statistic());
    assertThat(Vuong.test(second, first).meaning()).contains("garch(1,1)");
  }
}
