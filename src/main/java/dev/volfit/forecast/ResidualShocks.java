package dev.volfit.forecast;

import dev.volfit.forecast.internal.LowerTail;
import dev.volfit.forecast.internal.Risk;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Shocks drawn from the fit's own residuals. */
record ResidualShocks(double[] values) implements Shocks {
  static ResidualShocks of(double[] residuals) {
    double mean = Arrays.stream(residuals).average().orElseThrow();
    double[] centred = Arrays.stream(residuals).map(z -> z - mean).toArray();
    double size = Math.sqrt(Arrays.stream(centred).map(z -> z * z).average().orElseThrow());
    return new ResidualShocks(Arrays.stream(centred).map(z -> z / size).toArray());
  }

  @Override
  public double draw(RandomGenerator random) {
    return values[random.nextInt(values.length)];
  }

  @Override
  public Risk risk(double level) {
    LowerTail tail = new LowerTail(values.length, level);
    Arrays.stream(values).forEach(tail::add);
    return tail.risk();
  }

  @Override
  public boolean hasExponentialMoment(double rate, int degree, int sign) {
    return true;
  }

  @Override
  public boolean hasMoment(double power) {
    return true;
  }

  @Override
  public Quadrature quadrature() {
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1.0 / values.length);
    return new Quadrature(values, weights);
  }
}
