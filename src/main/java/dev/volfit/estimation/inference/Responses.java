package dev.volfit.estimation.inference;

import dev.volfit.density.Density;
import dev.volfit.likelihood.Presample;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.likelihood.internal.Units;
import dev.volfit.mean.Mean;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;

/** How the variance answers to one shock, read off the model's own recursion. */
public final class Responses {
  private Responses() {}

  /**
   * Returns the next variance after each residual, from rest at a level, with regressors as given.
   */
  public static double[] newsImpact(
      Layout layout, double[] estimates, double level, double[] regressors, double[] shocks) {
    Stepper stepper = Stepper.resting(layout, layout.toWorking(estimates), level);
    stepper.mark(2);
    double[] variances = new double[shocks.length];
    for (int i = 0; i < shocks.length; i++) {
      stepper.rewind();
      stepper.prepare(regressors);
      stepper.observe(stepper.mean() + shocks[i]);
      stepper.prepare(regressors);
      variances[i] = stepper.variance();
    }
    return variances;
  }

  /**
   * Returns the ARCH(∞) weights from lag 1 on, with their gradients in the reported parameters: the
   * recursion's response to a rise and to a fall, averaged, less its path without either.
   */
  public static Gradient[] lagWeights(Layout whole, double[] estimates, double level, int lags) {
    Specification parts = whole.specification.withoutVarianceRegressors().with(Mean.zero());
    Layout layout = new Layout(parts.with(Density.normal()).with(Presample.fixed(level)));
    Gradient[] working =
        whole.variancePart(whole.toWorking(estimates, Units.none(whole.regressorNames().size())));
    double size = Math.sqrt(level);
    Gradient[] rise = path(layout, working, size, lags);
    Gradient[] fall = path(layout, working, -size, lags);
    Gradient[] calm = path(layout, working, 0, lags);
    Gradient unit = layout.equation.coordinates().unit(working, size);
    Gradient[] weights = new Gradient[lags];
    Arrays.setAll(weights, s -> rise[s].add(fall[s]).divide(2).subtract(calm[s]).divide(unit));
    return weights;
  }

  private static Gradient[] path(Layout layout, Gradient[] working, double shock, int lags) {
    double[] y = new double[lags + 1];
    y[0] = shock;
    double[] point = Layout.values(working);
    Circuit circuit =
        new Circuit(
            layout, new Sample(y, 0, new double[0][], 0), point, layout.mask(0, layout.size));
    circuit.graph.evaluate(point);
    circuit.graph.differentiate();
    Gradient[] path = new Gradient[lags];
    for (int s = 0; s < lags; s++) {
      int index = circuit.graph.start + s + 1;
      double[] slopes = new double[working.length];
      for (int j : circuit.state.parameters()) {
        slopes[j] = circuit.state.tangent(j)[index];
      }
      path[s] =
          working[0].linearCombination(slopes, working).withValue(circuit.state.values()[index]);
    }
    return path;
  }
}
