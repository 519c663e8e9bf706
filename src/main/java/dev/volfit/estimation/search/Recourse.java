package dev.volfit.estimation.search;

import dev.volfit.likelihood.internal.Layout;
import java.util.Arrays;
import java.util.Map;

/** How to estimate again where the likelihood's highest points are no estimates. */
public enum Recourse {
  MEAN_HELD(
      "the mean is held at its least-squares estimate, as with 'two-step': left free, it settles on"
          + " single observations, at cusps of the likelihood that say nothing about the mean"),
  /** An in-mean term has no least-squares estimate, so the cusps themselves have to go. */
  POWER_HELD(
      "the power is held where |e| enters to the power 1: left free, it falls lower, where the"
          + " in-mean term makes cusps in every direction and no maximum can be reached"),
  INVERTIBLE(
      "the likelihood has no proper maximum: it rises along ridges where the variance recursion"
          + " amplifies its own errors; this is the best fit whose recursion does not, as with 'invertible'");

  /** The warning that the fit carries. */
  public final String reason;

  Recourse(String reason) {
    this.reason = reason;
  }

  public Plan amend(Plan plan, Layout layout) {
    return switch (this) {
      case MEAN_HELD -> plan.with(Plan.Option.TWO_STEP);
      case INVERTIBLE -> plan.with(Plan.Option.INVERTIBLE);
      case POWER_HELD -> {
        double[] ones = new double[layout.size];
        Arrays.fill(ones, 1);
        double power = 1 / layout.equation.hints().powerAtZero(layout.variancePart(ones));
        yield plan.fixing(Map.of(layout.names.get(layout.power()), power));
      }
    };
  }
}
