package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;
import dev.volfit.internal.kernel.Workspace;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A symmetric matrix over the parameters that weighted products of tangents are added to. */
public final class Curvature {
  private static final int BLOCK = 512;
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(BLOCK).toArray();

  private final double[][] matrix;
  private final double[] weights = Workspace.column(BLOCK);
  private final double[] weighted = Workspace.column(BLOCK);
  private final double[] sums;
  private final double[][] four = new double[4][];
  private final double[] triangle = new double[Products.TRIANGLE];
  private final int[] everyParameter;

  public Curvature(int parameters) {
    matrix = new double[parameters][parameters];
    sums = new double[parameters];
    everyParameter = new int[parameters];
    Arrays.setAll(everyParameter, j -> j);
  }

  /** Returns the live matrix. */
  public double[][] matrix() {
    return matrix;
  }

  public void clear() {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }

  /** Adds a value at (i, j) and again at (j, i), so twice on the diagonal. */
  public void addBoth(int i, int j, double value) {
    matrix[i][j] += value;
    matrix[j][i] += value;
  }

  /**
   * Adds Σ weight·(ȧḃ′ + ḃȧ′) over a block that starts at {@code from} in the signals and at 0 in
   * the weights, or Σ weight·ȧȧ′ if the signals are the same.
   */
  public void add(double[] weight, Signal a, Signal b, int from, int n) {
    add(1, weight, 0, a, b, from, n);
  }

  /** Adds Σ weight·ḃ over a block to the row and the column of one parameter. */
  public void add(double[] weight, int parameter, Signal b, int from, int n) {
    b.sumTangents(weight, 0, from, n, sums);
    for (int j = 0; j < b.parameters.length; j++) {
      addBoth(parameter, b.parameters[j], sums[j]);
    }
  }

  private void add(double factor, double[] w, int wFrom, Signal a, Signal b, int from, int n) {
    if (a == b && !a.uniform) {
      addGram(factor, w, wFrom, a.tangents, a.parameters, from, n);
      return;
    }
    Signal few = a.parameters.length <= b.parameters.length ? a : b;
    Signal many = few == a ? b : a;
    for (int i = 0; i < few.parameters.length; i++) {
      double scale = a == b ? factor / 2 : factor;
      if (few.uniform) {
        many.sumTangents(w, wFrom, from, n, sums);
        scale *= few.tangents[i][from];
      } else {
        weightedDots(w, wFrom, few.tangents[i], many.tangents, many.parameters.length, from, n);
      }
      for (int j = 0; j < many.parameters.length; j++) {
        addBoth(few.parameters[i], many.parameters[j], scale * sums[j]);
      }
    }
  }

  /** Adds the dot products of the first n entries of these columns, one for each parameter. */
  public void addOuterProduct(double[][] columns, int n) {
    addGram(1, ONES, 0, columns, everyParameter, 0, n);
  }

  /** Takes the diagonal in triangles of four columns, or three, and the rest a row at a time. */
  private void addGram(
      double factor, double[] w, int wFrom, double[][] columns, int[] indices, int from, int n) {
    for (int first = 0; first < columns.length; first += four.length) {
      int size = Math.min(four.length, columns.length - first);
      boolean triangular = size > 2;
      if (triangular) {
        for (int i = 0; i < four.length; i++) {
          four[i] = columns[first + Math.min(i, size - 1)];
        }
        Products.BEST.triangle(w, wFrom, four, from, n, triangle);
      }
      for (int i = 0; i < size; i++) {
        int row = first + i;
        weightedDots(w, wFrom, columns[row], columns, triangular ? first : row + 1, from, n);
        if (triangular) {
          System.arraycopy(triangle, i * (i + 1) / 2, sums, first, i + 1);
        }
        sums[row] /= 2;
        for (int j = 0; j <= row; j++) {
          addBoth(indices[row], indices[j], factor * sums[j]);
        }
      }
    }
  }

  /** Sets the sums to Σ w·x·column for so many columns. */
  private void weightedDots(
      double[] w, int wFrom, double[] x, double[][] columns, int count, int from, int n) {
    if (w == ONES) {
      Products.BEST.dots(x, from, columns, count, from, n, sums);
    } else if (count == 1) {
      sums[0] = Products.BEST.weightedDot(w, wFrom, x, columns[0], from, n);
    } else if (count > 1) {
      Kernels.BEST.multiply(w, wFrom, x, from, n, weighted);
      Products.BEST.dots(weighted, 0, columns, count, from, n, sums);
    }
  }

  /** Adds a's and b's products over the sample, weighted by factor·adjoint·partial; empty is 1. */
  void addOverSample(double factor, double[] adjoints, double[] partial, Signal a, Signal b) {
    for (int from = a.graph.start; from < a.graph.end && a.varies(); from += BLOCK) {
      int n = Math.min(BLOCK, a.graph.end - from);
      if (partial.length == 0) {
        add(factor, adjoints, from, a, b, from, n);
      } else {
        Kernels.BEST.multiply(adjoints, from, partial, from, n, weights);
        add(factor, weights, 0, a, b, from, n);
      }
    }
  }

  /** Adds the products of a scalar and a signal over the sample, weighted by adjoint·partial. */
  void addOverSample(double[] adjoints, double[] partial, Scalar a, Signal b) {
    for (int from = b.graph.start; from < b.graph.end && b.varies(); from += BLOCK) {
      int n = Math.min(BLOCK, b.graph.end - from);
      Kernels.BEST.multiply(adjoints, from, partial, from, n, weights);
      addCross(a, weights, 0, b, from, n);
    }
  }

  /** Adds weight·(∇a∇b′ + ∇b∇a′). */
  void addProduct(double weight, Scalar a, Scalar b) {
    for (int i : a.parameters) {
      for (int j : b.parameters) {
        addBoth(i, j, weight * a.gradient[i] * b.gradient[j]);
      }
    }
  }

  /** Accounts for the term coefficient·Σ weight·source in the function being differentiated. */
  void addBilinear(
      Scalar coefficient, double[] weight, int weightFrom, Signal source, int from, int n) {
    if (coefficient.curved) {
      coefficient.adjoint += Products.BEST.dot(weight, weightFrom, source.values, from, n);
    }
    if (coefficient.varies()) {
      addCross(coefficient, weight, weightFrom, source, from, n);
    }
  }

  /** Adds Σ weight·(∇a·ḃ′ + ḃ·∇a′). */
  private void addCross(Scalar a, double[] weight, int weightFrom, Signal b, int from, int n) {
    b.sumTangents(weight, weightFrom, from, n, sums);
    for (int i : a.parameters) {
      for (int j = 0; j < b.parameters.length; j++) {
        addBoth(i, b.parameters[j], a.gradient[i] * sums[j]);
      }
    }
  }
}
