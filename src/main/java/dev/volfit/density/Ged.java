package dev.volfit.density;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.density.internal.Family;
import dev.volfit.density.internal.HalfMoment;
import dev.volfit.density.internal.Shape;
import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.internal.kernel.Elementary;
import dev.volfit.internal.kernel.GammaVariates;
import dev.volfit.internal.kernel.Polygamma;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.special.Gamma;

/**
 * The generalised error density: log g(z) = log c − |z/s|^ν, where s² = Γ(1/ν)/Γ(3/ν) and 1/c =
 * 2s·Γ(1 + 1/ν).
 */
final class Ged extends Density {
  private static final double LEAST_NU = 0.3;
  private static final double MOST_NU = 50;
  private static final Starts STARTS =
      new Starts(Formulas::new, 0.7, 0.9, 1.1, 1.2, 1.3, 1.4, 1.5, 1.7, 2, 2.5, 4);

  Ged() {
    super("ged");
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    Family.byHand(s, Kernel::new, eta -> new Formulas(eta[0]));
    Expression nu = s.parameter("nu", 1.5);
    s.require(nu.atLeast(LEAST_NU), nu.atMost(MOST_NU));
    Expression inverse = Expression.of(1).over(nu);
    Expression scale = inverse.logGamma().minus(inverse.times(3).logGamma()).over(2).exp();
    return z.over(scale)
        .abs()
        .pow(nu)
        .plus(scale.times(2).log())
        .plus(inverse.plus(1).logGamma())
        .times(-1);
  }

  private static double logScale(double nu) {
    return (Gamma.logGamma(1 / nu) - Gamma.logGamma(3 / nu)) / 2;
  }

  private static double logPeak(double nu, double logScale) {
    return -Math.log(2) - logScale - Gamma.logGamma(1 + 1 / nu);
  }

  /** Returns the derivative of log Γ(a/ν) in ν. */
  private static double logGammaSlope(double a, double nu) {
    return -a / (nu * nu) * Polygamma.digamma(a / nu);
  }

  /** Returns the second derivative of log Γ(a/ν) in ν. */
  private static double logGammaCurvature(double a, double nu) {
    double x = a / nu;
    return x / (nu * nu) * (2 * Polygamma.digamma(x) + x * Polygamma.trigamma(x));
  }

  private static final class Formulas implements Shape {
    private static final double SERIES_ACCURACY = 1e-15;
    private static final int MOST_TERMS = 10_000;

    /** Below this |z/s|^ν the density is flat to rounding, and the power may underflow. */
    private static final double FLAT = 1e-17;

    /** Above this |z/s|^ν every tail underflows. */
    private static final double BEYOND = 1e4;

    private final double nu;
    private final double scale;
    private final double logPeak;

    Formulas(double nu) {
      this.nu = nu;
      double logScale = logScale(nu);
      scale = Math.exp(logScale);
      logPeak = logPeak(nu, logScale);
    }

    @Override
    public double logPdf(double z) {
      return logPeak - Math.pow(Math.abs(z) / scale, nu);
    }

    /** Returns the share of E[|Z|^power] that lies beyond ±z. */
    private double shareBeyond(double z, int power) {
      double shape = (power + 1) / nu;
      double x = Math.abs(z) / scale;
      double u = Math.pow(x, nu);
      if (u < FLAT) {
        return 1 - Math.pow(x, power + 1) / Gamma.gamma(1 + shape);
      }
      return u > BEYOND ? 0 : Gamma.regularizedGammaQ(shape, u, SERIES_ACCURACY, MOST_TERMS);
    }

    @Override
    public double cdf(double z) {
      double tail = shareBeyond(z, 0) / 2;
      return z < 0 ? tail : 1 - tail;
    }

    @Override
    public double partialMean(double q) {
      return -halfMoment(1) * shareBeyond(q, 1);
    }

    /** ½·s^p·Γ((p+1)/ν)/Γ(1/ν). */
    private double halfMoment(double power) {
      double logRatio = Gamma.logGamma((power + 1) / nu) - Gamma.logGamma(1 / nu);
      return Math.exp(power * Math.log(scale) + logRatio) / 2;
    }

