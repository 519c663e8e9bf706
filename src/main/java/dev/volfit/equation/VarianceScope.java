package dev.volfit.equation;

import dev.volfit.equation.internal.Statement;

/** What a variance equation is stated from. Each expression stands at time t until it is lagged. */
public sealed interface VarianceScope extends Scope permits Statement {
  /** Returns the residual e. */
  Expression residual();

  /** Returns the conditional variance h. */
  Expression variance();

  /**
   * Declares a further variable, such as a slow component, which must then be defined.
   *
   * @param before its value before the sample, where h stands for the presample variance
   */
  Expression variable(String name, Expression before);

  /**
   * States one equation. Regressors in the variance join the first one that has an intercept.
   *
   * @param left h or a variable, or its {@code log}, {@code sqrt} or {@code pow}
   * @param right for h, an expression of what is known before time t
   */
  void define(Expression left, Expression right);

  /**
   * Returns log x, for the series' column x of realized variances, which {@link #measure} needs.
   */
  Expression logRealized(String column);

  /** States that log x is normal with this mean and deviation, which adds to the likelihood. */
  void measure(Expression mean, Expression deviation);
}
