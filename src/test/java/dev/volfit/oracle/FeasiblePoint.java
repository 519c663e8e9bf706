package dev.volfit.oracle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Draws parameters that meet a model's constraints, under their documented names and in their
 * documented order. They suit regressors between 0 and 50.
 */
public final class FeasiblePoint {
  private final Map<String, Double> point = new LinkedHashMap<>();
  private final RandomGenerator random;
  private final double unit;

  private FeasiblePoint(double unit, RandomGenerator random) {
    this.unit = unit;
    this.random = random;
  }

  /** Returns a random point for a series whose standard deviation is about {@code unit}. */
  public static Map<String, Double> draw(PlainModel model, double unit, RandomGenerator random) {
    FeasiblePoint draw = new FeasiblePoint(unit, random);
    draw.mean(model);
    double intercept = draw.variance(model.variance());
    for (String name : model.arguments("variance-regressors")) {
      draw.put("variance." + name, intercept / 50, 0.05, 0.3);
    }
    draw.density(model.density());
    return draw.point;
  }

  private void mean(PlainModel model) {
    if (model.hasConstant()) {
      put("mu", unit, -0.2, 0.2);
    }
    lags("ar", model.arOrder(), -0.4, 0.4);
    lags("ma", model.maOrder(), -0.6, 0.6);
    for (String name : model.arguments("regressors")) {
      put("mean." + name, unit / 50, -0.3, 0.3);
    }
    for (String form : model.arguments("in-mean")) {
      double size =
          switch (form) {
            case "variance" -> 1 / unit;
            case "volatility" -> 1;
            default -> unit / (1 + Math.abs(Math.log(unit)));
          };
      put("kappa", size, -0.1, 0.1);
    }
  }

  /** Draws the variance model's own parameters, and returns the unit of its recursion. */
  private double variance(String term) {
    List<Integer> orders = PlainModel.orders(term);
    int p = orders.isEmpty() ? 1 : orders.get(0);
    int q = orders.size() < 2 ? 0 : orders.get(1);
    String family = PlainModel.name(term);
    switch (family) {
      case "egarch" -> {
        return egarch(p, q);
      }
      case "aparch" -> {
        return aparch(p, q);
      }
      case "tarch" -> {
        put("omega", unit, 0.15, 0.4);
        lags("alpha", p, 0.05, 0.2);
        lags("gamma", p, -0.8, 0.8);
        lags("beta", q, 0.4, 0.8);
        return unit;
      }
      case "realized" -> {
        return realized(p, q);
      }
      case "qgarch" -> {
        put("omega", unit * unit, 0.15, 0.4);
        put("alpha", 1, 0.1, 0.2);
        put("gamma", unit, -0.2, 0.2);
        put("beta", 1, 0.4, 0.8);
      }
      case "narch" -> {
        put("sigma2", unit * unit, 0.7, 1.5);
        lags("phi", p, 0.05, 0.3);
        lags("beta", q, 0.2, 0.6);
        return Math.pow(unit, 2 * put("delta", 1, 0.2, 2.5));
      }
      case "ewma" -> put("decay", 1, 0.85, 0.98);
      case "larch" -> longArch(p, orders.size() < 2 ? 5 : q);
      case "figarch" -> figarch(p, q);
      case "harch" -> {
        put("c0", unit * unit, 0.3, 0.8);
        orders.forEach(k -> put("c" + k, 1.0 / k, 0.05, 0.3));
      }
      default -> garch(family, p, q);
    }
    return unit * unit;
  }

  private void garch(String family, int p, int q) {
    put("omega", unit * unit, 0.15, 0.4);
    double alphas = lags("alpha", p, 0.1, 0.2);
    lags("gamma", List.of("gjr", "ngarch").contains(family) ? p : 0, -0.1, 0.2);
    if (family.equals("igarch")) {
      int last = Math.max(q, 1);
      double others = lags("beta", last - 1, 0.1, 0.5);
      point.put("beta" + last, 1 - alphas - others);
    } else if (family.equals("cgarch")) {
      put("beta1", 1, 0.3, 0.6);
      put("rho", 1, 0.8, 0.95);
      put("phi", 1, 0.01, 0.1);
    } else {
      lags("beta", q, 0.4, 0.8);
    }
  }

