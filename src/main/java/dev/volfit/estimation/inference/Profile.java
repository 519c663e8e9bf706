package dev.volfit.estimation.inference;

import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Restriction;
import dev.volfit.optimize.Method;
import dev.volfit.optimize.Newton;
import dev.volfit.optimize.Objective;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.Ascent;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Region;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The profile likelihood of a quantity g: LR(v) = 2[ℓ(θ̂) − max ℓ subject to g(θ) = v], under all
 * the model's constraints. It belongs to one thread.
 *
 * <p>No climb holds g fixed. Each maximises ℓ − ½·k·(g − w)², as if a spring pulled g towards w.
 * Wherever that ends is exactly the constrained maximum for the g that it has, and the spring's
 * tension is the profile's slope. So every climb starts from a feasible point, a curved g needs no
 * care, and a bound shows as a g that will not move. Newton's method on √LR, which is nearly
 * straight, chooses each next w.
 */
public final class Profile {
  private static final List<Method> NEWTON = List.of(Newton.withDefaults());

  /** The spring's constant over the profile's own curvature. */
  private static final double STIFFNESS = 10;

  /** What a spring that moved nothing is stiffened by, and the stiffest. */
  private static final double STIFFENING = 300;

  private static final double STIFFEST = STIFFNESS * STIFFENING * STIFFENING;

  /** Newton's last step, which is not checked, is at most this in √LR; it errs by its square. */
  private static final double LAST_STEP = 0.01;

  /** A distance that is nothing, as a share of the step asked for or of the way so far. */
  private static final double NO_WAY = 1e-3;

  private static final int MOST_CLIMBS = 40;

  /** A walk is given up after so many climbs that did not settle. */
  private static final int MOST_LOST = 4;

  /** A climb that creeps along a valley has arrived if as many steps again gain less than this. */
  private static final double CREEP = 0.01;

  /** The weight of the barrier that keeps a recursion invertible; it is not counted in LR. */
  private static final double BARRIER = 0.02;

  /** Why a walk along the profile ended. */
  public enum Stop {
    ARRIVED,
    /** The constraints let g go no further. */
    BOUND,
    /** The profile levels off below the height that was sought. */
    LEVEL,
    LOST
  }

  /**
   * A point of the profile.
   *
   * @param rate how fast √LR rises there, away from the estimate
   */
  public record Knot(double[] point, double value, double ratio, double rate, Stop stop) {
    double root() {
      return Math.sqrt(Math.max(ratio, 0));
    }

    Knot ending(Stop why) {
      return new Knot(point, value, ratio, rate, why);
    }
  }

  private final Problem problem;
  private final Objective surface;
  private final Function<double[], Gradient> quantity;
  private final double[] top;
  private final double height;
  private final double error;
  private final double farthest;
  private double lowestRatio;

  /**
   * Creates the profile around a maximum.
   *
   * @param error roughly how far g goes while √LR rises by 1
   * @param farthest a way from the start beyond which g counts as infinite
   */
  public Profile(
      Problem problem,
      double[] top,
      Function<double[], Gradient> quantity,
      double error,
      double farthest) {
    this.problem = problem;
    // Where the recursion amplifies its own errors the likelihood is erratic, and no evidence.
    Problem kept = problem.mayNotInvert() ? problem.keptInvertible(BARRIER) : problem;
    this.surface = Double.isFinite(kept.value(top)) ? kept : problem;
    this.quantity = quantity;
    this.top = top;
    this.error = error;
    this.farthest = farthest;
    height = problem.value(top);
  }

  /** Returns a point to walk from: the maximum, or any other at which g exists. */
  public Knot start(double[] point) {
    double ratio = Arrays.equals(point, top) ? 0 : 2 * (height - problem.value(point));
    return new Knot(point, quantity.apply(point).getValue(), ratio, 1 / error, Stop.ARRIVED);
  }

  /** Returns how much higher than at the estimates the log-likelihood was seen to go. */
  public double excess() {
    return -lowestRatio / 2;
  }

  /** Returns where LR rises to a cut, on the side −1 or +1. */
  public Knot toRatio(Knot start, int side, double cut) {
    return walk(start, side, Math.sqrt(cut), side * Double.POSITIVE_INFINITY);
  }

  /** Returns the profile where g has a value. */
  public Knot toValue(Knot start, double value) {
    return walk(start, value < start.value ? -1 : 1, Double.POSITIVE_INFINITY, value);
  }

