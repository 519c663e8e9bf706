package dev.volfit.forecast;

import dev.volfit.equation.internal.Equation;
import java.util.Arrays;
import java.util.Optional;

/**
 * E[h] where σ = √h follows σₖ = ωₖ + c(z)·σₖ₋₁ with c linear on each side of 0, as in TARCH(1,1).
 * Then E σₖ = ωₖ + E c·E σₖ₋₁, and E hₖ = ωₖ² + 2ωₖ·E c·E σₖ₋₁ + E c²·E hₖ₋₁. All is read off the
 * model's own recursion.
 */
final class RootVariance {
  private static final double[] TRIAL_SHOCKS = {-3.1, 2.6, 0.3, -0.4};
  private static final double SAME = 1e-9;

  private final Future future;

  /** σ without shocks. */
  private final double[] calm;

  /** c(0), and the slopes of c in |z|. */
  private final double beta;

  private final double rise;
  private final double fall;

  private RootVariance(Future future) {
    this.future = future;
    calm = volatilitiesAfter(0);
    double[] risen = volatilitiesAfter(1);
    double[] fallen = volatilitiesAfter(-1);
    rise = (risen[1] - calm[1]) / calm[0];
    fall = (fallen[1] - calm[1]) / calm[0];
    double[] moved = Math.abs(rise) > Math.abs(fall) ? risen : fallen;
    // Where nothing moves σ, or no step hands a move on, any beta gives the same.
    beta = calm.length < 3 || moved[1] == calm[1] ? 0 : (moved[2] - calm[2]) / (moved[1] - calm[1]);
  }

  /** Returns E[h] at each step, if the model's recursion is of that kind. */
  static Optional<double[]> expectations(Future future) {
    Equation equation = future.start().equation();
    return equation.form() == Equation.Form.POWER && equation.lags() == 1 && future.horizon() > 1
        ? Optional.of(new RootVariance(future))
            .filter(RootVariance::foretellsAnotherPath)
            .map(RootVariance::expectations)
        : Optional.empty();
  }

  private double[] expectations() {
    Quadrature quadrature = future.shocks().quadrature();
    double halfSize = quadrature.expectation(Math::abs) / 2;
    // The halves of z² add up to 1, however much of a heavy tail the quadrature misses.
    double tilt = quadrature.expectation(z -> z * Math.abs(z));
    double news = (rise + fall) * halfSize;
    double square =
        beta * beta + 2 * beta * news + (rise * rise * (1 + tilt) + fall * fall * (1 - tilt)) / 2;
    double[] h = new double[calm.length];
    double sigma = calm[0];
    h[0] = sigma * sigma;
    for (int k = 1; k < h.length; k++) {
      h[k] = intercept(k) * (intercept(k) + 2 * (beta + news) * sigma) + square * h[k - 1];
      sigma = intercept(k) + (beta + news) * sigma;
    }
    return h;
  }

  private double intercept(int step) {
    return calm[step] - beta * calm[step - 1];
  }

  private boolean foretellsAnotherPath() {
    double[] sigma = volatilitiesAfter(TRIAL_SHOCKS);
    for (int k = 1; k < Math.min(sigma.length, TRIAL_SHOCKS.length + 1); k++) {
      double z = TRIAL_SHOCKS[k - 1];
      double foretold = intercept(k) + (beta + (z > 0 ? rise : -fall) * z) * sigma[k - 1];
      if (!(Math.abs(foretold / sigma[k] - 1) < SAME)) {
        return false;
      }
    }
    return true;
  }

  private double[] volatilitiesAfter(double... shocks) {
    Future.Path path =
        future.follow((stepper, k) -> stepper.draw(k < shocks.length ? shocks[k] : 0));
    return Arrays.stream(path.variances()).map(Math::sqrt).toArray();
  }
}
