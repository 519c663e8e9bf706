package dev.volfit.portfolio.internal;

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
  private final boolean asymmetric;
  private final double negativeMoment;

  /** e at the start of each block, and after the last. */
  private final Dual starts;

  private double c;
  private double dc;
  private double lambda;
  private double dLambda;
  private double lambdas;
  private double dLambdas;
  private Point curvature = Point.ZERO;

  Entry(Side left, Side right, Dynamics dynamics, Point at, Point way, int blocks) {
    this.left = left;
    this.right = right;
    this.at = at;
    this.way = way;
    asymmetric = dynamics == Dynamics.ADCC;
    starts = new Dual(blocks + 1);
    moment = mean(left.x.v, right.x.v);
    if (dynamics == Dynamics.CDCC) {
      dMoment = mean(left.x.d, right.x.v) + mean(left.x.v, right.x.d);
    }
    negativeMoment = asymmetric ? mean(left.n, right.n) : 0;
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
    double a = at.a();
    double b = at.b();
    double g = at.g();
    double[] xi = left.x.v;
    double[] xj = right.x.v;
    double e = starts.v[block];
    if (!span.derivatives() && g == 0) {
      for (int t = 0; t < span.dates(); t++) {
        q.v[t] = c + e;
        e = a * (xi[from + t] * xj[from + t] - c) + b * e;
      }
    } else {
      double de = starts.d[block];
      for (int t = 0; t < span.dates(); t++) {
        int s = from + t;
        q.v[t] = c + e;
        q.d[t] = dc + de;
        double news = xi[s] * xj[s] - c;
        double dNews = left.x.d[s] * xj[s] + xi[s] * right.x.d[s] - dc;
        double badNews = left.n[s] * right.n[s] - negativeMoment;
        de = way.a() * news + a * dNews + way.g() * badNews + way.b() * e + b * de;
        e = a * news + g * badNews + b * e;
      }
      starts.d[block + 1] = de;
    }
    starts.v[block + 1] = e;
  }

  /** Takes a block's ∂ℓₜ/∂q, after those of the later blocks, and leaves λₜ₊₁ in their place. */
  void backward(int from, int dates, Dual q, Dual byQ) {
    double[] xi = left.x.v;
    double[] xj = right.x.v;
    double next = lambda;
    double dNext = dLambda;
    double dByA = 0;
    double dByB = 0;
    double dByG = 0;
    double sum = 0;
    double dSum = 0;
    for (int t = dates - 1; t >= 0; t--) {
      int s = from + t;
      double dNews = left.x.d[s] * xj[s] + xi[s] * right.x.d[s] - dc;
      dByA += dNext * (xi[s] * xj[s] - c) + next * dNews;
      dByB += dNext * (q.v[t] - c) + next * (q.d[t] - dc);
      dByG += dNext * (left.n[s] * right.n[s] - negativeMoment);
      sum += next;
      dSum += dNext;
      double own = byQ.v[t];
      double dOwn = byQ.d[t];
      byQ.v[t] = next;
      byQ.d[t] = dNext;
      dNext = dOwn + way.b() * next + at.b() * dNext;
      next = own + at.b() * next;
    }
    lambda = next;
    dLambda = dNext;
    lambdas += sum;
    dLambdas += dSum;
    curvature = curvature.plus(new Point(dByA, dByB, dByG, 0));
  }

  /** Returns this entry's part of the direction's row of the Hessian, with x held. */
  Point curvature() {
    return curvature;
  }

  /** Passes a block's λₜ₊₁ on to the shocks of both series. */
  void spread(int from, int dates, Dual next) {
    for (int t = 0; t < dates; t++) {
      double byNews = at.a() * next.v[t];
      addToShocks(from + t, byNews, way.a() * next.v[t] + at.a() * next.d[t]);
    }
    for (int t = 0; asymmetric && t < dates; t++) {
      addToNegativeShocks(from + t, way.g() * next.v[t] + at.g() * next.d[t]);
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
    int length = left.n.length;
    double byProduct = byMoment / length;
    double dByProduct = dByMoment / length;
    for (int t = 0; t < length; t++) {
      addToShocks(t, byProduct, dByProduct);
    }
    double dByNegative = -(way.g() * lambdas + at.g() * dLambdas) / length;
    for (int t = 0; asymmetric && t < length; t++) {
      addToNegativeShocks(t, dByNegative);
    }
  }

  private void addToShocks(int t, double byProduct, double dByProduct) {
    left.byX.v[t] += byProduct * right.x.v[t];
    left.byX.d[t] += dByProduct * right.x.v[t] + byProduct * right.x.d[t];
    right.byX.v[t] += byProduct * left.x.v[t];
    right.byX.d[t] += dByProduct * left.x.v[t] + byProduct * left.x.d[t];
  }

  private void addToNegativeShocks(int t, double dByProduct) {
    left.dByN[t] += dByProduct * right.n[t];
    right.dByN[t] += dByProduct * left.n[t];
  }
}
