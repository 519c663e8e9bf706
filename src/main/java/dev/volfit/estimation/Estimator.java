package dev.volfit.estimation;

import dev.volfit.Covariance;
import dev.volfit.density.Density;
import dev.volfit.estimation.advice.DataChecks;
import dev.volfit.estimation.advice.FitWarnings;
import dev.volfit.estimation.inference.Inference;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.estimation.search.Search;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Workspace;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.optimize.internal.Summit;
import dev.volfit.series.Series;
import dev.volfit.variance.internal.ConstantVariance;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Fits a plan to a series: checks the data, searches, and works out what is known at the maximum.
 */
public final class Estimator {
  private final Problem problem;
  private final Layout layout;
  private final Summit summit;
  private final Inference inference;

  private Estimator(Problem problem) {
    this.problem = problem;
    layout = problem.layout;
    summit = new Search(problem).run();
    // A parameter that an equality determines meets its own bound only up to rounding.
    for (Restriction bound : problem.region.active(summit.point())) {
      int j = bound.soleParameter();
      if (j >= 0 && bound.slack(summit.point()) < 0) {
        summit.point()[j] = bound.bound() / bound.coefficients()[j] + 0.0;
      }
    }
    inference = Inference.at(problem, summit.point());
  }

  public static Estimates estimate(Plan plan, Layout layout, Series series) {
    return Workspace.lendTo(series.size(), () -> inOneStepOrTwo(plan, layout, series));
  }

  private static Estimates inOneStepOrTwo(Plan plan, Layout layout, Series series) {
    Sample sample = Sample.of(layout, series);
    DataChecks.requireVariation(sample.y());
    List<String> warnings = DataChecks.warnings(series, sample.y());
    if (!plan.has(Plan.Option.TWO_STEP) || layout.varianceOffset == 0) {
      return new Estimator(Problem.of(plan, layout, sample)).collect(series, warnings);
    }
    List<String> meanNames = layout.names.subList(0, layout.varianceOffset);
    Specification leastSquares =
        plan.specification()
            .withoutVarianceRegressors()
            .with(new ConstantVariance())
            .with(Density.normal());
    Layout meanLayout = new Layout(leastSquares);
    Plan meanPlan = plan.narrowed(leastSquares, meanNames, Set.of());
    Estimates mean =
        new Estimator(Problem.of(meanPlan, meanLayout, Sample.of(meanLayout, series)))
            .collect(series, List.of());
    Plan rest = holdingMean(plan, layout, mean.values());
    return joined(
        mean, new Estimator(Problem.of(rest, layout, sample)).collect(series, warnings), meanNames);
  }

  /** Returns the plan of the second step of two. */
  static Plan holdingMean(Plan plan, Layout layout, double[] estimates) {
    Map<String, Double> held = new HashMap<>();
    for (int j = 0; j < layout.varianceOffset; j++) {
      held.put(layout.names.get(j), estimates[j]);
    }
    List<String> others = layout.names.subList(layout.varianceOffset, layout.size);
    return plan.narrowed(plan.specification(), others, plan.options())
        .fixing(held)
        .warmedBy(plan.warm());
  }

  private Estimates collect(Series series, List<String> dataWarnings) {
    double[] point = summit.point();
    double[] values = Layout.values(inference.reported());
    problem.plan.fixed().forEach((name, value) -> values[layout.indexOf(name)] = value);
    Map<Covariance, double[][]> along = inference.covariances();
    Map<Covariance, double[][]> covariances = new EnumMap<>(Covariance.class);
    for (Covariance kind : Covariance.values()) {
      covariances.put(kind, inference.covarianceOf(inference.reported(), along.get(kind)));
    }
    Map<String, String> notes = new LinkedHashMap<>(inference.notes);
    problem.plan.fixed().keySet().forEach(name -> notes.put(name, "fixed"));
    if (!along.containsKey(Covariance.HESSIAN)) {
      layout.names.forEach(name -> notes.putIfAbsent(name, "the Hessian is singular"));
    }
    Gradient[] persistence = {layout.persistence(Layout.variables(point))};
    double spread = inference.covarianceOf(persistence, along.get(Covariance.ROBUST))[0][0];
    List<String> warnings = new ArrayList<>(dataWarnings);
    warnings.addAll(
        new FitWarnings(problem, summit, inference.active, covariances)
            .list(series, persistence[0].getValue()));
    return new Estimates(
        values,
        problem.inDataUnits(summit.value()),
        summit.status(),
        summit.stages().stream().map(this::inDataUnits).toList(),
        problem.region.dimension() + (problem.plan.has(Plan.Option.TARGETING) ? 1 : 0),
        covariances,
        notes,
        inference.active.stream().map(Restriction::name).distinct().toList(),
        List.copyOf(warnings),
        persistence[0].getValue(),
        spread > 0 ? Math.sqrt(spread) : Double.NaN,
        longRunVariance(point));
  }

  private double longRunVariance(double[] point) {
    double shift = 0;
    for (int j = layout.regressorOffset; j < layout.densityOffset; j++) {
      shift += point[j] * problem.regressorMean(j);
    }
    return layout.longRunVariance(point, shift) * problem.units.scale() * problem.units.scale();
  }

  private Stage inDataUnits(Stage stage) {
    return relabelled(stage, stage.scope(), problem.inDataUnits(stage.logLikelihood()));
  }

  private static Stage relabelled(Stage stage, String scope, double logLikelihood) {
    return new StageRecord(
        stage.method(), scope, stage.iterations(), stage.passes(), logLikelihood);
  }

  /** Puts the first step's standard errors beside the second's, which take the mean as known. */
  private static Estimates joined(Estimates mean, Estimates rest, List<String> meanNames) {
    int count = meanNames.size();
    rest.covariances()
        .forEach(
            (kind, matrix) -> {
              double[][] own = Objects.requireNonNull(mean.covariances().get(kind));
              for (int i = 0; i < count; i++) {
                System.arraycopy(own[i], 0, matrix[i], 0, count);
              }
            });
    Map<String, String> notes = new LinkedHashMap<>(mean.notes());
    notes.keySet().retainAll(meanNames);
    rest.notes().keySet().removeAll(meanNames);
    notes.putAll(rest.notes());
    List<Stage> stages = new ArrayList<>();
    mean.stages().forEach(stage -> stages.add(relabelled(stage, "mean", stage.logLikelihood())));
    stages.addAll(rest.stages());
    List<String> active = new ArrayList<>(mean.activeConstraints());
    active.addAll(rest.activeConstraints());
    List<String> warnings = new ArrayList<>(rest.warnings());
    if (mean.status() != Status.CONVERGED) {
      warnings.add("least squares for the mean did not converge: " + mean.status().reason());
    }
    return new Estimates(
        rest.values(),
        rest.logLikelihood(),
        mean.status() == Status.CONVERGED ? rest.status() : mean.status(),
        List.copyOf(stages),
        mean.estimatedParameters() - 1 + rest.estimatedParameters(),
        rest.covariances(),
        notes,
        List.copyOf(active),
        List.copyOf(warnings),
        rest.persistence(),
        rest.persistenceError(),
        rest.longRunVariance());
  }
}
