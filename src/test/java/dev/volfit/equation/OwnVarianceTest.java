package dev.volfit.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.density.Density;
import dev.volfit.density.Distribution;
import dev.volfit.forecast.Forecaster;
import dev.volfit.io.SavedFits;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.variance.Variance;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class OwnVarianceTest {
  private static final Series RETURNS = Examples.demGbp();

  private static Model own(String text, Consumer<VarianceScope> statement) {
    return Model.of(
        new Variance() {
          @Override
          public void state(VarianceScope s) {
            statement.accept(s);
          }

          @Override
          public String toString() {
            return text;
          }
        });
  }

  /** Returns h = omega + alpha·news + beta·h(t−1). */
  private static Model withNews(BiFunction<VarianceScope, Expression, Expression> news) {
    return own(
        "own",
        s -> {
          Expression omega = s.parameter("omega", 0.05);
          Expression alpha = s.parameter("alpha", 0.1);
          Expression beta = s.parameter("beta", 0.85);
          s.require(omega.above(0), alpha.atLeast(0), beta.atLeast(0), beta.below(1));
          s.define(
              s.variance(),
              omega
                  .plus(alpha.times(news.apply(s, s.residual().lag(1))))
                  .plus(beta.times(s.variance().lag(1))));
        });
  }

  private static void gjr(VarianceScope s) {
    Expression omega = s.parameter("omega", 0.05);
    Expression alpha = s.parameter("alpha1", 0.05);
    Expression gamma = s.parameter("gamma1", 0.1);
    Expression beta = s.parameter("beta1", 0.85);
    s.require(
        omega.above(0),
        alpha.atLeast(0),
        alpha.plus(gamma).atLeast(0),
        beta.atLeast(0),
        beta.below(1));
    Expression e = s.residual().lag(1);
    s.define(
        s.variance(),
        omega
            .plus(alpha.plus(gamma.times(e.below(0))).times(e.times(e)))
            .plus(beta.times(s.variance().lag(1))));
  }

  private static void assertSame(Fit own, Fit builtIn, double tolerance) {
    assertThat(own.logLikelihood()).isCloseTo(builtIn.logLikelihood(), within(1e-8));
    assertThat(own.estimates()).containsExactly(builtIn.estimates(), within(tolerance));
    assertThat(own.persistence().halfLife())
        .isCloseTo(builtIn.persistence().halfLife(), withinPercentage(1e-2));
    assertThat(own.persistence().longRunVariance())
        .isCloseTo(builtIn.persistence().longRunVariance(), withinPercentage(1e-2));
    Forecaster forecaster = Forecaster.horizon(5).withoutRisk().paths(100);
    assertThat(forecaster.forecast(own).step(5).variance())
        .isCloseTo(forecaster.forecast(builtIn).step(5).variance(), withinPercentage(1e-3));
  }

  @Test
  void gjrRestatedGivesTheBuiltInFit() {
    for (Density density : new Density[] {Density.normal(), Density.skewedT()}) {
      assertSame(
          own("own", OwnVarianceTest::gjr).density(density).fit(Examples.djia()),
          Model.parse("gjr(1,1)").density(density).fit(Examples.djia()),
          1e-8);
    }
    assertSame(
        own("own", OwnVarianceTest::gjr).targeting().fit(RETURNS),
        Model.parse("gjr(1,1) + targeting").fit(RETURNS),
        1e-8);
  }

  @Test
  void aparchAsItsPaperWritesItGivesTheBuiltInFit() {
    Model model =
        own(
            "own",
            s -> {
              Expression omega = s.parameter("omega", 0.05);
              Expression alpha = s.parameter("alpha1", 0.1);
              Expression gamma = s.parameter("gamma1", 0);
              Expression beta = s.parameter("beta1", 0.85);
              Expression delta = s.parameter("delta", 1.5);
              s.require(
                  omega.above(0),
                  alpha.atLeast(0),
                  gamma.above(-1),
                  gamma.below(1),
                  beta.atLeast(0),
                  beta.below(1),
                  delta.atLeast(0.1));
              Expression e = s.residual();
              Expression x = s.variance().pow(delta.over(2));
              s.define(
                  x,
                  omega.plus(
                      alpha
                          .times(e.abs().minus(gamma.times(e)).pow(delta))
                          .plus(beta.times(x))
                          .lag(1)));
            });
    assertSame(model.fit(RETURNS), Model.parse("aparch(1,1)").fit(RETURNS), 1e-6);
  }

  @Test
  void aSecondComponentGivesComponentGarch() {
    Model model =
        own(
            "own",
            s -> {
              Expression omega = s.parameter("omega", 0.01);
              Expression alpha = s.parameter("alpha1", 0.1);
              Expression beta = s.parameter("beta1", 0.6);
              Expression rho = s.parameter("rho", 0.99);
              Expression phi = s.parameter("phi", 0.03);
              s.require(
                  omega.above(0),
                  alpha.atLeast(0),
                  phi.atLeast(0),
                  phi.atMost(beta),
                  alpha.plus(beta).atMost(rho),
                  rho.below(1));
              Expression h = s.variance();
              Expression q = s.variable("q", h);
              Expression squares = s.residual().squared();
              s.define(
                  h, q.plus(alpha.times(squares.minus(q)).plus(beta.times(h.minus(q))).lag(1)));
              s.define(q, omega.plus(rho.times(q).plus(phi.times(squares.minus(h))).lag(1)));
            });
    assertSame(model.fit(RETURNS), Model.parse("cgarch").fit(RETURNS), 1e-6);
  }

  @Test
  void aShiftedShockKeepsItsUnitsAndHasClosedForms() {
    Model model = withNews((s, e) -> e.minus(s.parameter("shift", 0)).squared());
    Fit fit = model.fit(RETURNS);
    Fit small = model.fit(Arrays.stream(RETURNS.values()).map(y -> y * 1e-4).toArray());
    assertThat(small.estimate("shift") * 1e4).isCloseTo(fit.estimate("shift"), within(1e-7));
    double intercept =
        fit.estimate("omega") + fit.estimate("alpha") * Math.pow(fit.estimate("shift"), 2);
    double level = intercept / (1 - fit.estimate("alpha") - fit.estimate("beta"));
    assertThat(fit.persistence().longRunVariance()).isCloseTo(level, withinPercentage(1e-9));
    assertThat(Forecaster.horizon(1000).withoutRisk().forecast(fit).step(1000).variance())
        .isCloseTo(level, withinPercentage(1e-9));
  }

  @Test
  void aSmoothTransitionHasItsPersistenceByQuadrature() {
    Model model =
        withNews(
            (s, e) ->
                e.squared()
                    .over(
                        e.over(s.variance().lag(1).sqrt())
                            .map("logistic", OwnVarianceTest::onePlusLogistic)));
    Fit fit = model.density(Density.skewedT()).fit(Examples.djia());
    Distribution g = fit.distribution();
    double mean = 0;
    for (double z = -600; z < 600; z += 0.005) {
      mean += 0.005 * z * z / (1.5 + Math.tanh(z) / 2) * g.pdf(z);
    }
    assertThat(fit.persistence().value())
        .isCloseTo(fit.estimate("alpha") * mean + fit.estimate("beta"), within(1e-6));
  }

  private static void onePlusLogistic(double x, double[] out) {
    double tanh = Math.tanh(x);
    out[0] = 1.5 + tanh / 2;
    out[1] = (1 - tanh * tanh) / 2;
    out[2] = -2 * tanh * out[1];
  }

  @Test
  void anEquationThatChangesWithTheUnitsIsFittedInTheDatas() {
    Model model = withNews((s, e) -> e.squared().times(e.below(-0.5).plus(1)));
    Fit fit = model.fit(RETURNS);
    assertThat(fit.converged()).isTrue();
    assertThat(model.likelihood(RETURNS).value(fit.estimates()))
        .isCloseTo(fit.logLikelihood(), within(1e-8));
  }

  @Test
  void aTermInResidualsOfTwoTimesFitsAndForecastsWithoutAPersistence() {
    Fit fit = withNews((s, e) -> e.plus(e.lag(1)).squared().over(2)).fit(RETURNS);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.persistence().value()).isNaN();
    assertThat(fit.summary()).doesNotContain("NaN");
    assertThat(Forecaster.horizon(3).paths(1000).forecast(fit).step(3).variance()).isPositive();
  }

  private static Model withSquare(double slope, double curvature) {
    return withNews(
        (s, e) ->
            e.map(
                "square",
                (x, out) -> {
                  out[0] = x * x;
                  out[1] = slope * x;
                  out[2] = curvature;
                }));
  }

  @Test
  void aFunctionsWrongDerivativeIsNamed() {
    assertRefused(() -> withSquare(1, 1), "'square' gives a wrong first derivative");
    assertRefused(() -> withSquare(2, 0), "'square' gives a wrong second derivative");
    assertThat(withSquare(2, 2).fit(RETURNS).logLikelihood()).isCloseTo(-1106.6079, within(1e-4));
  }

  @Test
  void aThresholdThatIsNotFixedIsNamed() {
    Model model = withNews((s, e) -> e.squared().times(e.below(s.parameter("c", 0.5))));
    Fit fit = model.fit(RETURNS);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("only in an indicator"));
    assertThat(fit.standardError("c")).isNaN();
    assertThat(fit.standardError("alpha")).isPositive();
    assertThat(model.fix("c", 0.5).fit(RETURNS).warnings())
        .noneMatch(warning -> warning.contains("indicator"));
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(
        () -> withNews((s, e) -> s.residual().squared()), "own uses e(t) before it is known");
    assertRefused(() -> withNews((s, e) -> s.variance()), "own uses h(t) before it is known");
    assertRefused(() -> withNews((s, e) -> e.lag(-2)), "cannot look ahead");
    assertRefused(
        () -> withNews((s, e) -> s.variable("q", s.variance())), "own has no equation for q(t)");
    assertRefused(() -> withNews((s, e) -> s.parameter("alpha", 1)), "own declares alpha twice");
    assertRefused(
        () -> withNews((s, e) -> e.times(5)).fit(RETURNS), "the variance of own goes negative");
    assertRefused(
        () -> withNews((s, e) -> e.log()).fit(RETURNS), "the variance of own is not a number");
    assertRefused(
        () ->
            own(
                "own",
                s -> {
                  gjr(s);
                  s.parameter("spare", 1);
                }),
        "own declares spare, but no equation uses it");
    assertRefused(
        () ->
            own(
                "own",
                s -> {
                  gjr(s);
                  s.require(s.residual().above(0));
                }),
        "no comparison of parameters");
    assertRefused(
        () ->
            withNews(
                (s, e) -> {
                  Expression power = s.parameter("power", 3);
                  s.require(power.atMost(2));
                  return e.abs().pow(power);
                }),
        "own has a start that breaks its constraint power <= 2: power = 3");
    assertRefused(
        () -> SavedFits.toJson(own("gjr(1,1)", OwnVarianceTest::gjr).fit(RETURNS)),
        "needs a name of its own");
  }

  @Test
  void aDensityMustBeStandard() {
    Density laplace =
        new Density("laplace") {
          @Override
          public Expression logDensity(Scope s, Expression z) {
            return z.abs().plus(Math.log(2)).times(-1);
          }
        };
    assertRefused(
        laplace::at, "has the mass 1.000000, the mean 0.000000 and the variance 2.000000");
  }

  private static void assertRefused(Runnable use, String message) {
    assertThatIllegalArgumentException().isThrownBy(use::run).withMessageContaining(message);
  }
}
