package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;

/**
 * The test of Jarque and Bera (1980) for normality: T·(S²/6 + (K − 3)²/24), against χ²(2). The
 * result's details are the {@code skewness} S and the {@code kurtosis} K. Check text: {@code
 * jarque-bera}.
 *
 * @see ChiSquareGoodnessOfFit the test of any fitted density
 */
public final class JarqueBera extends BuiltInDiagnostic {

  private JarqueBera() {}

  /** Returns the test. */
  public static JarqueBera withDefaults() {
    return new JarqueBera();
  }

  @Override
  public String name() {
    return "jarque-bera";
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    double[] x = centred(residuals, Transform.LEVELS);
    double[] squares = Transform.SQUARES.apply(x.clone());
    double variance = Columns.mean(squares);
    double skewness = Columns.dot(x, squares) / x.length / Math.pow(variance, 1.5);
    double kurtosis = Columns.dot(squares, squares) / x.length / (variance * variance);
    double statistic = x.length * (skewness * skewness / 6 + (kurtosis - 3) * (kurtosis - 3) / 24);
    return chiSquare(statistic, 2, residuals)
        .detail("skewness", skewness)
        .detail("kurtosis", kurtosis)
        .meaning(
            "The values are not normally distributed: a density with heavy tails or skew (t,"
                + " skewt, edgeworth) may suit them.");
  }
}
