package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Kernels;
import java.util.Arrays;

/** Writes a scalar into the entries of a signal that come before the sample. */
final class PresampleFill extends Node {
  private final Signal target;
  private final Scalar value;

  PresampleFill(Signal target, Scalar value) {
    super(target.graph);
    this.target = target;
    this.value = value;
    inputs.add(value);
  }

  @Override
  boolean bends() {
    return false;
  }

  @Override
  void computeValue() {
    Arrays.fill(target.values, 0, graph.start, value.value);
  }

  @Override
  void computeTangents() {
    for (int j : parameters) {
      Arrays.fill(target.tangent(j), 0, graph.start, value.gradient[j]);
    }
  }

  @Override
  void addCurvature(Curvature hessian) {
    value.adjoint += Kernels.sum(target.adjoints, 0, graph.start);
  }
}
