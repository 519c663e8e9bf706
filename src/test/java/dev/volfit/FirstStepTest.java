package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.likelihood.Likelihood;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Errors that count a first step, against the sandwich of the stacked estimating equations. */
class FirstStepTest {
  private static final Series RETURNS = Examples.demGbp();
  private static final double STEP = 1e-6;

  @Test
  void aTwoStepMeanPassesItsErrorOn() {
    Fit fit = Model.parse("gjr + t + two-step").fit(RETURNS);
    Likelihood likelihood = Model.parse("gjr + t").likelihood(RETURNS);
    double[] expected =
        errors(
            fit.estimates(),
            theta -> {
              double[][] terms = likelihood.scores(theta);
              for (int t = 0; t < terms.length; t++) {
                terms[t][0] = RETURNS.value(t) - theta[0];
              }
              return terms;
            });
    for (int j = 0; j < expected.length; j++) {
      assertThat(fit.parameters().get(j).standardError())
          .isCloseTo(expected[j], withinPercentage(0.01));
    }
  }

  /** But for the ends of the sample, the target errs by the mean of (e² − h)(1 − β)/(1 − α − β). */
  @Test
  void aTargetPassesItsErrorOn() {
    Fit fit = Model.parse("zero + garch + targeting").fit(RETURNS);
    double[] y = RETURNS.values();
    double target = Arrays.stream(y).map(e -> e * e).average().orElseThrow();
    Likelihood likelihood = Model.parse("zero + garch").likelihood(RETURNS);
    double[] h = fit.variances();
    double alpha = fit.estimate("alpha1");
    double beta = fit.estimate("beta1");
    double[] expected =
        errors(
            new double[] {target, alpha, beta},
            at -> {
              double omega = at[0] * (1 - at[1] - at[2]);
              double[][] terms = likelihood.scores(new double[] {omega, at[1], at[2]});
              for (int t = 0; t < y.length; t++) {
                double[] s = terms[t];
                double share = (y[t] * y[t] - h[t]) * (1 - beta) / (1 - alpha - beta);
                terms[t] =
                    new double[] {
                      share - (at[0] - target), s[1] - target * s[0], s[2] - target * s[0]
                    };
              }
              return terms;
            });
    assertThat(fit.standardError("alpha1")).isCloseTo(expected[1], withinPercentage(0.1));
    assertThat(fit.standardError("beta1")).isCloseTo(expected[2], withinPercentage(0.1));
  }

  @Test
  void withoutDynamicsTheTargetHasTheErrorOfAMean() {
    Fit fit = Model.parse("zero + arch(1) + targeting + fix(alpha1=0)").fit(RETURNS);
    double omega = fit.estimate("omega");
    double squares = Arrays.stream(RETURNS.values()).map(e -> Math.pow(e * e - omega, 2)).sum();
    for (Covariance kind : Covariance.values()) {
      assertThat(fit.standardError("omega", kind))
          .isCloseTo(Math.sqrt(squares) / RETURNS.size(), withinPercentage(1e-8));
    }
  }

  private static double[] errors(double[] at, Function<double[], double[][]> equations) {
    RealMatrix slopes = MatrixUtils.createRealMatrix(at.length, at.length);
    for (int j = 0; j < at.length; j++) {
      for (int side = -1; side <= 1; side += 2) {
        double[] moved = at.clone();
        moved[j] += side * STEP;
        for (double[] terms : equations.apply(moved)) {
          for (int i = 0; i < at.length; i++) {
            slopes.addToEntry(i, j, side * terms[i] / (2 * STEP));
          }
        }
      }
    }
    RealMatrix shares =
        MatrixUtils.inverse(slopes)
            .multiply(MatrixUtils.createRealMatrix(equations.apply(at)).transpose());
    double[] errors = new double[at.length];
    Arrays.setAll(errors, j -> shares.getRowVector(j).getNorm());
    return errors;
  }
}
