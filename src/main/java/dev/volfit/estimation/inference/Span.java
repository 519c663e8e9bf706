package dev.volfit.estimation.inference;

import java.util.List;

/**
 * The ends of an interval. One that was not found is NaN.
 *
 * @param lowerIsBound whether the constraints, and not the data, set the lower end
 */
public record Span(
    double lower, double upper, boolean lowerIsBound, boolean upperIsBound, List<String> warnings) {

  /** Returns no interval, for a reason. */
  public static Span none(String reason) {
    return new Span(Double.NaN, Double.NaN, false, false, List.of(reason));
  }

  /** Returns an estimate plus or minus a margin; without one, the model allows no other value. */
  public static Span around(double estimate, double margin) {
    return new Span(estimate - margin, estimate + margin, margin == 0, margin == 0, List.of());
  }
}
