package dev.volfit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.density.Density;
import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.io.SavedFits;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.simulate.PowerStudy;
import dev.volfit.simulate.RejectionRates;
import dev.volfit.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The p-values that allow for the estimation, against closed forms and simulation. */
class EstimationEffectTest {
  private static final Series RETURNS = Examples.demGbp();
  private static final String CONSTANT_VARIANCE = "arch(1) + fix(alpha1=0)";
  private static final List<Diagnostic> CORRECTED =
      List.of(
          RodriguezRuiz.lags(12),
          McLeodLi.lags(3),
          PenaRodriguez.lags(6),
          SignBias.withDefaults(),
          ChiSquareGoodnessOfFit.equallyProbable(5));

  private static Series normal(int length) {
    return Simulator.independent(Density.normal().at()).simulate(length, 3);
  }

  private static double tail(DiagnosticResult result, double... weights) {
    return new ChiSquareSum(weights, Columns.constant(weights.length, 1)).tail(result.statistic());
  }

  /**
   * Chernoff and Lehmann (1954): each estimate shrinks one weight, by what the cells know of it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"", " + two-step", " + targeting", " + two-step + targeting"})
  void theCellsOfANormalSampleHaveTheWeightsOfChernoffAndLehmann(String option) {
    Fit fit = Model.parse(CONSTANT_VARIANCE + option).fit(normal(500));
    DiagnosticResult result = fit.check(ChiSquareGoodnessOfFit.equallyProbable(5));
    NormalDistribution normal = new NormalDistribution();
    double[] density = new double[6];
    double[] moment = new double[6];
    for (int i = 1; i < 5; i++) {
      double cut = normal.inverseCumulativeProbability(i / 5.0);
      density[i] = normal.density(cut);
      moment[i] = cut * density[i];
    }
    double location = 1;
    double scale = 1;
    for (int i = 0; i < 5; i++) {
      location -= 5 * Math.pow(density[i + 1] - density[i], 2);
      scale -= 5 * Math.pow(moment[i + 1] - moment[i], 2) / 2;
    }
    assertThat(result.pValue()).isCloseTo(tail(result, 1, 1, location, scale), within(1e-5));
    assertThat(result.detail("nominalPValue")).isCloseTo(tail(result, 1, 1, 1, 1), within(1e-9));
  }

  /** Box and Pierce (1970): an AR(1) leaves M − 1 weights of 1, and one of φ^(2M). */
  @ParameterizedTest
  @ValueSource(strings = {"", " + two-step"})
  void theResidualsOfAnAutoregressionHaveTheWeightsOfBoxAndPierce(String option) {
    Model model = Model.parse("ar(1) + " + CONSTANT_VARIANCE + option);
    Fit fit = model.fit(model.simulate(new double[] {0, 0.8, 1, 0}, 20_000, 1));
    DiagnosticResult result = fit.check(McLeodLi.lags(3).transform(Transform.LEVELS));
    assertThat(result.pValue()).isCloseTo(tail(result, 1, 1, Math.pow(0.8, 6)), within(0.01));
    assertThat(result.detail("nominalPValue")).isGreaterThan(result.pValue() + 0.05);
  }

