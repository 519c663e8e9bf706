package dev.volfit.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.Fit;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioInferenceTest {
  private static final List<String> NAMES = List.of("a", "b", "g", "nu");
  private static final int MARGIN = 4;

  /** Both steps are restated in all their parameters, and differentiated automatically. */
  @ParameterizedTest
  @CsvSource({"dcc + t, 2", "cdcc + composite, 3"})
  void theEstimatesAreAMaximumWithEngleAndSheppardsErrors(String text, int size) {
    int dates = 400;
    List<Series> data = PlainPortfolio.draw(size, dates, 0.08, 0.85, 7, 5);
    PortfolioFit fit = PortfolioModel.of(Correlation.parse(text)).fit(Panel.ofReturns(data));
    assertThat(fit.margins()).allMatch(margin -> margin.activeConstraints().isEmpty());
    int own = fit.parameterNames().size();
    int count = own + MARGIN * size;
    DSFactory variables = new DSFactory(count, 2);
    DerivativeStructure[] phi = new DerivativeStructure[4];
    Arrays.fill(phi, variables.constant(0));
    for (int j = 0; j < own; j++) {
      phi[NAMES.indexOf(fit.parameterNames().get(j))] = variables.variable(j, fit.estimates()[j]);
    }
    // Each parameter has an estimating equation: the score of its own step.
    DerivativeStructure[][] equations = new DerivativeStructure[count][];
    DerivativeStructure[][] z = new DerivativeStructure[size][dates];
    for (int i = 0; i < size; i++) {
      int first = own + MARGIN * i;
      double[] estimates = fit.margins().get(i).estimates();
      DerivativeStructure[] theta = new DerivativeStructure[MARGIN];
      Arrays.setAll(theta, j -> variables.variable(first + j, estimates[j]));
      Arrays.fill(equations, first, first + MARGIN, garch(data.get(i).values(), theta, z[i]));
    }
    Arrays.fill(
        equations,
        0,
        own,
        PlainPortfolio.terms(z, phi, text.startsWith("cdcc"), text.contains("composite")));
    RealMatrix scores = MatrixUtils.createRealMatrix(count, dates);
    RealMatrix slopes = MatrixUtils.createRealMatrix(count, count);
    for (int j = 0; j < count; j++) {
      DerivativeStructure total =
          Arrays.stream(equations[j]).reduce(DerivativeStructure::add).orElseThrow();
      for (int k = 0; k < count; k++) {
        slopes.setEntry(j, k, PlainPortfolio.partial(total, j, k));
      }
      for (int t = 0; t < dates; t++) {
        scores.setEntry(j, t, PlainPortfolio.partial(equations[j][t], j));
      }
    }
    RealMatrix shares = MatrixUtils.inverse(slopes).multiply(scores);
    RealMatrix given =
        MatrixUtils.inverse(slopes.getSubMatrix(0, own - 1, 0, own - 1))
            .multiply(scores.getSubMatrix(0, own - 1, 0, dates - 1));
    for (int j = 0; j < own; j++) {
      String name = fit.parameterNames().get(j);
      assertThat(Arrays.stream(given.getRow(j)).sum())
          .isCloseTo(0, within(1e-5 * fit.standardError(name)));
      assertThat(fit.standardError(name))
          .isCloseTo(shares.getRowVector(j).getNorm(), withinPercentage(1e-4));
      assertThat(fit.standardErrorGivenMargins(name))
          .isCloseTo(given.getRowVector(j).getNorm(), withinPercentage(1e-4));
    }
  }

  /** Returns the normal terms of GARCH(1,1) but for their constant, and fills z. */
  private static DerivativeStructure[] garch(
      double[] y, DerivativeStructure[] theta, DerivativeStructure[] z) {
    DerivativeStructure[] e =
        Arrays.stream(y)
            .mapToObj(value -> theta[0].negate().add(value))
            .toArray(DerivativeStructure[]::new);
    DerivativeStructure h = theta[0].linearCombination(e, e).divide(y.length);
    DerivativeStructure square = h;
    DerivativeStructure[] terms = new DerivativeStructure[y.length];
    for (int t = 0; t < y.length; t++) {
      h = theta[1].add(theta[2].multiply(square)).add(theta[3].multiply(h));
      square = e[t].square();
      z[t] = e[t].divide(h.sqrt());
      terms[t] = h.log().add(z[t].square()).divide(-2);
    }
    return terms;
  }

  @Test
  void theTestOfConstantCorrelationIsTheStackedRegression() {
    int size = 4;
    int dates = 200;
    int lags = 3;
    PortfolioFit fit =
        PortfolioModel.of(Correlation.ccc())
            .fit(Panel.ofReturns(PlainPortfolio.draw(size, dates, 0.05, 0.9, 0, 3)));
    RealMatrix z =
        MatrixUtils.createRealMatrix(
            fit.margins().stream().map(Fit::standardizedResiduals).toArray(double[][]::new));
    RealMatrix root =
        new EigenDecomposition(MatrixUtils.createRealMatrix(fit.longRunCorrelation()))
            .getSquareRoot();
    double[][] u = MatrixUtils.inverse(root).multiply(z).getData();
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        for (int t = lags; t < dates; t++) {
          double[] row = new double[lags + 2];
          row[lags + 1] = 1;
          for (int lag = 0; lag <= lags; lag++) {
            row[lag] = u[i][t - lag] * u[j][t - lag];
          }
          rows.add(row);
        }
      }
    }
    RealMatrix all = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    RealMatrix x = all.getSubMatrix(0, rows.size() - 1, 1, lags + 1);
    RealVector y = all.getColumnVector(0);
    RealVector fitted =
        x.operate(MatrixUtils.inverse(x.transpose().multiply(x)).operate(x.preMultiply(y)));
    double statistic = rows.size() * Math.pow(fitted.getNorm() / y.getDistance(fitted), 2);

    DiagnosticResult test = fit.constantCorrelationTest(lags);
    assertThat(test.statistic()).isCloseTo(statistic, within(1e-9));
    assertThat(test.pValue())
        .isCloseTo(
            1 - new ChiSquaredDistribution(lags).cumulativeProbability(statistic), within(1e-9));
    assertThat(test.detail("papersPValue"))
        .isCloseTo(
            1 - new ChiSquaredDistribution(lags + 1).cumulativeProbability(statistic),
            within(1e-9));
  }

  /** The sign of the one series flips each date, so the last shock always points the wrong way. */
  @Test
  void correlationsThatNoShockMovesLeaveBUnidentified() {
    List<Series> data = PlainPortfolio.draw(2, 600, 0, 0, 0, 1);
    double[] flipped = data.get(1).values();
    Arrays.setAll(flipped, t -> t % 2 == 0 ? flipped[t] : -flipped[t]);
    Panel panel = Panel.ofReturns(List.of(data.get(0), data.get(1).withValues(flipped)));
    PortfolioFit fit = PortfolioModel.of(Correlation.dcc()).fit(panel);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimates()).containsExactly(0, 0);
    assertThat(fit.note("a")).contains("on the bound a >= 0");
    assertThat(fit.note("b").orElseThrow()).startsWith("not identified");
    assertThat(fit.standardError("b")).isNaN();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("b is not identified"));
    assertThat(fit.logLikelihood())
        .isCloseTo(PortfolioModel.of(Correlation.ccc()).fit(panel).logLikelihood(), within(1e-9));
  }
}
