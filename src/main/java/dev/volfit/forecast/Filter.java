package dev.volfit.forecast;

import dev.volfit.Fit;
import dev.volfit.access.Fits;
import dev.volfit.forecast.internal.Junction;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Spacing;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.Stream;

/**
 * Follows new observations with a fit's estimates, one at a time. Neither the cost of an update nor
 * the memory grows with the history.
 *
 * <p>A filter changes with each update, so it belongs to one thread. Where the model has
 * regressors, pass their values for the coming observation, in the order of {@link
 * dev.volfit.Model#regressorNames()}; a realized measure is needed by {@code update} alone. Weekday
 * and month dummies come from the dates of the {@linkplain #update(Series) series that it takes};
 * after one, they may be left out of a question about the coming observation.
 */
public final class Filter {
  /** Calm and crisis differ by less than this in volatility; percent and decimals by more. */
  private static final double SUSPECT_SCALE = 20;

  /** A filter may run for ever, so it keeps only its latest warnings. */
  private static final int MOST_WARNINGS = 3;

  private static final int FEWEST_TO_JUDGE_SCALE = 10;

  private final Fit fit;
  private final List<String> regressorNames;
  private final Stepper stepper;

  /** The stepper takes a regressor twice if both the mean and the variance have it. */
  private final int[] positions;

