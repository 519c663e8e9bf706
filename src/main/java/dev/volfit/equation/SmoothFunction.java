package dev.volfit.equation;

/** A function that carries its derivatives, for what {@link Expression} lacks. */
@FunctionalInterface
public interface SmoothFunction {
  /** Writes f(x), f′(x) and f″(x) to the first three entries of {@code out}, on any thread. */
  void evaluate(double x, double[] out);
}
