package dev.volfit.internal.kernel;

import static dev.volfit.internal.kernel.Fused.multiplyAdd;

import java.util.Arrays;

/**
 * The first-order recursion xₜ = driveₜ + b·xₜ₋₁. One step at a time it would wait for a product
 * and a sum in turn, so it takes four steps from one x with the powers of b.
 */
public final class Feedback {
  /** A decaying column is cut to zero here, before it reaches the very slow subnormal numbers. */
  private static final double NEGLIGIBLE = 1e-250;

  /** The steps between two such cuts. */
  private static final int STRETCH = 256;

  private Feedback() {}

  /** Returns x, or 0 if x is negligible. */
  public static double flush(double x) {
    return Math.abs(x) < NEGLIGIBLE ? 0 : x;
  }

  /** Sets x[i] = constant + a·source[i − lag] + b·x[i − 1] for i in [from, to). */
  public static void forward(
      double constant, double a, double[] source, int lag, double b, double[] x, int from, int to) {
    for (int start = from; start < to; start += STRETCH) {
      stretch(constant, a, source, lag, b, x, start, Math.min(start + STRETCH, to));
    }
  }

  private static void stretch(
      double constant, double a, double[] source, int lag, double b, double[] x, int from, int to) {
    double b2 = b * b;
    double b3 = b2 * b;
    double b4 = b2 * b2;
    double last = flush(x[from - 1]);
    int i = from;
    for (; i < to - 3; i += 4) {
      double d0 = multiplyAdd(a, source[i - lag], constant);
      double d1 = multiplyAdd(b, d0, multiplyAdd(a, source[i - lag + 1], constant));
      double d2 = multiplyAdd(b, d1, multiplyAdd(a, source[i - lag + 2], constant));
      double d3 = multiplyAdd(b, d2, multiplyAdd(a, source[i - lag + 3], constant));
      x[i] = multiplyAdd(b, last, d0);
      x[i + 1] = multiplyAdd(b2, last, d1);
      x[i + 2] = multiplyAdd(b3, last, d2);
      last = multiplyAdd(b4, last, d3);
      x[i + 3] = last;
    }
    for (; i < to; i++) {
      last = constant + a * source[i - lag] + b * last;
      x[i] = last;
    }
  }

  /** Sets x[i] = constant + b·x[i − 1] for i in [from, to). */
  public static void forward(double constant, double b, double[] x, int from, int to) {
    double b2 = b * b;
    double b3 = b2 * b;
    double b4 = b2 * b2;
    double d1 = constant + b * constant;
    double d2 = constant + b * d1;
    double d3 = constant + b * d2;
    double last = x[from - 1];
    int i = from;
    for (; i < to - 3; i += 4) {
      double next = flush(multiplyAdd(b4, last, d3));
      if (next == last && b >= 0) {
        Arrays.fill(x, i, to, next);
        return;
      }
      x[i] = multiplyAdd(b, last, constant);
      x[i + 1] = multiplyAdd(b2, last, d1);
      x[i + 2] = multiplyAdd(b3, last, d2);
      x[i + 3] = next;
      last = next;
    }
    for (; i < to; i++) {
      last = constant + b * last;
      x[i] = last;
    }
  }

  /** Adds b·x[i + 1] to x[i], for i from {@code to − 2} down to {@code from}. */
  public static void backward(double b, double[] x, int from, int to) {
    double b2 = b * b;
    double b3 = b2 * b;
    double b4 = b2 * b2;
    double last = x[to - 1];
    int i = to - 2;
    for (; i >= from + 3; i -= 4) {
      double d0 = x[i];
      double d1 = multiplyAdd(b, d0, x[i - 1]);
      double d2 = multiplyAdd(b, d1, x[i - 2]);
      double d3 = multiplyAdd(b, d2, x[i - 3]);
      x[i] = multiplyAdd(b, last, d0);
      x[i - 1] = multiplyAdd(b2, last, d1);
      x[i - 2] = multiplyAdd(b3, last, d2);
      last = multiplyAdd(b4, last, d3);
      x[i - 3] = last;
    }
    for (; i >= from; i--) {
      last = x[i] + b * last;
      x[i] = last;
    }
  }
}
