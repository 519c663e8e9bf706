package dev.volfit.portfolio;

import dev.volfit.Fit;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.Innovations;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.portfolio.internal.Assembly;
import dev.volfit.portfolio.internal.ConstantCorrelation;
import dev.volfit.portfolio.internal.Course;
import dev.volfit.portfolio.internal.Joining;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.portfolio.internal.Symmetric;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link PortfolioModel} estimated on several series: the margins, and the correlations between
 * them. It is immutable and thread-safe. A number that does not exist is NaN. Read {@link
 * #warnings()} before you rely on it.
 */
public abstract sealed class PortfolioFit permits Assembly {
  private final Lazy<PortfolioHistory> history =
      new Lazy<>(
          () ->
              new PortfolioHistory(
                  this, Course.of(parts().margins, parts().law), List.of(), List.of()));

  /** Serves the library's own subclass; use {@link PortfolioModel}. */
  protected PortfolioFit() {}

  Assembly parts() {
    return Assembly.of(this);
  }

  /** Returns the model of the correlations, with the method that ran. */
  public Correlation correlation() {
    return Correlation.of(parts().step.recipe());
  }

  /** Returns the names of the assets, in the order of every array. */
  public List<String> names() {
    return parts().margins.names();
  }

  /** Returns the first step: each asset's own fit. */
  public List<Fit> margins() {
    return parts().margins.fits();
  }

  /**
   * Returns one asset's own fit.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public Fit margin(String name) {
    return margins().get(Names.indexOf(name, names()));
  }

  /** Returns the number of dates that the margins' samples share. */
  public int observations() {
    return parts().margins.dates();
  }

  /** Returns whether the second step and all the margins are at a maximum. */
  public boolean converged() {
    return status() == Status.CONVERGED && margins().stream().allMatch(Fit::converged);
  }

  /** Returns how the second step's search ended. */
  public Status status() {
    return parts().step.status();
  }

  /** Returns the stages of the climb that led to the second step's estimates. */
  public List<Stage> stages() {
    return parts().step.stages();
  }

  /** Returns what is doubtful, a sentence each; the margins' warnings are counted by kind. */
  public List<String> warnings() {
    WarningTally tally = new WarningTally();
    margins().forEach(margin -> tally.add(margin.series().name(), margin.warnings()));
    return Stream.concat(parts().step.warnings().stream(), tally.lines("margins").stream())
        .toList();
  }

  /** Returns the second step's inequalities that hold with equality, such as {@code g >= 0}. */
  public List<String> activeConstraints() {
    return parts().step.activeConstraints();
  }

  /** Returns the second step's parameters: those of a, b, g and nu that the model has. */
  public List<String> parameterNames() {
    return parts().step.recipe().parameterNames();
  }

  /** Returns the estimates in the order of {@link #parameterNames()}. */
  public double[] estimates() {
    return parts().step.values().clone();
  }

  /**
   * Returns the estimate of one parameter.
   *
   * @throws IllegalArgumentException if the second step has none of that name
   */
  public double estimate(String name) {
    return parts().step.values()[indexOf(name)];
  }

  /**
   * Returns a robust standard error that counts the estimation of the margins (Engle and Sheppard
   * 2001), though not the sampling error of C and N̄. If it is NaN, {@link #note} says why.
   */
  public double standardError(String name) {
    return error(parts().step.covariance(), name);
  }

  /** Returns the robust standard error with the margins taken as known, for comparison. */
  public double standardErrorGivenMargins(String name) {
    return error(parts().step.covarianceGivenMargins(), name);
  }

  /** Returns why a parameter has no standard error: on a bound, or not identified. */
  public Optional<String> note(String name) {
    return Optional.ofNullable(parts().step.notes().get(parameterNames().get(indexOf(name))));
  }

  /** Returns the covariance of the estimates, from which {@link #standardError} comes. */
  public double[][] parameterCovariance() {
    return Matrices.scaled(1, parts().step.covariance());
  }

  private double error(double[][] covariance, String name) {
    double variance = covariance[indexOf(name)][indexOf(name)];
    return variance > 0 ? Math.sqrt(variance) : Double.NaN;
  }

  private int indexOf(String name) {
    int index = parameterNames().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "%s has no parameter '%s'; its parameters are %s, and each margin has its own"
              .formatted(correlation(), name, parameterNames()));
    }
    return index;
  }

  /** Returns the target C, to which the correlations return. */
  public double[][] longRunCorrelation() {
    return Symmetric.full(parts().law.target());
  }

  /**
   * Returns the log-likelihood of the whole model, whose joint density replaces the margins' own.
   * After a composite fit the first call computes it, at O(N³) for each date: seconds, for hundreds
   * of series.
   */
  public double logLikelihood() {
    return parts().step.recipe().composite()
        ? history().logLikelihood()
        : parts().step.objective() - history().course.halfLogVariances();
  }

  /** Returns what the second step adds to the margins' own log-likelihoods on the shared dates. */
  public double secondStepLogLikelihood() {
    return logLikelihood()
        - IntStream.range(0, parts().margins.size())
            .mapToObj(i -> parts().margins.calendar().pick(i, margins().get(i).logLikelihoods()))
            .flatMapToDouble(Arrays::stream)
            .sum();
  }

  /** Returns the sum over the pairs that a composite fit maximised, which is no likelihood. */
  public double compositeObjective() {
    return parts().step.recipe().composite() ? parts().step.objective() : Double.NaN;
  }

  /** Returns the number of parameters in both steps, with the N(N − 1)/2 correlations of C. */
  public int estimatedParameters() {
    return margins().stream().mapToInt(Fit::estimatedParameters).sum()
        + parts().margins.size() * (parts().margins.size() - 1) / 2
        + parameterNames().size();
  }

  /** Returns Akaike's criterion as a total, 2k − 2·log-likelihood; lower is better. */
  public double aic() {
    return 2.0 * estimatedParameters() - 2 * logLikelihood();
  }

  /** Returns Schwarz's criterion as a total, k·log T − 2·log-likelihood; lower is better. */
  public double bic() {
    return estimatedParameters() * Math.log(observations()) - 2 * logLikelihood();
  }

  /**
   * Tests that the correlations are constant (Engle and Sheppard 2001), on so many lags; 5 is
   * usual. The p-value is that of χ²(lags), since whitening leaves the regression's constant at
   * zero. The paper's, of χ²(lags + 1), is the detail {@code papersPValue}.
   */
  public DiagnosticResult constantCorrelationTest(int lags) {
    return ConstantCorrelation.test(parts().margins.z(), lags, parts().threads);
  }

  /** Returns the conditional correlations and covariances over the sample. */
  public PortfolioHistory history() {
    return history.get();
  }

  /**
   * Applies the estimates, C and N̄ to other data, whose series are matched by name. Data that
   * follow or overlap the sample go on from its state, as for a single fit.
   *
   * @throws DataException if a series is missing
   */
  public PortfolioHistory filter(Panel panel) {
    return filter(panel, Continuation.DETECT);
  }

  /** Applies the fit to other data, which start as chosen. */
  public PortfolioHistory filter(Panel panel, Continuation continuation) {
    List<Series> series = new ArrayList<>();
    for (String name : names()) {
      if (panel.names().stream().noneMatch(name::equalsIgnoreCase)) {
        throw new DataException(
            "the fit has the series %s, which is not among %s"
                .formatted(name, Names.some(panel.names())));
      }
      series.add(panel.series(name));
    }
    Joining joining = Joining.of(history().course, parts().margins, series, continuation);
    return new PortfolioHistory(
        this, joining.course(), List.of(joining.note()), joining.warnings());
  }

  /**
   * Draws the returns that might follow the sample, without dates.
   *
   * @throws IllegalArgumentException if a margin has regressors; {@link PortfolioForecast#simulate}
   *     takes their values
   */
  public Panel simulate(int length, long seed) {
    Limits.require("the length", length, 1, Limits.OBSERVATIONS / parts().margins.size());
    return new Future(history(), length, Map.of(), List.of(), Innovations.DENSITY, parts().threads)
        .path(seed);
  }

  /** Returns both steps as a page of text for people. */
  public String summary() {
    return PortfolioText.of(this);
  }

  @Override
  public String toString() {
    return "%s on %s series of %s returns, %s"
        .formatted(correlation(), parts().margins.size(), observations(), status());
  }
}