  private final double[] row;
  private List<String> warnings;
  private List<String> notes = List.of();
  private Lazy<Optional<Spacing>> spacing;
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
    Series own = fit.series();
    this.spacing =
        new Lazy<>(
            () ->
                Optional.of(own)
                    .filter(Junction::hasDistinctTimes)
                    .map(dated -> new Spacing(dated.times())));
    this.warnings = warnings;
  }

  /** Returns a filter that has seen the fit's own sample. */
  public static Filter after(Fit fit) {
    return new Filter(fit, Fits.stepperAtEnd(fit), Origin.endOf(fit.series()), List.of());
  }

  /**
   * Returns a filter at the end of other data, which go on from the fit's sample if they are
   * {@linkplain Continuation#DETECT seen to} follow or overlap it.
   *
   * @throws DataException if the series is too short or lacks a regressor
   */
  public static Filter after(Fit fit, Series series) {
    return after(fit, series, Continuation.DETECT);
  }

  /**
   * Returns a filter at the end of other data, which start as chosen.
   *
   * @throws DataException if the series is too short or lacks a regressor
   */
  public static Filter after(Fit fit, Series series, Continuation continuation) {
    return new OtherData(fit, series, continuation).end();
  }

  /** Returns a filter at the fit's presample, with these observations as the lags of an AR mean. */
  static Filter atPresample(Fit fit, double[] lags) {
    Stepper stepper = Fits.stepperAtStart(fit);
    stepper.replaceLags(lags);
    return new Filter(fit, stepper, Origin.endOf(fit.series()), List.of());
  }

  /** Tells this filter where it stands, and what there is to say of the way there. */
  Filter at(Origin place, List<String> remarks, List<String> doubts) {
    origin = place;
    notes = remarks;
    warnings = List.copyOf(doubts);
    return this;
  }

  /** Returns the fit whose estimates this filter uses. */
  public Fit fit() {
    return fit;
  }

  /** Returns an independent filter in the same state. */
  public Filter copy() {
    Filter copy = new Filter(fit, stepper.copy(), origin, warnings);
    copy.notes = notes;
    copy.spacing = spacing;
    return copy;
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
    if (regressors.length < regressorNames.size()
        && regressorNames.stream().anyMatch(this::isCalendar)) {
      throw new DataException(
          "the model has dummies from the calendar, so an observation needs its date, or a value for each of "
              + regressorNames);
    }
    double volatility = Math.sqrt(variance(regressors));
    double residual =
        stepper.isMeasured()
            ? stepper.observe(value, logMeasure(regressors))
            : stepper.observe(value);
    origin = origin.after(1);
    return residual / volatility;
  }

  private double logMeasure(double[] regressors) {
    int last = regressorNames.size() - 1;
    if (regressors.length <= last || regressors[last] <= 0) {
      throw new DataException(
          "observation %s needs its realized measure %s, above 0, as the last value; got %s"
              .formatted(origin.label(1), regressorNames.get(last), Arrays.toString(regressors)));
    }
    return Math.log(regressors[last]);
  }

  /**
   * Takes the next observations with their regressors, and returns what was expected of each. Where
   * both they and the filter have dates, those that it has seen are left out, and a gap gets a
   * warning.
   *
   * @throws DataException if the series lacks a regressor
   */
  public FilteredSeries update(Series series) {
    LocalDateTime last = origin.time();
    if (last == null
        || origin.updates() > 0
        || !Junction.hasDistinctTimes(series)
        || spacing.get().isEmpty()) {
      return run(series, List.of(), List.of());
    }
    List<LocalDateTime> times = series.times();
    if (times.get(times.size() - 1).isBefore(last)) {
      return run(series, List.of(), List.of(Junction.replayed(series, origin.last())));
    }
    int seen = (int) times.stream().takeWhile(time -> !time.isAfter(last)).count();
    if (seen > 0) {
      String note = "Left out as seen before: %s up to %s.".formatted(seen, origin.last());
      return run(series.slice(seen, series.size()), List.of(note), List.of());
    }
    long missing = spacing.get().orElseThrow().missing(last, times.get(0));
    return run(
        series, List.of(), Spacing.gap(missing, origin.last(), series.label(0)).stream().toList());
  }

  FilteredSeries run(Series series, List<String> remarks, List<String> doubtsOfStart) {
    Regressors regressors = Regressors.of(stepper.regressorNames(), series);
    double[] logs =
        stepper.equation().measure().map(name -> Sample.logsOf(name, series)).orElse(new double[0]);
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
      residuals[t] =
          logs.length > 0
              ? stepper.observe(series.value(t), logs[t])
              : stepper.observe(series.value(t));
      origin = origin.after(1);
    }
    // Undated new observations count on from the old; dated ones bring their own labels.
    if (series.size() > 0 && !series.times().isEmpty()) {
      origin = Origin.endOf(series);
    }
    List<String> doubts = new ArrayList<>(doubtsOfStart);
    doubts.addAll(scaleWarnings(residuals, series));
    warnings = Stream.concat(doubts.stream(), warnings.stream()).limit(MOST_WARNINGS).toList();
    return new FilteredSeries(fit, series, means, variances, residuals, remarks, doubts);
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

  /** Returns whether a regressor came from the dates of the fit's sample. */
  boolean isCalendar(String name) {
    return CalendarDummies.supplies(name, fit.series().regressorNames());
  }

  /** Returns a series of zeros at the times when the next observations are due. */
  Series ahead(int steps) {
    LocalDateTime last = origin.time();
    if (last == null || origin.updates() > 0 || spacing.get().isEmpty()) {
      throw new DataException(
          "the calendar's dummies need the coming dates, which cannot be told after observations without distinct dates; give the dates, or the dummies' values");
    }
    return Series.of(new double[steps])
        .withTimes(spacing.get().orElseThrow().following(last, steps));
  }

  /** Returns the values of all the regressors, from those of all or of all but the calendar's. */
  private double[] completed(double[] given) {
    if (given.length >= regressorNames.size()
        || given.length != regressorNames.stream().filter(name -> !isCalendar(name)).count()) {
      return given;
    }
    Series next = ahead(1);
    PrimitiveIterator.OfDouble others = Arrays.stream(given).iterator();
    return regressorNames.stream()
        .mapToDouble(name -> isCalendar(name) ? next.regressor(name)[0] : others.nextDouble())
        .toArray();
  }

  private void prepare(double[] given) {
    double[] regressors = completed(given);
    // A realized measure comes last, and is not needed before its observation.
    int needed = regressorNames.size() - (stepper.isMeasured() ? 1 : 0);
    if (regressors.length < needed || regressors.length > regressorNames.size()) {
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
        "the variance of observation %s comes out as %s: the returns or the variance regressors lie too far from those that were fitted, or the equation lets it go negative"
            .formatted(label, variance));
  }

  Stepper stepperCopy() {
    return stepper.copy();
  }

  Origin origin() {
    return origin;
  }

  List<String> notes() {
    return notes;
  }

  List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "filter of " + fit.model() + " at " + origin.label(0);
  }
}
