package dev.volfit;

import dev.volfit.density.Density;
import dev.volfit.density.internal.Family;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.estimation.Bridge;
import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.Estimator;
import dev.volfit.estimation.FitInternals;
import dev.volfit.estimation.Simulation;
import dev.volfit.estimation.search.Plan;
import dev.volfit.internal.Limits;
import dev.volfit.likelihood.Likelihood;
import dev.volfit.likelihood.Presample;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.SampleLikelihood;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.mean.Mean;
import dev.volfit.optimize.Optimizer;
import dev.volfit.optimize.Search;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import dev.volfit.variance.Variance;
import dev.volfit.variance.internal.Equations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A volatility model: yₜ = meanₜ + eₜ with eₜ = √hₜ·zₜ, where any {@link Mean} combines with any
 * {@link Variance} for h and any {@link Density} for z. It is immutable and thread-safe; every
 * method that sets something returns a new model.
 *
 * <pre>{@code
 * Fit fit = Model.of(LongArch.lags(35))
 *     .density(EdgeworthSargan.terms(4, 6, 8))
 *     .check(RodriguezRuiz.lags(24))
 *     .fit(Examples.demGbp());
 * }</pre>
 *
 * <p>Two models are equal if their {@linkplain #toString() text} is, which leaves out the hooks,
 * the optimiser and a warm start.
 */
public final class Model {
  private static final int OBSERVATIONS_PER_PARAMETER = 5;
  private static final int FEWEST_OBSERVATIONS = 20;

  static {
    Bridge.open(new ModelBridge());
  }

  private final Variance variance;
  final Plan plan;
  final Layout layout;
  private final List<Diagnostic> checks;

  private Model(Variance variance, Plan plan, List<Diagnostic> checks) {
    this.variance = variance;
    this.plan = plan;
    this.checks = checks;
    layout = new Layout(plan.specification());
    Limits.require("the number of parameters", layout.size, 1, Limits.PARAMETERS);
    if (new HashSet<>(layout.names).size() < layout.size) {
      throw new IllegalArgumentException(
          "a regressor or a parameter is named twice in " + this + ": " + layout.names);
    }
    plan.fixed().keySet().forEach(layout::indexOf);
    plan.starts().keySet().forEach(layout::indexOf);
    refuseWhatHasNoMeaning();
  }

  private void refuseWhatHasNoMeaning() {
    if (layout
        .equation
        .measure()
        .filter(x -> layout.regressorNames().stream().anyMatch(x::equalsIgnoreCase))
        .isPresent()) {
      throw new IllegalArgumentException(
          "the realized measure of "
              + variance
              + " cannot be a regressor too: it is not known until its own return is");
    }
    Form form = layout.equation.form();
    if (plan.has(Plan.Option.TARGETING) && !layout.equation.dynamics().isTargetable()) {
      throw new IllegalArgumentException(
          "variance targeting has no meaning for "
              + variance
              + ", whose long-run variance "
              + (form == Form.INTEGRATED
                  ? "is not finite"
                  : form == Form.LINEAR
                      ? "is not omega over a linear function of the other parameters"
                      : "has no closed form"));
    }
    if (plan.has(Plan.Option.STATIONARY) && form == Form.INTEGRATED) {
      throw new IllegalArgumentException(
          variance + " cannot be made stationary: its persistence is 1");
    }
    if (plan.has(Plan.Option.INVERTIBLE) && !layout.equation.hints().mayAmplifyErrors()) {
      throw new IllegalArgumentException(
          "'invertible' has no meaning for " + variance + "; only the built-in EGARCH takes it");
    }
    if (plan.has(Plan.Option.TWO_STEP) && mean().inMean().isPresent()) {
      throw new IllegalArgumentException(
          "two-step estimation has no meaning with in-mean: the mean cannot be fitted before the variance");
    }
  }

  /** Refuses a model without shocks, such as garch(0,1), that has not been given its regressors. */
  Model requireComplete() {
    double[] ordinary = new double[layout.regressorOffset - layout.varianceOffset];
    Arrays.fill(ordinary, 1);
    if (!layout
        .equation
        .dynamics()
        .unidentified(ordinary, layout.regressorOffset < layout.densityOffset)
        .isEmpty()) {
      throw new IllegalArgumentException(
          "nothing moves the variance of "
              + variance
              + "; give it ARCH lags or variance-regressors");
    }
    return this;
  }

  /** Returns the model with this variance, a constant mean and a normal density. */
  public static Model of(Variance variance) {
    Specification parts =
        new Specification(
            Mean.constant(),
            Equations.of(variance),
            List.of(),
            new Family(Density.normal()),
            Presample.sampleMean());
    return new Model(variance, Plan.of(parts), List.of());
  }

  /**
   * Reads model text: terms joined by {@code +} in any order, case and spacing, such as {@code
   * "ar(1) + gjr(1,1) + skewt"}. One term must be a variance.
   *
   * @throws IllegalArgumentException if the text is not a model, saying what was expected
   */
  public static Model parse(String text) {
    return ModelText.parse(text);
  }

  /** Returns the mean. */
  public Mean mean() {
    return plan.specification().mean();
  }

  /** Returns this model with another mean. */
  public Model mean(Mean mean) {
    return with(plan.specification().with(mean));
  }

  /** Returns the variance equation. */
  public Variance variance() {
    return variance;
  }

  /** Returns this model with another variance equation. */
  public Model variance(Variance variance) {
    return new Model(
        variance, plan.with(plan.specification().with(Equations.of(variance))), checks);
  }

  /** Returns the density. */
  public Density density() {
    return plan.specification().density();
  }

  /** Returns this model with another density. */
  public Model density(Density density) {
    return with(plan.specification().with(density));
  }

  /** Returns the presample rule. */
  public Presample presample() {
    return plan.specification().presample();
  }

  /** Returns this model with another presample rule. */
  public Model presample(Presample presample) {
    return with(plan.specification().with(Objects.requireNonNull(presample)));
  }

  /**
   * Returns this model with Σ c·xₜ added to the intercept of the variance recursion, in that
   * recursion's own scale, for these of the series' regressors. The coefficient of x is named
   * {@code variance.x}, and may have either sign as long as every variance stays positive.
   */
  public Model varianceRegressors(String... names) {
    return with(
        new Specification(
            mean(), layout.equation, List.of(names), plan.specification().family(), presample()));
  }

  /**
   * Returns this model estimated in Mauleón's two steps: the mean by least squares, with its own
   * standard errors, and then the rest with the mean held. By default all is estimated jointly.
   */
  public Model twoStep() {
    return with(plan.with(Plan.Option.TWO_STEP));
  }

  /**
   * Returns this model with variance targeting: the intercept is tied to the other parameters so
   * that the long-run variance is that of the least-squares residuals.
   *
   * @throws IllegalArgumentException if the long-run variance is not finite or has no closed form
   */
  public Model targeting() {
    return with(plan.with(Plan.Option.TARGETING));
  }

  /**
   * Returns this model with its persistence held at or below 1 − 1e-6. By default it is free.
   *
   * @throws IllegalArgumentException if the model is integrated by construction
   */
  public Model stationary() {
    return with(plan.with(Plan.Option.STATIONARY));
  }

  /**
   * Returns this EGARCH model held where its recursion forgets its own errors on the sample: where
   * the mean of log |β − (α|z| + γz)/2| is below 0 (Wintenberger 2013). Without that, the
   * likelihood of a short sample often has no maximum.
   *
   * @throws IllegalArgumentException for any other variance equation, which needs no such
   *     constraint
   */
  public Model invertible() {
    return with(plan.with(Plan.Option.INVERTIBLE));
  }

  /** Returns this model with a parameter held at a value, in the data's units. */
  public Model fix(String parameter, double value) {
    return with(plan.fixing(entry(parameter, value)));
  }

  /**
   * Returns this model with a starting value for a parameter, in the data's units. The fit is then
   * one local search from there, and refuses values that break a constraint.
   */
  public Model start(String parameter, double value) {
    return with(plan.starting(entry(parameter, value)));
  }

  /**
   * Returns this model with a warm start from an earlier fit that has the same parameters. It saves
   * time on similar data; if it leads to a suspect result, the usual search runs as well.
   */
  public Model startFrom(Fit fit) {
    if (!fit.parameterNames().equals(layout.names)) {
      throw new IllegalArgumentException(
          "a warm start needs a fit with the parameters "
              + layout.names
              + ", got "
              + fit.parameterNames());
    }
    return with(plan.warmedBy(fit.internals.estimatesByName()));
  }

  /** Returns how widely a fit looks for the maximum. */
  public Search search() {
    return plan.search();
  }

  /** Returns this model with another search than the {@linkplain Search#STANDARD standard} one. */
  public Model search(Search search) {
    return with(plan.with(Objects.requireNonNull(search)));
  }

  /** Returns the optimiser. */
  public Optimizer optimizer() {
    return plan.optimizer();
  }

  /** Returns this model with another optimiser. */
  public Model optimizer(Optimizer optimizer) {
    return with(plan.with(Objects.requireNonNull(optimizer)));
  }

  /** Returns this model with more hooks, which run on the residuals of each fit in order. */
  public Model check(Diagnostic... hooks) {
    List<Diagnostic> all = new ArrayList<>(checks);
    all.addAll(List.of(hooks));
    return new Model(variance, plan, List.copyOf(all));
  }

  /** Returns the hooks. */
  public List<Diagnostic> checks() {
    return checks;
  }

  /** Returns the parameters: those of the mean, then the variance, then the density. */
  public List<String> parameterNames() {
    return layout.names;
  }

  /**
   * Returns the regressors that a series must have for this model, and last any realized measure.
   */
  public List<String> regressorNames() {
    return Stream.concat(layout.regressorNames().stream(), layout.equation.measure().stream())
        .distinct()
        .toList();
  }

  /**
   * Returns the shortest series that is fitted: five observations a parameter, twice the longest
   * lag and at least 20, besides those that an AR mean uses up.
   */
  public int minimumObservations() {
    int needed =
        Math.max(OBSERVATIONS_PER_PARAMETER * layout.size, 2 * layout.equation.estimatedLags());
    return Math.max(needed, FEWEST_OBSERVATIONS) + mean().arOrder();
  }

  /**
   * Estimates the model by maximum likelihood and runs its hooks. A search that does not converge
   * still gives a fit, which says so. The same input always gives the same fit.
   *
   * @throws DataException if the series is too short, does not vary or lacks a regressor
   * @throws IllegalArgumentException if fixed or starting values break a constraint
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Fit fit(Series series) {
    return fitWithoutChecks(series).checked(checks);
  }

  /** Estimates the model on plain values, as {@link #fit(Series)} does. */
  public Fit fit(double[] values) {
    return fit(Series.of(values));
  }

  Fit fitWithoutChecks(Series series) {
    requireComplete();
    if (series.size() < minimumObservations()) {
      throw new DataException(
          "%s with %s parameters in all needs at least %s observations, got %s; use more data, or fewer lags and parameters"
              .formatted(variance, layout.size, minimumObservations(), series.size()));
    }
    Estimates estimates = Estimator.estimate(plan, layout, series);
    return new Fit(this, new FitInternals(plan, layout, series, estimates), List.of());
  }

  /** Returns the log-likelihood on a series, with its derivatives. */
  public Likelihood likelihood(Series series) {
    return new SampleLikelihood(layout, series);
  }

  /** Returns the log-likelihood on plain values, with its derivatives. */
  public Likelihood likelihood(double[] values) {
    return likelihood(Series.of(values));
  }

  /**
   * Draws a series. A stationary model has run for 1,000 steps before it; any other starts from its
   * fixed presample variance, or else from 1.
   *
   * @param parameters a value for each of {@link #parameterNames()}
   * @throws IllegalArgumentException if the parameters break a constraint
   */
  public Series simulate(double[] parameters, int length, long seed) {
    Limits.require("the length", length, 1, Limits.OBSERVATIONS);
    return simulate(parameters, Series.of(new double[length]).named("simulated"), seed);
  }

  /** Draws new values for a series, under its regressors and with its name and dates. */
  public Series simulate(double[] parameters, Series frame, long seed) {
    return Simulation.fromRest(layout, parameters, frame, seed);
  }

  private Map<String, Double> entry(String parameter, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(parameter + " must be finite, got " + value);
    }
    return Map.of(layout.names.get(layout.indexOf(parameter)), value);
  }

  private Model with(Specification specification) {
    return with(plan.with(specification));
  }

  private Model with(Plan other) {
    return new Model(variance, other, checks);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the model text, from which {@link #parse} gives an equal model. */
  @Override
  public String toString() {
    return ModelText.write(variance, plan);
  }
}
