package dev.volfit.diagnostics.internal;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches a fit for lasting shifts in the level of the variance that the model does not explain. A
 * shift in the intercept over a stretch of time moves log h by a multiple of w = 1/h there and 0
 * elsewhere. A stretch is judged by the squared t-ratio of w in the regression of |z| on w, a
 * constant and the derivatives of log h, which take out what the estimation did.
 *
 * <p>Those derivatives are made of past shocks, so in a persistent model the ratio is too large, as
 * one is near a unit root. It is therefore divided by 1 + R², where R² is the share of w that they
 * explain. That form was chosen by simulation, and vanishes as the sample grows.
 */
public final class ShiftSearch {
  /** The level of a warning that nobody asked for. */
  public static final double STRICT_LEVEL = 0.01;

  public static final int SHORTEST_REGIME = 20;

  /** The sample is cut into so many blocks, of which a regime spans at least a few. */
  private static final int BLOCKS = 40;

  private static final int FEWEST_BLOCKS = 2;

  /**
   * The share of the level that goes to shifts which are later undone, and must last twice as long.
   */
  private static final double PASSING = 0.2;

  /** The cap on |z|, so that one crash is no shift. */
  private static final double LARGEST_SHOCK = 3;

  /** Siegmund's allowance for a process that is seen only at intervals. */
  private static final double OVERSHOOT = 0.583;

  private static final double COLLINEAR = 1e-8;
  private static final int SPLITS_TRIED = 500;
  private static final int MOST_NAMED = 5;

  /** A stretch of observations, with its statistic and a p-value that allows for the search. */
  public record Stretch(int from, int to, double statistic, double pValue) {}

  private final double[] e;
  private final double[] sizes;
  private final double[] weights;

  /** The sum of |e| before each index. */
  private final double[] totals;

  private final int shortest;

  /** The constant and the derivatives, with their sums of products: X′X, X′|z| and |z|′|z|. */
  private final double[][] x;

  private final double[][] gram;
  private final double[] toSizes;
  private final double sumOfSquares;

  /** The sums before the start of each block, from which every regression is put together. */
  private final Sums[] byBlock = new Sums[BLOCKS + 1];

  /** Sums over the first so many observations: of X′w, of w² and of w·|z|. */
  private record Sums(double[] along, double length, double score) {}

  /** Takes a fit's residuals, its variances and the derivatives of their logs. */
  public ShiftSearch(double[] e, double[] h, double[][] logVariances) {
    this.e = e;
    sizes = new double[e.length];
    weights = new double[e.length];
    totals = new double[e.length + 1];
    for (int t = 0; t < e.length; t++) {
      totals[t + 1] = totals[t] + Math.abs(e[t]);
      weights[t] = h[0] / h[t];
      sizes[t] = Math.min(Math.abs(e[t]) / Math.sqrt(h[t]), LARGEST_SHOCK);
    }
    Columns.centre(sizes);
    x =
        Stream.concat(Stream.<double[]>of(Columns.constant(e.length, 1)), Stream.of(logVariances))
            .toArray(double[][]::new);
    gram = Gram.products(x, x.length);
    toSizes = products(sizes, 0, e.length);
    sumOfSquares = Columns.dot(sizes, sizes);
    byBlock[0] = new Sums(new double[x.length], 0, 0);
    for (int b = 1; b <= BLOCKS; b++) {
      byBlock[b] = sums(b - 1, start(b));
    }
    shortest = Math.max(SHORTEST_REGIME, e.length / BLOCKS * FEWEST_BLOCKS);
  }

