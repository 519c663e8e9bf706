package dev.volfit.estimation.search;

import dev.volfit.optimize.Search;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for the maximum in the way that the plan asks: by one climb, by the standard {@link
 * Survey}, or by the thorough {@link Restarts}. The same problem always gives the same result.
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

  public Finding run() {
    Finding best = search();
    return problem.plan.has(Plan.Option.INVERTIBLE)
        ? new Finding(lowerBarrier(best.summit()))
        : best;
  }

  private Finding search() {
    if (!problem.plan.starts().isEmpty()) {
      return new Finding(climber.finish(starts.given(), Effort.FULL));
    }
    if (problem.plan.search() == Search.THOROUGH) {
      return new Finding(thorough());
    }
    Summit start = starts.warm().map(this::at).orElseGet(this::prepared);
    Finding finding =
        problem.plan.search() == Search.SINGLE
            ? new Finding(climber.finish(start.point(), Effort.FULL))
            : new Survey(surface, starts, start.point()).run();
    return finding.after(start.stages());
  }

  private Summit at(double[] start) {
    return new Summit(start, Double.NaN, Status.STALLED, List.of());
  }

  private Summit thorough() {
    Summit warm = starts.warm().map(start -> climber.finish(start, Effort.FULL)).orElse(null);
    if (warm != null && Suspicion.of(problem, warm) == Suspicion.NONE) {
      return warm;
    }
    Summit start = prepared();
    Summit first = climber.finish(start.point(), Effort.FULL).after(start.stages());
    Suspicion suspicion = Suspicion.of(problem, first);
    Summit best =
        suspicion == Suspicion.NONE ? first : new Restarts(surface, starts, first, suspicion).run();
    return warm != null && warm.value() > best.value() + Restarts.SAME_HEIGHT ? warm : best;
  }

  /**
   * Returns the first start. For an expansion around the normal density it goes as Mauleón does:
   * the variance under a normal density, then the density.
   */
  private Summit prepared() {
    if (!problem.hasPolynomialDensity()) {
      return at(starts.likeliest());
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
    return climber.shaped(start).after(variance.stages());
  }

  private Summit lowerBarrier(Summit behindBarrier) {
    Summit summit = behindBarrier;
    for (int n = 1; n < BARRIERS.length && problem.invertibility().value(summit.point()) < 0; n++) {
      summit =
          new Climber(problem.keptInvertible(BARRIERS[n]))
              .finish(summit.point(), Effort.FULL)
              .after(summit.stages());
      if (summit.status() == Status.ITERATION_LIMIT && !behindBarrier.converged()) {
        // Two barriers have had no top behind them, and a lower one would only cost as much again.
        break;
      }
    }
    return summit.valued(problem.value(summit.point()));
  }
}
