package dev.volfit.variance.internal;

import dev.volfit.equation.internal.Equation;
import dev.volfit.internal.text.Providers;
import dev.volfit.internal.text.Term;
import dev.volfit.variance.Aparch;
import dev.volfit.variance.ComponentGarch;
import dev.volfit.variance.Egarch;
import dev.volfit.variance.Ewma;
import dev.volfit.variance.Figarch;
import dev.volfit.variance.Garch;
import dev.volfit.variance.Gjr;
import dev.volfit.variance.Harch;
import dev.volfit.variance.Igarch;
import dev.volfit.variance.LongArch;
import dev.volfit.variance.Narch;
import dev.volfit.variance.Ngarch;
import dev.volfit.variance.RealizedGarch;
import dev.volfit.variance.Tarch;
import dev.volfit.variance.Variance;
import java.util.Optional;
import java.util.function.BiFunction;

/** Finds a variance model by its text, and its machinery. */
public final class Equations {

  private static final String SPELLINGS =
      "garch(p,q), arch(p), larch(N[,degree]), narch(p[,q]), gjr(p,q), egarch(p,q), aparch(p,q),"
          + " igarch, ewma, figarch, harch, cgarch, ngarch(p,q), tarch(p,q), realized(p,q,column)";

  private Equations() {}

  public static Equation of(Variance variance) {
    return new Equation(Providers.requireTerm(variance.toString()), variance::state);
  }

  /** Returns the variance terms of model text, for error messages. */
  public static String spellings() {
    return SPELLINGS + Providers.spellings(Variance.class);
  }

  /** Returns the user's own variance model that a term names, if it names one. */
  public static Optional<Variance> provided(Term term) {
    return Providers.find(Variance.class, term, Variance::withArguments);
  }

  /** Returns the built-in variance model that a term names, if it names one. */
  public static Optional<Variance> fromTerm(Term term) {
    return Optional.ofNullable(
        switch (term.name()) {
          case "garch" -> ordered(term, Garch::of);
          case "arch" -> Garch.arch(term.expect("arch(p)", 1).integer(0));
          case "larch" -> longArch(term);
          case "narch" -> narch(term.expect("narch(p) or narch(p,q)", 1, 2));
          case "gjr" -> ordered(term, Gjr::of);
          case "egarch" -> ordered(term, Egarch::of);
          case "aparch" -> ordered(term, Aparch::of);
          case "igarch" -> ordered(term, Igarch::of);
          case "ewma" -> ewma(term);
          case "figarch" -> figarch(term);
          case "harch" ->
              term.size() == 0 ? Harch.horizons(1, 5, 22) : Harch.horizons(term.integers());
          case "cgarch" -> componentGarch(term);
          case "ngarch" -> ordered(term, Ngarch::of);
          case "tarch" -> ordered(term, Tarch::of);
          case "realized" ->
              realized(term.expect("realized(p,q,column) or realized(column)", 1, 3));
          default -> null;
        });
  }

  private static <V> V ordered(Term term, BiFunction<Integer, Integer, V> factory) {
    term.expect(term.name() + "(p,q)", 0, 2);
    return term.size() == 0 ? factory.apply(1, 1) : factory.apply(term.integer(0), term.integer(1));
  }

  private static Variance longArch(Term term) {
    String usage = "larch(N) or larch(N,degree), with tied or tied-last after that if you like";
    LongArch model = LongArch.lags(term.expect(usage, 1, 2, 3).integer(0));
    int numbers = term.size();
    for (LongArch.Ends ends : LongArch.Ends.values()) {
      if (term.word(term.size() - 1).equals(Term.spelling(ends))) {
        model = model.ends(ends);
        numbers--;
      }
    }
    if (numbers == 3) {
      term.expect(usage, 2);
    }
    return numbers == 1 ? model : model.almonDegree(term.integer(1));
  }

  private static Variance realized(Term term) {
    String column = Term.unquote(term.arguments().get(term.size() - 1));
    return term.size() == 1
        ? RealizedGarch.of(1, 1, column)
        : RealizedGarch.of(term.integer(0), term.integer(1), column);
  }

  private static Variance narch(Term term) {
    return Narch.of(term.integer(0), term.size() == 1 ? 0 : term.integer(1));
  }

  private static Variance ewma(Term term) {
    term.expect("ewma or ewma(decay)", 0, 1);
    return Ewma.of();
  }

  private static Variance figarch(Term term) {
    return term.expect("figarch(p,q) or figarch(p,q,lags)", 0, 2, 3).size() == 3
        ? Figarch.of(term.integer(0), term.integer(1)).truncation(term.integer(2))
        : ordered(term, Figarch::of);
  }

  private static Variance componentGarch(Term term) {
    if (!ordered(term, (p, q) -> p == 1 && q == 1)) {
      term.expect("cgarch, which has one lag of each kind", 0);
    }
    return ComponentGarch.of();
  }
}
