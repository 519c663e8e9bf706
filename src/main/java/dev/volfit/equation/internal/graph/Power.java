package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Elementary;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;

/**
 * |a|ᵖ. It keeps its logarithms for the partials, which at a = 0 are all 0: exact zero residuals
 * are ordinary. Math.pow would cost more than a logarithm and an exponential together.
 */
final class Power extends Pointwise {
  private final Scalar exponent;
  private final boolean positiveOnly;
  private final double[] logs;

  /** ∂/∂p and ∂²/∂a∂p. */
  private double[] dp = NO_COLUMN;

  private double[] dap = NO_COLUMN;

  /** Creates the power; with {@code positiveOnly} it is NaN where a is negative. */
  Power(Signal a, Scalar exponent, boolean positiveOnly) {
    super(a, a);
    this.exponent = exponent;
    this.positiveOnly = positiveOnly;
    inputs.add(exponent);
    logs = graph.column();
  }

  @Override
  boolean bends() {
    return a.varies() || exponent.varies();
  }

  @Override
  void allocate() {
    super.allocate();
    da = columnIf(true);
    daa = columnIf(true);
    dp = columnIf(exponent.varies());
    dap = columnIf(exponent.varies());
  }

  @Override
  void computeValue() {
    for (int i = graph.start; i < graph.end; i++) {
      logs[i] = logAt(i);
    }
    for (int i = graph.start; i < graph.end; i++) {
      values[i] = powerAt(i);
    }
  }

  @Override
  void valueAt(int i) {
    logs[i] = logAt(i);
    values[i] = powerAt(i);
  }

  private double logAt(int i) {
    double base = a.values[i];
    return base == 0 ? 0 : Elementary.log(positiveOnly ? base : Math.abs(base));
  }

  private double powerAt(int i) {
    return a.values[i] == 0 ? 0 : Elementary.exp(exponent.value * logs[i]);
  }

  @Override
  void computePartials() {
    double power = exponent.value;
    for (int i = graph.start; i < graph.end; i++) {
      double f = values[i];
      double inverse = f == 0 ? 0 : 1 / a.values[i];
      double ratio = f * inverse;
      da[i] = power * ratio;
      daa[i] = power * (power - 1) * ratio * inverse;
      if (dp.length > 0) {
        dp[i] = f * logs[i];
        dap[i] = ratio * (1 + power * logs[i]);
      }
    }
  }

  @Override
  void computeTangents() {
    super.computeTangents();
    for (int j : exponent.parameters) {
      Kernels.BEST.addScaled(exponent.gradient[j], dp, 0, tangent(j), graph.start, graph.end);
    }
  }

  @Override
  void addCurvature(Curvature hessian) {
    super.addCurvature(hessian);
    if (exponent.varies()) {
      int from = graph.start;
      int n = graph.end - from;
      if (exponent.curved) {
        exponent.adjoint += Products.BEST.dot(adjoints, from, dp, from, n);
      }
      double twice = Products.BEST.weightedDot(adjoints, from, dp, logs, from, n);
      hessian.addProduct(twice / 2, exponent, exponent);
      hessian.addOverSample(adjoints, dap, exponent, a);
    }
  }
}
