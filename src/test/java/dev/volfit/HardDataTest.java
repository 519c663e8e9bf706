package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.density.Density;
import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.likelihood.Likelihood;
import dev.volfit.optimize.Search;
import dev.volfit.series.DataException;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.variance.Garch;
import dev.volfit.variance.Variance;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs on which estimators are known to crash, or to claim success in silence. */
class HardDataTest {
  private static final Model GARCH = Model.of(Garch.of(1, 1));

  static Stream<String> families() {
    return Stream.of(
        "garch(1,1)",
        "gjr(1,1) + t",
        "egarch(1,1) + t",
        "aparch(1,1)",
        "narch(2) + t",
        "larch(20,3) + edgeworth(4,6)",
        "igarch + ged",
        "ewma",
        "figarch(1,1,100)",
        "harch + skewt",
        "cgarch");
  }

  private static double[] draws(int length) {
    return GARCH.simulate(new double[] {0, 0.05, 0.10, 0.85}, length, 7).values();
  }

  @ParameterizedTest
  @MethodSource("families")
  void zerosAreCountedAndKept(String text) {
    double[] y = draws(600);
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(y, t -> random.nextDouble() < 0.7 ? 0 : y[t]);
    Fit fit = Model.parse(text).fit(y);
    assertThat(fit.observations()).isEqualTo(600);
    assertThat(fit.logLikelihood()).isFinite();
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.matches("(6[5-9]|7[0-5])\\.\\d% .* zero.*"));
  }

  @ParameterizedTest
  @MethodSource("families")
  void fiftyCoarseDrawsGiveAResultWithAStatus(String text) {
    double[] y = new SplittableRandom(3).ints(50, -2, 2).mapToDouble(i -> i / 10.0).toArray();
    Fit fit = Model.parse(text).fit(y);
    assertThat(fit.logLikelihood()).isFinite();
    assertThat(fit.warnings()).isNotEmpty();
    assertThat(fit.summary()).contains(fit.converged() ? "converged" : "NOT CONVERGED");
  }

  @Test
  void theWindowThatBreaksLineSearchesConverges() {
    Fit fit = Model.parse("ar(1) + egarch(1,1) + t").fit(Examples.demGbp().slice(772, 1272));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.model().likelihood(fit.series()).gradient(fit.estimates()))
        .containsOnly(new double[] {0}, within(1e-5));
  }

  @Test
  void anEgarchWithoutAMaximumSaysSoAndHasOneWhenHeldInvertible() {
    Series window = Examples.djia().slice(250, 500);
    Model model = Model.parse("egarch(1,1)");
    Fit free = model.search(Search.THOROUGH).fit(window);
    assertThat(free.converged()).isFalse();
    assertThat(free.warnings()).anyMatch(warning -> warning.contains("not invertible"));
    Fit held = model.invertible().fit(window);
    assertThat(held.converged()).isTrue();
    assertThat(held.activeConstraints()).contains("the recursion is invertible");
    double exponent =
        Arrays.stream(held.standardizedResiduals())
            .map(
                z ->
                    held.estimate("beta1")
                        - (held.estimate("alpha1") * Math.abs(z) + held.estimate("gamma1") * z) / 2)
            .map(factor -> Math.log(Math.abs(factor)))
            .average()
            .orElseThrow();
    assertThat(exponent).isBetween(-1e-5, 0.0);
    double[] millionths = Arrays.stream(window.values()).map(y -> y * 1e-6).toArray();
    assertThat(model.invertible().fit(millionths).logLikelihood())
        .isCloseTo(held.logLikelihood() + 250 * Math.log(1e6), within(1e-6));
  }

  @Test
  void aRidgeNeverDisplacesAProperMaximumButIsReported() {
    Fit fit = Model.parse("egarch(1,1) + search(thorough)").fit(Examples.demGbp().slice(0, 250));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("rises by at least"));
  }

  /** The sums of these coefficients look invertible; it is the root near −1 that amplifies. */
  @Test
  void aRidgeIsRecognisedWithSeveralLags() {
    Model model = Model.parse("egarch(2,2)");
    double[] onRidge = {
      -0.00553198, -0.1868, 0.264838, 0.198793, 0.00884485, -0.00735753, -0.0538309, 0.938093
    };
    Fit fit = model.fit(Examples.demGbp());
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).noneMatch(warning -> warning.contains("not invertible at these"));
    for (int j = 0; j < onRidge.length; j++) {
      model = model.fix(model.parameterNames().get(j), onRidge[j]);
    }
    assertThat(model.fit(Examples.demGbp().slice(0, 1000)).warnings())
        .anyMatch(warning -> warning.contains("not invertible at these"));
  }

  @Test
  void invertibilityChangesNothingWhereItDoesNotBind() {
    Fit fit = Model.parse("egarch(1,1) + invertible").fit(Examples.demGbp());
    assertThat(fit.logLikelihood()).isCloseTo(-1102.2704378, within(1e-6));
    assertThat(fit.activeConstraints()).isEmpty();
  }

  @Test
  void aVarianceThatARegressorCancelsStaysPositiveAndIsNamed() {
    double[] weekly = IntStream.range(0, 1000).mapToDouble(t -> t % 5 == 0 ? 1 : 0).toArray();
    Fit fit =
        Model.parse("larch(20,3) + t + variance-regressors(x)")
            .fit(Examples.demGbp().slice(148, 1148).withRegressor("x", weekly));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("takes one variance to 0"));
    assertThat(Arrays.stream(fit.variances()).min().orElseThrow()).isPositive();
    assertThat(Arrays.stream(fit.logLikelihoods()).sum())
        .isCloseTo(fit.logLikelihood(), within(0.01));
  }

  @Test
  void aNarchWhoseSigma2RunsOffEndsOnANamedBound() {
    Fit fit =
        Model.parse("narch(1,1) + t + search(thorough)").fit(Examples.demGbp().slice(1500, 1750));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("sigma2 < 1e100"));
    assertThat(fit.model().likelihood(fit.series()).value(fit.estimates()))
        .isCloseTo(fit.logLikelihood(), within(1e-6));
  }

  @Test
  void aComponentGarchMayBeExplosiveButNotInItsTransitoryPart() {
    Likelihood likelihood = Model.parse("zero + cgarch").likelihood(Examples.demGbp());
    assertThat(likelihood.isFeasible(new double[] {0.01, 0.1, 0.8, 1.02, 0.2})).isTrue();
    assertThat(likelihood.isFeasible(new double[] {0.01, 0.1, 0.92, 1.02, 0.2})).isFalse();
  }

  @Test
  void aLongRunVarianceThatOverflowsIsAbsent() {
    Fit fit =
        Model.parse("egarch(1,1) + fix(omega=0.001, alpha1=0.1, beta1=0.9999999)")
            .fit(Examples.demGbp());
    assertThat(fit.persistence().longRunVariance()).isNaN();
    assertThat(fit.newsImpact(1)[0]).isFinite().isPositive();
  }

  /** A long sample starts from a fit to its head, which here says nothing about the rest. */
  @ParameterizedTest
  @ValueSource(strings = {"garch(1,1)", "ar(1) + garch(1,1) + presample(backcast)"})
  void aLongSampleWithAnOddHeadReachesTheMaximumOfAnOrdinaryStart(String text) {
    double[] y =
        Model.parse("zero + garch(1,1)")
            .simulate(new double[] {0.05, 0.1, 0.85}, 50_000, 1)
            .values();
    Arrays.fill(y, 0, 6300, 1);
    Model model = Model.parse(text);
    Fit fit = model.fit(y);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood())
        .isGreaterThan(
            model.start("alpha1", 0.1).start("beta1", 0.85).fit(y).logLikelihood() - 1e-6);
  }

  @Test
  void aBoundHoldsExactlyUnderAnEquality() {
    Model model = Model.parse("ar(1) + garch(2,2) + edgeworth(3,4) + targeting");
    Fit fit = model.fit(Examples.djia().slice(553, 1553));
    assertThat(fit.activeConstraints()).contains("alpha1 >= 0");
    assertThat(model.likelihood(fit.series()).isFeasible(fit.estimates())).isTrue();
  }

  @Test
  void aRunOfZerosIsNamed() {
    double[] y = draws(2000);
    Arrays.fill(y, 900, 1100, 0);
    assertThat(GARCH.density(Density.studentT()).fit(y).warnings())
        .anyMatch(warning -> warning.contains("longest run of zeros is 200 (from 901)"));
  }

  @Test
  void withoutArchEffectsBetaIsNotIdentified() {
    int onBound = 0;
    for (int seed = 0; seed < 12; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Fit fit =
          GARCH.fit(IntStream.range(0, 1000).mapToDouble(t -> random.nextGaussian()).toArray());
      assertThat(fit.converged()).isTrue();
      if (fit.estimate("alpha1") == 0) {
        onBound++;
        assertThat(fit.activeConstraints()).contains("alpha1 >= 0");
        assertThat(fit.parameter("alpha1").note().orElseThrow()).contains("bound");
        assertThat(fit.parameter("beta1").note().orElseThrow()).contains("not identified");
      }
      assertThat(fit.parameter("beta1").pValue())
          .satisfiesAnyOf(
              p -> assertThat(p).isNaN(),
              p ->
                  assertThat(fit.warnings())
                      .anyMatch(warning -> warning.contains("constant variance")));
    }
    assertThat(onBound).isPositive();
  }

  @Test
  void narchWithoutShocksSaysThatDeltaIsNotIdentified() {
    Fit fit = Model.parse("narch(1) + fix(phi1=0)").fit(draws(500));
    assertThat(fit.parameter("delta").note().orElseThrow()).contains("not identified");
    assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("delta is not identified"));
  }

  @Test
  void aVarianceBreakIsSuggested() {
    double[] y = draws(2000);
    Arrays.setAll(y, t -> t < 1000 ? y[t] : 5 * y[t]);
    Fit fit = GARCH.fit(y);
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.matches("the persistence .*break.* 10\\d\\d.*"));
    assertThat(fit.persistence().longRunVariance())
        .satisfiesAnyOf(v -> assertThat(v).isNaN(), v -> assertThat(v).isPositive());
    assertThat(GARCH.stationary().fit(y).persistence().value()).isLessThan(1);
  }

  @Test
  void aWrongPriceIsNamedWithItsDateAndSize() {
    Series djia = Examples.djia();
    double[] y = djia.values();
    y[200] += 100 * Math.log(100);
    y[201] -= 100 * Math.log(100);
    Series series = djia.withValues(y).slice(0, 400);
    assertThat(GARCH.fit(series).warnings())
        .anyMatch(w -> w.matches(".*4\\d\\d\\.\\d at " + djia.label(200) + ".*"));
    assertThat(GARCH.fit(series.withoutOutliers(10)).observations()).isEqualTo(398);
  }

  @Test
  void pricesAreToldFromReturns() {
    double[] prices = draws(1000);
    Arrays.setAll(prices, t -> t == 0 ? 100 : prices[t - 1] * Math.exp(prices[t] / 100));
    assertThat(GARCH.fit(prices).warnings())
        .anyMatch(warning -> warning.contains("looks like prices"));
  }

  @Test
  void aConstantRegressorIsHeldAtZero() {
    double[] ones = new double[1974];
    Arrays.fill(ones, 1);
    Fit fit = GARCH.varianceRegressors("one").fit(Examples.demGbp().withRegressor("one", ones));
    assertThat(fit.logLikelihood()).isCloseTo(-1106.6078810413, within(1e-6));
    assertThat(fit.estimate("omega")).isCloseTo(0.01076139785, within(1e-6));
    assertThat(fit.estimate("variance.one")).isZero();
    assertThat(fit.warnings()).singleElement().asString().contains("one is constant");
  }

  @Test
  void aSingularHessianLosesOnlyTheStandardErrors() {
    Variance twoIntercepts =
        new Variance() {
          @Override
          public void state(VarianceScope s) {
            Expression level = s.parameter("omega", 0.03).plus(s.parameter("twin", 0.02));
            Expression alpha = s.parameter("alpha", 0.1);
            Expression beta = s.parameter("beta", 0.85);
            s.require(level.above(0), alpha.atLeast(0), beta.atLeast(0), beta.below(1));
            Expression news = alpha.times(s.residual().squared().lag(1));
            s.define(s.variance(), level.plus(news).plus(beta.times(s.variance().lag(1))));
          }

          @Override
          public String toString() {
            return "two-intercepts";
          }
        };
    Fit fit = Model.of(twoIntercepts).fit(Examples.demGbp());
    assertThat(fit.logLikelihood()).isCloseTo(-1106.6078810413, within(1e-6));
    assertThat(fit.estimate("omega") + fit.estimate("twin")).isCloseTo(0.01076139785, within(1e-6));
    assertThat(fit.standardError("omega")).isNaN();
    assertThat(fit.parameter("omega").note()).isPresent();
    assertThat(fit.warnings()).isNotEmpty();
  }

  @Test
  void aCuspEndsAtAMaximumWithAWarning() {
    Model model = Model.parse("narch(2) + fix(delta=0.2) + search(thorough)");
    Series series = Examples.demGbp().slice(0, 800);
    Fit fit = model.fit(series);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("unreliable"));
    Likelihood likelihood = model.likelihood(series);
    for (int t = 0; t < series.size(); t++) {
      double[] moved = fit.estimates();
      moved[0] = series.value(t);
      assertThat(likelihood.value(moved)).isLessThan(fit.logLikelihood() + 1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 10})
  void aShortSeriesIsRefusedWithTheCountAndTheMinimum(int length) {
    assertThatThrownBy(
            () -> Model.parse("ar(1) + aparch(1,1) + t").fit(Arrays.copyOf(draws(10), length)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("at least 41 observations, got " + length);
  }

  @Test
  void unusableValuesAreRefusedByTheirCause() {
    double[] flat = new double[500];
    Arrays.fill(flat, 0.3);
    assertThatThrownBy(() -> GARCH.fit(flat))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("does not vary");
    double[] y = draws(500);
    assertThatThrownBy(() -> Model.parse("larch(300)").fit(y))
        .hasMessageContaining("at least 600 observations, got 500");
    assertThatThrownBy(() -> GARCH.fit(Arrays.stream(y).map(x -> x * 1e200).toArray()))
        .hasMessageContaining("units");
    assertThatThrownBy(() -> GARCH.varianceRegressors("vix").fit(y))
        .hasMessageContaining("no regressor 'vix'");
    assertThatThrownBy(
            () -> Model.parse("regressors(c) + arch(1)").fit(Series.of(y).withRegressor("c", flat)))
        .hasMessageContaining("collinear");
    y[17] = Double.NaN;
    assertThatThrownBy(() -> GARCH.fit(y))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("NaN at index 17");
  }

  @Test
  void anInterruptStopsAFit() {
    double[] y = draws(500);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> GARCH.fit(y)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
