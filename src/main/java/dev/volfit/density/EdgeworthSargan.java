package dev.volfit.density;

import dev.volfit.density.internal.Family;
import dev.volfit.density.internal.HalfMoment;
import dev.volfit.density.internal.Shape;
import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.equation.internal.Declarations;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Term;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The Edgeworth-Sargan density g(z) = ϕ(z)·P(z), where P = 1 + Σ dₛHₛ(z) is non-negative on the
 * whole real line and Hₛ are the probabilists' Hermite polynomials (Mauleón 1997).
 */
public final class EdgeworthSargan extends Density {
  private final int[] orders;

  private EdgeworthSargan(int[] orders) {
    super(Term.write("edgeworth", Arrays.stream(orders).boxed().toList()));
    this.orders = orders;
  }

  /**
   * Returns the density with Hermite polynomials of these orders, whose parameters are {@code d3},
   * {@code d4} and so on in ascending order.
   *
   * @param orders distinct orders from 3 to 12, of which the highest is even
   */
  public static EdgeworthSargan terms(int... orders) {
    if (orders.length == 0) {
      throw new IllegalArgumentException("edgeworth needs its orders, as in edgeworth(4,6,8)");
    }
    int[] sorted = Arrays.stream(orders).sorted().toArray();
    for (int i = 0; i < sorted.length; i++) {
      Limits.require("an order of edgeworth", sorted[i], 3, Hermite.HIGHEST_ORDER);
      if (i > 0 && sorted[i] == sorted[i - 1]) {
        throw new IllegalArgumentException("edgeworth lists the order " + sorted[i] + " twice");
      }
    }
    int highest = sorted[sorted.length - 1];
    if (highest % 2 != 0) {
      throw new IllegalArgumentException(
          "the highest order of edgeworth must be even, or the density is negative in one tail; got "
              + highest
              + ", so add "
              + (highest + 1));
    }
    return new EdgeworthSargan(sorted);
  }

  /** Returns the orders of the Hermite polynomials, ascending. */
  public List<Integer> orders() {
    return Arrays.stream(orders).boxed().toList();
  }

  @Override
  void check(double[] eta) {
    int last = orders.length - 1;
    require(eta[last] >= 0, "d" + orders[last] + " >= 0", eta[last]);
    Polynomial p = Hermite.series(orders, eta);
    for (double z : Hermite.lowPoints(p)) {
      require(
          p.at(z) >= -Declarations.ROUNDING,
          constraintAt(z),
          Math.exp(Normal.SHAPE.logPdf(z)) * p.at(z));
    }
  }

  static String constraintAt(double z) {
    return "density >= 0 at z = " + Numbers.exact(Math.rint(z * 100) / 100);
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    Family.byHand(s, () -> new EdgeworthKernel(orders), eta -> new Formulas(orders, eta));
    Expression d = Expression.of(0);
    Expression p = Expression.of(1);
    for (int order : orders) {
      d = s.parameter("d" + order, 0);
      p = p.plus(d.times(z.map("H" + order, (x, out) -> Hermite.evaluate(order, x, out))));
    }
    s.require(d.atLeast(0));
    return z.squared().times(-0.5).plus(Normal.SHAPE.logPdf(0)).plus(p.log());
  }

  private static final class Formulas implements Shape {
    /** Beyond this |z| the normal factor underflows whatever the polynomial. */
    private static final double BEYOND = 50;

    private final int[] orders;
    private final double[] d;
    private final Polynomial p;

    /** The greatest P(z)·exp(−z²/4), which bounds the ratio of g to a normal of variance 2. */
    private final double envelope;

    Formulas(int[] orders, double[] d) {
      this.orders = orders;
      this.d = d;
      p = Hermite.series(orders, d);
      double[] slope = new double[p.degree() + 2];
      Arrays.setAll(slope, i -> (i + 1) * p.coefficient(i + 1) - p.coefficient(i - 1) / 2);
      envelope =
          Arrays.stream(new Polynomial(slope).roots(BEYOND)).map(this::ratio).max().orElse(1);
    }

    private double ratio(double z) {
      return p.at(z) * Math.exp(-z * z / 4);
    }

    private double[] hermite(double z) {
      return Hermite.at(Math.max(Math.min(z, BEYOND), -BEYOND), orders[orders.length - 1]);
    }

    @Override
    public double logPdf(double z) {
      return Normal.SHAPE.logPdf(z) + Math.log(Math.min(Math.max(p.at(z), 0), Double.MAX_VALUE));
    }

    /** Φ(z) − ϕ(z)·Σ dₛHₛ₋₁(z). */
    @Override
    public double cdf(double z) {
      double[] h = hermite(z);
      double sum = 0;
      for (int i = 0; i < d.length; i++) {
        sum += d[i] * h[orders[i] - 1];
      }
      return Normal.SHAPE.cdf(z) - Math.exp(Normal.SHAPE.logPdf(z)) * sum;
    }

    /** −ϕ(q)·[1 + Σ dₛ(Hₛ(q) + s·Hₛ₋₂(q))]. */
    @Override
    public double partialMean(double q) {
      double[] h = hermite(q);
      double sum = 1;
      for (int i = 0; i < d.length; i++) {
        int s = orders[i];
        sum += d[i] * (h[s] + s * h[s - 2]);
      }
      return Normal.SHAPE.partialMean(q) * sum;
    }

    /**
     * With M(p) the normal's half moment, ∫ z^p·Hₛ·ϕ over z &gt; 0 is M(p)·p(p−2)…(p−s+2) for an
     * even s, and M(p+1)·(p−1)(p−3)…(p−s+2) for an odd.
     */
    @Override
    public HalfMoment halfMoment(double power, boolean negative) {
      HalfMoment even = Normal.SHAPE.halfMoment(power, false);
      HalfMoment odd = Normal.SHAPE.halfMoment(power + 1, false);
      double value = even.value();
      double dPower = even.dPower();
      double[] dEta = new double[d.length];
      for (int i = 0; i < d.length; i++) {
        int parity = orders[i] % 2;
        double sign = negative && parity == 1 ? -1 : 1;
        double term = sign * (parity == 0 ? even : odd).value();
        double slope = sign * (parity == 0 ? even : odd).dPower();
        for (int j = parity; j <= orders[i] - 2; j += 2) {
          slope = slope * (power - j) + term;
          term *= power - j;
        }
        dEta[i] = term;
        value += d[i] * term;
        dPower += d[i] * slope;
      }
      return Double.isFinite(value)
          ? new HalfMoment(value, dPower, dEta)
          : HalfMoment.infinite(d.length);
    }

    /** Rejection from a normal of variance 2. */
    @Override
    public double sample(RandomGenerator random) {
      while (true) {
        double z = Math.sqrt(2) * random.nextGaussian();
        if (envelope * random.nextDouble() < ratio(z)) {
          return z;
        }
      }
    }

    @Override
    public Shape mirror() {
      double[] mirrored = new double[d.length];
      Arrays.setAll(mirrored, i -> orders[i] % 2 == 0 ? d[i] : -d[i]);
      return new Formulas(orders, mirrored);
    }
  }
}
