package dev.volfit.density;

import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.internal.kernel.Elementary;
import java.util.random.RandomGenerator;

/**
 * Johnson's (1949) SU with skew ν and shape τ, under which r = τ·asinh x − ν is standard normal:
 *
 * <pre>
 * g(z) = τ·ϕ(r)/(c·√(1 + x²)),  x = z/c − √w·sinh Ω
 * w = exp(1/τ²),  Ω = −ν/τ,  1/c² = ½(w − 1)(w·cosh 2Ω + 1)</pre>
 */
final class JohnsonSu extends Density {
  /** Beyond this |x|, 1 + x² is x². */
  private static final double FAR = 1e100;

  JohnsonSu() {
    super("jsu");
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    Expression nu = s.parameter("skew", 0);
    Expression tau = s.parameter("shape", 1.8);
    s.require(nu.atLeast(-20), nu.atMost(20), tau.atLeast(0.1), tau.atMost(100));

    Expression excess = tau.pow(-2).map("expm1", JohnsonSu::expm1);
    Expression w = excess.plus(1);
    Expression sinh = nu.over(tau).times(-1).map("sinh", JohnsonSu::sinh);
    Expression cosh2 = sinh.squared().times(2).plus(1);
    Expression overC = excess.times(w.times(cosh2).plus(1)).over(2).sqrt();
    Expression x = z.times(overC).minus(w.sqrt().times(sinh));
    Expression r = tau.times(x.map("asinh", JohnsonSu::asinh)).minus(nu);
    Expression logPeak = tau.times(overC).log().plus(Normal.SHAPE.logPdf(0));
    return logPeak.minus(r.squared().plus(x.squared().plus(1).log()).over(2));
  }

  private static void expm1(double x, double[] out) {
    out[0] = Math.expm1(x);
    out[1] = out[0] + 1;
    out[2] = out[1];
  }

  private static void sinh(double x, double[] out) {
    out[0] = Math.sinh(x);
    out[1] = Math.cosh(x);
    out[2] = out[0];
  }

  private static void asinh(double x, double[] out) {
    double size = Math.abs(x);
    double root = size > FAR ? size : Math.sqrt(1 + x * x);
    double slope = 1 / root;
    out[0] = Math.copySign(Elementary.log(size + root), x);
    out[1] = slope;
    out[2] = -x * slope * slope * slope;
  }

  /** The constants of the map between z and r. */
  private record Transform(double nu, double tau, double omega, double rootW, double c) {
    static Transform of(double[] eta) {
      double excess = Math.expm1(1 / (eta[1] * eta[1]));
      double omega = -eta[0] / eta[1];
      double c = 1 / Math.sqrt(excess * ((excess + 1) * Math.cosh(2 * omega) + 1) / 2);
      return new Transform(eta[0], eta[1], omega, Math.sqrt(excess + 1), c);
    }

    double normal(double z) {
      double[] out = new double[3];
      asinh(z / c - rootW * Math.sinh(omega), out);
      return tau * out[0] - nu;
    }
  }

  @Override
  protected double cdf(double z, double[] eta) {
    return Normal.SHAPE.cdf(Transform.of(eta).normal(z));
  }

  /** The mean is 0, so the smaller tail serves, in which nothing cancels. */
  @Override
  protected double partialMean(double q, double[] eta) {
    Transform t = Transform.of(eta);
    double r = t.normal(q);
    double side = r < 0 ? 1 : -1;
    double sum =
        Math.sinh(t.omega) * Normal.SHAPE.cdf(side * r)
            + Math.exp(-t.omega) / 2 * Normal.SHAPE.cdf(side * (r - 1 / t.tau))
            - Math.exp(t.omega) / 2 * Normal.SHAPE.cdf(side * (r + 1 / t.tau));
    return side * t.c * t.rootW * sum;
  }

  @Override
  protected double draw(RandomGenerator random, double[] eta) {
    Transform t = Transform.of(eta);
    return t.c * (t.rootW * Math.sinh(t.omega) + Math.sinh((random.nextGaussian() + t.nu) / t.tau));
  }
}
