package dev.volfit.estimation;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.estimation.search.Plan;
import dev.volfit.internal.Bridge;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.List;
import java.util.function.Function;

/** The way into models and fits for the packages that build on them. */
public final class Fits {
  public static final Bridge<Model, Plan> PLANS = new Bridge<>();
  public static final Bridge<Model, Layout> LAYOUTS = new Bridge<>();
  public static final Bridge<Model, Function<FitState, Fit>> ASSEMBLY = new Bridge<>();
  public static final Bridge<Fit, FitInternals> INTERNALS = new Bridge<>();

  private Fits() {}

  public static FitState state(Fit fit) {
    return INTERNALS.cross(fit).state;
  }

  /** Returns the fit that a state describes. The caller vouches for the sizes of its parts. */
  public static Fit restore(FitState state) {
    return ASSEMBLY.cross(state.model()).apply(state);
  }

  /** Fits a model without running its hooks. */
  public static Fit withoutChecks(Model model, Series series) {
    int needed = model.minimumObservations();
    if (series.size() < needed) {
      throw new DataException(
          model.variance()
              + " with "
              + model.parameterNames().size()
              + " parameters in all needs at least "
              + needed
              + " observations, got "
              + series.size()
              + "; use more data, or fewer lags and parameters");
    }
    Estimates estimates = Estimator.estimate(PLANS.cross(model), LAYOUTS.cross(model), series);
    return restore(new FitState(model, series, estimates, List.of()));
  }

  /** Returns a new stepper before the fit's first observation, with the fit's presample values. */
  public static Stepper stepperAtStart(Fit fit) {
    return INTERNALS.cross(fit).filtered().start().copy();
  }

  /** Returns a new stepper that has seen the fit's whole sample. */
  public static Stepper stepperAtEnd(Fit fit) {
    return INTERNALS.cross(fit).filtered().end().copy();
  }
}
