package dev.volfit.portfolio.internal;

import dev.volfit.Covariance;
import dev.volfit.Fit;
import dev.volfit.access.Fits;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.estimation.search.Plan;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.kernel.Products;
import dev.volfit.internal.kernel.Workspace;
import dev.volfit.likelihood.internal.Engine;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Units;
import java.util.Arrays;
import java.util.Optional;

/** How the error in one margin's estimates θ reaches the second step's scores. */
final class Influence {
  private final Layout layout;
  private final Engine engine;
  private final double[] e;
  private final double[] h;
  private final double[][] scores;

  /** −J⁻¹ along the directions in which θ is free, in working parameters. */
  private final double[][] minusInverse;

  private Influence(Fit fit) {
    layout = Fits.layout(fit.model());
    Sample sample = Sample.of(layout, fit.series());
    Units units = Units.none(sample.regressors().length);
    double[][] jacobian = Layout.jacobian(layout.toWorking(new double[layout.size], units));
    double[] working = Matrices.times(jacobian, fit.estimates());
    minusInverse = Matrices.sandwich(jacobian, fit.covariance(Covariance.HESSIAN));
    engine = new Engine(layout, sample, working, layout.mask(0, layout.size));
    scores = engine.scores(working);
    e = engine.circuit.inSample(engine.circuit.residuals.values());
    h = engine.circuit.inSample(engine.circuit.variances.values());
    if (Fits.plan(fit.model()).has(Plan.Option.TWO_STEP)) {
      double variance = Sample.meanSquare(e);
      for (int j : engine.circuit.residuals.parameters()) {
        double[] slope = engine.circuit.inSample(engine.circuit.residuals.tangent(j));
        Arrays.setAll(scores[j], t -> -e[t] * slope[t] / variance);
      }
    }
  }

  /**
   * Returns −G J⁻¹ sₜ as [parameter of the second step][observation of the margin], or nothing if
   * the margin's Hessian J is singular.
   *
   * @param mixed ∂²L/∂φ∂z, which makes G = mixed · ∂z/∂θ
   * @param positions the observation of the margin that each of its columns belongs to
   */
  static Optional<double[][]> of(Fit fit, double[][] mixed, int[] positions) {
    return Optional.of(
            Workspace.lendTo(fit.series().size(), () -> new Influence(fit).on(mixed, positions)))
        .filter(Matrices::isFinite);
  }

  private double[][] on(double[][] mixed, int[] positions) {
    double[][] g = new double[mixed.length][layout.size];
    double[] byResidual = new double[e.length];
    double[] byVariance = new double[e.length];
    for (int k = 0; k < mixed.length; k++) {
      for (int t = 0; t < positions.length; t++) {
        int s = positions[t];
        byResidual[s] = mixed[k][t] / Math.sqrt(h[s]);
        byVariance[s] = -byResidual[s] * e[s] / (2 * h[s]);
      }
      chain(byResidual, engine.circuit.residuals, g[k]);
      chain(byVariance, engine.circuit.variances, g[k]);
    }
    return Matrices.product(Matrices.product(g, minusInverse), scores);
  }

  private void chain(double[] partial, Signal signal, double[] sums) {
    for (int j : signal.parameters()) {
      sums[j] +=
          Products.BEST.dot(partial, 0, signal.tangent(j), engine.circuit.graph.start, e.length);
    }
  }
}
