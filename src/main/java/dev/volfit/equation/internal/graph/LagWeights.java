package dev.volfit.equation.internal.graph;

/** Lag weights as a function of a few arguments. */
@FunctionalInterface
public interface LagWeights {

  /**
   * Writes, from lag 1 on, the weights, their partials slopes[m], and their second partials
   * bends[m][n] for n up to m.
   */
  void fill(double[] arguments, double[] weights, double[][] slopes, double[][][] bends);
}
