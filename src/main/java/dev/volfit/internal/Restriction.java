package dev.volfit.internal;

import org.hipparchus.analysis.differentiation.Gradient;

/**
 * A linear inequality {@code coefficients · θ ≥ bound} on the parameters of one part of a model.
 *
 * @param name the inequality as a user reads it, such as {@code alpha1 >= 0}
 * @param routine whether most good fits rest on constraints of its kind, so that it is no cause for
 *     doubt
 */
public record Restriction(String name, double[] coefficients, double bound, boolean routine) {

  public Restriction(String name, double[] coefficients, double bound) {
    this(name, coefficients, bound, false);
  }

  /** Returns the tangent of "room ≥ 0", given the room and its gradient at a point. */
  public static Restriction tangent(String name, Gradient room, double[] point) {
    double[] row = room.getGradient();
    return new Restriction(name, row, Matrices.dot(row, point) - room.getValue());
  }

  /** Returns θ[index] ≥ bound among {@code size} parameters. */
  public static Restriction atLeast(String name, int size, int index, double bound) {
    double[] coefficients = new double[size];
    coefficients[index] = 1;
    return new Restriction(name, coefficients, bound);
  }

  /** Returns θ[index] ≤ bound among {@code size} parameters. */
  public static Restriction atMost(String name, int size, int index, double bound) {
    double[] coefficients = new double[size];
    coefficients[index] = -1;
    return new Restriction(name, coefficients, -bound);
  }

  /** Returns the same constraint on a longer vector, in which its parameters start at an offset. */
  public Restriction within(int size, int offset) {
    double[] row = new double[size];
    System.arraycopy(coefficients, 0, row, offset, coefficients.length);
    return new Restriction(name, row, bound, routine);
  }

  /** Returns by how much a point meets the constraint; below 0 it breaks it. */
  public double slack(double[] point) {
    double sum = -bound;
    for (int j = 0; j < point.length; j++) {
      sum += coefficients[j] * point[j];
    }
    return sum;
  }

  /**
   * Returns the size that rounding in the slack is relative to. A bound on one parameter goes by
   * that parameter alone, however small; a sum may cancel, so its terms count as at least 0.01.
   */
  public double size(double[] point) {
    double size = Math.abs(bound);
    double floor = soleParameter() < 0 ? 0.01 : 0;
    for (int j = 0; j < point.length; j++) {
      size += Math.abs(coefficients[j]) * Math.max(Math.abs(point[j]), floor);
    }
    return size;
  }

  /** Returns the index of the one parameter that is constrained, or −1 if it is not just one. */
  public int soleParameter() {
    int sole = -1;
    for (int j = 0; j < coefficients.length; j++) {
      if (coefficients[j] != 0) {
        if (sole >= 0) {
          return -1;
        }
        sole = j;
      }
    }
    return sole;
  }
}
