package dev.volfit.estimation.inference;

import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.advice.FitWarnings;
import dev.volfit.estimation.advice.LastWeightWarning;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Restriction;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/**
 * Where a search ended, and from it all that a fit reports. Nothing is computed until asked for.
 */
public final class Maximum {
  /** A weight that a bound holds is 0 but for rounding if it is this small; no intercept is. */
  private static final double DUST = 1e-15;

  private final Problem problem;
  private final Layout layout;
  private final Summit summit;

  public Maximum(Problem problem, Summit summit) {
    this.problem = problem;
    this.summit = summit;
    layout = problem.layout;
    double[] point = summit.point();
    for (Restriction bound : problem.region.active(point)) {
      double[] normal = bound.coefficients();
      for (int i = 0; i < point.length; i++) {
        if (normal[i] != 0 && Math.abs(point[i]) < DUST && i != layout.intercept()) {
          point[i] = 0;
        }
      }
      // A parameter that an equality determines meets its own bound only up to rounding.
      int j = bound.soleParameter();
      if (j >= 0 && bound.slack(point) < 0) {
        point[j] = bound.bound() / normal[j] + 0.0;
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
  public Estimates estimates(List<String> dataWarnings) {
    return describe(null, dataWarnings);
  }

  /** Returns the estimates of a fit that held its mean at the maximum of a first step. */
  public Estimates estimatesAfter(Maximum first, List<String> dataWarnings) {
    return describe(first, dataWarnings);
  }

  private Estimates describe(@Nullable Maximum first, List<String> dataWarnings) {
    double[] point = summit.point();
    Inference inference =
        first == null
            ? Inference.at(problem, point)
            : Inference.at(first.problem, first.summit.point()).followedBy(problem, point);
    Map<String, String> notes = inference.notes();
    Covariances covariances = inference.covariancesOf(withErrors(inference, notes));
    if (Double.isNaN(covariances.hessian()[0][0])) {
      layout.names.forEach(name -> notes.putIfAbsent(name, "the Hessian is singular"));
    }
    Gradient persistence = inference.decay.persistence(Layout.variables(point));
    double spread = inference.covariancesOf(persistence).robust()[0][0];
    FitWarnings.Findings findings =
        new FitWarnings.Findings(
            inference.active,
            inference.decay.unidentified,
            inference.decidedByFew(),
            covariances.hessian(),
            covariances.opg());
    List<String> warnings = new ArrayList<>(dataWarnings);
    warnings.addAll(new FitWarnings(problem, summit, findings).list());
    LastWeightWarning.of(layout, point, inference::curvatureVariance).ifPresent(warnings::add);
    Status status = summit.status();
    List<Stage> stages = new ArrayList<>();
    List<Restriction> active = new ArrayList<>();
    int estimated = problem.region.dimension() + (problem.target.isPresent() ? 1 : 0);
    if (first != null) {
      first.summit.stages().forEach(stage -> stages.add(first.inDataUnits(stage, Steps.MEAN)));
      active.addAll(first.problem.region.active(first.summit.point()));
      estimated += first.problem.region.dimension() - 1;
      if (!first.summit.converged()) {
        status = first.summit.status();
        warnings.add("least squares for the mean did not converge: " + status.reason());
      }
    }
    summit.stages().forEach(stage -> stages.add(inDataUnits(stage, stage.scope())));
    active.addAll(inference.active);
    double level = Measure.longRunVariance(inference, Layout.variables(point)).getValue();
    return new Estimates(
        values(),
        problem.inDataUnits(summit.value()),
        status,
        List.copyOf(stages),
        estimated,
        covariances,
        notes,
        active.stream().map(Restriction::name).distinct().toList(),
        List.copyOf(warnings),
        false,
        persistence.getValue() + 0.0,
        spread > 0 ? Math.sqrt(spread) : Double.NaN,
        level > 0 && inference.diesAway() ? 0 : level);
  }

  /**
   * Returns the reported parameters, with no gradient for an intercept that has no error of its
   * own. One that only makes up for a memory that is not identified would take that memory as
   * known, and one on its floor would move with the power of the data's units alone.
   */
  private Gradient[] withErrors(Inference inference, Map<String, String> notes) {
    Gradient[] reported = inference.reported().clone();
    String others = String.join(", ", inference.decay.unidentified.keySet());
    Optional<String> note =
        inference.decay.reduced
            ? Optional.of("not identified apart from " + others)
            : inference.floor().map(bound -> "on the bound " + bound.name());
    int intercept = layout.intercept();
    if (intercept >= 0 && note.isPresent()) {
      notes.putIfAbsent(layout.names.get(intercept), note.get());
      reported[intercept] = reported[intercept].newInstance(0);
    }
    return reported;
  }

  private Stage inDataUnits(Stage stage, String scope) {
    return new StageRecord(
        stage.method(),
        scope,
        stage.iterations(),
        stage.passes(),
        problem.inDataUnits(stage.logLikelihood()));
  }
}
