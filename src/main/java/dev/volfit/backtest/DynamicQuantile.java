package dev.volfit.backtest;

/**
 * The regression of Engle and Manganelli (2004): each breach less the level, on a constant, the
 * value at risk and the latest four breaches that were known when it was forecast.
 */
final class DynamicQuantile {
  static final int LAGS = 4;

  private static final int COLUMNS = 2 + LAGS;

  /** A column of which the others leave this share adds nothing to them. */
  private static final double COLLINEAR = 1e-10;

  private final double[] valuesAtRisk;
  private final double level;
  private final int horizon;
  private final int firstRow;
  private double sum;
  private double squares;

  /** The statistic, and the number of independent columns. */
  record Regression(double statistic, int rank) {}

  DynamicQuantile(double[] valuesAtRisk, double level, int horizon) {
    this.valuesAtRisk = valuesAtRisk;
    this.level = level;
    this.horizon = horizon;
    firstRow = horizon + LAGS - 1;
    for (int t = firstRow; t < valuesAtRisk.length; t++) {
      sum += valuesAtRisk[t];
      squares += valuesAtRisk[t] * valuesAtRisk[t];
    }
  }

  int fewestForecasts() {
    return firstRow + COLUMNS + 1;
  }

  /** Breaches are rare, so X′X and X′y are summed over them and not over the rows. */
  Regression of(boolean[] breaches) {
    int n = breaches.length;
    double[][] gram = new double[COLUMNS][COLUMNS];
    double[] moments = new double[COLUMNS];
    gram[0][0] = n - firstRow;
    gram[1][0] = sum;
    gram[1][1] = squares;
    for (int s = 0; s < n; s++) {
      if (breaches[s]) {
        addRow(breaches, s, moments);
        for (int lag = 0; lag < LAGS; lag++) {
          addRow(breaches, s + horizon + lag, gram[2 + lag]);
        }
      }
    }
    for (int j = 0; j < COLUMNS; j++) {
      moments[j] -= level * gram[j][0];
    }
    return explained(gram, moments);
  }

  private void addRow(boolean[] breaches, int t, double[] sums) {
    if (t >= firstRow && t < breaches.length) {
      sums[0]++;
      sums[1] += valuesAtRisk[t];
      for (int lag = 0; lag < LAGS; lag++) {
        sums[2 + lag] += breaches[t - horizon - lag] ? 1 : 0;
      }
    }
  }

  /** Eliminates in the lower triangle, passing over such columns as the lags of no breach. */
  private Regression explained(double[][] gram, double[] moments) {
    double[] sizes = new double[COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      sizes[j] = gram[j][j];
    }
    double explained = 0;
    int rank = 0;
    for (int j = 0; j < COLUMNS; j++) {
      if (gram[j][j] > COLLINEAR * sizes[j]) {
        rank++;
        explained += moments[j] * moments[j] / gram[j][j];
        for (int i = j + 1; i < COLUMNS; i++) {
          double factor = gram[i][j] / gram[j][j];
          moments[i] -= factor * moments[j];
          for (int k = j + 1; k <= i; k++) {
            gram[i][k] -= factor * gram[k][j];
          }
        }
      }
    }
    return new Regression(explained / (level * (1 - level)), rank);
  }
}
