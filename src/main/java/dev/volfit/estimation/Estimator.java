package dev.volfit.estimation;

import dev.volfit.estimation.advice.DataChecks;
import dev.volfit.estimation.advice.MeasureChecks;
import dev.volfit.estimation.advice.StartCheck;
import dev.volfit.estimation.inference.Maximum;
import dev.volfit.estimation.inference.Steps;
import dev.volfit.estimation.search.Finding;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.estimation.search.Recourse;
import dev.volfit.estimation.search.Searcher;
import dev.volfit.internal.kernel.Workspace;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;

/** Fits a plan to a series: checks the data, searches, and has the maximum described. */
public final class Estimator {
  private Estimator() {}

  public static Estimates estimate(Plan plan, Layout layout, Series series) {
    return Workspace.lendTo(series.size(), () -> checked(plan, layout, series));
  }

  private static Estimates checked(Plan plan, Layout layout, Series series) {
    Sample sample = Sample.of(layout, series);
    DataChecks.requireVariation(sample.y());
    List<String> warnings = new ArrayList<>(DataChecks.warnings(series, sample.y()));
    layout
        .equation
        .measure()
        .ifPresent(name -> warnings.addAll(MeasureChecks.warnings(name, sample)));
    return estimate(plan, layout, series, sample, warnings);
  }

  private static Estimates estimate(
      Plan plan, Layout layout, Series series, Sample sample, List<String> warnings) {
    boolean twoSteps = plan.has(Plan.Option.TWO_STEP) && layout.varianceOffset > 0;
    Maximum mean = twoSteps ? leastSquares(plan, layout, series) : null;
    Problem problem =
        Problem.of(
            mean == null ? plan : Steps.holdingMean(plan, layout, mean.values()), layout, sample);
    StartCheck.require(problem, series);
    Finding finding = new Searcher(problem).run();
    Recourse recourse = finding.recourse();
    if (recourse != null) {
      List<String> told = new ArrayList<>(warnings);
      told.add(recourse.reason);
      return estimate(recourse.amend(plan, layout), layout, series, sample, told);
    }
    Maximum maximum = new Maximum(problem, finding.summit());
    return mean == null ? maximum.estimates(warnings) : maximum.estimatesAfter(mean, warnings);
  }

  private static Maximum leastSquares(Plan plan, Layout layout, Series series) {
    Problem problem = Steps.leastSquares(plan, layout, series);
    return new Maximum(problem, new Searcher(problem).run().summit());
  }
}
