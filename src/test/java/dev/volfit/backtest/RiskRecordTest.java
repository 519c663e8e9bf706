package dev.volfit.backtest;

import static dev.volfit.backtest.RiskTestsTest.assertResult;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.backtest.TrafficLight.Zone;
import dev.volfit.diagnostics.DiagnosticResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unless a test says otherwise, expected values are from NumPy's least squares and SciPy. */
class RiskRecordTest {
  private final double[] returns = new double[500];
  private final double[] valuesAtRisk =
      IntStream.range(0, 500).mapToDouble(t -> 2 + 0.5 * Math.sin(0.05 * t)).toArray();

  RiskRecordTest() {
    IntStream.of(10, 11, 57, 130, 131, 132, 260, 333, 410, 499).forEach(t -> returns[t] = -3);
  }

  @Test
  void theDynamicQuantileTestIsTheRegressionsExplainedSquares() {
    DiagnosticResult test = RiskRecord.of(returns, valuesAtRisk, 0.02).tests().get(3);

    assertResult(test, 47.66861722719687, 1.3761603633929689e-08);
    assertThat(test.check()).isEqualTo("dynamic-quantile");
    assertThat(test.degreesOfFreedom()).isEqualTo(6);
  }

  @Test
  void columnsThatAddNothingUseUpNoDegreeOfFreedom() {
    DiagnosticResult none = RiskTests.dynamicQuantile(new boolean[500], valuesAtRisk, 0.01);
    Arrays.fill(valuesAtRisk, 2);
    DiagnosticResult constant = RiskRecord.of(returns, valuesAtRisk, 0.01).tests().get(3);

    assertThat(none.statistic()).isCloseTo(496 * 0.01 / 0.99, within(1e-10));
    assertThat(none.degreesOfFreedom()).isEqualTo(2);
    assertThat(constant.statistic()).isCloseTo(98.33191446700833, within(1e-10));
    assertThat(constant.degreesOfFreedom()).isEqualTo(5);
    assertThat(RiskTests.dynamicQuantile(new boolean[10], new double[10], 0.01).error())
        .hasValue("it needs at least 11 forecasts, got 10");
  }

  /** Table 2 of the Basel Committee's framework for backtesting (1996). */
  @ParameterizedTest
  @CsvSource({
    "0,GREEN,0.0811",
    "4,GREEN,0.8922",
    "5,YELLOW,0.9588",
    "9,YELLOW,0.9997",
    "10,RED,0.9999"
  })
  void theTrafficLightIsBaselsForTheLatestYear(int breaches, Zone zone, double probability) {
    Arrays.fill(returns, 250, 500, 0);
    Arrays.fill(returns, 250, 250 + breaches, -3);
    RiskRecord record = RiskRecord.of(returns, valuesAtRisk, 0.01);

    assertThat(record.trafficLight().zone()).isEqualTo(zone);
    assertThat(record.trafficLight().probability()).isCloseTo(probability, within(5e-5));
    assertThat(record.trafficLight(1000).breaches()).isEqualTo(6 + breaches);
    assertThat(record.trafficLight(1).zone()).isEqualTo(Zone.GREEN);
  }

  @Test
  void theQuantileLossWeighsABreachByTheRestOfTheLevel() {
    RiskRecord record = RiskRecord.of(new double[] {1, -2, -5}, new double[] {2, 2, 2}, 0.05);

    assertThat(record.quantileLosses())
        .containsExactly(new double[] {0.15, 0, 2.85}, within(1e-15));
    assertThat(record.breaches()).isOne();
    assertThat(record.summary()).contains("Mean quantile loss", "dynamic-quantile did not run");
  }

  /**
   * NumPy drew 100,000 records of sums of t(5). The tolerances are three standard errors, with that
   * of the simulated quantile.
   */
  @Test
  void overlappingForecastsAreJudgedAgainstRecordsThatOverlapAlike() {
    RiskRecord record = RiskRecord.of(returns, valuesAtRisk, 0.01);

    List<DiagnosticResult> tests = record.horizon(5).tests();

    assertThat(record.tests().get(0).pValue()).isLessThan(0.05);
    assertThat(tests.get(0).pValue()).isCloseTo(0.3088, within(0.025));
    assertThat(tests.get(3).statistic()).isCloseTo(9.365791702889231, within(1e-10));
    assertThat(record.horizon(5).trafficLight(500).probability()).isCloseTo(0.9119, within(0.017));
    assertThat(record.horizon(2).replications(99).tests().get(1).statistic())
        .isCloseTo(1.9333484503134104, within(1e-10));
  }

  /** One pair among so few breaches makes the statistic large, and NumPy finds that often. */
  @Test
  void aDynamicQuantileRejectionThatSimulationDoesNotBearOutIsFlagged() {
    Arrays.fill(returns, 0);
    IntStream.of(10, 12, 57, 130, 260, 333, 410, 470).forEach(t -> returns[t] = -3);

    DiagnosticResult test = RiskRecord.of(returns, valuesAtRisk, 0.01).tests().get(3);

    assertThat(test.pValue()).isLessThan(0.05);
    assertThat(test.detail("simulatedPValue")).isCloseTo(0.16, within(0.011));
    assertThat(test.warnings()).singleElement().asString().contains("no rejection");
  }

  @Test
  void badRecordsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RiskRecord.of(returns, new double[3], 0.01))
        .withMessage("got 3 values at risk for 500 forecasts");
    returns[7] = Double.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RiskRecord.of(returns, valuesAtRisk, 0.01))
        .withMessage("the returns hold NaN at index 7");
  }
}
