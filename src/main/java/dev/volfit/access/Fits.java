package dev.volfit.access;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.estimation.Bridge;
import dev.volfit.estimation.FitInternals;
import dev.volfit.estimation.search.Plan;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.Series;

/** The way into models and fits for the packages that build on them. */
public final class Fits {
  private Fits() {}

  @SuppressWarnings("unchecked") // Only Model opens the bridge.
  private static Bridge<Model, Fit> bridge() {
    return (Bridge<Model, Fit>) Bridge.get();
  }

  public static Plan plan(Model model) {
    return bridge().plan(model);
  }

  public static Layout layout(Model model) {
    return bridge().layout(model);
  }

  public static FitInternals internals(Fit fit) {
    return bridge().internals(fit);
  }

  /** Returns the fit that a state describes. The caller vouches for the sizes of its parts. */
  public static Fit restore(FitState state) {
    return bridge().assemble(state.model(), state.series(), state.estimates(), state.diagnostics());
  }

  /** Fits a model without running its hooks. */
  public static Fit withoutChecks(Model model, Series series) {
    return bridge().fitWithoutChecks(model, series);
  }

  /** Returns a new stepper before the fit's first observation, with the fit's presample values. */
  public static Stepper stepperAtStart(Fit fit) {
    return internals(fit).filtered().start().copy();
  }

  /** Returns a new stepper that has seen the fit's whole sample. */
  public static Stepper stepperAtEnd(Fit fit) {
    return internals(fit).filtered().end().copy();
  }
}
