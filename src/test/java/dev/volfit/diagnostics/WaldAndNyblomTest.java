package dev.volfit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Covariance;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests that are about a fit's parameters. */
class WaldAndNyblomTest {
  private static final Series RETURNS = Examples.demGbp();
  private static final Fit GJR = Model.parse("gjr(1,1)").fit(RETURNS);

  @Test
  void waldIsTheQuadraticFormInTheRobustCovariance() {
    RealMatrix rows =
        MatrixUtils.createRealMatrix(new double[][] {{0, 0, 0, 1, 0}, {0, 0, 1, 0.5, 1}});
    RealVector miss = MatrixUtils.createRealVector(rows.operate(GJR.estimates()));
    miss.addToEntry(1, -1);
    RealMatrix robust = MatrixUtils.createRealMatrix(GJR.covariance(Covariance.ROBUST));
    double expected =
        miss.dotProduct(
            MatrixUtils.inverse(rows.multiply(robust).multiply(rows.transpose())).operate(miss));
    DiagnosticResult result = GJR.check(Wald.of("gamma1", "alpha1 + 0.5*gamma1 + beta1 = 1"));
    assertThat(result.statistic()).isCloseTo(expected, within(1e-9));
    assertThat(result.pValue()).isCloseTo(Math.exp(-expected / 2), within(1e-9));
    assertThat(result.column("difference")).containsExactly(miss.toArray(), within(1e-12));
    assertThat(result.check()).isEqualTo("wald(gamma1=0,alpha1+0.5*gamma1+beta1=1)");
    assertThat(GJR.check(Diagnostic.parse(result.check()))).isEqualTo(result);
    Diagnostic rearranged = Diagnostic.parse("WALD(2e0 - 2 Beta1 = 2*\"alpha1\", -gamma1 = 0)");
    assertThat(GJR.check(rearranged).statistic()).isCloseTo(expected, within(1e-9));
  }

  @Test
  void oneRestrictionIsTheSquareOfTheTRatio() {
    double ratio = GJR.estimate("gamma1") / GJR.standardError("gamma1");
    assertThat(GJR.check(Wald.of("gamma1=0")).statistic()).isCloseTo(ratio * ratio, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1=1", "a=b=c", "a*b=0", "a/2", "a b", "a+", "a=", "a-a", "2*=a", "a=1e999"})
  void whatIsNoLinearRestrictionIsRefused(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wald.of(text))
        .withMessageContaining("cannot read the restriction");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "garch; wald(delta=2); has no parameter 'delta'",
        "garch + fix(mu=0); wald(mu=0); has no standard error",
        "igarch; wald(alpha1+beta1=1); has no standard error",
        "garch; wald(mu=0,2*mu=1); follows from the others"
      })
  void whatAFitCannotTestIsSaid(String model, String check, String reason) {
    assertThat(Model.parse(model).fit(RETURNS).check(Diagnostic.parse(check)).error().orElseThrow())
        .contains(reason);
  }

  @Test
  void waldNeedsAFitAndNoBootstrap() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wald.of("mu").test(RETURNS))
        .withMessageContaining("check of a fit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Diagnostic.parse("bootstrap(wald(mu=0))"))
        .withMessageContaining("do not meet its restrictions");
  }

  /** Hansen's (1992) statistic, from the scores in the reported parameters. */
  @ParameterizedTest
  @ValueSource(strings = {"gjr + t", "narch(2)", "larch(10,2)", "ar(1) + garch + two-step"})
  void nyblomGivesEachParameterItsOwnStatistic(String text) {
    Fit fit = Model.parse(text).fit(RETURNS);
    double[][] scores = fit.model().likelihood(RETURNS).scores(fit.estimates());
    DiagnosticResult result = fit.check(Nyblom.withDefaults());
    for (String name : fit.parameterNames()) {
      int j = fit.parameterNames().indexOf(name);
      double[] column = Arrays.stream(scores).mapToDouble(row -> row[j]).toArray();
      double mean = StatUtils.mean(column);
      Arrays.setAll(column, t -> column[t] - mean);
      double variance = StatUtils.sumSq(column);
      Arrays.parallelPrefix(column, Double::sum);
      assertThat(result.detail(name))
          .as(name)
          .isCloseTo(StatUtils.sumSq(column) / (column.length * variance), within(1e-6));
    }
  }

  @Test
  void nyblomPointsToTheParameterThatMovesAndPassesOverFixedOnes() {
    Model model = Model.parse("garch + fix(beta1=0.8)");
    double[] y = model.simulate(new double[] {0, 0.1, 0.1, 0.8}, 2_000, 1).values();
    Arrays.setAll(y, t -> y[t] + (t < 1_000 ? 0 : 0.3));
    DiagnosticResult result = model.fit(y).check(Nyblom.withDefaults());
    assertThat(result.details()).containsOnlyKeys("nominalPValue", "mu", "omega", "alpha1");
    assertThat(result.detail("mu")).isGreaterThan(0.743);
    assertThat(result.detail("alpha1")).isLessThan(0.743);
    assertThat(Checks.summary(List.of(result))).containsPattern("alone .*: mu \\d\\.\\d\\d, omega");
  }
}
