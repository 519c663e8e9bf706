package dev.volfit.estimation;

import java.util.ArrayList;
import dev.volfit.estimation.search.Finding;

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
    return Workspace.lendTo(series.size(), () -> checked(plan, layout, series));
  }

  private static Estimates checked(Plan plan, Layout layout, Series series) {
    Sample sample = Sample.of(layout, series);
    DataChecks.requireVariation(sample.y());
    return estimate(plan, layout, series, sample, DataChecks.warnings(series, sample.y()));
  }

  private static Estimates estimate(
      Plan plan, Layout layout, Series series, Sample sample, List<String> warnings) {
    boolean twoSteps = plan.has(Plan.Option.TWO_STEP) && layout.varianceOffset > 0;
    Maximum mean = twoSteps ? leastSquares(plan, layout, series) : null;
    Problem problem =
        Problem.of(mean == null ? plan : holdingMean(plan, layout, mean.values()), layout, sample);
    Finding finding = new Searcher(problem).run();
    Plan.Option recourse = finding.recourse();
    if (recourse != null) {
      List<String> told = new ArrayList<>(warnings);
      told.add(reasonFor(recourse));
      return estimate(plan.with(recourse), layout, series, sample, told);
    }
    Maximum maximum = new Maximum(problem, finding.summit());
    return mean == null
        ? maximum.estimates(series, warnings)
        : maximum.estimatesAfter(mean, series, warnings);
  }

  private static String reasonFor(Plan.Option recourse) {
    return recourse == Plan.Option.TWO_STEP
        ? "the mean is held at its least-squares estimate, as with 'two-step': left free, it settles on"
            + " single observations, at cusps of the likelihood that say nothing about the mean"
        : "the likelihood has no proper maximum: it rises along ridges where the variance recursion"
            + " amplifies its own errors; this is the best fit whose recursion does not, as with 'invertible'";
  }

  private static Maximum leastSquares(Plan plan, Layout layout, Series series) {
    List<String> meanNames = layout.names.subList(0, layout.varianceOffset);
    Specification leastSquares =
        plan.specification()
            .withoutVarianceRegressors()
            .with(new ConstantVariance())
            .with(Density.normal());
    Layout meanLayout = new Layout(leastSquares);
    Plan meanPlan = plan.narrowed(leastSquares, meanNames, Set.of());
    Problem problem = Problem.of(meanPlan, meanLayout, Sample.of(meanLayout, series));
    return new Maximum(problem, new Searcher(problem).run().summit());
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
