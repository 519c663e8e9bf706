package dev.volfit.variance;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Term;
import java.util.List;

/**
 * Hansen, Huang and Shek's (2012) log-linear realized GARCH, for a column x of realized variances
 * in the returns' units squared:
 *
 * <pre>
 * log hₜ = omega + Σ alphaᵢ·log xₜ₋ᵢ + Σ betaⱼ·log hₜ₋ⱼ
 * log xₜ = xi + phi·log hₜ + tau1·zₜ + tau2·(zₜ² − 1) + uₜ,</pre>
 *
 * <p>with u normal of deviation sigmaU &gt; 0, and a stable beta polynomial. The likelihood is that
 * of the returns and of log x together. The persistence is Σ beta + phi·Σ alpha, in the scale of
 * log h.
 */
public final class RealizedGarch extends Variance {
  private final Orders orders;
  private final String column;

  private RealizedGarch(Orders orders, String column) {
    this.orders = orders;
    this.column = column;
  }

  /**
   * Returns the model with p lags of the realized measure and q of the variance.
   *
   * @param column the name of the series' regressor that holds the realized variances
   */
  public static RealizedGarch of(int p, int q, String column) {
    Limits.require("p, the number of lags of the realized measure,", p, 1, Limits.PARAMETERS);
    if (column.isBlank()) {
      throw new IllegalArgumentException("realized GARCH needs the name of a column");
    }
    return new RealizedGarch(new Orders(p, q), column);
  }

  @Override
  public void state(VarianceScope s) {
    Expression omega = s.parameter("omega", 0);
    List<Expression> alpha = orders.shocks(s, "alpha", 0.4);
    List<Expression> beta = Orders.declare(s, "beta", orders.q(), 0.55);
    Expression xi = s.parameter("xi", 0);
    Expression phi = s.parameter("phi", 1);
    Expression tau1 = s.parameter("tau1", 0);
    Expression tau2 = s.parameter("tau2", 0);
    Expression sigma = s.parameter("sigmaU", 0.5);
    s.require(sigma.above(0));
    s.requireStable(beta);

    Expression logH = s.variance().log();
    Expression logX = s.logRealized(column);
    Expression z = s.residual().over(s.variance().sqrt());
    s.define(logH, omega.plus(logX.lags(alpha)).plus(logH.lags(beta)));
    s.measure(
        xi.plus(phi.times(logH)).plus(tau1.times(z)).plus(tau2.times(z.squared().minus(1))), sigma);
  }

  @Override
  public String toString() {
    return Term.write("realized", List.of(orders.p(), orders.q(), Term.quote(column)));
  }
}
