package dev.volfit.validation.risk;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.Forecaster;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Series from a known GARCH(1,1) with the true forecasts of their sums. The law of a sum depends on
 * the next variance alone, so it is simulated once on a grid of variances, and not at every origin.
 */
final class TrueForecasts {
  private static final int BURN_IN = 200;
  private static final int PATHS = 200_000;
  private static final int GRID = 12;

  /** From one variance of the grid to the next. */
  private static final double RATIO = 1.4;

  private final Fit fit;
  private final int horizon;
  private final double lowest;

  /** At each variance of the grid, the sorted sums over its square root. */
  private final double[][] sums = new double[GRID][];

  /** The sums that came, with their forecasts. */
  record Drawn(double[] returns, double[] valuesAtRisk, double[] probabilities) {}

  /** Takes a GARCH(1,1) about zero in which every parameter is fixed. */
  TrueForecasts(Model model, int horizon) {
    this.fit = model.fit(Series.of(new SplittableRandom(1).doubles(BURN_IN, -1, 1).toArray()));
    this.horizon = horizon;
    Filter calm = Filter.after(fit);
    calm.update(Series.of(new double[BURN_IN]));
    lowest = calm.variance();
    for (int i = 0; i < GRID; i++) {
      Filter filter = calm.copy();
      filter.update(Math.sqrt(lowest * (Math.pow(RATIO, i) - 1) / fit.estimate("alpha1")));
      double volatility = Math.sqrt(filter.variance());
      double[] drawn =
          Forecaster.horizon(horizon).seed(i).simulate(filter, PATHS).cumulativeReturns(horizon);
      sums[i] = Arrays.stream(drawn).map(sum -> sum / volatility).sorted().toArray();
    }
  }

  /** Draws so many forecasts, whose volatility is the true one times {@code scale}. */
  Drawn draw(int forecasts, double level, double scale, long seed) {
    var path = Forecaster.horizon(BURN_IN + forecasts + horizon).seed(seed).simulate(fit, 1);
    double[] returns = path.returns(0);
    double[] variances = path.variances(0);
    Drawn drawn = new Drawn(new double[forecasts], new double[forecasts], new double[forecasts]);
    for (int t = 0; t < forecasts; t++) {
      int first = BURN_IN + t;
      double place =
          Math.max(0, Math.min(GRID - 1, Math.log(variances[first] / lowest) / Math.log(RATIO)));
      double[] below = sums[(int) place];
      double[] above = sums[(int) Math.ceil(place)];
      double weight = place % 1;
      double volatility = scale * Math.sqrt(variances[first]);
      double sum = IntStream.range(first, first + horizon).mapToDouble(s -> returns[s]).sum();
      int rank = (int) (level * PATHS);
      drawn.returns[t] = sum;
      drawn.valuesAtRisk[t] = -volatility * ((1 - weight) * below[rank] + weight * above[rank]);
      drawn.probabilities[t] =
          (1 - weight) * share(below, sum / volatility) + weight * share(above, sum / volatility);
    }
    return drawn;
  }

  private static double share(double[] sorted, double value) {
    int at = Arrays.binarySearch(sorted, value);
    return (at < 0 ? -at - 1.0 : at) / sorted.length;
  }
}
