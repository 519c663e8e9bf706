package dev.volfit.likelihood.internal;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.equation.internal.Equation;
import dev.volfit.equation.internal.Moments;
import dev.volfit.internal.Restriction;
import dev.volfit.mean.internal.MeanEquation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The one place that knows the parameter vector: its names and offsets, its constraints, and the
 * map between the working parameters that the engine takes and the reported ones. It is immutable.
 *
 * <p>The order is the mean's parameters, the variance equation's, its regressors', the density's.
 */
public final class Layout {
  /** The relative error that the way to reported parameters and back may leave in a sum. */
  private static final double REPORTING_ERROR = 1e-9;

  /** With a persistence next to 1, the exponential or a power of the level can overflow. */
  private static final double HIGHEST_LEVEL = 1e250;

  public final Specification specification;
  public final MeanEquation mean;
  public final Equation equation;
  public final List<String> names;
  public final int varianceOffset;
  public final int regressorOffset;
  public final int densityOffset;
  public final int size;

  public Layout(Specification specification) {
    this.specification = specification;
    mean = new MeanEquation(specification.mean());
    equation = specification.equation();
    List<String> all = new ArrayList<>(specification.mean().parameterNames());
    varianceOffset = all.size();
    all.addAll(equation.parameterNames());
    regressorOffset = all.size();
    specification.varianceRegressors().forEach(name -> all.add("variance." + name));
    densityOffset = all.size();
    all.addAll(specification.family().statement.names());
    names = List.copyOf(all);
    size = names.size();
  }

  /** Returns the index of a parameter; case is ignored unless a name matches exactly. */
  public int indexOf(String name) {
    int index = names.indexOf(name);
    for (int j = 0; j < size && index < 0; j++) {
      index = names.get(j).equalsIgnoreCase(name) ? j : index;
    }
    if (index < 0) {
      throw new IllegalArgumentException(
          "the model has no parameter '" + name + "'; it has " + String.join(", ", names));
    }
    return index;
  }

  /** Returns the regressors that the model reads: the mean's, then the variance's. */
  public List<String> regressorNames() {
    List<String> all = new ArrayList<>(specification.mean().regressorNames());
    all.addAll(specification.varianceRegressors());
    return List.copyOf(all);
  }

  /** Refuses a vector of the wrong length, or with an entry that is not finite. */
  public void check(double[] theta) {
    if (theta.length != size) {
      throw new IllegalArgumentException(
          "got " + theta.length + " values for the " + size + " parameters " + names);
    }
    for (int j = 0; j < size; j++) {
      if (!Double.isFinite(theta[j])) {
        throw new IllegalArgumentException(names.get(j) + " must be finite, got " + theta[j]);
      }
    }
  }

  public double[] variancePart(double[] theta) {
    return Arrays.copyOfRange(theta, varianceOffset, regressorOffset);
  }

  public Gradient[] variancePart(Gradient[] theta) {
    return Arrays.copyOfRange(theta, varianceOffset, regressorOffset);
  }

  public double[] densityPart(double[] theta) {
    return Arrays.copyOfRange(theta, densityOffset, size);
  }

  /** Returns a mask of the parameters from one index up to another. */
  public boolean[] mask(int from, int to) {
    boolean[] mask = new boolean[size];
    Arrays.fill(mask, from, to, true);
    return mask;
  }

  /** Returns the linear inequalities of all the parts, for residuals with this mean square. */
  public List<Restriction> restrictions(double variance) {
    List<Restriction> all = new ArrayList<>(placed(mean.restrictions(), 0));
    all.addAll(ofVariance(equation.restrictions(variance)));
    all.addAll(densityRestrictions());
    return all;
  }

  public List<Restriction> densityRestrictions() {
    return placed(specification.family().statement.restrictions(), densityOffset);
  }

  public List<Restriction> equalities() {
    return placed(equation.equalities(), varianceOffset);
  }

  /** Returns the tangents of the curved boundaries that are nearest to a point. */
  public List<Restriction> cuts(DensityKernel density, double[] theta) {
    List<Restriction> all = placed(density.cuts(densityPart(theta)), densityOffset);
    all.addAll(ofVariance(equation.cuts(variancePart(theta))));
    return all;
  }

  /**
   * With regressors the intercept depends on their origin, which must not change the fit. So
   * nothing holds it from below, and what must stay positive is each variance.
   */
  private List<Restriction> ofVariance(List<Restriction> restrictions) {
    List<Restriction> all = placed(restrictions, varianceOffset);
    int intercept = all.isEmpty() ? -1 : signedIntercept();
    all.removeIf(bound -> intercept >= 0 && bound.coefficients()[intercept] > 0);
    return all;
  }

  /**
   * Returns a point whose variance stays positive with its regressors at 0. Their origin can make
   * the intercept negative, which has no say in how the variance answers to a shock.
   */
  public double[] withPositiveIntercept(double[] theta) {
    double[] positive = theta.clone();
    int intercept = signedIntercept();
    if (intercept >= 0) {
      positive[intercept] = Math.abs(theta[intercept]);
    }
    return positive;
  }

  /** Returns the index of an intercept that regressors let take either sign, or −1. */
  private int signedIntercept() {
    return regressorOffset < densityOffset ? intercept() : -1;
  }

  /** Returns the index of the variance's intercept, or −1 if it has none. */
  public int intercept() {
    int own = equation.dynamics().intercept();
    return own < 0 ? own : varianceOffset + own;
  }

