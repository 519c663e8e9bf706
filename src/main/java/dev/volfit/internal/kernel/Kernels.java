package dev.volfit.internal.kernel;

/**
 * Operations on whole columns. The JIT vectorises a loop only if all its arrays share one index, so
 * some loops copy first.
 */
public class Kernels {
  /** The fastest implementation that this JVM offers. */
  public static final Kernels BEST = Vectorized.orElse(Kernels.class, new Kernels());

  Kernels() {}

  /** Sets out[i] = a[aFrom + i]·b[bFrom + i] for i below n. */
  public void multiply(double[] a, int aFrom, double[] b, int bFrom, int n, double[] out) {
    if (aFrom != 0) {
      for (int i = 0; i < n; i++) {
        out[i] = a[aFrom + i] * b[bFrom + i];
      }
      return;
    }
    System.arraycopy(b, bFrom, out, 0, n);
    for (int i = 0; i < n; i++) {
      out[i] *= a[i];
    }
  }

  /** Adds factor·source[i − shift] to out[i] for i in [from, to). */
  public void addScaled(double factor, double[] source, int shift, double[] out, int from, int to) {
    if (shift == 0) {
      for (int i = from; i < to; i++) {
        out[i] += factor * source[i];
      }
    } else {
      for (int i = from; i < to; i++) {
        out[i] += factor * source[i - shift];
      }
    }
  }

  /** Returns the sum over [from, to), rounded alike on every JVM. */
  public static double sum(double[] a, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 7; i += 8) {
      s0 += a[i] + a[i + 4];
      s1 += a[i + 1] + a[i + 5];
      s2 += a[i + 2] + a[i + 6];
      s3 += a[i + 3] + a[i + 7];
    }
    for (; i < to; i++) {
      s0 += a[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
