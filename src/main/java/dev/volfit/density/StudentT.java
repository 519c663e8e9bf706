package dev.volfit.density;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.density.internal.Family;
import dev.volfit.density.internal.HalfMoment;
import dev.volfit.density.internal.Shape;
import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.internal.kernel.Elementary;
import dev.volfit.internal.kernel.Logs;
import dev.volfit.internal.kernel.Polygamma;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.special.Beta;

/**
 * Student's t with variance 1: log g(z) = log c − (ν+1)/2·log(1 + z²/m), where m = ν − 2 and 1/c =
 * √m·B(½, ν/2).
 */
final class StudentT extends Density {
  static final double LEAST_NU = 2.05;
  static final double MOST_NU = 500;
  static final Starts STARTS =
      new Starts(Formulas::new, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 14, 20, 30);

  StudentT() {
    super("t");
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    Family.byHand(s, Kernel::new, eta -> new Formulas(eta[0]));
    return logDensity(nu(s), z);
  }

  static Expression nu(Scope s) {
    Expression nu = s.parameter("nu", 8);
    s.require(nu.atLeast(LEAST_NU), nu.atMost(MOST_NU));
    return nu;
  }

  static Expression logDensity(Expression nu, Expression z) {
    Expression m = nu.minus(2);
    Expression half = nu.plus(1).over(2);
    Expression logPeak =
        half.logGamma().minus(nu.over(2).logGamma()).minus(m.times(Math.PI).log().over(2));
    return logPeak.minus(half.times(z.squared().over(m).plus(1).log()));
  }

  /** Returns log c. */
  static double logPeak(double nu) {
    return -0.5 * Math.log(nu - 2) - Beta.logBeta(0.5, nu / 2);
  }

  /** Returns d log c/dν. */
  static double logPeakSlope(double nu) {
    return (Polygamma.digamma((nu + 1) / 2) - Polygamma.digamma(nu / 2) - 1 / (nu - 2)) / 2;
  }

  /** Returns d² log c/dν². */
  static double logPeakCurvature(double nu) {
    double m = nu - 2;
    return (Polygamma.trigamma((nu + 1) / 2) - Polygamma.trigamma(nu / 2) + 2 / (m * m)) / 4;
  }

  static final class Formulas implements Shape {
    private static final double FRACTION_ACCURACY = 1e-15;

    /** Beyond this |z|, z² may overflow and 1 + z²/m is z²/m. */
    private static final double FAR = 1e100;

    private final double nu;
    private final double m;
    private final double logPeak;

    Formulas(double nu) {
      this.nu = nu;
      m = nu - 2;
      logPeak = logPeak(nu);
    }

    /** Returns log(1 + z²/m). */
    private double logBase(double z) {
      return Math.abs(z) > FAR ? 2 * Math.log(Math.abs(z)) - Math.log(m) : Math.log1p(z * z / m);
    }

    @Override
    public double logPdf(double z) {
      return logPeak - (nu + 1) / 2 * logBase(z);
    }

    @Override
    public double cdf(double z) {
      double square = z * z;
      double bothTails =
          square < Math.min(m, 1)
              ? 1 - Beta.regularizedBeta(square / (m + square), 0.5, nu / 2, FRACTION_ACCURACY)
              : Beta.regularizedBeta(m / (m + square), nu / 2, 0.5, FRACTION_ACCURACY);
      return z < 0 ? bothTails / 2 : 1 - bothTails / 2;
    }

    @Override
    public double partialMean(double q) {
      return -m / (nu - 1) * Math.exp(logPeak - (nu - 1) / 2 * logBase(q));
    }

