package dev.volfit.variance;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.text.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** The orders of a model with p lags of its shocks and q of its variance, and what follows. */
record Orders(int p, int q) {
  /** A weight this small is on its bound of 0 but for rounding. */
  private static final double NO_WEIGHT = 1e-14;

  Orders {
    Limits.require("p, the number of ARCH lags,", p, q > 0 ? 0 : 1, Limits.PARAMETERS);
    Limits.require("q, the number of GARCH lags,", q, 0, Limits.PARAMETERS);
  }

  int lags() {
    return Math.max(p, q);
  }

  /** With several lags of the variance, their weight can settle on any one of them. */
  boolean hasManyMaxima() {
    return q > 1 || (q == 1 && p > 1);
  }

  String text(String name) {
    return Term.write(name, List.of(p, q));
  }

  List<String> shocks(String prefix) {
    return Restrictions.numbered(prefix, p);
  }

  List<String> betas() {
    return Restrictions.numbered("beta", q);
  }

  /** Returns the intercept, p parameters for each prefix, the betas, and any that follow. */
  List<String> names(String intercept, List<String> prefixes, String... last) {
    List<String> names = new ArrayList<>(List.of(intercept));
    prefixes.forEach(prefix -> names.addAll(shocks(prefix)));
    names.addAll(betas());
    names.addAll(List.of(last));
    return List.copyOf(names);
  }

  /**
   * Writes a sum over the shock lags and one over the variance lags; {@code #} stands for the lag.
   */
  String formula(String shock, String variance) {
    return sum(shock, p) + sum(variance, q);
  }

  private static String sum(String term, int count) {
    if (count == 0) {
      return "";
    }
    return count == 1
        ? " + " + term.replace("#", "1")
        : " + sum " + term.replace("-#", "-i").replace("#", "(i)");
  }

  /**
   * Returns the betas and these others as unidentified if neither a shock nor a regressor moves the
   * variance.
   */
  Map<String, String> unidentifiedWithoutShocks(
      double[] parameters, boolean driven, int count, String... others) {
    Map<String, String> reasons = new LinkedHashMap<>();
    if (driven) {
      return reasons;
    }
    for (int i = 1; i <= count; i++) {
      if (Math.abs(parameters[i]) > NO_WEIGHT) {
        return reasons;
      }
    }
    List<String> names = new ArrayList<>(betas());
    names.addAll(List.of(others));
    names.forEach(name -> reasons.put(name, "no past shock has any weight"));
    return reasons;
  }

  /** Returns the weight of each lag: that of its shock, counted from 1, and its beta. */
  Gradient[] lagWeights(Gradient[] parameters, int firstBeta, IntFunction<Gradient> ofShock) {
    Gradient[] weights = new Gradient[lags()];
    for (int i = 0; i < weights.length; i++) {
      Gradient shock = i < p ? ofShock.apply(i + 1) : parameters[0].newInstance(0);
      weights[i] = i < q ? shock.add(parameters[firstBeta + i]) : shock;
    }
    return weights;
  }

  static Gradient sum(Gradient[] parameters, int from, int count) {
    return Arrays.stream(parameters, from, from + count)
        .reduce(parameters[0].newInstance(0), Gradient::add);
  }

  /** Returns weight × moment, where a weight of 0 outweighs a moment that is infinite. */
  static Gradient weighted(Gradient weight, Gradient moment) {
    return weight.getValue() == 0 && moment.isInfinite() ? weight : weight.multiply(moment);
  }
}
