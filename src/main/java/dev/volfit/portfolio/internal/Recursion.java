package dev.volfit.portfolio.internal;

import dev.volfit.internal.Limits;

/**
 * Q as it moves from date to date: Qₜ₊₁ = Ω + a xₜxₜ′ + g nₜnₜ′ + bQₜ, with Ω = (1 − a − b)C − gN̄.
 * It allocates nothing as it goes, and belongs to one thread.
 */
public final class Recursion {
  /** So many dates are applied to a row of Q while it is in the processor's cache. */
  private static final int CHUNK = 16;

  final Law law;

  /** The live lower triangle. */
  public final double[][] q;

  private final double[][] x;
  private final double[][] n;

  /** An estimated recursion. */
  public record Law(Dynamics dynamics, Point point, double[][] target, double[][] intercept) {

    public static Law of(Dynamics dynamics, Point at, Targets targets) {
      double[][] c = targets.correlation();
      double rest = 1 - at.a() - at.b();
      return new Law(
          dynamics,
          at,
          c,
          Symmetric.of(
              c.length,
              (i, j) -> rest * c[i][j] - (at.g() == 0 ? 0 : at.g() * targets.negative()[i][j])));
    }

    /** Returns the law of some of the series, which does not depend on the others. */
    public Law of(int[] series) {
      return new Law(
          dynamics, point, Symmetric.block(target, series), Symmetric.block(intercept, series));
    }

    /** Returns the x of a residual, given its entry on the diagonal of Q. */
    double shock(double z, double diagonal) {
      return dynamics == Dynamics.CDCC ? z * Math.sqrt(diagonal) : z;
    }
  }

  public Recursion(Law law, double[][] start) {
    this.law = law;
    q = Symmetric.copy(start);
    x = new double[CHUNK][q.length];
    n = new double[CHUNK][q.length];
  }

  public void reset(double[][] start) {
    for (int i = 0; i < q.length; i++) {
      System.arraycopy(start[i], 0, q[i], 0, i + 1);
    }
  }

  /** Takes the residuals, as [series][date], of the dates from one index up to another. */
  public Recursion advance(double[][] z, int from, int to) {
    for (int first = from; first < to && !law.point.isStill(); first += CHUNK) {
      Limits.stopIfInterrupted();
      int count = Math.min(CHUNK, to - first);
      for (int i = 0; i < q.length; i++) {
        for (int t = 0; t < count; t++) {
          advanceRow(i, z[i][first + t], x[t], n[t]);
        }
      }
    }
    return this;
  }

  /** Takes the residuals of one date. */
  void advance(double[] z) {
    for (int i = 0; i < q.length && !law.point.isStill(); i++) {
      advanceRow(i, z[i], x[0], n[0]);
    }
  }

  /** Moves a row on by a date whose shocks are known for the rows above, and adds its own. */
  private void advanceRow(int i, double z, double[] shocks, double[] negatives) {
    double[] row = q[i];
    double[] intercept = law.intercept[i];
    shocks[i] = law.shock(z, row[i]);
    negatives[i] = Math.min(z, 0);
    double b = law.point.b();
    double news = law.point.a() * shocks[i];
    double badNews = law.point.g() * negatives[i];
    for (int j = 0; j < row.length; j++) {
      row[j] = intercept[j] + news * shocks[j] + b * row[j];
    }
    if (badNews != 0) {
      for (int j = 0; j < row.length; j++) {
        row[j] += badNews * negatives[j];
      }
    }
  }
}
