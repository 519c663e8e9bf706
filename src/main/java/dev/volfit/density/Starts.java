package dev.volfit.density;

import dev.volfit.density.internal.Shape;
import dev.volfit.internal.kernel.Products;
import java.util.function.DoubleFunction;

/** Starting values for a parameter that sets the weight of the tails. */
final class Starts {
  private final double[] candidates;
  private final double[] meanAbsoluteValues;

  Starts(DoubleFunction<Shape> family, double... candidates) {
    this.candidates = candidates;
    meanAbsoluteValues = new double[candidates.length];
    for (int i = 0; i < candidates.length; i++) {
      meanAbsoluteValues[i] = 2 * family.apply(candidates[i]).halfMoment(1, true).value();
    }
  }

  /** Returns the candidate whose E|z| is nearest the sample's; outliers ruin the kurtosis. */
  double nearest(double[] z) {
    double sum = 0;
    for (double value : z) {
      sum += Math.abs(value);
    }
    double sample = sum / Math.sqrt(z.length * Products.BEST.dot(z, 0, z, 0, z.length));
    int best = candidates.length / 2;
    for (int i = 0; i < candidates.length; i++) {
      if (Math.abs(meanAbsoluteValues[i] - sample) < Math.abs(meanAbsoluteValues[best] - sample)) {
        best = i;
      }
    }
    return candidates[best];
  }
}
