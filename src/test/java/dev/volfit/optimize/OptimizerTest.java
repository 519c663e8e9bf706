package dev.volfit.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The optimiser on objectives whose maxima are known in closed form. */
class OptimizerTest {
  private static final Optimizer OPTIMIZER = Optimizer.withDefaults();

  /** Minus Rosenbrock's function of (x, y/unit), which has its maximum at (1, unit). */
  private record Banana(double unit) implements Objective {
    @Override
    public double value(double[] p) {
      return -Math.pow(1 - p[0], 2) - 100 * Math.pow(p[1] / unit - p[0] * p[0], 2);
    }

    @Override
    public double[] gradient(double[] p) {
      double gap = p[1] / unit - p[0] * p[0];
      return new double[] {2 * (1 - p[0]) + 400 * p[0] * gap, -200 * gap / unit};
    }

    @Override
    public double[][] hessian(double[] p) {
      double cross = 400 * p[0] / unit;
      return new double[][] {
        {-2 + 400 * p[1] / unit - 1200 * p[0] * p[0], cross}, {cross, -200 / unit / unit}
      };
    }
  }

  /** Σ weightᵢ·log xᵢ, which on the simplex peaks at the shares of the weights. */
  private record Multinomial(double[] weights) implements Objective {
    @Override
    public double value(double[] p) {
      return IntStream.range(0, p.length).mapToDouble(i -> weights[i] * Math.log(p[i])).sum();
    }

    @Override
    public double[] gradient(double[] p) {
      return IntStream.range(0, p.length).mapToDouble(i -> weights[i] / p[i]).toArray();
    }

    @Override
    public double[][] hessian(double[] p) {
      double[][] hessian = new double[p.length][p.length];
      IntStream.range(0, p.length).forEach(i -> hessian[i][i] = -weights[i] / p[i] / p[i]);
      return hessian;
    }
  }

  /** A straight rise that ends in a cliff: 100x − 10⁻⁶/(1 − x), with its top at 1 − 10⁻⁴. */
  private record Cliff() implements Objective {
    @Override
    public double value(double[] p) {
      return 100 * p[0] - 1e-6 / (1 - p[0]);
    }

    @Override
    public double[] gradient(double[] p) {
      return new double[] {100 - 1e-6 / Math.pow(1 - p[0], 2)};
    }

    @Override
    public double[][] hessian(double[] p) {
      return new double[][] {{-2e-6 / Math.pow(1 - p[0], 3)}};
    }
  }

  /** x² − x⁴, with a minimum at 0 and maxima at ±√½. */
  private record TwoHills() implements Objective {
    @Override
    public double value(double[] p) {
      return Math.pow(p[0], 2) - Math.pow(p[0], 4);
    }

    @Override
    public double[] gradient(double[] p) {
      return new double[] {2 * p[0] - 4 * Math.pow(p[0], 3)};
    }

    @Override
    public double[][] hessian(double[] p) {
      return new double[][] {{2 - 12 * p[0] * p[0]}};
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 1e9})
  void followsACurvedValleyInAnyUnits(double unit) {
    Optimum optimum = OPTIMIZER.maximize(new Banana(unit), new double[] {-1.2, unit});
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.point()[0]).isCloseTo(1, within(1e-8));
    assertThat(optimum.point()[1] / unit).isCloseTo(1, within(1e-8));
  }

  /** By tenths of the way that is left, it would take over 80 steps. */
  @Test
  void doesNotCreepTowardsACliff() {
    Optimum optimum =
        Optimizer.staged(Newton.withDefaults().maxIterations(15))
            .maximize(
                new Cliff(),
                new double[] {0},
                Constraint.atMost("x < 1", new double[] {1}, 1 - 1e-12));
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.point()[0]).isCloseTo(1 - 1e-4, within(1e-9));
  }

  @Test
  void stopsExactlyOnABoundAndNamesIt() {
    Optimum optimum =
        OPTIMIZER.maximize(
            new Banana(1),
            new double[] {-1, 1},
            Constraint.atMost("x <= 0.5", new double[] {1, 0}, 0.5),
            Constraint.atLeast("y >= -3", new double[] {0, 1}, -3));
    assertThat(optimum.point()[0]).isEqualTo(0.5);
    assertThat(optimum.point()[1]).isCloseTo(0.25, within(1e-10));
    assertThat(optimum.activeConstraints()).containsExactly("x <= 0.5");
  }

  @Test
  void meetsAnEqualityAndRejectsPointsWhereTheValueIsNotFinite() {
    Optimum optimum =
        OPTIMIZER.maximize(
            new Multinomial(new double[] {1, 9, 90}),
            new double[] {0.8, 0.1, 0.1},
            Constraint.equalTo("sum", new double[] {1, 1, 1}, 1));
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.point()).containsExactly(new double[] {0.01, 0.09, 0.9}, within(1e-9));
  }

  @Test
  void copesWithManyConstraintsMeetingInOnePoint() {
    Constraint[] fan =
        IntStream.rangeClosed(0, 500)
            .mapToObj(i -> Constraint.atMost("c" + i, new double[] {i / 500.0, 1 - i / 500.0}, 2))
            .toArray(Constraint[]::new);
    Optimum optimum =
        OPTIMIZER.maximize(new Multinomial(new double[] {1, 3}), new double[] {0.1, 1}, fan);
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.point()).containsExactly(new double[] {2, 2}, within(1e-9));
  }

  @Test
  void doesNotMistakeAMinimumForTheMaximum() {
    Optimum optimum = OPTIMIZER.maximize(new TwoHills(), new double[] {0});
    assertThat(Math.abs(optimum.point()[0])).isCloseTo(Math.sqrt(0.5), within(1e-8));
  }

  @Test
  void doesNotClaimAMaximumWhereThereIsNone() {
    assertThat(OPTIMIZER.maximize(new Multinomial(new double[] {1}), new double[] {1}).converged())
        .isFalse();
  }

  @Test
  void refusesAStartOutsideByTheConstraintsName() {
    assertThatThrownBy(
            () ->
                OPTIMIZER.maximize(
                    new TwoHills(),
                    new double[] {-1},
                    Constraint.atLeast("x >= 0", new double[] {1}, 0)))
        .hasMessageContaining("x >= 0");
  }
}
