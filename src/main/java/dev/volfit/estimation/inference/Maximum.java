package dev.volfit.estimation.inference;

import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.advice.FitWarnings;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Restriction;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.optimize.internal.Summit;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Where a search ended, and from it all that a fit reports. Nothing is computed until asked for.
 */
public final class Maximum {
  private final Problem problem;
  private final Layout layout;
  private final Summit summit;

  public Maximum(Problem problem, Summit summit) {
    this.problem = problem;
    this.summit = summit;
    layout = problem.layout;
    // A parameter that an equality determines meets its own bound only up to rounding.
    for (Restriction bound : problem.region.active(summit.point())) {
      int j = bound.soleParameter();
      if (j >= 0 && bound.slack(summit.point()) < 0) {
        summit.point()[j] = bound.bound() / bound.coefficients()[j] + 0.0;
      }
    }
  }

  /** Returns the reported parameters. */
  public double[] values() {
    double[] values = Layout.values(layout.toReported(summit.point(), problem.units));
    problem.plan.fixed().forEach((name, value) -> values[layout.indexOf(name)] = value);
    return values;
  }

  /** Returns the estimates of a fit in one step. */
  public Estimates estimates(Series series, List<String> dataWarnings) {
    double[] point = summit.point();
    Inference inference = Inference.at(problem, point);
    Covariances covariances = inference.covariancesOf(inference.reported());
    Map<String, String> notes = new LinkedHashMap<>(inference.notes);
    problem.plan.fixed().keySet().forEach(name -> notes.put(name, "fixed"));
    if (Double.isNaN(covariances.hessian()[0][0])) {
      layout.names.forEach(name -> notes.putIfAbsent(name, "the Hessian is singular"));
    }
    Gradient[] persistence = {inference.decay.persistence(Layout.variables(point))};
    double spread = inference.covariancesOf(persistence).robust()[0][0];
    List<String> warnings = new ArrayList<>(dataWarnings);
    warnings.addAll(
        new FitWarnings(
                problem,
                summit,
                inference.active,
                inference.decay.unidentified,
                covariances.hessian(),
                covariances.opg())
            .list(series, persistence[0].getValue()));
    return new Estimates(
        values(),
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
        inference.decay.reduced ? Double.NaN : longRunVariance(point));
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
  public Estimates estimatesAfter(Maximum first, Series series, List<String> dataWarnings) {
    Estimates mean = first.estimates(series, List.of());
    Estimates rest = estimates(series, dataWarnings);
    int count = layout.varianceOffset;
    List<String> meanNames = layout.names.subList(0, count);
    for (int i = 0; i < count; i++) {
      System.arraycopy(
          mean.covariances().hessian()[i], 0, rest.covariances().hessian()[i], 0, count);
      System.arraycopy(mean.covariances().opg()[i], 0, rest.covariances().opg()[i], 0, count);
      System.arraycopy(mean.covariances().robust()[i], 0, rest.covariances().robust()[i], 0, count);
    }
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
