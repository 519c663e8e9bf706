package dev.volfit.internal.kernel;

import static dev.volfit.internal.kernel.Fused.multiplyAdd;

/**
 * Sums of products of columns. The JIT never reorders a sum, so these keep several accumulators to
 * hide the latency of an addition, and use each number that they load as often as they can.
 */
public class Products {
  /** The plain loops, for results that must not depend on whether the Vector API is on. */
  public static final Products PLAIN = new Products();

  /** The fastest implementation that this JVM offers. */
  public static final Products BEST = Vectorized.orElse(Products.class, PLAIN);

  /** The number of sums in a {@link #triangle}. */
  public static final int TRIANGLE = 10;

  Products() {}

  /** Returns Σ a[aFrom + i]·b[bFrom + i] over i below n. */
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 = multiplyAdd(a[aFrom + i], b[bFrom + i], s0);
      s1 = multiplyAdd(a[aFrom + i + 1], b[bFrom + i + 1], s1);
      s2 = multiplyAdd(a[aFrom + i + 2], b[bFrom + i + 2], s2);
      s3 = multiplyAdd(a[aFrom + i + 3], b[bFrom + i + 3], s3);
    }
    for (; i < n; i++) {
      s0 = multiplyAdd(a[aFrom + i], b[bFrom + i], s0);
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Sets out[j] to the dot product of {@code a} with each of the first {@code count} columns. */
  public final void dots(
      double[] a, int aFrom, double[][] columns, int count, int from, int n, double[] out) {
    int j = 0;
    for (; j + 4 <= count; j += 4) {
      fourDots(a, aFrom, columns, j, from, n, out);
    }
    for (; j + 2 <= count; j += 2) {
      twoDots(a, aFrom, columns, j, from, n, out);
    }
    if (j < count) {
      out[j] = dot(a, aFrom, columns[j], from, n);
    }
  }

  void twoDots(double[] a, int aFrom, double[][] columns, int j, int from, int n, double[] out) {
    double[] b0 = columns[j];
    double[] b1 = columns[j + 1];
    double even0 = 0;
    double even1 = 0;
    double odd0 = n % 2 == 0 ? 0 : a[aFrom + n - 1] * b0[from + n - 1];
    double odd1 = n % 2 == 0 ? 0 : a[aFrom + n - 1] * b1[from + n - 1];
    for (int i = 0; i < n - 1; i += 2) {
      even0 = multiplyAdd(a[aFrom + i], b0[from + i], even0);
      even1 = multiplyAdd(a[aFrom + i], b1[from + i], even1);
      odd0 = multiplyAdd(a[aFrom + i + 1], b0[from + i + 1], odd0);
      odd1 = multiplyAdd(a[aFrom + i + 1], b1[from + i + 1], odd1);
    }
    out[j] = even0 + odd0;
    out[j + 1] = even1 + odd1;
  }

  void fourDots(double[] a, int aFrom, double[][] columns, int j, int from, int n, double[] out) {
    double[] b0 = columns[j];
    double[] b1 = columns[j + 1];
    double[] b2 = columns[j + 2];
    double[] b3 = columns[j + 3];
    double last = n % 2 == 0 ? 0 : a[aFrom + n - 1];
    double even0 = 0;
    double even1 = 0;
    double even2 = 0;
    double even3 = 0;
    double odd0 = n % 2 == 0 ? 0 : last * b0[from + n - 1];
    double odd1 = n % 2 == 0 ? 0 : last * b1[from + n - 1];
    double odd2 = n % 2 == 0 ? 0 : last * b2[from + n - 1];
    double odd3 = n % 2 == 0 ? 0 : last * b3[from + n - 1];
    for (int i = 0; i < n - 1; i += 2) {
      double x = a[aFrom + i];
      double y = a[aFrom + i + 1];
      even0 = multiplyAdd(x, b0[from + i], even0);
      even1 = multiplyAdd(x, b1[from + i], even1);
      even2 = multiplyAdd(x, b2[from + i], even2);
      even3 = multiplyAdd(x, b3[from + i], even3);
      odd0 = multiplyAdd(y, b0[from + i + 1], odd0);
      odd1 = multiplyAdd(y, b1[from + i + 1], odd1);
      odd2 = multiplyAdd(y, b2[from + i + 1], odd2);
      odd3 = multiplyAdd(y, b3[from + i + 1], odd3);
    }
    out[j] = even0 + odd0;
    out[j + 1] = even1 + odd1;
    out[j + 2] = even2 + odd2;
    out[j + 3] = even3 + odd3;
  }

  /** Returns Σ w[wFrom + i]·a[from + i]·b[from + i] over i below n. */
  public double weightedDot(double[] w, int wFrom, double[] a, double[] b, int from, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 = multiplyAdd(w[wFrom + i] * a[from + i], b[from + i], s0);
      s1 = multiplyAdd(w[wFrom + i + 1] * a[from + i + 1], b[from + i + 1], s1);
      s2 = multiplyAdd(w[wFrom + i + 2] * a[from + i + 2], b[from + i + 2], s2);
      s3 = multiplyAdd(w[wFrom + i + 3] * a[from + i + 3], b[from + i + 3], s3);
    }
    for (; i < n; i++) {
      s0 = multiplyAdd(w[wFrom + i] * a[from + i], b[from + i], s0);
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Sets out to the lower triangle, row by row, of the weighted dot products of four columns. */
  public void triangle(double[] w, int wFrom, double[][] four, int from, int n, double[] out) {
    double[] c0 = four[0];
    double[] c1 = four[1];
    double[] c2 = four[2];
    double[] c3 = four[3];
    double s00 = 0;
    double s10 = 0;
    double s11 = 0;
    double s20 = 0;
    double s21 = 0;
    double s22 = 0;
    double s30 = 0;
    double s31 = 0;
    double s32 = 0;
    double s33 = 0;
    for (int i = 0; i < n; i++) {
      double weight = w[wFrom + i];
      double x0 = c0[from + i];
      double x1 = c1[from + i];
      double x2 = c2[from + i];
      double x3 = c3[from + i];
      s00 = multiplyAdd(weight * x0, x0, s00);
      s10 = multiplyAdd(weight * x1, x0, s10);
      s11 = multiplyAdd(weight * x1, x1, s11);
      s20 = multiplyAdd(weight * x2, x0, s20);
      s21 = multiplyAdd(weight * x2, x1, s21);
      s22 = multiplyAdd(weight * x2, x2, s22);
      s30 = multiplyAdd(weight * x3, x0, s30);
      s31 = multiplyAdd(weight * x3, x1, s31);
      s32 = multiplyAdd(weight * x3, x2, s32);
      s33 = multiplyAdd(weight * x3, x3, s33);
    }
    out[0] = s00;
    out[1] = s10;
    out[2] = s11;
    out[3] = s20;
    out[4] = s21;
    out[5] = s22;
    out[6] = s30;
    out[7] = s31;
    out[8] = s32;
    out[9] = s33;
  }
}
