package dev.volfit.contract;

import static dev.volfit.oracle.Derivatives.partial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.volfit.Model;
import dev.volfit.likelihood.Likelihood;
import dev.volfit.oracle.Derivatives;
import dev.volfit.oracle.FeasiblePoint;
import dev.volfit.oracle.PlainLikelihood;
import dev.volfit.oracle.PlainModel;
import dev.volfit.series.Series;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Holds the engine's value, gradient, Hessian and scores to automatic differentiation of the plain
 * likelihood, at random feasible points. A new part is tested by being listed.
 */
class DerivativeContractTest {
  /** Relative to the entry, or to the natural size of its parameters' derivatives if larger. */
  private static final double TOLERANCE = 1e-9;

  private static final int SHORT = 24;

  private static final List<String> MEANS =
      List.of(
          "zero",
          "constant",
          "ar(2) + regressors(a,b)",
          "zero + arma(0,1)",
          "arma(1,2) + regressors(a)",
          "constant + in-mean(variance)",
          "zero + ar(1) + in-mean(log-variance)",
          "arma(1,1) + regressors(b) + in-mean(volatility)");

  static final List<String> VARIANCES =
      List.of(
          "garch(1,1)",
          "garch(2,3)",
          "arch(3)",
          "gjr(1,1)",
          "gjr(2,1)",
          "egarch(1,1)",
          "egarch(2,2)",
          "aparch(1,1)",
          "aparch(2,2)",
          "igarch",
          "ewma",
          "figarch(1,1,15)",
          "harch(1,3,7)",
          "cgarch",
          "larch(9,2)",
          "narch(2)",
          "narch(1,2)",
          "ngarch(1,1)",
          "ngarch(2,2)",
          "tarch(2,1)",
          "realized(2,2,x)");

  private static final List<String> DENSITIES =
      List.of("normal", "t", "ged", "skewt", "edgeworth(3,4,6,8)", "jsu", "nig");

  private static final List<String> OPTIONS =
      List.of(
          "",
          " + presample(backcast)",
          " + presample(0.3)",
          " + variance-regressors(b)",
          " + variance-regressors(a,b) + presample(backcast)",
          " + variance-regressors(a) + presample(0.3)");

  /** Each mean meets each density, and each option, under this variance. */
  @ParameterizedTest
  @FieldSource("VARIANCES")
  void inEveryCombination(String variance) {
    for (int i = 0; i < MEANS.size(); i++) {
      for (int j = 0; j < OPTIONS.size(); j++) {
        String density =
            DENSITIES.get(Math.floorMod(i + j + VARIANCES.indexOf(variance), DENSITIES.size()));
        check(MEANS.get(i) + " + " + variance + " + " + density + OPTIONS.get(j), SHORT, 0.37, 0);
      }
    }
  }

  /** The engine works in blocks of 512. */
  @ParameterizedTest
  @FieldSource("VARIANCES")
  void acrossBlocks(String variance) {
    check("constant + " + variance + " + t", 1030, 1, 0);
    check("arma(1,1) + " + variance + " + in-mean(volatility) + variance-regressors(a)", 520, 1, 0);
  }

  @ParameterizedTest
  @FieldSource("VARIANCES")
  void inAnyUnits(String variance) {
    for (double unit : new double[] {1e-4, 3e3}) {
      check("ar(1) + regressors(a) + " + variance + " + variance-regressors(b)", SHORT, unit, 0);
      check("constant + in-mean(log-variance) + " + variance, SHORT, unit, 0);
    }
  }

  @ParameterizedTest
  @FieldSource("VARIANCES")
  void withResidualsOfExactlyZero(String variance) {
    for (String density : DENSITIES) {
      check("zero + " + variance + " + " + density, SHORT, 0.37, 0.3);
      check("constant + " + variance + " + " + density, SHORT, 0.37, 0.3);
    }
  }

