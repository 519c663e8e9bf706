package dev.volfit.equation.internal;

import dev.volfit.equation.internal.Formula.Kind;
import java.util.List;
import java.util.Optional;

/**
 * One equation of a statement.
 *
 * @param left the variable, or its logarithm or power: the scale that the recursion runs in
 */
record Definition(Formula variable, Formula left, Formula right, List<Term> terms) {
  /** Returns the variable, given the left-hand side. */
  Formula solved(Formula value) {
    if (left.kind == Kind.POWER) {
      return value.pow(Formula.ONE.over(left.b()));
    }
    return left.kind == Kind.VARIABLE ? value : value.exp();
  }

  Formula constant() {
    return terms.stream().filter(Term::isConstant).map(Term::weight).findAny().orElse(Formula.ZERO);
  }

  /** Returns the parameter that the constant term starts with, if it does so with one alone. */
  Optional<Formula> intercept() {
    Formula first = constant();
    while (first.kind == Kind.SUM) {
      first = first.a();
    }
    return Optional.of(first).filter(f -> f.kind == Kind.PARAMETER);
  }

  @Override
  public String toString() {
    return left + " = " + right;
  }
}
