package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.text.Term;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/** The orders of a model with p lags of its shocks and q of its variance, and what follows. */
record Orders(int p, int q) {
  private static final double USUAL_MEMORY = 0.85;

  Orders {
    Limits.require("p, the number of ARCH lags,", p, q > 0 ? 0 : 1, Limits.PARAMETERS);
    Limits.require("q, the number of GARCH lags,", q, 0, Limits.PARAMETERS);
  }

  int lags() {
    return Math.max(p, q);
  }

  String text(String name) {
    return Term.write(name, List.of(p, q));
  }

  /** Declares a parameter for each lag of the shocks; their starts add up to a total. */
  List<Expression> shocks(Scope s, String prefix, double total) {
    return declare(s, prefix, p, total);
  }

  List<Expression> betas(Scope s) {
    return declare(s, "beta", q, USUAL_MEMORY);
  }

  static List<Expression> declare(Scope s, String prefix, int count, double total) {
    return Restrictions.numbered(prefix, count).stream()
        .map(name -> s.parameter(name, total / count))
        .toList();
  }

  static Expression sum(List<Expression> terms) {
    return terms.stream().reduce(Expression.of(0), Expression::plus);
  }

  static void requireNonNegative(Scope s, List<Expression> weights) {
    weights.forEach(weight -> s.require(weight.atLeast(0)));
  }

  /** Keeps weights non-negative, and their sum below 1. */
  static void requireBelowOne(Scope s, List<Expression> weights) {
    requireNonNegative(s, weights);
    if (!weights.isEmpty()) {
      s.require(sum(weights).below(1));
    }
  }

  /**
   * Writes a sum over the shock lags and one over the variance lags; {@code #} stands for the lag.
   */
  String formula(String shock, String variance) {
    return sum(shock, p) + sum(variance, q);
  }

  private static String sum(String term, int count) {
    if (count == 0) {
      return "";
    }
    return count == 1
        ? " + " + term.replace("#", "1")
        : " + sum " + term.replace("-#", "-i").replace("#", "(i)");
  }

  static Gradient sum(Gradient[] parameters, int from, int count) {
    return Arrays.stream(parameters, from, from + count)
        .reduce(parameters[0].newInstance(0), Gradient::add);
  }
}
