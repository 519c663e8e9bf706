package dev.volfit.oracle;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** Each log density as its paper writes it, for automatic differentiation. */
public final class PlainDensity {
  private static final double LOG_2_PI = Math.log(2 * Math.PI);

  private PlainDensity() {}

  /** Returns log g for the density with this model text, given its parameters by name. */
  public static UnaryOperator<DerivativeStructure> logDensity(
      String text, Function<String, DerivativeStructure> parameter) {
    return switch (text) {
      case "normal" -> PlainDensity::normal;
      case "t" -> hansen(parameter.apply("nu"), parameter.apply("nu").multiply(0));
      case "skewt" -> hansen(parameter.apply("nu"), parameter.apply("lambda"));
      case "jsu" -> johnson(parameter.apply("skew"), parameter.apply("shape"));
      case "nig" -> inverseGaussian(parameter.apply("skew"), parameter.apply("shape"));
      case "split-normal" -> split(parameter.apply("lambda"));
      case "ged" -> nelson(parameter.apply("nu"));
      default -> edgeworth(PlainModel.orders(text), parameter);
    };
  }

  /** Returns |x|^p, which is 0 with all its derivatives at x = 0. */
  static DerivativeStructure power(DerivativeStructure x, DerivativeStructure p) {
    return x.getValue() == 0 ? x.multiply(0) : x.abs().log().multiply(p).exp();
  }

  private static DerivativeStructure normal(DerivativeStructure z) {
    return z.square().add(LOG_2_PI).multiply(-0.5);
  }

  private static UnaryOperator<DerivativeStructure> hansen(
      DerivativeStructure nu, DerivativeStructure lambda) {
    DerivativeStructure half = nu.add(1).divide(2);
    DerivativeStructure c =
        logGamma(half)
            .subtract(logGamma(nu.divide(2)))
            .exp()
            .divide(nu.subtract(2).multiply(Math.PI).sqrt());
    DerivativeStructure a =
        lambda.multiply(c).multiply(4).multiply(nu.subtract(2)).divide(nu.subtract(1));
    DerivativeStructure b = lambda.square().multiply(3).add(1).subtract(a.square()).sqrt();
    DerivativeStructure logPeak = b.multiply(c).log();
    DerivativeStructure left = lambda.negate().add(1).square().multiply(nu.subtract(2));
    DerivativeStructure right = lambda.add(1).square().multiply(nu.subtract(2));
    return z -> {
      DerivativeStructure u = b.multiply(z).add(a);
      return logPeak.subtract(
          u.square().divide(u.getValue() < 0 ? left : right).log1p().multiply(half));
    };
  }

  private static UnaryOperator<DerivativeStructure> johnson(
      DerivativeStructure nu, DerivativeStructure tau) {
    DerivativeStructure w = tau.pow(-2).exp();
    DerivativeStructure omega = nu.divide(tau).negate();
    DerivativeStructure c =
        tau.pow(-2)
            .expm1()
            .multiply(w.multiply(omega.multiply(2).cosh()).add(1))
            .divide(2)
            .pow(-0.5);
    return z -> {
      DerivativeStructure x = z.divide(c).subtract(w.sqrt().multiply(omega.sinh()));
      return normal(tau.multiply(x.asinh()).subtract(nu))
          .add(tau.divide(c).log())
          .subtract(x.square().log1p().divide(2));
    };
  }

  private static UnaryOperator<DerivativeStructure> inverseGaussian(
      DerivativeStructure rho, DerivativeStructure zeta) {
    DerivativeStructure a = zeta.sqrt().divide(rho.square().negate().add(1));
    DerivativeStructure d = zeta.multiply(rho.square().negate().add(1)).sqrt();
    return z -> {
      DerivativeStructure x = z.add(rho.multiply(zeta.sqrt()));
      DerivativeStructure r = d.square().add(x.square()).sqrt();
      // ζ + ρax − ar, in a form where nothing cancels at a large shape.
      DerivativeStructure exponent =
          a.multiply(zeta.sqrt())
              .multiply(z.square())
              .divide(zeta.add(a.multiply(r.add(rho.multiply(x)))))
              .negate();
      return a.multiply(d)
          .divide(r.multiply(Math.PI))
          .multiply(scaledK1(a.multiply(r)))
          .log()
          .add(exponent);
    };
  }

