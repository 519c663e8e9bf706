package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Feedback;
import dev.volfit.internal.kernel.Kernels;
import java.util.Arrays;

/** Runs out[i] = constant + Σ a·source[i − lag] + Σ b·out[i − lag] with the best loop for it. */
final class LinearFilter {
  private final double[] factors;
  private final double[][] sources;
  private final int[] lags;
  private final double[] feedback;
  private final int[] feedbackLags;
  private double constant;
  private int count;
  private int feedbackCount;

  LinearFilter(int capacity) {
    factors = new double[capacity];
    sources = new double[capacity][];
    lags = new int[capacity];
    feedback = new double[capacity];
    feedbackLags = new int[capacity];
  }

  void clear() {
    constant = 0;
    count = 0;
    feedbackCount = 0;
  }

  void add(double value) {
    constant += value;
  }

  void add(double factor, double[] source, int lag) {
    if (factor != 0 && source.length > 0) {
      factors[count] = factor;
      sources[count] = source;
      lags[count++] = lag;
    }
  }

  void feedBack(double factor, int lag) {
    feedback[feedbackCount] = factor;
    feedbackLags[feedbackCount++] = lag;
  }

  private boolean isFirstOrder() {
    return feedbackCount == 1 && feedbackLags[0] == 1;
  }

  void run(double[] out, int from, int to) {
    if (isFirstOrder() && count == 0) {
      Feedback.forward(constant, feedback[0], out, from, to);
      return;
    }
    if (isFirstOrder() && count == 1) {
      Feedback.forward(constant, factors[0], sources[0], lags[0], feedback[0], out, from, to);
      return;
    }
    boolean aligned = count > 0 && lags[0] == 0;
    if (aligned) {
      setAffine(constant, factors[0], sources[0], out, from, to);
    } else {
      Arrays.fill(out, from, to, constant);
    }
    for (int m = aligned ? 1 : 0; m < count; m++) {
      Kernels.BEST.addScaled(factors[m], sources[m], lags[m], out, from, to);
    }
    if (isFirstOrder()) {
      Feedback.forward(0, 1, out, 0, feedback[0], out, from, to);
    } else if (feedbackCount > 0) {
      for (int i = from; i < to; i++) {
        double sum = out[i];
        for (int m = feedbackCount - 1; m >= 0; m--) {
          sum += feedback[m] * out[i - feedbackLags[m]];
        }
        out[i] = Feedback.flush(sum);
      }
    }
  }

  private static void setAffine(
      double constant, double factor, double[] source, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = constant + factor * source[i];
    }
  }

  /** Runs the feedback alone backwards in time, on into the entries before {@code from}. */
  void runTransposed(double[] adjoints, int from, int to) {
    if (isFirstOrder()) {
      Feedback.backward(feedback[0], adjoints, from - 1, to);
    } else if (feedbackCount > 0) {
      for (int i = to - 1; i >= from; i--) {
        for (int m = 0; m < feedbackCount; m++) {
          adjoints[i - feedbackLags[m]] += feedback[m] * adjoints[i];
        }
      }
    }
  }
}
