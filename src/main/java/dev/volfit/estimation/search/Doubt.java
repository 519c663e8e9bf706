package dev.volfit.estimation.search;

import dev.volfit.optimize.internal.Summit;

/**
 * How far the standard search doubts its first maximum.
 *
 * @param weak whether the data leave room for other dynamics
 * @param grave whether the data or the maximum are so odd that any start may do better
 * @param largestSquare the largest z²
 */
record Doubt(boolean weak, boolean grave, double largestSquare) {
  /** Above this gain over a constant variance, the data are clear about the dynamics. */
  private static final double CLEAR_GAIN = 80;

  /** One z² that is this share of the sample's size can hold a maximum of its own. */
  private static final double OUTLIER_SHARE = 0.04;

  private static final double GRAVE_SHARE = 0.2;

  static Doubt of(Problem problem, Summit summit) {
    if (problem.region.dimension() == 0 || problem.layout.equation.lags() == 0) {
      return new Doubt(false, false, 0);
    }
    double[] point = summit.point();
    double square = problem.engine().largestSquare(point);
    double share =
        square / problem.sample.length() / (problem.hasHeavyTails() ? Suspicion.HEAVY_TAILS : 1);
    boolean grave = share > GRAVE_SHARE || Suspicion.isDegenerate(problem, point);
    boolean weak =
        grave
            || share > OUTLIER_SHARE
            || problem.isOnRidge(summit)
            || problem.gainOverConstantVariance(point) < CLEAR_GAIN;
    return new Doubt(weak, grave, square);
  }
}
