package dev.volfit.variance;

import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Rule;
import dev.volfit.equation.internal.graph.Scalar;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.kernel.Elementary;
import dev.volfit.variance.internal.Equation;
import dev.volfit.variance.internal.Guess;
import dev.volfit.variance.internal.Moments;
import dev.volfit.variance.internal.Wiring;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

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
  Equation equation() {
    return new EgarchEquation(orders, orders.p(), orders.q());
  }

  @Override
  public String toString() {
    return orders.text("egarch");
  }

  private record EgarchEquation(Orders orders, int p, int q) implements Equation {
    @Override
    public List<String> parameterNames() {
      return orders.names("omega", List.of("alpha", "gamma"));
    }

    @Override
    public String formula() {
      return "log h(t) = omega"
          + orders.formula("[alpha# (|z(t-#)| - sqrt(2/pi)) + gamma# z(t-#)]", "beta# log h(t-#)");
    }

    @Override
    public int lags() {
      return orders.lags();
    }

    @Override
    public Form form() {
      return Form.LOGARITHMIC;
    }

    @Override
    public Signal wire(Wiring w) {
      Recursion logH = w.recursion(w.parameter(0).minus(sum(w, 1, p).times(NORMAL_MEAN_SIZE)));
      Signal z = w.residuals().map(Rule.STANDARDIZED, logH);
      Signal size = z.map(Rule.ABSOLUTE).startingAt(w.constant(NORMAL_MEAN_SIZE));
      logH.addLags(w.parameters(1, p), size);
      logH.addLags(w.parameters(1 + p, p), z);
      logH.addLags(w.parameters(1 + 2 * p, q), logH);
      w.growth(() -> growth(w, size, z));
      return logH.startingAt(w.presampleVariance().log()).map(Rule.EXP);
    }

    /** log |β − (α|z| + γz)/2|; with several lags their sums stand in, which is close near 1. */
    private Signal growth(Wiring w, Signal size, Signal z) {
      Recursion factor = w.graph().recursion().add(sum(w, 1 + 2 * p, q));
      factor.add(sum(w, 1, p).times(-0.5), size, 0).add(sum(w, 1 + p, p).times(-0.5), z, 0);
      return factor.map(Rule.ABSOLUTE).map(Rule.LOG);
    }

    @Override
    public boolean mayAmplifyErrors() {
      return true;
    }

    /** Follows one error in log h through the sample, rescaling what it hands on at each step. */
    @Override
    public double lyapunovExponent(double[] theta, double[] z) {
      double[] coming = new double[lags() + 1];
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

    private static Scalar sum(Wiring w, int from, int count) {
      return Arrays.stream(w.parameters(from, count)).reduce(w.constant(0), Scalar::plus);
    }

    @Override
    public List<Restriction> restrictions(double variance) {
      return new Restrictions(parameterNames())
          .stable("the beta polynomial", orders.betas(), 1)
          .list();
    }

    @Override
    public boolean admits(double[] theta) {
      return Restrictions.isStable(theta, 1 + 2 * p, q, 1);
    }

    @Override
    public double[] start(Guess guess) {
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

    @Override
    public boolean hasManyMaxima() {
      return orders.hasManyMaxima();
    }

    @Override
    public Gradient[] lagWeights(Gradient[] theta, Moments moments) {
      return orders.lagWeights(theta, 1 + 2 * p, i -> theta[0].newInstance(0));
    }

    @Override
    public Gradient longRunVariance(
        Gradient[] theta, Gradient shift, Gradient gap, Moments moments) {
      Gradient size = moments.absolute(gap.newInstance(1)).subtract(NORMAL_MEAN_SIZE);
      return theta[0].add(shift).add(size.multiply(Orders.sum(theta, 1, p))).divide(gap).exp();
    }

    @Override
    public Gradient unit(Gradient[] theta, double scale) {
      return theta[0].newInstance(1);
    }

    @Override
    public void rescale(Gradient[] theta, double scale) {
      Gradient gap = Orders.sum(theta, 1 + 2 * p, q).negate().add(1);
      theta[0] = theta[0].add(gap.multiply(2 * Math.log(scale)));
    }

    @Override
    public Map<String, String> unidentified(double[] theta, boolean driven) {
      return orders.unidentifiedWithoutShocks(theta, driven, 2 * p);
    }

    @Override
    public double powerAtZero(double[] theta) {
      return 1;
    }
  }
}
