package dev.volfit.optimize.internal;

/** How far a climb goes; these loosen the methods' own settings, and never tighten them. */
public enum Effort {
  /** A step or two, to see how high a place is. */
  GLANCE(0.1, 1),
  /** A climb that only finds the start of another. */
  PREPARATORY(1e-2, 25),
  /** A climb that is compared with others, and carried on if it is the best. */
  EXPLORATORY(1e-5, 80),
  FULL(0, Integer.MAX_VALUE);

  final double tolerance;
  final int iterations;

  Effort(double tolerance, int iterations) {
    this.tolerance = tolerance;
    this.iterations = iterations;
  }
}
