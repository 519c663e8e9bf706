package dev.volfit.estimation.inference;

import dev.volfit.density.Density;
import dev.volfit.estimation.inference.Profile.Knot;
import dev.volfit.estimation.inference.Profile.Stop;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.optimize.internal.Subspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * What the likelihood says about one measure that has a closed form: its error, its profile
 * interval, and its likelihood ratio at any value. It belongs to one thread.
 */
public final class Uncertainty {
  /** Why a measure that {@link #restsOnUnidentified} has no interval or test. */
  public static final String UNIDENTIFIED =
      "no past shock has any weight, so the memory is not identified";

  /** A measure counts as infinite so many errors away, or its logarithm so far away. */
  private static final double FARTHEST_ERRORS = 1e8;

  private static final double FARTHEST_LOG = 25;

  /** A feedback that the data let rise by so much is next to its pole, where Σβ is 1. */
  private static final double FARTHEST_FEEDBACK = 30;

  /** A bound that is this near a value stands for it, as a strict inequality's margin does. */
  private static final double MARGIN = 1e-4;

  /** A gain in log-likelihood that is worth telling of. */
  private static final double HIGHER = 0.1;

  private static final int CURVE_STEPS = 12;

  private final Inference inference;
  private final Problem problem;
  private final Measure measure;
  private final Gradient estimate;
  private final double robustVariance;
  private final double factor;

  /** Whether the profile runs in the measure's logarithm, in which a vast range is nearly even. */
  private final boolean logarithmic;

  private final Profile profile;

  public Uncertainty(Inference inference, Measure measure) {
    this.inference = inference;
    this.measure = measure;
    problem = inference.problem;
    Function<double[], Gradient> function = measure.in(inference);
    estimate = function.apply(inference.point);
    robustVariance = inference.covariancesOf(new Gradient[] {estimate}).robust()[0][0];
    double variance = inference.curvatureVariance(estimate);
    boolean free = variance > 0 && robustVariance > 0;
    factor = free ? robustVariance / variance : kurtosisFactor();
    double error = free ? Math.sqrt(variance) : errorAlone();
    logarithmic = measure.needsDecay() || (isPower(function) && estimate.getValue() > 0);
    double step = logarithmic ? error / estimate.getValue() : error;
    double farthest = measure.equals(Measure.FEEDBACK) ? FARTHEST_FEEDBACK : FARTHEST_ERRORS * step;
    profile =
        logarithmic
            ? new Profile(
                problem,
                inference.point,
                function.andThen(Gradient::log),
                step < 1 ? step : 1,
                FARTHEST_LOG)
            : new Profile(problem, inference.point, function, step, farthest);
  }

  /** Returns whether the measure holds a power of the parameters, and can be of any size. */
  private boolean isPower(Function<double[], Gradient> function) {
    double[] nearby = Arrays.stream(inference.point).map(x -> x * 0.99).toArray();
    return !problem.layout.equation.form().isLinear()
        && !Arrays.equals(estimate.getGradient(), function.apply(nearby).getGradient());
  }

  /** Stands in for c where a bound pins the measure: what a ratio for the variance is scaled by. */
  private double kurtosisFactor() {
    if (!problem.layout.specification.density().equals(Density.normal())) {
      return 1;
    }
    double[] z = problem.engine().standardizedResiduals(inference.point);
    double[] squares = Arrays.stream(z).map(value -> value * value).toArray();
    return (Sample.meanSquare(squares) / Math.pow(Sample.meanSquare(z), 2) - 1) / 2;
  }

  /** Returns the error that the measure would have if no parameter bore on another. */
  private double errorAlone() {
    double[][] outer = problem.outerProduct(inference.point);
    double variance = 0;
    for (int j = 0; j < outer.length; j++) {
      variance += Math.pow(estimate.getPartialDerivative(j), 2) / Math.max(outer[j][j], 1);
    }
    return Math.sqrt(variance);
  }

  /**
   * Returns the robust standard error: 0 if a constraint pins the measure, NaN if there is none.
   */
  public double standardError() {
    return Math.sqrt(robustVariance);
  }

  /** Returns each observation's share of the error. */
  public double[] shares() {
    return inference.shares(estimate)[0];
  }

  /** Returns c, the robust variance over the Hessian variance. */
  public double robustFactor() {
    return factor;
  }

  /** Returns whether the model's equalities leave the measure no room. */
  public boolean isFixed() {
    Subspace fixed = new Subspace(problem.layout.size);
    problem.region.equalities().forEach(equality -> fixed.add(equality.coefficients()));
    return Double.isFinite(estimate.getValue()) && fixed.split(estimate.getGradient()) == 0;
  }

  /** Returns whether the measure is one of a memory of which the data say nothing. */
  public boolean restsOnUnidentified() {
    return measure.kind() != Measure.Kind.PARAMETER && inference.decay.isUnknown(inference.point);
  }

