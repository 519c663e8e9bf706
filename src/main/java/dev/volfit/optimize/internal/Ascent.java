package dev.volfit.optimize.internal;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.optimize.Bhhh;
import dev.volfit.optimize.Method;
import dev.volfit.optimize.Objective;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * Climbs from a feasible point to a local maximum, stage by stage. The constrained step p has p′Bp
 * = 0 exactly where the Karush-Kuhn-Tucker conditions hold, so that one number judges convergence.
 */
public final class Ascent {
  /** A step this short is at the maximum, where rounding keeps it from the tolerance asked for. */
  private static final double GOOD_ENOUGH = 1e-7;

  /** BHHH hands over once a step gains less than this, or more than half of the gain before. */
  private static final double CLOSE = 20;

  /** The p′Bp between which a chord step saves a Hessian: beyond, it is unsafe or not needed. */
  private static final double CHORD_REACH = 0.05;

  private static final double CHORD_LEAST = 1e-7;

  /** A whole step is lengthened, and a shortened one, while it gains this share of its slope. */
  private static final double STRAIGHT = 0.7;

  private static final double STRAIGHT_WHEN_SHORTENED = 0.85;

  /** A step whose slope is less than this is not worth lengthening. */
  private static final double LEAST_SLOPE = 1e-3;

  private static final double SUFFICIENT_GAIN = 1e-4;
  private static final double RELATIVE_NOISE = 2e-14;
  private static final int MOST_BACKTRACKS = 30;
  private static final int MOST_IDLE_STEPS = 4;

  private final Objective objective;
  private final Region region;
  private final List<Method> methods;
  private final String scope;
  private final QuadraticModel model;
  private final QuadraticStep step;
  private final double[] x;
  private final double[] gradient;
  private final double[] direction;
  private final double[] trial;
  private final double[] kept;
  private double value;
  private int iterations;
  private int passes;
  private Lookout lookout = Lookout.NONE;
  private boolean calledOff;
  private int steps;

  public Ascent(Objective objective, Region region, List<Method> methods, String scope) {
    this.objective = objective;
    this.region = region;
    this.methods = methods;
    this.scope = scope;
    model = new QuadraticModel(region.dimension());
    step = new QuadraticStep(region);
    x = new double[region.dimension()];
    gradient = new double[x.length];
    direction = new double[x.length];
    trial = new double[x.length];
    kept = new double[x.length];
  }

  /** Climbs from a point where the objective is finite. */
  public Summit climb(double[] start, Effort effort) {
    return climb(start, effort, Lookout.NONE);
  }

  /** Climbs under a lookout; a climb that it calls off ends as at the limit of its iterations. */
  public Summit climb(double[] start, Effort effort, Lookout lookout) {
    this.lookout = lookout;
    calledOff = false;
    steps = 0;
    System.arraycopy(region.elimination.coordinatesOf(start), 0, x, 0, x.length);
    step.active().clear();
    passes = 0;
    value = valueAt(x);
    List<Stage> stages = new ArrayList<>();
    Status status = Status.CONVERGED;
    for (int m = 0; m < methods.size() && x.length > 0 && !calledOff; m++) {
      Method method = methods.get(m);
      iterations = 0;
      status = run(method, effort, m == methods.size() - 1);
      stages.add(new StageRecord(method.toString(), scope, iterations, passes, value));
      passes = 0;
    }
    if (status == Status.CONVERGED && effort == Effort.FULL && x.length > 0 && !isMaximum()) {
      status = Status.STALLED;
    }
    return new Summit(region.pointAt(x).clone(), value, status, List.copyOf(stages));
  }

  /** Judges the end of a stage that did not use the Hessian, or whose tolerance was loose. */
  private boolean isMaximum() {
    Method last = methods.get(methods.size() - 1);
    if (!(last instanceof Bhhh) && last.tolerance() <= GOOD_ENOUGH) {
      return true;
    }
    return plan(false)
        && step.squaredLength() <= 100 * Math.max(GOOD_ENOUGH, last.tolerance())
        && !escape();
  }

  private Status run(Method method, Effort effort, boolean last) {
    double tolerance = Math.max(method.tolerance(), effort.tolerance);
    boolean outer = method instanceof Bhhh;
    double lastGain = Double.POSITIVE_INFINITY;
    double lastLength = Double.POSITIVE_INFINITY;
    int idle = 0;
    while (true) {
      Limits.stopIfInterrupted();
      if (!plan(outer)) {
        return Status.STALLED;
      }
      double length = step.squaredLength();
      boolean atRoundingFloor = !outer && length <= GOOD_ENOUGH / 100 && length > lastLength / 4;
      boolean settled = length <= tolerance || atRoundingFloor;
      if (iterations == Math.min(method.maxIterations(), effort.iterations)) {
        return settled && model.escape().length == 0 ? Status.CONVERGED : Status.ITERATION_LIMIT;
      }
      calledOff = !settled && lookout.callsOff(comingStep(!outer));
      if (calledOff) {
        return Status.ITERATION_LIMIT;
      }
      double before = value;
      if (settled || idle == MOST_IDLE_STEPS || !search()) {
        if (!settled && length > GOOD_ENOUGH) {
          return Status.STALLED;
        }
        if (!escape()) {
          return Status.CONVERGED;
        }
      }
      iterations++;
      if (!outer && !settled && length < CHORD_REACH && length > CHORD_LEAST) {
        chordStep();
      }
      if (effort == Effort.GLANCE) {
        return Status.ITERATION_LIMIT;
      }
      double gain = value - before;
      if (outer && !last && (gain < CLOSE || gain > lastGain / 2)) {
        return Status.CONVERGED;
      }
      idle = gain < 1e-10 || (gain < 1e-6 && gain < length / 100) ? idle + 1 : 0;
      idle = outer && length < lastLength && length <= GOOD_ENOUGH ? 0 : idle;
      lastGain = gain;
      lastLength = length;
    }
  }

