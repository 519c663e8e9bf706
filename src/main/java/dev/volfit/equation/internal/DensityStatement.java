package dev.volfit.equation.internal;

import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Takes down a density's statement, and refuses one that cannot run.
 *
 * @param <H> what a built-in density may add to it
 */
public final class DensityStatement<H> extends Declarations {
  private static final Formula Z = Formula.shock("z");

  public final H hints;

  private final Formula log;
  private final Roughness roughness;

  public DensityStatement(String text, H hints, BiFunction<Scope, Expression, Expression> density) {
    super(text);
    this.hints = hints;
    log = Formula.of(density.apply(this, Z));
    check(log.find(Kind.SHOCK).stream().allMatch(Z::equals), "lags z, but a density has no past");
    for (Formula parameter : parameters) {
      check(
          log.find(Kind.PARAMETER).contains(parameter),
          "declares %s, but does not use it",
          parameter);
    }
    checkStart();
    roughness = Roughness.of(Stream.of(log));
  }

  /** Returns the linear constraints. */
  public List<Restriction> restrictions() {
    return restrictions(room -> Restrictions.MARGIN);
  }

  /** Returns the tangents of the others at a point. */
  public List<Restriction> cuts(double[] eta) {
    return cuts(eta, room -> Restrictions.MARGIN);
  }

  /** Returns whether log g has a kink or a cusp at 0 for some parameters. */
  public boolean mayBeRough() {
    return !roughness.powers().isEmpty();
  }

  /** Returns the power of |z| at which log g is rough at 0; 2 if it is not. */
  public double powerAtZero(double[] eta) {
    return roughness.at(eta);
  }

  /** Returns the place among the {@link #partials} of that in one parameter. */
  public static int score(int parameter) {
    return 2 + parameter * (parameter + 5) / 2;
  }

  /** Returns the program for log g alone. */
  public Program value() {
    return new Program(List.of(log));
  }

  /**
   * Returns the program for the partials of log g: in z, twice in z, and then for each parameter i
   * in i, in z and i, and in i and each parameter up to i.
   */
  public Program partials() {
    Derivative inZ = new Derivative(Z);
    List<Derivative> in = parameters.stream().map(Derivative::new).toList();
    Formula slope = inZ.of(log);
    List<Formula> all = new ArrayList<>(List.of(slope, inZ.of(slope)));
    for (int i = 0; i < in.size(); i++) {
      Formula score = in.get(i).of(log);
      all.addAll(List.of(score, in.get(i).of(slope)));
      in.subList(0, i + 1).forEach(other -> all.add(other.of(score)));
    }
    return new Program(all);
  }
}
