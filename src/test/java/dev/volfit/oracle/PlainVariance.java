package dev.volfit.oracle;

import static dev.volfit.oracle.PlainDensity.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** Each variance equation as the manual states it. */
final class PlainVariance {
  private final String family;
  private final List<Integer> orders;
  private final Map<String, DerivativeStructure> theta;
  private final List<DerivativeStructure> presampleShocks;
  private final double[] logMeasure;
  private final DerivativeStructure zero;
  private final DerivativeStructure s2;
  private final List<DerivativeStructure> residuals = new ArrayList<>();
  private final List<DerivativeStructure> squares = new ArrayList<>();
  private final List<DerivativeStructure> variances = new ArrayList<>();
  private final Map<Integer, DerivativeStructure> presampleTerms = new HashMap<>();

  /** For long ARCH and FIGARCH, the weight of each lag from 1 up. */
  private final List<DerivativeStructure> weights = new ArrayList<>();

  /** The component model's latest q. */
  private DerivativeStructure trend;

  PlainVariance(
      String term,
      Map<String, DerivativeStructure> theta,
      List<DerivativeStructure> shocks,
      double[] logMeasure) {
    this.logMeasure = logMeasure;
    family = PlainModel.name(term);
    orders = PlainModel.orders(term);
    this.theta = theta;
    presampleShocks = shocks;
    zero = shocks.get(0).getField().getZero();
    s2 = presampleMean(DerivativeStructure::square);
    trend = s2;
    if (family.equals("larch")) {
      almonWeights(orders.get(0), orders.size() > 1 ? orders.get(1) : 5);
    } else if (family.equals("figarch")) {
      fractionalWeights(orders.size() > 2 ? orders.get(2) : 1000);
    }
  }

  void observe(DerivativeStructure e, DerivativeStructure h) {
    residuals.add(e);
    squares.add(e.square());
    variances.add(h);
  }

  /** Returns the next variance, given the regressors' addition to the intercept. */
  DerivativeStructure next(DerivativeStructure shift) {
    return switch (family) {
      case "garch", "arch", "igarch" ->
          shift.add(get("omega")).add(sum("alpha", this::square)).add(sum("beta", this::h));
      case "gjr" ->
          shift
              .add(get("omega"))
              .add(sum("alpha", this::square))
              .add(sum("gamma", i -> shock(i, e -> e.getValue() < 0 ? e.square() : zero)))
              .add(sum("beta", this::h));
      case "ewma" -> shift.add(square(1)).add(get("decay").multiply(h(1).subtract(square(1))));
      case "ngarch" ->
          shift
              .add(get("omega"))
              .add(
                  sum(
                      "alpha",
                      i ->
                          shock(
                              i, e -> e.subtract(get("gamma" + i).multiply(h(i).sqrt())).square())))
              .add(sum("beta", this::h));
      case "tarch" ->
          shift
              .add(get("omega"))
              .add(
                  sum(
                      "alpha",
                      i ->
                          shock(
                              i,
                              e ->
                                  e.multiply(Math.signum(e.getValue()))
                                      .subtract(get("gamma" + i).multiply(e))
                                      .multiply(e.getValue() == 0 ? 0 : 1))))
              .add(sum("beta", j -> h(j).sqrt()))
              .square();
      case "realized" ->
          shift
              .add(get("omega"))
              .add(
                  sum(
                      "alpha",
                      i ->
                          zero.add(
                              known(i)
                                  ? logMeasure[residuals.size() - i]
                                  : StatUtils.mean(logMeasure))))
              .add(sum("beta", j -> h(j).log()))
              .exp();
      case "qgarch" ->
          shift
              .add(get("omega"))
              .add(get("alpha").multiply(square(1)))
              .add(get("gamma").multiply(shock(1, e -> e)))
              .add(get("beta").multiply(h(1)));
      case "egarch" -> egarch(shift);
      case "aparch" -> aparch(shift);
      case "narch" -> narch(shift);
      case "larch" -> shift.add(get("a0")).add(weightedSquares());
      case "figarch" ->
          shift.add(get("omega").divide(orZero("beta1").negate().add(1))).add(weightedSquares());
      case "harch" -> harch(shift);
      case "cgarch" -> component(shift);
      default -> throw new IllegalArgumentException(family);
    };
  }

  /** Returns what the realized measure adds to the log-likelihood of the last observation. */
  DerivativeStructure measureTerm() {
    if (logMeasure.length == 0) {
      return zero;
    }
    DerivativeStructure z = e(1).divide(h(1).sqrt());
    DerivativeStructure u =
        get("xi")
            .add(get("phi").multiply(h(1).log()))
            .add(get("tau1").multiply(z))
            .add(get("tau2").multiply(z.square().subtract(1)))
            .subtract(logMeasure[residuals.size() - 1]);
    return PlainDensity.logDensity("normal", theta::get)
        .apply(u.divide(get("sigmaU")))
        .subtract(get("sigmaU").log());
  }

