package dev.volfit.equation.internal;

import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.hipparchus.analysis.differentiation.Gradient;

/** The parameters and constraints of one statement. Nothing changes once that has been made. */
public sealed class Declarations implements Scope permits Statement, DensityStatement {
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*");

  /** How far rounding may carry an estimate past a bound that it rests on. */
  public static final double ROUNDING = 1e-9;

  /** The model's text. */
  public final String text;

  final List<Formula> parameters = new ArrayList<>();
  final List<Formula> comparisons = new ArrayList<>();

  private final List<Double> starts = new ArrayList<>();
  private final List<Formula> linear = new ArrayList<>();
  private final List<Formula> curved = new ArrayList<>();
  private final List<List<Formula>> stable = new ArrayList<>();

  Declarations(String text) {
    this.text = text;
  }

  /** Refuses the statement unless something holds; the rest says what is wrong with it. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  final void check(boolean holds, String fault, Object... details) {
    if (!holds) {
      throw new IllegalArgumentException(text + " " + fault.formatted(details));
    }
  }

  @Override
  public final Expression parameter(String name, double start) {
    check(NAME.matcher(name).matches(), "needs a plain word to name a parameter, got '%s'", name);
    check(parameters.stream().noneMatch(p -> p.name.equals(name)), "declares %s twice", name);
    check(Double.isFinite(start), "needs a finite start for %s, got %s", name, start);
    Limits.require("the number of parameters", parameters.size() + 1, 1, Limits.PARAMETERS);
    parameters.add(Formula.leaf(Kind.PARAMETER, name, parameters.size(), name));
    starts.add(start);
    return parameters.get(parameters.size() - 1);
  }

  @Override
  public final void require(Expression... constraints) {
    for (Expression constraint : constraints) {
      Formula f = Formula.of(constraint);
      check(
          f.isComparison() && f.isTimeless(),
          "requires %s, which is no comparison of parameters such as alpha.atLeast(0)",
          f);
      comparisons.add(f);
      (Derivative.isAffine(f.a()) ? linear : curved).add(f);
    }
  }

  @Override
  public final void requireStable(List<Expression> coefficients) {
    List<Formula> all = coefficients.stream().map(Formula::of).toList();
    check(parameters.containsAll(all), "requires %s to be stable, but only parameters can be", all);
    stable.add(all);
  }

  public final List<String> names() {
    return parameters.stream().map(parameter -> parameter.name).toList();
  }

  public final double[] start() {
    return starts.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Refuses a start that breaks a constraint. */
  final void checkStart() {
    double[] start = start();
    for (Formula comparison : comparisons) {
      if (Point.of(start).value(comparison) != 1) {
        check(
            false,
            "has a start that breaks its constraint %s: %s",
            comparison.name,
            values(comparison, start));
      }
    }
    for (List<Formula> polynomial : stable) {
      boolean holds = stability(polynomial).stream().allMatch(bound -> bound.slack(start) > 0);
      check(holds && admits(start), "has a start at which %s is not stable", polynomial);
    }
  }

  /** Returns the parameters of a formula with their values, as in {@code alpha = 0.1}. */
  static String values(Formula f, double[] p) {
    return String.join(
        ", ",
        f.find(Kind.PARAMETER).stream()
            .map(x -> x.name + " = " + Numbers.exact(p[x.index]))
            .toList());
  }

  /** Returns a constraint that a point breaks by more than rounding, and the values that do so. */
  public final Optional<String> broken(double[] p) {
    for (Formula comparison : comparisons) {
      double room = Point.of(p).value(comparison.a());
      if (!(comparison.content == Functions.POSITIVE ? room > 0 : room >= -ROUNDING)) {
        String values = values(comparison, p);
        String got = values.contains(",") ? values : values.replaceFirst(".* = ", "");
        return Optional.of(comparison.name + ", got " + got);
      }
    }
    return Optional.empty();
  }

  /** Returns the linear inequalities, given how far inside a strict one its bound lies. */
  final List<Restriction> restrictions(ToDoubleFunction<Formula> margin) {
    List<Restriction> all = tangents(linear, new double[parameters.size()], margin);
    stable.forEach(polynomial -> all.addAll(stability(polynomial)));
    return all;
  }

  /** Returns the tangents of the other inequalities at a point. */
  final List<Restriction> cuts(double[] p, ToDoubleFunction<Formula> margin) {
    return tangents(curved, p, margin);
  }

  private static List<Restriction> tangents(
      List<Formula> comparisons, double[] p, ToDoubleFunction<Formula> margin) {
    List<Restriction> all = new ArrayList<>();
    Gradient[] theta = new Gradient[comparisons.isEmpty() ? 0 : p.length];
    Arrays.setAll(theta, j -> Gradient.variable(p.length, j, p[j]));
    for (Formula comparison : comparisons) {
      double inset =
          comparison.content == Functions.POSITIVE ? margin.applyAsDouble(comparison.a()) : 0;
      all.add(
          Restriction.tangent(
              comparison.name, Point.of(theta).gradient(comparison.a()).subtract(inset), p));
    }
    return all;
  }

  private List<Restriction> stability(List<Formula> polynomial) {
    List<String> names = polynomial.stream().map(c -> c.name).toList();
    String stem = names.isEmpty() ? "" : names.get(0).replaceFirst("\\d+$", "");
    return new Restrictions(names()).stable("the " + stem + " polynomial", names, 1).list();
  }

  /** Returns false where a polynomial is not stable in a way that no linear constraint says. */
  public final boolean admits(double[] p) {
    for (List<Formula> polynomial : stable) {
      double[] c = new double[polynomial.size()];
      Arrays.setAll(c, i -> p[polynomial.get(i).index]);
      if (!Restrictions.isStable(c, 0, c.length, 1)) {
        return false;
      }
    }
    return true;
  }
}
