package dev.volfit.estimation.inference;

import dev.volfit.likelihood.internal.Layout;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * A fit's response to a shock, from {@link LinearResponse} or {@link SimulatedResponse}. It is
 * immutable.
 *
 * @param steps gives r(1) to r(n)
 */
public record Response(double feedback, DoubleSupplier medianLag, IntFunction<double[]> steps) {

  public static Response inClosedForm(Layout layout, double[] working) {
    return new Response(
        new LinearResponse(layout).feedback(working).getValue(),
        () -> new LinearResponse(layout).medianLag(working).getValue(),
        count -> new LinearResponse(layout).values(working, count));
  }

  /** Returns the robust standard errors of r(1) to r(steps), for a response in closed form. */
  public static double[] errors(Inference inference, int steps) {
    Gradient[] r = new LinearResponse(inference.problem.layout).response(inference.point, steps);
    double[][] covariance = inference.covariancesOf(r).robust();
    return IntStream.range(0, steps).mapToDouble(k -> Math.sqrt(covariance[k][k])).toArray();
  }
}
