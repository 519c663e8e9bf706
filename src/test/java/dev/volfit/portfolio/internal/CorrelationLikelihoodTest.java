package dev.volfit.portfolio.internal;

import static dev.volfit.portfolio.PlainPortfolio.partial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.internal.Matrices;
import dev.volfit.portfolio.PlainPortfolio;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrelationLikelihoodTest {
  private static final List<String> NAMES = List.of("a", "b", "g", "nu");

  /** The variables are a, b, g, nu, and a step along a random change of all the residuals. */
  private static final DSFactory VARIABLES = new DSFactory(5, 2);

  /** Hipparchus's log-gamma limits the agreement in nu; all else agrees to rounding. */
  private static final double RELATIVE = 1e-9;

  /** Long samples take several blocks, and 19 series two tasks. */
  @ParameterizedTest
  @CsvSource({
    "CCC, true, false, 3, 60",
    "CCC, true, true, 3, 60",
    "DCC, false, false, 4, 80",
    "DCC, true, false, 4, 80",
    "DCC, false, true, 19, 40",
    "CDCC, false, false, 4, 80",
    "CDCC, true, true, 4, 80",
    "CDCC, true, false, 2, 2100",
    "ADCC, false, true, 4, 80",
    "ADCC, true, false, 4, 80",
    "ADCC, false, false, 2, 2100"
  })
  void everyDerivativeIsThatOfAutomaticDifferentiation(
      Dynamics dynamics, boolean studentT, boolean composite, int size, int dates) {
    Recipe recipe = new Recipe(dynamics, studentT, composite, false);
    double[] at = recipe.values(new Point(0.04, 0.9, 0.03, 6.5));
    double[][] z =
        PlainPortfolio.draw(size, dates, 0.05, 0.9, 8, 1).stream()
            .map(Series::values)
            .toArray(double[][]::new);
    Random random = new Random(2);
    double[][] change = new double[size][dates];
    DerivativeStructure[][] moved = new DerivativeStructure[size][dates];
    for (int i = 0; i < size; i++) {
      for (int t = 0; t < dates; t++) {
        change[i][t] = random.nextGaussian();
        moved[i][t] = VARIABLES.variable(4, 0).multiply(change[i][t]).add(z[i][t]);
      }
    }
    DerivativeStructure[] phi = new DerivativeStructure[4];
    Arrays.setAll(phi, j -> VARIABLES.variable(j, recipe.point(at).get(NAMES.get(j))));
    DerivativeStructure[] terms =
        PlainPortfolio.terms(moved, phi, dynamics == Dynamics.CDCC, composite);
    DerivativeStructure total = Arrays.stream(terms).reduce(DerivativeStructure::add).orElseThrow();
    int[] slots = recipe.parameterNames().stream().mapToInt(NAMES::indexOf).toArray();

    CorrelationLikelihood ours = new CorrelationLikelihood(recipe, Residuals.of(z, dynamics), 1);
    assertClose(ours.value(at), total.getValue());
    for (int j = 0; j < at.length; j++) {
      assertClose(ours.gradient(at)[j], partial(total, slots[j]));
      for (int t = 0; t < dates; t++) {
        assertClose(ours.scores(at)[j][t], partial(terms[t], slots[j]));
      }
    }
    for (int j = 0; j < at.length; j++) {
      for (int k = 0; k < at.length; k++) {
        assertClose(ours.hessian(at)[j][k], partial(total, slots[j], slots[k]));
      }
    }
    for (int j = 0; j < at.length; j++) {
      double along = 0;
      for (int i = 0; i < size; i++) {
        along += Matrices.dot(ours.mixed(at)[j][i], change[i]);
      }
      assertClose(along, partial(total, slots[j], 4));
      assertClose(ours.gradient(at)[j], partial(total, slots[j]));
    }
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(RELATIVE * (1 + Math.abs(expected))));
  }
}
