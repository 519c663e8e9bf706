package dev.volfit.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated series give back their parameters, for every part of a model. */
class RecoveryTest {
  static final int LENGTH = 20_000;
  private static final double STANDARD_ERRORS = 4;
  private static final double CONFIDENCE = 0.9999;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zero + garch(1,1)                  | 0.05 0.1 0.85
          ar(2) + garch(1,1)                 | 0.1 0.3 -0.2 0.05 0.1 0.85
          arma(1,1) + garch(1,1)             | 0.1 0.6 -0.3 0.05 0.1 0.85
          in-mean(variance) + garch(1,1)     | 0.2 0.3 0.05 0.1 0.85
          in-mean(volatility) + gjr(1,1)     | -0.3 0.5 0.05 0.05 0.1 0.85
          in-mean(log-variance) + egarch(1,1)| 0.1 0.3 0.05 0.2 -0.1 0.95
          arch(3)                            | 0.1 0.4 0.3 0.2 0.1
          garch(2,2)                         | 0.1 0.1 0.1 0.15 0.2 0.45
          gjr(1,1)                           | 0.1 0.05 0.04 0.12 0.85
          egarch(2,1)                        | 0.1 0.03 0.25 -0.1 -0.15 0.08 0.95
          aparch(1,1)                        | 0.1 0.05 0.1 0.4 0.86 1.3
          igarch                             | 0.1 0.02 0.1 0.9
          ewma + zero                        | 0.99
          figarch                            | 0.1 0.1 0.2 0.45 0.5
          harch                              | 0.1 0.3 0.2 0.04 0.01
          cgarch                             | 0.1 0.02 0.12 0.6 0.98 0.05
          larch(12,2)                        | 0.1 0.3 0.75 -0.59 0.065 -0.0016
          narch(2)                           | 0.1 1.5 0.3 0.2 0.7
          narch(1,1)                         | 0.1 1.5 0.15 0.75 1.4
          ngarch(1,1)                        | 0.1 0.05 0.08 0.7 0.83
          tarch(1,1)                         | 0.1 0.05 0.1 0.4 0.87
          realized(2,1,rk)                   | 0.1 0.05 0.45 -0.15 0.68 -0.2 1 -0.07 0.07 0.4
          garch(1,1) + jsu                   | 0.1 0.05 0.1 0.85 -0.4 1.8
          garch(1,1) + nig                   | 0.1 0.05 0.1 0.85 -0.3 2
          garch(1,1) + t                     | 0.1 0.05 0.1 0.85 6
          garch(1,1) + ged                   | 0.1 0.05 0.1 0.85 1.4
          garch(1,1) + skewt                 | 0.1 0.05 0.1 0.85 7 -0.2
          garch(1,1) + edgeworth(3,4,6,8)    | 0.1 0.05 0.1 0.85 -0.03 0.09 0.008 0.0006
          """)
  void fromTheModelsOwnSimulation(String text, String parameters) {
    double[] truth =
        Arrays.stream(parameters.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Model model = Model.parse(text);
    assertRecovered(model, model.simulate(truth, LENGTH, 1), truth);
  }

  @Test
  void withRegressorsInTheMeanAndTheVariance() {
    SplittableRandom random = new SplittableRandom(1);
    double[] y = new double[LENGTH];
    double[] rate = random.doubles(LENGTH, 0, 200).toArray();
    double[] monday = new double[LENGTH];
    double h = 1;
    double e = 0;
    for (int t = 0; t < LENGTH; t++) {
      monday[t] = t % 5 == 0 ? 1 : 0;
      h = 0.1 + 0.15 * e * e + 0.6 * h + 0.5 * monday[t];
      e = Math.sqrt(h) * random.nextGaussian();
      y[t] = 0.2 - 0.003 * rate[t] + e;
    }
    assertRecovered(
        Model.parse("regressors(rate) + garch(1,1) + variance-regressors(monday)"),
        Series.of(y).withRegressor("rate", rate).withRegressor("monday", monday),
        new double[] {0.2, -0.003, 0.1, 0.15, 0.6, 0.5});
  }

  static void assertRecovered(Model model, Series series, double[] truth) {
    Fit fit = model.fit(series);
    assertThat(fit.converged()).as("%s converged", model).isTrue();
    double ratio = 2 * (fit.logLikelihood() - model.likelihood(series).value(truth));
    assertThat(ratio)
        .as("%s: the likelihood ratio against the truth", model)
        .isBetween(
            0.0, new ChiSquaredDistribution(truth.length).inverseCumulativeProbability(CONFIDENCE));
    for (int i = 0; i < truth.length; i++) {
      String name = fit.parameterNames().get(i);
      double error = fit.standardError(name);
      // Wide errors would let any estimate pass.
      assertThat(error).as("%s: the error of %s", model, name).isLessThan(Math.abs(truth[i]) / 2);
      assertThat(fit.estimate(name))
          .as("%s: %s", model, name)
          .isCloseTo(truth[i], within(STANDARD_ERRORS * error));
    }
  }
}
