package dev.volfit.variance.internal;

import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * All that the engine asks of a variance model. It is immutable. The parameters p are in the
 * equation's working coordinates, which are the reported ones unless {@link #toReported} says
 * otherwise; the first is the intercept, where there is one.
 */
public interface Equation {
  /** The scale that the recursion runs in. */
  enum Form {
    /** The variance is linear in past squares, so it has closed-form forecasts. */
    LINEAR,
    /** Linear, with a persistence of 1 by construction. */
    INTEGRATED,
    /** A power of the variance. */
    POWER,
    LOGARITHMIC;

    public boolean isLinear() {
      return this == LINEAR || this == INTEGRATED;
    }
  }

  List<String> parameterNames();

  /** Returns the equation as a summary prints it. */
  String formula();

  /** Returns the longest lag that the recursion reads. */
  int lags();

  /** Returns the longest lag that the sample must be able to tell about. */
  default int estimatedLags() {
    return lags();
  }

  default Form form() {
    return Form.LINEAR;
  }

  /** Wires the recursion and returns h. This one statement serves for everything that runs it. */
  Signal wire(Wiring wiring);

  /** Returns the linear inequalities, for residuals with this mean square. */
  List<Restriction> restrictions(double variance);

  /** Returns the linear constraints that hold with equality. */
  default List<Restriction> equalities() {
    return List.of();
  }

  /** Returns the tangents near a point of any constraints that are curved. */
  default List<Restriction> cuts(double[] p) {
    return List.of();
  }

  /**
   * Returns the mean log of the factor by which an error in the recursion grows in a step, given
   * the standardised residuals; −∞ where the constraints already keep it below 0.
   */
  default double lyapunovExponent(double[] p, double[] z) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns false where a condition that is not linear fails. */
  default boolean admits(double[] p) {
    return true;
  }

  /** Returns the parameters that come closest to a guess; they need not be quite feasible. */
  double[] start(Guess guess);

  /** Returns starting values that are worked out from the residuals. */
  default List<double[]> dataStarts(double[] residuals, double variance) {
    return List.of();
  }

  /**
   * Returns the weight of each lag, from 1 on, in the recursion that the state's forecast follows.
   */
  Gradient[] lagWeights(Gradient[] p, Moments moments);

  /** Returns the sum of those weights. */
  default Gradient persistence(Gradient[] p, Moments moments) {
    return Arrays.stream(lagWeights(p, moments)).reduce(Gradient::add).orElseThrow();
  }

  /**
   * Returns the variance at which the recursion settles.
   *
   * @param shift what the regressors add to the intercept on average
   * @param gap 1 less the persistence
   */
  default Gradient longRunVariance(Gradient[] p, Gradient shift, Gradient gap, Moments moments) {
    return p[0].add(shift).divide(gap);
  }

  /** Returns the factor by which the recursion's state grows when the data are scaled. */
  default Gradient unit(Gradient[] p, double scale) {
    return p[0].newInstance(scale * scale);
  }

  /** Turns the parameters into those for the data times {@code scale}. */
  default void rescale(Gradient[] p, double scale) {
    p[0] = p[0].multiply(unit(p, scale));
  }

  /**
   * Returns the reported parameters that move with the data's units in a way that is not affine.
   */
  default Set<String> powerScaled() {
    return Set.of();
  }

  default Gradient[] toReported(Gradient[] p) {
    return p;
  }

  default Gradient[] toWorking(Gradient[] reported) {
    return reported;
  }

  /**
   * Returns the same model in coordinates that are easier to search. Unlike this equation's, their
   * map to the reported parameters need not be linear, except for those that are to be held.
   */
  default Equation forSearch(Set<String> held) {
    return this;
  }

  /**
   * Returns the parameters that the data say nothing about at p, each with the reason.
   *
   * @param driven whether a regressor moves the intercept
   */
  default Map<String, String> unidentified(double[] p, boolean driven) {
    return Map.of();
  }

  /** Returns whether the likelihood has several maxima even on well-behaved data. */
  default boolean hasManyMaxima() {
    return false;
  }

  /** Returns the power of |e| in the shock term; below 2 the likelihood is rough at e = 0. */
  default double powerAtZero(double[] p) {
    return 2;
  }

  /** Returns the index of the parameter that sets that power, or −1 if none does. */
  default int powerIndex() {
    return -1;
  }

  /**
   * Returns whether the constraints let the recursion amplify its own errors, where the likelihood
   * has ridges with no top. Such an equation gives a {@link #lyapunovExponent} and wires its
   * growth.
   */
  default boolean mayAmplifyErrors() {
    return false;
  }
}
