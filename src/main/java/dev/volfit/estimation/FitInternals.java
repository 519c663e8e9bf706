package dev.volfit.estimation;

import dev.volfit.density.Distribution;
import dev.volfit.diagnostics.internal.FittedModel;
import dev.volfit.diagnostics.internal.Linearization;
import dev.volfit.estimation.advice.PersistenceWarning;
import dev.volfit.estimation.inference.Inference;
import dev.volfit.estimation.inference.Linearizer;
import dev.volfit.estimation.inference.SimulatedResponse;
import dev.volfit.estimation.inference.Steps;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Seeds;
import dev.volfit.internal.Spacing;
import dev.volfit.internal.kernel.Workspace;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.optimize.Status;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** A fit as the rest of the library sees it. What is costly is computed on first use. */
public final class FitInternals implements FittedModel {
  /** The plan that gave the estimates, with any option that the search had recourse to. */
  public final Plan plan;

  public final Layout layout;

  public final Series series;
  public final Estimates estimates;
  private final Lazy<Filtered> filtered;
  private final Lazy<Linearization> linearization;
  private final Lazy<List<String>> warnings = new Lazy<>(this::allWarnings);

  public FitInternals(Plan plan, Layout layout, Series series, Estimates estimates) {
    this(
        Steps.followed(plan, layout, estimates),
        layout,
        series,
        estimates,
        new Lazy<>(() -> Filtered.of(layout, series, estimates.values())));
  }

  private FitInternals(
      Plan plan, Layout layout, Series series, Estimates estimates, Lazy<Filtered> filtered) {
    this.plan = plan;
    this.layout = layout;
    this.series = series;
    this.estimates = estimates;
    this.filtered = filtered;
    linearization =
        new Lazy<>(
            () ->
                Linearizer.at(
                    Problem.of(plan, layout, Sample.of(layout, series)), estimates.values()));
  }

  /** Returns the same fit without the columns that its hooks have used. */
  public FitInternals lightened() {
    return new FitInternals(plan, layout, series, estimates, filtered);
  }

  public Filtered filtered() {
    return filtered.get();
  }

  /** Returns a new inference at the estimates, for one thread. */
  public Inference reopen() {
    return Steps.reopen(plan, layout, series, estimates);
  }

  /** Lends such an inference to some work, which keeps nothing of it. */
  public <R> R reopened(Function<Inference, R> work) {
    return Workspace.lendTo(series.size(), () -> work.apply(reopen()));
  }

  public Series sample() {
    return series.slice(layout.specification.mean().arOrder(), series.size());
  }

  /**
   * Returns the series as far as so many observations of the sample go. Only the dates can go on
   * beyond its end, and with them the calendar's dummies.
   */
  private Series frame(int length) {
    int size = layout.specification.mean().arOrder() + length;
    List<String> names = layout.regressorNames();
    if (size <= series.size() || names.isEmpty()) {
      return series.slice(0, Math.min(size, series.size()));
    }
    if (!names.stream().allMatch(name -> CalendarDummies.supplies(name, series.regressorNames()))) {
      throw new DataException(
          "the fit has its regressors for %s observations, so it cannot simulate %s"
              .formatted(sample().size(), length));
    }
    List<LocalDateTime> times = new ArrayList<>(series.times());
    times.addAll(new Spacing(times).following(times.get(times.size() - 1), size - times.size()));
    return Series.of(Arrays.copyOf(series.values(), size)).withTimes(times);
  }

  /** Draws a series that starts as the fit's own did, under the same regressors. */
  public Series simulate(int length, long seed) {
    return simulate(length, seed, distribution()::sample);
  }

  private Series simulate(int length, long seed, ToDoubleFunction<RandomGenerator> shocks) {
    int first = layout.specification.mean().arOrder();
    Series known = frame(length);
    Series frame = Series.of(Arrays.copyOf(known.values(), first + length));
    for (String name : layout.regressorNames()) {
      frame = frame.withRegressor(name, known.regressor(name));
    }
    return Simulation.draw(filtered().start().copy(), shocks, frame, first, Seeds.generator(seed));
  }

  @Override
  public FittedModel replicate(long seed) {
    return refitted(simulate(residuals().length, seed));
  }

  /** Draws a series like the fit's own, with its standardised residuals as the shocks. */
  public Series resample(long seed) {
    double[] shocks = SimulatedResponse.standardized(filtered().standardizedResiduals());
    return simulate(shocks.length, seed, random -> shocks[random.nextInt(shocks.length)]);
  }

  /** Returns the same model fitted to another series, starting from these estimates. */
  public FitInternals refitted(Series drawn) {
    Plan warmed = plan.warmedBy(estimatesByName());
    return new FitInternals(plan, layout, drawn, Estimator.estimate(warmed, layout, drawn));
  }

  @Override
  public Map<String, Double> estimatesByName() {
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int j = 0; j < layout.size; j++) {
      byName.put(layout.names.get(j), estimates.values()[j]);
    }
    return byName;
  }

  @Override
  public Series standardizedResiduals() {
    return sample().withValues(filtered().standardizedResiduals());
  }

  @Override
  public double[] residuals() {
    return filtered().residuals();
  }

  @Override
  public double[] variances() {
    return filtered().variances();
  }

  @Override
  public Distribution distribution() {
    return layout.specification.density().at(layout.densityPart(estimates.values()));
  }

  @Override
  public int estimatedArmaTerms() {
    List<String> names = layout.specification.mean().parameterNames();
    return estimated(names.stream().filter(name -> name.matches("(ar|ma)\\d+")).toList());
  }

  @Override
  public int estimatedDensityParameters() {
    return estimated(layout.specification.density().parameterNames());
  }

  private int estimated(List<String> names) {
    return (int) names.stream().filter(name -> !plan.fixed().containsKey(name)).count();
  }

  @Override
  public Linearization linearization() {
    return linearization.get();
  }

  @Override
  public double[][] robustCovariance() {
    return estimates.covariances().robust();
  }

  @Override
  public List<String> warnings() {
    return warnings.get();
  }

  private List<String> allWarnings() {
    double persistence = estimates.persistence();
    if (estimates.saved() || !PersistenceWarning.concerns(persistence, layout)) {
      return estimates.warnings();
    }
    Optional<String> ofPersistence =
        reopened(at -> PersistenceWarning.of(persistence, at.problem, at.point, series));
    return Stream.concat(estimates.warnings().stream(), ofPersistence.stream()).toList();
  }

  @Override
  public boolean converged() {
    return estimates.status() == Status.CONVERGED;
  }

  /** Returns whether the model explains a realized measure beside the returns. */
  public boolean hasMeasure() {
    return layout.equation.measure().isPresent();
  }

  /** Returns the estimated parameters less those that only a realized measure's equation has. */
  public int returnsParameters() {
    List<String> others = layout.equation.dynamics().measureParameters();
    return estimates.estimatedParameters()
        - (int) others.stream().filter(name -> !plan.fixed().containsKey(name)).count();
  }
}
