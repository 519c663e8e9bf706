package dev.volfit.backtest;

import dev.volfit.density.Density;
import dev.volfit.density.Distribution;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Seeds;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;

/**
 * Draws records of correct forecasts over several steps, one from every origin. Neighbours share
 * all their returns but one, so breaches come in runs, and no statistic has its one-step
 * distribution. The returns are independent and normal: the runs depend on the overlap far more
 * than on the returns' law.
 */
record Overlap(int horizon, double level, int replications, long seed) {
  /** Enough to place the traffic light's 99.99%. */
  static final int USUAL_REPLICATIONS = 9_999;

  /**
   * Hands over each record's breaches and probabilities, in arrays that are then used again.
   * Outside the tail, where no test reads it, the probability is 1.
   */
  void draw(int forecasts, BiConsumer<boolean[], double[]> sink) {
    Distribution normal = Density.normal().at();
    double spread = Math.sqrt(horizon);
    double limit = spread * normal.quantile(level);
    RandomGenerator random = Seeds.generator(seed);
    double[] walk = new double[forecasts + horizon];
    boolean[] breaches = new boolean[forecasts];
    double[] probabilities = new double[forecasts];
    for (int replication = 0; replication < replications; replication++) {
      Limits.stopIfInterrupted();
      for (int t = 1; t < walk.length; t++) {
        walk[t] = walk[t - 1] + random.nextGaussian();
      }
      for (int t = 0; t < forecasts; t++) {
        double sum = walk[t + horizon] - walk[t];
        breaches[t] = sum < limit;
        probabilities[t] = breaches[t] ? normal.cdf(sum / spread) : 1;
      }
      sink.accept(breaches, probabilities);
    }
  }
}
