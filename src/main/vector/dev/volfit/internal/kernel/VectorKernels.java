package dev.volfit.internal.kernel;

import static dev.volfit.internal.kernel.Lanes.LANES;
import static dev.volfit.internal.kernel.Lanes.load;

/** The operations on columns, on the Vector API. */
final class VectorKernels extends Kernels {
  @Override
  public void multiply(double[] a, int aFrom, double[] b, int bFrom, int n, double[] out) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      load(a, aFrom + i).mul(load(b, bFrom + i)).intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = a[aFrom + i] * b[bFrom + i];
    }
  }

  @Override
  public void addScaled(double factor, double[] source, int shift, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      load(source, i - shift).mul(factor).add(load(out, i)).intoArray(out, i);
    }
    super.addScaled(factor, source, shift, out, i, to);
  }
}
