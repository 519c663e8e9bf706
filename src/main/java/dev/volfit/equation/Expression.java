package dev.volfit.equation;

import dev.volfit.equation.internal.Formula;
import java.util.List;

/**
 * An immutable formula in parameters and series, which volfit differentiates exactly. A comparison
 * is 1 where it holds and 0 elsewhere, and also serves as a {@linkplain Scope#require constraint}.
 */
public sealed interface Expression permits Formula {
  /** Returns a constant. */
  static Expression of(double value) {
    return Formula.number(value);
  }

  /** Returns this + other. */
  Expression plus(Expression other);

  /** Returns this + other. */
  default Expression plus(double other) {
    return plus(of(other));
  }

  /** Returns this − other. */
  Expression minus(Expression other);

  /** Returns this − other. */
  default Expression minus(double other) {
    return minus(of(other));
  }

  /** Returns this × other. */
  Expression times(Expression other);

  /** Returns this × other. */
  default Expression times(double other) {
    return times(of(other));
  }

  /** Returns this / other. */
  Expression over(Expression other);

  /** Returns this / other. */
  default Expression over(double other) {
    return over(of(other));
  }

  /** Returns this to a power; a negative base needs a constant whole power, and 0 gives 0. */
  Expression pow(Expression other);

  /** Returns this to a power; a negative base needs a constant whole power, and 0 gives 0. */
  default Expression pow(double other) {
    return pow(of(other));
  }

  /** Returns the comparison this &lt; other. */
  Expression below(Expression other);

  /** Returns the comparison this &lt; other. */
  default Expression below(double other) {
    return below(of(other));
  }

  /** Returns the comparison this ≤ other. */
  Expression atMost(Expression other);

  /** Returns the comparison this ≤ other. */
  default Expression atMost(double other) {
    return atMost(of(other));
  }

  /** Returns the comparison this &gt; other. */
  Expression above(Expression other);

  /** Returns the comparison this &gt; other. */
  default Expression above(double other) {
    return above(of(other));
  }

  /** Returns the comparison this ≥ other. */
  Expression atLeast(Expression other);

  /** Returns the comparison this ≥ other. */
  default Expression atLeast(double other) {
    return atLeast(of(other));
  }

  /** Returns the square. */
  default Expression squared() {
    return pow(2);
  }

  /** Returns the square root. */
  default Expression sqrt() {
    return pow(0.5);
  }

  /** Returns the exponential. */
  Expression exp();

  /** Returns the natural logarithm. */
  Expression log();

  /** Returns the absolute value, whose slope at 0 counts as 0. */
  Expression abs();

  /** Returns log Γ of a positive value. */
  Expression logGamma();

  /** Returns a function of this, under a name by which a summary prints it. */
  Expression map(String name, SmoothFunction function);

  /**
   * Returns this so many steps earlier. Before the sample, a lagged term is its mean over the
   * presample rule's residuals, with h at the presample variance.
   */
  Expression lag(int steps);

  /** Returns the first weight times lag 1 of this, plus the second times lag 2, and so on. */
  default Expression lags(List<Expression> weights) {
    Expression sum = of(0);
    for (int i = 0; i < weights.size(); i++) {
      sum = sum.plus(weights.get(i).times(lag(i + 1)));
    }
    return sum;
  }

  /** Returns this with another value before the sample. */
  Expression startingAt(Expression before);
}
