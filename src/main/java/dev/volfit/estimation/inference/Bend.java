package dev.volfit.estimation.inference;

import dev.volfit.internal.Matrices;

/**
 * The Hessian of a quantity that has only a gradient, learnt by symmetric rank-one updates from the
 * points that a climb visits. It steers the steps, and has no say in where they end.
 */
final class Bend {
  /** An update is skipped if its direction is this near to a right angle with the step. */
  private static final double LEAST_COSINE = 1e-6;

  private final double[][] matrix;
  private double[] lastPoint = {};
  private double[] lastSlope = {};

  Bend(int size) {
    matrix = new double[size][size];
  }

  /** Takes in the gradient at another point. */
  void learn(double[] point, double[] slope) {
    if (lastPoint.length > 0) {
      double[] step = point.clone();
      Matrices.addScaled(-1, lastPoint, step);
      double[] miss = slope.clone();
      Matrices.addScaled(-1, lastSlope, miss);
      for (int i = 0; i < miss.length; i++) {
        miss[i] -= Matrices.dot(matrix[i], step);
      }
      double along = Matrices.dot(miss, step);
      if (Math.abs(along)
          > LEAST_COSINE * Math.sqrt(Matrices.dot(miss, miss) * Matrices.dot(step, step))) {
        for (int i = 0; i < miss.length; i++) {
          Matrices.addScaled(miss[i] / along, miss, matrix[i]);
        }
      }
    }
    lastPoint = point.clone();
    lastSlope = slope;
  }

  /** Adds a multiple of the Hessian to a matrix. */
  void addTo(double[][] sum, double factor) {
    for (int i = 0; i < sum.length; i++) {
      Matrices.addScaled(factor, matrix[i], sum[i]);
    }
  }
}
