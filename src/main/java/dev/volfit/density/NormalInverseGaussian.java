package dev.volfit.density;

import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import java.util.random.RandomGenerator;

/**
 * Barndorff-Nielsen's (1997) normal inverse Gaussian with skew ρ and shape ζ:
 *
 * <pre>
 * g(z) = a·d·K₁(a·r)·exp(ζ + ρ·a·x)/(π·r),  x = z + ρ√ζ,  r = √(d² + x²)
 * a = √ζ/(1 − ρ²),  d = √(ζ(1 − ρ²))</pre>
 */
final class NormalInverseGaussian extends Density {
  NormalInverseGaussian() {
    super("nig");
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    Expression rho = s.parameter("skew", 0);
    Expression zeta = s.parameter("shape", 1.5);
    s.require(rho.atLeast(-0.99), rho.atMost(0.99), zeta.atLeast(0.01), zeta.atMost(500));

    Expression room = Expression.of(1).minus(rho.squared());
    Expression a = zeta.sqrt().over(room);
    Expression d = zeta.times(room).sqrt();
    Expression ax = a.times(z.plus(rho.times(zeta.sqrt())));
    Expression y = ax.squared().plus(a.times(d).squared()).sqrt();
    Expression logPeak = a.squared().times(d).over(Math.PI).log();
    // This is y − ζ − ρ·a·x, whose terms would cancel at a large shape.
    Expression decay = z.squared().times(zeta.over(room)).over(y.plus(zeta).plus(rho.times(ax)));
    return logPeak.plus(y.map("bessel", Bessel::logRatio)).minus(decay);
  }

  /**
   * A normal whose mean and variance follow an inverse Gaussian V (Michael, Schucany and Haas
   * 1976).
   */
  @Override
  protected double draw(RandomGenerator random, double[] eta) {
    double rho = eta[0];
    double zeta = eta[1];
    double mean = 1 - rho * rho;
    double half = Math.pow(random.nextGaussian(), 2) / (2 * zeta);
    double ratio = 1 + half + Math.sqrt(half * (half + 2));
    double v = random.nextDouble() * (1 + ratio) < ratio ? mean / ratio : mean * ratio;
    return rho * Math.sqrt(zeta) * (v / mean - 1) + Math.sqrt(v) * random.nextGaussian();
  }
}
