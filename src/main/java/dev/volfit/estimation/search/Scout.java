package dev.volfit.estimation.search;

import dev.volfit.internal.Matrices;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Lookout;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.List;

/**
 * The climbs of the standard search. They end early where they can gain nothing: in the basin of a
 * known maximum, far below the best, or on a ridge. Among cusps they go on with the mean held.
 */
final class Scout {
  /** A step that aims within this log-likelihood of a known maximum will end there. */
  private static final double BASIN = Survey.P("basin", 0.2);

  /**
   * A climb is given up when it lies so many times (1 + its next step's promise) below the best.
   */
  private static final double HOPELESS = Survey.P("hope", 2);

  /** Most climbs have ended after this many steps, so only then is a ridge looked for. */
  private static final int USUAL_STEPS = (int) Survey.P("steps", 12);

  private record Basin(double[] top, double[][] hessian) {
    boolean holds(double[] point) {
      double[] offset = point.clone();
      Matrices.addScaled(-1, top, offset);
      double drop = -Matrices.dot(offset, Matrices.times(hessian, offset)) / 2;
      return drop >= 0 && drop < BASIN;
    }
  }

  private final Problem problem;
  private final Starts starts;
  private final boolean meanMoves;
  private final List<Basin> basins = new ArrayList<>();
  private double height = Double.NEGATIVE_INFINITY;

  Scout(Problem problem, Starts starts) {
    this.problem = problem;
    this.starts = starts;
    boolean[] moving = problem.region.moving();
    meanMoves =
        java.util.stream.IntStream.range(0, problem.layout.varianceOffset).anyMatch(j -> moving[j]);
  }

  Summit climb(double[] start, Effort effort) {
    Summit summit =
        problem.climb(start, "all", effort, step -> hasCusps(step.point()) || isFutile(step));
    if (hasCusps(summit.point())) {
      summit = withMeanHeld(summit.point()).after(summit.stages());
    }
    if (summit.converged()) {
      basins.add(new Basin(summit.point(), Matrices.scaled(1, problem.hessian(summit.point()))));
    }
    if (!problem.isOnRidge(summit)) {
      height = Math.max(height, summit.value());
    }
    return summit;
  }

  private boolean hasCusps(double[] point) {
    return meanMoves && problem.roughness(point) < 1;
  }

  private boolean isFutile(Lookout.Step step) {
    if (step.value() + step.promise() < height + BASIN
        && basins.stream().anyMatch(basin -> basin.holds(step.target()))) {
      return true;
    }
    return (step.number() > 0 && step.value() + HOPELESS * (1 + step.promise()) < height)
        || (step.number() >= USUAL_STEPS
            && step.number() % 4 == 0
            && problem.amplifiesErrors(step.point()));
  }

  private Summit withMeanHeld(double[] point) {
    double[] regressed = problem.region.onEqualities(starts.withRegressedMean(point));
    double[] start =
        problem.layout.mean.isLinear() && Double.isFinite(problem.value(regressed))
            ? regressed
            : point;
    return problem
        .holding(
            start, java.util.stream.IntStream.range(0, problem.layout.varianceOffset).toArray())
        .climb(start, "held", Effort.EXPLORATORY, this::isFutile);
  }

  /** Carries the best climb to its end. The result has only the stages that this adds. */
  Finding finish(Summit best, boolean inFull) {
    Summit summit = new Summit(best.point(), best.value(), best.status(), List.of());
    if (hasSlid(summit.point())) {
      return new Finding(summit, Plan.Option.TWO_STEP);
    }
    if (!isOnRidge(summit)
        && (!inFull || hasCusps(summit.point()) || best.lastScope().equals("held"))) {
      summit =
          problem.climb(
              summit.point(),
              "all",
              Effort.FULL,
              step ->
                  hasSlid(step.point())
                      || (step.number() >= USUAL_STEPS && problem.amplifiesErrors(step.point())));
    }
    if (!hasSlid(summit.point())) {
      summit = new Kinks(problem, Effort.FULL).settle(summit);
    }
    if (hasSlid(summit.point())
        || (!summit.converged() && hasCusps(summit.point()) && mayHoldMean())) {
      return new Finding(summit, Plan.Option.TWO_STEP);
    }
    return new Finding(summit, isOnRidge(summit) ? Plan.Option.INVERTIBLE : null);
  }

  private boolean isOnRidge(Summit summit) {
    return !summit.converged()
        && !problem.plan.has(Plan.Option.INVERTIBLE)
        && problem.amplifiesErrors(summit.point());
  }

  private boolean mayHoldMean() {
    return problem.layout.specification.mean().inMean().isEmpty();
  }

  /** Returns whether an estimated power is within twice its lower bound, with the mean free. */
  private boolean hasSlid(double[] point) {
    if (problem.layout.equation.hints().powerIndex() < 0 || !hasCusps(point) || !mayHoldMean()) {
      return false;
    }
    int power = problem.layout.varianceOffset + problem.layout.equation.hints().powerIndex();
    double[] halved = point.clone();
    halved[power] /= 2;
    return problem.region.active(halved).stream().anyMatch(bound -> bound.soleParameter() == power);
  }
}