  /** A right p-value is uniform, so that the mean of 300 is ½ with an error of 0.017. */
  @ParameterizedTest
  @ValueSource(strings = {"garch", "garch + t", "ar(1) + garch + t + two-step + targeting"})
  void pValuesAreUniformAfterATrueFitUnderHeavyTails(String text) {
    RejectionRates rates =
        PowerStudy.of(Simulator.of(Model.parse("garch + t"), 0, 0.1, 0.2, 0.7, 8), 700)
            .fitting(Model.parse(text + " + search(single)"))
            .check(CORRECTED.toArray(Diagnostic[]::new))
            .replications(300)
            .run();
    for (Diagnostic check : CORRECTED.subList(0, text.contains("+ t") ? 5 : 4)) {
      double[] p = Arrays.stream(rates.pValues(check)).filter(Double::isFinite).toArray();
      assertThat(p).hasSizeGreaterThan(295);
      assertThat(StatUtils.mean(p)).as(check.name()).isCloseTo(0.5, within(0.05));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "larch(35) + edgeworth(4,6,8)",
        "narch(2) + ged",
        "arma(1,1) + egarch + skewt",
        "aparch + fix(delta=1)",
        "in-mean + gjr + targeting",
        "garch(2,2) + two-step",
        "figarch",
        "cgarch",
        "ewma + t"
      })
  void everyFamilyIsCorrectedAndALoadedFitAgrees(String text, @TempDir Path folder)
      throws IOException {
    Fit fit = Model.parse(text + " + search(single)").fit(RETURNS.slice(0, 700));
    SavedFits.save(fit, folder.resolve("fit.json"));
    Fit loaded = SavedFits.load(folder.resolve("fit.json"));
    for (Diagnostic check : CORRECTED) {
      DiagnosticResult result = fit.check(check);
      assertThat(result.nullDistribution()).as(result.summary()).contains("corrected");
      assertThat(result.pValue()).isBetween(0.0, 1.0);
      assertThat(loaded.check(check)).isEqualTo(result);
    }
  }

  @Test
  void aFitThatEstimatesNothingHasThePValuesOfItsResiduals() {
    Fit fit = Model.parse("zero + garch + fix(omega=0.01,alpha1=0.15,beta1=0.8)").fit(RETURNS);
    for (Diagnostic check : CORRECTED.subList(0, 3)) {
      assertThat(fit.check(check).pValue())
          .isEqualTo(check.test(fit.standardizedResiduals()).pValue());
      assertThat(fit.check(check).summary()).doesNotContain("approximate");
    }
  }

  @Test
  void fixedTermsOfTheMeanUseUpNoDegreeOfFreedom() {
    Fit fit = Model.parse("ar(5) + garch + fix(ar1=0,ar2=0,ar3=0,ar4=0)").fit(RETURNS);
    DiagnosticResult result = fit.check(LjungBox.lags(10));
    assertThat(result.degreesOfFreedom()).isEqualTo(9);
    assertThat(result.pValue()).isCloseTo(0.353, within(5e-4));
    assertThat(fit.check(Diagnostic.parse("ljung-box")).lags()).isEqualTo(11);
    assertThat(fit.check(Nyblom.withDefaults()).degreesOfFreedom()).isEqualTo(5);
    Fit moving = Model.parse("arma(1,2) + garch + t + fix(MA1=0,nu=5)").fit(RETURNS);
    assertThat(moving.check(LjungBox.lags(3)).degreesOfFreedom()).isEqualTo(1);
    assertThat(moving.check(CORRECTED.get(4)).detail("fewestDegreesOfFreedom")).isEqualTo(4);
  }

  /** The chi-square says 1% at 15.09; shuffling these squares gives over twice that. */
  @Test
  void coincidencesGiveTheTailThatShufflingDoes() {
    double[] z = Simulator.independent(Density.studentT().at(5)).simulate(400, 2).values();
    double[] x = Columns.centre(Transform.SQUARES.apply(z));
    SplittableRandom random = new SplittableRandom(1);
    double[] statistics = new double[20_000];
    for (int n = 0; n < statistics.length; n++) {
      for (int t = x.length - 1; t > 0; t--) {
        int other = random.nextInt(t + 1);
        double kept = x[t];
        x[t] = x[other];
        x[other] = kept;
      }
      statistics[n] = LjungBox.lags(5).test(x).statistic();
    }
    double shuffled = Arrays.stream(statistics).filter(q -> q > 15.09).count() / 20_000.0;
    ChiSquareSum limit = new ChiSquareSum(new double[] {1}, new double[] {5});
    assertThat(shuffled).isGreaterThan(0.02);
    assertThat(Coincidences.tail(15.09, limit, x, 5)).isCloseTo(shuffled, within(0.2 * shuffled));
  }
}
