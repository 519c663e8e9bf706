package dev.volfit.backtest;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Seeds;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Finds the models that cannot be told from the best (Hansen, Lunde and Nason 2011).
 *
 * <p>With t(i,j) the mean difference of two models' losses over its standard error, the model with
 * the largest t(i,j) is removed for as long as max t(i,j) is significant. Standard errors and
 * p-values come from a circular block bootstrap.
 */
public final class ModelConfidenceSet {
  private static final int AUTOMATIC = 0;
  private static final int FEWEST_REPLICATIONS = 100;
  private static final int MOST_MODELS = 1_000;
  private static final int MOST_DRAWS = 50_000_000;

  private final double level;
  private final int replications;
  private final int blockLength;
  private final long seed;
  private final int horizon;

  private ModelConfidenceSet(
      double level, int replications, int blockLength, long seed, int horizon) {
    this.horizon = horizon;
    this.level = level;
    this.replications = replications;
    this.blockLength = blockLength;
    this.seed = seed;
  }

  /** Returns the search for the 90% set, with 10,000 replications, blocks of ⌈∛n⌉ and seed 1. */
  public static ModelConfidenceSet withDefaults() {
    return new ModelConfidenceSet(0.10, 10_000, AUTOMATIC, 1, 1);
  }

  /** Returns a copy that removes a model when its p-value is at most {@code level}. */
  public ModelConfidenceSet level(double level) {
    Limits.requireLevel(level);
    return new ModelConfidenceSet(level, replications, blockLength, seed, horizon);
  }

  /** Returns a copy that draws so many bootstrap samples. */
  public ModelConfidenceSet replications(int count) {
    Limits.require("the number of replications", count, FEWEST_REPLICATIONS, Limits.REPLICATIONS);
    return new ModelConfidenceSet(level, count, blockLength, seed, horizon);
  }

  /** Returns a copy that resamples runs of so many consecutive losses. */
  public ModelConfidenceSet blockLength(int length) {
    Limits.require("the block length", length, 1, Limits.OBSERVATIONS);
    return new ModelConfidenceSet(level, replications, length, seed, horizon);
  }

  /**
   * Returns a copy for forecasts over h steps from consecutive origins, whose default blocks are
   * longer by 3(h − 1).
   */
  public ModelConfidenceSet horizon(int steps) {
    Limits.require("the horizon", steps, 1, Limits.HORIZON);
    return new ModelConfidenceSet(level, replications, blockLength, seed, steps);
  }

  /** Returns a copy that draws from this seed. */
  public ModelConfidenceSet seed(long seed) {
    return new ModelConfidenceSet(level, replications, blockLength, seed, horizon);
  }

  /**
   * Returns the set for these losses: an array for each model, over the same targets.
   *
   * @throws DataException if the losses are not finite, differ in number or are too few
   */
  public ConfidenceSet find(List<double[]> losses) {
    int most = Math.min(MOST_MODELS, MOST_DRAWS / replications);
    int models = Limits.require("the number of models", losses.size(), 1, most);
    int n = LossColumns.length(losses);
    int block =
        blockLength == AUTOMATIC ? (int) Math.ceil(Math.cbrt(n)) + 3 * (horizon - 1) : blockLength;
    if (2 * block > n) {
      throw new DataException(
          "blocks of %s need at least %s forecasts, got %s".formatted(block, 2 * block, n));
    }
    double[] means = new double[models];
    double[][] draws = new double[models][];
    for (int i = 0; i < models; i++) {
      means[i] = Arrays.stream(losses.get(i)).average().orElseThrow();
      draws[i] = resampledMeans(losses.get(i), means[i], block);
    }
    return new ConfidenceSet(level, pValues(means, draws));
  }

  /** Returns bootstrap means less the sample's. The seed gives every model the same blocks. */
  private double[] resampledMeans(double[] losses, double mean, int block) {
    int n = losses.length;
    double[] sums = new double[n + block];
    for (int t = 1; t < sums.length; t++) {
      sums[t] = sums[t - 1] + (losses[(t - 1) % n] - mean);
    }
    RandomGenerator random = Seeds.generator(seed);
    double[] means = new double[replications];
    for (int b = 0; b < replications; b++) {
      Limits.stopIfInterrupted();
      for (int left = n; left > 0; left -= block) {
        int start = random.nextInt(n);
        means[b] += (sums[start + Math.min(block, left)] - sums[start]) / n;
      }
    }
    return means;
  }

  private double[] pValues(double[] means, double[][] draws) {
    int models = means.length;
    double[][] errors = new double[models][models];
    double[][] t = new double[models][models];
    for (int i = 0; i < models; i++) {
      Limits.stopIfInterrupted();
      for (int j = 0; j < i; j++) {
        errors[i][j] = rootMeanSquareDifference(draws[i], draws[j]);
        errors[j][i] = errors[i][j];
        t[i][j] = ratio(means[i] - means[j], errors[i][j]);
        t[j][i] = -t[i][j];
      }
    }
    // Going from the last model left to the first removed, each maximum only gains terms.
    List<Integer> order = bestFirst(t);
    double[] pValues = new double[models];
    double[] drawnRanges = new double[replications];
    for (int k = 0; k < models; k++) {
      Limits.stopIfInterrupted();
      int i = order.get(k);
      for (int j : order.subList(0, k)) {
        for (int b = 0; b < replications; b++) {
          double drawn = ratio(Math.abs(draws[i][b] - draws[j][b]), errors[i][j]);
          drawnRanges[b] = Math.max(drawnRanges[b], drawn);
        }
      }
      double range = largest(t[i], order.subList(0, k + 1));
      double p = Arrays.stream(drawnRanges).filter(r -> r >= range).count() / (double) replications;
      order.subList(0, k + 1).forEach(j -> pValues[j] = Math.max(pValues[j], p));
    }
    return pValues;
  }

  /** Returns the models in the reverse of the order in which they are removed. */
  private static List<Integer> bestFirst(double[][] t) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, t.length).boxed().toList());
    List<Integer> order = new ArrayList<>();
    while (!left.isEmpty()) {
      Integer worst = Collections.max(left, Comparator.comparingDouble(i -> largest(t[i], left)));
      left.remove(worst);
      order.add(0, worst);
    }
    return order;
  }

  private static double largest(double[] values, List<Integer> among) {
    return among.stream().mapToDouble(j -> values[j]).max().orElseThrow();
  }

  private static double rootMeanSquareDifference(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum / a.length);
  }

  /** Two models with the very same losses tie. */
  private static double ratio(double difference, double error) {
    return difference == 0 ? 0 : difference / error;
  }
}
