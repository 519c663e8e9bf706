package dev.volfit.density;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.density.internal.Family;
import dev.volfit.density.internal.HalfMoment;
import dev.volfit.density.internal.Shape;
import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.internal.kernel.Products;
import java.util.random.RandomGenerator;

/**
 * Hansen's (1994) skewed t: g(z) = b·t(w) with w = (bz + a)/(1 + σλ), where σ is the sign of bz +
 * a, t is Student's density with variance 1 and peak c, a = 4λc(ν−2)/(ν−1) and b² = 1 + 3λ² − a².
 */
final class SkewedT extends Density {
  /** Estimation needs a closed range inside |λ| &lt; 1. */
  private static final double MOST_SKEW = 0.9999;

  SkewedT() {
    super("skewt");
  }

  @Override
  void check(double[] eta) {
    super.check(new double[] {eta[0], 0});
    require(Math.abs(eta[1]) < 1, "-1 < lambda < 1", eta[1]);
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    Family.byHand(s, SkewedTKernel::new, eta -> new Formulas(eta[0], eta[1]));
    Expression nu = StudentT.nu(s);
    Expression lambda = s.parameter("lambda", 0);
    s.require(lambda.atLeast(-MOST_SKEW), lambda.atMost(MOST_SKEW));
    Expression peak = StudentT.logDensity(nu, Expression.of(0)).exp();
    Expression a = lambda.times(4).times(peak).times(nu.minus(2)).over(nu.minus(1));
    Expression b = lambda.squared().times(3).plus(1).minus(a.squared()).sqrt();
    Expression u = b.times(z).plus(a);
    Expression side = u.atLeast(0).minus(u.below(0)).times(lambda).plus(1);
    return b.log().plus(StudentT.logDensity(nu, u.over(side)));
  }

  /** Returns a/λ. */
  static double shiftPerSkew(double nu) {
    return 4 * Math.exp(StudentT.logPeak(nu)) * (nu - 2) / (nu - 1);
  }

  /** Returns b. */
  static double stretch(double lambda, double a) {
    return Math.sqrt(1 + 3 * lambda * lambda - a * a);
  }

  private static final class Formulas implements Shape {
    /** The quadrature's nodes are sinh of an even grid, and reach down to e^−40 of their scale. */
    private static final double REACH = 40;

    private final double nu;
    private final double lambda;
    private final double a;
    private final double b;
    private final Shape student;

    Formulas(double nu, double lambda) {
      this.nu = nu;
      this.lambda = lambda;
      a = lambda * shiftPerSkew(nu);
      b = stretch(lambda, a);
      student = new StudentT.Formulas(nu);
    }

    @Override
    public double logPdf(double z) {
      double u = b * z + a;
      return Math.log(b) + student.logPdf(u / (u < 0 ? 1 - lambda : 1 + lambda));
    }

    @Override
    public double cdf(double z) {
      double u = b * z + a;
      return u < 0
          ? (1 - lambda) * student.cdf(u / (1 - lambda))
          : 1 - (1 + lambda) * student.cdf(-u / (1 + lambda));
    }

    /** Right of the mode this is minus the upper tail's share of the mean, since the mean is 0. */
    @Override
    public double partialMean(double q) {
      double u = b * q + a;
      double sign = u < 0 ? -1 : 1;
      double s = 1 + sign * lambda;
      double w = -Math.abs(u) / s;
      return s * (s * student.partialMean(w) + sign * a * student.cdf(w)) / b;
    }

    /**
     * No closed form has the partials, so this is double-exponential quadrature (Takahasi and Mori
     * 1974) on each side of the mode, where the density's curvature jumps.
     */
    @Override
    public HalfMoment halfMoment(double power, boolean negative) {
      if (power >= nu) {
        return HalfMoment.infinite(2);
      }
      double sign = negative ? -1 : 1;
      double mode = Math.max(-sign * a / b, 0);
      Integral integral = new Integral(power, sign);
      if (mode > 0) {
        double step = 1 / (12 + power);
        for (double x = -asinh(REACH); x < asinh(REACH); x += step) {
          double u = Math.sinh(x);
          double logZ = Math.log(mode) - Math.log1p(Math.exp(-u));
          integral.add(logZ, logZ - Math.log1p(Math.exp(u)), step * Math.cosh(x));
        }
      }
      double step = 1 / (32 + power);
      double logWidth = Math.log((1 + sign * lambda) / b);
      double end = asinh(REACH / 4 + 2 * REACH / (nu - power));
      for (double x = -asinh(REACH); x < end; x += step) {
        double logGap = logWidth + Math.sinh(x);
        double logZ = logGap > REACH ? logGap : Math.log(mode + Math.exp(logGap));
        integral.add(logZ, logGap, step * Math.cosh(x));
      }
      return integral.total();
    }

    private static double asinh(double x) {
      return Math.log(x + Math.hypot(x, 1));
    }

    @Override
    public double sample(RandomGenerator random) {
      double side = 2 * random.nextDouble() < 1 - lambda ? lambda - 1 : lambda + 1;
      return (side * Math.abs(student.sample(random)) - a) / b;
    }

    @Override
    public Shape mirror() {
      return new Formulas(nu, -lambda);
    }

    /** Sums |z|^p·g(z) over the nodes, alone and times log|z| and the kernel's scores. */
    private final class Integral {
      /** Beyond this log|z| the tail is a pure power, continued in logs lest it overflow. */
      private static final double FAR = 100;

      private final double power;
      private final double sign;
      private final DensityKernel kernel = new SkewedTKernel();
      private final DensityKernel.Partials scores = new DensityKernel.Partials(2);
      private final double[] nodes = new double[DensityKernel.BLOCK];
      private final double[] terms = new double[DensityKernel.BLOCK];
      private final double[] dEta = new double[2];
      private double value;
      private double dPower;
      private int pending;

      Integral(double power, double sign) {
        this.power = power;
        this.sign = sign;
        kernel.set(new double[] {nu, lambda});
      }

      void add(double logZ, double logJacobian, double weight) {
        double beyond = Math.max(logZ - FAR, 0);
        double z = sign * Math.exp(Math.min(logZ, FAR));
        double logTerm =
            power * (logZ - beyond) + (logJacobian - beyond) + logPdf(z) - (nu - power) * beyond;
        double term = weight * Math.exp(logTerm);
        value += term;
        dPower += term * logZ;
        dEta[0] -= term * beyond;
        nodes[pending] = z;
        terms[pending++] = term;
        if (pending == nodes.length) {
          addScores();
        }
      }

      private void addScores() {
        kernel.partials(nodes, pending, scores);
        for (int i = 0; i < dEta.length; i++) {
          dEta[i] += Products.BEST.dot(terms, 0, scores.dEta[i], 0, pending);
        }
        pending = 0;
      }

      HalfMoment total() {
        addScores();
        return new HalfMoment(value, dPower, dEta);
      }
    }
  }
}