  private DerivativeStructure egarch(DerivativeStructure shift) {
    IntFunction<DerivativeStructure> z = i -> known(i) ? e(i).divide(h(i).sqrt()) : zero;
    IntFunction<DerivativeStructure> size =
        i ->
            z.apply(i)
                .multiply(Math.signum(z.apply(i).getValue()))
                .subtract(known(i) ? Math.sqrt(2 / Math.PI) : 0);
    return shift
        .add(get("omega"))
        .add(sum("alpha", size))
        .add(sum("gamma", z))
        .add(sum("beta", j -> h(j).log()))
        .exp();
  }

  private DerivativeStructure aparch(DerivativeStructure shift) {
    DerivativeStructure half = get("delta").divide(2);
    IntFunction<DerivativeStructure> news =
        i -> shock(i, e -> power(e.abs().subtract(get("gamma" + i).multiply(e)), get("delta")));
    return shift
        .add(get("omega"))
        .add(sum("alpha", news))
        .add(sum("beta", j -> h(j).pow(half)))
        .pow(half.reciprocal());
  }

  private DerivativeStructure narch(DerivativeStructure shift) {
    DerivativeStructure delta = get("delta");
    DerivativeStructure one = zero.add(1);
    DerivativeStructure phi0 = one.subtract(sum("phi", i -> one)).subtract(sum("beta", j -> one));
    return shift
        .add(phi0.multiply(get("sigma2").pow(delta)))
        .add(sum("phi", i -> shock(i, e -> power(e.square(), delta))))
        .add(sum("beta", j -> h(j).pow(delta)))
        .pow(delta.reciprocal());
  }

  private DerivativeStructure harch(DerivativeStructure shift) {
    DerivativeStructure h = shift.add(get("c0"));
    for (int k : orders) {
      int inSample = Math.min(k, residuals.size());
      DerivativeStructure aggregate = zero;
      for (int i = 1; i <= inSample; i++) {
        aggregate = aggregate.add(e(i));
      }
      h = h.add(get("c" + k).multiply(aggregate.square().add(s2.multiply(k - inSample))));
    }
    return h;
  }

  private DerivativeStructure component(DerivativeStructure shift) {
    DerivativeStructure last = trend;
    trend =
        shift
            .add(get("omega"))
            .add(get("rho").multiply(last))
            .add(get("phi").multiply(square(1).subtract(h(1))));
    return trend
        .add(get("alpha1").multiply(square(1).subtract(last)))
        .add(get("beta1").multiply(h(1).subtract(last)));
  }

  /** φₛ = δₛ − δₛ₋₁, where δ₀ = −a₁ and δ_N = 0. */
  private void almonWeights(int lags, int degree) {
    DerivativeStructure before = get("a1").negate();
    for (int s = 1; s <= lags; s++) {
      DerivativeStructure delta = zero;
      for (int j = 0; s < lags && j <= degree; j++) {
        delta = delta.add(get("a" + (j + 2)).multiply(Math.pow(s, j)));
      }
      weights.add(delta.subtract(before));
      before = delta;
    }
  }

  /** λ(L) = 1 − (1 − φL)(1 − L)^d/(1 − βL), by multiplying and dividing the power series. */
  private void fractionalWeights(int lags) {
    DerivativeStructure binomial = zero.add(1);
    DerivativeStructure quotient = binomial;
    for (int i = 1; i <= lags; i++) {
      DerivativeStructure next = binomial.multiply(get("d").negate().add(i - 1)).divide(i);
      quotient =
          next.subtract(orZero("phi1").multiply(binomial)).add(orZero("beta1").multiply(quotient));
      binomial = next;
      weights.add(quotient.negate());
    }
  }

  private DerivativeStructure weightedSquares() {
    DerivativeStructure sum = zero;
    for (int i = 1; i <= weights.size(); i++) {
      sum = sum.add(weights.get(i - 1).multiply(square(i)));
    }
    return sum;
  }

  /** Returns Σ nameᵢ·term(i) over the parameters name1, name2 and so on. */
  private DerivativeStructure sum(String name, IntFunction<DerivativeStructure> term) {
    DerivativeStructure sum = zero;
    for (int i = 1; theta.containsKey(name + i); i++) {
      sum = sum.add(get(name + i).multiply(term.apply(i)));
    }
    return sum;
  }

  /** Returns a function of a lagged residual, or its mean if the lag leaves the sample. */
  private DerivativeStructure shock(int lag, UnaryOperator<DerivativeStructure> term) {
    return known(lag)
        ? term.apply(e(lag))
        : presampleTerms.computeIfAbsent(lag, key -> presampleMean(term));
  }

  private DerivativeStructure presampleMean(UnaryOperator<DerivativeStructure> term) {
    return presampleShocks.stream()
        .map(term)
        .reduce(zero, DerivativeStructure::add)
        .divide(presampleShocks.size());
  }

  private boolean known(int lag) {
    return lag <= residuals.size();
  }

  private DerivativeStructure e(int lag) {
    return residuals.get(residuals.size() - lag);
  }

  private DerivativeStructure square(int lag) {
    return known(lag) ? squares.get(squares.size() - lag) : s2;
  }

  private DerivativeStructure h(int lag) {
    return known(lag) ? variances.get(variances.size() - lag) : s2;
  }

  private DerivativeStructure get(String name) {
    return theta.get(name);
  }

  private DerivativeStructure orZero(String name) {
    return theta.getOrDefault(name, zero);
  }
}
