package dev.volfit.equation.internal.graph;

import dev.volfit.equation.SmoothFunction;

/** A function that brings its own derivatives, applied at each time. */
final class Smooth extends Pointwise {
  private final SmoothFunction function;
  private final double[] out = new double[3];

  Smooth(SmoothFunction function, Signal a) {
    super(a, a);
    this.function = function;
  }

  @Override
  void allocate() {
    super.allocate();
    da = columnIf(true);
    daa = columnIf(true);
  }

  @Override
  void computeValue() {
    for (int i = graph.start; i < graph.end; i++) {
      valueAt(i);
    }
  }

  @Override
  void valueAt(int i) {
    function.evaluate(a.values[i], out);
    values[i] = out[0];
  }

  @Override
  void computePartials() {
    for (int i = graph.start; i < graph.end; i++) {
      function.evaluate(a.values[i], out);
      da[i] = out[1];
      daa[i] = out[2];
    }
  }
}
