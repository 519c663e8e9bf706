package dev.volfit.equation.internal;

import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.Lazy;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;

/** An equation as inference and the summary see it: what it implies at working parameters p. */
public final class Dynamics {
  private static final String NO_SHOCKS = "no past shock has any weight";

  /** A weight this small is on its bound of 0 but for rounding. */
  private static final double NO_WEIGHT = 1e-14;

  private final Statement statement;
  private final Hints hints;
  private final MeanRecursion mean;
  private final Lazy<List<String>> thresholds = new Lazy<>(this::findThresholds);

  Dynamics(Statement statement, MeanRecursion mean) {
    this.statement = statement;
    this.mean = mean;
    hints = statement.hints;
  }

  /**
   * Returns the index of the parameter that sets the intercept beside any regressors and does
   * nothing else, or −1.
   */
  public int intercept() {
    Definition regressed = statement.regressed();
    Set<Formula> elsewhere =
        statement.terms().stream()
            .filter(term -> !term.isConstant())
            .flatMap(term -> Stream.of(term.weight(), term.series()))
            .flatMap(part -> part.find(Kind.PARAMETER).stream())
            .collect(Collectors.toSet());
    return regressed.constant().find(Kind.PARAMETER).stream()
        .filter(parameter -> !elsewhere.contains(parameter))
        .mapToInt(parameter -> parameter.index)
        .min()
        .orElse(-1);
  }

  /** Returns the parameters that only the realized measure's equation has. */
  public List<String> measureParameters() {
    Set<Formula> shared =
        statement.definitions.values().stream()
            .filter(d -> !statement.isMeasure(d.variable()))
            .flatMap(d -> d.left().plus(d.right()).find(Kind.PARAMETER).stream())
            .collect(Collectors.toSet());
    return statement.parameters.stream()
        .filter(x -> statement.measurement != null && !shared.contains(x))
        .map(x -> x.name)
        .toList();
  }

  /** Returns the log of the realized measure at a steady variance, between a rise and a fall. */
  public double restingMeasure(double[] p, double variance) {
    Formula mean =
        statement.definition(Objects.requireNonNull(statement.measurement).variable()).right();
    Gradient[] x = new Gradient[statement.variables.size()];
    Arrays.setAll(
        x,
        i ->
            new Gradient(
                statement.isMeasure(statement.variables.get(i)) ? Math.log(variance) : variance));
    Point point = Point.of(p).with(x);
    return (point.with(Math.sqrt(variance)).value(mean)
            + point.with(-Math.sqrt(variance)).value(mean))
        / 2;
  }

  /**
   * Returns whether the forecasts of a linear equation need more of z than its mean and variance.
   */
  public boolean expectsFromDensity() {
    return mean.lines.values().stream()
        .map(line -> line.constant().plus(line.slope()))
        .anyMatch(f -> f.has(Kind.HALF_MOMENT) || f.has(Kind.EXPECTATION));
  }

  /** Returns the equation as a summary prints it. */
  public String formula() {
    if (hints.formula != null) {
      return hints.formula;
    }
    Statement.Measurement measurement = statement.measurement;
    return statement.definitions.values().stream()
        .map(
            d ->
                measurement != null && statement.isMeasure(d.variable())
                    ? d + " + u(t), with u normal of deviation " + measurement.deviation()
                    : d.toString())
        .collect(Collectors.joining(", "));
  }

  /**
   * Returns the weight of each lag, from 1 on, in the recursion that the state's forecast follows.
   */
  public Gradient[] lagWeights(Gradient[] p, Moments moments) {
    if (hints.integrated && hints.lagWeights == null) {
      return new Gradient[] {p[0].newInstance(1)};
    }
    Gradient[] weights =
        hints.lagWeights != null ? hints.lagWeights.apply(p) : mean.lagWeights(p, moments);
    // A system's determinant has zeros up to the degree that it might have had.
    int count = weights.length;
    while (count > 1
        && weights[count - 1].getValue() == 0
        && Arrays.stream(weights[count - 1].getGradient()).allMatch(slope -> slope == 0)) {
      count--;
    }
    return Arrays.copyOf(weights, count);
  }

  /** Returns, if the last of those weights is free of the others, the model in which it is not. */
  public Optional<String> withLastWeightTied() {
    return Optional.ofNullable(hints.withLastWeightTied);
  }

  /** Returns the sum of those weights. */
  public Gradient persistence(Gradient[] p, Moments moments) {
    return hints.persistence != null
        ? hints.persistence.apply(p)
        : Arrays.stream(lagWeights(p, moments)).reduce(Gradient::add).orElseThrow();
  }

