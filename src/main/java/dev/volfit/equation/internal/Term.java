package dev.volfit.equation.internal;

import static dev.volfit.equation.internal.Formula.ONE;
import static dev.volfit.equation.internal.Formula.ZERO;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One term of a formula that has been multiplied out.
 *
 * @param weight a formula of the parameters alone
 * @param series a formula of series that is no sum, with its lag; 1 in the constant term
 */
record Term(Formula weight, Formula series) {
  /** Returns the terms in the order that they were written, with like terms gathered. */
  static List<Term> of(Formula f) {
    Map<Formula, Formula> weights = new LinkedHashMap<>();
    gather(ONE, f, weights);
    return weights.entrySet().stream().map(e -> new Term(e.getValue(), e.getKey())).toList();
  }

  private static void gather(Formula weight, Formula f, Map<Formula, Formula> weights) {
    if (f.isTimeless()) {
      weights.merge(ONE, weight.times(f), Formula::plus);
      return;
    }
    switch (f.kind) {
      case SUM -> f.operands.forEach(part -> gather(weight, part, weights));
      case PRODUCT -> {
        for (Term a : of(f.a())) {
          for (Term b : of(f.b())) {
            Formula both = weight.times(a.weight).times(b.weight);
            weights.merge(a.series.times(b.series), both, Formula::plus);
          }
        }
      }
      case QUOTIENT -> {
        if (f.b().isTimeless()) {
          gather(weight.over(f.b()), f.a(), weights);
        } else {
          for (Term a : of(f.a())) {
            weights.merge(a.series.over(f.b()), weight.times(a.weight), Formula::plus);
          }
        }
      }
      default -> {
        if (f.content == Functions.NON_NEGATIVE) {
          gather(weight, ONE.minus(f.a().below(ZERO)), weights);
        } else {
          weights.merge(f, weight, Formula::plus);
        }
      }
    }
  }

  boolean isConstant() {
    return series.isTimeless();
  }

  int lag() {
    return isConstant() ? 0 : series.lag;
  }

  /** Returns the series without its lag. */
  Formula source() {
    return series.shifted(-lag());
  }
}
