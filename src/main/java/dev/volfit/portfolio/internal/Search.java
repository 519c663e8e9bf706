package dev.volfit.portfolio.internal;

import dev.volfit.optimize.Optimizer;
import dev.volfit.optimize.Optimum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the highest maximum of the second step. The likelihood has a ridge, along which a²/(1 − b),
 * and so the variance of the correlations, stays the same. The search scans across the ridge and
 * then along it. Where correlations move little, short and long memory are often separate peaks, so
 * it climbs from every b of the scan that comes close to the best.
 */
final class Search {
  private static final double[] NU = {4, 7, 12, 30};
  private static final double[] A = {0.001, 0.004, 0.015, 0.045};

  /** The values of 1 − b. */
  private static final double[] FORGETTING = {1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.005};

  private static final double USUAL_FORGETTING = 0.05;
  private static final double[] NEARBY = {0.7, 1, 1.4};

  /** A start leaves at least this share of 1 − b to the target. */
  private static final double TARGETS_SHARE = 0.05;

  /** A start that lies further below the best is not climbed from. */
  private static final double CLOSE = 5;

  private static final double GAIN = 1e-7;

  private final CorrelationLikelihood likelihood;
  private final Recipe recipe;
  private final Bounds bounds;
  private final Optimizer optimizer;

  /** The objective at some positive values of one quantity, which are in order. */
  private record Scan(double[] grid, double[] values) {
    int best() {
      return IntStream.range(0, grid.length)
          .boxed()
          .max(Comparator.comparingDouble(i -> values[i]))
          .orElseThrow();
    }

    boolean isPeak(int i) {
      return (i == 0 || values[i] > values[i - 1])
          && (i == grid.length - 1 || values[i] > values[i + 1]);
    }

    /** Returns the top of the parabola through the best value and its neighbours. */
    double peak() {
      int i = best();
      if (i == 0 || i == grid.length - 1) {
        return grid[i];
      }
      double before = grid[i - 1] - grid[i];
      double after = grid[i + 1] - grid[i];
      double fallBefore = (values[i] - values[i - 1]) * after;
      double fallAfter = (values[i] - values[i + 1]) * before;
      double shift = (fallBefore * after - fallAfter * before) / (fallBefore - fallAfter) / 2;
      return Double.isFinite(shift) ? grid[i] + shift : grid[i];
    }

    double peakInLogs() {
      return Math.exp(new Scan(Arrays.stream(grid).map(Math::log).toArray(), values).peak());
    }
  }

  Search(CorrelationLikelihood likelihood, Bounds bounds, Optimizer optimizer) {
    this.likelihood = likelihood;
    this.recipe = bounds.recipe();
    this.bounds = bounds;
    this.optimizer = optimizer;
  }

  Optimum run() {
    double nu = recipe.studentT() ? scan(NU, one -> new Point(0, 0, 0, one)).peakInLogs() : 0;
    if (recipe.dynamics() == Dynamics.CCC) {
      return climb(new Point(0, 0, 0, nu));
    }
    double a = scan(A, one -> onRidge(one, USUAL_FORGETTING, nu)).peak();
    Scan first = scan(FORGETTING, forgetting -> onRidge(a, forgetting, nu));
    DoubleFunction<Point> across = factor -> onRidge(factor * a, first.peakInLogs(), nu);
    Optimum best = climb(across.apply(scan(NEARBY, across).peak()));
    Set<Integer> tried = new HashSet<>(Set.of(first.best()));
    tried.add(nearest(best));
    // A climb that gains much shows that the scan missed the ridge, so that is scanned again.
    Point top = recipe.point(best.point());
    boolean missed = best.value() > first.values[first.best()] + CLOSE && top.a() > 0;
    double ridge = missed ? top.a() * Math.sqrt(USUAL_FORGETTING / (1 - top.b())) : a;
    DoubleFunction<Point> start = forgetting -> onRidge(ridge, forgetting, top.nu());
    Scan along = missed ? scan(FORGETTING, start) : first;
    double least = Math.min(along.values[along.best()], best.value()) - CLOSE;
    for (int i = FORGETTING.length - 1; i >= 0; i--) {
      if ((along.values[i] > least || along.isPeak(i) || first.isPeak(i)) && tried.add(i)) {
        Optimum other = climb(start.apply(FORGETTING[i]));
        tried.add(nearest(other));
        best = higher(best, other);
      }
    }
    return recipe.point(best.point()).isStill() ? leaveStillness(best) : best;
  }

  Optimum climb(Point start) {
    return optimizer.maximize(likelihood, recipe.values(start), bounds.constraints());
  }

  /** Returns the point with this 1 − b on the ridge that has this a at the usual one. */
  private static Point onRidge(double a, double forgetting, double nu) {
    double scaled = a * Math.sqrt(forgetting / USUAL_FORGETTING);
    return new Point(Math.min(scaled, (1 - TARGETS_SHARE) * forgetting), 1 - forgetting, 0, nu);
  }

  private Scan scan(double[] grid, DoubleFunction<Point> point) {
    double[] values = likelihood.values(Arrays.stream(grid).mapToObj(point).toList());
    Arrays.setAll(values, i -> Double.isNaN(values[i]) ? Double.NEGATIVE_INFINITY : values[i]);
    return new Scan(grid, values);
  }

  /** Returns the index of the b whose memory is most like that at a maximum. */
  private int nearest(Optimum optimum) {
    double forgetting = 1 - recipe.point(optimum.point()).b();
    return IntStream.range(0, FORGETTING.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> Math.abs(Math.log(FORGETTING[i] / forgetting))))
        .orElseThrow();
  }

  /** At a = g = 0 the value is the same for every b, but only some have a way up. */
  private Optimum leaveStillness(Optimum still) {
    Optimum best = still;
    for (double forgetting : FORGETTING) {
      best = higher(best, climb(onRidge(0, forgetting, recipe.point(still.point()).nu())));
    }
    return best;
  }

  private static Optimum higher(Optimum best, Optimum other) {
    double lead = other.value() - best.value();
    return lead > GAIN || (lead > -GAIN && other.converged() && !best.converged()) ? other : best;
  }
}
