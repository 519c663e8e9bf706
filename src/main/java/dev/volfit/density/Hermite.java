package dev.volfit.density;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The probabilists' Hermite polynomials: H₀ = 1, H₁ = z, Hₛ₊₁ = z·Hₛ − s·Hₛ₋₁. */
final class Hermite {
  static final int HIGHEST_ORDER = 12;

  /** The factor by which the search for a negative value in a tail moves outward. */
  private static final double STRIDE = 1.2;

  private static final double[][] COEFFICIENTS = new double[HIGHEST_ORDER + 1][HIGHEST_ORDER + 1];

  static {
    for (int s = 0; s <= HIGHEST_ORDER; s++) {
      COEFFICIENTS[s][s] = 1;
      for (int i = s - 2; i >= 0; i -= 2) {
        COEFFICIENTS[s][i] = -COEFFICIENTS[s][i + 2] * (i + 2) * (i + 1) / (s - i);
      }
    }
  }

  private Hermite() {}

  /** Returns H₀(z) to H_highest(z). */
  static double[] at(double z, int highest) {
    double[] h = new double[highest + 1];
    h[0] = 1;
    h[1] = z;
    for (int s = 1; s < highest; s++) {
      h[s + 1] = z * h[s] - s * h[s - 1];
    }
    return h;
  }

  /** Writes Hₛ(z) and its two derivatives, by Hₛ′ = s·Hₛ₋₁. */
  static void evaluate(int s, double z, double[] out) {
    double[] h = at(z, s);
    out[0] = h[s];
    out[1] = s * h[s - 1];
    out[2] = s * (s - 1) * h[s - 2];
  }

  /** Writes the coefficients of P = 1 + Σ dₛHₛ, from the constant up. */
  static void expand(int[] orders, double[] d, double[] coefficients) {
    Arrays.fill(coefficients, 0);
    for (int i = 0; i < orders.length; i++) {
      for (int power = orders[i]; power >= 0; power -= 2) {
        coefficients[power] += d[i] * COEFFICIENTS[orders[i]][power];
      }
    }
    coefficients[0] += 1;
  }

  /** Returns P = 1 + Σ dₛHₛ. */
  static Polynomial series(int[] orders, double[] d) {
    double[] coefficients = new double[HIGHEST_ORDER + 1];
    expand(orders, d, coefficients);
    return new Polynomial(coefficients);
  }

  /**
   * Returns the points that decide whether P is non-negative: its local minima, and in each tail
   * that falls without end a point at which it is well below 0.
   */
  static double[] lowPoints(Polynomial p) {
    double reach = p.reach();
    Polynomial slope = p.derivative();
    double[] turns = slope.roots(reach);
    DoubleStream.Builder points = DoubleStream.builder();
    if (p.at(-reach) < 0) {
      points.add(negativePoint(p, Math.min(turns.length == 0 ? 0 : turns[0], -1), reach));
    }
    // Minima and maxima alternate.
    for (int i = slope.at(-reach) < 0 ? 0 : 1; i < turns.length; i += 2) {
      points.add(turns[i]);
    }
    if (p.at(reach) < 0) {
      double last = turns.length == 0 ? 0 : turns[turns.length - 1];
      points.add(negativePoint(p, Math.max(last, 1), reach));
    }
    return points.build().toArray();
  }

  /**
   * Walks outward to one stride past the first negative value, since a shallow cut gains little.
   */
  private static double negativePoint(Polynomial p, double from, double reach) {
    double z = from;
    while (p.at(z) >= 0 && Math.abs(z) < reach) {
      z *= STRIDE;
    }
    return Math.copySign(Math.min(Math.abs(z) * STRIDE, reach), z);
  }

  /** Returns the least value of P = 1 + Σ dₛHₛ, or some negative value if it has none. */
  static double minimum(int[] orders, double[] d) {
    Polynomial p = series(orders, d);
    return Arrays.stream(lowPoints(p)).map(p::at).min().orElse(p.at(0));
  }
}
