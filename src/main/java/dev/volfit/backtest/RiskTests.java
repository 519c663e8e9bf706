package dev.volfit.backtest;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.series.DataException;

/**
 * Tests of a record of one-step risk forecasts, from any source. A breach is a loss beyond the
 * value at risk, and the level is the probability that a breach should have. {@link RiskRecord}
 * runs them all, on forecasts over several steps too.
 */
public final class RiskTests {
  static final String SHORTFALL = "expected-shortfall";

  private static final int FEWEST_EXPECTED_BREACHES = 5;

  private RiskTests() {}

  /**
   * Tests that breaches come at the rate α (Kupiec 1995). For x breaches in n forecasts, LR = 2[x
   * log(x/nα) + (n − x) log((n − x)/(n − nα))] is χ²(1).
   */
  public static DiagnosticResult kupiec(boolean[] breaches, double level) {
    return ofBreaches(coverage(breaches, level), 1, breaches, level)
        .check("kupiec")
        .meaning("The value at risk is breached more often, or less, than its level says.");
  }

  /**
   * Tests that a breach is no more or less likely after a breach (Christoffersen 1998): the
   * likelihood ratio of a first-order Markov chain against independence is χ²(1).
   */
  public static DiagnosticResult independence(boolean[] breaches, double level) {
    return independence(breaches, level, 1);
  }

  static DiagnosticResult independence(boolean[] breaches, double level, int lag) {
    return ofBreaches(dependence(breaches, lag), 1, breaches, level)
        .check("christoffersen-independence")
        .meaning("Breaches come in clusters: the forecasts react too slowly to a shock.");
  }

  /**
   * Tests conditional coverage (Christoffersen 1998): the sum of the {@link #kupiec} and {@link
   * #independence} statistics is χ²(2).
   */
  public static DiagnosticResult christoffersen(boolean[] breaches, double level) {
    return christoffersen(breaches, level, 1);
  }

  static DiagnosticResult christoffersen(boolean[] breaches, double level, int lag) {
    return ofBreaches(coverage(breaches, level) + dependence(breaches, lag), 2, breaches, level)
        .check("christoffersen")
        .meaning("Breaches come at the wrong rate, or in clusters.");
  }

  /**
   * Tests that nothing known beforehand predicts a breach (Engle and Manganelli 2004). With y the
   * breaches less α, and X a constant, the value at risk and the four breaches before, DQ =
   * y′X(X′X)⁻¹X′y/(α(1 − α)) is χ² with the rank of X, as a rule 6. On fewer than 11 forecasts the
   * result has an {@linkplain DiagnosticResult#error() error}.
   *
   * @throws DataException if the arrays differ in length, or a value at risk is not finite
   */
  public static DiagnosticResult dynamicQuantile(
      boolean[] breaches, double[] valuesAtRisk, double level) {
    double[] known = column("values at risk", valuesAtRisk, requireForecasts(breaches.length));
    return dynamicQuantile(breaches, new DynamicQuantile(known, Levels.require(level), 1), level);
  }

  static DiagnosticResult dynamicQuantile(boolean[] breaches, DynamicQuantile test, double level) {
    DiagnosticResult result;
    if (breaches.length < test.fewestForecasts()) {
      result =
          DiagnosticResult.failed(
              "it needs at least %s forecasts, got %s"
                  .formatted(test.fewestForecasts(), breaches.length));
    } else {
      DynamicQuantile.Regression regression = test.of(breaches);
      result = ofBreaches(regression.statistic(), regression.rank(), breaches, level);
    }
    return result
        .check("dynamic-quantile")
        .lags(DynamicQuantile.LAGS)
        .meaning("Breaches come at the wrong rate, or earlier ones or the forecast predict them.");
  }

