package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.io.DataReader;
import dev.volfit.series.DataException;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.variance.Garch;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits in which the usual formulas mislead. The files hold simulated returns. */
class DoubtfulEstimatesTest {
  private static Series read(String file, String... regressors) {
    return DataReader.withDefaults()
        .column("return")
        .regressors(regressors)
        .read(Objects.requireNonNull(Fit.class.getResourceAsStream("results/" + file + ".csv")))
        .series();
  }

  private static Series withDummy(Series series, int from, int to) {
    return series.withRegressor(
        "d",
        IntStream.range(0, series.size()).mapToDouble(t -> t >= from && t < to ? 1 : 0).toArray());
  }

  @Test
  void aDummyForOneOrdinaryDayIsNotSignificant() {
    Fit fit = Model.parse("regressors(d) + garch").fit(read("event", "d"));
    assertThat(fit.standardError("mean.d")).isCloseTo(0.83, within(0.005));
    assertThat(fit.parameter("mean.d").pValue()).isCloseTo(0.22, within(0.005));
    assertThat(fit.parameter("mean.d").toString()).contains("0.832", "one observation");
    assertThat(fit.parameter("mu").note()).isEmpty();
    assertThat(fit.warnings()).singleElement().asString().contains("mean.d");
  }

  @ParameterizedTest
  @CsvSource({
    "regressors(d) + garch + t, mean.d, 300, 302",
    "regressors(d) + garch + two-step, mean.d, 300, 301",
    "regressors(d) + garch, mu, 1, 500",
    "arch(1) + variance-regressors(d), variance.d, 0, 1"
  })
  void whereFewObservationsDecideTheErrorIsTheHessians(
      String model, String name, int from, int to) {
    double[] y = read("event").values();
    y[0] = 4;
    Fit fit = Model.parse(model).fit(withDummy(Series.of(y), from, to));
    assertThat(fit.standardError(name))
        .isCloseTo(fit.standardError(name, Covariance.HESSIAN), withinPercentage(1));
    assertThat(fit.parameter(name).note().orElseThrow()).contains("Hessian");
  }

  @Test
  void aDummyForManyDaysKeepsItsSandwich() {
    Fit fit = Model.parse("regressors(d) + garch").fit(withDummy(read("event"), 100, 200));
    assertThat(fit.parameters()).allMatch(parameter -> parameter.note().isEmpty());
  }

  @Test
  void theHalfLifeOfEgarchIsNotThatOfTheSumOfItsBetas() {
    Model egarch = Model.parse("egarch(2,2) + t");
    assertThat(egarch.fit(Examples.demGbp()).persistence().halfLife())
        .isCloseTo(194.4, within(0.05));
    assertThat(egarch.fit(Examples.djia()).persistence().halfLife()).isCloseTo(27.5, within(0.05));
  }

  /** The moduli are those of the roots of λ² − beta1·λ − beta2. */
  @ParameterizedTest
  @CsvSource({"1.2, -0.81, 0.9", "-0.3, 0.4, 0.8", "-0.6, 0, 0.6", "0.3, 0.4, 0.8"})
  void theHalfLifeGoesByTheModulus(double beta1, double beta2, double modulus) {
    Model model = Model.parse("zero + egarch(1,2) + fix(omega=0,alpha1=0.01,gamma1=0)");
    Fit fit = model.fix("beta1", beta1).fix("beta2", beta2).fit(read("event"));
    assertThat(Math.pow(modulus, fit.persistence().halfLife())).isCloseTo(0.5, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"garch", "garch(0,1)", "aparch + fix(delta=2)", "narch(0,1) + fix(delta=1)"})
  void aRegressorIdentifiesTheMemory(String variance) {
    Fit fit = Model.parse("zero + variance-regressors(rv) + " + variance).fit(read("rv", "rv"));
    assertThat(fit.estimate("beta1")).isCloseTo(0.486, within(0.0005));
    assertThat(fit.standardError("beta1")).isCloseTo(0.0648, within(0.00005));
    assertThat(fit.standardError("variance.rv")).isCloseTo(0.0806, within(0.00005));
    assertThat(fit.persistence().halfLife())
        .isCloseTo(Math.log(0.5) / Math.log(0.486), within(0.005));
  }

