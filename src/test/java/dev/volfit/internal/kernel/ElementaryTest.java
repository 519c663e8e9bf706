package dev.volfit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference is {@link StrictMath}, which is itself within one unit in the last place. */
class ElementaryTest {
  private static final int DRAWS = 300_000;

  private final SplittableRandom random = new SplittableRandom(3);

  private static double worstUlps(
      DoubleStream arguments, DoubleUnaryOperator ours, DoubleUnaryOperator exact) {
    return arguments
        .map(
            x -> {
              double expected = exact.applyAsDouble(x);
              return Math.abs(ours.applyAsDouble(x) - expected) / Math.ulp(expected);
            })
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.02, 1, 30, 709})
  void bothAreWithinTwoUnitsInTheLastPlace(double reach) {
    assertThat(worstUlps(random.doubles(DRAWS, -reach, reach), Elementary::exp, StrictMath::exp))
        .isLessThanOrEqualTo(2);
    DoubleStream positive = random.doubles(DRAWS, -reach, reach).map(StrictMath::exp);
    assertThat(worstUlps(positive, Elementary::log, StrictMath::log)).isLessThanOrEqualTo(2);
  }

  @Test
  void exactAndExtremeCasesAreThoseOfMath() {
    double infinity = Double.POSITIVE_INFINITY;
    for (double x : new double[] {0, -0.0, 710, -740, -800, infinity, -infinity, Double.NaN}) {
      assertThat((Double) Elementary.exp(x)).isEqualTo((Double) Math.exp(x));
    }
    for (double x : new double[] {1, 0, -1, Double.MIN_VALUE, infinity, Double.NaN}) {
      assertThat((Double) Elementary.log(x)).isEqualTo((Double) Math.log(x));
    }
  }
}
