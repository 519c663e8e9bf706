package dev.volfit.estimation.search;

import dev.volfit.internal.Matrices;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Lookout;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The climbs of the standard search. They end early where they can gain nothing: in the basin of a
 * known maximum, far below the best, or on a ridge. Among cusps they go on with the mean held.
 */
final class Scout {
  private static final String HELD = "variance and density";

  /** A step that aims within this log-likelihood of a known maximum will end there. */
  private static final double BASIN = 0.2;

  /** A climb is given up this many times (1 + what Newton's step promises) below the best. */
  private static final double HOPELESS = 3;

  /** Most climbs have ended after so many steps; from then on, some look for a ridge. */
  private static final int USUAL_STEPS = 12;

  private static final int STEPS_BETWEEN_LOOKS = 4;

  /** When a climb is given up. */
  enum Resolve {
    USUAL,
    /** It goes on however far below the best it is. */
    DOGGED,
    /** It goes on in a known basin, whose flat floor may hold a second top. */
    NEARBY
  }

  private record Basin(double[] top, double[][] hessian) {
    /** Returns whether a step aims close to the top, and at least halves the distance to it. */
    boolean draws(Lookout.Step step) {
      double after = drop(step.target());
      return after >= 0 && after < Math.min(BASIN, drop(step.point()) / 4);
    }

    private double drop(double[] point) {
      double[] offset = point.clone();
      Matrices.addScaled(-1, top, offset);
      return -Matrices.dot(offset, Matrices.times(hessian, offset)) / 2;
    }
  }

  private final Problem problem;
  private final Starts starts;
  private final int[] meanParameters;
  private final List<Basin> basins = new ArrayList<>();
  private double height = Double.NEGATIVE_INFINITY;

  Scout(Problem problem, Starts starts) {
    this.problem = problem;
    this.starts = starts;
    boolean[] moving = problem.region.moving();
    meanParameters =
        IntStream.range(0, problem.layout.varianceOffset).filter(j -> moving[j]).toArray();
  }

  Summit climb(double[] start, Effort effort, Resolve resolve, Budget budget) {
    Lookout futile =
        step ->
            budget.isSpent()
                || (resolve != Resolve.NEARBY && isInBasin(step))
                || isOnRidge(step)
                || (resolve != Resolve.DOGGED && isHopeless(step));
    Summit summit =
        problem.climb(
            start, "all", effort, step -> hasCusps(step.point()) || futile.callsOff(step));
    if (hasCusps(summit.point())) {
      summit = withMeanHeld(summit.point(), futile).after(summit.stages());
    }
    if (summit.converged()) {
      basins.add(new Basin(summit.point(), Matrices.scaled(1, problem.hessian(summit.point()))));
    }
    if (summit.value() > height && !isOnRidge(summit)) {
      height = summit.value();
    }
    return summit;
  }

  private boolean isInBasin(Lookout.Step step) {
    return step.value() + step.promise() < height + BASIN
        && basins.stream().anyMatch(basin -> basin.draws(step));
  }

  /** BHHH's promise is no guide: one outlier inflates the outer product and shrinks the step. */
  private boolean isHopeless(Lookout.Step step) {
    return step.exact() && step.value() + HOPELESS * (1 + step.promise()) < height;
  }

  private boolean isOnRidge(Lookout.Step step) {
    return problem.cancelsItsConstant(step.point())
        || (step.number() >= USUAL_STEPS
            && step.number() % STEPS_BETWEEN_LOOKS == 0
            && problem.amplifiesErrors(step.point()));
  }

  boolean isOnRidge(Summit summit) {
    return problem.isOnRidge(summit) || problem.cancelsItsConstant(summit.point());
  }

  private boolean hasCusps(double[] point) {
    return meanParameters.length > 0 && problem.roughness(point) < 1;
  }

  private Summit withMeanHeld(double[] point, Lookout lookout) {
    double[] start =
        problem.layout.mean.isLinear()
            ? starts.best(List.of(starts.withRegressedMean(point))).orElse(point)
            : point;
    return problem.holding(start, meanParameters).climb(start, HELD, Effort.EXPLORATORY, lookout);
  }

  /**
   * Carries a climb to its end, with the mean free, or says why that gives no estimate. The result
   * has only the stages that this adds.
   *
   * @param inFull whether the climb was already made with full effort
   */
  Finding finish(Summit best, boolean inFull) {
    Budget budget = Budget.forAClimb(problem);
    Summit summit = new Summit(best.point(), best.value(), best.status(), List.of());
    if ((!inFull || best.lastScope().equals(HELD)) && recourseAt(summit) == null) {
      Lookout futile = step -> budget.isSpent() || hasSlid(step.point()) || isOnRidge(step);
      summit = problem.climb(summit.point(), "all", Effort.FULL, futile);
    }
    if (!hasSlid(summit.point())) {
      summit = new Kinks(problem, Effort.FULL, budget).settle(summit);
    }
    boolean lostAmongCusps = !summit.converged() && hasCusps(summit.point());
    return new Finding(summit, lostAmongCusps ? withoutCusps(summit.point()) : recourseAt(summit));
  }

  private @Nullable Recourse recourseAt(Summit summit) {
    if (hasSlid(summit.point())) {
      return withoutCusps(summit.point());
    }
    boolean ridge = !summit.converged() && problem.amplifiesErrors(summit.point());
    return ridge && !problem.plan.has(Plan.Option.INVERTIBLE) ? Recourse.INVERTIBLE : null;
  }

  private @Nullable Recourse withoutCusps(double[] point) {
    Layout layout = problem.layout;
    if (layout.specification.mean().inMean().isEmpty()) {
      return Recourse.MEAN_HELD;
    }
    boolean byThePower =
        layout.power() >= 0
            && problem.region.moving()[layout.power()]
            && layout.equation.hints().powerAtZero(layout.variancePart(point)) < 1;
    return byThePower ? Recourse.POWER_HELD : null;
  }

  /** Returns whether an estimated power is within twice its lower bound, with the mean free. */
  private boolean hasSlid(double[] point) {
    int power = problem.layout.power();
    if (power < 0 || !hasCusps(point)) {
      return false;
    }
    double[] halved = point.clone();
    halved[power] /= 2;
    return problem.region.active(halved).stream().anyMatch(bound -> bound.soleParameter() == power);
  }
}
