package dev.volfit.portfolio.internal;

import dev.volfit.optimize.Optimizer;
import dev.volfit.optimize.Optimum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the highest maximum of the second step. Where correlations move little there are often
 * several, at short and at long memory, so it scans a grid and climbs from every b that is close.
 */
final class Search {
  private static final double[] A = {0.001, 0.004, 0.015, 0.05};
  private static final double[] B = {0, 0.5, 0.8, 0.9, 0.95, 0.98, 0.995};
  private static final double[] NU = {4, 7, 12, 30};

  /** A start that lies further below the best maximum is not climbed from. */
  private static final double CLOSE = 5;

  private static final double GAIN = 1e-7;

  private final CorrelationLikelihood likelihood;
  private final Recipe recipe;
  private final Bounds bounds;
  private final Optimizer optimizer;

  private record Start(Point point, double value) {}

  Search(CorrelationLikelihood likelihood, Bounds bounds, Optimizer optimizer) {
    this.likelihood = likelihood;
    this.recipe = bounds.recipe();
    this.bounds = bounds;
    this.optimizer = optimizer;
  }

  Optimum run() {
    double nu =
        recipe.studentT()
            ? ranked(Arrays.stream(NU).mapToObj(one -> new Point(0, 0, 0, one)).toList())
                .get(0)
                .point
                .nu()
            : 0;
    if (recipe.dynamics() == Dynamics.CCC) {
      return climb(new Point(0, 0, 0, nu));
    }
    List<Start> starts = ranked(grid(nu));
    Optimum best = climb(starts.get(0).point);
    double level = starts.get(0).value;
    List<Double> tried = new ArrayList<>(List.of(starts.get(0).point.b(), nearestB(best)));
    for (Start start : starts) {
      if (start.value > level - CLOSE && !tried.contains(start.point.b())) {
        Optimum other = climb(start.point);
        tried.addAll(List.of(start.point.b(), nearestB(other)));
        best = higher(best, other);
      }
    }
    return recipe.point(best.point()).isStill() ? leaveRidge(best) : best;
  }

  Optimum climb(Point start) {
    return optimizer.maximize(likelihood, recipe.values(start), bounds.constraints());
  }

  private List<Point> grid(double nu) {
    return Arrays.stream(B)
        .boxed()
        .flatMap(b -> Arrays.stream(A).mapToObj(a -> new Point(a, b, 0, nu)))
        .filter(bounds::admits)
        .toList();
  }

  private List<Start> ranked(List<Point> points) {
    double[] values = likelihood.values(points);
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> new Start(points.get(i), Double.isNaN(values[i]) ? -Double.MAX_VALUE : values[i]))
        .sorted(Comparator.comparingDouble(Start::value).reversed())
        .toList();
  }

  /** Returns the b of the grid whose memory, 1/(1 − b), is most like that at a maximum. */
  private double nearestB(Optimum optimum) {
    double rest = 1 - recipe.point(optimum.point()).b();
    return Arrays.stream(B)
        .boxed()
        .min(Comparator.comparingDouble(b -> Math.abs(Math.log((1 - b) / rest))))
        .orElseThrow();
  }

  /** At a = g = 0 the value is the same for every b, but only some have a way up. */
  private Optimum leaveRidge(Optimum still) {
    Optimum best = still;
    for (double b : B) {
      best = higher(best, climb(new Point(0, b, 0, recipe.point(still.point()).nu())));
    }
    return best;
  }

  private static Optimum higher(Optimum best, Optimum other) {
    double lead = other.value() - best.value();
    return lead > GAIN || (lead > -GAIN && other.converged() && !best.converged()) ? other : best;
  }
}
