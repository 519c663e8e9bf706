package dev.volfit.estimation.search;

import dev.volfit.estimation.advice.DataChecks;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.mean.Mean;
import dev.volfit.optimize.internal.Summit;

/**
 * Tells when a maximum may be only a local one. The thresholds come from some 2,000 real and
 * simulated windows on which restarts were forced: they cover, with room to spare, nearly all where
 * one helped.
 */
public enum Suspicion {
  NONE,
  /** A few restarts that all agree put it to rest. */
  SLIGHT,
  GRAVE;

  /** Below this gain over a constant variance, the data say little about the dynamics. */
  private static final double CLEAR_GAIN = 30;

  /** The same where a power, a log or a polynomial density gives more ways to explain the data. */
  private static final double CLEAR_GAIN_IF_FLEXIBLE = 70;

  private static final double CLEAR_GAIN_ON_A_BOUND = 150;

  /** One z² that is this share of the sample's size can hold a maximum of its own. */
  private static final double OUTLIER_SHARE = 0.08;

  private static final double OUTLIER_SHARE_IF_FLEXIBLE = 0.04;

  /** A density with a parameter for its tails takes outliers this many times larger in z². */
  static final double HEAVY_TAILS = 4;

  private static final double EXPLOSIVE = 1.04;

  /** In a flexible model, a gain below this multiple of a clear one leaves a slight doubt. */
  private static final double NEARLY_CLEAR = 2.2;

  static Suspicion of(Problem problem, Summit summit) {
    if (problem.region.dimension() == 0) {
      return NONE;
    }
    Layout layout = problem.layout;
    Mean mean = layout.specification.mean();
    boolean commonRoots = mean.arOrder() > 0 && mean.maOrder() > 0;
    if (layout.equation.lags() == 0) {
      return commonRoots ? GRAVE : NONE;
    }
    double[] point = summit.point();
    if (commonRoots
        || layout.equation.hints().hasManyMaxima()
        || !summit.converged()
        || problem.roughness(point) < 1
        || isDegenerate(problem, point)) {
      return GRAVE;
    }
    double clarity = problem.gainOverConstantVariance(point) / clearGain(problem, point);
    boolean outlier = hasOutlier(problem, point, OUTLIER_SHARE_IF_FLEXIBLE);
    if (clarity < 1
        || (outlier && (isFlexible(problem) || hasOutlier(problem, point, OUTLIER_SHARE)))) {
      return GRAVE;
    }
    return outlier || (isFlexible(problem) && clarity < NEARLY_CLEAR) ? SLIGHT : NONE;
  }

  /** Returns whether the data hold many zeros, as under a peg, or the variance explodes. */
  static boolean isDegenerate(Problem problem, double[] point) {
    return hasManyZeros(problem.sample)
        || problem.layout.persistence(Layout.variables(point)).getValue() > EXPLOSIVE;
  }

  private static boolean isFlexible(Problem problem) {
    return !problem.layout.equation.form().isLinear() || problem.hasPolynomialDensity();
  }

  private static boolean hasManyZeros(Sample sample) {
    int zeros = 0;
    for (double value : sample.y()) {
      zeros += value == 0 ? 1 : 0;
    }
    return zeros > DataChecks.MANY_ZEROS * sample.length();
  }

  private static boolean hasOutlier(Problem problem, double[] point, double share) {
    double square = share * problem.sample.length() * (problem.hasHeavyTails() ? HEAVY_TAILS : 1);
    return problem.engine().largestSquare(point) > square;
  }

  private static double clearGain(Problem problem, double[] point) {
    if (problem.region.active(point).stream().anyMatch(bound -> !bound.routine())) {
      return isFlexible(problem) ? Double.POSITIVE_INFINITY : CLEAR_GAIN_ON_A_BOUND;
    }
    return isFlexible(problem) ? CLEAR_GAIN_IF_FLEXIBLE : CLEAR_GAIN;
  }
}
