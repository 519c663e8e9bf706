package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Kernels;

/** The mean of the first values of a signal. */
final class SampleMean extends Scalar {
  private final Signal source;
  private final int count;

  SampleMean(Signal source, int count) {
    super(source.graph);
    this.source = source;
    this.count = count;
    inputs.add(source);
  }

  @Override
  boolean bends() {
    return false;
  }

  @Override
  void computeValue() {
    value = meanOf(source.values);
  }

  @Override
  void computeTangents() {
    for (int j : parameters) {
      gradient[j] = meanOf(source.tangent(j));
    }
  }

  private double meanOf(double[] column) {
    return Kernels.sum(column, graph.start, graph.start + count) / count;
  }

  @Override
  void pushAdjoint() {
    double share = adjoint / count;
    double[] target = source.adjoints;
    int to = graph.start + count;
    for (int i = graph.start; i < to; i++) {
      target[i] += share;
    }
  }

  @Override
  void addCurvature(Curvature hessian) {}
}
