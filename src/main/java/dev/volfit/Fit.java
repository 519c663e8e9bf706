package dev.volfit;

import dev.volfit.density.Distribution;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.internal.Hooks;
import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.FitInternals;
import dev.volfit.estimation.inference.Responses;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * A model estimated on a series, with everything in the data's units. It is immutable and
 * thread-safe. A number that does not exist is NaN. Read {@link #warnings()} before you rely on it.
 *
 * <p>To forecast, pass it to {@code Forecast.of(fit, 10)}; to save it, to {@code SavedFits.write}.
 */
public final class Fit {
  /** A weight or its variance this small, against the terms that make it up, is rounding. */
  private static final double ROUNDING = 1e-12;

  private final Model model;
  private final List<DiagnosticResult> diagnostics;
  private final Estimates estimates;
  final FitInternals internals;
  private final Layout layout;
  private final Persistence persistence;
  private final Map<Quantity, Interval> usualIntervals = new ConcurrentHashMap<>();

  Fit(Model model, FitInternals internals, List<DiagnosticResult> diagnostics) {
    this(model, internals, diagnostics, new Persistence(internals));
  }

  Fit(
      Model model,
      FitInternals internals,
      List<DiagnosticResult> diagnostics,
      Persistence persistence) {
    this.persistence = persistence;
    this.model = model;
    this.internals = internals;
    this.diagnostics = diagnostics;
    estimates = internals.estimates;
    layout = internals.layout;
  }

  Fit checked(List<Diagnostic> hooks) {
    return hooks.isEmpty()
        ? this
        : new Fit(model, internals.lightened(), hooks.stream().map(this::check).toList());
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the series as it was given. */
  public Series series() {
    return internals.series;
  }

  /** Returns the observations in the likelihood: the series less those that an AR mean used up. */
  public Series sample() {
    return internals.sample();
  }

  /** Returns the size of the {@link #sample()}. */
  public int observations() {
    return series().size() - model().mean().arOrder();
  }

  /** Returns whether the estimates are a maximum under the constraints. */
  public boolean converged() {
    return internals.converged();
  }

  /** Returns how the search ended. */
  public Status status() {
    return estimates.status();
  }

  /** Returns the stages of the search in the order that they ran. */
  public List<Stage> stages() {
    return estimates.stages();
  }

  /** Returns what is doubtful about the data or the estimates, a sentence each. */
  public List<String> warnings() {
    return internals.warnings();
  }

  /** Returns the inequalities that hold with equality, such as {@code alpha1 >= 0}. */
  public List<String> activeConstraints() {
    return estimates.activeConstraints();
  }

  /** Returns the log-likelihood, constants included: of the returns and any realized measure. */
  public double logLikelihood() {
    return estimates.logLikelihood();
  }

  /**
   * Returns the log-likelihood of the returns alone, by which models compare and which {@link #aic}
   * and {@link #bic} take. It is the whole unless the model has a realized measure.
   */
  public double returnsLogLikelihood() {
    return layout.equation.measure().isEmpty()
        ? logLikelihood()
        : Arrays.stream(logLikelihoods()).sum();
  }

  /** Returns each observation's term of the returns' log-likelihood. */
  public double[] logLikelihoods() {
    Distribution distribution = distribution();
    double[] h = internals.variances();
    double[] terms = standardizedResiduals();
    Arrays.setAll(terms, t -> distribution.logPdf(terms[t]) - Math.log(h[t]) / 2);
    return terms;
  }

  /** Returns the number of parameters less those that are fixed or tied by an equality. */
  public int estimatedParameters() {
    return estimates.estimatedParameters();
  }

  /** Returns Akaike's criterion as a total, 2k − 2·log-likelihood; lower is better. */
  public double aic() {
    return 2.0 * internals.returnsParameters() - 2 * returnsLogLikelihood();
  }

  /** Returns Schwarz's criterion as a total, k·log T − 2·log-likelihood; lower is better. */
  public double bic() {
    return internals.returnsParameters() * Math.log(observations()) - 2 * returnsLogLikelihood();
  }

  /** Returns the parameters' names: those of the mean, then the variance, then the density. */
  public List<String> parameterNames() {
    return layout.names;
  }

  /** Returns the parameters in order, with their standard errors. */
  public List<Parameter> parameters() {
    return layout.names.stream().map(this::parameter).toList();
  }

  /**
   * Returns one parameter.
   *
   * @throws IllegalArgumentException if the model has none of that name
   */
  public Parameter parameter(String name) {
    int index = layout.indexOf(name);
    return new Parameter(layout.names.get(index), index, estimates);
  }

  /** Returns the estimates in the order of {@link #parameterNames()}. */
  public double[] estimates() {
    return estimates.values().clone();
  }

  /** Returns the estimate of one parameter. */
  public double estimate(String name) {
    return parameter(name).estimate();
  }

  /** Returns a robust standard error; if it is NaN, {@link Parameter#note()} says why. */
  public double standardError(String name) {
    return parameter(name).standardError();
  }

  /** Returns a standard error of the given kind. */
  public double standardError(String name, Covariance kind) {
    return parameter(name).standardError(kind);
  }

  /**
   * Returns the covariance of the estimates, taken along the active constraints. A parameter that
   * they pin has zeros in its row and column; a singular matrix gives NaN throughout.
   */
  public double[][] covariance(Covariance kind) {
    return Matrices.scaled(1, kind.among(estimates.covariances()));
  }

  /**
   * Returns how long a shock lasts: the persistence, and the measures that compare across models.
   */
  public Persistence persistence() {
    return persistence;
  }

  /**
   * Returns the 95% {@linkplain IntervalMethod#robustProfile robust profile} interval, which takes
   * about as long as two fits.
   *
   * @throws IllegalArgumentException if the model has no such parameter
   */
  public Interval interval(Quantity quantity) {
    return usualIntervals.computeIfAbsent(
        quantity, key -> interval(key, IntervalMethod.robustProfile()));
  }

  /** Returns an interval by any method, at any level. */
  public Interval interval(Quantity quantity, IntervalMethod method) {
    return intervals(List.of(quantity), method).get(0);
  }

  /** Returns an interval for each quantity; those of a bootstrap share their refits. */
  public List<Interval> intervals(List<Quantity> quantities, IntervalMethod method) {
    return Intervals.of(this, quantities, method);
  }

  /** Returns the density of z at its estimated parameters. */
  public Distribution distribution() {
    return internals.distribution();
  }

  /** Returns the conditional mean of each observation in the sample. */
  public double[] means() {
    double[] means = sample().values();
    if (Set.of("mu").containsAll(model().mean().parameterNames())) {
      // y − e would wobble in its last digits.
      Arrays.fill(means, model().mean().hasConstant() ? estimate("mu") : 0);
    } else {
      Matrices.addScaled(-1, internals.residuals(), means);
    }
    return means;
  }

  /** Returns the conditional variance h of each observation in the sample. */
  public double[] variances() {
    return internals.variances().clone();
  }

  /** Returns the {@link #variances()} as a series, with the dates or numbers of the sample. */
  public Series datedVariances() {
    return sample().withValues(internals.variances());
  }

  /** Returns the residual e of each observation in the sample. */
  public double[] residuals() {
    return internals.residuals().clone();
  }

  /** Returns z = e/√h for each observation in the sample. */
  public double[] standardizedResiduals() {
    return internals.filtered().standardizedResiduals();
  }

  /**
   * Returns the weights of the first so many lags when the variance is written in past shocks
   * alone: φₛ for long ARCH, α·βˢ⁻¹ for GARCH(1,1). An asymmetric model gives the average of a rise
   * and a fall, and a power model the weights in its own scale. EGARCH has none, so its list is
   * empty.
   */
  public List<LagWeight> lagWeights(int lags) {
    Limits.require("the number of lag weights", lags, 1, Limits.LAGS);
    if (layout.equation.form() == Form.LOGARITHMIC) {
      return List.of();
    }
    double[][] covariance = covariance(Covariance.ROBUST);
    List<LagWeight> weights = new ArrayList<>();
    for (Gradient weight :
        Responses.lagWeights(layout, estimates.values(), sampleVariance(), lags)) {
      double[] gradient = weight.getGradient();
      double variance = Matrices.dot(gradient, Matrices.times(covariance, gradient));
      boolean zero = Math.abs(weight.getValue()) < ROUNDING;
      double error = zero || !(variance > 0) ? Double.NaN : Math.sqrt(variance);
      weights.add(new LagWeight(weights.size() + 1, zero ? 0 : weight.getValue(), error));
    }
    return List.copyOf(weights);
  }

  /**
   * Returns the news-impact curve of Engle and Ng (1993): the next variance after each of these
   * residuals, with the past at the long-run variance (the sample's, if there is none) and
   * regressors at their means.
   */
  public double[] newsImpact(double... residuals) {
    double level = estimates.longRunVariance() > 0 ? estimates.longRunVariance() : sampleVariance();
    Sample sample = Sample.of(layout, series());
    double[] means = Arrays.stream(sample.regressors()).mapToDouble(sample::meanOf).toArray();
    return Responses.newsImpact(layout, estimates.values(), level, means, residuals);
  }

  private double sampleVariance() {
    return Sample.meanSquare(internals.residuals());
  }

  /** Returns the results of the model's hooks, in order. */
  public List<DiagnosticResult> diagnostics() {
    return diagnostics;
  }

  /** Runs a hook on the residuals now. If it throws, its result says so. */
  public DiagnosticResult check(Diagnostic hook) {
    return Hooks.run(hook, internals);
  }

  /**
   * Draws a series from the estimated model, starting from the fit's own presample values.
   *
   * @throws DataException if the model has regressors, other than the calendar's dummies, and the
   *     length is beyond the sample's
   */
  public Series simulate(int length, long seed) {
    Series drawn =
        internals.simulate(Limits.require("the length", length, 1, Limits.OBSERVATIONS), seed);
    return drawn.slice(drawn.size() - length, drawn.size()).numberedFrom(1).named("simulated");
  }

  /** Returns the fit as a page of text for people. */
  public String summary() {
    return FitSummary.of(this, layout);
  }

  @Override
  public String toString() {
    return model()
        + " on "
        + series()
        + ": log-likelihood "
        + Numbers.fixed(logLikelihood(), 4)
        + ", "
        + status();
  }
}
