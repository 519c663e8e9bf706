package dev.volfit.equation.internal;

import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.text.Numbers;

/** Writes a formula as summaries and messages show it. */
final class FormulaText {
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int POWER = 2;
  private static final int ATOM = 3;

  private FormulaText() {}

  static String of(Formula f) {
    return switch (f.kind) {
      case NUMBER -> Numbers.exact(f.number());
      case PARAMETER -> f.name;
      case SHOCK, VARIABLE, WIRED -> f.name + (f.lag == 0 ? "(t)" : "(t-" + f.lag + ")");
      case SUM ->
          f.b().factor() < 0
              ? f.a() + " - " + within(PRODUCT, Formula.ZERO.minus(f.b()))
              : f.a() + " + " + f.b();
      case PRODUCT ->
          (f.a().number() == -1 ? "-" : within(PRODUCT, f.a()) + " ") + within(PRODUCT, f.b());
      case QUOTIENT -> within(PRODUCT, f.a()) + "/" + within(POWER, f.b());
      case POWER ->
          f.b().number() == 0.5
              ? "sqrt(" + f.a() + ")"
              : within(ATOM, f.a()) + "^" + within(ATOM, f.b());
      case FUNCTION -> function(f);
      case START -> of(f.a());
      case HALF_MOMENT, EXPECTATION -> "E[" + f.a() + "]";
    };
  }

  private static String function(Formula f) {
    if (!f.isComparison()) {
      return f.content == Functions.ABS ? "|" + f.a() + "|" : f.name + "(" + f.a() + ")";
    }
    String sign = (f.a().factor() < 0 ? " <" : " >") + (f.content == Functions.POSITIVE ? "" : "=");
    return "[" + (f.name.isEmpty() ? f.a().unscaled() + sign + " 0" : f.name) + "]";
  }

  /** Brackets a formula that binds less tightly than its place asks. */
  private static String within(int place, Formula f) {
    Kind kind = f.kind == Kind.START ? f.a().kind : f.kind;
    int binding =
        switch (kind) {
          case SUM -> SUM;
          case PRODUCT, QUOTIENT -> PRODUCT;
          case POWER -> POWER;
          default -> ATOM;
        };
    return binding < place ? "(" + f + ")" : of(f);
  }
}
