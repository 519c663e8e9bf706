package dev.volfit.diagnostics.internal;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;

/**
 * The Cholesky factor L of a matrix of sums of products X′X. Unlike a library's, it passes over a
 * column that the earlier ones explain, whatever the columns' scales, and keeps their order.
 */
public final class Gram {
  /** A column with less than this share of its sum of squares left over is collinear. */
  private static final double COLLINEAR = 1e-10;

  private final double[][] factor;

  /** Factorises in place; only the lower triangle is read. */
  public Gram(double[][] products) {
    factor = products;
    for (int i = 0; i < factor.length; i++) {
      Limits.stopIfInterrupted();
      double[] row = factor[i];
      solve(row, i);
      double left = row[i] - Columns.dot(row, 0, row, 0, i);
      row[i] = left > COLLINEAR * row[i] ? Math.sqrt(left) : 0;
    }
  }

  public static Gram of(double[][] columns) {
    return new Gram(products(columns, columns.length));
  }

  /** Returns a square matrix whose leading lower triangle holds the columns' sums of products. */
  public static double[][] products(double[][] columns, int size) {
    double[][] products = new double[size][size];
    for (int i = 0; i < columns.length; i++) {
      Limits.stopIfInterrupted();
      for (int j = 0; j <= i; j++) {
        products[i][j] = Columns.dot(columns[i], columns[j]);
      }
    }
    return products;
  }

  /**
   * Returns Σ x(t−i)·x(t−j) over t ≥ lags, at [i−1][j−1] for j ≤ i. Each sum follows from the one
   * above it on its diagonal, so the cost is O(T·lags).
   */
  public static double[][] lagProducts(double[] x, int lags) {
    int rows = x.length - lags;
    double[][] products = new double[lags][lags];
    for (int i = 0; i < lags; i++) {
      Limits.stopIfInterrupted();
      int start = lags - 1 - i;
      products[i][0] = Columns.dot(x, start, x, lags - 1, rows);
      for (int j = 1; j <= i; j++) {
        int other = lags - 1 - j;
        products[i][j] =
            products[i - 1][j - 1] - x[start + rows] * x[other + rows] + x[start] * x[other];
      }
    }
    return products;
  }

  /** Returns how many columns from this one on add something to those before them. */
  public int rank(int from) {
    int rank = 0;
    for (int i = from; i < factor.length; i++) {
      rank += factor[i][i] > 0 ? 1 : 0;
    }
    return rank;
  }

  /**
   * Replaces v by L⁻¹v. For v = X′y, the square of element i is then the sum of squares of y that
   * column i explains beyond the earlier columns.
   */
  public double[] whiten(double[] v) {
    solve(v, v.length);
    return v;
  }

  /** Returns the orthonormal columns X·L′⁻¹, with zeros in place of a collinear one. */
  public double[][] whitenColumns(double[][] columns) {
    double[][] whitened = new double[columns.length][];
    for (int i = 0; i < columns.length; i++) {
      whitened[i] = new double[columns[i].length];
      if (factor[i][i] > 0) {
        Matrices.addScaled(1 / factor[i][i], columns[i], whitened[i]);
        for (int j = 0; j < i; j++) {
          Matrices.addScaled(-factor[i][j] / factor[i][i], whitened[j], whitened[i]);
        }
      }
    }
    return whitened;
  }

  private void solve(double[] v, int count) {
    for (int i = 0; i < count; i++) {
      double[] row = factor[i];
      v[i] = row[i] > 0 ? (v[i] - Columns.dot(row, 0, v, 0, i)) / row[i] : 0;
    }
  }
}