  /**
   * eʸ·K₁(y) = ∫ exp(−y·s²)·2(1 + s²)/√(2 + s²) ds over s > 0, differentiated under the integral.
   */
  private static DerivativeStructure scaledK1(DerivativeStructure y) {
    double step = 0.1 / Math.max(1, Math.sqrt(y.getValue()));
    double[] derivatives = new double[y.getOrder() + 1];
    for (int i = 0; y.getValue() * Math.pow(i * step, 2) < 60; i++) {
      double square = Math.pow(i * step, 2);
      double term =
          (i == 0 ? 1 : 2)
              * step
              * Math.exp(-y.getValue() * square)
              * (1 + square)
              / Math.sqrt(2 + square);
      for (int k = 0; k < derivatives.length; k++) {
        derivatives[k] += term * Math.pow(-square, k);
      }
    }
    return y.compose(derivatives);
  }

  private static UnaryOperator<DerivativeStructure> split(DerivativeStructure lambda) {
    DerivativeStructure b = lambda.square().multiply(3 - 8 / Math.PI).add(1).sqrt();
    return z -> {
      DerivativeStructure u = b.multiply(z).add(lambda.multiply(2 * Math.sqrt(2 / Math.PI)));
      return normal(u.divide(lambda.multiply(Math.signum(u.getValue())).add(1))).add(b.log());
    };
  }

  private static UnaryOperator<DerivativeStructure> nelson(DerivativeStructure nu) {
    DerivativeStructure inverse = nu.reciprocal();
    DerivativeStructure lambda =
        logGamma(inverse)
            .subtract(logGamma(inverse.multiply(3)))
            .subtract(inverse.multiply(2 * Math.log(2)))
            .exp()
            .sqrt();
    DerivativeStructure logPeak =
        nu.divide(lambda)
            .log()
            .subtract(inverse.add(1).multiply(Math.log(2)))
            .subtract(logGamma(inverse));
    return z -> logPeak.subtract(power(z.divide(lambda), nu).divide(2));
  }

  private static UnaryOperator<DerivativeStructure> edgeworth(
      List<Integer> orders, Function<String, DerivativeStructure> parameter) {
    return z -> {
      DerivativeStructure below = z.getField().getOne();
      DerivativeStructure hermite = z;
      DerivativeStructure p = below;
      for (int s = 2; s <= orders.get(orders.size() - 1); s++) {
        DerivativeStructure next = z.multiply(hermite).subtract(below.multiply(s - 1));
        below = hermite;
        hermite = next;
        if (orders.contains(s)) {
          p = p.add(parameter.apply("d" + s).multiply(hermite));
        }
      }
      return normal(z).add(p.log());
    };
  }

  /** The series gives the derivatives; its value loses two digits to cancellation. */
  private static DerivativeStructure logGamma(DerivativeStructure x) {
    return stirling(x).withValue(Gamma.logGamma(x.getValue()));
  }

  /** Stirling's series, after Γ(x + 1) = x·Γ(x) has carried x past 30. */
  private static DerivativeStructure stirling(DerivativeStructure x) {
    DerivativeStructure product = x.getField().getOne();
    for (; x.getValue() < 30; x = x.add(1)) {
      product = product.multiply(x);
    }
    return x.subtract(0.5)
        .multiply(x.log())
        .subtract(x)
        .add(LOG_2_PI / 2)
        .add(x.pow(-1).divide(12))
        .subtract(x.pow(-3).divide(360))
        .add(x.pow(-5).divide(1260))
        .subtract(x.pow(-7).divide(1680))
        .subtract(product.log());
  }
}