  private Lookout.Step comingStep(boolean exact) {
    System.arraycopy(step.target(), 0, trial, 0, x.length);
    double promise = slopeToTrial() - step.squaredLength() / 2;
    return new Lookout.Step(
        steps++, region.pointAt(x), value, region.pointAt(trial), promise, exact);
  }

  /**
   * Takes one more step on the Hessian in hand. Near the maximum that raises the order of
   * convergence from two to three for the price of a gradient.
   */
  private void chordStep() {
    passes++;
    if (planFromGradient()) {
      search();
    }
  }

  /** Works out the next step; false if the derivatives are not finite. */
  private boolean plan(boolean outer) {
    double[] point = region.pointAt(x);
    passes++;
    double[][] matrix =
        region.elimination.reduce(outer ? objective.outerProduct(point) : objective.hessian(point));
    step.active().removeIf(constraint -> constraint.slack(x) > 1e-8 * constraint.size(x));
    return model.set(outer ? 1 : -1, matrix, step.active()) && planFromGradient();
  }

  private boolean planFromGradient() {
    double[] slope = region.elimination.reduce(objective.gradient(region.pointAt(x)));
    System.arraycopy(slope, 0, gradient, 0, x.length);
    if (!Matrices.isFinite(gradient)) {
      return false;
    }
    step.solve(model.factor, gradient, 1, x);
    return Double.isFinite(step.squaredLength());
  }

  /** Moves along the step as far as pays; false if no length does. */
  private boolean search() {
    for (int j = 0; j < x.length; j++) {
      direction[j] = step.target()[j] - x[j];
    }
    double reach = 1;
    double refused = Double.POSITIVE_INFINITY;
    for (int backtracks = 0; backtracks < MOST_BACKTRACKS; backtracks++) {
      double found = placeTrial(reach) ? valueAt(trial) : Double.NaN;
      double gain = found - value;
      double slope = slopeToTrial();
      double noise = RELATIVE_NOISE * Math.abs(value);
      if (gain >= SUFFICIENT_GAIN * Math.max(slope, 0) - noise) {
        accept(found, slope > LEAST_SLOPE ? slope : Double.POSITIVE_INFINITY, reach, refused);
        return true;
      }
      if (Math.abs(slope) < noise && Double.isFinite(gain)) {
        return false;
      }
      refused = reach;
      // The top of the parabola through what is known, kept from the extremes.
      reach *= gain < slope ? Math.max(0.1, Math.min(0.5, slope / (2 * (slope - gain)))) : 0.25;
    }
    return false;
  }

  /**
   * Takes the trial, or a longer step while the objective bends much less than the model does. That
   * also serves a step which was cut to a tenth because its end fell off a cliff, such as a
   * variance near 0; else the climb would creep towards the cliff, a Hessian for each tenth.
   *
   * @param refused the shortest reach that was too long
   */
  private void accept(double found, double slope, double reach, double refused) {
    double straight = reach < 1 ? STRAIGHT_WHEN_SHORTENED : STRAIGHT;
    double best = found;
    double bestSlope = slope;
    double way = reach;
    System.arraycopy(trial, 0, kept, 0, x.length);
    while (best - value > straight * bestSlope && way < Math.min(1e6, 0.8 * refused)) {
      double bend = bestSlope - (best - value);
      way =
          Math.min(way * (bend > 0 ? Math.min(4, bestSlope / (2 * bend)) : 4), (way + refused) / 2);
      boolean further = placeTrial(way) && slopeToTrial() > 1.2 * bestSlope;
      double longer = further ? valueAt(trial) : Double.NaN;
      if (!(longer > best)) {
        break;
      }
      best = longer;
      bestSlope = slopeToTrial();
      System.arraycopy(trial, 0, kept, 0, x.length);
    }
    System.arraycopy(kept, 0, x, 0, x.length);
    value = best;
  }

  /**
   * Puts the trial on the step's line. Beyond its end, or where that leaves the region, it is the
   * step for a gradient so many times as steep.
   */
  private boolean placeTrial(double reach) {
    for (int j = 0; j < x.length; j++) {
      trial[j] = reach == 1 ? step.target()[j] : x[j] + reach * direction[j];
    }
    if (reach <= 1 && region.broken(trial).isEmpty()) {
      return true;
    }
    if (reach == 1) {
      return false;
    }
    step.solve(model.factor, gradient, reach, x);
    System.arraycopy(step.target(), 0, trial, 0, x.length);
    return region.broken(trial).isEmpty();
  }

  private double slopeToTrial() {
    double slope = 0;
    for (int j = 0; j < x.length; j++) {
      slope += gradient[j] * (trial[j] - x[j]);
    }
    return slope;
  }

  /** Leaves a saddle point along its direction of wrong curvature; false if that gains nothing. */
  private boolean escape() {
    double[] way = model.escape();
    for (double reach = 1; way.length > 0 && Math.abs(reach) > 1e-3; reach /= reach > 0 ? -1 : -4) {
      System.arraycopy(x, 0, trial, 0, x.length);
      Matrices.addScaled(reach, way, trial);
      double found = region.broken(trial).isEmpty() ? valueAt(trial) : Double.NaN;
      if (found > value + GOOD_ENOUGH) {
        System.arraycopy(trial, 0, x, 0, x.length);
        value = found;
        return true;
      }
    }
    return false;
  }

  private double valueAt(double[] coordinates) {
    passes++;
    double found = objective.value(region.pointAt(coordinates));
    return Double.isFinite(found) ? found : Double.NaN;
  }
}
