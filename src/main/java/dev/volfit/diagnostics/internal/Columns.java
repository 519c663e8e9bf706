package dev.volfit.diagnostics.internal;

import dev.volfit.internal.kernel.Products;
import java.util.Arrays;

/** Arithmetic on columns of observations. */
public final class Columns {
  /** A range this small beside the values themselves is rounding error. */
  private static final double ROUNDING = 1e-14;

  private Columns() {}

  public static double[] constant(int size, double value) {
    double[] column = new double[size];
    Arrays.fill(column, value);
    return column;
  }

  public static boolean varies(double[] x) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : x) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    return most - least > ROUNDING * Math.max(Math.abs(least), Math.abs(most));
  }

  /** Brings {@code x} to unit size in place, by a power of two so that no digit is lost. */
  public static double[] scaled(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    double factor = Math.scalb(1.0, -Math.getExponent(largest));
    for (int t = 0; t < x.length; t++) {
      x[t] *= factor;
    }
    return x;
  }

  /** Subtracts the mean in place. */
  public static double[] centre(double[] x) {
    double mean = mean(x);
    for (int t = 0; t < x.length; t++) {
      x[t] -= mean;
    }
    return x;
  }

  /** Turns a covariance matrix, in place, into that of its variables times these factors. */
  public static double[][] rescale(double[][] covariance, double[] factors) {
    for (int i = 0; i < factors.length; i++) {
      for (int j = 0; j < factors.length; j++) {
        covariance[i][j] *= factors[i] * factors[j];
      }
    }
    return covariance;
  }

  public static double mean(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum / x.length;
  }

  public static double dot(double[] x, double[] y) {
    return dot(x, 0, y, 0, x.length);
  }

  /** Returns the sum of {@code x[i + t] * y[j + t]} over {@code count} values of t. */
  public static double dot(double[] x, int i, double[] y, int j, int count) {
    return Products.PLAIN.dot(x, i, y, j, count);
  }
}
