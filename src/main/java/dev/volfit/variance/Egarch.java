package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import dev.volfit.internal.kernel.Elementary;
import java.util.List;

/**
 * Nelson's (1991) exponential GARCH:
 *
 * <pre>log hₜ = omega + Σ [alphaᵢ·(|zₜ₋ᵢ| − √(2/π)) + gammaᵢ·zₜ₋ᵢ] + Σ betaⱼ·log hₜ₋ⱼ,</pre>
 *
 * <p>with √(2/π) under every density and a stable beta polynomial. The shock terms before the
 * sample are 0. The persistence is Σ beta, in the scale of log h.
 */
public final class Egarch extends Variance {
  private static final double NORMAL_MEAN_SIZE = Math.sqrt(2 / Math.PI);

  private final Orders orders;

  private Egarch(Orders orders) {
    this.orders = orders;
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Egarch of(int p, int q) {
    return new Egarch(new Orders(p, q));
  }

  @Override
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0);
    List<Expression> alpha = orders.shocks(s, "alpha", 0.2);
    List<Expression> gamma = orders.shocks(s, "gamma", 0);
    List<Expression> beta = orders.betas(s);
    s.requireStable(beta);

    Expression logH = s.variance().log();
    Expression z = s.residual().over(s.variance().sqrt()).startingAt(Expression.of(0));
    Expression size = z.abs().startingAt(Expression.of(NORMAL_MEAN_SIZE));
    s.define(
        logH,
        omega
            .plus(size.minus(NORMAL_MEAN_SIZE).lags(alpha))
            .plus(z.lags(gamma))
            .plus(logH.lags(beta)));

    Hints hints = Hints.of(s);
    hints.formula =
        "log h(t) = omega"
            + orders.formula(
                "[alpha# (|z(t-#)| - sqrt(2/pi)) + gamma# z(t-#)]", "beta# log h(t-#)");
    hints.start = this::start;
    hints.lyapunovExponent = this::lyapunovExponent;
    hints.rivals = orders.q() == 1 && orders.p() == 1 ? Egarch::alternating : null;
    // With several lags their sums stand in, which is close near 1.
    Expression news = Orders.sum(alpha).times(size).plus(Orders.sum(gamma).times(z));
    hints.growth = Orders.sum(beta).minus(news.times(0.5)).abs().log();
  }

  @Override
  public String toString() {
    return orders.text("egarch");
  }

  /** A short sample may have a maximum where log h swings from one step to the next. */
  private static List<double[]> alternating(double variance) {
    double beta = -0.85;
    return List.of(new double[] {(1 - beta) * Math.log(variance), 0.1, 0, beta});
  }

  /** Follows one error in log h through the sample, rescaling what it hands on at each step. */
  private double lyapunovExponent(double[] theta, double[] z) {
    int p = orders.p();
    int q = orders.q();
    double[] coming = new double[orders.lags() + 1];
    coming[0] = 1;
    double logSize = 0;
    for (double shock : z) {
      double error = coming[0];
      double size = 0;
      for (int i = 1; i < coming.length; i++) {
        double beta = i <= q ? theta[2 * p + i] : 0;
        double news = i <= p ? theta[i] * Math.abs(shock) + theta[p + i] * shock : 0;
        coming[i - 1] = coming[i] + (beta - news / 2) * error;
        size += Math.abs(coming[i - 1]);
      }
      if (size == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      for (int i = 0; i < coming.length; i++) {
        coming[i] /= size;
      }
      logSize += Elementary.log(size);
    }
    return logSize / z.length;
  }

  private double[] start(Guess guess) {
    int p = orders.p();
    int q = orders.q();
    double[] theta = new double[1 + 2 * p + q];
    // One random start in four alternates, since short samples have maxima there too.
    int sign = Math.floorMod(guess.seed(), 4) == 1 ? -1 : 1;
    double memory = q == 0 ? 0 : sign * (1 - guess.gap(q));
    theta[0] = (1 - memory) * Math.log(guess.variance());
    guess.share(Math.min(2 * guess.shocks(q), guess.reaction() < 1 ? 0.8 : 1.6), theta, 1, p);
    // One in three ignores the shocks of one sign, since after a jump log h would overflow.
    boolean oneSided = Math.floorMod(guess.seed(), 3) == 1;
    for (int i = 1; i <= p; i++) {
      theta[p + i] = -(oneSided ? Math.signum(guess.asymmetry()) : guess.asymmetry()) * theta[i];
    }
    guess.share(memory, theta, 1 + 2 * p, q);
    return theta;
  }
}
