package dev.volfit.diagnostics.internal;

import dev.volfit.internal.Matrices;
import java.util.List;
import java.util.Map;

/**
 * How a fit's estimates and residuals depend on each other, to first order. Under the model a score
 * is a sum of {@link Term}s, each a function of the shock zₜ times what was known before it, so its
 * moments factor. A direction is one in which the estimates were free to move.
 *
 * @param effects the terms of the score. Their columns also say how a step δ changes the residuals:
 *     z moves by (∂e/√h − ½·z·∂log h)·δ, and the density's parameters by their loadings
 * @param equations the terms whose sum the estimator set to zero, which under maximum likelihood
 *     are the effects again
 * @param scores the derivatives of each observation's log-likelihood, as [direction][t]
 * @param logVariances the derivatives of log h, as [direction][t]
 * @param scoresByName the scores of the reported parameters that were free to move
 */
public record Linearization(
    List<Term> effects,
    List<Term> equations,
    double[][] scores,
    double[][] logVariances,
    Map<String, double[]> scoresByName) {

  /** The function z, of least squares. */
  public static final int SHOCK = 0;

  /** The function z² − 1, of variance targeting. */
  public static final int SQUARE = 1;

  /** The function ∂log g/∂z, which multiplies ∂e/√h in a score. */
  public static final int LOCATION = 2;

  /** The function −½·(1 + z·∂log g/∂z), which multiplies ∂log h. */
  public static final int SCALE = 3;

  /** The first of the functions ∂log g/∂η, one for each parameter of the density. */
  public static final int SHAPE = 4;

  /** The vector loading·column[t]·function(zₜ), with an entry for each direction. */
  public record Term(int function, double[] column, double[] loading) {}

  /** Returns the loadings of some terms, as [direction][term]. */
  public static double[][] loadings(List<Term> terms) {
    return Matrices.transpose(terms.stream().map(Term::loading).toArray(double[][]::new));
  }
}
