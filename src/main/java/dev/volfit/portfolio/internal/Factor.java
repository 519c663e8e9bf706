package dev.volfit.portfolio.internal;

import dev.volfit.internal.kernel.Products;
import dev.volfit.series.DataException;

/**
 * The Cholesky factor L of a {@link Symmetric} matrix LL′. It can be used again for another matrix
 * without allocating, and it tells which row makes a matrix singular.
 */
public final class Factor {
  /** The least share of a diagonal entry that the earlier rows may leave unexplained. */
  private static final double LEAST_PIVOT = 1e-13;

  private final double[][] lower;

  Factor(int size) {
    lower = Symmetric.of(size, (i, j) -> 0);
  }

  public static Factor of(double[][] matrix) {
    return new Factor(matrix.length).set(matrix);
  }

  /** Factorises a matrix, and refuses one that is singular but for rounding. */
  Factor set(double[][] matrix) {
    if (independentRows(matrix, LEAST_PIVOT) < lower.length) {
      throw new DataException(
          "the covariance matrix is singular or not finite: some series move as one, or a variance has no finite forecast");
    }
    return this;
  }

  /** Factorises as many rows as leave this share of their diagonal unexplained, and counts them. */
  int independentRows(double[][] matrix, double leastShare) {
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      System.arraycopy(matrix[i], 0, row, 0, i);
      whiten(row, i);
      double pivot = matrix[i][i] - Products.PLAIN.dot(row, 0, row, 0, i);
      if (!(pivot > leastShare * matrix[i][i])) {
        return i;
      }
      row[i] = Math.sqrt(pivot);
    }
    return lower.length;
  }

  /** Replaces x by L⁻¹x. */
  public void whiten(double[] x) {
    whiten(x, x.length);
  }

  private void whiten(double[] x, int size) {
    for (int i = 0; i < size; i++) {
      x[i] = (x[i] - Products.PLAIN.dot(lower[i], 0, x, 0, i)) / lower[i][i];
    }
  }

  /** Replaces x by Lx. */
  void colour(double[] x) {
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = Products.PLAIN.dot(lower[i], 0, x, 0, i + 1);
    }
  }

  /** Returns L′w: how much of each whitened shock a weighted sum holds. */
  public double[] loadings(double[] weights) {
    double[] loadings = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j <= i; j++) {
        loadings[j] += weights[i] * lower[i][j];
      }
    }
    return loadings;
  }

  /** Returns the x for which LL′x = y, on as many of the first rows as y has. */
  public double[] solve(double[] y) {
    double[] x = y.clone();
    whiten(x);
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = lower[i];
      double known = x[i] / row[i];
      x[i] = known;
      for (int j = 0; j < i; j++) {
        x[j] -= row[j] * known;
      }
    }
    return x;
  }

  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < lower.length; i++) {
      sum += 2 * Math.log(lower[i][i]);
    }
    return sum;
  }
}
