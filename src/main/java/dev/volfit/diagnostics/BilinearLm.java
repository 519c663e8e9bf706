package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.series.DataException;

/**
 * The Lagrange-multiplier test against yₜ = β·yₜ₋₂·εₜ₋₁ + εₜ, a process that mimics ARCH (Bera and
 * Higgins 1990, section 4): (T − 2)·R², uncentred, from the regression of yₜ on yₜ₋₁·yₜ₋₂, against
 * χ²(1). Check text: {@code bilinear-lm}.
 */
public final class BilinearLm extends BuiltInDiagnostic {

  private BilinearLm() {}

  /** Returns the test. */
  public static BilinearLm withDefaults() {
    return new BilinearLm();
  }

  @Override
  public String name() {
    return "bilinear-lm";
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    double[] y = Columns.scaled(residuals.values());
    int rows = y.length - 2;
    double[] product = new double[rows];
    for (int t = 0; t < rows; t++) {
      product[t] = y[t] * y[t + 1];
    }
    double cross = Columns.dot(y, 2, product, 0, rows);
    double squares = Columns.dot(y, 2, y, 2, rows) * Columns.dot(product, product);
    if (squares == 0) {
      throw new DataException(name() + " cannot run: too many of the values are zero");
    }
    return chiSquare(rows * cross * cross / squares, 1, residuals)
        .meaning(
            "The product of the last two values helps to predict the next: the mean may be"
                + " non-linear.");
  }
}