  @ParameterizedTest(name = "{0} on {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constant + garch(1,1)                                     |  512
          constant + garch(1,1) + edgeworth(4,6,8)                  |  513
          zero + garch(1,1) + skewt                                 | 1024
          ar(1) + garch(1,1) + ged                                  | 1026
          constant + garch(1,1) + jsu                               |  600
          constant + garch(1,1) + nig                               |  600
          constant + garch(9,7)                                     |   60
          constant + arch(35)                                       |   80
          constant + gjr(1,0) + t                                   |   40
          constant + egarch(1,0)                                    |   40
          constant + egarch(1,3)                                    |   40
          constant + aparch(2,0)                                    |   40
          constant + igarch(2,2)                                    |   40
          constant + narch(1)                                       |   40
          constant + narch(3,1)                                     |   40
          arma(3,4) + garch(1,1)                                    |  600
          constant + larch(5,0)                                     |   40
          constant + larch(35) + edgeworth(4,6,8)                   |  700
          zero + larch(200)                                         |  400
          constant + larch(200)                                     |   200
          ar(1) + larch(200,3) + t                                  | 1500
          arma(0,1) + larch(100,2) + variance-regressors(a)         |  600
          constant + larch(100,2) + in-mean(variance)               |  600
          constant + harch(1,5,22)                                  |   22
          constant + harch(2,66,600)                                | 1300
          constant + figarch(1,1)                                   |   60
          zero + figarch(0,1) + presample(backcast)                 |   60
          constant + figarch(1,1)                                   | 1200
          constant + figarch(0,0,100)                               | 2100
          arma(1,1) + figarch(1,0,100) + t + variance-regressors(a) |  700
          constant + figarch(1,1,100) + in-mean(volatility)         |  600
          """)
  void atOtherOrdersAndLengths(String text, int length) {
    check(text, length, 1.7, 0);
  }

  static void check(String text, int length, double unit, double shareOfZeros) {
    SplittableRandom random = new SplittableRandom(text.hashCode());
    PlainModel plain = new PlainModel(text);
    Map<String, Double> point = FeasiblePoint.draw(plain, unit, random);
    List<String> names = List.copyOf(point.keySet());
    double[] theta = point.values().stream().mapToDouble(Double::doubleValue).toArray();
    double mu = point.getOrDefault("mu", 0.0);
    double[] y =
        random
            .doubles(length)
            .map(u -> u < shareOfZeros ? mu : unit * (0.1 + random.nextGaussian()))
            .toArray();
    Series series =
        Series.of(y)
            .withRegressor("a", random.doubles(length, 0, 50).toArray())
            .withRegressor("b", random.doubles(length).map(u -> u < 0.4 ? 20 : 0).toArray())
            .withRegressor(
                "x", random.doubles(length, 0.3 * unit * unit, 3 * unit * unit).toArray());

    List<DerivativeStructure> terms =
        PlainLikelihood.terms(plain, series, Derivatives.variables(names, theta, 2));
    DerivativeStructure total = terms.stream().reduce(DerivativeStructure::add).orElseThrow();
    double[] size = naturalSizes(terms, total);

    Likelihood likelihood = Model.parse(text).likelihood(series);
    assertThat(likelihood.parameterNames()).as(text).isEqualTo(names);
    assertThat(likelihood.isFeasible(theta)).as("%s at %s", text, point).isTrue();
    compare(likelihood.value(theta), total.getValue(), length, () -> text + ": value at " + point);
    double[] gradient = likelihood.gradient(theta);
    double[][] hessian = likelihood.hessian(theta);
    double[][] scores = likelihood.scores(theta);
    assertThat(scores).as(text).hasDimensions(terms.size(), theta.length);
    for (int i = 0; i < theta.length; i++) {
      String where = text + " at " + point + ", in " + names.get(i);
      compare(gradient[i], partial(total, i), size[i], () -> where + ": gradient");
      for (int t = 0; t < terms.size(); t++) {
        double typical = size[i] / Math.sqrt(length);
        compare(scores[t][i], partial(terms.get(t), i), typical, () -> where + ": scores");
      }
      for (int j = 0; j < theta.length; j++) {
        String other = names.get(j);
        compare(
            hessian[i][j],
            partial(total, i, j),
            size[i] * size[j],
            () -> where + " and " + other + ": Hessian");
      }
    }
  }

  /** Returns for each parameter the root of its information, by scores or by curvature. */
  private static double[] naturalSizes(List<DerivativeStructure> terms, DerivativeStructure total) {
    double[] sizes = new double[total.getFreeParameters()];
    for (int i = 0; i < sizes.length; i++) {
      double information = 0;
      for (DerivativeStructure term : terms) {
        information += Math.pow(partial(term, i), 2);
      }
      sizes[i] = Math.sqrt(Math.max(information, Math.abs(partial(total, i, i))));
    }
    return sizes;
  }

  private static void compare(double actual, double expected, double size, Supplier<String> what) {
    if (!(Math.abs(actual - expected) <= TOLERANCE * Math.max(Math.abs(expected), size))) {
      fail(what.get() + " is " + actual + ", expected " + expected);
    }
  }
}
