package dev.volfit.estimation.advice;

import dev.volfit.internal.Collinearity;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Refuses data that no model can use, and warns of data that will mislead one. */
public final class DataChecks {
  /** Outside this range the sixteenth power that NARCH may take is no longer a double. */
  private static final double WIDEST_SCALE = 1e15;

  /** Residuals this small against the data are rounding. */
  private static final double LEAST_SPREAD = 1e-12;

  public static final double MANY_ZEROS = 0.1;
  private static final int LONG_RUN = 20;

  /** In mean absolute deviations of the rest. The crash of October 1987 comes to 35. */
  private static final double SPIKE = 40;

  private static final int SPIKES_LISTED = 5;
  private static final int FEW_OBSERVATIONS = 100;

  private DataChecks() {}

  public static void requireVariation(double[] y) {
    for (double value : y) {
      if (value != y[0]) {
        return;
      }
    }
    throw new DataException(
        "the series does not vary: all " + y.length + " values are " + Numbers.exact(y[0]));
  }

  public static void requireSpread(double spread, double magnitude) {
    if (!(magnitude > 1 / WIDEST_SCALE && magnitude < WIDEST_SCALE)) {
      throw new DataException(
          "the series is too large or too small to compute with: its typical size must be from"
              + " 1e-15 to 1e15; change its units");
    }
    if (!(spread > LEAST_SPREAD * magnitude)) {
      throw new DataException(
          "the series does not vary about its mean, which explains it exactly; there is no variance to model");
    }
  }

  public static double sizeOfRegressor(Layout layout, Sample sample, int index) {
    double size = Sample.rootMeanSquare(sample.regressors()[index]);
    if (!(size > 0 && Double.isFinite(size))) {
      throw new DataException(
          "the regressor '"
              + layout.regressorNames().get(index)
              + "' is zero throughout the sample, or too large or small to square; leave it out or change its units");
    }
    return size;
  }

  /**
   * Returns the coefficients of the variance's regressors that add nothing to the intercept and to
   * those before them, each with the relation that says why.
   *
   * @param scales what each regressor of the sample has been divided by
   */
  public static Map<String, String> redundantRegressors(
      Layout layout, Sample sample, double[] scales, Set<String> fixed) {
    List<String> names = layout.specification.varianceRegressors();
    if (names.isEmpty()) {
      return Map.of();
    }
    int intercept = layout.intercept();
    Collinearity columns =
        new Collinearity(
            sample.length(), intercept >= 0 && !fixed.contains(layout.names.get(intercept)));
    Map<String, String> redundant = new LinkedHashMap<>();
    for (int r = 0; r < names.size(); r++) {
      String parameter = layout.names.get(layout.regressorOffset + r);
      int index = layout.specification.mean().regressorNames().size() + r;
      double[] column =
          Arrays.stream(sample.regressors()[index]).map(x -> x * scales[index]).toArray();
      if (!fixed.contains(parameter)) {
        columns
            .add(names.get(r), column, sample.first())
            .ifPresent(why -> redundant.put(parameter, why));
      }
    }
    return redundant;
  }

  public static List<String> warnings(Series series, double[] y) {
    List<String> warnings = new ArrayList<>();
    if (y.length < FEW_OBSERVATIONS) {
      warnings.add("only " + y.length + " observations: estimates and standard errors are rough");
    }
    double mean = Kernels.sum(y, 0, y.length) / y.length;
    int zeros = warnOfZeros(series, y, warnings);
    warnOfPrices(y, mean, warnings);
    warnOfSpikes(series, y, mean, zeros, warnings);
    return warnings;
  }

  private static int warnOfZeros(Series series, double[] y, List<String> warnings) {
    int zeros = 0;
    int run = 0;
    int longest = 0;
    int end = 0;
    for (int t = 0; t < y.length; t++) {
      if (y[t] != 0) {
        run = 0;
        continue;
      }
      zeros++;
      if (++run > longest) {
        longest = run;
        end = t;
      }
    }
    if (zeros > MANY_ZEROS * y.length || longest >= LONG_RUN) {
      warnings.add(
          Numbers.fixed(100.0 * zeros / y.length, 1)
              + "% of the observations are exactly zero, and the longest run of zeros is "
              + longest
              + " (from "
              + series.label(end - longest + 1)
              + "), as under a peg or a halt; the likelihood may have no proper maximum, and the estimates may describe the zeros alone");
    }
    return zeros;
  }

  /** Prices are positive and move little from one to the next, compared with their spread. */
  private static void warnOfPrices(double[] y, double mean, List<String> warnings) {
    double moves = 0;
    double spread = 0;
    for (int t = 0; t < y.length; t++) {
      if (y[t] <= 0) {
        return;
      }
      moves += t == 0 ? 0 : Math.abs(y[t] - y[t - 1]);
      spread += Math.abs(y[t] - mean);
    }
    if (moves < spread / 2) {
      warnings.add(
          "the series looks like prices, not returns: it is positive throughout and wanders slowly;"
              + " take log returns first");
    }
  }

  private static void warnOfSpikes(
      Series series, double[] y, double mean, int zeros, List<String> warnings) {
    double total = 0;
    double largest = 0;
    for (double value : y) {
      double deviation = Math.abs(value - mean);
      total += deviation;
      if (deviation > largest) {
        largest = deviation;
      }
    }
    if (largest < SPIKE / 4 * total / y.length) {
      return;
    }
    // The spikes distort the mean and the spread, so both are taken again without them.
    double cut = SPIKE / 4 * total / y.length;
    double sum = 0;
    int count = 0;
    for (double value : y) {
      if (Math.abs(value - mean) < cut) {
        sum += value;
        count++;
      }
    }
    double centre = count == 0 ? mean : sum / count;
    double spread = 0;
    for (double value : y) {
      if (Math.abs(value - mean) < cut) {
        spread += Math.abs(value - centre);
      }
    }
    double usual = spread / Math.max(count - zeros, 1);
    if (largest + Math.abs(mean - centre) > SPIKE * usual) {
      listSpikes(series, y, centre, usual, warnings);
    }
  }

  private static void listSpikes(
      Series series, double[] y, double centre, double usual, List<String> warnings) {
    List<String> spikes =
        IntStream.range(0, y.length)
            .filter(t -> Math.abs(y[t] - centre) > SPIKE * usual)
            .mapToObj(
                t ->
                    Numbers.significant(y[t], 4)
                        + " at "
                        + (series.times().isEmpty() ? "observation " : "")
                        + series.label(t))
            .toList();
    if (!spikes.isEmpty()) {
      warnings.add(
          "extreme returns, over "
              + Numbers.exact(SPIKE)
              + " times the usual size of "
              + Numbers.significant(usual, 2)
              + ": "
              + String.join(", ", spikes.subList(0, Math.min(spikes.size(), SPIKES_LISTED)))
              + (spikes.size() > SPIKES_LISTED
                  ? " and " + (spikes.size() - SPIKES_LISTED) + " more"
                  : "")
              + "; they dominate the fit, so check for a wrong price or a split, or drop the outliers");
    }
  }
}
