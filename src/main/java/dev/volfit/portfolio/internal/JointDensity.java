package dev.volfit.portfolio.internal;

import dev.volfit.internal.kernel.Polygamma;
import org.hipparchus.special.Gamma;

/**
 * The normal or t density of N standardised residuals with correlations R, as a function of m =
 * z′R⁻¹z and without the term −½ log|R|.
 *
 * @param nu the degrees of freedom, or 0 for the normal
 */
record JointDensity(int size, double nu) {

  boolean isNormal() {
    return nu == 0;
  }

  /** Returns the log-density at m = 0. */
  double constant() {
    return isNormal()
        ? -size * Math.log(2 * Math.PI) / 2
        : Gamma.logGamma((nu + size) / 2)
            - Gamma.logGamma(nu / 2)
            - size * Math.log(Math.PI * (nu - 2)) / 2;
  }

  /** Returns the derivative of the {@link #constant()} by nu. */
  double constantSlope() {
    return (Polygamma.digamma((nu + size) / 2) - Polygamma.digamma(nu / 2) - size / (nu - 2)) / 2;
  }

  /** Returns the second derivative of the {@link #constant()} by nu. */
  double constantCurvature() {
    return (Polygamma.trigamma((nu + size) / 2) - Polygamma.trigamma(nu / 2)) / 4
        + size / (2 * (nu - 2) * (nu - 2));
  }

  /** Returns the log-density less the {@link #constant()}. */
  double kernel(double m) {
    return isNormal() ? -m / 2 : -(nu + size) * Math.log1p(m / (nu - 2)) / 2;
  }
}
