package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Tails;

/**
 * The test of Peña and Rodríguez (2002): D = T·[1 − det(R)^(1/M)], where R is the Toeplitz matrix
 * of 1, r̃(1), …, r̃(M) and r̃(k) = r(k)·√((T+2)/(T−k)), against a gamma distribution with shape
 * 3M(M+1)/(4(2M+1)) and rate 3M/(2(2M+1)). Check text: {@code pena-rodriguez(M)}, {@code
 * pena-rodriguez(M,squares)}.
 *
 * <p>In a short sample R can be indefinite; the test then takes |det R| and warns.
 */
public final class PenaRodriguez extends Portmanteau {

  private PenaRodriguez(int lags, Transform transform) {
    super("pena-rodriguez", lags, transform);
  }

  /** Returns the test on the first {@code lags} autocorrelations of the absolute values. */
  public static PenaRodriguez lags(int lags) {
    return new PenaRodriguez(lags, Transform.ABSOLUTE);
  }

  /** Returns a copy that looks at another transform. */
  public PenaRodriguez transform(Transform transform) {
    return new PenaRodriguez(lags, transform);
  }

  @Override
  public String name() {
    return text("pena-rodriguez", lags, transform.textUnless(Transform.ABSOLUTE));
  }

  @Override
  DiagnosticResult judge(double[] r, Residuals residuals) {
    double logDeterminant = 0;
    boolean definite = true;
    for (double pivot : pivots(r)) {
      logDeterminant += Math.log(Math.abs(pivot));
      definite &= pivot > 0;
    }
    double statistic = -residuals.size() * Math.expm1(logDeterminant / lags);
    double rate = 3.0 * lags / (2 * (2 * lags + 1));
    DiagnosticResult result =
        DiagnosticResult.of(statistic, Tails.gamma(statistic, rate * (lags + 1) / 2, rate))
            .nullDistribution(residuals.nominal("a gamma distribution"));
    return definite
        ? result
        : result.warning(
            "the matrix of autocorrelations is not positive definite, so the absolute value of its"
                + " determinant was used; use fewer lags");
  }

  /** To second order, D = T·Σ r̃(k)²·(M + 1 − k)/M. */
  @Override
  double[][] terms() {
    double[][] terms = new double[lags][lags];
    for (int k = 0; k < lags; k++) {
      terms[k][k] = Math.sqrt((double) (lags - k) / lags);
    }
    return terms;
  }

  /**
   * Returns the prediction variances of the Durbin-Levinson recursion, whose product is det R. They
   * stay zero once a leading block is singular.
   */
  private double[] pivots(double[] r) {
    double[] pivots = new double[lags];
    double[] ar = new double[lags + 1];
    double[] previous = new double[lags + 1];
    double variance = 1;
    for (int k = 1; k <= lags && variance != 0; k++) {
      double unexplained = r[k];
      for (int j = 1; j < k; j++) {
        unexplained -= previous[j] * r[k - j];
      }
      ar[k] = unexplained / variance;
      for (int j = 1; j < k; j++) {
        ar[j] = previous[j] - ar[k] * previous[k - j];
      }
      System.arraycopy(ar, 1, previous, 1, k);
      variance *= 1 - ar[k] * ar[k];
      pivots[k - 1] = variance;
    }
    return pivots;
  }
}
