package dev.volfit.portfolio.internal;

import dev.volfit.internal.Matrices;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.optimize.Objective;
import dev.volfit.portfolio.internal.Pass.Depth;
import dev.volfit.portfolio.internal.Pass.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * The second step's objective Σ ℓₜ, of all series together or summed over neighbouring pairs. The
 * work is cut by direction and by runs of pairs, never by the number of threads, and is added up in
 * order. It remembers its last point, and belongs to one thread.
 */
final class CorrelationLikelihood implements Objective {
  private static final int PAIRS_IN_A_TASK = 16;

  /** A pass over fewer entries of Q is over before another thread has started. */
  private static final long FEWEST_TO_SHARE = 50_000;

  private static final double LAST_GAIN = 0.02;

  private final Recipe recipe;
  private final Residuals data;
  private final int groupSize;
  private final int groups;
  private final int threads;
  private final Queue<Pass> idle = new ConcurrentLinkedQueue<>();
  private double[] point = {Double.NaN};
  private Depth reached = Depth.VALUE;
  private double valueAtLastHessian = Double.NaN;
  private List<Sums> known = List.of();

  CorrelationLikelihood(Recipe recipe, Residuals data, int threads) {
    this.recipe = recipe;
    this.data = data;
    groupSize = recipe.composite() ? 2 : data.series();
    groups = data.series() - groupSize + 1;
    long entries = (long) groups * groupSize * (groupSize + 1) / 2 * data.dates();
    this.threads = entries < FEWEST_TO_SHARE ? 1 : threads;
  }

  @Override
  public double value(double[] at) {
    return sums(at, Depth.VALUE).get(0).value;
  }

  /** Returns the values at many points. */
  double[] values(List<Point> points) {
    return run(points, points.stream().map(at -> Point.ZERO).toList(), Depth.VALUE).stream()
        .mapToDouble(sums -> sums.value)
        .toArray();
  }

  /** Returns the derivatives of each date's term, as [parameter][date]. */
  double[][] scores(double[] at) {
    return sums(at, Depth.SCORES).stream().map(sums -> sums.scores).toArray(double[][]::new);
  }

  @Override
  public double[] gradient(double[] at) {
    return Arrays.stream(scores(at)).mapToDouble(s -> Kernels.sum(s, 0, s.length)).toArray();
  }

  @Override
  public double[][] outerProduct(double[] at) {
    double[][] scores = scores(at);
    return Arrays.stream(scores).map(s -> Matrices.times(scores, s)).toArray(double[][]::new);
  }

  @Override
  public double[][] hessian(double[] at) {
    // Where the last steps gained next to nothing the search is about to end, and this pass can
    // serve the standard errors too.
    double value = value(at);
    Depth depth = Math.abs(value - valueAtLastHessian) < LAST_GAIN ? Depth.MIXED : Depth.HESSIAN;
    valueAtLastHessian = value;
    double[][] rows =
        sums(at, depth).stream()
            .map(sums -> recipe.values(sums.curvature))
            .toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        rows[j][i] = rows[i][j];
      }
    }
    return rows;
  }

  /** Returns ∂²L/∂φ∂z, as [parameter][series][date]. */
  double[][][] mixed(double[] at) {
    return sums(at, Depth.MIXED).stream().map(sums -> sums.mixed).toArray(double[][][]::new);
  }

  private List<Sums> sums(double[] at, Depth depth) {
    if (!Arrays.equals(at, point) || reached.compareTo(depth) < 0) {
      List<Point> ways =
          depth == Depth.VALUE
              ? List.of(Point.ZERO)
              : Arrays.stream(Matrices.identity(at.length)).map(recipe::point).toList();
      known = run(ways.stream().map(way -> recipe.point(at)).toList(), ways, depth);
      point = at.clone();
      reached = depth;
    }
    return known;
  }

  /** Returns the sums at each point, in the direction that goes with it. */
  private List<Sums> run(List<Point> points, List<Point> ways, Depth depth) {
    int tasks = (groups + PAIRS_IN_A_TASK - 1) / PAIRS_IN_A_TASK;
    List<Sums> totals =
        points.stream().map(at -> new Sums(depth, 0, data.series(), data.dates())).toList();
    record Part(int index, Sums sums) {}
    Parallel.forEach(
        IntStream.range(0, tasks * points.size()).iterator(),
        Math.min(threads, tasks * points.size()),
        task -> {
          int index = task % points.size();
          int first = task / points.size() * PAIRS_IN_A_TASK;
          return new Part(index, runGroups(first, points.get(index), ways.get(index), depth));
        },
        part -> totals.get(part.index).add(part.sums));
    return totals;
  }

  private Sums runGroups(int first, Point at, Point way, Depth depth) {
    int count = Math.min(PAIRS_IN_A_TASK, groups - first);
    Sums sums = new Sums(depth, first, count + groupSize - 1, data.dates());
    Pass pass = idle.poll();
    if (pass == null) {
      pass = new Pass(recipe.dynamics(), groupSize, data.dates());
    }
    for (int group = first; group < first + count; group++) {
      pass.run(data, group, at, way, depth, sums);
    }
    idle.add(pass);
    return sums;
  }
}
