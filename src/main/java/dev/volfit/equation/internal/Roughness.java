package dev.volfit.equation.internal;

import dev.volfit.equation.internal.Formula.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The powers of |e| at which formulas are not smooth where the shock e is 0. */
record Roughness(List<Formula> powers) {
  private static final double SMOOTH = 2;

  static Roughness of(Stream<Formula> formulas) {
    return new Roughness(
        formulas
            .flatMap(f -> f.find(part -> order(part).isPresent()).stream())
            .filter(Roughness::hasKink)
            .flatMap(f -> order(f).stream())
            .filter(power -> !(power.number() >= SMOOTH))
            .distinct()
            .toList());
  }

  /** Returns the least power at these parameters, and at most 2. */
  double at(double[] p) {
    double least = SMOOTH;
    for (Formula power : powers) {
      least = Math.min(least, power.isNumber() ? power.number() : Point.of(p).value(power));
    }
    return least;
  }

  /** Returns the power of |e| as which a formula vanishes with e, if it does. */
  private static Optional<Formula> order(Formula f) {
    return switch (f.kind) {
      case SHOCK -> Optional.of(Formula.ONE);
      case SUM -> order(f.a()).flatMap(a -> order(f.b()).map(b -> hasKink(f.a()) ? a : b));
      case PRODUCT -> f.operands.stream().flatMap(x -> order(x).stream()).reduce(Formula::plus);
      case POWER -> order(f.a()).map(a -> a.times(f.b()));
      case QUOTIENT, START -> order(f.a());
      default -> f.content == Functions.ABS ? order(f.a()) : Optional.empty();
    };
  }

  private static boolean hasKink(Formula f) {
    boolean sharp =
        f.content == Functions.ABS
            || f.isComparison()
            || (f.kind == Kind.POWER && f.b().number() != 2);
    return (sharp && order(f.a()).isPresent()) || f.operands.stream().anyMatch(Roughness::hasKink);
  }
}
