package dev.volfit.portfolio.internal;

import dev.volfit.internal.Parallel;
import dev.volfit.internal.kernel.Products;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Symmetric matrices, held as the rows of their lower triangle. Full rows are read alike. */
public final class Symmetric {
  /** Rows that are multiplied together, so that each other row is fetched once for them all. */
  private static final int BAND = 16;

  private static final int FEW_ROWS = 64;

  private Symmetric() {}

  /** The entry of a matrix in row i and column j ≤ i. */
  public interface Entries {
    double at(int i, int j);
  }

  public static double[][] of(int size, Entries entries) {
    double[][] lower = new double[size][];
    for (int i = 0; i < size; i++) {
      int row = i;
      lower[i] = new double[i + 1];
      Arrays.setAll(lower[i], j -> entries.at(row, j));
    }
    return lower;
  }

  public static double[][] copy(double[][] lower) {
    return Arrays.stream(lower).map(double[]::clone).toArray(double[][]::new);
  }

  public static double get(double[][] lower, int i, int j) {
    return i < j ? lower[j][i] : lower[i][j];
  }

  /** Returns the whole square. */
  public static double[][] full(double[][] lower) {
    double[][] full = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        full[i][j] = lower[i][j];
        full[j][i] = lower[i][j];
      }
    }
    return full;
  }

  /** Returns the block of some rows and their columns. */
  public static double[][] block(double[][] lower, int[] rows) {
    return of(rows.length, (i, j) -> get(lower, rows[i], rows[j]));
  }

  public static double[] times(double[][] lower, double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double[] row = lower[i];
      for (int j = 0; j < i; j++) {
        product[j] += row[j] * x[i];
      }
      product[i] = Products.PLAIN.dot(row, 0, x, 0, i + 1);
    }
    return product;
  }

  /** Returns x′Ax. */
  public static double form(double[][] lower, double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * (2 * Products.PLAIN.dot(lower[i], 0, x, 0, i) + lower[i][i] * x[i]);
    }
    return sum;
  }

  /** Returns qᵢⱼ/√(qᵢᵢqⱼⱼ). */
  public static double[][] unit(double[][] q) {
    double[] scales = new double[q.length];
    Arrays.setAll(scales, i -> 1 / Math.sqrt(q[i][i]));
    return of(q.length, (i, j) -> i == j ? 1 : q[i][j] * scales[i] * scales[j]);
  }

  /** Returns the mean product of each two rows, rounded alike with or without the Vector API. */
  public static double[][] moments(double[][] rows, int threads) {
    int length = rows[0].length;
    double[][] moments = of(rows.length, (i, j) -> 0);
    Parallel.map(
        (rows.length + BAND - 1) / BAND,
        rows.length < FEW_ROWS ? 1 : threads,
        band -> {
          int first = band * BAND;
          double[][] mine = Arrays.copyOfRange(rows, first, Math.min(first + BAND, rows.length));
          double[] sums = new double[mine.length];
          for (int j = 0; j < first + mine.length; j++) {
            Products.PLAIN.dots(rows[j], 0, mine, mine.length, 0, length, sums);
            for (int i = Math.max(first, j); i < first + mine.length; i++) {
              moments[i][j] = sums[i - first] / length;
            }
          }
          return band;
        });
    return moments;
  }

  /** Returns the matrix with the same eigenvectors and other eigenvalues, which are positive. */
  static double[][] withSpectrum(double[][] lower, UnaryOperator<double[]> change, int threads) {
    int size = lower.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(lower, true);
    double[] values = change.apply(eigenvalues(eigen));
    double[][] rows = new double[size][size];
    for (int m = 0; m < size; m++) {
      double[] vector = eigen.getEigenVector(m).data;
      double scale = Math.sqrt(size * values[m]);
      for (int i = 0; i < size; i++) {
        rows[i][m] = scale * vector[i];
      }
    }
    return moments(rows, threads);
  }

  static double largestEigenvalue(double[][] lower) {
    return Arrays.stream(eigenvalues(decompose(lower, false))).max().orElseThrow();
  }

  private static double[] eigenvalues(EigenDecomposition_F64<DMatrixRMaj> eigen) {
    double[] values = new double[eigen.getNumberOfEigenvalues()];
    Arrays.setAll(values, m -> eigen.getEigenvalue(m).real);
    return values;
  }

  private static EigenDecomposition_F64<DMatrixRMaj> decompose(double[][] lower, boolean vectors) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(lower.length, vectors, true);
    if (!eigen.decompose(new DMatrixRMaj(full(lower)))) {
      throw new DataException("the eigenvalues of the residuals' correlations cannot be found");
    }
    return eigen;
  }
}
