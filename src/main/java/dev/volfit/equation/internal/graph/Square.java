package dev.volfit.equation.internal.graph;

import java.util.Arrays;

/** The square of a signal. Nearly every model has one, so it does without columns of partials. */
final class Square extends Signal {
  private final Signal source;

  Square(Signal source) {
    super(source.graph);
    this.source = source;
    reads(source, 0);
  }

  @Override
  boolean bends() {
    return source.varies();
  }

  @Override
  void computeValue() {
    product(1, source.values, values, graph.start, graph.end);
  }

  @Override
  void valueAt(int i) {
    values[i] = source.values[i] * source.values[i];
  }

  private void product(double factor, double[] other, double[] out, int from, int to) {
    double[] x = source.values;
    for (int i = from; i < to; i++) {
      out[i] = factor * x[i] * other[i];
    }
  }

  @Override
  void computeTangents() {
    for (int j : source.parameters) {
      if (loopsWith(source)) {
        Arrays.fill(tangent(j), graph.start, graph.end, 0);
      } else {
        product(2, source.tangent(j), tangent(j), graph.start, graph.end);
      }
    }
  }

  @Override
  void link(Loop links) {
    links.add(this, source, 0, 2, source.values);
  }

  @Override
  void pushAdjoint() {
    double[] target = adjointsOf(source);
    for (int i = graph.start; i < target.length; i++) {
      target[i] += 2 * source.values[i] * adjoints[i];
    }
  }

  @Override
  void addCurvature(Curvature hessian) {
    hessian.addOverSample(2, adjoints, NO_COLUMN, source, source);
  }
}
