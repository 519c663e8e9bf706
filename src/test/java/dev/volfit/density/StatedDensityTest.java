package dev.volfit.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.density.internal.Densities;
import dev.volfit.density.internal.DensityKernel;
import dev.volfit.oracle.Restated;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What comes from a density's statement alone, against the built-in formulas by hand. */
class StatedDensityTest {
  static Stream<Distribution> members() {
    return Stream.of(
        Density.normal().at(),
        Density.studentT().at(2.05),
        Density.studentT().at(7),
        Density.ged().at(0.6),
        Density.skewedT().at(5, -0.3),
        EdgeworthSargan.terms(3, 4).at(-0.03, 0.09),
        Density.johnsonSu().at(-3, 0.4));
  }

  private static Distribution restated(Distribution g) {
    return new Restated(g.density()).at(g.parameters());
  }

  @ParameterizedTest
  @MethodSource("members")
  void quadratureGivesTheClosedForms(Distribution g) {
    Distribution own = restated(g);
    for (double p : new double[] {1e-9, 0.01, 0.4, 0.7, 1 - 1e-6}) {
      double q = g.quantile(p);
      assertClose(own.logPdf(q), g.logPdf(q));
      assertClose(own.cdf(q) / p, 1);
      assertClose(own.quantile(p), q);
      assertClose(own.partialMean(q), g.partialMean(q));
    }
    for (double power : new double[] {0.5, 2, 4, 7}) {
      double moment = g.absoluteMoment(power);
      assertClose(
          Double.isInfinite(moment)
              ? 1 + 1 / own.absoluteMoment(power)
              : own.absoluteMoment(power) / moment,
          1);
    }
  }

  @ParameterizedTest
  @MethodSource("members")
  void drawsFollowTheCdf(Distribution g) {
    int n = 20_000;
    Distribution own = restated(g);
    SplittableRandom random = new SplittableRandom(3);
    double[] draws = DoubleStream.generate(() -> own.sample(random)).limit(n).toArray();
    for (double p : new double[] {0.005, 0.1, 0.4, 0.6, 0.9, 0.995}) {
      double q = g.quantile(p);
      assertThat(DoubleStream.of(draws).filter(z -> z <= q).count() / (double) n)
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / n)));
    }
  }

  @ParameterizedTest
  @MethodSource("members")
  void partialsAreThoseByHand(Distribution g) {
    double[] z = {-4, -0.7, 0, 0.2, 3};
    DensityKernel.Partials own = partials(restated(g), z);
    DensityKernel.Partials byHand = partials(g, z);
    for (int t = 0; t < z.length; t++) {
      assertClose(own.dz[t], byHand.dz[t]);
      assertClose(own.dzz[t], byHand.dzz[t]);
      for (int i = 0; i < own.dEta.length; i++) {
        assertClose(own.dEta[i][t], byHand.dEta[i][t]);
        assertClose(own.dzEta[i][t], byHand.dzEta[i][t]);
        assertClose(own.dEtaEta[i][0], byHand.dEtaEta[i][0]);
      }
    }
  }

  /** From a separate statement in NumPy and SciPy. */
  @Test
  void johnsonAndTheInverseGaussianMatchTheirReferenceValues() {
    Distribution jsu = Density.johnsonSu().at(-0.4, 1.5);
    Distribution nig = Density.normalInverseGaussian().at(-0.4, 1.5);
    assertClose(jsu.logPdf(-8), -9.30619269728);
    assertClose(jsu.quantile(0.01), -3.01257014745);
    assertClose(jsu.partialMean(-3.01257014745), -0.0402025366172);
    assertClose(nig.logPdf(0), -0.750061944434);
    assertClose(nig.logPdf(6), -13.0744622414);
  }

  @Test
  void theInverseGaussianHasItsMomentsAtTheCornersOfItsRange() {
    for (double rho : new double[] {-0.99, 0.99}) {
      for (double zeta : new double[] {0.01, 500}) {
        Distribution g = Density.normalInverseGaussian().at(rho, zeta);
        assertClose(g.absoluteMoment(0), 1);
        assertClose(g.moment(3), 3 * rho / Math.sqrt(zeta));
        assertClose(g.moment(4), 3 + 3 * (1 + 4 * rho * rho) / zeta);
      }
    }
  }

  private static DensityKernel.Partials partials(Distribution g, double[] z) {
    DensityKernel kernel = Densities.kernel(g.density());
    DensityKernel.Partials out = new DensityKernel.Partials(g.parameters().length);
    kernel.set(g.parameters());
    kernel.partials(z, z.length, out);
    return out;
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
  }
}