    @Override
    public HalfMoment halfMoment(double power, boolean negative) {
      double value = halfMoment(power);
      double slope =
          (power / 2 - 1) * logGammaSlope(1, nu)
              - power / 2 * logGammaSlope(3, nu)
              + logGammaSlope(power + 1, nu);
      return new HalfMoment(
          value,
          value * (Math.log(scale) + Polygamma.digamma((power + 1) / nu) / nu),
          new double[] {value * slope});
    }

    /** A uniform on ±s·G^(1/ν), G a gamma variate of shape 1 + 1/ν. */
    @Override
    public double sample(RandomGenerator random) {
      double reach = scale * Math.pow(GammaVariates.draw(1 + 1 / nu, random), 1 / nu);
      return reach * (2 * random.nextDouble() - 1);
    }

    @Override
    public Shape mirror() {
      return this;
    }
  }

  private static final class Kernel implements DensityKernel {
    private double nu = Double.NaN;
    private double logScale;
    private double logPeak;
    private double logScaleSlope;
    private double logScaleCurvature;
    private double logPeakSlope;
    private double logPeakCurvature;

    /** The ν of the slopes and curvatures, which a line search never asks for. */
    private double differentiatedAt = Double.NaN;

    @Override
    public void set(double[] eta) {
      nu = eta[0];
      logScale = logScale(nu);
      logPeak = logPeak(nu, logScale);
    }

    @Override
    public double sumOfLogs(double[] z, int n) {
      double sum = 0;
      for (int t = 0; t < n; t++) {
        sum += Elementary.exp(nu * (Elementary.log(Math.abs(z[t])) - logScale));
      }
      return n * logPeak - sum;
    }

    private void differentiateConstants() {
      differentiatedAt = nu;
      double slope = logGammaSlope(1, nu);
      double curvature = logGammaCurvature(1, nu);
      logScaleSlope = (slope - logGammaSlope(3, nu)) / 2;
      logScaleCurvature = (curvature - logGammaCurvature(3, nu)) / 2;
      logPeakSlope = 1 / nu - slope - logScaleSlope;
      logPeakCurvature = -1 / (nu * nu) - curvature - logScaleCurvature;
    }

    /** With u = |z/s|^ν and v = ∂ log u/∂ν. */
    @Override
    public void partials(double[] z, int n, Partials out) {
      if (differentiatedAt != nu) {
        differentiateConstants();
      }
      double[] dNu = out.dEta[0];
      double[] dzNu = out.dzEta[0];
      double vSlope = -2 * logScaleSlope - nu * logScaleCurvature;
      double sum = 0;
      for (int t = 0; t < n; t++) {
        if (z[t] == 0) {
          out.dz[t] = 0;
          // At ν = 2 this is the normal density, whose curvature needs no convention.
          out.dzz[t] = nu == 2 ? -1 : 0;
          dNu[t] = logPeakSlope;
          dzNu[t] = 0;
          continue;
        }
        double log = Elementary.log(Math.abs(z[t])) - logScale;
        double u = Elementary.exp(nu * log);
        double v = log - nu * logScaleSlope;
        double uOverZ = u / z[t];
        out.dz[t] = -nu * uOverZ;
        out.dzz[t] = -nu * (nu - 1) * uOverZ / z[t];
        dNu[t] = logPeakSlope - u * v;
        dzNu[t] = -uOverZ * (1 + nu * v);
        sum += u * (v * v + vSlope);
      }
      out.dEtaEta[0][0] = n * logPeakCurvature - sum;
    }

    @Override
    public List<double[]> starts(double[] z) {
      double nearest = STARTS.nearest(z);
      return List.of(new double[] {nearest}, new double[] {nearest < 1.6 ? 2 : 1.2});
    }

    @Override
    public double powerAtZero(double[] eta) {
      return Math.min(eta[0], 2);
    }
  }
}
