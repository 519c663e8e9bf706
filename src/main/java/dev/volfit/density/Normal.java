package dev.volfit.density;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.density.internal.Family;
import dev.volfit.density.internal.HalfMoment;
import dev.volfit.density.internal.Shape;
import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.internal.kernel.Polygamma;
import dev.volfit.internal.kernel.Products;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** The standard normal: log ϕ(z) = −½ log 2π − z²/2. */
final class Normal extends Density {
  static final Shape SHAPE = new Formulas();
  private static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

  Normal() {
    super("normal");
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    Family.byHand(s, Kernel::new, eta -> SHAPE);
    return z.squared().times(-0.5).plus(LOG_PEAK);
  }

  /** Returns Σ log ϕ(zₜ) over the first {@code n} values. */
  static double sumOfLogs(double[] z, int n) {
    return n * LOG_PEAK - 0.5 * Products.BEST.dot(z, 0, z, 0, n);
  }

  private static final class Formulas implements Shape {
    @Override
    public double logPdf(double z) {
      return LOG_PEAK - 0.5 * z * z;
    }

    @Override
    public double cdf(double z) {
      return 0.5 * Erf.erfc(-z / Math.sqrt(2));
    }

    @Override
    public double partialMean(double q) {
      return -Math.exp(logPdf(q));
    }

    /** 2^((p−1)/2)·Γ((p+1)/2)/√(2π). */
    @Override
    public HalfMoment halfMoment(double power, boolean negative) {
      double half = (power + 1) / 2;
      double value = Math.exp(LOG_PEAK + (half - 1) * Math.log(2) + Gamma.logGamma(half));
      return new HalfMoment(
          value, value * (Math.log(2) + Polygamma.digamma(half)) / 2, new double[0]);
    }

    @Override
    public double sample(RandomGenerator random) {
      return random.nextGaussian();
    }

    @Override
    public Shape mirror() {
      return this;
    }
  }

  private static final class Kernel implements DensityKernel {
    @Override
    public void set(double[] eta) {}

    @Override
    public double sumOfLogs(double[] z, int n) {
      return Normal.sumOfLogs(z, n);
    }

    @Override
    public void partials(double[] z, int n, Partials out) {
      double[] dz = out.dz;
      for (int t = 0; t < n; t++) {
        dz[t] = -z[t];
      }
      Arrays.fill(out.dzz, 0, n, -1);
    }

    @Override
    public List<double[]> starts(double[] z) {
      return List.of(new double[0]);
    }
  }
}
