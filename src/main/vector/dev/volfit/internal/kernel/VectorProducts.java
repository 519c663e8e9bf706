package dev.volfit.internal.kernel;

import static dev.volfit.internal.kernel.Lanes.LANES;
import static dev.volfit.internal.kernel.Lanes.SPECIES;
import static dev.volfit.internal.kernel.Lanes.load;
import static dev.volfit.internal.kernel.Lanes.multiplyAdd;

import jdk.incubator.vector.DoubleVector;

/** The sums of products on the Vector API; the plain loops take what is left of a column. */
final class VectorProducts extends Products {
  private static final ThreadLocal<double[]> SPILL =
      ThreadLocal.withInitial(() -> new double[TRIANGLE * LANES]);

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int n) {
    double[] spill = SPILL.get();
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    int whole = n - n % (2 * LANES);
    for (int i = 0; i < whole; i += 2 * LANES) {
      s0 = multiplyAdd(load(a, aFrom + i), load(b, bFrom + i), s0);
      s1 = multiplyAdd(load(a, aFrom + i + LANES), load(b, bFrom + i + LANES), s1);
    }
    s0.add(s1).intoArray(spill, 0);
    return total(spill, 0) + super.dot(a, aFrom + whole, b, bFrom + whole, n - whole);
  }

  @Override
  public double weightedDot(double[] w, int wFrom, double[] a, double[] b, int from, int n) {
    double[] spill = SPILL.get();
    DoubleVector sum = DoubleVector.zero(SPECIES);
    int whole = SPECIES.loopBound(n);
    for (int i = 0; i < whole; i += LANES) {
      sum = multiplyAdd(load(w, wFrom + i).mul(load(a, from + i)), load(b, from + i), sum);
    }
    sum.intoArray(spill, 0);
    return total(spill, 0) + super.weightedDot(w, wFrom + whole, a, b, from + whole, n - whole);
  }

  @Override
  void twoDots(double[] a, int aFrom, double[][] columns, int j, int from, int n, double[] out) {
    out[j] = dot(a, aFrom, columns[j], from, n);
    out[j + 1] = dot(a, aFrom, columns[j + 1], from, n);
  }

  @Override
  void fourDots(double[] a, int aFrom, double[][] columns, int j, int from, int n, double[] out) {
    double[] spill = SPILL.get();
    double[] b0 = columns[j];
    double[] b1 = columns[j + 1];
    double[] b2 = columns[j + 2];
    double[] b3 = columns[j + 3];
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int whole = SPECIES.loopBound(n);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x = load(a, aFrom + i);
      s0 = multiplyAdd(x, load(b0, from + i), s0);
      s1 = multiplyAdd(x, load(b1, from + i), s1);
      s2 = multiplyAdd(x, load(b2, from + i), s2);
      s3 = multiplyAdd(x, load(b3, from + i), s3);
    }
    s0.intoArray(spill, 0);
    s1.intoArray(spill, LANES);
    s2.intoArray(spill, 2 * LANES);
    s3.intoArray(spill, 3 * LANES);
    super.fourDots(a, aFrom + whole, columns, j, from + whole, n - whole, out);
    for (int m = 0; m < 4; m++) {
      out[j + m] += total(spill, m);
    }
  }

  @Override
  public void triangle(double[] w, int wFrom, double[][] four, int from, int n, double[] out) {
    double[] spill = SPILL.get();
    int whole = SPECIES.loopBound(n);
    triangleByLane(w, wFrom, four, from, whole, spill);
    super.triangle(w, wFrom + whole, four, from + whole, n - whole, out);
    for (int m = 0; m < TRIANGLE; m++) {
      out[m] += total(spill, m);
    }
  }

  private static void triangleByLane(
      double[] w, int wFrom, double[][] four, int from, int n, double[] spill) {
    double[] c0 = four[0];
    double[] c1 = four[1];
    double[] c2 = four[2];
    double[] c3 = four[3];
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = s00;
    DoubleVector s11 = s00;
    DoubleVector s20 = s00;
    DoubleVector s21 = s00;
    DoubleVector s22 = s00;
    DoubleVector s30 = s00;
    DoubleVector s31 = s00;
    DoubleVector s32 = s00;
    DoubleVector s33 = s00;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector weight = load(w, wFrom + i);
      DoubleVector x0 = load(c0, from + i);
      DoubleVector x1 = load(c1, from + i);
      DoubleVector x2 = load(c2, from + i);
      DoubleVector x3 = load(c3, from + i);
      s00 = multiplyAdd(weight.mul(x0), x0, s00);
      DoubleVector row = weight.mul(x1);
      s10 = multiplyAdd(row, x0, s10);
      s11 = multiplyAdd(row, x1, s11);
      row = weight.mul(x2);
      s20 = multiplyAdd(row, x0, s20);
      s21 = multiplyAdd(row, x1, s21);
      s22 = multiplyAdd(row, x2, s22);
      row = weight.mul(x3);
      s30 = multiplyAdd(row, x0, s30);
      s31 = multiplyAdd(row, x1, s31);
      s32 = multiplyAdd(row, x2, s32);
      s33 = multiplyAdd(row, x3, s33);
    }
    s00.intoArray(spill, 0);
    s10.intoArray(spill, LANES);
    s11.intoArray(spill, 2 * LANES);
    s20.intoArray(spill, 3 * LANES);
    s21.intoArray(spill, 4 * LANES);
    s22.intoArray(spill, 5 * LANES);
    s30.intoArray(spill, 6 * LANES);
    s31.intoArray(spill, 7 * LANES);
    s32.intoArray(spill, 8 * LANES);
    s33.intoArray(spill, 9 * LANES);
  }

  private static double total(double[] spill, int vector) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += spill[vector * LANES + lane];
    }
    return sum;
  }
}
