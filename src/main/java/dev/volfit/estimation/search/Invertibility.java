package dev.volfit.estimation.search;

import dev.volfit.equation.internal.graph.Curvature;
import dev.volfit.equation.internal.graph.Graph;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.likelihood.internal.Circuit;
import java.util.Arrays;
import java.util.Optional;

/**
 * A barrier that keeps a recursion where it forgets its own errors: where the Lyapunov exponent L,
 * the mean log of their growth in a step, is below 0 (Wintenberger 2013). Beyond that the
 * likelihood often climbs along ever narrower ridges that have no top, and a point on one is an
 * accident of rounding, however high.
 *
 * <p>With u = −L/REACH the barrier is log u − (u − 1) + (u − 1)²/2 below u = 1, and 0 above.
 */
public final class Invertibility {
  public static final String CONSTRAINT = "the recursion is invertible";

  private static final double REACH = 0.01;
  private static final double ON_EDGE = 1e-5;

  private final Graph graph;
  private final Signal growth;
  private final Curvature curvature;
  private final double[] last;
  private double exponent;

  Invertibility(Problem problem) {
    int size = problem.layout.size;
    Circuit circuit =
        Circuit.ofGrowth(
            problem.layout,
            problem.sample,
            problem.region.onEqualities(new double[size]),
            problem.region.moving());
    graph = circuit.graph;
    growth = circuit.state;
    curvature = new Curvature(size);
    last = new double[size];
    last[0] = Double.NaN;
  }

  /** Returns L. */
  private double exponent(double[] point) {
    if (!Arrays.equals(point, last)) {
      System.arraycopy(point, 0, last, 0, last.length);
      graph.evaluate(point);
      exponent = meanOf(growth.values());
    }
    return exponent;
  }

  /** Returns the edge as a linear constraint, if the point is on it. */
  public Optional<Restriction> edge(double[] point) {
    if (exponent(point) < -ON_EDGE) {
      return Optional.empty();
    }
    double[] inwards = Matrices.scaled(-1, new double[][] {slope(point)})[0];
    return Optional.of(new Restriction(CONSTRAINT, inwards, Matrices.dot(inwards, point)));
  }

  /** Returns ∇L. */
  private double[] slope(double[] point) {
    exponent(point);
    graph.differentiate();
    double[] slope = new double[point.length];
    for (int j : growth.parameters()) {
      slope[j] = meanOf(growth.tangent(j));
    }
    return slope;
  }

  private double meanOf(double[] column) {
    return Kernels.sum(column, graph.start, graph.end) / (graph.end - graph.start);
  }

  double value(double[] point) {
    double u = -exponent(point) / REACH;
    return u >= 1 ? 0 : Math.log(u) - (u - 1) + (u - 1) * (u - 1) / 2;
  }

  /** Returns a gradient plus weight × the barrier's. */
  double[] plusGradient(double[] gradient, double weight, double[] point) {
    double u = -exponent(point) / REACH;
    if (u >= 1) {
      return gradient;
    }
    double[] sum = gradient.clone();
    Matrices.addScaled(-weight * (1 / u + u - 2) / REACH, slope(point), sum);
    return sum;
  }

  /** Returns a Hessian plus weight × the barrier's. */
  double[][] plusHessian(double[][] hessian, double weight, double[] point) {
    double u = -exponent(point) / REACH;
    if (u >= 1 || growth.parameters().length == 0) {
      return hessian;
    }
    double[] slope = slope(point);
    double first = -weight * (1 / u + u - 2) / REACH;
    double second = weight * (1 - 1 / (u * u)) / (REACH * REACH);
    curvature.clear();
    graph.clearAdjoints();
    Arrays.fill(growth.adjoints(), graph.start, graph.end, first / (graph.end - graph.start));
    graph.addCurvature(curvature);
    for (int i = 0; i < slope.length; i++) {
      Matrices.addScaled(second * slope[i], slope, curvature.matrix()[i]);
      Matrices.addScaled(1, hessian[i], curvature.matrix()[i]);
    }
    return curvature.matrix();
  }
}
