package dev.volfit.backtest;

import dev.volfit.density.Density;
import dev.volfit.density.Distribution;
import dev.volfit.forecast.internal.LowerTail;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Seeds;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Draws records of correct forecasts, one from every origin. Over several steps, neighbours share
 * all their returns but one, so breaches come in runs, and no statistic has its one-step
 * distribution. Heavy tails lengthen the runs a little, so the returns are independent draws from
 * Student's t, with tails between those of calm and of wild markets.
 */
record Overlap(int horizon, double level, int replications, long seed) {
  /** Enough to place the traffic light's 99.99%. */
  static final int USUAL_REPLICATIONS = 9_999;

  private static final double DEGREES = 5;

  /** Drawing among so many quantiles is far quicker than drawing from the density. */
  private static final int QUANTILES = 2048;

  private static final Lazy<double[]> RETURNS = new Lazy<>(Overlap::quantiles);

  /** The law of a sum comes from a tenth as many records again, within these bounds. */
  private static final int FEWEST_PILOTS = 50;

  private static final int MOST_PILOT_SUMS = 20_000_000;

  /**
   * Hands over each record's breaches and probabilities, in arrays that are then used again.
   * Outside the tail, where no test reads it, a probability may be given as 1.
   */
  void draw(int forecasts, BiConsumer<boolean[], double[]> sink) {
    RandomGenerator random = Seeds.generator(seed);
    int pilots = Math.min(Math.max(FEWEST_PILOTS, replications / 10), MOST_PILOT_SUMS / forecasts);
    double[] sums = new double[forecasts];
    LowerTail law = new LowerTail(pilots * forecasts, level);
    for (int pilot = 0; pilot < pilots && horizon > 1; pilot++) {
      drawSums(random, sums);
      Arrays.stream(sums).forEach(law::add);
    }
    double[] tail = law.tail();
    double limit = tail.length == 0 ? Double.NEGATIVE_INFINITY : tail[tail.length - 1];
    boolean[] breaches = new boolean[forecasts];
    double[] probabilities = new double[forecasts];
    for (int replication = 0; replication < replications; replication++) {
      Limits.stopIfInterrupted();
      if (horizon == 1) {
        Arrays.setAll(probabilities, t -> random.nextDouble());
      } else {
        drawSums(random, sums);
        Arrays.setAll(probabilities, t -> sums[t] < limit ? level * share(tail, sums[t]) : 1);
      }
      for (int t = 0; t < forecasts; t++) {
        breaches[t] = probabilities[t] < level;
      }
      sink.accept(breaches, probabilities);
    }
  }

  private void drawSums(RandomGenerator random, double[] sums) {
    double[] returns = RETURNS.get();
    double[] walk = new double[sums.length + horizon];
    for (int t = 1; t < walk.length; t++) {
      walk[t] = walk[t - 1] + returns[random.nextInt(QUANTILES)];
    }
    Arrays.setAll(sums, t -> walk[t + horizon] - walk[t]);
  }

  private static double share(double[] sorted, double value) {
    int at = Arrays.binarySearch(sorted, value);
    return ((at < 0 ? -at - 1 : at) + 0.5) / sorted.length;
  }

  private static double[] quantiles() {
    Distribution shock = Density.studentT().at(DEGREES);
    return IntStream.range(0, QUANTILES)
        .mapToDouble(i -> shock.quantile((i + 0.5) / QUANTILES))
        .toArray();
  }
}
