package dev.volfit;

import static dev.volfit.PersistenceTest.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.io.SavedFits;
import dev.volfit.series.Examples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
  private static final double CUT = 3.841458820694124;
  private static final Fit GARCH = fit("dem-gbp", "garch(1,1)");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "garch(1,1);omega",
        "garch(1,1) + t;nu",
        "ar(1) + gjr(1,1);ar1",
        "larch(35);a3",
        "narch(3);delta",
        "narch(3);sigma2",
        "egarch(1,1) + invertible;beta1",
        "garch(1,1) + two-step;alpha1",
        "garch(1,1) + targeting;beta1",
        "gjr(1,1) + fix(beta1=0.8);gamma1"
      })
  void aFitWithTheParameterFixedAtAnEndLosesHalfTheCut(String model, String name) {
    Fit fit = fit("dem-gbp", model);
    Interval interval = fit.interval(Quantity.parameter(name), IntervalMethod.profile());
    for (double end : new double[] {interval.lower(), interval.upper()}) {
      Fit held = fit.model().fix(name, end).fit(fit.series());
      assertThat(2 * (fit.logLikelihood() - held.logLikelihood())).isCloseTo(CUT, within(0.01));
    }
  }

  /** Returns LR over the fits of GARCH(1,1) with a feedback. */
  private static double ratio(double feedback) {
    UnivariateObjectiveFunction height =
        new UnivariateObjectiveFunction(
            beta ->
                GARCH
                    .model()
                    .fix("beta1", beta)
                    .fix("alpha1", feedback * (1 - beta))
                    .fit(GARCH.series())
                    .logLikelihood());
    double best =
        new BrentOptimizer(1e-5, 1e-5)
            .optimize(new MaxEval(50), height, GoalType.MAXIMIZE, new SearchInterval(0.6, 0.95))
            .getValue();
    return 2 * (GARCH.logLikelihood() - best);
  }

  @Test
  void theFeedbacksEndsAreWhereASearchOverFitsPutsThem() {
    Interval interval = GARCH.interval(Quantity.FEEDBACK, IntervalMethod.profile());
    for (double end : new double[] {interval.lower(), interval.upper()}) {
      assertThat(ratio(end)).isCloseTo(CUT, within(0.01));
    }
  }

  @Test
  void garchsHalfLifeAndMedianLagHaveThePersistencesIntervalInTheirOwnTerms() {
    for (Quantity quantity : List.of(Quantity.HALF_LIFE, Quantity.MEDIAN_LAG)) {
      Interval plain = GARCH.interval(quantity, IntervalMethod.profile());
      assertThat(plain.lower()).isCloseTo(halfLife(0.9248715), withinPercentage(0.1));
      assertThat(plain.upper()).isCloseTo(halfLife(0.9833466), withinPercentage(0.1));
      Interval robust = GARCH.interval(quantity);
      assertThat(robust.lower()).isCloseTo(halfLife(0.8799575), withinPercentage(0.1));
      assertThat(robust.upper()).isInfinite();
      Interval beyond = fit("dem-gbp", "garch(1,1) + t").interval(quantity);
      assertThat(beyond.estimate()).isNaN();
      assertThat(beyond.lower()).isCloseTo(halfLife(0.9893529), withinPercentage(0.5));
      assertThat(beyond.ends()).endsWith("to infinite");
    }
  }

  private static double halfLife(double persistence) {
    return Math.log(0.5) / Math.log(persistence);
  }

  @Test
  void theLongRunVariancesEndsAreWhereASearchOverFitsPutsThem() {
    Fit arch = fit("djia", "arch(1)");
    Interval interval = arch.interval(Quantity.LONG_RUN_VARIANCE, IntervalMethod.profile());
    for (double end : new double[] {interval.lower(), interval.upper()}) {
      UnivariateObjectiveFunction height =
          new UnivariateObjectiveFunction(
              alpha ->
                  arch.model()
                      .fix("alpha1", alpha)
                      .fix("omega", end * (1 - alpha))
                      .fit(arch.series())
                      .logLikelihood());
      double best =
          new BrentOptimizer(1e-5, 1e-5)
              .optimize(new MaxEval(50), height, GoalType.MAXIMIZE, new SearchInterval(0, 0.6))
              .getValue();
      assertThat(2 * (arch.logLikelihood() - best)).isCloseTo(CUT, within(0.01));
    }
    assertThat(GARCH.interval(Quantity.LONG_RUN_VARIANCE).upper()).isInfinite();
  }

  @Test
  void anEndThatAConstraintSetsSaysSo() {
    Interval second = fit("dem-gbp", "garch(2,1)").interval(Quantity.parameter("alpha2"));
    assertThat(second.lower()).isZero();
    assertThat(second.lowerIsBound()).isTrue();
    assertThat(second.upper()).isBetween(0.001, 0.2);
    assertThat(second.upperIsBound()).isFalse();
    Interval stationary = fit("dem-gbp", "garch + stationary").interval(Quantity.PERSISTENCE);
    assertThat(stationary.ends()).isEqualTo("0.8800 to 1.0000 (bound)");
  }

  /** The benchmark's robust error of beta1, and the normal quantile for 90%. */
  @Test
  void waldsIntervalIsTheEstimatePlusOrMinusItsError() {
    Interval wald = GARCH.interval(Quantity.parse("beta1"), IntervalMethod.wald().level(0.9));
    assertThat(wald.upper()).isCloseTo(0.80597367 + 1.64485363 * 0.07246145, within(1e-6));
    assertThat(wald.lower()).isCloseTo(0.80597367 - 1.64485363 * 0.07246145, within(1e-6));
  }

  @Test
  void aMeanFromAFirstStepHasItsOwnError() {
    Fit fit = fit("dem-gbp", "garch + two-step");
    Interval mean = fit.interval(Quantity.parameter("mu"));
    assertThat(mean.upper() - mean.estimate())
        .isCloseTo(Math.sqrt(CUT) * fit.standardError("mu"), within(1e-9));
  }

  @Test
  void theBootstrapAgreesWithTheProfileWhereTheModelIsRight() {
    Model model = Model.parse("zero + arch(1)");
    Fit fit = model.fit(model.simulate(new double[] {1, 0.3}, 2000, 5));
    IntervalMethod method = IntervalMethod.bootstrap().replications(399);
    Interval drawn = fit.interval(Quantity.FEEDBACK, method.threads(2));
    Interval profile = fit.interval(Quantity.FEEDBACK);
    assertThat(drawn.lower()).isCloseTo(profile.lower(), within(0.015));
    assertThat(drawn.upper()).isCloseTo(profile.upper(), within(0.015));
    assertThat(fit.interval(Quantity.FEEDBACK, method.threads(1)).upper()).isEqualTo(drawn.upper());
    assertThat(fit.interval(Quantity.FEEDBACK, method.replications(10)).warnings())
        .anyMatch(warning -> warning.contains("too few"));
  }

  @Test
  void aSimulatedQuantityHasOnlyTheBootstrap() {
    Fit fit = Model.parse("zero + narch(1)").fit(Examples.demGbp().slice(0, 800));
    assertThat(fit.interval(Quantity.FEEDBACK).lower()).isNaN();
    assertThat(fit.interval(Quantity.FEEDBACK).warnings())
        .singleElement()
        .asString()
        .contains("bootstrap");
    Interval drawn = fit.interval(Quantity.FEEDBACK, IntervalMethod.bootstrap().replications(39));
    assertThat(drawn.contains(drawn.estimate())).isTrue();
  }

  @Test
  void aLoadedFitGivesTheSameResults(@TempDir Path folder) throws IOException {
    for (String model : List.of("larch(20,tied-last) + two-step", "narch(1,1) + t")) {
      Fit fit = fit("djia", model);
      SavedFits.save(fit, folder.resolve("fit.json"));
      Fit loaded = SavedFits.load(folder.resolve("fit.json"));
      assertThat(loaded.summary()).isEqualTo(fit.summary()).contains("95% interval");
    }
  }

  /** With so large a gamma, a given persistence or feedback is a sharply bent valley. */
  @Test
  void theProfileFollowsACurvedQuantity() {
    Model model = Model.parse("zero + ngarch(1,1)");
    Fit fit = model.fit(model.simulate(new double[] {0.003, 0.013, 2.7, 0.885}, 1000, 1));
    Fit real = Model.parse("ngarch(1,1)").fit(Examples.djia().slice(1250, 1750));
    assertThat(real.interval(Quantity.PERSISTENCE).warnings()).isEmpty();
    Interval feedback = fit.interval(Quantity.FEEDBACK, IntervalMethod.profile());
    assertThat(feedback.warnings()).isEmpty();
    double end = feedback.lower();
    // The feedback is alpha/(1 − beta − alpha·gamma²), so alpha and gamma give beta.
    double best = Double.NEGATIVE_INFINITY;
    for (double gamma = 1; gamma <= 10; gamma *= 1.12) {
      double shift = gamma;
      UnivariateObjectiveFunction height =
          new UnivariateObjectiveFunction(
              alpha ->
                  model
                      .fix("alpha1", alpha)
                      .fix("gamma1", shift)
                      .fix("beta1", 1 - alpha / end - alpha * shift * shift)
                      .fit(fit.series())
                      .logLikelihood());
      SearchInterval range = new SearchInterval(1e-4, 0.9 / (1 / end + gamma * gamma));
      best =
          Math.max(
              best,
              new BrentOptimizer(1e-2, 1e-9)
                  .optimize(height, range, GoalType.MAXIMIZE, new MaxEval(100))
                  .getValue());
    }
    assertThat(2 * (fit.logLikelihood() - best)).isCloseTo(CUT, within(0.1));
  }

  /** With little ARCH, a branch on which alpha is 0 lies beside the maximum, and traps a climb. */
  @Test
  void theProfileIsNotTrappedWhereAlphaIs0() {
    Fit fit = Model.parse("garch(1,1)").fit(Examples.djia().slice(960, 1210));
    double end = fit.interval(Quantity.PERSISTENCE).upper();
    double cut = CUT * fit.persistence().testOfOne().detail("robustFactor");
    // A profile follows one branch, so its end may fall a little short of a search over all.
    assertThat(cut).isBetween(ratioAbove1(fit, end), ratioAbove1(fit, end + 0.002));
  }

  /** Returns LR over a grid of the fits of GARCH(1,1) with a persistence above 1. */
  private static double ratioAbove1(Fit fit, double persistence) {
    double best = Double.NEGATIVE_INFINITY;
    for (double alpha = persistence - 1 + 1e-6; alpha < 0.1; alpha += 0.002) {
      Model held = fit.model().fix("alpha1", alpha).fix("beta1", persistence - alpha);
      best = Math.max(best, held.fit(fit.series()).logLikelihood());
    }
    return 2 * (fit.logLikelihood() - best);
  }

  @Test
  void aFeedbackThatMayReachItsPoleHasNoUpperEnd() {
    Fit fit = Model.parse("garch(1,1)").fit(Examples.djia().slice(1080, 1330));
    assertThat(fit.interval(Quantity.FEEDBACK).upper()).isInfinite();
  }

  @Test
  void aPersistenceBeyondMeaningDoesNotContradictTheFeedback() {
    assertThat(fit("djia", "narch(3) + edgeworth(4,6,8)").summary())
        .contains("over 10")
        .doesNotContain("1250", "do not die out");
  }

  @Test
  void badRequestsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GARCH.interval(Quantity.parse("gamma1")))
        .withMessageContaining("no parameter 'gamma1'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IntervalMethod.profile().level(95))
        .withMessageContaining("between 0 and 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IntervalMethod.wald().seed(2))
        .withMessageContaining("only the bootstrap");
  }
}
