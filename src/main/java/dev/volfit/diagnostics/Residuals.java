package dev.volfit.diagnostics;

import dev.volfit.density.Density;
import dev.volfit.density.Distribution;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.FittedModel;
import dev.volfit.diagnostics.internal.FittedResiduals;
import dev.volfit.series.Series;
import java.util.Objects;

/**
 * What a test sees. After a fit these are the standardised residuals z = e/√h, without the
 * observations that an AR mean used up. A plain series stands for itself, with variances of 1.
 */
public sealed class Residuals permits FittedResiduals {
  static final String APPROXIMATE = ", only approximate after a fit";

  private final Series series;

  /** Serves the library's own subclass; use {@link #of}. */
  protected Residuals(Series series) {
    this.series = series;
  }

  /** Returns a plain series as the input of a test. */
  public static Residuals of(Series series) {
    return new Residuals(Objects.requireNonNull(series, "series"));
  }

  /** Returns a copy of the values to test: z after a fit. */
  public double[] values() {
    return series.values();
  }

  /** Returns the values to test, with their name and dates. */
  public Series series() {
    return series;
  }

  /** Returns the number of observations. */
  public int size() {
    return series.size();
  }

  /** Returns whether these are the residuals of a fit. */
  public boolean fitted() {
    return this instanceof FittedResiduals;
  }

  /** Returns a copy of the residuals e, in the units of the data. */
  public double[] unstandardized() {
    return fitted() ? model().residuals().clone() : values();
  }

  /** Returns a copy of the conditional variances h. */
  public double[] variances() {
    return fitted() ? model().variances().clone() : Columns.constant(size(), 1);
  }

  /** Returns the fitted distribution of z, or the standard normal for a plain series. */
  public Distribution distribution() {
    return fitted() ? model().distribution() : Density.normal().at();
  }

  FittedModel model() {
    return ((FittedResiduals) this).model;
  }

  String description() {
    return fitted() ? "the standardised residuals" : series.name();
  }

  /** Names a null distribution that was derived for observed data, and not for estimates. */
  String nominal(String distribution) {
    return fitted() ? distribution + APPROXIMATE : distribution;
  }

  /** Makes a result say that it saw these residuals, unless it already says what it saw. */
  DiagnosticResult label(DiagnosticResult result) {
    DiagnosticResult named = result.input().isEmpty() ? result.input(description()) : result;
    return named.observations() == 0 ? named.observations(size()) : named;
  }

  @Override
  public String toString() {
    return description() + " (" + size() + " observations)";
  }
}
