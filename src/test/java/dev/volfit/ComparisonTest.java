package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.series.DataException;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Series DEM_GBP = Examples.demGbp();
  private static final Model GARCH = Model.parse("garch(1,1)");

  @Test
  void theDefaultSetsGarchAgainstLongArchAndNarchUnderBothDensities() {
    Comparison comparison = Comparison.of(DEM_GBP);
    assertThat(comparison.fits())
        .extracting(fit -> fit.model().toString())
        .containsExactly(
            "constant + garch(1,1) + normal",
            "constant + larch(35,5) + normal",
            "constant + narch(3) + normal",
            "constant + garch(1,1) + edgeworth(4,6,8)",
            "constant + larch(35,5) + edgeworth(4,6,8)",
            "constant + narch(3) + edgeworth(4,6,8)");
    assertThat(comparison.fits()).allMatch(Fit::converged);
    // The benchmark's likelihood, its AIC and BIC for 4 parameters, and alpha + beta.
    assertThat(comparison.summary().lines())
        .anyMatch(line -> line.matches("\\[1] garch.* 4 +-1106.61 +2221.22 +2243.57 +0.9591 .*"))
        .anyMatch(line -> line.startsWith("li-mak"))
        .allMatch(line -> line.length() <= 110);
  }

  @Test
  void theDefaultLagsShrinkToWhatTheSampleCanCarry() {
    for (int size = 60; size <= 300; size++) {
      for (Model model : Comparison.defaultModels(size)) {
        assertThat(model.minimumObservations()).as("%s", model).isLessThanOrEqualTo(size);
      }
    }
    assertThat(Comparison.defaultModels(80))
        .contains(Model.parse("larch(10,3)"), Model.parse("narch(1)"));
  }

  @Test
  void everyModelIsScoredOnWhatTheLongestArMeanLeaves() {
    Series series = DEM_GBP.slice(0, 600);
    Comparison comparison =
        Comparison.of(
            series, GARCH, Model.parse("ar(1) + arch(1)"), Model.parse("ar(4) + arch(2)"));
    Series common = series.slice(4, 600);
    assertThat(comparison.fits())
        .hasSize(3)
        .allSatisfy(fit -> assertThat(fit.sample().values()).isEqualTo(common.values()));
    assertThat(comparison.sample().label(0)).isEqualTo("5");
    assertThat(comparison.fits().get(0).logLikelihood())
        .isEqualTo(GARCH.fit(common).logLikelihood());
  }

  @Test
  void aModelThatCannotBeFittedIsListedAndTakesNothingFromTheOthers() {
    Model tooLong = Model.parse("ar(3) + larch(200)");
    Comparison comparison = Comparison.of(DEM_GBP.slice(0, 300), tooLong, GARCH);
    assertThat(comparison.sample().size()).isEqualTo(300);
    assertThat(comparison.failures()).hasSize(1);
    assertThat(comparison.failures().get(0).error().orElseThrow()).contains("300");
    assertThat(comparison.summary()).contains("Not fitted", "larch(200,5)");
  }

  @Test
  void dataThatNoModelCanUseAreRefused() {
    assertThatThrownBy(() -> Comparison.of(Series.of(new double[500])))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("vary");
    assertThatThrownBy(() -> Comparison.of(Series.of())).isInstanceOf(DataException.class);
    assertThatThrownBy(() -> Comparison.of(Series.of(1, 2))).isInstanceOf(DataException.class);
  }

  @Test
  void aVarianceBreakIsPointedOutOnlyWhereThereIsOne() {
    double[] calm = new SplittableRandom(1).doubles(1000, -1, 1).toArray();
    double[] broken =
        IntStream.range(0, 1000).mapToDouble(t -> calm[t] * (t < 600 ? 1 : 5)).toArray();
    Comparison comparison = Comparison.of(Series.of(broken), GARCH);
    assertThat(comparison.varianceBreaks()).hasSize(1);
    assertThat(comparison.varianceBreaks().get(0)).isCloseTo(600, within(10));
    assertThat(comparison.summary()).contains("a variance break at observation 6");
    assertThat(Comparison.of(Series.of(calm), GARCH).summary())
        .doesNotContain("break at", "breaks at");
  }

  @Test
  void aModelsOwnChecksReplaceTheStandardOnesForItAlone() {
    Diagnostic own = Diagnostic.of("my test", residuals -> DiagnosticResult.of(9, 0.0123));
    Comparison comparison = Comparison.of(DEM_GBP, GARCH.check(own), Model.parse("arch(1)"));
    assertThat(comparison.fits().get(0).diagnostics())
        .extracting(DiagnosticResult::check)
        .containsExactly("my test");
    assertThat(comparison.fits().get(1).diagnostics())
        .extracting(DiagnosticResult::check)
        .contains("li-mak(10)")
        .doesNotContain("my test");
    assertThat(comparison.summary()).containsPattern("my test +0.0123!").contains("li-mak");
  }

  @Test
  void existingFitsCompareOnlyOnTheSameObservations() {
    Fit garch = GARCH.fit(DEM_GBP);
    Fit arch = Model.parse("arch(1)").fit(DEM_GBP);
    assertThat(Comparison.ofFits(arch, garch).best(Criterion.BIC)).isSameAs(garch);
    Fit shorter = Model.parse("ar(1) + arch(1)").fit(DEM_GBP);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Comparison.ofFits(List.of(garch, shorter)))
        .withMessageContainingAll("1974", "1973", "common sample");
  }
}
