package dev.volfit.portfolio.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawsTest {
  private static final int PATHS = 40_000;

  /** The products at the third step, and their link with the first, depend on all of the law. */
  @ParameterizedTest
  @CsvSource({"CDCC, 0, 0", "ADCC, 0.2, 12"})
  void aSumOfVectorsHasTheDistributionOfAFactorisation(Dynamics dynamics, double g, double nu) {
    double[][] c = {{1}, {0.3, 1}};
    double[][] negative = {{0.5}, {0.25, 0.5}};
    double[][] origin = {{1.5}, {-0.8, 0.9}};
    Recursion.Law law =
        Recursion.Law.of(
            dynamics, new Point(0.3, 0.5, g, nu), new Targets(c, negative, new double[0][]));
    double[] factored = moments(new Draws.Factored(law, origin, new double[0][]));
    double[] summed =
        moments(new Draws.Summed(law, origin, Factor.of(origin), Factor.of(law.intercept()), 3));
    assertThat(factored[0]).isCloseTo(-0.8 / Math.sqrt(1.5 * 0.9), within(0.02));
    assertThat(factored[2]).isCloseTo(1, within(0.03));
    assertThat(summed).containsExactly(factored, within(0.035));
  }

  private static double[] moments(Draws draws) {
    Random random = new Random(1);
    double[] means = new double[4];
    double[][] z = new double[3][2];
    for (int path = 0; path < PATHS; path++) {
      draws.restart();
      Arrays.stream(z).forEach(step -> draws.next(random, step));
      means[0] += z[0][0] * z[0][1] / PATHS;
      means[1] += z[2][0] * z[2][1] / PATHS;
      means[2] += z[2][1] * z[2][1] / PATHS;
      means[3] += z[0][0] * z[0][1] * z[2][0] * z[2][1] / PATHS;
    }
    return means;
  }
}
