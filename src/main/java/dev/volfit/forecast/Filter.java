package dev.volfit.forecast;

import dev.volfit.Fit;
import dev.volfit.access.Fits;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows new observations with a fit's estimates, one at a time. Neither the cost of an update nor
 * the memory grows with the history.
 *
 * <p>A filter changes with each update, so it belongs to one thread. Where the model has
 * regressors, pass their values for the coming observation, in the order of {@link
 * dev.volfit.Model#regressorNames()}.
 */
public final class Filter {
  /** Calm and crisis differ by less than this in volatility; percent and decimals by more. */
  private static final double SUSPECT_SCALE = 20;

  private static final int FEWEST_TO_JUDGE_SCALE = 10;

  private final Fit fit;
  private final List<String> regressorNames;
  private final Stepper stepper;

  /** The stepper takes a regressor twice if both the mean and the variance have it. */
  private final int[] positions;

  private final double[] row;
  private final List<String> warnings;
  private Origin origin;
  private double fittedSize = Double.NaN;
  private double riskLevel = Double.NaN;
  private Risk risk = Risk.UNKNOWN;

  private Filter(Fit fit, Stepper stepper, Origin origin, List<String> warnings) {
    this.fit = fit;
    this.regressorNames = fit.model().regressorNames();
    this.stepper = stepper;
    this.positions = stepper.regressorNames().stream().mapToInt(regressorNames::indexOf).toArray();
    this.row = new double[positions.length];
    this.origin = origin;
    this.warnings = new ArrayList<>(warnings);
  }

  /** Returns a filter that has seen the fit's own sample. */
  public static Filter after(Fit fit) {
    return new Filter(fit, Fits.stepperAtEnd(fit), Origin.endOf(fit.series()), List.of());
  }

  /**
   * Returns a filter that has seen this series in place of the fit's own, as {@link
   * FilteredSeries#of} runs through it.
   *
   * @throws DataException if the series is too short or lacks a regressor
   */
  public static Filter after(Fit fit, Series series) {
    // The fit's own last state is exact to the bit, where a second pass would round differently.
    boolean continues = beginsWithSampleOf(fit, series);
    Filter filter = continues ? after(fit) : before(fit, series);
    int seen = continues ? fit.series().size() : fit.model().mean().arOrder();
    if (seen < series.size()) {
      filter.update(series.slice(seen, series.size()));
    }
    filter.origin = Origin.endOf(series);
    return filter;
  }

  /** Returns a filter at the fit's presample that has taken the series' first values as AR lags. */
  static Filter before(Fit fit, Series series) {
    int lags = fit.model().mean().arOrder();
    if (series.size() <= lags) {
      throw new DataException(
          "applying %s needs at least %s observations, got %s"
              .formatted(fit.model(), lags + 1, series.size()));
    }
    Stepper stepper = Fits.stepperAtStart(fit);
    stepper.replaceLags(series.slice(0, lags).values());
    return new Filter(fit, stepper, Origin.endOf(series), List.of());
  }

  private static boolean beginsWithSampleOf(Fit fit, Series series) {
    Series own = fit.series();
    if (series.size() < own.size()) {
      return false;
    }
    Series start = series.slice(0, own.size());
    return Arrays.equals(start.values(), own.values())
        && fit.model().regressorNames().stream()
            .allMatch(name -> Arrays.equals(start.regressor(name), own.regressor(name)));
  }

  /** Returns the fit whose estimates this filter uses. */
  public Fit fit() {
    return fit;
  }

  /** Returns an independent filter in the same state. */
  public Filter copy() {
    return new Filter(fit, stepper.copy(), origin, warnings);
  }

  /** Returns the mean of the coming observation. */
  public double mean(double... regressors) {
    prepare(regressors);
    return stepper.mean();
  }

  /** Returns the variance of the coming observation. */
  public double variance(double... regressors) {
    prepare(regressors);
    return stepper.variance();
  }

  /** Returns the coming observation's value at risk at a tail probability, positive for a loss. */
  public double valueAtRisk(double level, double... regressors) {
    return risk(level, regressors).valueAtRisk();
  }

  /** Returns the coming observation's expected shortfall at a tail probability. */
  public double expectedShortfall(double level, double... regressors) {
    return risk(level, regressors).expectedShortfall();
  }

  /**
   * Takes the next observation, and returns its standardised residual.
   *
   * @throws DataException if a value is not finite; the filter is then as it was
   */
  public double update(double value, double... regressors) {
    if (!Double.isFinite(value)) {
      throw new DataException(
          "observation " + origin.label(1) + " is " + value + "; leave a missing value out");
    }
    double volatility = Math.sqrt(variance(regressors));
    origin = origin.after(1);
    return stepper.observe(value) / volatility;
  }

  /**
   * Takes the next observations with their regressors, and returns what was expected of each.
   *
   * @throws DataException if the series lacks a regressor
   */
  public FilteredSeries update(Series series) {
    Regressors regressors = Regressors.of(stepper.regressorNames(), series);
    double[] means = new double[series.size()];
    double[] variances = new double[series.size()];
    double[] residuals = new double[series.size()];
    for (int t = 0; t < series.size(); t++) {
      Limits.stopIfInterrupted();
      stepper.prepare(regressors.at(t));
      means[t] = stepper.mean();
      variances[t] = stepper.variance();
      if (!usable(variances[t])) {
        throw unusable(variances[t], series.label(t));
      }
      residuals[t] = stepper.observe(series.value(t));
      origin = origin.after(1);
    }
    // Undated new observations count on from the old; dated ones bring their own labels.
    if (series.size() > 0 && !series.times().isEmpty()) {
      origin = Origin.endOf(series);
    }
    List<String> doubts = scaleWarnings(residuals, series);
    if (warnings.isEmpty()) {
      warnings.addAll(doubts);
    }
    return new FilteredSeries(fit, series, means, variances, residuals, doubts);
  }

  private List<String> scaleWarnings(double[] residuals, Series series) {
    if (residuals.length < FEWEST_TO_JUDGE_SCALE) {
      return List.of();
    }
    if (Double.isNaN(fittedSize)) {
      fittedSize = size(fit.residuals());
    }
    double ratio = size(residuals) / fittedSize;
    return ratio < SUSPECT_SCALE && ratio > 1 / SUSPECT_SCALE
        ? List.of()
        : List.of(
            "the residuals of %s are %s times as large as those that were fitted; check that both series are returns in the same units"
                .formatted(series.name(), Numbers.significant(ratio, 2)));
  }

  private static double size(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(e -> e * e).average().orElseThrow());
  }

  private Risk risk(double level, double[] regressors) {
    if (level != riskLevel) {
      risk = Risk.of(fit.distribution(), level);
      riskLevel = level;
    }
    prepare(regressors);
    return risk.at(stepper.mean(), stepper.variance());
  }

  private void prepare(double[] regressors) {
    if (regressors.length != regressorNames.size()) {
      throw new IllegalArgumentException(
          "the model needs a value for each of its regressors %s, got %s values"
              .formatted(regressorNames, regressors.length));
    }
    for (int r = 0; r < regressors.length; r++) {
      if (!Double.isFinite(regressors[r])) {
        throw new DataException("the regressor " + regressorNames.get(r) + " is " + regressors[r]);
      }
    }
    Arrays.setAll(row, r -> regressors[positions[r]]);
    stepper.prepare(row);
    if (!usable(stepper.variance())) {
      throw unusable(stepper.variance(), origin.label(1));
    }
  }

  static boolean usable(double variance) {
    return variance > 0 && variance < Double.POSITIVE_INFINITY;
  }

  static DataException unusable(double variance, String label) {
    return new DataException(
        "the variance of observation %s comes out as %s: the returns or the variance regressors lie too far from those that were fitted"
            .formatted(label, variance));
  }

  Stepper stepperCopy() {
    return stepper.copy();
  }

  Origin origin() {
    return origin;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    return "filter of " + fit.model() + " at " + origin.label(0);
  }
}