  /** Returns whether the measure is of the mean, and the likelihood has cusps in that. */
  public boolean hasJaggedProfile() {
    return problem.roughness(inference.point) < 1
        && Arrays.stream(estimate.getGradient(), 0, problem.layout.varianceOffset)
            .anyMatch(slope -> slope != 0);
  }

  /** Returns {v: LR(v) ≤ the cut}, with the cut times c if it is to be robust. */
  public Span interval(double cut, boolean robust) {
    if (restsOnUnidentified()) {
      return Span.none(UNIDENTIFIED);
    }
    double height = robust ? factor * cut : cut;
    if (!measure.needsDecay()) {
      return Double.isFinite(estimate.getValue())
          ? span(end(inference.point, -1, height), end(inference.point, 1, height))
          : Span.none("it has no finite value at the estimates");
    }
    // Where a shock may last for ever, or not at all, the measure may be infinite, or 0.
    Uncertainty decay = new Uncertainty(inference, Measure.PERSISTENCE);
    if (decay.isFixed() && measure.kind() == Measure.Kind.MEDIAN_LAG) {
      decay = new Uncertainty(inference, Measure.FEEDBACK);
    }
    double decayHeight = robust ? decay.factor * cut : cut;
    Knot least = decay.isFixed() ? decay.top() : decay.end(inference.point, -1, decayHeight);
    if (!(estimate.getValue() > 0)) {
      Knot inside = profile.start(least.point());
      return Double.isFinite(inside.value())
          ? span(profile.toRatio(inside, -1, decayHeight), inside.ending(Stop.LEVEL))
          : Span.none("it exists nowhere in the interval of the persistence");
    }
    boolean reachesZero =
        switch (measure.kind()) {
          case HALF_LIFE -> decay.valueOf(least, -1) < MARGIN;
          case LONG_RUN_VARIANCE -> inference.diesAway();
          default -> false;
        };
    boolean lasting = !decay.isFixed() && decay.ratioAt(1) <= Math.max(height, decayHeight);
    Knot endless = top().ending(Stop.LEVEL);
    return span(
        reachesZero ? endless : end(inference.point, -1, height),
        lasting ? endless : end(inference.point, 1, height));
  }

  private Knot top() {
    return profile.start(inference.point);
  }

  private Knot end(double[] from, int side, double height) {
    return profile.toRatio(profile.start(from), side, height);
  }

  private Span span(Knot lower, Knot upper) {
    List<String> warnings = new ArrayList<>();
    if (lower.stop() == Stop.LOST || upper.stop() == Stop.LOST) {
      warnings.add("the profile likelihood could not be followed to its end; use the bootstrap");
    }
    if (profile.excess() > HIGHER) {
      warnings.add(
          "the log-likelihood is higher by "
              + Numbers.significant(profile.excess(), 2)
              + " at another value, so the estimates are a local maximum; try search(thorough)");
    }
    return new Span(
        valueOf(lower, -1),
        valueOf(upper, 1),
        lower.stop() == Stop.BOUND || (lower.stop() == Stop.LEVEL && logarithmic),
        upper.stop() == Stop.BOUND,
        warnings);
  }

  private double valueOf(Knot knot, int side) {
    double value =
        switch (knot.stop()) {
          case ARRIVED, BOUND -> knot.value();
          case LEVEL -> side * Double.POSITIVE_INFINITY;
          case LOST -> Double.NaN;
        };
    return logarithmic ? Math.exp(value) : value;
  }

  /** Returns LR at a value: infinite if the constraints forbid it, NaN if it was not found. */
  public double ratioAt(double value) {
    double target = logarithmic ? Math.log(value) : value;
    Knot knot = profile.toValue(top(), target);
    if (knot.stop() == Stop.LOST) {
      return Double.NaN;
    }
    boolean forbidden = knot.stop() == Stop.BOUND && Math.abs(knot.value() - target) > MARGIN;
    return forbidden ? Double.POSITIVE_INFINITY : Math.max(knot.ratio(), 0);
  }

  /** Returns ascending values, and LR/c at each, out to where that reaches a height. */
  public double[][] curve(double height) {
    List<Knot> knots = new ArrayList<>(List.of(top()));
    for (int side = -1; side <= 1; side += 2) {
      Knot knot = top();
      for (int n = 1; n <= CURVE_STEPS && knot.stop() == Stop.ARRIVED; n++) {
        double share = (double) n / CURVE_STEPS;
        knot = profile.toRatio(knot, side, factor * height * share * share);
        if (knot.stop() == Stop.ARRIVED || knot.stop() == Stop.BOUND) {
          knots.add(side < 0 ? 0 : knots.size(), knot);
        }
      }
    }
    return new double[][] {
      knots.stream().mapToDouble(knot -> valueOf(knot, 0)).toArray(),
      knots.stream().mapToDouble(knot -> knot.ratio() / factor).toArray()
    };
  }
}
