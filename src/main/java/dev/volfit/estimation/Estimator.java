package dev.volfit.estimation;

import dev.volfit.density.Density;
import dev.volfit.estimation.advice.DataChecks;
import dev.volfit.estimation.inference.Maximum;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.estimation.search.Searcher;
import dev.volfit.internal.kernel.Workspace;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.series.Series;
import dev.volfit.variance.internal.ConstantVariance;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fits a plan to a series: checks the data, searches, and has the maximum described. */
public final class Estimator {
  private Estimator() {}

  public static Estimates estimate(Plan plan, Layout layout, Series series) {
    return Workspace.lendTo(series.size(), () -> inOneStepOrTwo(plan, layout, series));
  }

  private static Estimates inOneStepOrTwo(Plan plan, Layout layout, Series series) {
    Sample sample = Sample.of(layout, series);
    DataChecks.requireVariation(sample.y());
    List<String> warnings = DataChecks.warnings(series, sample.y());
    if (!plan.has(Plan.Option.TWO_STEP) || layout.varianceOffset == 0) {
      return search(Problem.of(plan, layout, sample)).estimates(series, warnings);
    }
    List<String> meanNames = layout.names.subList(0, layout.varianceOffset);
    Specification leastSquares =
        plan.specification()
            .withoutVarianceRegressors()
            .with(new ConstantVariance())
            .with(Density.normal());
    Layout meanLayout = new Layout(leastSquares);
    Plan meanPlan = plan.narrowed(leastSquares, meanNames, Set.of());
    Maximum mean = search(Problem.of(meanPlan, meanLayout, Sample.of(meanLayout, series)));
    Plan rest = holdingMean(plan, layout, mean.values());
    return search(Problem.of(rest, layout, sample)).estimatesAfter(mean, series, warnings);
  }

  private static Maximum search(Problem problem) {
    return new Maximum(problem, new Searcher(problem).run());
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
}
