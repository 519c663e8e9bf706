package dev.volfit.diagnostics.internal;

import dev.volfit.density.Distribution;
import dev.volfit.series.Series;
import java.util.List;
import java.util.Map;

/**
 * What the tests need of a fit. Everything is computed on demand, from any thread, and callers
 * leave the arrays unchanged.
 */
public interface FittedModel {

  Series standardizedResiduals();

  double[] residuals();

  double[] variances();

  Distribution distribution();

  /** Returns the number of AR and MA terms that are not fixed. */
  int estimatedArmaTerms();

  int estimatedDensityParameters();

  Linearization linearization();

  /** Returns the estimates by name, in order. */
  Map<String, Double> estimatesByName();

  double[][] robustCovariance();

  boolean converged();

  List<String> warnings();

  /** Simulates a series of the same length from the fit, and fits the same model to it. */
  FittedModel replicate(long seed);
}
