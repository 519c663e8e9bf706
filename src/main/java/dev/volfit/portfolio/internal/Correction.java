package dev.volfit.portfolio.internal;

/**
 * Aielli's shocks xₜ = √qₜ zₜ of one series, where qₜ₊₁ − 1 = a(xₜ² − 1) + b(qₜ − 1) and q₁ = 1.
 */
final class Correction {
  final Dual shocks;
  private final Dual q;
  private final Dual root;

  Correction(int length) {
    shocks = new Dual(length);
    q = new Dual(length);
    root = new Dual(length);
  }

  /** Computes the shocks at a point, with their derivatives in a direction. */
  Correction run(double[] z, Point at, Point way) {
    double excess = 0;
    double dExcess = 0;
    for (int t = 0; t < z.length; t++) {
      q.v[t] = 1 + excess;
      q.d[t] = dExcess;
      double square = z[t] * z[t];
      double carry = at.a() * square + at.b();
      dExcess = way.a() * (square - 1) + (way.a() * square + way.b()) * excess + carry * dExcess;
      excess = at.a() * (square - 1) + carry * excess;
    }
    root.setRoot(q, new Dual.Span(z.length, true));
    for (int t = 0; t < z.length; t++) {
      shocks.v[t] = root.v[t] * z[t];
    }
    for (int t = 0; t < z.length; t++) {
      shocks.d[t] = root.d[t] * z[t];
    }
    return this;
  }

  /**
   * Carries ∂L/∂x back through the recursion. Returns what that adds to the direction's row of the
   * Hessian, and adds to {@code mixed} the derivative of ∂L/∂z in the direction.
   */
  Point carryBack(Dual byShock, double[] z, Point at, Point way, double[] mixed) {
    double byA = 0;
    double byB = 0;
    double later = 0;
    double dLater = 0;
    for (int t = z.length - 1; t >= 0; t--) {
      double square = z[t] * z[t];
      double dLaterQ = dLater * q.v[t] + later * q.d[t];
      byA += dLaterQ * square - dLater;
      byB += dLaterQ - dLater;
      mixed[t] +=
          byShock.d[t] * root.v[t]
              + byShock.v[t] * root.d[t]
              + 2 * z[t] * (way.a() * later * q.v[t] + at.a() * dLaterQ);
      double reciprocal = 1 / root.v[t];
      double slope = z[t] * reciprocal / 2;
      double carry = at.a() * square + at.b();
      dLater =
          (byShock.d[t] - byShock.v[t] * root.d[t] * reciprocal) * slope
              + later * (way.a() * square + way.b())
              + dLater * carry;
      later = byShock.v[t] * slope + later * carry;
    }
    return new Point(byA, byB, 0, 0);
  }
}
