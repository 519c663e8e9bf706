package dev.volfit.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.density.internal.Densities;
import dev.volfit.density.internal.DensityKernel;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Products;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeworthCutsTest {
  /** Fine near 0, and out to 1e17. */
  private static final double[] GRID =
      DoubleStream.iterate(-40, x -> x < 40, x -> x + (Math.abs(x) < 4 ? 0.002 : 0.05))
          .map(Math::sinh)
          .toArray();

  @Test
  void cutsSitAtTheMinimaOfTheFourthPolynomial() {
    List<Restriction> cuts = Densities.kernel(EdgeworthSargan.terms(4)).cuts(new double[] {0.1});
    assertThat(cuts)
        .extracting(Restriction::name)
        .containsExactly("density >= 0 at z = -1.73", "density >= 0 at z = 1.73");
    assertThat(cuts.get(0).coefficients()).containsExactly(-1);
    assertThat(cuts.get(0).bound()).isCloseTo(1e-12 - 1.0 / 6, within(1e-15));
  }

  @Test
  void theNormalIsFeasible() {
    assertThat(Densities.kernel(EdgeworthSargan.terms(3, 4, 12)).cuts(new double[3])).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,4", "4,6,8", "3,4,6,8", "5,12", "3,4,5,6,7,8,9,10,11,12"})
  void cutsAcceptExactlyThePointsWhereTheDensityIsNonNegative(String text) {
    int[] orders = Arrays.stream(text.split(",")).mapToInt(Integer::parseInt).toArray();
    DensityKernel kernel = Densities.kernel(EdgeworthSargan.terms(orders));
    SplittableRandom random = new SplittableRandom(3);
    int feasible = 0;
    for (int trial = 0; trial < 400; trial++) {
      double[] d = randomPoint(orders, random, trial % 2 == 0);
      PolynomialFunction p = polynomial(orders, d);
      double least = Arrays.stream(GRID).map(z -> p.value(z / Math.sqrt(2))).min().orElseThrow();
      double miss = 0;
      for (Restriction cut : kernel.cuts(d)) {
        double[] row = cut.coefficients();
        assertThat(Products.BEST.dot(row, 0, row, 0, row.length)).isCloseTo(1, within(1e-14));
        miss = Math.max(miss, cut.bound() - Products.BEST.dot(row, 0, d, 0, d.length));
      }
      if (least < 0) {
        assertThat(miss).as(Arrays.toString(d)).isGreaterThan(1e-13);
      } else {
        assertThat(miss).as(Arrays.toString(d)).isLessThanOrEqualTo(1e-12);
        feasible++;
      }
    }
    assertThat(feasible).isBetween(20, 380);
  }

  /** Coefficients of natural size; when degenerate, some are 0 or tiny. */
  private static double[] randomPoint(int[] orders, SplittableRandom random, boolean degenerate) {
    double[] d = new double[orders.length];
    double size = Math.pow(10, random.nextDouble(-3, 0));
    for (int i = 0; i < d.length; i++) {
      double natural = size / Math.sqrt(CombinatoricsUtils.factorialDouble(orders[i]));
      d[i] = natural * random.nextDouble(i == d.length - 1 ? -0.1 : -1, 1);
      if (degenerate) {
        d[i] *= new double[] {0, 1e-9, 1, 1}[random.nextInt(4)];
      }
    }
    if (degenerate && random.nextInt(10) == 0) {
      d[d.length - 1] = Double.MIN_NORMAL;
    }
    return d;
  }

  /** Returns P as a function of z/√2, from the physicists' polynomials. */
  private static PolynomialFunction polynomial(int[] orders, double[] d) {
    PolynomialFunction p = new PolynomialFunction(new double[] {1});
    for (int i = 0; i < d.length; i++) {
      double[] weight = {d[i] * Math.pow(2, -orders[i] / 2.0)};
      PolynomialFunction hermite = PolynomialsUtils.createHermitePolynomial(orders[i]);
      p = p.add(hermite.multiply(new PolynomialFunction(weight)));
    }
    return p;
  }
}
