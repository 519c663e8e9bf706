package dev.volfit.portfolio.internal;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import java.util.Arrays;

/**
 * Engle and Sheppard's (2001) test. With uₜ = C^(−1/2)zₜ, the products uᵢₜuⱼₜ of all pairs are
 * regressed together on a constant and their own lags. Each sum over the pairs takes one running
 * sum over the series, so the regression costs O(TN), not O(TN²).
 */
public final class ConstantCorrelation {
  private static final int MOST_LAGS = 100;

  private ConstantCorrelation() {}

  public static DiagnosticResult test(double[][] z, int lags, int threads) {
    int dates = z[0].length;
    Limits.require("the number of lags", lags, 1, Math.min(MOST_LAGS, dates / 3));
    double[][] root =
        Symmetric.withSpectrum(
            Symmetric.unit(Symmetric.moments(z, threads)),
            values -> Arrays.stream(values).map(value -> 1 / Math.sqrt(value)).toArray(),
            threads);
    double[][] u = Matrices.transpose(Matrices.product(Symmetric.full(root), z));
    double[][] products = new double[lags + 1][];
    Arrays.setAll(products, gap -> overPairs(u, gap));
    double[] ones = new double[z.length];
    Arrays.fill(ones, 1);
    double[] sums = Arrays.stream(u).mapToDouble(row -> overPairs(row, ones)).toArray();
    double rows = (dates - lags) * (z.length * (z.length - 1.0) / 2);
    // Row 0 is the constant, and row l the lag l.
    double[][] gram =
        Symmetric.of(
            lags + 1,
            (i, j) ->
                i == 0 ? rows : lagged(j == 0 ? sums : products[i - j], j == 0 ? i : j, lags));
    double[] response = new double[lags + 1];
    Arrays.setAll(response, i -> lagged(i == 0 ? sums : products[i], 0, lags));
    Factor.of(gram).whiten(response);
    double explained = Matrices.dot(response, response);
    double statistic = explained / ((lagged(products[0], 0, lags) - explained) / rows);
    return DiagnosticResult.of(statistic, Tails.chiSquare(statistic, lags))
        .check("constant-correlation(" + lags + ")")
        .input("products of the whitened residuals")
        .observations(dates)
        .lags(lags)
        .degreesOfFreedom(lags)
        .nullDistribution("the chi-square distribution")
        .detail("papersPValue", Tails.chiSquare(statistic, lags + 1))
        .meaning("The correlations change over time.");
  }

  /** Returns for each date t the sum over the pairs of their product at t times that at t − gap. */
  private static double[] overPairs(double[][] u, int gap) {
    double[] sums = new double[u.length];
    Arrays.setAll(sums, t -> t < gap ? 0 : overPairs(u[t], u[t - gap]));
    return sums;
  }

  private static double overPairs(double[] x, double[] y) {
    double before = 0;
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += before * x[i] * y[i];
      before += x[i] * y[i];
    }
    return sum;
  }

  /** Sums a column at a lag over the dates of the regression. */
  private static double lagged(double[] column, int lag, int lags) {
    return Arrays.stream(column, lags - lag, column.length - lag).sum();
  }
}
