package dev.volfit.estimation.inference;

import dev.volfit.estimation.Filtered;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Seeds;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * The response of any model, by simulation. From an origin in the sample run two paths, one with z
 * = ±2 and one with z = ±1, and then the same later shocks, drawn from the standardised residuals.
 * r(k) is the mean difference in h after k steps over the mean of 3h at the origins.
 *
 * <p>A few thousand pairs are enough. Origins are taken in proportion to their h, so that all pairs
 * count alike. A crash among the shocks is drawn more often than its due, and counts for less. And
 * the luck of the later shocks is taken out: a difference d that meets a shock z gains d·(z² − 1)
 * by chance, to which the variance answers about as it does to the first shock. A pair ends when
 * its paths have met, and each doubling of the horizon follows half as many.
 */
public final class SimulatedResponse {
  /** The origins, each with both signs, that give the feedback to about 0.003. */
  public static final int ORIGINS = 1000;

  private static final int FIRST_HORIZON = 64;

  /** For so many steps a shock is drawn once more often for each such square that it holds. */
  private static final int FAVOURED_STEPS = 16;

  private static final double RARE_SQUARE = 9;

  private static final int HALVINGS = 4;
  private static final int LONGEST_HORIZON = 8192;

  /** Paths have met once they differ by less than this share of the most that they did. */
  private static final double MET = 1e-3;

  /** R has not settled if the second half of the steps, or one pair, holds such a share of it. */
  private static final double LATE_SHARE = 0.05;

  private static final double ONE_PAIRS_SHARE = 0.5;

  /** The answer to luck is 1 in a linear model, and an estimate far above that is itself luck. */
  private static final double LARGEST_ANSWER = 2;

  private static final long SEED = 1;

  private final Sample sample;
  private final double[] shocks;

  /** The shocks, each as often as it is favoured. */
  private final double[] favoured;

  private final int lags;
  private final int firstHorizon;
  private final Stepper large;
  private final Stepper small;
  private final double[] row;

  /** The differences by step, summed over the pairs of each rank; a higher rank goes further. */
  private final double[][] sums = new double[HALVINGS + 1][LONGEST_HORIZON];

  /** The gains by chance, likewise. */
  private final double[][] luck = new double[HALVINGS + 1][LONGEST_HORIZON];

  /** The sums that regress the differences on the recent gains, which fade by a factor a step. */
  private double luckTimesDifference;

  private double luckSquared;
  private final double fading;
  private double mostOfOnePair;
  private int pairs;
  private int reached;

  private SimulatedResponse(Filtered fit, Sample sample, int lags) {
    this.sample = sample;
    this.lags = lags;
    firstHorizon = Math.min(Math.max(FIRST_HORIZON, 2 * lags), LONGEST_HORIZON >> HALVINGS);
    fading = lags / (lags + 1.0);
    shocks = standardized(fit.standardizedResiduals());
    favoured =
        Arrays.stream(shocks)
            .flatMap(shock -> DoubleStream.generate(() -> shock).limit(favour(shock)))
            .toArray();
    large = fit.start().copy();
    small = fit.start().copy();
    row = new double[sample.regressors().length];
  }

  /**
   * Simulates the response from so many origins, always with the same random numbers.
   *
   * @param lags the longest lag that the variance reads
   */
  public static Response of(Filtered fit, Sample sample, int lags, int origins) {
    SimulatedResponse response = new SimulatedResponse(fit, sample, lags);
    double[] h = fit.variances();
    double spacing = Arrays.stream(h).sum() / origins;
    double due = 0.5;
    for (int t = 0; t < h.length; t++) {
      Limits.stopIfInterrupted();
      for (due += h[t] / spacing; due >= 1; due--) {
        response.runBothSigns(t);
      }
      response.observe(t);
    }
    return response.result();
  }

  /** Returns residuals with their mean made 0 and their variance 1. */
  public static double[] standardized(double[] z) {
    double mean = Arrays.stream(z).average().orElseThrow();
    double size = Math.sqrt(Sample.meanSquare(z) - mean * mean);
    return Arrays.stream(z).map(shock -> (shock - mean) / size).toArray();
  }

  private static long favour(double shock) {
    return 1 + (long) (shock * shock / RARE_SQUARE);
  }

  private void observe(int t) {
    prepare(t);
    int index = sample.first() + t;
    for (Stepper path : List.of(large, small)) {
      if (path.isMeasured()) {
        path.observe(sample.y()[index], sample.logMeasure()[index]);
      } else {
        path.observe(sample.y()[index]);
      }
    }
  }

  /** Takes a step on both paths, with the same error in any realized measure. */
  private void draw(double onLarge, double onSmall, RandomGenerator random) {
    double error = large.isMeasured() ? random.nextGaussian() : 0;
    large.draw(onLarge, error);
    small.draw(onSmall, error);
  }

