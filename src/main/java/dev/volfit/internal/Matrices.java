package dev.volfit.internal;

/** Products of matrices that are held as arrays of rows, as the public API holds them. */
public final class Matrices {
  private Matrices() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** Adds factor·source to the target. */
  public static void addScaled(double factor, double[] source, double[] target) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      product[i] = dot(matrix[i], vector);
    }
    return product;
  }

  /** Returns AB. A zero in A hides whatever it multiplies, even a NaN. */
  public static double[][] product(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b.length == 0 ? 0 : b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int m = 0; m < b.length; m++) {
        if (a[i][m] != 0) {
          addScaled(a[i][m], b[m], product[i]);
        }
      }
    }
    return product;
  }

  /** Returns ABA′ for a symmetric B, exactly symmetric itself. */
  public static double[][] sandwich(double[][] a, double[][] b) {
    if (b.length == 0) {
      return new double[a.length][a.length];
    }
    double[][] product = product(a, transpose(product(a, b)));
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < i; j++) {
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix.length == 0 ? 0 : matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = matrix[i][j];
      }
    }
    return transposed;
  }

  /** Returns a new matrix with every entry times a factor. */
  public static double[][] scaled(double factor, double[][] matrix) {
    double[][] scaled = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      scaled[i] = new double[matrix[i].length];
      addScaled(factor, matrix[i], scaled[i]);
    }
    return scaled;
  }

  /** Returns the matrix with two square ones on its diagonal. */
  public static double[][] blockDiagonal(double[][] upper, double[][] lower) {
    int size = upper.length + lower.length;
    double[][] both = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = i < upper.length ? upper[i] : lower[i - upper.length];
      System.arraycopy(row, 0, both[i], i < upper.length ? 0 : upper.length, row.length);
    }
    return both;
  }

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  public static boolean isFinite(double[]... rows) {
    for (double[] row : rows) {
      for (double entry : row) {
        if (!Double.isFinite(entry)) {
          return false;
        }
      }
    }
    return true;
  }
}
