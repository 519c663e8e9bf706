package dev.volfit.backtest;

import dev.volfit.Fit;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One estimation of a backtest: the observations that it saw, and how it went. */
public final class Window {
  private final String first;
  private final String last;
  private final boolean refused;
  private final @Nullable String error;
  private final double[] estimates;
  private final double logLikelihood;
  private final int outliers;
  private final List<String> warnings;

  /** Takes the window with its outliers, and the fit unless it was refused. */
  private Window(Series seen, @Nullable Fit fit, @Nullable String error, double[] estimates) {
    this.first = seen.label(0);
    this.last = seen.label(seen.size() - 1);
    this.refused = fit == null;
    this.error = error;
    this.estimates = estimates;
    this.logLikelihood = fit == null ? Double.NaN : fit.logLikelihood();
    this.outliers = fit == null ? 0 : seen.size() - fit.series().size();
    this.warnings = fit == null ? List.of() : fit.warnings();
  }

  static Window of(Series seen, Fit fit) {
    return new Window(seen, fit, fit.converged() ? null : fit.status().reason(), fit.estimates());
  }

  static Window refusing(Series seen, int parameters, String reason) {
    double[] absent = new double[parameters];
    Arrays.fill(absent, Double.NaN);
    return new Window(seen, null, reason, absent);
  }

  /** Returns the label of the first observation. */
  public String first() {
    return first;
  }

  /** Returns the label of the last observation, the origin of the window's first forecast. */
  public String last() {
    return last;
  }

  /** Returns whether the fit reached a maximum, so that its estimates were used. */
  public boolean converged() {
    return error == null;
  }

  /** Returns whether the observations could not be fitted at all, as when they do not vary. */
  public boolean refused() {
    return refused;
  }

  /** Returns why the estimation failed, unless it converged. */
  public Optional<String> error() {
    return Optional.ofNullable(error);
  }

  /** Returns this window's own estimates in the model's parameter order; NaN if it was refused. */
  public double[] estimates() {
    return estimates.clone();
  }

  /** Returns the log-likelihood at those estimates. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns how many observations were left out of the estimation as outliers. */
  public int outliers() {
    return outliers;
  }

  /** Returns the warnings of this window's fit. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return first + " to " + last + ": " + error().orElse("converged");
  }
}