  /** Returns the index of the parameter that sets the power of |e|, or −1 if none is known to. */
  public int power() {
    int own = equation.hints().powerIndex();
    return own < 0 ? own : varianceOffset + own;
  }

  private List<Restriction> placed(List<Restriction> restrictions, int offset) {
    List<Restriction> placed = new ArrayList<>(restrictions.size());
    restrictions.forEach(restriction -> placed.add(restriction.within(size, offset)));
    return placed;
  }

  /** Returns false where a condition that no linear constraint expresses fails. */
  public boolean admits(double[] theta) {
    return mean.admits(theta)
        && specification.family().statement.admits(densityPart(theta))
        && equation.admits(variancePart(theta));
  }

  /**
   * Returns a constraint of the model that a point breaks by more than rounding, if there is one.
   */
  public Optional<String> broken(DensityKernel density, double variance, double[] theta) {
    List<Restriction> all = restrictions(variance);
    all.addAll(cuts(density, theta));
    for (Restriction restriction : all) {
      double error = restriction.soleParameter() < 0 ? REPORTING_ERROR : REPORTING_ERROR / 1000;
      if (restriction.slack(theta) < -error * restriction.size(theta)) {
        return Optional.of(restriction.name());
      }
    }
    for (Restriction equality : equalities()) {
      if (Math.abs(equality.slack(theta)) > REPORTING_ERROR * equality.size(theta)) {
        return Optional.of(equality.name());
      }
    }
    return admits(theta) ? Optional.empty() : Optional.of("lag polynomials are stable");
  }

  /** Returns the reported parameters, with their gradients in the working ones. */
  public Gradient[] toReported(double[] working, Units units) {
    Gradient[] theta = variables(working);
    rescale(theta, units);
    setVariancePart(theta, equation.coordinates().toReported(variancePart(theta)));
    return theta;
  }

  /** Returns the working parameters, with their gradients in the reported ones. */
  public Gradient[] toWorking(double[] reported, Units units) {
    Gradient[] theta = variables(reported);
    setVariancePart(theta, equation.coordinates().toWorking(variancePart(theta)));
    rescale(theta, units.inverse());
    return theta;
  }

  /** Returns the working parameters for data that are not scaled. */
  public double[] toWorking(double[] reported) {
    return values(toWorking(reported, Units.none(regressorNames().size())));
  }

  private void rescale(Gradient[] theta, Units units) {
    int inMean = specification.mean().regressorNames().size();
    mean.rescale(theta, units.scale(), Arrays.copyOf(units.regressorScales(), inMean));
    Gradient[] own = variancePart(theta);
    for (int j = regressorOffset; j < densityOffset; j++) {
      double regressorScale = units.regressorScales()[inMean + j - regressorOffset];
      theta[j] =
          theta[j].multiply(equation.coordinates().unit(own, units.scale())).divide(regressorScale);
    }
    equation.coordinates().rescale(own, units.scale());
    setVariancePart(theta, own);
  }

  private void setVariancePart(Gradient[] theta, Gradient[] part) {
    System.arraycopy(part, 0, theta, varianceOffset, part.length);
  }

  /** Returns the persistence under the density's own moments, with its gradient. */
  public Gradient persistence(Gradient[] working) {
    return equation.dynamics().persistence(variancePart(working), moments(working));
  }

  /** Returns the weight of each lag in the persistence, with its gradient. */
  public Gradient[] lagWeights(Gradient[] working) {
    return equation.dynamics().lagWeights(variancePart(working), moments(working));
  }

  /** Returns E[z²; z &lt; 0] under the density, with its gradient. */
  public Gradient negativeShare(Gradient[] working) {
    return moments(working).half(working[0].newInstance(2), true);
  }

  static Gradient[] constants(double[] point) {
    return Arrays.stream(point).mapToObj(Gradient::new).toArray(Gradient[]::new);
  }

  /**
   * Returns the variance at which the recursion settles, or NaN if it does not.
   *
   * @param shift what the variance's regressors add to the intercept on average
   */
  public double longRunVariance(double[] working, double shift) {
    return longRunVariance(constants(working), new Gradient(shift)).getValue();
  }

  /** Returns the same with its gradient. */
  public Gradient longRunVariance(Gradient[] working, Gradient shift) {
    Gradient gap = persistence(working).negate().add(1);
    Gradient level =
        equation.dynamics().longRunVariance(variancePart(working), shift, moments(working));
    boolean settles =
        gap.getValue() > 0 && level.getValue() > 0 && level.getValue() < HIGHEST_LEVEL;
    return settles ? level : gap.newInstance(Double.NaN);
  }

  /** Returns the moments of z under the density, with their gradients. */
  Moments moments(Gradient[] theta) {
    return new DensityMoments(
        specification.family(), Arrays.copyOfRange(theta, densityOffset, size));
  }

  /** Returns each entry as a variable of its own. */
  public static Gradient[] variables(double[] point) {
    Gradient[] variables = new Gradient[point.length];
    Arrays.setAll(variables, j -> Gradient.variable(point.length, j, point[j]));
    return variables;
  }

  public static double[] values(Gradient[] numbers) {
    double[] values = new double[numbers.length];
    Arrays.setAll(values, j -> numbers[j].getValue());
    return values;
  }

  /** Returns the gradients as the rows of a matrix. */
  public static double[][] jacobian(Gradient[] numbers) {
    double[][] rows = new double[numbers.length][];
    Arrays.setAll(rows, j -> numbers[j].getGradient());
    return rows;
  }
}
