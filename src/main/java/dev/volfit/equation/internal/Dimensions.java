package dev.volfit.equation.internal;

import static dev.volfit.equation.internal.Formula.ONE;
import static dev.volfit.equation.internal.Formula.ZERO;

import dev.volfit.equation.internal.Formula.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Dimensional analysis of a statement: the power of the data's unit that each parameter carries,
 * given that e has 1, h has 2, and the terms of a sum agree. A power may be a formula, as in
 * APARCH.
 */
final class Dimensions {
  private static final Formula OF_VARIANCE = Formula.number(2);

  private final Statement statement;
  private final Map<Formula, Formula> known = new HashMap<>();

  Dimensions(Statement statement) {
    this.statement = statement;
    known.put(Statement.VARIANCE, OF_VARIANCE);
    statement.variables.stream().filter(statement::isMeasure).forEach(log -> known.put(log, ZERO));
    spread();
    for (int j = statement.parameters.size() - 1; j >= 0; j--) {
      if (known.putIfAbsent(statement.parameters.get(j), ZERO) == null) {
        spread();
      }
    }
  }

  private void spread() {
    int before = -1;
    while (known.size() > before) {
      before = known.size();
      statement.before.forEach((variable, value) -> match(variable, value, Optional.empty()));
      statement.definitions.values().forEach(d -> match(d.left(), d.right(), Optional.empty()));
    }
  }

  /** Returns the dimension of a formula, as a number wherever it does not depend on a parameter. */
  Formula of(Formula f) {
    return find(f).map(this::simplified).orElse(ZERO);
  }

  private Formula simplified(Formula dimension) {
    if (dimension.isNumber()) {
      return dimension;
    }
    double first = Point.probe(statement.start(), 0, 0).value(dimension);
    double second = Point.probe(statement.start(), 0, 1).value(dimension);
    return Point.agree(first, second) ? Formula.number(Math.rint(first * 720) / 720) : dimension;
  }

  private Optional<Formula> find(Formula f) {
    return switch (f.kind) {
      case NUMBER -> f.number() == 0 ? Optional.empty() : Optional.of(ZERO);
      case PARAMETER, VARIABLE -> Optional.ofNullable(known.get(key(f)));
      case SHOCK -> Optional.of(ONE);
      case WIRED -> Optional.of(OF_VARIANCE);
      case SUM -> find(f.b()).or(() -> find(f.a()));
      case PRODUCT -> find(f.a()).flatMap(a -> find(f.b()).map(a::plus));
      case QUOTIENT -> find(f.a()).flatMap(a -> find(f.b()).map(a::minus));
      case POWER -> find(f.a()).map(a -> a.times(f.b()));
      default -> keepsDimension(f) ? find(f.a()) : Optional.of(ZERO);
    };
  }

  private static boolean keepsDimension(Formula f) {
    return f.kind == Kind.START || f.content == Functions.ABS;
  }

  private static Formula key(Formula leaf) {
    return leaf.isSeries() ? leaf.at(0) : leaf;
  }

  private void match(Formula a, Formula b, Optional<Formula> given) {
    Optional<Formula> common = given.or(() -> find(a)).or(() -> find(b));
    impose(a, common);
    impose(b, common);
  }

  /** Hands what is known of a formula's dimension down to its leaves. */
  private void impose(Formula f, Optional<Formula> dimension) {
    switch (f.kind) {
      case NUMBER, SHOCK, WIRED -> {}
      case PARAMETER, VARIABLE ->
          dimension.ifPresent(d -> known.computeIfAbsent(key(f), k -> simplified(d)));
      case SUM -> match(f.a(), f.b(), dimension);
      case PRODUCT -> {
        impose(f.a(), dimension.flatMap(d -> find(f.b()).map(d::minus)));
        impose(f.b(), dimension.flatMap(d -> find(f.a()).map(d::minus)));
      }
      case QUOTIENT -> {
        impose(f.b(), dimension.flatMap(d -> find(f.a()).map(a -> a.minus(d))));
        impose(f.a(), dimension.flatMap(d -> find(f.b()).map(d::plus)));
      }
      case POWER -> {
        impose(f.b(), Optional.of(ZERO));
        impose(f.a(), dimension.map(d -> d.over(f.b())));
      }
      default -> {
        boolean any = f.isComparison() || f.content == Functions.LOG;
        impose(f.a(), keepsDimension(f) ? dimension : any ? Optional.empty() : Optional.of(ZERO));
      }
    }
  }

  /** Returns by how much a formula moves with the log of the unit, as a logarithm does. */
  Formula drift(Formula f) {
    if (statement.isMeasure(f)) {
      return OF_VARIANCE;
    }
    return f.kind == Kind.START ? drift(f.a()) : f.content == Functions.LOG ? of(f.a()) : ZERO;
  }
}
