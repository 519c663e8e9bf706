package dev.volfit.validation.models;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.variance.Variance;

/** GJR(1,1) as a user would state it, without the hints that the built-in one gives the search. */
final class OwnGjr extends Variance {
  @Override
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0.05);
    Expression alpha = s.parameter("alpha1", 0.05);
    Expression gamma = s.parameter("gamma1", 0.1);
    Expression beta = s.parameter("beta1", 0.85);
    s.require(omega.above(0), alpha.atLeast(0), alpha.plus(gamma).atLeast(0));
    s.require(beta.atLeast(0), beta.below(1));
    Expression e = s.residual().lag(1);
    Expression news = alpha.plus(gamma.times(e.below(0))).times(e.squared());
    s.define(s.variance(), omega.plus(news).plus(beta.times(s.variance().lag(1))));
  }

  @Override
  public String toString() {
    return "own-gjr";
  }
}
