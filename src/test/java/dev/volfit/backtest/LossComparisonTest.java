package dev.volfit.backtest;

import static dev.volfit.backtest.RiskTestsTest.assertResult;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LossComparisonTest {
  private final double[] a =
      losses(t -> 1 + Math.pow(Math.sin(0.3 * t), 2) + 0.5 * Math.cos(1.7 * t));
  private final double[] b = losses(t -> 1.42 + 0.4 * Math.sin(0.11 * t));
  private final double[] c = losses(t -> 1.47 + 0.9 * Math.sin(0.7 * t + 1));
  private final double[] d = losses(t -> 1.7 + 0.3 * Math.cos(0.23 * t));

  @Test
  void lossesFollowTheirFormulas() {
    assertThat(Loss.QLIKE.of(3, 2)).isCloseTo(2.193147180559945, within(1e-15));
    assertThat(Loss.QLIKE.of(0, 1)).isZero();
    assertThat(Loss.SQUARED_ERROR.of(5, 2)).isEqualTo(9);
  }

  @Test
  void dieboldMarianoWithoutLagsIsSciPysPairedTTest() {
    assertResult(DieboldMariano.lags(0).test(a, b), 1.0377356673766918, 0.3006524204491407);
  }

  @Test
  void dieboldMarianoAgreesWithTheBartlettQuadraticFormInNumPy() {
    assertResult(DieboldMariano.withDefaults().test(b, a), -0.7111435349994817, 0.4778280036800932);
  }

  @Test
  void overlappingForecastsCountTheirAutocovariancesInFull() {
    // Without further lags this is the test of Harvey, Leybourne and Newbold.
    assertResult(
        DieboldMariano.lags(0).horizon(5).test(a, b), 0.5788482257756442, 0.5660199321053889);
    assertResult(
        DieboldMariano.withDefaults().horizon(5).test(a, b),
        0.6610350848698517,
        0.5124761588038843);
  }

  /** NumPy drew 200,000 samples; the tolerance is three standard errors of the two runs. */
  @Test
  void theConfidenceSetAgreesWithPlainEliminationInNumPy() {
    ConfidenceSet set = ModelConfidenceSet.withDefaults().find(List.of(a, b, c, d));

    assertThat(set.members()).containsExactly(0, 1, 2);
    assertThat(set.pValue(0)).isCloseTo(0.761, within(0.013)).isEqualTo(set.pValue(2));
    assertThat(set.pValue(1)).isEqualTo(1);
    assertThat(set.pValue(3)).isLessThan(0.001);
  }

  @Test
  void equalLossesTieAndAConstantMarginWins() {
    double[] worse = losses(t -> a[t] + 1);

    assertResult(DieboldMariano.withDefaults().test(a, a), 0, 1);
    assertThat(DieboldMariano.withDefaults().test(a, worse).pValue()).isLessThan(1e-100);
    assertThat(ModelConfidenceSet.withDefaults().find(List.of(a, worse, a)).members())
        .containsExactly(0, 2);
  }

  @Test
  void unusableLossesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DieboldMariano.withDefaults().test(a, new double[199]))
        .withMessageContaining("200 losses and 199");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DieboldMariano.lags(101).test(a, b))
        .withMessageContaining("use fewer lags");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelConfidenceSet.withDefaults().find(List.of(a, losses(t -> 1.0 / t))))
        .withMessageContaining("model 2 hold Infinity at index 0");
  }

  private static double[] losses(IntToDoubleFunction loss) {
    return IntStream.range(0, 200).mapToDouble(loss).toArray();
  }
}