  /** Names the observations of a series at which regimes start. */
  public static String dates(Series series, List<Integer> breaks) {
    int more = breaks.size() - MOST_NAMED;
    return (series.times().isEmpty() ? "observation " : "")
        + breaks.stream().limit(MOST_NAMED).map(series::label).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** Returns the stretch that is the likeliest to have a level of its own. */
  public Stretch likeliest() {
    return new Scan(new TreeSet<>(List.of(0, e.length))).likeliest();
  }

  /**
   * Returns the first index of each new regime. Shifts are added while the test, given those found
   * so far, rejects at the level, and each is then dated between its neighbours.
   */
  public List<Integer> locate(double level) {
    TreeSet<Integer> ends = new TreeSet<>(List.of(0, e.length));
    for (Stretch found = new Scan(ends).likeliest();
        found.pValue <= level;
        found = new Scan(ends).likeliest()) {
      ends.add(found.from);
      ends.add(found.to);
      for (int pass = 0; pass < 2; pass++) {
        for (int end : List.copyOf(ends.subSet(1, e.length))) {
          ends.remove(end);
          ends.add(split(before(ends, end), after(ends, end)));
        }
      }
    }
    return List.copyOf(ends.subSet(1, e.length));
  }

  /** The regressions for all stretches of whole blocks, given the regimes between some ends. */
  private final class Scan {
    private final NavigableSet<Integer> ends;
    private final double noise;

    /** Sums over the first so many blocks: of w times the regression's residual, and of X′w. */
    private final double[] scores = new double[BLOCKS + 1];

    private final double[][] along = new double[BLOCKS + 1][];

    Scan(NavigableSet<Integer> ends) {
      Limits.stopIfInterrupted();
      this.ends = ends;
      // Each regime found so far adds the column that is w up to its end, and 0 from there.
      List<Sums> steps =
          ends.subSet(1, e.length).stream().map(end -> sums(blockOf(end), end)).toList();
      int size = x.length + steps.size();
      double[][] products = new double[size][];
      Arrays.setAll(
          products,
          i -> i < x.length ? Arrays.copyOf(gram[i], size) : row(steps.get(i - x.length), steps));
      Gram factor = new Gram(products);
      double[] fitted = Arrays.copyOf(toSizes, size);
      for (int i = 0; i < steps.size(); i++) {
        fitted[x.length + i] = steps.get(i).score;
      }
      factor.whiten(fitted);
      noise = (sumOfSquares - Columns.dot(fitted, fitted)) / (e.length - factor.rank(0));
      for (int b = 0; b <= BLOCKS; b++) {
        along[b] = factor.whiten(row(byBlock[b], steps));
        scores[b] = byBlock[b].score - Columns.dot(along[b], fitted);
      }
    }

    /** Returns the products of w up to some time with X and with the regimes' columns. */
    private double[] row(Sums own, List<Sums> steps) {
      double[] row = Arrays.copyOf(own.along, x.length + steps.size());
      for (int i = 0; i < steps.size(); i++) {
        row[x.length + i] = Math.min(own.length, steps.get(i).length);
      }
      return row;
    }

    Stretch likeliest() {
      int[] dates = IntStream.range(1, BLOCKS).filter(this::isClear).toArray();
      List<Blocks> lasting = new ArrayList<>();
      List<Blocks> passing = new ArrayList<>();
      for (int last : dates) {
        lasting.add(new Blocks(0, last));
        for (int i = 0; start(last) - start(dates[i]) >= 2 * shortest; i++) {
          passing.add(new Blocks(dates[i], last));
        }
      }
      Stretch one = best(lasting, 1 - PASSING);
      Stretch two = best(passing, PASSING);
      return two.pValue < one.pValue ? two : one;
    }

    /**
     * Returns the best of some stretches. The chance that any is as large comes from the expected
     * number of peaks so high in a normal process, which has a factor for each end that can move
     * (Siegmund 1985).
     */
    private Stretch best(List<Blocks> stretches, double share) {
      stretches.removeIf(blocks -> !(left(blocks) > COLLINEAR * length(blocks)));
      Blocks best = stretches.stream().max(Comparator.comparing(this::statistic)).orElse(null);
      if (best == null || !(noise > 0)) {
        return new Stretch(0, e.length, 0, 1);
      }
      double c = Math.sqrt(statistic(best));
      double[] steps = new double[BLOCKS];
      Arrays.setAll(steps, b -> Math.max(left(new Blocks(b, b + 1)), 0));
      double peaks = 0;
      for (Blocks blocks : stretches) {
        double left = left(blocks);
        peaks +=
            freedom(c, steps[blocks.to] / left)
                * (blocks.from == 0 ? 1 : freedom(c, steps[blocks.from - 1] / left));
      }
      double hazard = -Math.log1p(-2 * Tails.normal(c)) + 2 * Tails.normal(c) * peaks;
      return new Stretch(start(best.from), start(best.to), c * c, -Math.expm1(-hazard / share));
    }

    private double statistic(Blocks blocks) {
      double left = left(blocks);
      double plain = length(blocks) * (1 - length(blocks) / byBlock[BLOCKS].length);
      double score = scores[blocks.to] - scores[blocks.from];
      return score * score / (left * noise) / (2 - Math.min(left / plain, 1));
    }

    private double length(Blocks blocks) {
      return byBlock[blocks.to].length - byBlock[blocks.from].length;
    }

    /** Returns the sum of squares of w that the other regressors leave. */
    private double left(Blocks blocks) {
      double left = length(blocks);
      for (int j = 0; j < along[0].length; j++) {
        double part = along[blocks.to][j] - along[blocks.from][j];
        left -= part * part;
      }
      return left;
    }

    private boolean isClear(int block) {
      int t = start(block);
      return Math.min(t - before(ends, t), after(ends, t) - t) >= shortest;
    }
  }

  private record Blocks(int from, int to) {}

  private int start(int block) {
    return (int) ((long) block * e.length / BLOCKS);
  }

  /** Returns the chance that a value above c is a peak, where a step has this relative variance. */
  private static double freedom(double c, double step) {
    double x = c * Math.sqrt(step);
    return -Math.expm1(-x * x / 2 / (1 + OVERSHOOT * x));
  }

  /**
   * Returns the split of a stretch into two scales that is likeliest for Laplace residuals. A long
   * stretch is first scanned in strides.
   */
  private int split(int from, int to) {
    int first = from + SHORTEST_REGIME;
    int last = to - SHORTEST_REGIME;
    int stride = Math.max(1, (to - from) / SPLITS_TRIED);
    int near = split(from, to, first, last, stride);
    return split(from, to, Math.max(first, near - stride), Math.min(last, near + stride), 1);
  }

  private int split(int from, int to, int first, int last, int stride) {
    double least = Double.POSITIVE_INFINITY;
    int best = first;
    for (int t = first; t <= last; t += stride) {
      double loss =
          (t - from) * Math.log((totals[t] - totals[from]) / (t - from))
              + (to - t) * Math.log((totals[to] - totals[t]) / (to - t));
      if (loss < least) {
        least = loss;
        best = t;
      }
    }
    return best;
  }

  private int blockOf(int index) {
    return (int) ((long) index * BLOCKS / e.length);
  }

  /** Carries the sums on from the start of a block to an index. */
  private Sums sums(int block, int to) {
    int from = start(block);
    double[] along = products(weights, from, to);
    Matrices.addScaled(1, byBlock[block].along, along);
    return new Sums(
        along,
        byBlock[block].length + Columns.dot(weights, from, weights, from, to - from),
        byBlock[block].score + Columns.dot(weights, from, sizes, from, to - from));
  }

  private double[] products(double[] y, int from, int to) {
    double[] products = new double[x.length];
    Arrays.setAll(products, j -> Columns.dot(x[j], from, y, from, to - from));
    return products;
  }

  private static int before(NavigableSet<Integer> ends, int index) {
    return Objects.requireNonNull(ends.floor(index));
  }

  private static int after(NavigableSet<Integer> ends, int index) {
    return Objects.requireNonNull(ends.higher(index));
  }
}
