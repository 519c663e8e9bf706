package dev.volfit.estimation.search;

import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Summit;
import java.util.List;

/** The ways from one start to one local maximum. */
record Climber(Problem problem) {
  /** The weight of the barrier that steers a climb past ridges. */
  private static final double STEERING = 1;

  /** Climbs in all parameters, and on along any crease that holds the climb up. */
  Summit finish(double[] start, Effort effort) {
    return new Kinks(problem, effort).settle(problem.climb(start, "all", effort));
  }

  Summit shapeAndFinish(double[] start, Effort effort) {
    Summit shape = shaped(start);
    return finish(shape.point(), effort).after(shape.stages());
  }

  /** Fits a polynomial density to the residuals of a start, in which its likelihood is concave. */
  Summit shaped(double[] start) {
    return problem.hasPolynomialDensity()
        ? problem.densityAlone(start).climb(start, "density", Effort.PREPARATORY)
        : new Summit(start, problem.value(start), Status.STALLED, List.of());
  }

  /**
   * Climbs first where the recursion is invertible, so that no ridge on the way can trap the climb.
   */
  Summit aroundRidges(double[] start) {
    Problem kept = problem.keptInvertible(STEERING);
    if (!Double.isFinite(kept.value(start))) {
      return shapeAndFinish(start, Effort.EXPLORATORY);
    }
    Summit inside = new Climber(kept).shapeAndFinish(start, Effort.EXPLORATORY);
    return finish(inside.point(), Effort.EXPLORATORY).after(inside.stages());
  }
}
