package dev.volfit.equation.internal;

import static dev.volfit.equation.internal.Formula.ONE;
import static dev.volfit.equation.internal.Formula.ZERO;

import dev.volfit.equation.SmoothFunction;
import dev.volfit.equation.internal.Formula.Kind;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * Takes the mean of a formula over z. Most shock terms are sums of powers of |z| on each half of
 * the line, and so have their mean in half moments; any other is left to quadrature.
 *
 * @param weights for each power of |z|, its weight on one half
 */
record Expectation(Map<Formula, Formula> weights) {
  static Formula of(Formula f) {
    Optional<Expectation> rises = expand(f, 1);
    Optional<Expectation> falls = expand(f, -1);
    if (rises.isEmpty() || falls.isEmpty()) {
      return Formula.average(Kind.EXPECTATION, 0, f);
    }
    Set<Formula> powers = new LinkedHashSet<>(rises.get().weights.keySet());
    powers.addAll(falls.get().weights.keySet());
    Formula sum = ZERO;
    for (Formula power : powers) {
      sum = sum.plus(mean(power, rises.get().weight(power), falls.get().weight(power)));
    }
    return sum;
  }

  /** The mass, the mean and the variance are known, which spares most moments. */
  private static Formula mean(Formula power, Formula rise, Formula fall) {
    Formula below = Formula.average(Kind.HALF_MOMENT, -1, power);
    if (power.number() == 0 || power.number() == 2) {
      return rise.plus(fall.minus(rise).times(below));
    }
    return power.number() == 1
        ? rise.plus(fall).times(below)
        : rise.times(Formula.average(Kind.HALF_MOMENT, 1, power)).plus(fall.times(below));
  }

  private Formula weight(Formula power) {
    return weights.getOrDefault(power, ZERO);
  }

  private static Expectation single(Formula power, Formula weight) {
    return new Expectation(Map.of(power, weight));
  }

  private static Optional<Expectation> expand(Formula f, int sign) {
    if (!f.has(Kind.SHOCK)) {
      return Optional.of(single(ZERO, f));
    }
    if (f.kind == Kind.SHOCK) {
      return Optional.of(single(ONE, Formula.number(sign)));
    }
    Optional<Expectation> first = expand(f.a(), sign);
    return switch (f.kind) {
      case SUM -> first.flatMap(a -> expand(f.b(), sign).map(a::plus));
      case PRODUCT -> first.flatMap(a -> expand(f.b(), sign).map(a::times));
      case QUOTIENT -> first.filter(a -> !f.b().has(Kind.SHOCK)).map(a -> a.over(f.b()));
      case POWER ->
          f.b().number() == 2
              ? first.map(a -> a.times(a))
              : first.flatMap(a -> a.mapSole((p, w) -> p.times(f.b()), (p, w) -> w.pow(f.b())));
      default ->
          first
              .filter(a -> f.isComparison() || f.content == Functions.ABS)
              .flatMap(
                  a -> a.mapSole((p, w) -> f.isComparison() ? ZERO : p, (p, w) -> function(f, w)));
    };
  }

  /** A weight is most often a number times the root of h, and then the number decides its sign. */
  private static Formula function(Formula f, Formula weight) {
    Formula rest = weight.unscaled();
    SmoothFunction function = (SmoothFunction) f.content;
    if (rest.kind == Kind.POWER && rest.b().number() == 0.5) {
      Formula ofFactor = Formula.number(weight.factor()).map(f.name, function);
      return f.isComparison() ? ofFactor : ofFactor.times(rest);
    }
    return weight.map(f.name, function);
  }

  private Optional<Expectation> mapSole(
      BinaryOperator<Formula> power, BinaryOperator<Formula> weight) {
    return weights.entrySet().stream()
        .filter(sole -> weights.size() == 1)
        .map(
            e ->
                single(
                    power.apply(e.getKey(), e.getValue()), weight.apply(e.getKey(), e.getValue())))
        .findAny();
  }

  private Expectation over(Formula divisor) {
    Map<Formula, Formula> quotient = new LinkedHashMap<>(weights);
    quotient.replaceAll((power, weight) -> weight.over(divisor));
    return new Expectation(quotient);
  }

  private Expectation plus(Expectation other) {
    Map<Formula, Formula> sum = new LinkedHashMap<>(weights);
    other.weights.forEach((power, weight) -> sum.merge(power, weight, Formula::plus));
    return new Expectation(sum);
  }

  /** Factors stand in a fixed order, so that the cross terms of a square are seen to be alike. */
  private Expectation times(Expectation other) {
    Map<Formula, Formula> product = new LinkedHashMap<>();
    weights.forEach(
        (p, v) ->
            other.weights.forEach(
                (q, w) ->
                    product.merge(
                        p.plus(q),
                        p.number() < q.number() ? v.times(w) : w.times(v),
                        Formula::plus)));
    return new Expectation(product);
  }
}
