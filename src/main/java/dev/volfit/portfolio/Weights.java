package dev.volfit.portfolio;

import dev.volfit.density.Density;
import dev.volfit.density.Distribution;
import dev.volfit.portfolio.internal.Point;
import java.util.Arrays;
import java.util.List;

/** The weights of a portfolio, which may be any amounts: they need not add up to 1. */
final class Weights {
  private Weights() {}

  /** Returns a copy of the weights, and refuses what cannot be weights of these assets. */
  static double[] checked(double[] weights, List<String> names) {
    if (weights.length != names.size()) {
      throw new IllegalArgumentException(
          "%s series need as many weights, got %s".formatted(names.size(), weights.length));
    }
    for (int i = 0; i < weights.length; i++) {
      if (!Double.isFinite(weights[i])) {
        throw new IllegalArgumentException("the weight of " + names.get(i) + " is " + weights[i]);
      }
    }
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      throw new IllegalArgumentException("all the weights are 0; a portfolio must hold something");
    }
    return weights.clone();
  }

  /** An asset that is not held adds nothing, even where its forecast is not finite. */
  static double times(double weight, double value) {
    return weight == 0 ? 0 : weight * value;
  }

  static double sum(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += times(weights[i], values[i]);
    }
    return sum;
  }

  /** Returns the distribution of any portfolio's standardised return, one step ahead. */
  static Distribution distribution(Point point) {
    return point.nu() == 0 ? Density.normal().at() : Density.studentT().at(point.nu());
  }
}
