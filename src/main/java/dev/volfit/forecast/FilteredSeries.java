package dev.volfit.forecast;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.density.Distribution;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fit applied to other data without estimating again. Each mean and variance rests on the fit and
 * on earlier observations alone, so it is a one-step forecast.
 */
public final class FilteredSeries {
  private final Model model;
  private final Distribution distribution;
  private final Series sample;
  private final double[] means;
  private final double[] variances;
  private final double[] residuals;
  private final List<String> notes;
  private final List<String> warnings;

  FilteredSeries(
      Fit fit,
      Series sample,
      double[] means,
      double[] variances,
      double[] residuals,
      List<String> notes,
      List<String> warnings) {
    this.model = fit.model();
    this.distribution = fit.distribution();
    this.sample = sample;
    this.means = means;
    this.variances = variances;
    this.residuals = residuals;
    this.notes = notes;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Runs through a series, from the fit's sample if it is {@linkplain Continuation#DETECT seen to}
   * follow or overlap that, and otherwise from the presample. {@link #notes()} says which.
   *
   * @throws DataException if the series is too short or lacks a regressor
   */
  public static FilteredSeries of(Fit fit, Series series) {
    return of(fit, series, Continuation.DETECT);
  }

  /**
   * Runs through a series, which starts as chosen.
   *
   * @throws DataException if the series is too short or lacks a regressor
   */
  public static FilteredSeries of(Fit fit, Series series, Continuation continuation) {
    return new OtherData(fit, series, continuation).filtered();
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the observations that were filtered, without those that an AR mean used up. */
  public Series sample() {
    return sample;
  }

  /** Returns the conditional mean of each observation. */
  public double[] means() {
    return means.clone();
  }

  /** Returns the conditional variance of each observation. */
  public double[] variances() {
    return variances.clone();
  }

  /** Returns each observation less its conditional mean. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** Returns each residual over its conditional volatility. */
  public double[] standardizedResiduals() {
    return IntStream.range(0, residuals.length).mapToDouble(this::standardized).toArray();
  }

  /** Returns the log-likelihood of these observations at the fit's estimates. */
  public double logLikelihood() {
    return IntStream.range(0, residuals.length)
        .mapToDouble(t -> distribution.logPdf(standardized(t)) - Math.log(variances[t]) / 2)
        .sum();
  }

  /** Returns how the data were joined to what came before them. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the reasons to doubt that the fit suits these data, such as other units or a gap. */
  public List<String> warnings() {
    return warnings;
  }

  private double standardized(int t) {
    return residuals[t] / Math.sqrt(variances[t]);
  }

  @Override
  public String toString() {
    return sample + " filtered by " + model;
  }
}