  private void runBothSigns(int origin) {
    int rank = Math.min(Integer.numberOfTrailingZeros(pairs / 2 + 1), HALVINGS);
    large.mark(horizon(rank) + 1);
    small.mark(horizon(rank) + 1);
    for (int sign = -1; sign <= 1; sign += 2) {
      prepare(origin);
      double added = 3 * large.variance();
      RandomGenerator random = Seeds.generator(Seeds.derive(SEED, pairs++));
      draw(2 * sign, sign, random);
      follow(origin, added, rank, random);
      large.rewind();
      small.rewind();
    }
  }

  private void follow(int origin, double added, int rank, RandomGenerator random) {
    double weight = 1;
    double widest = 0;
    double total = 0;
    double recentLuck = 0;
    int k = 0;
    for (int together = 0; together < lags && k < horizon(rank); k++) {
      prepare((origin + k + 1) % shocks.length);
      double gap = (large.variance() - small.variance()) / added;
      double difference = weight * gap;
      double[] urn = k < FAVOURED_STEPS ? favoured : shocks;
      double shock = urn[random.nextInt(urn.length)];
      weight *= k < FAVOURED_STEPS ? (double) urn.length / shocks.length / favour(shock) : 1;
      draw(shock, shock, random);
      sums[rank][k] += difference;
      total += difference;
      double gain = weight * gap * (shock * shock - 1);
      luck[rank][k] += gain;
      luckTimesDifference += recentLuck * difference;
      luckSquared += gain * gain;
      recentLuck = fading * recentLuck + gain;
      widest = Math.max(widest, Math.abs(gap));
      together = Math.abs(gap) > MET * widest ? 0 : together + 1;
    }
    reached = Math.max(reached, k);
    mostOfOnePair = Math.max(mostOfOnePair, Math.abs(total));
  }

  private int horizon(int rank) {
    return rank == HALVINGS ? LONGEST_HORIZON : firstHorizon << rank;
  }

  private void prepare(int t) {
    for (int r = 0; r < row.length; r++) {
      row[r] = sample.regressors()[r][sample.first() + t];
    }
    large.prepare(row);
    small.prepare(row);
  }

  /** Returns r from step 1 on, up to where every pair has met or been given up. */
  private double[] steps() {
    double[] response = new double[reached];
    double[] early = meanOf(sums, 0);
    double expected = 0;
    for (int k = 0; k < early.length; k++) {
      expected += Math.pow(fading, k) * early[k];
    }
    double answer = luckTimesDifference / luckSquared / expected;
    for (int rank = 0; rank <= HALVINGS; rank++) {
      double[] followed = meanOf(sums, rank);
      double[] gains = meanOf(luck, rank);
      for (int k = 0; k < followed.length && answer > 0; k++) {
        double chance = 0;
        for (int j = 0; j < k; j++) {
          chance += gains[j] * followed[k - j - 1];
        }
        followed[k] -= Math.min(answer, LARGEST_ANSWER) * chance;
      }
      // These pairs stand in for all in the proportion that they did up to here.
      int from = rank == 0 ? 0 : Math.min(horizon(rank - 1), reached);
      double soFar = Arrays.stream(followed, 0, from).sum();
      double weight = soFar == 0 ? 1 : Arrays.stream(response, 0, from).sum() / soFar;
      for (int k = from; k < followed.length; k++) {
        response[k] = weight * followed[k];
      }
    }
    return response;
  }

  /** Returns the means over the pairs that were followed to a rank's horizon. */
  private double[] meanOf(double[][] byRank, int rank) {
    double[] means = new double[Math.min(horizon(rank), reached)];
    for (int higher = rank; higher <= HALVINGS; higher++) {
      Matrices.addScaled(0.5 / ((pairs / 2) >> rank), byRank[higher], means);
    }
    return means;
  }

  private Response result() {
    double[] response = steps();
    double size = Arrays.stream(response).map(Math::abs).sum();
    double late = Arrays.stream(response).skip(reached / 2 + lags).map(Math::abs).sum();
    boolean settled = late <= LATE_SHARE * size && mostOfOnePair / pairs <= ONE_PAIRS_SHARE * size;
    double total = settled && Double.isFinite(size) ? Arrays.stream(response).sum() : Double.NaN;
    double medianLag = medianLag(response, total);
    return new Response(
        total > -1 ? total / (1 + total) : Double.NaN,
        () -> medianLag,
        count -> Arrays.copyOf(response, count));
  }

  /** Returns when half of R has come, or NaN if R does not settle or is not positive. */
  private static double medianLag(double[] response, double total) {
    double left = 1;
    for (int k = 0; k < response.length && total > 0; k++) {
      double next = left - response[k] / total;
      if (next <= 0.5) {
        return k + (next > 0 ? Math.log(0.5 / left) / Math.log(next / left) : 0);
      }
      left = next;
    }
    return Double.NaN;
  }
}
