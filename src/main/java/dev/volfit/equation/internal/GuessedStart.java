package dev.volfit.equation.internal;

import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.special.Gamma;

/**
 * Turns a guess into parameters for an equation that gives no rule for that. The stated start is
 * stretched: the weights of the past state to the guess's memory, those of the shocks to its
 * reaction, and the intercept to keep the level. What starts at 0 takes its asymmetry.
 */
final class GuessedStart {
  /** What the reaction of a start is taken to be where it adds nothing to the persistence. */
  private static final double USUAL_REACTION = 0.1;

  private static final double LEAST_SHARE = 1e-3;

  /** Rough moments of a normal z, which do for a start. */
  private static final Moments NORMAL =
      new Moments() {
        @Override
        public Gradient half(Gradient power, boolean negative) {
          double p = power.getValue();
          return power.newInstance(
              Math.pow(2, p / 2 - 1) * Gamma.gamma((p + 1) / 2) / Math.sqrt(Math.PI));
        }

        @Override
        public Gradient mean(DoubleFunction<Gradient> f) {
          return f.apply(-1).add(f.apply(1)).divide(2);
        }
      };

  private final Statement statement;
  private final Coordinates coordinates;
  private final Lazy<Roles> roles;

  /** The weights of the state and of the shocks, and their shares of the start's persistence. */
  private record Roles(
      List<Formula> memory,
      List<Formula> shocks,
      List<Formula> laterShocks,
      double memoryShare,
      double shockShare) {}

  GuessedStart(Statement statement, Coordinates coordinates, Dynamics dynamics) {
    this.statement = statement;
    this.coordinates = coordinates;
    roles = new Lazy<>(() -> findRoles(dynamics));
  }

  boolean isMemory(Term term) {
    return term.lag() > 0 && term.series().find(f -> statement.isNews(f)).isEmpty();
  }

  /** A parameter is a weight if a term vanishes with it. */
  private Roles findRoles(Dynamics dynamics) {
    List<Formula> memory = new ArrayList<>();
    List<Formula> shocks = new ArrayList<>();
    List<Formula> later = new ArrayList<>();
    double[] p = statement.start();
    double whole = dynamics.persistence(Point.constants(p), NORMAL).getValue();
    for (Term term : statement.definition(Statement.VARIANCE).terms()) {
      for (Formula x : term.weight().find(Kind.PARAMETER)) {
        boolean weight = Dynamics.without(List.of(x), term.weight()).number() == 0;
        if (weight && term.lag() > 0 && !memory.contains(x) && !shocks.contains(x)) {
          (isMemory(term) ? memory : shocks).add(x);
          if (!isMemory(term) && term.lag() > 1) {
            later.add(x);
          }
        }
      }
    }
    shocks.forEach(x -> p[x.index] = 0);
    double own = dynamics.persistence(Point.constants(p), NORMAL).getValue();
    return new Roles(memory, shocks, later, own, whole - own);
  }

  /**
   * Returns starts along the line where a root of the shocks cancels one of the memory: the memory
   * on its first lag or on all, with the latest shock alone, and on its last lag with every shock.
   */
  List<double[]> withWeightsMoved(double[] p) {
    Roles found = roles.get();
    int lags = found.memory.size();
    if (lags < 2) {
      return List.of();
    }
    double[] first = withMemoryAt(1, withLaterShocks(0, p));
    double[] between = withMemoryAt(lags, withLaterShocks(0, p));
    Arrays.setAll(between, j -> (between[j] + first[j]) / 2);
    return List.of(first, between, withMemoryAt(lags, withLaterShocks(1, p)));
  }

  /** Shares the shocks' total weight equally, but for a factor on those after the first lag. */
  private double[] withLaterShocks(double factor, double[] p) {
    Roles found = roles.get();
    double[] moved = p.clone();
    double total = found.shocks.stream().mapToDouble(x -> p[x.index]).sum();
    double shares = found.shocks.size() - (1 - factor) * found.laterShocks.size();
    for (Formula x : found.laterShocks.isEmpty() ? List.<Formula>of() : found.shocks) {
      moved[x.index] = total / shares * (found.laterShocks.contains(x) ? factor : 1);
    }
    return moved;
  }

  /** A longer stride takes larger steps, so that a shock dies away at much the same pace. */
  private double[] withMemoryAt(int lag, double[] p) {
    Roles found = roles.get();
    double[] moved = p.clone();
    double total = 0;
    double moment = 0;
    for (int i = 0; i < found.memory.size(); i++) {
      int j = found.memory.get(i).index;
      total += p[j];
      moment += (i + 1) * p[j];
      moved[j] = 0;
    }
    double stride = total > 0 && total < 1 && moment > 0 ? lag * total / moment : 1;
    double memory = stride == 1 ? total : Math.pow(total, stride);
    double factor = stride == 1 ? 1 : (1 - memory) / (1 - total);
    moved[found.memory.get(lag - 1).index] = memory;
    found.shocks.forEach(x -> moved[x.index] *= factor);
    statement.definition(Statement.VARIANCE).intercept().ifPresent(x -> moved[x.index] *= factor);
    return moved;
  }

  /** Returns the stated start for residuals of this variance. */
  double[] stated(double variance) {
    return coordinates.rescaled(statement.start(), Math.sqrt(variance));
  }

  double[] at(Guess guess) {
    Roles found = roles.get();
    double[] p = statement.start();
    RandomGenerator random = Seeds.generator(guess.seed());
    for (int j = 0; j < p.length; j++) {
      Formula x = statement.parameters.get(j);
      double size = found.shocks.contains(x) ? USUAL_REACTION : 1;
      if (p[j] == 0) {
        p[j] = size * guess.asymmetry();
      } else if (guess.seed() != 0) {
        p[j] *= random.nextDouble(0.3, 1.7);
      }
    }
    int lags = found.memory.size();
    double reaction = found.shockShare > LEAST_SHARE ? found.shockShare : USUAL_REACTION;
    found.shocks.forEach(x -> p[x.index] *= guess.shocks(lags) / reaction);
    double[] shares = new double[lags];
    guess.share(guess.memory(), shares, 0, lags);
    for (int i = 0; i < lags; i++) {
      p[found.memory.get(i).index] = shares[i];
    }
    double gap = 1 - found.memoryShare - found.shockShare;
    statement
        .definition(Statement.VARIANCE)
        .intercept()
        .filter(intercept -> gap > LEAST_SHARE && statement.definitions.size() == 1)
        .ifPresent(x -> p[x.index] = statement.start()[x.index] * guess.gap(lags) / gap);
    return coordinates.rescaled(p, Math.sqrt(guess.variance()));
  }
}
