package dev.volfit.backtest;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.Limits;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Beta;

/**
 * The test that two forecasts have the same expected loss (Diebold and Mariano 1995).
 *
 * <p>For the n differences d of the losses, the statistic is mean(d)/√(V/(n − 1)), where V is the
 * Newey-West long-run variance of d. It is referred to Student's t with n − 1 degrees of freedom,
 * as Harvey, Leybourne and Newbold (1997) advise.
 *
 * <p>Forecasts over h steps overlap. Their first h − 1 autocovariances then count in full before
 * the weights fall, n − 1 becomes (n − h)(n − h + 1)/n, and t has n/h − 1 degrees of freedom.
 */
public final class DieboldMariano {
  private static final int AUTOMATIC = -1;

  private final int lags;
  private final int horizon;

  private DieboldMariano(int lags, int horizon) {
    this.horizon = horizon;
    this.lags = lags;
  }

  /** Returns the test with ⌊4(n/100)^(2/9)⌋ lags. */
  public static DieboldMariano withDefaults() {
    return new DieboldMariano(AUTOMATIC, 1);
  }

  /** Returns the test with so many autocovariances in the long-run variance. */
  public static DieboldMariano lags(int lags) {
    return new DieboldMariano(Limits.require("the number of lags", lags, 0, Limits.LAGS), 1);
  }

  /** Returns a copy for forecasts over so many steps from consecutive origins; the default is 1. */
  public DieboldMariano horizon(int steps) {
    return new DieboldMariano(lags, Limits.require("the horizon", steps, 1, Limits.HORIZON));
  }

  /**
   * Returns the two-sided test; a negative statistic favours the first forecast.
   *
   * @throws DataException if the losses are not finite, differ in number or are too few
   */
  public DiagnosticResult test(double[] firstLosses, double[] secondLosses) {
    int n = LossColumns.length(List.of(firstLosses, secondLosses));
    int m = horizon - 1 + (lags == AUTOMATIC ? (int) (4 * Math.pow(n / 100.0, 2.0 / 9)) : lags);
    if (2 * m > n || 2 * horizon > n) {
      throw new DataException(
          m
              + " lags need at least "
              + 2 * Math.max(m, horizon)
              + " forecasts, got "
              + n
              + "; use fewer lags");
    }
    double[] d = IntStream.range(0, n).mapToDouble(t -> firstLosses[t] - secondLosses[t]).toArray();
    double mean = Arrays.stream(d).average().orElseThrow();
    double variance = longRunVariance(d, mean, horizon - 1, m);
    // Full weights can give a negative sum, and falling ones cannot.
    variance = variance > 0 ? variance : longRunVariance(d, mean, 0, m);
    double size = (n - horizon) * (n - horizon + 1.0) / n;
    double statistic = mean == 0 ? 0 : mean / Math.sqrt(variance / size);
    double degrees = (double) n / horizon - 1;
    double pValue =
        Beta.regularizedBeta(degrees / (degrees + statistic * statistic), degrees / 2, 0.5);
    return DiagnosticResult.of(statistic, pValue)
        .check("diebold-mariano")
        .input("differences of the losses")
        .observations(n)
        .lags(m)
        .degreesOfFreedom(degrees)
        .nullDistribution("Student's t, two-sided")
        .detail("meanDifference", mean)
        .meaning("The " + (mean < 0 ? "first" : "second") + " model forecasts better.");
  }

  private static double longRunVariance(double[] d, double mean, int inFull, int lags) {
    double sum = 0;
    for (int k = 0; k <= lags; k++) {
      double products = 0;
      for (int t = k; t < d.length; t++) {
        products += (d[t] - mean) * (d[t - k] - mean);
      }
      sum += (k == 0 ? 1 : 2 * Math.min(1, 1 - (k - inFull) / (lags - inFull + 1.0))) * products;
    }
    return Math.max(sum, 0) / d.length;
  }
}
