package dev.volfit.portfolio.internal;

import dev.volfit.Fit;
import dev.volfit.access.Fits;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.estimation.inference.Inference;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.kernel.Products;
import dev.volfit.internal.kernel.Workspace;
import dev.volfit.likelihood.internal.Circuit;
import java.util.Optional;
import org.hipparchus.analysis.differentiation.Gradient;

/** How the error in one margin's estimates θ reaches the second step's scores. */
final class Influence {
  private Influence() {}

  /**
   * Returns each observation's share of the error in Gθ, which for maximum likelihood is −GJ⁻¹sₜ,
   * as [parameter of the second step][observation]; or nothing if the Hessian J is singular.
   *
   * @param mixed ∂²L/∂φ∂z, which makes G = mixed · ∂z/∂θ
   * @param positions the observation of the margin that each of its columns belongs to
   */
  static Optional<double[][]> of(Fit fit, double[][] mixed, int[] positions) {
    return Optional.of(Workspace.lendTo(fit.series().size(), () -> shares(fit, mixed, positions)))
        .filter(Matrices::isFinite);
  }

  private static double[][] shares(Fit fit, double[][] mixed, int[] positions) {
    Inference inference = Fits.internals(fit).reopen();
    // This leaves the tangents of e and h in the circuit.
    inference.problem.engine().gradient(inference.point);
    Circuit circuit = inference.problem.engine().circuit;
    double[] e = circuit.inSample(circuit.residuals.values());
    double[] h = circuit.inSample(circuit.variances.values());
    double[] byResidual = new double[e.length];
    double[] byVariance = new double[e.length];
    Gradient[] rows = new Gradient[mixed.length];
    for (int k = 0; k < mixed.length; k++) {
      for (int t = 0; t < positions.length; t++) {
        int s = positions[t];
        byResidual[s] = mixed[k][t] / Math.sqrt(h[s]);
        byVariance[s] = -byResidual[s] * e[s] / (2 * h[s]);
      }
      double[] g = new double[inference.point.length];
      chain(byResidual, circuit.residuals, circuit.graph.start, g);
      chain(byVariance, circuit.variances, circuit.graph.start, g);
      rows[k] = new Gradient(0, g);
    }
    return inference.shares(rows);
  }

  private static void chain(double[] partial, Signal signal, int start, double[] sums) {
    for (int j : signal.parameters()) {
      sums[j] += Products.BEST.dot(partial, 0, signal.tangent(j), start, partial.length);
    }
  }
}
