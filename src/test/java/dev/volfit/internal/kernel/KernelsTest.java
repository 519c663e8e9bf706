package dev.volfit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs this once as it is and once with the Vector API. */
class KernelsTest {
  private final SplittableRandom random = new SplittableRandom(5);

  private double[] column(int length) {
    return random.doubles(length, 0.5, 2).toArray();
  }

  @Test
  void theVectorKernelsRunWheneverTheirModuleIsThere() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertThat(Kernels.BEST.getClass().getSimpleName())
        .isEqualTo(present ? "VectorKernels" : "Kernels");
    assertThat(Products.BEST.getClass().getSimpleName())
        .isEqualTo(present ? "VectorProducts" : "Products");
    assertThat(ChainRule.BEST.getClass().getSimpleName())
        .isEqualTo(present ? "VectorChainRule" : "ChainRule");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 8, 33, 512})
  void everyKernelEqualsItsPlainLoop(int n) {
    double[] a = column(n + 5);
    for (int count = 1; count <= 9; count++) {
      double[][] columns =
          Stream.generate(() -> column(n + 5)).limit(count).toArray(double[][]::new);
      double[] sums = new double[count];
      Products.BEST.dots(a, 2, columns, count, 3, n, sums);
      for (int j = 0; j < count; j++) {
        double[] b = columns[j];
        assertThat(sums[j])
            .isCloseTo(
                IntStream.range(0, n).mapToDouble(i -> a[2 + i] * b[3 + i]).sum(), within(1e-11));
      }
    }
    double[] b = column(n + 5);
    double[] product = new double[n];
    double[] z = new double[n];
    double[] r = new double[n];
    double[] added = a.clone();
    double[] shifted = new double[n];
    Kernels.BEST.multiply(a, 0, b, 4, n, product);
    Kernels.BEST.multiply(a, 2, b, 4, n, shifted);
    ChainRule.BEST.standardize(a, b, 1, n, z, r);
    Kernels.BEST.addScaled(0.3, b, 2, added, 3, n + 3);
    for (int i = 0; i < n; i++) {
      assertThat(product[i]).isEqualTo(a[i] * b[4 + i]);
      assertThat(shifted[i]).isEqualTo(a[2 + i] * b[4 + i]);
      assertThat(z[i]).isEqualTo(a[1 + i] * (1 / Math.sqrt(b[1 + i])));
      assertThat(added[3 + i]).isEqualTo(a[3 + i] + 0.3 * b[1 + i]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 8, 33, 512})
  void weightedSumsEqualDirectSums(int n) {
    double[] w = column(n + 5);
    double[][] four = Stream.generate(() -> column(n + 5)).limit(4).toArray(double[][]::new);
    double[] triangle = new double[Products.TRIANGLE];
    Products.BEST.triangle(w, 2, four, 3, n, triangle);
    int entry = 0;
    for (int row = 0; row < 4; row++) {
      for (int j = 0; j <= row; j++) {
        double[] a = four[row];
        double[] b = four[j];
        double direct =
            IntStream.range(0, n).mapToDouble(i -> w[2 + i] * a[3 + i] * b[3 + i]).sum();
        assertThat(triangle[entry++]).isCloseTo(direct, within(1e-11));
        assertThat(Products.BEST.weightedDot(w, 2, a, b, 3, n)).isCloseTo(direct, within(1e-11));
      }
    }
  }

  /** Under the normal density ℓ = −e²/2h − ½·log h, up to a constant. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 33, 512})
  void bothFormsOfTheChainRuleAgreeWithAutomaticDifferentiation(int n) {
    double[] e = random.doubles(n + 3, -3, 3).toArray();
    double[] h = column(n + 3);
    double[] z = new double[n];
    double[] r = new double[n];
    double[] w = new double[n];
    ChainRule.Partials general = new ChainRule.Partials(n);
    ChainRule.BEST.standardize(e, h, 3, n, z, r);
    double[] dz = Arrays.stream(z).map(x -> -x).toArray();
    ChainRule.BEST.first(z, r, dz, 0, n, general);
    ChainRule.BEST.second(z, r, dz, Arrays.stream(z).map(x -> -1).toArray(), 0, n, general);
    ChainRule.Partials normal = new ChainRule.Partials(n);
    ChainRule.BEST.invert(h, 3, n, w);
    ChainRule.BEST.firstUnderNormal(e, 3, w, 0, n, normal);
    ChainRule.BEST.secondUnderNormal(w, 0, n, normal);
    DSFactory factory = new DSFactory(2, 2);
    for (int t = 0; t < n; t++) {
      DerivativeStructure variance = factory.variable(1, h[3 + t]);
      DerivativeStructure l =
          factory.variable(0, e[3 + t]).pow(2).divide(variance).add(variance.log()).multiply(-0.5);
      double[] expected = {
        l.getPartialDerivative(1, 0),
        l.getPartialDerivative(0, 1),
        l.getPartialDerivative(2, 0),
        l.getPartialDerivative(1, 1),
        l.getPartialDerivative(0, 2)
      };
      for (ChainRule.Partials p : List.of(general, normal)) {
        assertThat(new double[] {p.le[t], p.lh[t], p.lee[t], p.leh[t], p.lhh[t]})
            .containsExactly(expected, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "1, 22, 1",
    "2, 34, 5",
    "2, 34, 3",
    "2, 199, 5",
    "2, 199, 10",
    "2, 2000, 5"
  })
  void windowSumsEqualDirectSumsAndForgetAnOutlier(int firstLag, int lastLag, int size) {
    PolynomialWindow window = new PolynomialWindow(firstLag, lastLag, size);
    double[] x = column(1500);
    x[40] = 1e12;
    double[][] sums = new double[size][x.length];
    window.apply(x, sums);
    for (int m = 0; m < size; m++) {
      for (int i = 0; i < x.length; i++) {
        double direct = 0;
        double magnitude = 1;
        for (int lag = firstLag; lag <= Math.min(lastLag, i); lag++) {
          direct += window.weight(m, lag) * x[i - lag];
          magnitude += window.weight(0, lag) * x[i - lag];
        }
        assertThat(sums[m][i]).isCloseTo(direct, within(1e-10 * magnitude));
      }
    }
  }
}
