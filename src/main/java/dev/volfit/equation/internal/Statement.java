package dev.volfit.equation.internal;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Formula.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes down a variance model's statement, and refuses one that cannot run. */
public final class Statement extends Declarations implements VarianceScope {
  static final Formula RESIDUAL = Formula.shock("e");
  static final Formula VARIANCE = Formula.leaf(Kind.VARIABLE, "h", 0, "h");

  /**
   * The equation of a realized measure, which is the definition of its variable but for a normal
   * error.
   */
  record Measurement(String column, Formula variable, Formula deviation) {}

  final Hints hints = new Hints();

  /** h, and then the others. */
  final List<Formula> variables = new ArrayList<>(List.of(VARIANCE));

  /** By their variables, in the order that they were stated. */
  final Map<Formula, Definition> definitions = new LinkedHashMap<>();

  /** The values of the further variables before the sample. */
  final Map<Formula, Formula> before = new HashMap<>();

  @Nullable Measurement measurement;

  Statement(String text, Consumer<VarianceScope> statement) {
    super(text);
    statement.accept(this);
    check(!parameters.isEmpty(), "has no parameter; declare its constant as one, and fix that");
    for (Formula variable : variables) {
      check(definitions.containsKey(variable), "has no equation for %s", variable);
    }
    variables.stream().filter(v -> !isMeasure(v)).forEach(v -> checkOrder(v, new ArrayList<>()));
    if (measurement != null) {
      Definition own = definition(measurement.variable);
      check(
          !own.right().find(this::isMeasure).contains(own.variable()),
          "uses %s in its own equation; lag it",
          own.variable());
    }
    checkUse();
    checkStart();
  }

  @Override
  public Expression residual() {
    return RESIDUAL;
  }

  @Override
  public Expression variance() {
    return VARIANCE;
  }

  @Override
  public Expression variable(String name, Expression start) {
    Formula variable = declare(name);
    Formula value = Formula.of(start);
    before.put(variable, value);
    return variable;
  }

  private Formula declare(String name) {
    check(variables.stream().noneMatch(v -> v.name.equals(name)), "declares %s twice", name);
    variables.add(Formula.leaf(Kind.VARIABLE, name, variables.size(), name));
    return variables.get(variables.size() - 1);
  }

  @Override
  public void define(Expression leftSide, Expression rightSide) {
    Formula left = Formula.of(leftSide);
    Formula variable = left.kind == Kind.POWER || left.content == Functions.LOG ? left.a() : left;
    check(
        variables.contains(variable) && !isMeasure(variable),
        "defines %s, but the left side must be h(t) or a variable, or its log, sqrt or pow",
        left);
    put(variable, left, Formula.of(rightSide));
  }

  private void put(Formula variable, Formula left, Formula right) {
    Definition definition = new Definition(variable, left, right, Term.of(right));
    check(definitions.put(variable, definition) == null, "has two equations for %s", variable);
  }

  @Override
  public Expression logRealized(String column) {
    check(measurement == null, "asks for a realized measure twice; it can have one");
    measurement = new Measurement(column, declare("log " + column), Formula.ONE);
    return measurement.variable;
  }

  @Override
  public void measure(Expression mean, Expression deviation) {
    check(measurement != null, "has an equation for a realized measure, but asks for none");
    Measurement open = Objects.requireNonNull(measurement);
    check(
        Formula.of(deviation).isTimeless(),
        "needs a deviation of parameters alone, got %s",
        deviation);
    put(open.variable, open.variable, Formula.of(mean));
    measurement = new Measurement(open.column, open.variable, Formula.of(deviation));
  }

  Definition definition(Formula variable) {
    return Objects.requireNonNull(definitions.get(variables.get(variable.index)));
  }

  /** Returns the equation that regressors join. */
  Definition regressed() {
    return definitions.values().stream()
        .filter(d -> !isMeasure(d.variable()) && !d.constant().equals(Formula.ZERO))
        .findFirst()
        .orElse(definition(VARIANCE));
  }

  boolean isMeasure(Formula f) {
    return measurement != null && f.kind == Kind.VARIABLE && f.index == measurement.variable.index;
  }

  /** Returns whether a leaf brings news: whether it is not known before its own time. */
  boolean isNews(Formula f) {
    return f.kind == Kind.SHOCK || isMeasure(f);
  }

  /** Follows what a variable reads without a lag, on behalf of those that wait for it. */
  private void checkOrder(Formula variable, List<Formula> waiting) {
    List<Formula> path = new ArrayList<>(waiting);
    path.add(variable);
    for (Formula read : definition(variable).right().find(f -> f.isSeries() && f.lag == 0)) {
      check(
          !path.contains(read) && !(isNews(read) && path.get(0).equals(VARIANCE)),
          "uses %s before it is known, in %s; lag it",
          read,
          definition(variable));
      if (read.kind == Kind.VARIABLE && !isMeasure(read)) {
        checkOrder(read, path);
      }
    }
  }

  private void checkUse() {
    Set<Formula> used = new HashSet<>();
    boolean wired = false;
    for (Definition definition : definitions.values()) {
      used.addAll(definition.left().find(Kind.PARAMETER));
      used.addAll(definition.right().find(Kind.PARAMETER));
      definition
          .right()
          .find(Kind.START)
          .forEach(f -> used.addAll(((Formula) f.content).find(Kind.PARAMETER)));
      wired |= definition.right().has(Kind.WIRED);
    }
    before.values().forEach(value -> used.addAll(value.find(Kind.PARAMETER)));
    if (measurement != null) {
      used.addAll(measurement.deviation.find(Kind.PARAMETER));
    }
    for (Formula parameter : parameters) {
      check(wired || used.contains(parameter), "declares %s, but no equation uses it", parameter);
    }
  }

  /** Returns the terms of every equation but the measure's. */
  List<Term> terms() {
    return definitions.values().stream()
        .filter(definition -> !isMeasure(definition.variable()))
        .flatMap(definition -> definition.terms().stream())
        .toList();
  }
}