    /** ½·c·m^((p+1)/2)·B((p+1)/2, (ν−p)/2). */
    @Override
    public HalfMoment halfMoment(double power, boolean negative) {
      if (power >= nu) {
        return HalfMoment.infinite(1);
      }
      double a = (power + 1) / 2;
      double b = (nu - power) / 2;
      double value = Math.exp(logPeak + a * Math.log(m) + Beta.logBeta(a, b)) / 2;
      double digammaB = Polygamma.digamma(b);
      return new HalfMoment(
          value,
          value * (Math.log(m) + Polygamma.digamma(a) - digammaB) / 2,
          new double[] {value * (power / m + digammaB - Polygamma.digamma(nu / 2)) / 2});
    }

    /** Bailey's (1994) polar method. */
    @Override
    public double sample(RandomGenerator random) {
      while (true) {
        double u = 2 * random.nextDouble() - 1;
        double v = 2 * random.nextDouble() - 1;
        double w = u * u + v * v;
        if (w > 0 && w < 1) {
          return u * Math.sqrt(m * (Math.exp(-2 / nu * Math.log(w)) - 1) / w);
        }
      }
    }

    @Override
    public Shape mirror() {
      return this;
    }
  }

  static final class Kernel implements DensityKernel {
    private final double[] base = new double[BLOCK];
    private double nu = Double.NaN;
    private double logPeak;
    private double logPeakSlope;
    private double logPeakCurvature;

    /** The ν of the slope and the curvature, which a line search never asks for. */
    private double differentiatedAt = Double.NaN;

    @Override
    public void set(double[] eta) {
      nu = eta[0];
      logPeak = logPeak(nu);
    }

    /** Writes 1 + z²/m. */
    private void fillBase(double[] z, int n) {
      double[] base = this.base;
      double overM = 1 / (nu - 2);
      for (int t = 0; t < n; t++) {
        base[t] = 1 + z[t] * z[t] * overM;
      }
    }

    @Override
    public double sumOfLogs(double[] z, int n) {
      fillBase(z, n);
      return n * logPeak - (nu + 1) / 2 * Logs.sumOfLogs(base, 0, n);
    }

    @Override
    public void partials(double[] z, int n, Partials out) {
      if (differentiatedAt != nu) {
        differentiatedAt = nu;
        logPeakSlope = logPeakSlope(nu);
        logPeakCurvature = logPeakCurvature(nu);
      }
      double overM = 1 / (nu - 2);
      double k = (nu + 1) * overM;
      double[] dz = out.dz;
      double[] dzz = out.dzz;
      double[] dNu = out.dEta[0];
      double[] dzNu = out.dzEta[0];
      fillBase(z, n);
      for (int t = 0; t < n; t++) {
        dNu[t] = Elementary.log(base[t]);
      }
      // From here r = 1/(1 + z²/m) takes the place of its inverse.
      double[] r = base;
      for (int t = 0; t < n; t++) {
        r[t] = 1 / r[t];
      }
      for (int t = 0; t < n; t++) {
        dz[t] = -k * z[t] * r[t];
      }
      for (int t = 0; t < n; t++) {
        dzz[t] = k * r[t] * (1 - 2 * r[t]);
      }
      for (int t = 0; t < n; t++) {
        dzNu[t] = overM * z[t] * r[t] * (k * r[t] - 1);
      }
      // And from here q = 1 − r, in the form that does not cancel.
      double[] q = base;
      for (int t = 0; t < n; t++) {
        q[t] = overM * z[t] * z[t] * r[t];
      }
      double slope = logPeakSlope;
      for (int t = 0; t < n; t++) {
        dNu[t] = slope + 0.5 * (k * q[t] - dNu[t]);
      }
      double sum = 0;
      for (int t = 0; t < n; t++) {
        sum += q[t] * (1 - k + 0.5 * k * q[t]);
      }
      out.dEtaEta[0][0] = n * logPeakCurvature + overM * sum;
    }

    @Override
    public List<double[]> starts(double[] z) {
      double nearest = STARTS.nearest(z);
      return List.of(new double[] {nearest}, new double[] {nearest < 7 ? 12 : 4});
    }
  }
}
