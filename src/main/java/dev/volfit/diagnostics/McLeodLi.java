package dev.volfit.diagnostics;

/**
 * The test of McLeod and Li (1983) for conditional heteroscedasticity: Q = T(T+2) Σ r(k)²/(T−k)
 * over M autocorrelations of the squares, against χ²(M). Check text: {@code mcleod-li(M)}, {@code
 * mcleod-li(M,abs)}.
 *
 * @see LiMak which corrects the statistic for the estimation, in place of the p-value
 */
public final class McLeodLi extends Portmanteau {

  private McLeodLi(int lags, Transform transform) {
    super("mcleod-li", lags, transform);
  }

  /** Returns the test on the first {@code lags} autocorrelations of the squares. */
  public static McLeodLi lags(int lags) {
    return new McLeodLi(lags, Transform.SQUARES);
  }

  /** Returns a copy that looks at another transform. */
  public McLeodLi transform(Transform transform) {
    return new McLeodLi(lags, transform);
  }

  @Override
  public String name() {
    return text("mcleod-li", lags, transform.textUnless(Transform.SQUARES));
  }

  @Override
  DiagnosticResult judge(double[] r, Residuals residuals) {
    return chiSquare(sumOfSquares(r, residuals), lags, residuals);
  }
}
