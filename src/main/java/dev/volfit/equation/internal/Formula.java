package dev.volfit.equation.internal;

import dev.volfit.equation.Expression;
import dev.volfit.equation.SmoothFunction;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Limits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression as a tree, equal to any other of the same shape. Constants fold as it is built, a
 * constant factor stands first, and lags stand on the leaves.
 */
public final class Formula implements Expression {
  enum Kind {
    NUMBER,
    PARAMETER,
    /** The residual e, or z in a density and under an expectation. */
    SHOCK,
    VARIABLE,
    /** A node that is wired by hand. */
    WIRED,
    SUM,
    PRODUCT,
    QUOTIENT,
    POWER,
    /** The derivative of a function whose order is the index. */
    FUNCTION,
    /** The first operand, with the second as its value before the sample. */
    START,
    /** E|z|^operand over the half of the line whose sign is the index. */
    HALF_MOMENT,
    /** The mean of the operand over z. */
    EXPECTATION
  }

  /** The lag of what does not change with time. */
  private static final int TIMELESS = Integer.MAX_VALUE;

  /** Whole powers up to this are products, which a negative base allows. */
  private static final int HIGHEST_WHOLE_POWER = 64;

  static final Formula ZERO = number(0);
  static final Formula ONE = number(1);

  final Kind kind;
  final String name;

  /** The place of a parameter or a variable, or the longest lag that a wired node reads. */
  final int index;

  /** A number's value, a function, or what makes a wired node. */
  final Object content;

  final List<Formula> operands;

  /** The least lag at which this reads a series. */
  final int lag;

  private final int hash;

  private Formula(
      Kind kind, String name, int index, Object content, List<Formula> operands, int lag) {
    this.kind = kind;
    this.name = name;
    this.index = index;
    this.content = content;
    this.operands = operands;
    this.lag = lag;
    hash = Objects.hash(kind.name(), name, index, content, operands, lag);
  }

  /** Makes a node of the graph by hand. */
  @FunctionalInterface
  public interface Wire extends Function<Wiring, Signal> {}

  public static Formula number(double value) {
    return new Formula(Kind.NUMBER, "", 0, value + 0.0, List.of(), TIMELESS);
  }

  static Formula leaf(Kind kind, String name, int index, Object content) {
    return new Formula(
        kind, name, index, content, List.of(), kind == Kind.PARAMETER ? TIMELESS : 0);
  }

  /** Returns the residual, or the argument of a density. */
  public static Formula shock(String name) {
    return leaf(Kind.SHOCK, name, 0, name);
  }

  /** Returns a sum over so many past squares that is wired by hand, because it is long. */
  public static Formula wired(int lags, Wire wire) {
    return leaf(Kind.WIRED, "", lags, wire);
  }

  /** Returns an average over z, which is as timeless as a parameter. */
  static Formula average(Kind kind, int sign, Formula operand) {
    return new Formula(kind, "", sign, kind, List.of(operand), TIMELESS);
  }

  private static Formula node(Kind kind, Formula a, Formula b) {
    return new Formula(kind, "", 0, kind, List.of(a, b), Math.min(a.lag, b.lag));
  }

  public static Formula of(Expression expression) {
    return (Formula) Objects.requireNonNull(expression, "an expression is null");
  }

  Formula a() {
    return operands.get(0);
  }

  Formula b() {
    return operands.get(1);
  }

  /** Returns the value of a number, and NaN for anything else. */
  double number() {
    return content instanceof Double value ? value : Double.NaN;
  }

  boolean isNumber() {
    return kind == Kind.NUMBER;
  }

  boolean isTimeless() {
    return lag == TIMELESS;
  }

  boolean isComparison() {
    return content == Functions.POSITIVE || content == Functions.NON_NEGATIVE;
  }

  /** Returns the constant factor, which times {@link #unscaled} is this. */
  double factor() {
    return isNumber() ? number() : kind == Kind.PRODUCT && a().isNumber() ? a().number() : 1;
  }

  Formula unscaled() {
    return isNumber() ? ONE : kind == Kind.PRODUCT && a().isNumber() ? b() : this;
  }

  private Formula scaled(double factor) {
    if (factor == 0 || isNumber()) {
      return factor == 0 ? ZERO : number(factor * number());
    }
    return factor == 1 ? this : node(Kind.PRODUCT, number(factor), this);
  }

  @Override
  public Formula plus(Expression other) {
    Formula b = of(other);
    if (number() == 0 || b.number() == 0) {
      return number() == 0 ? b : this;
    }
    return unscaled().equals(b.unscaled())
        ? unscaled().scaled(factor() + b.factor())
        : node(Kind.SUM, this, b);
  }

  @Override
  public Formula minus(Expression other) {
    return plus(of(other).times(number(-1)));
  }

  @Override
  public Formula times(Expression other) {
    Formula a = unscaled();
    Formula b = of(other).unscaled();
    Formula product =
        a.isNumber() ? b : b.isNumber() ? a : a.equals(b) ? a.squared() : node(Kind.PRODUCT, a, b);
    return product.unscaled().scaled(factor() * of(other).factor() * product.factor());
  }

  @Override
  public Formula over(Expression other) {
    Formula b = of(other);
    if (number() == 0 || b.number() == 1) {
      return this;
    }
    if (unscaled().equals(b.unscaled())) {
      return number(factor() / b.factor());
    }
    return node(Kind.QUOTIENT, unscaled(), b).scaled(factor());
  }

