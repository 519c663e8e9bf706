package dev.volfit.forecast;

import dev.volfit.forecast.internal.LowerTail;
import dev.volfit.forecast.internal.Risk;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tallies paths of the future step by step, each in its turn. */
final class Simulation {
  /**
   * The variance's quantiles need a sort, and lie far less deep in the tail than a value at risk.
   * So they take a fifth of the paths, but so many if there are, and no more than memory allows.
   */
  private static final int FEWEST_SORTED = 20_000;

  private static final int MOST_SORTED_STEPS = 10_000_000;

  /** Beyond this share of lost paths, the rest are not taken to stand for all. */
  private static final double MOST_LOST = 0.01;

  private final int paths;
  private final List<Tally> tallies;

  /** What the paths say of one step. */
  final class Tally {
    private final Moments means = new Moments();
    private final Moments variances = new Moments();
    private final Moments sums = new Moments();
    private final @Nullable LowerTail returnTail;
    private final @Nullable LowerTail sumTail;

    private final double[] firstVariances;

    private Tally(double level, int sorted) {
      firstVariances = new double[sorted];
      returnTail = Double.isNaN(level) ? null : new LowerTail(paths, level);
      sumTail = Double.isNaN(level) ? null : new LowerTail(paths, level);
    }

    private void add(double mean, double variance, double value, double sum) {
      if (means.count < firstVariances.length) {
        firstVariances[means.count] = variance;
      }
      means.add(mean);
      variances.add(variance);
      sums.add(sum);
      if (returnTail != null && sumTail != null) {
        returnTail.add(value);
        sumTail.add(sum);
      }
    }

    int lost() {
      return paths - means.count;
    }

    double mean() {
      return trusted() ? means.mean : Double.NaN;
    }

    double varianceOfMean() {
      return trusted() ? means.variance() : Double.NaN;
    }

    double variance() {
      return trusted() ? variances.mean : Double.NaN;
    }

    Percentiles percentilesOfVariance(double coverage) {
      int count = Math.min(means.count, firstVariances.length);
      return trusted() ? Percentiles.of(firstVariances, count, coverage) : Percentiles.UNKNOWN;
    }

    double varianceOfSum() {
      return trusted() ? sums.variance() : Double.NaN;
    }

    Risk risk() {
      return trusted() && returnTail != null ? returnTail.risk() : Risk.UNKNOWN;
    }

    Risk riskOfSum() {
      return trusted() && sumTail != null ? sumTail.risk() : Risk.UNKNOWN;
    }

    private boolean trusted() {
      return lost() <= MOST_LOST * paths;
    }
  }

  /** A running mean and variance (Welford 1962). */
  private static final class Moments {
    private int count;
    private double mean;
    private double squares;

    void add(double value) {
      double deviation = value - mean;
      mean += deviation / ++count;
      squares += deviation * (value - mean);
    }

    double variance() {
      return squares / (count - 1);
    }
  }

  /** Runs the simulation; with a level of NaN it keeps no tails. */
  Simulation(Future future, int paths, long seed, double level, boolean intervals, int threads) {
    this.paths = paths;
    int wanted = intervals ? Math.min(paths, Math.max(FEWEST_SORTED, paths / 5)) : 0;
    int sorted = Math.min(wanted, MOST_SORTED_STEPS / future.horizon());
    tallies = Stream.generate(() -> new Tally(level, sorted)).limit(future.horizon()).toList();
    future.draw(paths, seed, threads, this::tally);
  }

  int paths() {
    return paths;
  }

  /** Returns the tally of the step with this index, from 0. */
  Tally at(int index) {
    return tallies.get(index);
  }

  private void tally(Future.Block block) {
    int horizon = tallies.size();
    for (int start = 0; start < block.means().length; start += horizon) {
      double sum = 0;
      for (int k = 0; k < horizon && !Double.isNaN(block.variances()[start + k]); k++) {
        int i = start + k;
        sum += block.returns()[i];
        tallies.get(k).add(block.means()[i], block.variances()[i], block.returns()[i], sum);
      }
    }
  }
}
