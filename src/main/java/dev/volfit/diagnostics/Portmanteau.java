package dev.volfit.diagnostics;

import dev.volfit.diagnostics.EstimationEffect.Sum;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Gram;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A test on the first M autocorrelations of a transform of the data. After a fit its p-value allows
 * for the estimation, for up to 1,000 lags.
 */
public abstract sealed class Portmanteau extends BuiltInDiagnostic
    permits LjungBox, McLeodLi, PenaRodriguez, RodriguezRuiz {
  final int lags;
  final Transform transform;

  Portmanteau(String test, int lags, Transform transform) {
    this.lags = requireLags(test, lags, Limits.LAGS);
    this.transform = Objects.requireNonNull(transform, "transform");
  }

  /** Judges the standardised autocorrelations r̃(k), which stand at index k. */
  abstract DiagnosticResult judge(double[] r, Residuals residuals);

  @Override
  final int minimumObservations() {
    return lags + 2;
  }

  @Override
  final int lagCount() {
    return lags;
  }

  @Override
  final DiagnosticResult compute(Residuals residuals) {
    DiagnosticResult result = judge(autocorrelations(centred(residuals, transform)), residuals);
    return allowForEstimation(result, residuals)
        .input(transform.describe(residuals))
        .meaning(transform.meaning(residuals));
  }

  /** Returns the combinations of √T·r̃(1) … √T·r̃(M) whose squares add up to the statistic. */
  double[][] terms() {
    return Matrices.identity(lags);
  }

  DiagnosticResult allowForEstimation(DiagnosticResult nominal, Residuals residuals) {
    return EstimationEffect.allowFor(
        nominal,
        residuals,
        lags,
        () -> Matrices.sandwich(terms(), covariance(residuals)),
        (limit, statistic) ->
            Coincidences.tail(statistic, limit, centred(residuals, transform), lags));
  }

  /** Returns T·Σ r̃(k)², the statistic of Ljung and Box and of McLeod and Li. */
  final double sumOfSquares(double[] r, Residuals residuals) {
    return residuals.size() * Columns.dot(r, 1, r, 1, lags);
  }

  /** Returns the covariance of √T·r̃(1) … √T·r̃(M) after a fit. */
  private double[][] covariance(Residuals residuals) {
    int size = residuals.size();
    double[] x = Columns.centre(transform.apply(residuals.values()));
    double[] padded = new double[lags + size];
    System.arraycopy(x, 0, padded, lags, size);
    ShockMoments shocks =
        ShockMoments.ofSample(residuals.values(), residuals.distribution(), transform);
    List<Sum> sums =
        IntStream.rangeClosed(1, lags)
            .mapToObj(k -> new Sum(shocks.own(), padded, lags - k))
            .toList();
    double[][] covariance =
        new EstimationEffect(residuals, shocks).covariance(sums, Gram.lagProducts(padded, lags));
    double total = Columns.dot(x, x);
    double[] factors = new double[lags];
    Arrays.setAll(factors, i -> Math.sqrt(size * (size + 2.0) / (size - i - 1)) / total);
    return Columns.rescale(covariance, factors);
  }

  /** Returns r̃(k) = r(k)·√((T+2)/(T−k)) of a centred column, and r̃(0) = 1. */
  private double[] autocorrelations(double[] x) {
    int size = x.length;
    double total = Columns.dot(x, x);
    double[] r = new double[lags + 1];
    r[0] = 1;
    for (int k = 1; k <= lags; k++) {
      Limits.stopIfInterrupted();
      r[k] = Columns.dot(x, 0, x, k, size - k) / total * Math.sqrt((size + 2.0) / (size - k));
    }
    return r;
  }
}