  private Knot walk(Knot start, int side, double root, double limit) {
    Knot last = start;
    Knot within = start;
    double inside = start.value;
    double outside = side * Double.POSITIVE_INFINITY;
    double stiffness = STIFFNESS;
    int lost = 0;
    for (int climbs = 0; climbs < MOST_CLIMBS && lost < MOST_LOST; climbs++) {
      double step = Math.min((root - last.root()) / last.rate, side * (limit - last.value));
      double gone = Math.abs(inside - start.value);
      if (Math.abs(step) * last.rate < LAST_STEP && (climbs > 0 || step == 0)) {
        double ratio = Math.pow(last.root() + last.rate * step, 2);
        return new Knot(last.point, last.value + side * step, ratio, last.rate, last.stop);
      }
      if (gone > farthest || Math.abs(outside - inside) < NO_WAY * gone) {
        return gone > farthest ? last.ending(Stop.LEVEL) : last;
      }
      double aim = last.value + side * Math.min(step, 4 * Math.max(gone, error));
      if (!(side * (aim - inside) > 0 && side * (outside - aim) > 0)) {
        aim = Double.isFinite(outside) ? (inside + outside) / 2 : aim;
      }
      double expected = Math.max(last.root() + last.rate * side * (aim - last.value), LAST_STEP);
      double spring =
          stiffness * Math.pow(Math.max(last.rate, expected / Math.abs(aim - start.value)), 2);
      // A step too far may land where no shock has any weight, and no climb finds its way back.
      Knot next = climb(within.point, side, aim + side * expected * last.rate / spring, spring);
      boolean beyond = next.root() > root || side * (next.value - limit) > 0;
      // A soft spring moves nothing against a bound, and snaps across a hollow in the profile.
      boolean stuck = !beyond && !((next.value - inside) / (aim - inside) > NO_WAY);
      boolean snapped = beyond && side * (next.value - outside) > -Math.abs(outside - aim) / 10;
      if ((stuck || snapped) && stiffness < STIFFEST) {
        stiffness *= STIFFENING;
        continue;
      }
      if (stuck) {
        return next.ending(isHeld(next.point) ? Stop.BOUND : Stop.LOST);
      }
      lost += next.stop == Stop.LOST ? 1 : 0;
      within = beyond ? within : next;
      inside = within.value;
      outside = beyond ? next.value : outside;
      stiffness = STIFFNESS;
      last = next;
    }
    return last.ending(Stop.LOST);
  }

  private boolean isHeld(double[] point) {
    return !problem.region.active(point).isEmpty() || !surface.equals(problem);
  }

  private Knot climb(double[] from, int side, double anchor, double spring) {
    Pulled pulled = new Pulled(anchor, spring);
    // Where a residual of 0 is a cusp or a crease, Newton's method cannot move the mean. The
    // variance hardly depends on it, so it stays where it is.
    boolean cusps = problem.roughness(from) < 1;
    Summit summit = ascend(pulled, cusps ? holdingMean(from) : problem.region, from);
    if (!summit.converged() && !cusps && problem.roughness(summit.point()) < 2) {
      summit = ascend(pulled, holdingMean(summit.point()), summit.point());
    }
    boolean settled = summit.converged();
    if (summit.status() == Status.ITERATION_LIMIT && !cusps) {
      double reached = summit.value();
      summit = ascend(pulled, problem.region, summit.point());
      settled = summit.converged() || summit.value() - reached < CREEP;
    }
    double[] point = summit.point();
    double value = pulled.at(point).getValue();
    double ratio = 2 * (height - problem.value(point));
    lowestRatio = Math.min(lowestRatio, ratio);
    double rate = side * spring * (anchor - value) / Math.sqrt(ratio);
    return new Knot(
        point,
        value,
        ratio,
        rate > 0 && Double.isFinite(rate) ? rate : Math.sqrt(spring / STIFFEST),
        settled ? Stop.ARRIVED : Stop.LOST);
  }

  private static Summit ascend(Objective objective, Region region, double[] from) {
    return new Ascent(objective, region, NEWTON, "profile").climb(from, Effort.EXPLORATORY);
  }

  private Region holdingMean(double[] point) {
    List<Restriction> held = new ArrayList<>();
    for (int j = 0; j < problem.layout.varianceOffset; j++) {
      held.add(Restriction.atLeast(problem.layout.names.get(j), point.length, j, point[j]));
    }
    return problem.region.holding(held);
  }

  /** The likelihood with the spring on it. */
  private final class Pulled implements Objective {
    private final double anchor;
    private final double spring;
    private final Bend bend = new Bend(top.length);
    private double[] where = {};
    private Gradient known = new Gradient(0);

    Pulled(double anchor, double spring) {
      this.anchor = anchor;
      this.spring = spring;
    }

    Gradient at(double[] point) {
      if (!Arrays.equals(point, where)) {
        where = point.clone();
        known = quantity.apply(where);
      }
      return known;
    }

    @Override
    public double value(double[] point) {
      double stretch = at(point).getValue() - anchor;
      return Double.isFinite(stretch)
          ? surface.value(point) - spring * stretch * stretch / 2
          : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double[] gradient(double[] point) {
      double[] gradient = surface.gradient(point).clone();
      Gradient g = at(point);
      Matrices.addScaled(spring * (anchor - g.getValue()), g.getGradient(), gradient);
      return gradient;
    }

    @Override
    public double[][] hessian(double[] point) {
      double[][] hessian = Matrices.scaled(1, surface.hessian(point));
      double[] slope = at(point).getGradient();
      bend.learn(point, slope);
      bend.addTo(hessian, tension(point, hessian));
      for (int i = 0; i < slope.length; i++) {
        Matrices.addScaled(-spring * slope[i], slope, hessian[i]);
      }
      return hessian;
    }

    /**
     * Returns the tension with which the curvature of g counts. Off the profile a stiff spring's
     * own is far too high, so it is at most what would balance the likelihood's slope.
     */
    private double tension(double[] point, double[][] hessian) {
      double[] slope = at(point).getGradient();
      double[] pull = surface.gradient(point);
      double product = 0;
      double square = 0;
      for (int j = 0; j < slope.length; j++) {
        double weighted = hessian[j][j] == 0 ? 0 : slope[j] / Math.abs(hessian[j][j]);
        product -= weighted * pull[j];
        square += weighted * slope[j];
      }
      double own = spring * (anchor - at(point).getValue());
      return own * product > 0 ? own * Math.min(1, product / square / own) : 0;
    }
  }
}