  @Test
  void withoutShocksOrRegressorsThereIsNoModel() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.of(Garch.of(0, 1)).fit(read("iid")))
        .withMessageContaining("variance-regressors");
  }

  @Test
  void aComponentThatNothingMovesHasNoPartInThePersistence() {
    Persistence persistence = Model.parse("cgarch + t").fit(Examples.djia()).persistence();
    assertThat(persistence.value()).isCloseTo(0.9734, within(0.00005));
    assertThat(persistence.halfLife()).isCloseTo(25.7, within(0.05));
    assertThat(persistence.longRunVariance()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(strings = {"garch", "aparch + fix(alpha1=0)", "egarch + fix(alpha1=0,gamma1=0)"})
  void nothingRestsOnAMemoryThatIsNotIdentified(String model) {
    Fit fit = Model.parse(model).fit(read("iid"));
    assertThat(fit.persistence().value()).isZero();
    assertThat(fit.persistence().halfLife()).isNaN();
    assertThat(fit.persistence().longRunVariance()).isNaN();
    assertThat(fit.persistence().testOfOne().pValue()).isNaN();

    assertThat(fit.summary())
        .doesNotContain("95% interval", "Lyapunov", "growth of E h^2", "-0.0000");
    assertThat(fit.standardError("omega")).isNaN();
    assertThat(fit.standardError("mu")).isCloseTo(Math.sqrt(1.03 / 1000), withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"garch", "aparch", "tarch"})
  void anInterceptOnItsFloorHasNoErrorAndALongRunVarianceOfZero(String variance) {
    double[] fading = Examples.demGbp().slice(0, 800).values();
    Arrays.setAll(fading, t -> fading[t] * Math.pow(0.97, t));
    Fit fit = Model.parse("zero + fix(alpha1=0.05) + " + variance).fit(fading);

    assertThat(fit.activeConstraints()).contains("omega > 0");
    assertThat(fit.standardError("omega")).isNaN();
    assertThat(fit.persistence().longRunVariance()).isZero();
    assertThat(fit.interval(Quantity.LONG_RUN_VARIANCE).lower()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1040, 1560, 2160, 2210})
  void anInterceptThatIsAllButZeroStaysPositive(int first) {
    Series window = Examples.djia().slice(first, first + 250);
    Fit fit = Model.parse("narch(1,1) + search(single)").fit(window);

    assertThat(fit.estimate("sigma2")).isPositive();
    assertThat(Arrays.stream(fit.logLikelihoods()).sum())
        .isCloseTo(fit.logLikelihood(), within(1e-6));
  }

  @Test
  void theMarginOfABoundIsNotPrintedAsAHalfLife() {
    Fit fit = Model.parse("garch + t + stationary").fit(Examples.demGbp());

    assertThat(fit.persistence().halfLife()).isCloseTo(Math.log(2) / 1e-6, withinPercentage(0.01));
    assertThat(fit.summary()).contains("half-life over 100000", "median lag over 100000");
  }

  @Test
  void anEwmaThatNeverForgetsStillHasAFeedbackOfOne() {
    Fit fit = Model.parse("ewma").fit(read("iid"));

    assertThat(fit.activeConstraints()).contains("decay < 1");
    assertThat(fit.interval(Quantity.FEEDBACK).lower()).isEqualTo(1);
    assertThat(fit.persistence().fourthMoment().orElseThrow().holds()).isFalse();
  }

  @Test
  void figarchWithoutItsLongMemoryIsGarch() {
    Fit fit = Model.parse("figarch + fix(d=0,phi1=0.4,beta1=0.2)").fit(read("event"));
    assertThat(fit.persistence().value()).isCloseTo(0.4, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"garch, -3121.36", "harch, -3121.36", "'narch(1,1)',", "igarch,", "gjr + t,"})
  void aRegressorsOriginDoesNotChangeTheFit(String variance, Double expected) {
    Series series = read("level", "x", "xc");
    Fit raw = Model.parse(variance + " + variance-regressors(x)").fit(series);
    Fit centred = Model.parse(variance + " + variance-regressors(xc)").fit(series);
    assertThat(raw.logLikelihood())
        .isCloseTo(centred.logLikelihood(), within(1e-5))
        .isCloseTo(Arrays.stream(raw.logLikelihoods()).sum(), within(1e-6))
        .isCloseTo(expected == null ? raw.logLikelihood() : expected, within(0.005));
    assertThat(raw.standardError("variance.x"))
        .isCloseTo(centred.standardError("variance.xc"), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"garch", "gjr", "larch(10,2)", "cgarch", "narch(2)", "ngarch", "harch"})
  void aRegressorsOriginDoesNotChangeWhatIsSaidOfTheMemory(String variance) {
    Series series = read("level", "x", "xc");
    Persistence raw = Model.parse(variance + " + variance-regressors(x)").fit(series).persistence();
    Persistence centred =
        Model.parse(variance + " + variance-regressors(xc)").fit(series).persistence();

    assertThat(raw.isSimulated()).isEqualTo(variance.startsWith("narch"));
    assertThat(raw.feedback()).isCloseTo(centred.feedback(), within(1e-5));
    assertThat(raw.strictStationarity()).hasToString(centred.strictStationarity().toString());
    assertThat(raw.fourthMoment()).hasToString(centred.fourthMoment().toString());
  }

  @Test
  void weightsThatAreAllOnTheirBoundsAreZeroAndHaveNoHalfLife() {
    Fit fit = Model.parse("larch(10,2) + variance-regressors(x)").fit(read("level", "x"));

    assertThat(Stream.of("a1", "a2", "a3", "a4").map(fit::estimate)).containsOnly(0.0);
    assertThat(fit.persistence().halfLife()).isNaN();
  }

  @Test
  void aVarianceThatEveryRiseResetsHasNoFiniteLyapunovExponent() {
    Fit fit = Model.parse("gjr + fix(alpha1=0,gamma1=0.2,beta1=0)").fit(read("event"));

    assertThat(fit.persistence().strictStationarity().orElseThrow())
        .hasToString("yes: some shocks leave the past no weight");
  }

  @ParameterizedTest
  @ValueSource(strings = {"garch", "egarch", "garch + targeting"})
  void collinearRegressorsOfTheVarianceAreNamedAndOneIsHeld(String variance) {
    Series series = read("dummies", "d1", "d2", "d3");
    Fit fit = Model.parse(variance + " + variance-regressors(d1,d2,d3)").fit(series);
    Fit smaller = Model.parse(variance + " + variance-regressors(d1,d2)").fit(series);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("d1 + d2 + d3 is constant"));
    assertThat(fit.aic()).isCloseTo(smaller.aic(), within(1e-6));
    assertThat(fit.standardError("beta1"))
        .isCloseTo(smaller.standardError("beta1"), withinPercentage(0.01));
  }

  @Test
  void collinearRegressorsOfTheMeanAreNamed() {
    Series level = read("level", "x", "xc");
    Series series =
        level.withRegressor("half", Arrays.stream(level.regressor("x")).map(x -> x / 2).toArray());
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> Model.parse("regressors(x,xc) + garch").fit(series))
        .withMessageContaining("x - xc is constant");
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> Model.parse("regressors(xc,monday,x,half) + zero + garch").fit(series))
        .withMessageContaining("x - 2 half is always 0");
  }
}
