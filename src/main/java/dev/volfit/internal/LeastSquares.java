package dev.volfit.internal;

import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;
import dev.volfit.internal.kernel.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** A regression on columns that are read in place, each from its own offset. */
public final class LeastSquares {
  private final int length;
  private final List<Column> columns = new ArrayList<>();

  private record Column(double[] values, int from) {
    /** Rounds alike on both paths, since presample values may rest on it. */
    double dot(Column other, int length) {
      return Products.PLAIN.dot(values, from, other.values, other.from, length);
    }
  }

  public LeastSquares(int length) {
    this.length = length;
  }

  public LeastSquares add(double[] values, int from) {
    columns.add(new Column(values, from));
    return this;
  }

  /** Returns the coefficients for y, or nothing if the columns are collinear. */
  public Optional<double[]> solve(double[] y, int from) {
    int k = columns.size();
    DMatrixRMaj gram = new DMatrixRMaj(k, k);
    double[] solution = new double[k];
    for (int i = 0; i < k; i++) {
      solution[i] = columns.get(i).dot(new Column(y, from), length);
      for (int j = 0; j <= i; j++) {
        gram.set(i, j, columns.get(i).dot(columns.get(j), length));
        gram.set(j, i, gram.get(i, j));
      }
    }
    Cholesky factor = new Cholesky(k);
    if (!factor.decompose(gram)) {
      return Optional.empty();
    }
    factor.whiten(solution);
    factor.unwhiten(solution);
    return Optional.of(solution);
  }

  /** Returns y less the columns times these coefficients. */
  public double[] residuals(double[] y, int from, double[] coefficients) {
    double[] residuals = Workspace.column(length);
    System.arraycopy(y, from, residuals, 0, length);
    for (int j = 0; j < coefficients.length; j++) {
      Column column = columns.get(j);
      Kernels.BEST.addScaled(-coefficients[j], column.values, -column.from, residuals, 0, length);
    }
    return residuals;
  }
}