  /**
   * Returns the variance at which the recursion settles, if the persistence is below 1.
   *
   * @param shift what the regressors add to the intercept on average
   */
  public Gradient longRunVariance(Gradient[] p, Gradient shift, Moments moments) {
    if (hints.integrated) {
      return p[0].newInstance(Double.NaN);
    }
    return hints.lagWeights != null
        ? p[0].add(shift).divide(persistence(p, moments).negate().add(1))
        : mean.longRunVariance(p, shift, moments);
  }

  /**
   * Returns whether the long-run variance is p[0]/(1 − persistence), and the persistence linear in
   * p, so that to hold the variance at a target is a linear constraint.
   */
  public boolean isTargetable() {
    return !hints.integrated
        && (hints.lagWeights != null
            || (mean.isLinear()
                && List.of(mean.levels).equals(statement.parameters.subList(0, 1))
                && mean.links.stream().map(MeanRecursion.Link::weight).allMatch(this::isLinear)));
  }

  private boolean isLinear(Formula weight) {
    return Derivative.isAffine(weight)
        && weight.find(Kind.HALF_MOMENT).stream().allMatch(moment -> moment.a().number() == 2)
        && !weight.has(Kind.EXPECTATION)
        && without(statement.parameters, weight).equals(Formula.ZERO);
  }

  /**
   * Returns the parameters that the data say nothing about at p, each with the reason.
   *
   * @param driven whether a regressor moves the intercept
   */
  public Map<String, String> unidentified(double[] p, boolean driven) {
    if (hints.unidentified != null) {
      return hints.unidentified.apply(p, driven);
    }
    List<Formula> zeros =
        statement.parameters.stream().filter(x -> Math.abs(p[x.index]) <= NO_WEIGHT).toList();
    Map<String, String> reasons = new LinkedHashMap<>();

    List<Term> terms = statement.terms();
    if (!driven
        && terms.stream().noneMatch(t -> hasNews(t) && without(zeros, t.weight()).number() != 0)) {
      terms.stream()
          .filter(term -> !term.isConstant() && !hasNews(term))
          .flatMap(term -> term.weight().find(Kind.PARAMETER).stream())
          .forEach(memory -> reasons.put(memory.name, NO_SHOCKS));
      statement
          .definition(Statement.VARIANCE)
          .left()
          .find(Kind.PARAMETER)
          .forEach(x -> reasons.put(x.name, NO_SHOCKS));
    }
    Set<Formula> all = zeros.isEmpty() ? Set.of() : parametersWithout(List.of());
    for (Formula zero : zeros) {
      Set<Formula> left = parametersWithout(List.of(zero));
      statement.parameters.stream()
          .filter(x -> all.contains(x) && !left.contains(x) && !x.equals(zero))
          .forEach(x -> reasons.put(x.name, zero.name + " is 0"));
    }
    return reasons;
  }

  /** Returns the parameters that only indicators read, in which the likelihood has no slope. */
  public List<String> thresholds() {
    return thresholds.get();
  }

  private List<String> findThresholds() {
    Set<Formula> all = parametersAfter(side -> side);
    Set<Formula> smooth =
        parametersAfter(side -> side.replace(f -> f.isComparison() ? Formula.number(0.5) : f));
    return statement.parameters.stream()
        .filter(x -> all.contains(x) && !smooth.contains(x))
        .map(x -> x.name)
        .toList();
  }

  private boolean hasNews(Term term) {
    return !term.series().find(f -> statement.isNews(f) || f.kind == Kind.WIRED).isEmpty();
  }

  private Set<Formula> parametersWithout(List<Formula> zeros) {
    return parametersAfter(side -> without(zeros, side));
  }

  /** Returns the parameters that the equations have once their right sides are rewritten. */
  private Set<Formula> parametersAfter(UnaryOperator<Formula> rewrite) {
    return statement.definitions.values().stream()
        .flatMap(d -> Stream.of(d.left(), rewrite.apply(d.right())))
        .flatMap(side -> side.find(Kind.PARAMETER).stream())
        .collect(Collectors.toSet());
  }

  /** Returns what is left of a formula when these parameters are 0. */
  static Formula without(Collection<Formula> zeros, Formula f) {
    return f.replace(
        part -> part.kind == Kind.PARAMETER && zeros.contains(part) ? Formula.ZERO : part);
  }
}
