package dev.volfit.diagnostics;

/**
 * The test of Ljung and Box (1978) for serial correlation: Q = T(T+2) Σ r(k)²/(T−k) over M lags,
 * against χ²(M), less the AR and MA terms that a fit estimated. Check text: {@code ljung-box(M)}.
 *
 * @see McLeodLi the same statistic on squares or absolute values
 */
public final class LjungBox extends Portmanteau {

  private LjungBox(int lags) {
    super("ljung-box", lags, Transform.LEVELS);
  }

  /** Returns the test on the first {@code lags} autocorrelations. */
  public static LjungBox lags(int lags) {
    return new LjungBox(lags);
  }

  @Override
  public String name() {
    return text("ljung-box", lags);
  }

  @Override
  DiagnosticResult judge(double[] r, Residuals residuals) {
    int used = residuals.fitted() ? residuals.model().estimatedArmaTerms() : 0;
    if (lags <= used) {
      throw new IllegalArgumentException(
          name()
              + " needs more lags than the mean has estimated AR and MA terms, which is "
              + used);
    }
    return chiSquare(sumOfSquares(r, residuals), lags - used, residuals);
  }

  /** Only AR and MA terms matter, and the degrees of freedom allow for them roughly. */
  @Override
  DiagnosticResult allowForEstimation(DiagnosticResult nominal, Residuals residuals) {
    return nominal.degreesOfFreedom() == lags ? nominal.nullDistribution("chi-square") : nominal;
  }
}
