package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.variance.Garch;
import dev.volfit.variance.LongArch;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fit reports, against closed forms. */
class FitTest {
  private static final Series RETURNS = Examples.demGbp();
  private static final Fit GARCH = Model.of(Garch.of(1, 1)).fit(RETURNS);
  private static final double OMEGA = GARCH.estimate("omega");
  private static final double ALPHA = GARCH.estimate("alpha1");
  private static final double BETA = GARCH.estimate("beta1");

  @Test
  void persistenceIsAlphaPlusBetaWithTheErrorOfTheSum() {
    double[][] v = GARCH.covariance(Covariance.ROBUST);
    Persistence persistence = GARCH.persistence();
    assertThat(persistence.value()).isCloseTo(ALPHA + BETA, within(1e-14));
    assertThat(persistence.standardError())
        .isCloseTo(Math.sqrt(v[2][2] + 2 * v[2][3] + v[3][3]), within(1e-12));
    assertThat(Math.pow(ALPHA + BETA, persistence.halfLife())).isCloseTo(0.5, within(1e-12));
    assertThat(persistence.longRunVariance()).isCloseTo(OMEGA / (1 - ALPHA - BETA), within(1e-12));
  }

  @Test
  void halfLifeGoesByTheSlowestRoot() {
    Fit fit = Model.parse("arch(2) + fix(alpha1=0.3,alpha2=0.4)").fit(RETURNS);
    // x² − 0.3x − 0.4 has the roots 0.8 and −0.5.
    assertThat(fit.persistence().halfLife())
        .isCloseTo(Math.log(0.5) / Math.log(0.8), within(1e-12));
    Fit longArch = Model.of(LongArch.lags(35)).fit(RETURNS);
    double growth = Math.pow(2, 1 / longArch.persistence().halfLife());
    assertThat(
            longArch.lagWeights(35).stream()
                .mapToDouble(w -> w.value() * Math.pow(growth, w.lag()))
                .sum())
        .isCloseTo(1, within(1e-10));
  }

  @Test
  void datedVariancesBeginAfterWhatTheMeanUsesUp() {
    Fit fit = Model.parse("ar(1) + garch(1,1)").fit(Examples.djia());
    Series dated = fit.datedVariances();
    assertThat(dated.values()).isEqualTo(fit.variances());
    // The first close is of 2 January, and the first return is used up.
    assertThat(dated.label(0)).isEqualTo("1980-01-04");
    assertThat(dated.label(dated.size() - 1)).isEqualTo("1989-12-29");
  }

  @Test
  void criteriaAreTotals() {
    assertThat(GARCH.aic()).isCloseTo(2 * 1106.6078810413 + 8, within(1e-8));
    assertThat(GARCH.bic()).isCloseTo(2 * 1106.6078810413 + 4 * Math.log(1974), within(1e-8));
  }

  @Test
  void variancesFollowTheEquationFromTheMeanSquare() {
    double[] e = GARCH.residuals();
    double[] h = GARCH.variances();
    double presample = Arrays.stream(e).map(x -> x * x).average().orElseThrow();
    assertThat(h[0]).isCloseTo(OMEGA + (ALPHA + BETA) * presample, within(1e-14));
    for (int t = 1; t < h.length; t++) {
      assertThat(h[t])
          .isCloseTo(OMEGA + ALPHA * e[t - 1] * e[t - 1] + BETA * h[t - 1], within(1e-14));
      assertThat(e[t]).isEqualTo(RETURNS.value(t) - GARCH.estimate("mu"));
    }
    assertThat(GARCH.means()[7]).isCloseTo(GARCH.estimate("mu"), within(1e-15));
  }

