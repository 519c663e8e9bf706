package dev.volfit.estimation.search;

import dev.volfit.optimize.Search;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the highest maximum: one climb from the likeliest start, and further climbs from other
 * starts only where the first result is suspect. The same problem always gives the same result.
 */
public final class Searcher {
  /**
   * The weights of the barrier, each also what it costs in log-likelihood; restarts use the first.
   */
  private static final double[] BARRIERS = {0.02, 1e-3, 1e-4, 1e-5, 1e-6};

  private final Problem problem;

  /** What is climbed: the problem itself, or the problem behind a barrier. */
  private final Problem surface;

  private final Starts starts;
  private final Climber climber;

  public Searcher(Problem problem) {
    this.problem = problem;
    surface =
        problem.plan.has(Plan.Option.INVERTIBLE) ? problem.keptInvertible(BARRIERS[0]) : problem;
    starts = new Starts(surface);
    climber = new Climber(surface);
  }

  public Summit run() {
    Summit best = search();
    return problem.plan.has(Plan.Option.INVERTIBLE) ? lowerBarrier(best) : best;
  }

  private Summit search() {
    if (!problem.plan.starts().isEmpty()) {
      return climber.finish(starts.given(), Effort.FULL);
    }
    Summit warm = starts.warm().map(start -> climber.finish(start, Effort.FULL)).orElse(null);
    if (warm != null && suspicion(warm) == Suspicion.NONE) {
      return warm;
    }
    Summit first = firstClimb();
    Suspicion suspicion = suspicion(first);
    Summit best =
        suspicion == Suspicion.NONE ? first : new Restarts(surface, starts, first, suspicion).run();
    return warm != null && warm.value() > best.value() + Restarts.SAME_HEIGHT ? warm : best;
  }

  private Suspicion suspicion(Summit summit) {
    return problem.plan.search() == Search.SINGLE ? Suspicion.NONE : Suspicion.of(problem, summit);
  }

  /**
   * For Edgeworth-Sargan, as Mauleón goes: the variance under a normal density, then the density.
   */
  private Summit firstClimb() {
    if (!problem.hasPolynomialDensity()) {
      return climber.finish(starts.likeliest(), Effort.FULL);
    }
    Problem normal = problem.underNormal();
    Summit variance =
        normal.climb(new Starts(normal).likeliest(), "mean and variance", Effort.PREPARATORY);
    List<double[]> candidates = new ArrayList<>();
    for (double[] shape :
        problem.density.starts(normal.engine().standardizedResiduals(variance.point()))) {
      candidates.add(starts.withShape(variance.point(), shape));
    }
    double[] start = starts.best(candidates).orElseGet(starts::likeliest);
    return climber.shapeAndFinish(start, Effort.FULL).after(variance.stages());
  }

  private Summit lowerBarrier(Summit behindBarrier) {
    Summit summit = behindBarrier;
    for (int n = 1; n < BARRIERS.length && problem.invertibility().value(summit.point()) < 0; n++) {
      summit =
          new Climber(problem.keptInvertible(BARRIERS[n]))
              .finish(summit.point(), Effort.FULL)
              .after(summit.stages());
    }
    return summit.valued(problem.value(summit.point()));
  }
}
