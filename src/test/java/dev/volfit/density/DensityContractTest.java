package dev.volfit.density;

import static dev.volfit.oracle.Derivatives.partial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.density.internal.Densities;
import dev.volfit.density.internal.DensityKernel;
import dev.volfit.density.internal.Family;
import dev.volfit.density.internal.HalfMoment;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Products;
import dev.volfit.oracle.Derivatives;
import dev.volfit.oracle.PlainDensity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every density must do. A new one is tested by being listed in {@link #members}. */
@ParameterizedClass
@MethodSource("members")
class DensityContractTest {
  private static final double EXACT = 1e-10;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24);

  @Parameter Distribution g;

  static Stream<Distribution> members() {
    return Stream.of(
        Density.normal().at(),
        Density.studentT().at(2.05),
        Density.studentT().at(4.68),
        Density.studentT().at(500),
        Density.ged().at(0.3),
        Density.ged().at(1.3),
        Density.ged().at(50),
        Density.skewedT().at(2.05, 0.4),
        Density.skewedT().at(6, -0.15),
        Density.skewedT().at(5, 0),
        Density.skewedT().at(3.5, -0.99),
        Density.skewedT().at(500, 0.9),
        Density.johnsonSu().at(-0.4, 1.5),
        Density.johnsonSu().at(2, 0.8),
        Density.johnsonSu().at(1, 30),
        Density.normalInverseGaussian().at(-0.4, 1.5),
        Density.normalInverseGaussian().at(0.5, 0.2),
        Density.normalInverseGaussian().at(0.8, 200),
        EdgeworthSargan.terms(4).at(0.1),
        EdgeworthSargan.terms(4, 6, 8).at(0, 0, 0),
        EdgeworthSargan.terms(3, 4, 6, 8).at(-0.03, 0.09, 0.008, 0.0006),
        EdgeworthSargan.terms(5, 7, 12).at(1e-4, -1e-5, 1e-7));
  }

  @Test
  void integratesToOneWithMeanZeroAndVarianceOne() {
    assertClose(expectation(z -> 1), 1);
    assertClose(expectation(z -> z), 0);
    assertClose(g.absoluteMoment(2), 1);
    if (quadratureReaches(2)) {
      assertClose(expectation(z -> z * z), 1);
    }
  }

  @Test
  void cdfAndPartialMeanAreIntegralsOfTheDensity() {
    for (double q : new double[] {-6, -1.7, -0.3, -1e-8, 0, 0.05, 1.1, 4}) {
      assertClose(g.cdf(q), integral(q, z -> z < q ? g.pdf(z) : 0));
      assertClose(g.partialMean(q), integral(q, z -> z < q ? z * g.pdf(z) : 0));
    }
  }

  @Test
  void quantileInvertsCdfFarIntoTheTails() {
    for (double p : new double[] {1e-200, 1e-12, 1e-4, 0.01, 0.3, 0.5, 0.5 + 1e-9, 0.8, 0.9999}) {
      assertClose(g.cdf(g.quantile(p)) / p, 1);
    }
    double q = g.quantile(1 - 0x1p-45);
    assertThat(0x1p45 * integral(q, z -> z > q ? g.pdf(z) : 0)).isCloseTo(1, within(1e-8));
  }

  @Test
  void hasItsLimitsAtTheEndsOfTheLine() {
    for (double far : new double[] {1e160, Double.MAX_VALUE, Double.POSITIVE_INFINITY}) {
      assertThat(new double[] {g.pdf(-far), g.pdf(far), g.cdf(-far), 1 - g.cdf(far)})
          .containsOnly(new double[] {0}, within(1e-300));
      assertClose(g.partialMean(-far), 0);
      assertClose(g.partialMean(far), 0);
    }
    assertThat(g.quantile(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(g.quantile(1)).isEqualTo(Double.POSITIVE_INFINITY);
    for (DoubleUnaryOperator f : List.<DoubleUnaryOperator>of(g::pdf, g::cdf, g::partialMean)) {
      assertThat(f.applyAsDouble(Double.NaN)).isNaN();
    }
  }

  @Test
  void momentsAreIntegralsOrDoNotExist() {
    for (int k : new int[] {0, 1, 3, 4, 5, 8}) {
      if (quadratureReaches(k)) {
        double size = g.absoluteMoment(k);
        assertClose(g.moment(k) / size, expectation(z -> Math.pow(z, k)) / size);
      } else if (k >= tailIndex()) {
        assertThat(g.absoluteMoment(k)).isInfinite();
        assertThat((Object) g.moment(k))
            .isEqualTo(k % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NaN);
      }
    }
  }

  @Test
  void halfMomentsAndTheirPartialsAreIntegrals() {
    DoubleFunction<DerivativeStructure> logPdf = plainLogPdf(1);
    for (int sign : new int[] {-1, 1}) {
      double[][] nodes = nodes(0).filter(node -> sign * node[0] > 0).toArray(double[][]::new);
      DerivativeStructure[] logs =
          Stream.of(nodes).map(node -> logPdf.apply(node[0])).toArray(DerivativeStructure[]::new);
      for (double power : new double[] {0.02, 1, 1.33, 2, 5.5, 16}) {
        if (!quadratureReaches(power)) {
          continue;
        }
        double[] sums = new double[2 + g.parameters().length];
        for (int i = 0; i < nodes.length; i++) {
          double logZ = Math.log(Math.abs(nodes[i][0]));
          double term = nodes[i][1] * Math.exp(power * logZ + logs[i].getValue());
          sums[0] += term;
          sums[1] += term * logZ;
          for (int j = 2; j < sums.length; j++) {
            sums[j] += term * partial(logs[i], j - 1);
          }
        }
        HalfMoment moment = Densities.halfMoment(g.density(), g.parameters(), power, sign < 0);
        assertClose(moment.value(), sums[0]);
        assertClose(moment.dPower(), sums[1]);
        for (int j = 2; j < sums.length; j++) {
          // A high Hermite term's integral cancels, from a size of about √s!.
          assertThat(moment.dEta()[j - 2])
              .isCloseTo(sums[j], within(1e-9 * (1 + sums[0] + Math.abs(sums[j]))));
        }
      }
    }
  }

  /** These identities hold where the tails are too heavy for the test's own quadrature. */
  @Test
  void halfMomentsKeepTheMassTheMeanAndTheVarianceAtEveryParameter() {
    for (int power = 0; power <= 2; power++) {
      HalfMoment below = Densities.halfMoment(g.density(), g.parameters(), power, true);
      HalfMoment above = Densities.halfMoment(g.density(), g.parameters(), power, false);
      int sign = power == 1 ? -1 : 1;
      assertClose(above.value() + sign * below.value(), power == 1 ? 0 : 1);
      for (int i = 0; i < g.parameters().length; i++) {
        assertClose(above.dEta()[i], -sign * below.dEta()[i]);
      }
    }
  }

  @Test
  void drawsAreSeededAndFollowTheCdf() {
    int n = 40_000;
    double[] draws = draws(n);
    assertThat(draws(10)).containsExactly(Arrays.copyOf(draws, 10));
    for (double p : new double[] {0.002, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 0.998}) {
      double q = g.quantile(p);
      double share = Arrays.stream(draws).filter(z -> z <= q).count() / (double) n;
      assertThat(share).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / n)));
    }
  }

  @Test
  void kernelAgreesWithAutomaticDifferentiation() {
    int k = g.parameters().length;
    double[] z = draws(DensityKernel.BLOCK);
    z[5] = 0;
    z[6] = -9;
    DoubleFunction<DerivativeStructure> logPdf = plainLogPdf(2);
    DensityKernel kernel = Densities.kernel(g.density());
    DensityKernel.Partials out = new DensityKernel.Partials(k);
    // A kernel is reused: nothing of an earlier call may remain.
    kernel.set(kernel.starts(z).get(0));
    kernel.partials(z, z.length, out);
    kernel.set(g.parameters());
    for (int n : new int[] {z.length, 5}) {
      kernel.partials(z, n, out);
      DerivativeStructure sum = logPdf.apply(0).multiply(0);
      for (int t = 0; t < n; t++) {
        DerivativeStructure expected = logPdf.apply(z[t]);
        sum = sum.add(expected);
        assertClose(g.logPdf(z[t]), expected.getValue());
        assertClose(out.dz[t], partial(expected, 0));
        assertClose(out.dzz[t], partial(expected, 0, 0));
        for (int i = 0; i < k; i++) {
          assertClose(out.dEta[i][t], partial(expected, i + 1));
          assertClose(out.dzEta[i][t], partial(expected, 0, i + 1));
        }
      }
      assertClose(kernel.sumOfLogs(z, n), sum.getValue());
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          assertClose(out.dEtaEta[i][j], partial(sum, i + 1, j + 1));
        }
      }
    }
  }

  @Test
  void startsLieStrictlyInsideWhateverTheResiduals() {
    DensityKernel kernel = Densities.kernel(g.density());
    double[] uniform = new SplittableRandom(1).doubles(700, -1.73, 1.73).toArray();
    for (double[] z : List.of(draws(700), uniform, new double[9], new double[] {0, 1, 1e200})) {
      assertThat(kernel.starts(z)).isNotEmpty();
      for (double[] start : kernel.starts(z)) {
        assertThat(g.density().at(start).pdf(0)).isPositive();
        List<Restriction> all = new ArrayList<>(new Family(g.density()).statement.restrictions());
        all.addAll(kernel.cuts(start));
        for (Restriction r : all) {
          assertThat(Products.BEST.dot(r.coefficients(), 0, start, 0, start.length))
              .isGreaterThan(r.bound());
        }
      }
    }
  }

  @Test
  void modelTextReadsBack() {
    Density parsed = Density.parse(g.density().toString());
    assertThat(parsed).isEqualTo(g.density()).hasSameHashCodeAs(g.density());
    assertThat(parsed.at(g.parameters())).isEqualTo(g).hasSameHashCodeAs(g);
  }

  private double[] draws(int n) {
    SplittableRandom random = new SplittableRandom(7);
    return DoubleStream.generate(() -> g.sample(random)).limit(n).toArray();
  }

  /** Returns log g as a function of z (variable 0) and the parameters (variables 1 and up). */
  private DoubleFunction<DerivativeStructure> plainLogPdf(int order) {
    List<String> names =
        Stream.concat(Stream.of("z"), g.density().parameterNames().stream()).toList();
    double[] values =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(g.parameters())).toArray();
    Map<String, DerivativeStructure> variables = Derivatives.variables(names, values, order);
    UnaryOperator<DerivativeStructure> log =
        PlainDensity.logDensity(g.density().toString(), variables::get);
    return z -> log.apply(variables.get("z").add(z));
  }

  /** Returns the order from which moments are infinite. */
  private double tailIndex() {
    return List.of(Density.studentT(), Density.skewedT()).contains(g.density())
        ? g.parameters()[0]
        : Double.POSITIVE_INFINITY;
  }

  private boolean quadratureReaches(double power) {
    return tailIndex() - power >= 0.45;
  }

  private double expectation(DoubleUnaryOperator f) {
    return integral(0, z -> f.applyAsDouble(z) * g.pdf(z));
  }

  private double integral(double kink, DoubleUnaryOperator f) {
    return nodes(kink).mapToDouble(node -> node[1] * f.applyAsDouble(node[0])).sum();
  }

  /**
   * Returns Gauss-Legendre nodes and weights on panels that grow geometrically away from 0, the
   * skewed t's mode, the centre of Johnson's asinh, the GED's shoulders and the given point.
   */
  private Stream<double[]> nodes(double kink) {
    boolean skewed = g.density().equals(Density.skewedT());
    double special =
        g.density().equals(Density.johnsonSu())
            ? g.quantile(Density.normal().at().cdf(-g.parameters()[0]))
            : skewed ? g.quantile((1 - g.parameters()[1]) / 2) : Math.sqrt(3);
    double[] edges =
        DoubleStream.concat(
                DoubleStream.iterate(1e-14, x -> x < 1e32, x -> 2 * x)
                    .flatMap(x -> DoubleStream.of(-x, 0, x)),
                DoubleStream.iterate(1e-3, x -> x < 20, x -> 2 * x)
                    .flatMap(x -> DoubleStream.of(-x, 0, x))
                    .flatMap(x -> DoubleStream.of(kink + x, special + x, -special + x)))
            .sorted()
            .toArray();
    List<double[]> nodes = new ArrayList<>();
    for (int i = 1; i < edges.length; i++) {
      double half = (edges[i] - edges[i - 1]) / 2;
      for (int j = 0; half > 0 && j < RULE.getNumberOfPoints(); j++) {
        double z = edges[i - 1] + half * (1 + RULE.getPoint(j));
        if (g.pdf(z) > 0) {
          nodes.add(new double[] {z, half * RULE.getWeight(j)});
        }
      }
    }
    return nodes.stream();
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(EXACT * (1 + Math.abs(expected))));
  }
}
