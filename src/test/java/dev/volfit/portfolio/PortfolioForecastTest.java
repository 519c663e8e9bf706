package dev.volfit.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.Forecaster;
import dev.volfit.forecast.Innovations;
import dev.volfit.io.SavedFits;
import dev.volfit.io.SavedPortfolios;
import dev.volfit.portfolio.internal.MinimumVariance;
import dev.volfit.series.DataException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioForecastTest {
  private static final Panel PANEL = Panel.ofReturns(PlainPortfolio.draw(3, 800, 0.06, 0.9, 8, 1));
  private static final PortfolioModel MODEL = PortfolioModel.of(Correlation.cdcc().studentT());
  private static final PortfolioFit FIT = MODEL.fit(PANEL.slice(0, 700));
  private static final double[] WEIGHTS = {0.7, -0.2, 0.5};

  @Test
  void laterCovariancesJoinTheMarginsForecastsByCorrelationsThatReturnToTheirTarget() {
    PortfolioForecast forecast = PortfolioForecaster.horizon(5).forecast(FIT);
    double c = FIT.longRunCorrelation()[0][2];
    double sum = 0;
    for (int k = 1; k <= 5; k++) {
      double r =
          c
              + Math.pow(FIT.estimate("a") + FIT.estimate("b"), k - 1)
                  * (forecast.step(1).correlation()[0][2] - c);
      double covariance = r * Math.sqrt(variance("A", k) * variance("C", k));
      sum += covariance;
      assertThat(forecast.step(k).covariance()[2][0]).isCloseTo(covariance, within(1e-12));
      assertThat(forecast.cumulativeCovariance(k)[0][2]).isCloseTo(sum, within(1e-12));
    }
  }

  private static double variance(String name, int step) {
    return Forecaster.horizon(step).withoutRisk().forecast(FIT.margin(name)).step(step).variance();
  }

  @Test
  void theFirstStepsRiskIsThatOfAStudentTAndItsPartsAreEulers() {
    PortfolioForecast forecast = PortfolioForecaster.horizon(1).forecast(FIT);
    double nu = FIT.estimate("nu");
    TDistribution t = new TDistribution(nu, 1e-13);
    double q = t.inverseCumulativeProbability(0.025);
    double unit = Math.sqrt((nu - 2) / nu);
    DSFactory variables = new DSFactory(3, 1);
    DerivativeStructure[] w = new DerivativeStructure[3];
    Arrays.setAll(w, i -> variables.variable(i, WEIGHTS[i]));
    DerivativeStructure[] hw =
        Arrays.stream(forecast.step(1).covariance())
            .map(row -> w[0].linearCombination(row, w))
            .toArray(DerivativeStructure[]::new);
    DerivativeStructure sigma = w[0].linearCombination(w, hw).sqrt();
    DerivativeStructure mean = w[0].linearCombination(forecast.step(1).means(), w);
    DerivativeStructure atRisk = sigma.multiply(-q * unit).subtract(mean);
    DerivativeStructure shortfall =
        sigma.multiply(unit * t.density(q) * (nu + q * q) / (nu - 1) / 0.025).subtract(mean);

    PortfolioRisk risk = forecast.risk(WEIGHTS, 0.025);
    assertThat(risk.step(1).valueAtRisk()).isCloseTo(atRisk.getValue(), within(1e-9));
    assertThat(risk.step(1).expectedShortfall()).isCloseTo(shortfall.getValue(), within(1e-9));
    for (int i = 0; i < 3; i++) {
      assertThat(risk.valueAtRiskContributions()[i])
          .isCloseTo(WEIGHTS[i] * PlainPortfolio.partial(atRisk, i), within(1e-9));
      assertThat(risk.expectedShortfallContributions()[i])
          .isCloseTo(WEIGHTS[i] * PlainPortfolio.partial(shortfall, i), within(1e-9));
    }
  }

  /** With constant variances and correlations, a sum of AR(1) returns is normal in closed form. */
  @ParameterizedTest
  @CsvSource({"DENSITY, 0.01", "RESIDUALS, 0.1"})
  void simulatedRiskMeetsTheClosedFormWhereThereIsOne(Innovations innovations, double level) {
    Model still = Model.parse("ar(1) + garch(1,1) + fix(ar1=0.5,alpha1=0,beta1=0)");
    Random random = new Random(1);
    Panel normal =
        Panel.ofReturns(
            PANEL.series().stream()
                .map(
                    one ->
                        one.withValues(
                            IntStream.range(0, 800)
                                .mapToDouble(t -> random.nextGaussian())
                                .toArray()))
                .toList());
    PortfolioFit fit = PortfolioModel.of(Correlation.ccc()).margins(still).fit(normal);
    PortfolioForecast forecast =
        PortfolioForecaster.horizon(3).paths(30_000).innovations(innovations).forecast(fit);
    double gain = 1 + 1.5 * 1.5 + 1.75 * 1.75;
    double sigma = Math.sqrt(gain) * forecast.step(1).volatility(WEIGHTS);
    PortfolioStep last = forecast.risk(WEIGHTS, level).step(3);
    double q = new NormalDistribution().inverseCumulativeProbability(level);
    assertThat(last.cumulativeVolatility()).isCloseTo(sigma, withinPercentage(1.5));
    assertThat(last.cumulativeValueAtRisk())
        .isCloseTo(
            -last.cumulativeMean() - q * sigma, within(4 * last.cumulativeValueAtRiskError()));
    assertThat(forecast.cumulativeCovariance(3)[1][1])
        .isCloseTo(gain * forecast.step(1).variances()[1], withinPercentage(3));
  }

  /** Every way of holding weights at their bounds is tried. */
  @Test
  void boundedWeightsAreTheBestOfAllFacesOfTheBox() {
    Random random = new Random(3);
    int size = 5;
    for (int trial = 0; trial < 60; trial++) {
      RealMatrix root = MatrixUtils.createRealMatrix(size, size + 1);
      IntStream.range(0, size)
          .forEach(i -> root.setRow(i, random.doubles(size + 1, -0.5, 1).toArray()));
      RealMatrix h = root.multiply(root.transpose());
      double[] lower = random.doubles(size, -0.1, 0.2).toArray();
      double[] upper = random.doubles(size, 0.2, 0.6).toArray();
      if (trial % 3 == 0) {
        Arrays.fill(lower, 0);
        Arrays.fill(upper, trial % 2 == 0 ? 0.25 : Double.POSITIVE_INFINITY);
      }
      double least =
          IntStream.range(0, 243)
              .mapToDouble(face -> onFace(h, lower, upper, face))
              .min()
              .orElseThrow();
      double[] w = MinimumVariance.within(h.getData(), lower, upper);
      assertThat(Arrays.stream(w).sum()).isCloseTo(1, within(1e-12));
      assertThat(IntStream.range(0, size)).allMatch(i -> w[i] >= lower[i] && w[i] <= upper[i]);
      assertThat(form(h, w)).isCloseTo(least, within(1e-11));
    }
  }

  /** Each ternary digit of the face frees a weight, or holds it at one of its bounds. */
  private static double onFace(RealMatrix h, double[] lower, double[] upper, int face) {
    int size = lower.length;
    RealMatrix system = MatrixUtils.createRealMatrix(size + 1, size + 1);
    double[] right = new double[size + 1];
    right[size] = 1;
    boolean anyFree = false;
    for (int i = 0, rest = face; i < size; i++, rest /= 3) {
      system.setEntry(size, i, 1);
      if (rest % 3 == 0) {
        system.setSubMatrix(new double[][] {h.getRow(i)}, i, 0);
        system.setEntry(i, size, 1);
        anyFree = true;
      } else {
        system.setEntry(i, i, 1);
        right[i] = rest % 3 == 1 ? lower[i] : upper[i];
      }
    }
    double[] w =
        anyFree ? Arrays.copyOf(MatrixUtils.inverse(system).operate(right), size) : new double[0];
    return anyFree
            && IntStream.range(0, size)
                .allMatch(
                    i ->
                        w[i] >= lower[i] - 1e-12
                            && w[i] <= upper[i] + 1e-12
                            && Double.isFinite(w[i]))
        ? form(h, w)
        : Double.POSITIVE_INFINITY;
  }

  private static double form(RealMatrix h, double[] w) {
    return MatrixUtils.createRealVector(h.operate(w)).dotProduct(MatrixUtils.createRealVector(w));
  }

  @Test
  void freeWeightsAndHedgesComeFromTheInverseOfTheCovariance() {
    JointReturns next = PortfolioForecaster.horizon(1).forecast(FIT).step(1);
    RealMatrix inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(next.covariance()));
    double[] sums = inverse.operate(new double[] {1, 1, 1});
    double[] weights = Arrays.stream(sums).map(sum -> sum / Arrays.stream(sums).sum()).toArray();
    assertThat(next.minimumVarianceWeights()).containsExactly(weights, within(1e-12));
    assertThat(next.minimumVarianceWeights(-9, 9)).containsExactly(weights, within(1e-12));
    assertThat(next.minimumVarianceWeights(0, 1.0 / 3))
        .containsExactly(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3}, within(1e-12));
    double[] row = inverse.getRow(1);
    assertThat(next.hedge("B").ratios())
        .containsExactly(new double[] {-row[0] / row[1], -row[2] / row[1]}, within(1e-12));
    assertThat(next.hedge("B", "C", "A").variance()).isCloseTo(1 / row[1], within(1e-12));
    assertThatThrownBy(() -> next.minimumVarianceWeights(0, 0.3))
        .hasMessageContaining("no weights within");
    assertThatThrownBy(() -> next.hedge("B", "B")).hasMessageContaining("other assets");
  }

  @Test
  void dataThatFollowOrOverlapTheSampleContinueItAndASavedFitDoesTheSame() {
    double[][] whole = next(FIT.filter(PANEL));
    assertThat(FIT.filter(PANEL).at(699).covariance()[0])
        .containsExactly(FIT.history().at(699).covariance()[0], within(1e-11));
    PortfolioFit saved = SavedPortfolios.fromJson(SavedPortfolios.toJson(FIT));
    assertThat(saved.summary()).isEqualTo(FIT.summary());
    assertThat(next(saved.history())).isDeepEqualTo(next(FIT.history()));
    for (int from : new int[] {700, 690}) {
      Panel later = PANEL.slice(from, 800);
      Panel shuffled =
          Panel.ofReturns(List.of(later.series("C"), later.series("A"), later.series("B")));
      PortfolioHistory history = saved.filter(shuffled);
      assertThat(history.warnings()).isEmpty();
      assertThat(history.at(0).covariance()[0])
          .containsExactly(FIT.filter(PANEL).at(from).covariance()[0], within(1e-11));
      assertThat(next(history)[0]).containsExactly(whole[0], within(1e-11));
    }
    PortfolioHistory restarted = FIT.filter(PANEL.slice(700, 800), Continuation.RESTART);
    assertThat(restarted.at(0).correlation()[0])
        .containsExactly(FIT.longRunCorrelation()[0], within(1e-15));
    assertThat(FIT.filter(PANEL.slice(706, 800)).warnings())
        .singleElement()
        .asString()
        .contains("3 of 3 series", "missing");
    assertThatThrownBy(() -> FIT.filter(Panel.ofReturns(PANEL.series().subList(0, 2))))
        .hasMessageContaining("the fit has the series C");
  }

  private static double[][] next(PortfolioHistory history) {
    return PortfolioForecaster.horizon(1).forecast(history).step(1).covariance();
  }

  @Test
  void aSavedFileOfTheOtherKindOrWithAChangeIsRefused() {
    String json = SavedPortfolios.toJson(FIT);
    assertThatThrownBy(() -> SavedFits.fromJson(json))
        .hasMessageContaining("is a saved portfolio, not a saved fit");
    assertThatThrownBy(() -> SavedPortfolios.fromJson(SavedFits.toJson(FIT.margin("A"))))
        .hasMessageContaining("is a saved fit, not");
    assertThatThrownBy(() -> SavedPortfolios.fromJson(json.replace("cdcc", "dcc")))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("checksum");
  }

  @Test
  void aRollingBacktestHoldsTheForecastsThatCouldHaveBeenMadeAtTheTime() {
    PortfolioBacktest backtest = MODEL.backtest(PANEL, 700, 60, WEIGHTS, 0.05);
    PortfolioFit second = MODEL.fit(PANEL.slice(60, 760));
    assertThat(backtest.valuesAtRisk()).hasSize(100);
    assertThat(backtest.valuesAtRisk()[0]).isCloseTo(valueAtRisk(FIT.history()), within(1e-11));
    assertThat(backtest.valuesAtRisk()[59])
        .isCloseTo(valueAtRisk(FIT.filter(PANEL.slice(700, 759))), within(1e-11));
    assertThat(backtest.valuesAtRisk()[60]).isCloseTo(valueAtRisk(second.history()), within(1e-11));
    assertThat(backtest.returns().label(0)).isEqualTo(PANEL.series("A").label(700));
    assertThat(backtest.returns().value(0))
        .isCloseTo(
            IntStream.range(0, 3)
                .mapToDouble(i -> WEIGHTS[i] * PANEL.series().get(i).value(700))
                .sum(),
            within(1e-14));
    assertThat(FIT.history().backtest(WEIGHTS, 0.05).record().tests())
        .hasSize(5)
        .noneMatch(test -> test.rejects(0.001));
  }

  private static double valueAtRisk(PortfolioHistory history) {
    return PortfolioForecaster.horizon(1)
        .forecast(history)
        .risk(WEIGHTS, 0.05)
        .step(1)
        .valueAtRisk();
  }

  @Test
  void marginsWithRegressorsTakeTheirFutureValues() {
    double[] x = new Random(1).doubles(800).toArray();
    Panel panel =
        Panel.ofReturns(PANEL.series().stream().map(one -> one.withRegressor("x", x)).toList());
    PortfolioFit fit = MODEL.margins(Model.parse("regressors(x) + garch(1,1)")).fit(panel);
    PortfolioForecaster forecaster = PortfolioForecaster.horizon(2).paths(100);
    assertThatThrownBy(() -> forecaster.forecast(fit)).hasMessageContainingAll("A: ", "'x'");
    PortfolioForecast forecast =
        forecaster.regressor("B", "x", 0, 7).regressor("x", 0, 3).forecast(fit);
    for (int i = 0; i < 3; i++) {
      Fit margin = fit.margins().get(i);
      assertThat(forecast.step(2).means()[i])
          .isCloseTo(
              margin.estimate("mu") + (i == 1 ? 7 : 3) * margin.estimate("mean.x"), within(1e-12));
    }
    assertThat(forecast.simulate(1).size()).isEqualTo(2);
  }

  @Test
  void calendarDummiesFollowTheDatesThatAreGiven() {
    PortfolioFit fit = MODEL.margins(Model.parse("regressors(monday) + garch(1,1)")).fit(PANEL);
    List<LocalDate> tuesdayAndMonday = List.of(LocalDate.of(2003, 4, 1), LocalDate.of(2003, 4, 7));
    PortfolioForecast forecast =
        PortfolioForecaster.horizon(2).dates(tuesdayAndMonday).forecast(fit);
    assertThat(forecast.step(2).means()[0] - forecast.step(1).means()[0])
        .isCloseTo(fit.margin("A").estimate("mean.monday"), within(1e-12));
  }

  @Test
  void aMarginWhoseForecastExplodesIsNamed() {
    PortfolioFit fit =
        MODEL.margin("B", Model.parse("garch(1,1) + fix(alpha1=0.9,beta1=0.6)")).fit(PANEL);
    assertThat(PortfolioForecaster.horizon(10).forecast(fit).warnings())
        .anyMatch(warning -> warning.contains("by step 10: B;"));
    assertThat(PortfolioForecaster.horizon(10).forecast(FIT).warnings()).isEmpty();
  }

  @Test
  void aSimulatedPanelGivesBackItsParameters() {
    PortfolioFit again = MODEL.fit(FIT.simulate(3000, 1));
    for (String name : FIT.parameterNames()) {
      assertThat(again.estimate(name))
          .isCloseTo(FIT.estimate(name), within(3 * again.standardError(name)));
    }
  }
}
