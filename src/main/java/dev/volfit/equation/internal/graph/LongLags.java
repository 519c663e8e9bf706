package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;
import dev.volfit.internal.kernel.Workspace;
import java.util.Arrays;

/**
 * xₜ = Σ wₛ·sourceₜ₋ₛ over many lags, whose weights depend on a few scalars. Subclasses bring the
 * weights and a fast convolution. Only the current value of x may be read, never a lag.
 */
abstract class LongLags extends Signal {
  final Signal source;
  final Scalar[] arguments;
  final int lags;

  /** The weights by lag, and their partials in each argument. */
  final double[] weights;

  final double[][] slopes;

  /** The weights from the longest lag down to 1, as they meet a column. */
  private final double[] oldestFirst;

  /** The source convolved with each column of slopes. */
  private final double[][] slopeSums;

  private double[][] scratchSums = {};
  private double[] scratch = NO_COLUMN;
  private double[] reversed = NO_COLUMN;

  LongLags(Signal source, Scalar[] arguments, int lags) {
    super(source.graph);
    this.source = source;
    this.arguments = arguments;
    this.lags = lags;
    weights = new double[lags + 1];
    oldestFirst = new double[lags];
    slopes = new double[arguments.length][lags + 1];
    slopeSums = Workspace.columns(arguments.length, graph.end);
    inputs.addAll(Arrays.asList(arguments));
    reads(source, 1);
  }

  /** Brings the weights and their slopes up to date. */
  abstract void weigh();

  @Override
  final void prepareSteps() {
    weigh();
    Arrays.setAll(oldestFirst, n -> weights[lags - n]);
  }

  /** Convolves a column, taken as 0 before its start, with the weights and with their slopes. */
  abstract void convolve(double[] column, double[] sum, double[][] slopeSums);

  /** Convolves the source's values; a subclass may know that little has changed. */
  void convolveSource(double[][] slopeSums) {
    convolve(source.values, values, slopeSums);
  }

  @Override
  final int workInALoop() {
    return super.workInALoop() + work() + lags / 2;
  }

  @Override
  void allocate() {
    super.allocate();
    if (curved) {
      scratchSums = Workspace.columns(arguments.length, graph.end);
      scratch = graph.column();
      reversed = graph.column();
    } else if (source.varies()) {
      scratchSums = Workspace.columns(arguments.length, graph.end);
    }
  }

  @Override
  final void computeValue() {
    convolveSource(slopeSums);
  }

  @Override
  final void valueAt(int i) {
    values[i] = Products.PLAIN.dot(oldestFirst, 0, source.values, i - lags, lags);
  }

  @Override
  final void computeTangents() {
    if (loopsWith(source)) {
      convolve(source.values, scratch, slopeSums);
    }
    for (int j : parameters) {
      if (tangentOf(source, j).length > 0) {
        convolve(source.tangent(j), tangent(j), scratchSums);
      } else {
        Arrays.fill(tangent(j), 0);
      }
      for (int m = 0; m < arguments.length; m++) {
        if (arguments[m].gradient[j] != 0) {
          Kernels.BEST.addScaled(
              arguments[m].gradient[j], slopeSums[m], 0, tangent(j), graph.start, graph.end);
        }
      }
    }
  }

  @Override
  final void link(Loop links) {
    links.addLags(this, source, oldestFirst);
  }

  @Override
  final void pushAdjoint() {
    transpose();
    if (adjointsOf(source).length > 0) {
      Kernels.BEST.addScaled(1, scratch, 0, source.adjoints, 0, graph.end);
    }
  }

  /** Convolves the adjoints backwards in time. */
  private void transpose() {
    System.arraycopy(adjoints, 0, reversed, 0, graph.end);
    reverse(reversed);
    convolve(reversed, scratch, scratchSums);
    reverse(scratch);
    for (double[] column : scratchSums) {
      reverse(column);
    }
  }

  private static void reverse(double[] column) {
    for (int i = 0; i < column.length / 2; i++) {
      double kept = column[i];
      column[i] = column[column.length - 1 - i];
      column[column.length - 1 - i] = kept;
    }
  }

  @Override
  void addCurvature(Curvature hessian) {
    for (int m = 0; m < arguments.length; m++) {
      hessian.addBilinear(arguments[m], scratchSums[m], 0, source, 0, graph.end);
    }
  }
}
