package dev.volfit.equation.internal;

import static dev.volfit.equation.internal.Formula.ONE;
import static dev.volfit.equation.internal.Formula.ZERO;
import static dev.volfit.equation.internal.Formula.number;

import dev.volfit.equation.SmoothFunction;
import dev.volfit.equation.internal.Formula.Kind;
import java.util.HashMap;
import java.util.Map;

/** Differentiates formulas in one leaf. What they share, their derivatives share. */
public final class Derivative {
  private final Map<Formula, Formula> known = new HashMap<>();

  public Derivative(Formula leaf) {
    known.put(leaf, ONE);
  }

  /** Returns whether a formula is affine in the parameters, by its shape. */
  static boolean isAffine(Formula f) {
    return f.find(Kind.PARAMETER).stream()
        .noneMatch(parameter -> new Derivative(parameter).of(f).has(Kind.PARAMETER));
  }

  public Formula of(Formula f) {
    Formula slope = known.get(f);
    if (slope == null) {
      slope = f.operands.isEmpty() ? ZERO : chain(f, f.a(), of(f.a()));
      known.put(f, slope);
    }
    return slope;
  }

  private Formula chain(Formula f, Formula a, Formula da) {
    return switch (f.kind) {
      case SUM -> da.plus(of(f.b()));
      case PRODUCT -> da.times(f.b()).plus(a.times(of(f.b())));
      case QUOTIENT -> da.minus(f.times(of(f.b()))).over(f.b());
      case POWER -> power(f, a, da);
      case FUNCTION -> da.times(slopeOfFunction(f, a));
      case START -> da;
      case EXPECTATION -> da.number() == 0 ? ZERO : Formula.average(Kind.EXPECTATION, 0, da);
      // A half moment is only ever asked for its slope in a variable, which it does not read.
      default -> ZERO;
    };
  }

  private Formula power(Formula f, Formula a, Formula da) {
    Formula exponent = f.b();
    if (exponent.number() == 2 || exponent.number() == 0.5) {
      return exponent.times(da.times(exponent.number() == 2 ? a : ONE.over(f)));
    }
    Formula log = a.map("log", Functions.LOG_OF_BASE);
    return f.times(exponent.times(of(log)).plus(of(exponent).times(log)));
  }

  private static Formula slopeOfFunction(Formula f, Formula a) {
    if (f.isComparison()) {
      return number(0);
    }
    if (f.content == Functions.EXP || f.content == Functions.LOG) {
      return f.content == Functions.EXP ? f : ONE.over(a);
    }
    return a.function(f.name, (SmoothFunction) f.content, f.index + 1);
  }
}
