package dev.volfit.portfolio.internal;

import java.util.Arrays;

/**
 * What the second step is estimated on.
 *
 * @param z the standardised residuals, as [series][date]
 * @param negative min(z, 0), or nothing unless the model is asymmetric
 * @param shift the lower triangle of what shrinkage adds to Σ xx′/T, or nothing
 */
record Residuals(double[][] z, double[][] negative, double[][] shift) {

  static Residuals of(double[][] z, Dynamics dynamics) {
    double[][] negative = new double[dynamics == Dynamics.ADCC ? z.length : 0][];
    Arrays.setAll(negative, i -> Arrays.stream(z[i]).map(value -> Math.min(value, 0)).toArray());
    return new Residuals(z, negative, new double[0][]);
  }

  Residuals shiftedBy(double[][] shift) {
    return new Residuals(z, negative, shift);
  }

  int series() {
    return z.length;
  }

  int dates() {
    return z[0].length;
  }

  double shrinkage(int i, int j) {
    return shift.length == 0 ? 0 : shift[i][j];
  }
}
