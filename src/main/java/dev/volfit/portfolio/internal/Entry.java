package dev.volfit.portfolio.internal;

import dev.volfit.internal.Matrices;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;

/**
 * One entry of Q over time: qₜ = c + eₜ, where eₜ₊₁ = a(xᵢxⱼ − c) + g(nᵢnⱼ − n̄) + b eₜ and e₁ = 0.
 * It runs forwards for q, and backwards for λₜ = ∂L/∂eₜ, a block of dates at a time. A name that
 * starts with d is a derivative in the direction of the pass.
 */
final class Entry {
  /** The series that the entry belongs to: its shocks x and n, and ∂L/∂x and d(∂L/∂n). */
  record Side(Dual x, double[] n, Dual byX, double[] dByN) {}

  /** Σ xᵢxⱼ/T, after any shrinkage. */
  double moment;

  private double dMoment;

  /** ∂L/∂moment. */
  private double byMoment;

  private double dByMoment;

  private final Side left;
  private final Side right;
  private final Point at;
  private final Point way;
  private final Dynamics dynamics;
  private final double negativeMoment;

  /** e at the start of each block, and after the last. */
  private final Dual starts;

  private double c;
  private double dc;
  private double lambda;
  private double dLambda;
  private double mu;
  private double dMu;

  /** Σ λₜ₊₁ over the blocks that have been spread. */
  private double lambdas;

  private double dLambdas;

  private Point curvature = Point.ZERO;

  Entry(Side left, Side right, Dynamics dynamics, Point at, Point way, int blocks) {
    this.left = left;
    this.right = right;
    this.at = at;
    this.way = way;
    this.dynamics = dynamics;
    starts = new Dual(blocks + 1);
    moment = mean(left.x.v, right.x.v);
    if (dynamics == Dynamics.CDCC) {
      dMoment = mean(left.x.d, right.x.v) + mean(left.x.v, right.x.d);
    }
    negativeMoment = dynamics == Dynamics.ADCC ? mean(left.n, right.n) : 0;
  }

  private static double mean(double[] x, double[] y) {
    return Products.BEST.dot(x, 0, y, 0, x.length) / x.length;
  }

  /** Sets c from the moments of this entry and of the two on the diagonal. */
  void target(Entry first, Entry second) {
    double scale = 1 / Math.sqrt(first.moment * second.moment);
    c = moment * scale;
    dc = dMoment * scale - c * (first.growth() + second.growth()) / 2;
  }

  private double growth() {
    return dMoment / moment;
  }

  /** Writes q for a block that starts at a date. The blocks before it have run. */
  void forward(int block, int from, Dual.Span span, Dual q) {
    if (dynamics == Dynamics.ADCC || (dynamics == Dynamics.CDCC && span.derivatives())) {
      forwardInGeneral(block, from, span.dates(), q);
      return;
    }
    double a = at.a();
    double b = at.b();
    double da = way.a();
    double db = way.b();
    double[] xi = left.x.v;
    double[] xj = right.x.v;
    double e = starts.v[block];
    double de = starts.d[block];
    if (span.derivatives()) {
      for (int t = 0; t < span.dates(); t++) {
        double news = xi[from + t] * xj[from + t] - c;
        q.v[t] = c + e;
        q.d[t] = de;
        de = da * news + db * e + b * de;
        e = a * news + b * e;
      }
    } else {
      // Two steps from one e halve the wait for each product and sum.
      int t = 0;
      for (; t < span.dates() - 1; t += 2) {
        double first = a * (xi[from + t] * xj[from + t] - c);
        double second = a * (xi[from + t + 1] * xj[from + t + 1] - c);
        q.v[t] = c + e;
        q.v[t + 1] = (c + first) + b * e;
        e = (second + b * first) + b * b * e;
      }
      if (t < span.dates()) {
        q.v[t] = c + e;
        e = a * news(from + t) + b * e;
      }
    }
    starts.v[block + 1] = e;
    starts.d[block + 1] = de;
  }

  private void forwardInGeneral(int block, int from, int dates, Dual q) {
    double e = starts.v[block];
    double de = starts.d[block];
    for (int t = 0; t < dates; t++) {
      q.v[t] = c + e;
      q.d[t] = dc + de;
      double news = news(from + t);
      double badNews = badNews(from + t);
      de =
          way.a() * news + at.a() * dNews(from + t) + way.g() * badNews + way.b() * e + at.b() * de;
      e = at.a() * news + at.g() * badNews + at.b() * e;
    }
    starts.v[block + 1] = e;
    starts.d[block + 1] = de;
  }

  private double news(int t) {
    return left.x.v[t] * right.x.v[t] - c;
  }

  private double dNews(int t) {
    return left.x.d[t] * right.x.v[t] + left.x.v[t] * right.x.d[t] - dc;
  }

  private double badNews(int t) {
    return left.n[t] * right.n[t] - negativeMoment;
  }