  /**
   * Tests the expected shortfall by how far into the tail the returns fell (Du and Escanciano
   * 2017). With H = max(α − u, 0)/α, the statistic √n (mean(H) − α/2)/√(α(1/3 − α/4)) is standard
   * normal, and positive when the risk was understated. The p-value is two-sided.
   *
   * @param probabilities each u: the forecast's distribution function at the return that came
   */
  public static DiagnosticResult expectedShortfall(double[] probabilities, double level) {
    Levels.require(level);
    int n = requireForecasts(probabilities.length);
    double statistic = depth(probabilities, level);
    DiagnosticResult result =
        DiagnosticResult.of(statistic, 2 * Tails.normal(Math.abs(statistic)))
            .check(SHORTFALL)
            .input("depth of the returns in the forecasts' " + Levels.percent(level) + " tail")
            .nullDistribution("the normal distribution, two-sided (Du-Escanciano)")
            .meaning(
                "Losses in the tail are "
                    + (statistic > 0 ? "larger or more frequent" : "smaller or rarer")
                    + " than the expected shortfall says.");
    return sized(result, n, level);
  }

  static double depth(double[] probabilities, double level) {
    int n = probabilities.length;
    double sum = 0;
    for (int t = 0; t < n; t++) {
      if (!(probabilities[t] >= 0 && probabilities[t] <= 1)) {
        throw new DataException(
            "a probability must be from 0 to 1, got " + probabilities[t] + " at index " + t);
      }
      sum += probabilities[t] < level ? (level - probabilities[t]) / level : 0;
    }
    return (sum - n * level / 2) / Math.sqrt(n * level * (1.0 / 3 - level / 4));
  }

  static double coverage(boolean[] breaches, double level) {
    Levels.require(level);
    int n = breaches.length;
    int x = count(breaches);
    return Math.max(0, deviance(x, n * level) + deviance(n - x, n * (1 - level)));
  }

  static double dependence(boolean[] breaches, int lag) {
    int[][] moves = new int[2][2];
    for (int t = lag; t < breaches.length; t++) {
      moves[breaches[t - lag] ? 1 : 0][breaches[t] ? 1 : 0]++;
    }
    double statistic = 0;
    for (int[] from : moves) {
      for (int to = 0; to < 2; to++) {
        double expected = (double) (from[0] + from[1]) * (moves[0][to] + moves[1][to]);
        statistic += deviance(from[to], expected / (breaches.length - lag));
      }
    }
    return Math.max(0, statistic);
  }

  private static double deviance(double observed, double expected) {
    return observed == 0 ? 0 : 2 * observed * Math.log(observed / expected);
  }

  private static DiagnosticResult ofBreaches(
      double statistic, int degrees, boolean[] breaches, double level) {
    Levels.require(level);
    int n = requireForecasts(breaches.length);
    DiagnosticResult result =
        DiagnosticResult.of(statistic, Tails.chiSquare(statistic, degrees))
            .input("breaches of the " + Levels.percent(level) + " value at risk")
            .degreesOfFreedom(degrees)
            .nullDistribution("the chi-square distribution")
            .detail("breaches", count(breaches))
            .detail("expected", n * level);
    return sized(result, n, level);
  }

  static DiagnosticResult sized(DiagnosticResult result, int n, double level) {
    DiagnosticResult counted = result.observations(n);
    return n * level >= FEWEST_EXPECTED_BREACHES
        ? counted
        : counted.warning(
            "only "
                + Numbers.significant(n * level, 2)
                + " breaches are expected, so the p-value is rough; use more forecasts or a higher level");
  }

  /** Returns a copy of a column of a record of so many forecasts. */
  static double[] column(String name, double[] values, int forecasts) {
    if (values.length != forecasts) {
      throw new DataException(
          "got %s %s for %s forecasts".formatted(values.length, name, forecasts));
    }
    for (int t = 0; t < forecasts; t++) {
      if (!Double.isFinite(values[t])) {
        throw new DataException("the %s hold %s at index %s".formatted(name, values[t], t));
      }
    }
    return values.clone();
  }

  static int requireForecasts(int count) {
    if (count == 0) {
      throw new DataException("a test of risk forecasts needs at least one forecast, got none");
    }
    return count;
  }

  static int count(boolean[] breaches) {
    int count = 0;
    for (boolean breach : breaches) {
      count += breach ? 1 : 0;
    }
    return count;
  }
}
