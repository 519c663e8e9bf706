package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Guess;
import dev.volfit.equation.internal.Hints;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.text.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Higgins and Bera's (1992) nonlinear ARCH, with optional lags of the variance:
 *
 * <pre>hₜ^delta = φ₀·sigma2^delta + Σ phiᵢ·(e²ₜ₋ᵢ)^delta + Σ betaⱼ·hₜ₋ⱼ^delta,</pre>
 *
 * <p>with phi ≥ 0, beta ≥ 0, φ₀ = 1 − Σ phi − Σ beta &gt; 0 and delta from 0.01 to 8. At delta = 1
 * it is ARCH, and towards 0 log-ARCH. The persistence is Σ phi·E|z|^(2·delta) + Σ beta, in the
 * scale of h^delta. Beside regressors the intercept may be negative, and sigma2 then has its sign.
 */
public final class Narch extends Variance {
  /** The bound on |log sigma2| in a search, which keeps sigma2 and its variance within doubles. */
  private static final double LOG_SIGMA2_RANGE = 230;

  private final Orders orders;

  /** The index of delta. */
  private final int last;

  private Narch(Orders orders) {
    this.orders = orders;
    last = 1 + orders.p() + orders.q();
  }

  /** Returns the model with p lags of the shocks and q of the variance. */
  public static Narch of(int p, int q) {
    return new Narch(new Orders(p, q));
  }

  /** Returns NARCH(p), with no lags of the variance. */
  public static Narch order(int p) {
    return of(p, 0);
  }

  @Override
  public void state(VarianceScope s) {
    state(s, false);
    Hints hints = Hints.of(s);
    hints.forSearch = scope -> state(scope, true);
    hints.changedForSearch = Set.of("sigma2");
  }

  /**
   * As φ₀ nears 0, sigma2 runs off along a curved valley, so a search works {@code byIntercept}:
   * with φ₀·sigma2^delta as the first parameter.
   */
  private void state(VarianceScope s, boolean byIntercept) {
    Expression first = s.parameter("sigma2", 1);
    List<Expression> phi = orders.shocks(s, "phi", 0.1);
    List<Expression> beta = orders.betas(s);
    Expression delta = s.parameter("delta", 0.75);
    List<Expression> weights = Stream.concat(phi.stream(), beta.stream()).toList();
    s.require(first.above(0));
    Orders.requireBelowOne(s, weights);
    s.require(delta.atLeast(0.01), delta.atMost(8));

    Expression phi0 = Expression.of(1).minus(Orders.sum(weights));
    Expression signedPower = first.over(first.abs()).times(first.abs().pow(delta));
    Expression intercept = byIntercept ? first : phi0.times(signedPower);
    Expression x = s.variance().pow(delta);
    s.define(
        x, intercept.plus(s.residual().abs().pow(delta.times(2)).lags(phi)).plus(x.lags(beta)));

    Hints hints = Hints.of(s);
    hints.formula =
        "h(t)^delta = phi0 sigma2^delta"
            + orders.formula("phi# |e(t-#)|^(2 delta)", "beta# h(t-#)^delta")
            + ", phi0 = 1 - the other weights";
    hints.start = guess -> start(guess, byIntercept);
    hints.powerIndex = last;
    if (byIntercept) {
      hints.cuts = this::cuts;
      hints.toReported = this::toReported;
      hints.toWorking = this::toWorking;
    }
  }

  @Override
  public String toString() {
    return orders.q() == 0 ? Term.write("narch", List.of(orders.p())) : orders.text("narch");
  }

  /** Keeps the intercept within a factor exp(±range·delta) of φ₀. */
  private List<Restriction> cuts(double[] p) {
    if (Math.abs(Math.log(Math.abs(p[0]) / phi0(p))) < LOG_SIGMA2_RANGE * p[last] / 2) {
      return List.of();
    }
    Gradient[] x = new Gradient[p.length];
    Arrays.setAll(x, j -> Gradient.variable(p.length, j, p[j]));
    Gradient least = x[last].multiply(-LOG_SIGMA2_RANGE).exp();
    return List.of(
        Restriction.tangent(
            "sigma2 < 1e100 times the variance", phi0(x).subtract(x[0].multiply(least)), p),
        Restriction.tangent(
            "sigma2 > 1e-100 times the variance", x[0].subtract(phi0(x).multiply(least)), p));
  }

  private double[] start(Guess guess, boolean byIntercept) {
    double[] p = new double[last + 1];
    double room = 1 - guess.gap(orders.q());
    double shocks = Math.min(guess.shocks(orders.q()), room);
    guess.share(shocks / guess.shockSize(), p, 1, orders.p());
    guess.share(room - shocks, p, 1 + orders.p(), orders.q());
    p[last] = guess.power() / 2;
    double intercept = guess.gap(orders.q()) * Math.pow(guess.variance(), p[last]);
    p[0] = byIntercept ? intercept : Math.pow(intercept / phi0(p), 1 / p[last]);
    return p;
  }

  private double phi0(double[] p) {
    return 1 - Kernels.sum(p, 1, last);
  }

  private Gradient phi0(Gradient[] p) {
    return Orders.sum(p, 1, last - 1).negate().add(1);
  }

  private Gradient[] toReported(Gradient[] p) {
    Gradient[] reported = p.clone();
    reported[0] = signedPower(p[0].divide(phi0(p)), p[last].reciprocal());
    return reported;
  }

  private Gradient[] toWorking(Gradient[] reported) {
    Gradient[] p = reported.clone();
    p[0] = phi0(p).multiply(signedPower(p[0], p[last]));
    return p;
  }

  private static Gradient signedPower(Gradient base, Gradient power) {
    return base.getValue() == 0
        ? base
        : base.abs().pow(power).multiply(Math.signum(base.getValue()));
  }
}
