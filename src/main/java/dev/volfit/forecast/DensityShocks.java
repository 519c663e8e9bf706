package dev.volfit.forecast;

import dev.volfit.density.Distribution;
import dev.volfit.forecast.internal.Risk;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Shocks from the fitted density. */
record DensityShocks(Distribution distribution) implements Shocks {
  /** The trapezoidal rule in log |z| converges geometrically, and has no point at a kink at 0. */
  private static final double LOG_STEP = 1.0 / 64;

  private static final int STEPS_EACH_WAY = 18 * 64;

  private static final double FAR = 1e100;
  private static final double NEAR = 10;

  @Override
  public double draw(RandomGenerator random) {
    return distribution.sample(random);
  }

  @Override
  public Risk risk(double level) {
    return Risk.of(distribution, level);
  }

  /** Compares how fast −log g grows, as far out as that can be computed. */
  @Override
  public boolean hasExponentialMoment(double rate, int degree, int sign) {
    double z = sign * FAR;
    while (!Double.isFinite(distribution.logPdf(z)) && Math.abs(z) > NEAR) {
      z = sign * Math.sqrt(Math.abs(z));
    }
    double fall = -distribution.logPdf(z);
    double excess = Math.log(fall / -distribution.logPdf(z / 2)) / Math.log(2) - degree;
    boolean alike = Math.abs(excess) < 1e-9 + NEAR / Math.abs(z);
    return rate <= 0 || (alike ? rate * Math.pow(Math.abs(z), degree) < fall : !(excess < 0));
  }

  @Override
  public boolean hasMoment(double power) {
    return Double.isFinite(distribution.absoluteMoment(power));
  }

  @Override
  public Quadrature quadrature() {
    double[] points =
        IntStream.rangeClosed(-STEPS_EACH_WAY, STEPS_EACH_WAY)
            .mapToDouble(i -> Math.exp(i * LOG_STEP))
            .flatMap(z -> Arrays.stream(new double[] {-z, z}))
            .toArray();
    return new Quadrature(
        points,
        Arrays.stream(points).map(z -> LOG_STEP * Math.abs(z) * distribution.pdf(z)).toArray());
  }
}
