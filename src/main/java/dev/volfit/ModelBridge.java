package dev.volfit;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.estimation.Bridge;
import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.FitInternals;
import dev.volfit.estimation.search.Plan;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.series.Series;
import java.util.List;

/** This package's end of the bridge. */
final class ModelBridge extends Bridge<Model, Fit> {
  @Override
  public Plan plan(Model model) {
    return model.plan;
  }

  @Override
  public Layout layout(Model model) {
    return model.layout;
  }

  @Override
  public FitInternals internals(Fit fit) {
    return fit.internals;
  }

  @Override
  public Fit assemble(Model model, Series series, Estimates found, List<DiagnosticResult> checks) {
    return new Fit(model, new FitInternals(model.plan, model.layout, series, found), checks);
  }

  @Override
  public Fit fitWithoutChecks(Model model, Series series) {
    return model.fitWithoutChecks(series);
  }
}
