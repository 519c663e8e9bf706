package dev.volfit.estimation;

import dev.volfit.density.Distribution;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.internal.FittedModel;
import dev.volfit.estimation.inference.Inference;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Seeds;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.optimize.Status;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A fit as the rest of the library sees it. What is costly is computed on first use. */
public final class FitInternals implements FittedModel {
  public final FitState state;
  public final Layout layout;

  private final Plan plan;
  private final Lazy<Filtered> filtered;
  private final Lazy<Derivatives> derivatives;

  /** Columns along the free directions. */
  private record Derivatives(double[][] scores, double[][] logVariances) {}

  public FitInternals(FitState state) {
    this.state = state;
    plan = Fits.PLANS.cross(state.model());
    layout = Fits.LAYOUTS.cross(state.model());
    filtered = new Lazy<>(() -> Filtered.of(layout, state.series(), state.estimates().values()));
    derivatives = new Lazy<>(this::differentiate);
  }

  private FitInternals(FitInternals same, FitState state) {
    this.state = state;
    plan = same.plan;
    layout = same.layout;
    filtered = same.filtered;
    derivatives = new Lazy<>(this::differentiate);
  }

  /** Returns the same fit with the results of its hooks, letting go of the columns they used. */
  public FitInternals with(List<DiagnosticResult> diagnostics) {
    return new FitInternals(
        this, new FitState(state.model(), state.series(), state.estimates(), diagnostics));
  }

  public Filtered filtered() {
    return filtered.get();
  }

  public Series sample() {
    return state.series().slice(layout.specification.mean().arOrder(), state.series().size());
  }

  /** Draws a series that starts as the fit's own did, under the same regressors. */
  public double[] simulate(int length, long seed) {
    Sample sample = Sample.of(layout, state.series());
    if (sample.regressors().length > 0 && length > sample.length()) {
      throw new DataException(
          "the fit has its regressors for "
              + sample.length()
              + " observations, so it cannot simulate "
              + length);
    }
    double[] y = Arrays.copyOf(sample.y(), sample.first() + length);
    return Simulation.draw(
        filtered().start().copy(),
        distribution(),
        sample.regressors(),
        y,
        sample.first(),
        Seeds.generator(seed));
  }

  @Override
  public FittedModel replicate(long seed) {
    Series series = state.series().withValues(simulate(residuals().length, seed));
    Plan warmed = plan.warmedBy(estimatesByName());
    return new FitInternals(
        new FitState(state.model(), series, Estimator.estimate(warmed, layout, series), List.of()));
  }

  public Map<String, Double> estimatesByName() {
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int j = 0; j < layout.size; j++) {
      byName.put(layout.names.get(j), state.estimates().values()[j]);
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
    return layout.specification.density().at(layout.densityPart(state.estimates().values()));
  }

  @Override
  public int armaOrder() {
    return layout.specification.mean().arOrder() + layout.specification.mean().maOrder();
  }

  @Override
  public int estimatedDensityParameters() {
    List<String> names = layout.specification.density().parameterNames();
    return (int) names.stream().filter(name -> !plan.fixed().containsKey(name)).count();
  }

  @Override
  public double[][] scores() {
    return derivatives.get().scores;
  }

  @Override
  public double[][] logVarianceGradients() {
    return derivatives.get().logVariances;
  }

  @Override
  public boolean converged() {
    return state.estimates().status() == Status.CONVERGED;
  }

  private Derivatives differentiate() {
    double[] estimates = state.estimates().values();
    Plan last =
        plan.has(Plan.Option.TWO_STEP) ? Estimator.holdingMean(plan, layout, estimates) : plan;
    Problem problem = Problem.of(last, layout, Sample.of(layout, state.series()));
    double[] point =
        problem.region.onEqualities(
            Layout.values(problem.layout.toWorking(estimates, problem.units)));
    Inference inference = Inference.at(problem, point);
    double[][] scores = problem.engine().scores(point);
    Circuit circuit = problem.engine().circuit;
    double[] h = circuit.inSample(circuit.variances.values());
    double[][] logVariances = new double[layout.size][h.length];
    for (int j : circuit.variances.parameters()) {
      double[] tangent = circuit.inSample(circuit.variances.tangent(j));
      Arrays.setAll(logVariances[j], t -> tangent[t] / h[t]);
    }
    return new Derivatives(
        Matrices.product(inference.directions, scores),
        Matrices.product(inference.directions, logVariances));
  }
}
