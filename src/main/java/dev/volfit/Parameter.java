package dev.volfit;

import dev.volfit.estimation.Estimates;
import dev.volfit.internal.text.Numbers;
import java.util.Optional;
import org.hipparchus.special.Erf;

/** One parameter of a fit. A number that does not exist is NaN, and {@link #note()} says why. */
public final class Parameter {
  private final String name;
  private final int index;
  private final Estimates estimates;

  Parameter(String name, int index, Estimates estimates) {
    this.name = name;
    this.index = index;
    this.estimates = estimates;
  }

  /** Returns the name, such as {@code alpha1}. */
  public String name() {
    return name;
  }

  /** Returns the estimate, in the data's units. */
  public double estimate() {
    return estimates.values()[index];
  }

  /** Returns the robust standard error. */
  public double standardError() {
    return standardError(Covariance.ROBUST);
  }

  /** Returns a standard error of the given kind. */
  public double standardError(Covariance kind) {
    double variance = kind.among(estimates.covariances())[index][index];
    return variance > 0 ? Math.sqrt(variance) : Double.NaN;
  }

  /** Returns the estimate over its robust standard error. */
  public double tRatio() {
    return estimate() / standardError();
  }

  /**
   * Returns the two-sided normal p-value of the t-ratio, for the hypothesis that the value is 0.
   */
  public double pValue() {
    double size = Math.abs(tRatio());
    return Double.isNaN(size) ? size : Erf.erfc(size / Math.sqrt(2));
  }

  /**
   * Returns why there is no robust standard error (fixed, on a bound, or not identified), or that
   * the Hessian's stands in for it because a few observations decide the parameter.
   */
  public Optional<String> note() {
    return Optional.ofNullable(estimates.notes().get(name));
  }

  @Override
  public String toString() {
    String error = Numbers.significant(standardError(), 3);
    return name
        + " = "
        + Numbers.significant(estimate(), 6)
        + " ("
        + note().map(why -> Double.isNaN(standardError()) ? why : error + ", " + why).orElse(error)
        + ")";
  }
}
