package dev.volfit.density;

import dev.volfit.density.internal.HalfMoment;
import dev.volfit.density.internal.Shape;
import java.util.random.RandomGenerator;

/** The closed forms that a stated density has, and quadrature for the rest. */
final class OwnShape implements Shape {
  /** Below this, one less the cdf has too few digits left to stand for the upper tail. */
  private static final double THIN_TAIL = 1e-4;

  private final Density density;
  private final double[] eta;
  private final Shape integrated;
  private final boolean mirrored;

  OwnShape(Density density, double[] eta, Shape integrated) {
    this(density, eta, integrated, false);
  }

  private OwnShape(Density density, double[] eta, Shape integrated, boolean mirrored) {
    this.density = density;
    this.eta = eta;
    this.integrated = integrated;
    this.mirrored = mirrored;
  }

  @Override
  public double logPdf(double z) {
    return integrated.logPdf(z);
  }

  @Override
  public double cdf(double z) {
    double own = mirrored ? 1 - density.cdf(-z, eta) : density.cdf(z, eta);
    return own >= (mirrored ? THIN_TAIL : 0) ? own : integrated.cdf(z);
  }

  /** With a mean of 0, −Z has at q the partial mean that Z has at −q. */
  @Override
  public double partialMean(double q) {
    double own = density.partialMean(mirrored ? -q : q, eta);
    return Double.isNaN(own) ? integrated.partialMean(q) : own;
  }

  @Override
  public HalfMoment halfMoment(double power, boolean negative) {
    return integrated.halfMoment(power, negative);
  }

  @Override
  public double sample(RandomGenerator random) {
    double own = density.draw(random, eta);
    return Double.isNaN(own) ? integrated.sample(random) : mirrored ? -own : own;
  }

  @Override
  public Shape mirror() {
    return new OwnShape(density, eta, integrated.mirror(), !mirrored);
  }
}