  /**
   * Takes a block's ∂ℓₜ/∂q, after those of the later blocks, and leaves λₜ₊₁ in their place. As e
   * is the filtered news u, ∂L/∂b = Σ λₜ₊₁eₜ = Σ μₜ₊₂uₜ with μₜ = λₜ + bμₜ₊₁, so q need not be
   * kept.
   */
  void backward(int from, int dates, Dual byQ, Dual scratch) {
    double b = at.b();
    double db = way.b();
    double[] xi = left.x.v;
    double[] xj = right.x.v;
    double next = lambda;
    double dNext = dLambda;
    double later = mu;
    double dLater = dMu;
    double dByA = 0;
    double byMu = 0;
    double dByMu = 0;
    for (int t = dates - 1; t >= 0; t--) {
      double news = xi[from + t] * xj[from + t] - c;
      dByA += dNext * news;
      byMu += later * news;
      dByMu += dLater * news;
      double own = byQ.v[t];
      double dOwn = byQ.d[t];
      byQ.v[t] = next;
      byQ.d[t] = dNext;
      scratch.v[t] = later;
      scratch.d[t] = dLater;
      dLater = dNext + db * later + b * dLater;
      later = next + b * later;
      dNext = dOwn + db * next + b * dNext;
      next = own + b * next;
    }
    lambda = next;
    dLambda = dNext;
    mu = later;
    dMu = dLater;
    double dByB = way.a() * byMu + at.a() * dByMu;
    double dByG = 0;
    for (int t = 0; dynamics == Dynamics.CDCC && t < dates; t++) {
      dByA += byQ.v[t] * dNews(from + t);
      dByB += at.a() * scratch.v[t] * dNews(from + t);
    }
    for (int t = 0; dynamics == Dynamics.ADCC && t < dates; t++) {
      dByG += byQ.d[t] * badNews(from + t);
      dByB += (way.g() * scratch.v[t] + at.g() * scratch.d[t]) * badNews(from + t);
    }
    curvature = curvature.plus(new Point(dByA, dByB, dByG, 0));
  }

  /** Returns this entry's part of the direction's row of the Hessian, with x held. */
  Point curvature() {
    return curvature;
  }

  /** Passes a block's λₜ₊₁ on to the shocks of both series. */
  void spread(int from, int dates, Dual next) {
    lambdas += Kernels.sum(next.v, 0, dates);
    dLambdas += Kernels.sum(next.d, 0, dates);
    spread(from, dates, next, left, right);
    spread(from, dates, next, right, left);
  }

  private void spread(int from, int dates, Dual next, Side to, Side other) {
    double[] x = other.x.v;
    double[] dByX = to.byX.d;
    for (int t = 0; t < dates; t++) {
      dByX[from + t] += (way.a() * next.v[t] + at.a() * next.d[t]) * x[from + t];
    }
    for (int t = 0; dynamics == Dynamics.CDCC && t < dates; t++) {
      to.byX.v[from + t] += at.a() * next.v[t] * x[from + t];
      dByX[from + t] += at.a() * next.v[t] * other.x.d[from + t];
    }
    for (int t = 0; dynamics == Dynamics.ADCC && t < dates; t++) {
      to.dByN[from + t] += (way.g() * next.v[t] + at.g() * next.d[t]) * other.n[from + t];
    }
  }

  /** Passes ∂L/∂c on to the three moments that c is made of, once all blocks have run backwards. */
  void spreadTarget(Entry first, Entry second) {
    double rest = 1 - at.a() - at.b();
    double byC = lambda + rest * lambdas;
    double dByC = dLambda + rest * dLambdas - (way.a() + way.b()) * lambdas;
    double scale = 1 / Math.sqrt(first.moment * second.moment);
    byMoment += byC * scale;
    dByMoment += (dByC - byC * (first.growth() + second.growth()) / 2) * scale;
    first.takeScaling(byC * c, dByC * c + byC * dc);
    second.takeScaling(byC * c, dByC * c + byC * dc);
  }

  private void takeScaling(double byLogC, double dByLogC) {
    byMoment -= byLogC / (2 * moment);
    dByMoment -= (dByLogC - byLogC * growth()) / (2 * moment);
  }

  /** Passes the derivatives by both moments on to the shocks of every date. */
  void spreadMoments() {
    spreadMoments(left, right);
    spreadMoments(right, left);
  }

  private void spreadMoments(Side to, Side other) {
    int length = other.n.length;
    Matrices.addScaled(dByMoment / length, other.x.v, to.byX.d);
    if (dynamics == Dynamics.CDCC) {
      Matrices.addScaled(byMoment / length, other.x.v, to.byX.v);
      Matrices.addScaled(byMoment / length, other.x.d, to.byX.d);
    }
    if (dynamics == Dynamics.ADCC) {
      Matrices.addScaled(-(way.g() * lambdas + at.g() * dLambdas) / length, other.n, to.dByN);
    }
  }
}
