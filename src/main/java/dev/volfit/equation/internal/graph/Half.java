package dev.volfit.equation.internal.graph;

/** a where b has a given sign, and 0 elsewhere. Signs are too random for a branch to predict. */
final class Half extends Pointwise {
  private final double sign;

  Half(Signal a, Signal b, double sign) {
    super(a, b);
    this.sign = sign;
  }

  @Override
  void allocate() {
    super.allocate();
    da = columnIf(true);
  }

  private double shareAt(int i) {
    long negative = Double.doubleToRawLongBits(sign * b.values[i]) >>> 63;
    return b.values[i] == 0 ? 0 : 1 - negative;
  }

  @Override
  void computeValue() {
    for (int i = graph.start; i < graph.end; i++) {
      valueAt(i);
    }
  }

  @Override
  void valueAt(int i) {
    values[i] = shareAt(i) * a.values[i];
  }

  @Override
  void computePartials() {
    for (int i = graph.start; i < graph.end; i++) {
      da[i] = shareAt(i);
    }
  }
}