  private double egarch(int p, int q) {
    point.put("omega", 0.0);
    lags("alpha", p, 0.05, 0.3);
    lags("gamma", p, -0.1, 0.1);
    double betas = lags("beta", q, 0.4, 0.9);
    point.put("omega", (1 - betas) * (2 * Math.log(unit) + random.nextDouble(-0.2, 0.4)));
    return 0.3;
  }

  /** For a realized measure of about the unit's square. */
  private double realized(int p, int q) {
    point.put("omega", 0.0);
    double weights = lags("alpha", p, 0.1, 0.4) + lags("beta", q, 0.2, 0.5);
    point.put("omega", (1 - weights) * 2 * Math.log(unit));
    put("xi", 1, -0.3, 0.3);
    put("phi", 1, 0.9, 1.1);
    put("tau1", 1, -0.1, 0.1);
    put("tau2", 1, -0.1, 0.1);
    put("sigmaU", 1, 0.3, 0.8);
    return 0.3;
  }

  private double aparch(int p, int q) {
    double delta = random.nextDouble(0.5, 3);
    put("omega", Math.pow(unit, delta), 0.15, 0.4);
    lags("alpha", p, 0.05, 0.2);
    lags("gamma", p, -0.8, 0.8);
    lags("beta", q, 0.4, 0.8);
    point.put("delta", delta);
    return Math.pow(unit, delta);
  }

  private void figarch(int p, int q) {
    double d = random.nextDouble(0.2, 0.7);
    put("omega", unit * unit, 0.1, 0.3);
    lags("phi", p, 0.01, (1 - d) / 2);
    point.put("d", d);
    lags("beta", q, 0.01, d);
  }

  /** δₛ = −Σ cⱼ(1 − s/N)^j rises to 0 for any positive c, so every weight is positive. */
  private void longArch(int lags, int degree) {
    double[] c = random.doubles(degree + 1, 0.1 / (degree + 1), 0.8 / (degree + 1)).toArray();
    put("a0", unit * unit, 0.3, 0.6);
    put("a1", 1, 0.8, 1);
    for (int i = 0; i <= degree; i++) {
      double sum = 0;
      for (int j = i; j <= degree; j++) {
        sum += c[j] * CombinatoricsUtils.binomialCoefficientDouble(j, i);
      }
      point.put("a" + (i + 2), -sum * Math.pow(-1.0 / lags, i));
    }
  }

  private void density(String term) {
    switch (term) {
      case "normal" -> {}
      case "t" -> put("nu", 1, 2.3, 30);
      case "ged" -> put("nu", 1, 0.7, 3);
      case "jsu", "nig" -> {
        put("skew", 1, -0.7, 0.7);
        put("shape", 1, 0.8, 4);
      }
      case "split-normal" -> put("lambda", 1, -0.7, 0.7);
      case "skewt" -> {
        put("nu", 1, 2.3, 30);
        put("lambda", 1, -0.7, 0.7);
      }
      default -> {
        // Small enough that the even terms outweigh the odd ones everywhere.
        Map<Integer, Double> sizes = Map.of(3, -0.03, 4, 0.06, 6, 0.002, 8, 0.0001);
        PlainModel.orders(term).forEach(s -> put("d" + s, sizes.get(s), 0.5, 1));
      }
    }
  }

  /** Draws name1 to nameN so that their sum lies in the range, and returns the sum. */
  private double lags(String name, int count, double least, double most) {
    double sum = 0;
    for (int i = 1; i <= count; i++) {
      sum += put(name + i, 1.0 / count, least, most);
    }
    return sum;
  }

  private double put(String name, double size, double least, double most) {
    point.put(name, size * random.nextDouble(least, most));
    return point.get(name);
  }
}