  @Override
  public Formula squared() {
    return pow(number(2));
  }

  @Override
  public Formula pow(Expression other) {
    Formula exponent = of(other);
    double n = exponent.number();
    if (n == 0 || n == 1 || number() == 0 || number() == 1) {
      return n == 0 ? ONE : this;
    }
    if (isNumber() && exponent.isNumber()) {
      return number(Math.pow(number(), n));
    }
    if (n == 2) {
      Formula base = unscaled();
      boolean root = base.kind == Kind.POWER && base.b().number() == 0.5;
      Formula square = root ? base.a() : node(Kind.POWER, base, exponent);
      return number(factor() * factor()).times(square);
    }
    if (n == Math.rint(n) && Math.abs(n) <= HIGHEST_WHOLE_POWER) {
      return n < 0 ? ONE.over(pow(number(-n))) : times(pow(number(n - 1)));
    }
    return exponent.isTimeless() ? node(Kind.POWER, this, exponent) : exponent.times(log()).exp();
  }

  @Override
  public Formula below(Expression other) {
    return of(other).minus(this).compared(Functions.POSITIVE, this, " < ", other);
  }

  @Override
  public Formula atMost(Expression other) {
    return of(other).minus(this).compared(Functions.NON_NEGATIVE, this, " <= ", other);
  }

  @Override
  public Formula above(Expression other) {
    return minus(other).compared(Functions.POSITIVE, this, " > ", other);
  }

  @Override
  public Formula atLeast(Expression other) {
    return minus(other).compared(Functions.NON_NEGATIVE, this, " >= ", other);
  }

  /** A comparison is a step in its room. One of parameters alone is named as it was written. */
  private Formula compared(Functions step, Formula left, String sign, Expression right) {
    return function(isTimeless() ? left + sign + right : "", step, 0);
  }

  @Override
  public Formula exp() {
    return map("exp", Functions.EXP);
  }

  @Override
  public Formula log() {
    return map("log", Functions.LOG);
  }

  @Override
  public Formula abs() {
    return map("abs", Functions.ABS);
  }

  @Override
  public Formula logGamma() {
    return map("logGamma", Functions.LOG_GAMMA);
  }

  @Override
  public Formula map(String name, SmoothFunction function) {
    if (!(Objects.requireNonNull(function) instanceof Functions)) {
      Slopes.check(name, function);
    }
    return function(name, function, 0);
  }

  Formula function(String name, SmoothFunction function, int order) {
    if (isNumber()) {
      double[] out = new double[3];
      function.evaluate(number(), out);
      return number(out[order]);
    }
    return new Formula(Kind.FUNCTION, name, order, function, List.of(this), lag);
  }

  @Override
  public Formula lag(int steps) {
    return shifted(Limits.require("a lag, which cannot look ahead,", steps, 0, Limits.LAGS));
  }

  /** Returns this so many steps earlier, or later if they are negative. */
  Formula shifted(int steps) {
    return steps == 0 ? this : replace(f -> f.isSeries() ? f.at(f.lag + steps) : f);
  }

  /** Returns whether this is a leaf that changes with time. */
  boolean isSeries() {
    return operands.isEmpty() && !isTimeless();
  }

  /** Returns this leaf at a lag. */
  Formula at(int lag) {
    return new Formula(kind, name, index, content, operands, lag);
  }

  @Override
  public Formula startingAt(Expression before) {
    // The value before the sample is no operand, since nothing that lags or reads this concerns it.
    return isTimeless() ? this : new Formula(Kind.START, "", 0, of(before), List.of(this), lag);
  }

  /** Returns this with each outermost part that the rule changes replaced, and folded again. */
  Formula replace(UnaryOperator<Formula> rule) {
    Formula replaced = rule.apply(this);
    if (!replaced.equals(this) || operands.isEmpty()) {
      return replaced;
    }
    Formula a = a().replace(rule);
    return switch (kind) {
      case SUM -> a.plus(b().replace(rule));
      case PRODUCT -> a.times(b().replace(rule));
      case QUOTIENT -> a.over(b().replace(rule));
      case POWER -> a.pow(b().replace(rule));
      case FUNCTION -> a.function(name, (SmoothFunction) content, index);
      case START -> a.startingAt((Formula) content);
      default -> average(kind, index, a);
    };
  }

  /** Returns the parts that meet a test, from left to right, without looking inside them. */
  Set<Formula> find(Predicate<Formula> test) {
    List<Formula> found = new ArrayList<>();
    collect(test, found);
    return new LinkedHashSet<>(found);
  }

  private void collect(Predicate<Formula> test, List<Formula> found) {
    if (test.test(this)) {
      found.add(this);
    } else {
      operands.forEach(operand -> operand.collect(test, found));
    }
  }

  Set<Formula> find(Kind wanted) {
    return find(f -> f.kind == wanted);
  }

  boolean has(Kind wanted) {
    return !find(wanted).isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Formula that
            && hash == that.hash
            && kind == that.kind
            && index == that.index
            && lag == that.lag
            && name.equals(that.name)
            && content.equals(that.content)
            && operands.equals(that.operands));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return FormulaText.of(this);
  }
}
