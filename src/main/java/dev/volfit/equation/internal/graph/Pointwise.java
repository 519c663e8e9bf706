package dev.volfit.equation.internal.graph;

import java.util.Arrays;

/** A function f(a, b) at each time. Subclasses bring its values and its columns of partials. */
abstract class Pointwise extends Signal {
  final Signal a;
  final Signal b;

  /** The partials; a column stays empty where its partial is 0 throughout. */
  double[] da = NO_COLUMN;

  double[] daa = NO_COLUMN;
  double[] db = NO_COLUMN;
  double[] dab = NO_COLUMN;
  double[] dbb = NO_COLUMN;

  Pointwise(Signal a, Signal b) {
    super(a.graph);
    this.a = a;
    this.b = b;
    reads(a, 0);
    reads(b, 0);
  }

  abstract void computePartials();

  final double[] columnIf(boolean needed) {
    return needed && varies() ? graph.column() : NO_COLUMN;
  }

  @Override
  boolean bends() {
    return a.varies() || b.varies();
  }

  @Override
  void computeTangents() {
    if (da.length > 0) {
      computePartials();
    }
    for (int j : parameters) {
      double[] tangent = tangent(j);
      double[] source = tangentOf(a, j);
      if (source.length == 0) {
        Arrays.fill(tangent, graph.start, graph.end, 0);
      }
      for (int i = graph.start; i < source.length; i++) {
        tangent[i] = da[i] * source[i];
      }
      addProduct(db, tangentOf(b, j), tangent);
    }
  }

  @Override
  final void link(Loop links) {
    links.add(this, a, 0, 1, da);
    if (db.length > 0) {
      links.add(this, b, 0, 1, db);
    }
  }

  @Override
  final void pushAdjoint() {
    addProduct(da, adjoints, adjointsOf(a));
    addProduct(db, adjoints, adjointsOf(b));
  }

  @Override
  void addCurvature(Curvature hessian) {
    if (daa.length > 0) {
      hessian.addOverSample(1, adjoints, daa, a, a);
    }
    if (db.length > 0) {
      hessian.addOverSample(1, adjoints, dab, a, b);
      hessian.addOverSample(1, adjoints, dbb, b, b);
    }
  }

  /** An empty column stands for zeros. */
  private void addProduct(double[] x, double[] y, double[] out) {
    if (x.length > 0 && y.length > 0) {
      for (int i = graph.start; i < out.length; i++) {
        out[i] += x[i] * y[i];
      }
    }
  }
}
