package dev.volfit.portfolio.internal;

import java.util.Arrays;

/**
 * A quantity over consecutive dates: its values v, and their derivatives d in one direction of the
 * parameters. Each loop has one index and one store, which is what the JIT vectorises.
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

  void set(Dual x, Span span) {
    System.arraycopy(x.v, 0, v, 0, span.dates);
    System.arraycopy(x.d, 0, d, 0, span.derivatives ? span.dates : 0);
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
    for (int t = 0; t < span.dates; t++) {
      v[t] -= x.v[t] * y.v[t];
    }
    if (span.derivatives) {
      for (int t = 0; t < span.dates; t++) {
        d[t] -= x.d[t] * y.v[t] + x.v[t] * y.d[t];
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
