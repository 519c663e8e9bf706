package dev.volfit.forecast;

import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.internal.Limits;
import java.util.Arrays;
import java.util.Optional;

/**
 * E[h] where each shock adds its own effect to log h, as in EGARCH (Nelson 1991) and realized
 * GARCH.
 *
 * <p>A shock z adds aⱼ(z) to log h, j steps later, where aⱼ is at most quadratic on each side of 0,
 * and a realized measure's error u adds bⱼ·u. These are independent, so E[hₖ] is the variance
 * without them times Π E[exp aⱼ(z)]·exp(bⱼ²/2) over j &lt; k. All is read off the model's own
 * recursion.
 */
final class ExponentialVariance {
  /** Shocks of this size and alternating sign keep log h from drifting out of a double's range. */
  private static final double STEADY_SHOCK = Math.sqrt(2 / Math.PI);

  /** A slope this small is the rounding of one that is 0. */
  private static final double NO_SLOPE = 1e-11;

  private static final double SAME_LOG = 1e-8;

  /** aⱼ on one side of 0, as slopes[j]·|z| + bends[j]·z². */
  private record Side(int sign, double[] slopes, double[] bends) {}

  private final Future future;
  private final double[] logVariances;
  private final double[] noise;
  private final Side rises;
  private final Side falls;

  private ExponentialVariance(Future future) {
    this.future = future;
    logVariances = logVariancesAfter(0, 0);
    noise = responseTo(0, 1);
    rises = side(1);
    falls = side(-1);
  }

  /** Returns the closed form, if the model's recursion is of that kind. */
  static Optional<ExponentialVariance> of(Future future) {
    boolean logarithmic = future.start().equation().form() == Form.LOGARITHMIC;
    return logarithmic && future.horizon() > 1
        ? Optional.of(new ExponentialVariance(future))
            .filter(ExponentialVariance::foretellsAnotherPath)
        : Optional.empty();
  }

  private Side side(int sign) {
    double[] slopes = responseTo(sign, 0);
    double[] bends = responseTo(2 * sign, 0);
    for (int j = 0; j < slopes.length; j++) {
      double bend = bends[j] / 2 - slopes[j];
      bends[j] = Math.abs(bend) < NO_SLOPE ? 0 : bend;
      slopes[j] -= bends[j];
    }
    return new Side(sign, slopes, bends);
  }

  /** Tries the effects on shocks that they were not read from. */
  private boolean foretellsAnotherPath() {
    double[] shocks = {-3.1, 2.6, 0.3, -0.4};
    double[] h =
        future
            .follow((stepper, k) -> stepper.draw(k < shocks.length ? shocks[k] : steadyShock(k)))
            .variances();
    for (int k = 1;
        k < Math.min(h.length, 2 * shocks.length + future.start().equation().lags());
        k++) {
      double foretold = logVariances[k];
      for (int i = 0; i < Math.min(k, shocks.length); i++) {
        foretold += effect(k - i, shocks[i]) - (i == 0 ? 0 : effect(k - i, steadyShock(i)));
      }
      if (!(Math.abs(Math.log(h[k]) - foretold) < SAME_LOG)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the index of the first step at which E[h^power] is infinite, or the horizon. */
  int firstInfinite(double power) {
    for (int j = 1; j < future.horizon(); j++) {
      if (!isFinite(rises, j, power) || !isFinite(falls, j, power)) {
        return j;
      }
    }
    return future.horizon();
  }

  private boolean isFinite(Side side, int lag, double power) {
    boolean bent = side.bends[lag] != 0;
    double rate = bent ? side.bends[lag] : side.slopes[lag];
    return !(rate > NO_SLOPE)
        || future.shocks().hasExponentialMoment(power * rate, bent ? 2 : 1, side.sign);
  }

  /** Returns E[h] at each step. */
  double[] expectations() {
    Quadrature quadrature = future.shocks().quadrature();
    int finite = firstInfinite(1);
    double[] expectations = new double[future.horizon()];
    double logProduct = 0;
    for (int k = 0; k < finite; k++) {
      Limits.stopIfInterrupted();
      int lag = k;
      logProduct += Math.log1p(quadrature.expectation(z -> Math.expm1(effect(lag, z))));
      logProduct += noise[k] * noise[k] / 2;
      double withoutShocks = logVariances[k];
      for (int i = 1; i < k; i++) {
        withoutShocks -= effect(k - i, steadyShock(i));
      }
      expectations[k] = Math.exp(withoutShocks + logProduct);
    }
    Arrays.fill(expectations, finite, expectations.length, Double.POSITIVE_INFINITY);
    return expectations;
  }

  private double effect(int lag, double z) {
    Side side = z > 0 ? rises : falls;
    return (side.slopes[lag] + side.bends[lag] * Math.abs(z)) * Math.abs(z);
  }

  private double[] responseTo(double shock, double error) {
    double[] response = logVariancesAfter(shock, error);
    Arrays.setAll(response, j -> response[j] - logVariances[j]);
    return response;
  }

  private double[] logVariancesAfter(double shock, double error) {
    Future.Path path =
        future.follow(
            (stepper, k) -> stepper.draw(k == 0 ? shock : steadyShock(k), k == 0 ? error : 0));
    return Arrays.stream(path.variances()).map(Math::log).toArray();
  }

  private static double steadyShock(int step) {
    return step % 2 == 0 ? STEADY_SHOCK : -STEADY_SHOCK;
  }
}
