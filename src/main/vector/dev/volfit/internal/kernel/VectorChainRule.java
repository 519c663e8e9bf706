package dev.volfit.internal.kernel;

import static dev.volfit.internal.kernel.Lanes.LANES;
import static dev.volfit.internal.kernel.Lanes.SPECIES;
import static dev.volfit.internal.kernel.Lanes.load;

import jdk.incubator.vector.DoubleVector;

/** The chain rule on the Vector API; the plain loops take what is left of a block. */
final class VectorChainRule extends ChainRule {
  @Override
  public void standardize(double[] e, double[] h, int from, int n, double[] z, double[] r) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    int t = 0;
    for (; t <= n - LANES; t += LANES) {
      DoubleVector root = one.div(load(h, from + t).sqrt());
      root.intoArray(r, t);
      root.mul(load(e, from + t)).intoArray(z, t);
    }
    for (; t < n; t++) {
      r[t] = 1 / Math.sqrt(h[from + t]);
      z[t] = r[t] * e[from + t];
    }
  }

  @Override
  public void first(double[] z, double[] r, double[] dz, int first, int n, Partials out) {
    int t = first;
    for (; t <= n - LANES; t += LANES) {
      DoubleVector slope = load(dz, t);
      DoubleVector root = load(r, t);
      load(z, t).mul(slope).add(1.0).mul(-0.5).mul(root.mul(root)).intoArray(out.lh, t);
      slope.mul(root).intoArray(out.le, t);
    }
    super.first(z, r, dz, t, n, out);
  }

  @Override
  public void second(
      double[] z, double[] r, double[] dz, double[] dzz, int first, int n, Partials out) {
    int t = first;
    for (; t <= n - LANES; t += LANES) {
      DoubleVector x = load(z, t);
      DoubleVector root = load(r, t);
      DoubleVector slope = load(dz, t);
      DoubleVector bend = load(dzz, t);
      DoubleVector w = root.mul(root);
      bend.mul(w).intoArray(out.lee, t);
      bend = x.mul(bend);
      slope.add(bend).mul(-0.5).mul(w.mul(root)).intoArray(out.leh, t);
      slope.mul(0.75).add(bend.mul(0.25)).mul(x).add(0.5).mul(w.mul(w)).intoArray(out.lhh, t);
    }
    super.second(z, r, dz, dzz, t, n, out);
  }

  @Override
  public void invert(double[] h, int from, int n, double[] w) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    int t = 0;
    for (; t <= n - LANES; t += LANES) {
      one.div(load(h, from + t)).intoArray(w, t);
    }
    for (; t < n; t++) {
      w[t] = 1 / h[from + t];
    }
  }

  @Override
  public void firstUnderNormal(double[] e, int from, double[] w, int first, int n, Partials out) {
    int t = first;
    for (; t <= n - LANES; t += LANES) {
      DoubleVector inverse = load(w, t);
      DoubleVector le = load(e, from + t).neg().mul(inverse);
      le.intoArray(out.le, t);
      le.mul(le).sub(inverse).mul(0.5).intoArray(out.lh, t);
    }
    super.firstUnderNormal(e, from, w, t, n, out);
  }

  @Override
  public void secondUnderNormal(double[] w, int first, int n, Partials out) {
    int t = first;
    for (; t <= n - LANES; t += LANES) {
      DoubleVector lee = load(w, t).neg();
      DoubleVector le = load(out.le, t);
      lee.intoArray(out.lee, t);
      le.mul(lee).intoArray(out.leh, t);
      lee.mul(0.5).add(le.mul(le)).mul(lee).intoArray(out.lhh, t);
    }
    super.secondUnderNormal(w, t, n, out);
  }
}
