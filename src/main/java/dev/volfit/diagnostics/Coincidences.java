package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Limits;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The null distribution of a sum of squared autocorrelations, when the values have heavy tails.
 *
 * <p>Two large values that happen to fall k apart make √T·r(k) jump by v = √T·xᵢxⱼ/Σx², which the
 * limiting distribution does not foresee: under t(6) shocks, a test on z² at 1% would reject 3% of
 * the time. Given the values in any order, each pair meets at each lag with probability 2/T. So the
 * large jumps are a Poisson process, and the rest is normal with the variance that is left. Given
 * the jumps the statistic is a non-central chi-square: a central one with 2J more degrees of
 * freedom, where J is Poisson. J is then compound Poisson, and follows from Panjer's recursion.
 */
final class Coincidences {
  /** The least jump, in standard deviations, that is not left to the normal part. */
  private static final double JUMP = 0.75;

  /** Past so many values of J, all the rest counts as beyond the statistic. */
  private static final int MOST_COUNTS = 4_000;

  private static final double ROUNDING = 1e-13;

  private Coincidences() {}

  /** Returns the tail beyond a statistic that has this limit, and is made of the centred x. */
  static double tail(double statistic, ChiSquareSum limit, double[] x, int lags) {
    int size = x.length;
    double total = Columns.dot(x, x);
    double[] shares = Arrays.stream(x).map(value -> value * value / total).toArray();
    double[] jumps = squaredJumps(shares);
    // No value meets itself; for normal values that takes away 3/T, which r̃ has put back.
    double pairs = 1 - Columns.dot(shares, shares) + 3.0 / size;
    double rest = Math.min(pairs - 2 * Arrays.stream(jumps).sum() / size, 1);
    double scale = limit.variance() / (2 * limit.mean());
    double degrees = limit.mean() / scale;
    double reach = statistic / (rest * scale);
    double[] counts =
        counts(
            Arrays.stream(jumps).map(jump -> jump * degrees / (2 * lags * rest)).toArray(),
            2.0 * lags / size,
            (int) Math.min(reach / 2 + 6 * Math.sqrt(reach) + 10, MOST_COUNTS));
    double beyond = 1 - Arrays.stream(counts).sum();
    double tail = counts[0] * limit.tail(statistic / rest) + (beyond > ROUNDING ? beyond : 0);
    for (int j = 1; j < counts.length; j++) {
      tail += counts[j] > 0 ? counts[j] * Tails.chiSquare(reach, degrees + 2 * j) : 0;
    }
    return Math.min(tail, 1);
  }

  /** Returns v² for each pair that makes a jump, of which there are fewer than T. */
  private static double[] squaredJumps(double[] shares) {
    double least = JUMP * JUMP / shares.length;
    double largest = Arrays.stream(shares).max().orElseThrow();
    double[] large = Arrays.stream(shares).filter(s -> s * largest > least).sorted().toArray();
    DoubleStream.Builder jumps = DoubleStream.builder();
    for (int i = large.length - 1; i > 0; i--) {
      for (int j = i - 1; j >= 0 && large[i] * large[j] > least; j--) {
        jumps.add(shares.length * large[i] * large[j]);
      }
    }
    return jumps.build().toArray();
  }

  /** Returns P(J = 0), P(J = 1), …, where each jump comes at a rate and adds a Poisson count. */
  private static double[] counts(double[] means, double rate, int length) {
    double[] arrivals = new double[length];
    double logFactorial = 0;
    double any = 0;
    for (double mean : means) {
      any -= rate * Math.expm1(-mean);
    }
    double[] logMeans = Arrays.stream(means).map(Math::log).toArray();
    double[] counts = new double[length];
    counts[0] = Math.exp(-any);
    for (int j = 1; j < length; j++) {
      Limits.stopIfInterrupted();
      logFactorial += Math.log(j);
      for (int i = 0; i < means.length; i++) {
        arrivals[j] += rate * Math.exp(j * logMeans[i] - means[i] - logFactorial);
      }
      for (int step = 1; step <= j; step++) {
        counts[j] += step * arrivals[step] * counts[j - step] / j;
      }
    }
    return counts;
  }
}
