package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Gram;
import dev.volfit.series.DataException;
import java.util.Arrays;

/** The regression of e² on a constant and p lags of some function of e². */
final class ArchRegression {
  /** Above this kurtosis, the form for normal errors is too large by a quarter. */
  private static final double HEAVY_TAILS = 3.5;

  private final LagRegression test;
  private final Residuals residuals;
  private final int lags;
  private final LmForm form;
  private final double[] squares;

  /** The squares from observation p on, less their mean. */
  private final double[] response;

  private final double meanSquare;
  private final double variance;

  ArchRegression(LagRegression test, LmForm form, Residuals residuals) {
    this.test = test;
    this.residuals = residuals;
    this.lags = test.lags;
    this.form = form;
    squares = Transform.SQUARES.apply(Columns.scaled(residuals.values()));
    response = Arrays.copyOfRange(squares, lags, squares.length);
    test.requireVariation(response, Transform.SQUARES.describe(residuals));
    Columns.centre(response);
    meanSquare = Columns.mean(squares);
    variance = Columns.dot(response, response) / response.length;
  }

  /** Returns a copy of e², at unit size. */
  double[] squares() {
    return squares.clone();
  }

  /** Returns the statistic with the lags of {@code x} as regressors, and overwrites x. */
  double statistic(double[] x) {
    int rows = response.length;
    // The last value is no lag of anything, and if it were an outlier it would cost digits.
    x[x.length - 1] = x[0];
    Columns.centre(x);
    double[] sums = new double[lags];
    double[] cross = new double[lags];
    for (int t = lags - 1; t < x.length - 1; t++) {
      sums[0] += x[t];
    }
    double[][] products = Gram.lagProducts(x, lags);
    for (int i = 0; i < lags; i++) {
      int start = lags - 1 - i;
      if (i > 0) {
        sums[i] = sums[i - 1] - x[start + rows] + x[start];
      }
      cross[i] = Columns.dot(x, start, response, 0, rows);
      for (int j = 0; j <= i; j++) {
        products[i][j] -= sums[i] * sums[j] / rows;
      }
    }
    Gram gram = new Gram(products);
    if (gram.rank(0) < lags) {
      throw new DataException(
          test.name() + " cannot run: the lagged squares are constant or collinear");
    }
    gram.whiten(cross);
    double explained = Columns.dot(cross, cross);
    return explained / (form == LmForm.R_SQUARED ? variance : 2 * meanSquare * meanSquare);
  }

  /** Adds what the test saw and what a rejection means. */
  DiagnosticResult describe(DiagnosticResult result) {
    DiagnosticResult described =
        result
            .input(Transform.SQUARES.describe(residuals))
            .meaning(Transform.SQUARES.meaning(residuals));
    double kurtosis = 1 + variance / (meanSquare * meanSquare);
    return form == LmForm.R_SQUARED || kurtosis <= HEAVY_TAILS
        ? described
        : described.rough("the half-ess form assumes normal errors, and these tails are heavy");
  }
}
