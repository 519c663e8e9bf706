package dev.volfit.estimation.inference;

import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Matrices;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Engine;
import dev.volfit.likelihood.internal.Layout;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/**
 * What was estimated before the likelihood and then held in it: the parameters of a two-step mean,
 * and after them a variance target. Their errors pass into all the other estimates.
 */
final class FirstStep {
  /** For each of them, every observation's share of its error. */
  final double[][] shares;

  final Covariances covariances;

  private final Problem problem;
  private final double[] point;
  private final int means;

  /** The problem's own engine has no derivatives in what it holds. */
  private final Engine engine;

  /** Takes the inference on the least-squares mean, or null if the mean was not fitted first. */
  FirstStep(Problem problem, double[] point, @Nullable Inference mean) {
    this.problem = problem;
    this.point = point;
    Layout layout = problem.layout;
    means = mean == null ? 0 : layout.varianceOffset;
    boolean[] free = problem.region.moving();
    Arrays.fill(free, 0, means, true);
    free[layout.varianceOffset] = true;
    engine = new Engine(layout, problem.sample, point, free);
    shares = new double[means + (problem.target.isPresent() ? 1 : 0)][];
    if (problem.target.isPresent()) {
      shares[means] = sharesOfTarget();
    }
    Gradient[] estimated = mean == null ? new Gradient[0] : Arrays.copyOf(mean.reported(), means);
    if (mean != null) {
      System.arraycopy(mean.shares(estimated), 0, shares, 0, means);
    }
    double[][] products = Matrices.product(shares, Matrices.transpose(shares));
    covariances = withOwn(products, mean == null ? null : mean.covariancesOf(estimated));
  }

  /**
   * The squares are serially correlated, but summing the recursion over the sample shows that the
   * target's error is the mean of the surprises e² − h, over ∂h/∂(intercept).
   */
  private double[] sharesOfTarget() {
    engine.gradient(point);
    Circuit circuit = engine.circuit;
    double[] e = circuit.inSample(circuit.residuals.values());
    double[] h = circuit.inSample(circuit.variances.values());
    double lift =
        Arrays.stream(circuit.inSample(circuit.variances.tangent(problem.layout.varianceOffset)))
            .sum();
    Arrays.setAll(e, t -> (e[t] * e[t] - h[t]) / lift);
    return e;
  }

  /**
   * Least squares has its own errors of each kind, and only the robust kind allows for skewness.
   */
  private static Covariances withOwn(double[][] products, @Nullable Covariances mean) {
    if (mean == null) {
      return new Covariances(products, products, products);
    }
    int means = mean.robust().length;
    double[][] target =
        products.length > means ? new double[][] {{products[means][means]}} : new double[0][];
    for (int i = 0; i < means; i++) {
      System.arraycopy(mean.robust()[i], 0, products[i], 0, means);
    }
    return new Covariances(
        Matrices.blockDiagonal(mean.hessian(), target),
        Matrices.blockDiagonal(mean.opg(), target),
        products);
  }

  /**
   * Returns how the gradient answers to a move that raises one of these estimates by 1. Between the
   * cusps of a power below 1 the Hessian is that of the nearest cusp alone, and says nothing of a
   * move as long as the mean's error; the chord over that error does.
   */
  double[] pull(int index, double[] move) {
    double error = Math.sqrt(covariances.robust()[index][index]);
    if (index >= means || problem.roughness(point) >= 1 || !(error > 0)) {
      return Matrices.product(new double[][] {move}, engine.hessian(point))[0];
    }
    double[] chord = new double[point.length];
    for (int side = -1; side <= 1; side += 2) {
      double[] moved = point.clone();
      Matrices.addScaled(side * error, move, moved);
      Matrices.addScaled(side / (2 * error), engine.gradient(moved), chord);
    }
    return chord;
  }
}