  @Test
  void garchLagWeightsDecayGeometrically() {
    List<LagWeight> weights = GARCH.lagWeights(30);
    for (LagWeight weight : weights) {
      assertThat(weight.value()).isCloseTo(ALPHA * Math.pow(BETA, weight.lag() - 1), within(1e-13));
    }
    assertThat(weights.get(0).standardError())
        .isCloseTo(GARCH.standardError("alpha1"), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {35, 200})
  void longArchWeightsAreThoseOfItsPolynomialAndNeverNegative(int lags) {
    Fit fit = Model.of(LongArch.lags(lags)).fit(RETURNS);
    double partialSum = 0;
    for (LagWeight weight : fit.lagWeights(lags)) {
      partialSum += weight.value();
      double delta = 0;
      for (int power = 0; power <= 5 && weight.lag() < lags; power++) {
        delta += fit.estimate("a" + (power + 2)) * Math.pow(weight.lag(), power);
      }
      assertThat(weight.value()).isNotNegative();
      assertThat(partialSum).isCloseTo(fit.estimate("a1") + delta, within(1e-10));
    }
    assertThat(fit.persistence().value()).isCloseTo(fit.estimate("a1"), within(1e-12));
    assertThat(fit.persistence().standardError()).isCloseTo(fit.standardError("a1"), within(1e-10));
    assertThat(fit.activeConstraints()).isNotEmpty().allMatch(name -> name.startsWith("weight"));
  }

  @Test
  void newsImpactOfGjrIsSteeperAfterAFall() {
    Fit fit = Model.parse("gjr(1,1)").fit(Examples.djia());
    double rest =
        fit.estimate("omega") + fit.estimate("beta1") * fit.persistence().longRunVariance();
    double alpha = fit.estimate("alpha1");
    assertThat(fit.newsImpact(-2, 0, 2))
        .containsExactly(
            new double[] {rest + 4 * (alpha + fit.estimate("gamma1")), rest, rest + 4 * alpha},
            within(1e-12));
  }

  @Test
  void narchPersistenceUsesTheNormalMoment() {
    Fit fit = Model.parse("narch(1,1)").fit(RETURNS);
    double delta = fit.estimate("delta");
    double moment = Math.pow(2, delta) * Gamma.gamma(delta + 0.5) / Math.sqrt(Math.PI);
    assertThat(fit.persistence().value())
        .isCloseTo(fit.estimate("phi1") * moment + fit.estimate("beta1"), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"narch(2) + t", "aparch(1,1)", "egarch(1,1) + skewt", "ar(1) + larch(20,3) + t"})
  void covarianceIsTheInverseOfThePublicHessianInTheDataUnits(String text) {
    Series series = RETURNS.withValues(Arrays.stream(RETURNS.values()).map(y -> 3 * y).toArray());
    Fit fit = Model.parse(text).fit(series);
    double[][] v = fit.covariance(Covariance.HESSIAN);
    var covariance = MatrixUtils.createRealMatrix(v);
    var hessian =
        MatrixUtils.createRealMatrix(fit.model().likelihood(series).hessian(fit.estimates()));
    // V(−H)V = V holds with active constraints too.
    var back = covariance.multiply(hessian).multiply(covariance).scalarMultiply(-1);
    for (int j = 0; j < v.length; j++) {
      assertThat(back.getEntry(j, j)).isCloseTo(v[j][j], withinPercentage(1e-4));
    }
  }

  @Test
  void aHookThatThrowsIsReportedAndTheFitSurvives() {
    Diagnostic broken =
        Diagnostic.of(
            "broken",
            residuals -> {
              throw new IllegalStateException("no such luck");
            });
    Diagnostic mine = Diagnostic.of("mine", residuals -> DiagnosticResult.of(1, 0.5));
    Fit fit = Model.of(Garch.of(1, 1)).check(broken, mine).fit(RETURNS);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.diagnostics())
        .extracting(DiagnosticResult::check)
        .containsExactly("broken", "mine");
    assertThat(fit.diagnostics().get(0).error().orElseThrow()).contains("no such luck");
    assertThat(fit.diagnostics().get(1).pValue()).isEqualTo(0.5);
  }

  @Test
  void summaryNamesTheEquationThePresampleAndTheErrors() {
    assertThat(GARCH.summary())
        .contains(
            "h(t) = omega + alpha1 e(t-1)^2 + beta1 h(t-1)",
            "Presample",
            "robust s.e.",
            "0.153134");
  }

  @Test
  void anArMeanUsesUpItsFirstObservations() {
    Fit fit = Model.parse("ar(2) + garch(1,1)").fit(Examples.djia());
    assertThat(fit.observations()).isEqualTo(2525);
    assertThat(fit.standardizedResiduals()).hasSize(2525);
    assertThat(fit.sample().label(0)).isEqualTo(Examples.djia().label(2));
  }
}
