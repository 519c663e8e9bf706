package dev.volfit.forecast;

import dev.volfit.Fit;
import dev.volfit.forecast.internal.Risk;
import java.util.random.RandomGenerator;

/** The law of the standardised shocks to come, with mean 0 and variance 1. */
sealed interface Shocks permits DensityShocks, ResidualShocks {

  static Shocks of(Fit fit, Innovations innovations) {
    return innovations == Innovations.DENSITY
        ? new DensityShocks(fit.distribution())
        : ResidualShocks.of(fit.standardizedResiduals());
  }

  double draw(RandomGenerator random);

  Risk risk(double level);

  /** Returns whether E[exp(rate·|z|^degree)] is finite over the half of the line with a sign. */
  boolean hasExponentialMoment(double rate, int degree, int sign);

  /** Returns whether E[|z|^power] is finite. */
  boolean hasMoment(double power);

  /** Returns a rule for the expectations of functions that vanish at 0. */
  Quadrature quadrature();
}
