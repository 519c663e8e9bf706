package dev.volfit.portfolio.internal;

import java.util.Arrays;

/**
 * A quantity over consecutive dates: its values v, and their derivatives d in one direction of the
 * parameters. The arrays of a loop share one index, without which the JIT does not vectorise it.
 */
final class Dual {
  final double[] v;
  final double[] d;

  /** How many dates an operation covers, and whether it carries the derivatives along. */
  record Span(int dates, boolean derivatives) {}

  Dual(int length) {
    this(new double[length], new double[length]);
  }

  Dual(double[] v, double[] d) {
    this.v = v;
    this.d = d;
  }

  static Dual[] vector(int size, int length) {
    Dual[] vector = new Dual[size];
    Arrays.setAll(vector, i -> new Dual(length));
    return vector;
  }

  /** Returns the lower triangle of a symmetric matrix. */
  static Dual[][] triangle(int size, int length) {
    Dual[][] rows = new Dual[size][];
    Arrays.setAll(rows, i -> vector(i + 1, length));
    return rows;
  }

  void fill(double value) {
    Arrays.fill(v, value);
    Arrays.fill(d, 0);
  }

  /** Sets this to factor·x. */
  void setScaled(double factor, Dual x, Span span) {
    for (int t = 0; t < span.dates; t++) {
      v[t] = factor * x.v[t];
    }
    if (span.derivatives) {
      for (int t = 0; t < span.dates; t++) {
        d[t] = factor * x.d[t];
      }
    }
  }

  /** Sets this to x·y. */
  void setProduct(Dual x, Dual y, Span span) {
    if (span.derivatives) {
      for (int t = 0; t < span.dates; t++) {
        d[t] = x.d[t] * y.v[t] + x.v[t] * y.d[t];
      }
    }
    for (int t = 0; t < span.dates; t++) {
      v[t] = x.v[t] * y.v[t];
    }
  }

  /** Takes x·y from this. */
  void subtractProduct(Dual x, Dual y, Span span) {
    double[] xv = x.v;
    double[] yv = y.v;
    if (span.derivatives) {
      double[] xd = x.d;
      double[] yd = y.d;
      for (int t = 0; t < span.dates; t++) {
        double left = xv[t];
        double right = yv[t];
        d[t] -= xd[t] * right + left * yd[t];
        v[t] -= left * right;
      }
    } else {
      for (int t = 0; t < span.dates; t++) {
        v[t] -= xv[t] * yv[t];
      }
    }
  }

  /** Sets this to 1/x. */
  void setReciprocal(Dual x, Span span) {
    for (int t = 0; t < span.dates; t++) {
      v[t] = 1 / x.v[t];
    }
    if (span.derivatives) {
      for (int t = 0; t < span.dates; t++) {
        d[t] = -x.d[t] * v[t] * v[t];
      }
    }
  }

  /** Sets this to √x. */
  void setRoot(Dual x, Span span) {
    for (int t = 0; t < span.dates; t++) {
      v[t] = Math.sqrt(x.v[t]);
    }
    if (span.derivatives) {
      for (int t = 0; t < span.dates; t++) {
        d[t] = 0.5 * x.d[t] / v[t];
      }
    }
  }
}
