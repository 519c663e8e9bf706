package dev.volfit.variance;

import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Scalar;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.text.Term;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Guess;
import dev.volfit.variance.internal.Moments;
import dev.volfit.variance.internal.Wiring;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Higgins and Bera's (1992) nonlinear ARCH, with optional lags of the variance:
 *
 * <pre>hₜ^delta = φ₀·sigma2^delta + Σ phiᵢ·(e²ₜ₋ᵢ)^delta + Σ betaⱼ·hₜ₋ⱼ^delta,</pre>
 *
 * <p>with phi ≥ 0, beta ≥ 0, φ₀ = 1 − Σ phi − Σ beta &gt; 0 and delta from 0.01 to 8. At delta = 1
 * it is ARCH, and towards 0 log-ARCH. The persistence is Σ phi·E|z|^(2·delta) + Σ beta, in the
 * scale of h^delta.
 */
public final class Narch extends Variance {
  /** The bound on |log sigma2| in a search, which keeps sigma2 and its variance within doubles. */
  private static final double LOG_SIGMA2_RANGE = 230;

  private final Orders orders;

  private Narch(Orders orders) {
    this.orders = orders;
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
  Equation equation() {
    return new NarchEquation(orders, 1 + orders.p() + orders.q(), false);
  }

  @Override
  public String toString() {
    return orders.q() == 0 ? Term.write("narch", List.of(orders.p())) : orders.text("narch");
  }

  /**
   * The index of delta is {@code last}. As φ₀ nears 0, sigma2 runs off along a curved valley, so a
   * search works {@code byIntercept}: with φ₀·sigma2^delta as the first parameter.
   */
  private record NarchEquation(Orders orders, int last, boolean byIntercept) implements Equation {
    @Override
    public List<String> parameterNames() {
      return orders.names("sigma2", List.of("phi"), "delta");
    }

    @Override
    public String formula() {
      return "h(t)^delta = phi0 sigma2^delta"
          + orders.formula("phi# |e(t-#)|^(2 delta)", "beta# h(t-#)^delta")
          + ", phi0 = 1 - the other weights";
    }

    @Override
    public int lags() {
      return orders.lags();
    }

    @Override
    public Form form() {
      return Form.POWER;
    }

    @Override
    public Signal wire(Wiring w) {
      Scalar delta = w.parameter(last);
      Scalar phi0 = Arrays.stream(w.parameters(1, last - 1)).reduce(w.constant(1), Scalar::minus);
      Recursion x =
          w.recursion(byIntercept ? w.parameter(0) : phi0.times(w.parameter(0).pow(delta)));
      x.addLags(w.parameters(1, orders.p()), w.shock(e -> e.absolutePow(delta.times(2))));
      x.addLags(w.parameters(1 + orders.p(), orders.q()), x);
      x.startingAt(w.presampleVariance().pow(delta));
      return x.pow(w.constant(1).over(delta));
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      List<String> weights = parameterNames().subList(1, last);
      return new Restrictions(parameterNames())
          .positive("sigma2", byIntercept ? Math.min(1, Math.pow(variance, 8)) : variance)
          .nonNegative(weights)
          .sumBelowOne(weights)
          .between("delta", 0.01, 8)
          .list();
    }

    /** Keeps the intercept within a factor exp(±range·delta) of φ₀. */
    @Override
    public List<Restriction> cuts(double[] p) {
      if (!byIntercept || Math.abs(Math.log(p[0] / phi0(p))) < LOG_SIGMA2_RANGE * p[last] / 2) {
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

    @Override
    public double[] start(Guess guess) {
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

    @Override
    public boolean hasManyMaxima() {
      return orders.hasManyMaxima();
    }

    @Override
    public Gradient[] lagWeights(Gradient[] p, Moments moments) {
      Gradient size = moments.absolute(p[last].multiply(2));
      return orders.lagWeights(p, 1 + orders.p(), i -> Orders.weighted(p[i], size));
    }

    @Override
    public Gradient longRunVariance(Gradient[] p, Gradient shift, Gradient gap, Moments moments) {
      Gradient intercept = byIntercept ? p[0] : phi0(p).multiply(p[0].pow(p[last]));
      return intercept.add(shift).divide(gap).pow(p[last].reciprocal());
    }

    @Override
    public Gradient unit(Gradient[] p, double scale) {
      return Gradient.pow(scale * scale, p[last]);
    }

    @Override
    public void rescale(Gradient[] p, double scale) {
      p[0] = byIntercept ? p[0].multiply(unit(p, scale)) : p[0].multiply(scale * scale);
    }

    @Override
    public Gradient[] toReported(Gradient[] p) {
      Gradient[] reported = p.clone();
      reported[0] = byIntercept ? p[0].divide(phi0(p)).pow(p[last].reciprocal()) : p[0];
      return reported;
    }

    @Override
    public Gradient[] toWorking(Gradient[] reported) {
      Gradient[] p = reported.clone();
      p[0] = byIntercept && p[0].getValue() > 0 ? phi0(p).multiply(p[0].pow(p[last])) : p[0];
      return p;
    }

    @Override
    public Equation forSearch(Set<String> held) {
      return new NarchEquation(orders, last, !held.contains("sigma2"));
    }

    @Override
    public Map<String, String> unidentified(double[] p, boolean driven) {
      return orders.unidentifiedWithoutShocks(p, driven, orders.p(), "delta");
    }

    @Override
    public int powerIndex() {
      return last;
    }

    @Override
    public double powerAtZero(double[] p) {
      return 2 * p[last];
    }
  }
}
