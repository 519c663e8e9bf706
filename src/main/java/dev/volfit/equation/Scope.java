package dev.volfit.equation;

import dev.volfit.equation.internal.Declarations;
import java.util.List;

/** Where a model declares its parameters and their constraints. */
public sealed interface Scope permits VarianceScope, Declarations {
  /**
   * Declares the next parameter.
   *
   * @param start a typical value for returns of variance 1, which meets the constraints
   */
  Expression parameter(String name, double start);

  /**
   * Constrains the parameters by comparisons such as {@code alpha.plus(gamma).atLeast(0)}, which
   * need not be linear. An estimate stays 1e-8 inside a strict one, or 1e-12 of the variance.
   */
  void require(Expression... comparisons);

  /** Keeps the roots of 1 − c₁L − c₂L² − … outside the unit circle, for these parameters c. */
  void requireStable(List<Expression> coefficients);
}
