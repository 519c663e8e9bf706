package dev.volfit.equation.internal.graph;

/** A column of given numbers. */
final class Data extends Signal {
  /** Places {@code given[first]} at the start of the sample, and what comes before it before. */
  Data(Graph graph, double[] given, int first) {
    super(graph);
    int count = Math.min(given.length, first + graph.end - graph.start);
    System.arraycopy(given, 0, values, graph.start - first, count);
  }

  @Override
  boolean bends() {
    return false;
  }

  @Override
  void computeValue() {}

  @Override
  void valueAt(int i) {}

  @Override
  void computeTangents() {}

  @Override
  void link(Loop links) {}

  @Override
  void addCurvature(Curvature hessian) {}
}
