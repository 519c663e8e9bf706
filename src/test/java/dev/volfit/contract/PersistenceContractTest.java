package dev.volfit.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.Covariance;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.density.Distribution;
import dev.volfit.series.Examples;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Persistence is the manual's formula under the fitted density, and its error the delta method. */
class PersistenceContractTest {
  private static final double QUADRATURE_STEP = 0.002;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "garch(1,2) + t",
        "gjr(1,1) + skewt",
        "gjr(1,1) + edgeworth(3,4)",
        "egarch(1,2)",
        "aparch(1,1) + skewt",
        "aparch(1,1) + ged",
        "aparch(1,1) + edgeworth(3,4)",
        "narch(2) + t",
        "narch(1,1)",
        "larch(20,3)",
        "harch",
        "cgarch",
        "ngarch(1,1) + skewt",
        "tarch(1,1) + jsu",
        "gjr(1,1) + nig"
      })
  void followsItsFormula(String text) {
    Fit fit = Model.parse(text).fit(Examples.demGbp());
    assertThat(fit.persistence().value()).isCloseTo(formula(fit, fit.estimates()), within(1e-8));

    double[][] covariance = fit.covariance(Covariance.ROBUST);
    double[] gradient = new double[covariance.length];
    Arrays.setAll(gradient, i -> slope(fit, i));
    double variance = 0;
    for (int i = 0; i < gradient.length; i++) {
      for (int j = 0; j < gradient.length; j++) {
        boolean enters = gradient[i] != 0 && gradient[j] != 0;
        variance += enters ? gradient[i] * covariance[i][j] * gradient[j] : 0;
      }
    }
    assertThat(fit.persistence().standardError())
        .isCloseTo(Math.sqrt(variance), withinPercentage(0.001));
  }

  private static double slope(Fit fit, int i) {
    double step = 1e-5;
    double[] above = fit.estimates();
    double[] below = fit.estimates();
    above[i] += step;
    below[i] -= step;
    return (formula(fit, above) - formula(fit, below)) / (2 * step);
  }

  private static double formula(Fit fit, double[] theta) {
    List<String> names = fit.parameterNames();
    int own = theta.length - fit.model().density().parameterNames().size();
    Distribution g = fit.model().density().at(Arrays.copyOfRange(theta, own, theta.length));
    double alpha = sum("alpha\\d", names, theta);
    double beta = sum("beta\\d", names, theta);
    double gamma = sum("gamma1", names, theta);
    double delta = sum("delta", names, theta);
    return switch (fit.model().variance().toString().replaceFirst("\\(.*", "")) {
      case "gjr" -> alpha + gamma * expectation(g, z -> z < 0 ? z * z : 0) + beta;
      case "egarch" -> beta;
      case "ngarch" -> alpha * expectation(g, z -> Math.pow(z - gamma, 2)) + beta;
      case "tarch" -> alpha * expectation(g, z -> Math.abs(z) - gamma * z) + beta;
      case "aparch" -> alpha * expectation(g, z -> Math.pow(Math.abs(z) - gamma * z, delta)) + beta;
      case "narch" ->
          sum("phi\\d", names, theta) * expectation(g, z -> Math.pow(z * z, delta)) + beta;
      case "larch" -> sum("a1", names, theta);
      case "harch" ->
          sum("c1", names, theta) + 5 * sum("c5", names, theta) + 22 * sum("c22", names, theta);
      case "cgarch" -> sum("rho", names, theta);
      default -> alpha + beta;
    };
  }

  private static double sum(String pattern, List<String> names, double[] theta) {
    return names.stream()
        .filter(name -> name.matches(pattern))
        .mapToDouble(name -> theta[names.indexOf(name)])
        .sum();
  }

  /** The trapezoidal rule in log |z|. */
  private static double expectation(Distribution g, DoubleUnaryOperator f) {
    double sum = 0;
    for (double u = -25; u < 20; u += QUADRATURE_STEP) {
      double z = Math.exp(u);
      sum += z * (f.applyAsDouble(z) * g.pdf(z) + f.applyAsDouble(-z) * g.pdf(-z));
    }
    return sum * QUADRATURE_STEP;
  }
}
