package dev.volfit.estimation.inference;

import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Cholesky;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Restriction;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.optimize.internal.Subspace;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/**
 * The covariances at a maximum, on the null space of the constraints that hold there: −H⁻¹, (S′S)⁻¹
 * and the sandwich H⁻¹S′SH⁻¹. A parameter that is not identified is held too.
 */
public final class Inference {
  /** The inequalities that hold with equality. */
  public final List<Restriction> active;

  /** Why a parameter has no standard error. */
  public final Map<String, String> notes = new LinkedHashMap<>();

  /** The directions in which the point is free to move, as rows. */
  public final double[][] directions;

  public final Decay decay;

  /** Minus the Hessian along those directions. */
  private final double[][] information;

  private final Problem problem;
  private final double[] point;
  private final double[][] hessian;
  private final double[] scale;
  private final Subspace held;
  private final Gradient[] reported;

  private Inference(Problem problem, double[] point, boolean holdMean) {
    this.problem = problem;
    this.point = point;
    Layout layout = problem.layout;
    reported = layout.toReported(point, problem.units);
    hessian = problem.hessian(point);
    scale = new double[layout.size];
    for (int j = 0; j < scale.length; j++) {
      double size = Math.sqrt(Math.abs(hessian[j][j]));
      scale[j] = size > 0 && Double.isFinite(size) ? size : 1;
    }
    held = new Subspace(layout.size);
    for (Restriction equality : problem.region.equalities()) {
      hold(equality.coefficients(), "fixed by " + equality.name());
    }
    decay = new Decay(layout, problem.plan.fixed().keySet(), point);
    decay.unidentified.forEach(
        (name, why) ->
            hold(reported[layout.indexOf(name)].getGradient(), "not identified: " + why));
    active = problem.region.active(point);
    if (problem.plan.has(Plan.Option.INVERTIBLE)) {
      problem.invertibility().edge(point).ifPresent(active::add);
    }
    for (Restriction inequality : active) {
      hold(inequality.coefficients(), "on the bound " + inequality.name());
    }
    for (int j = 0; holdMean && j < layout.varianceOffset; j++) {
      hold(Matrices.identity(layout.size)[j], "at a cusp of the likelihood");
    }
    directions = Arrays.stream(held.complete()).map(this::unscaled).toArray(double[][]::new);
    information = Matrices.scaled(-1, Matrices.sandwich(directions, hessian));
  }

  /** Returns the inference, with the mean held if a cusp in it is all that spoils the Hessian. */
  public static Inference at(Problem problem, double[] point) {
    Inference whole = new Inference(problem, point, false);
    boolean cusp = problem.roughness(point) < 2 && inverse(whole.information).isEmpty();
    Inference rest = cusp ? new Inference(problem, point, true) : whole;
    return cusp && inverse(rest.information).isPresent() ? rest : whole;
  }

  /** Removes a direction, and notes the parameters that have no room left because of it. */
  private void hold(double[] normal, String reason) {
    if (held.add(unscaled(normal))) {
      for (int j = 0; j < reported.length; j++) {
        if (held.split(unscaled(reported[j].getGradient())) == 0) {
          notes.putIfAbsent(problem.layout.names.get(j), reason);
        }
      }
    }
  }

  private double[] unscaled(double[] vector) {
    double[] result = new double[vector.length];
    Arrays.setAll(result, j -> vector[j] / scale[j]);
    return result;
  }

  /** Returns the covariances of functions of the point, by the delta method. */
  public Covariances covariancesOf(Gradient[] functions) {
    double[][] outer = Matrices.sandwich(directions, problem.outerProduct(point));
    Optional<double[][]> inverse = inverse(information);
    return new Covariances(
        covarianceOf(functions, inverse.orElse(null)),
        covarianceOf(functions, inverse(outer).orElse(null)),
        covarianceOf(
            functions, inverse.map(found -> Matrices.sandwich(found, outer)).orElse(null)));
  }

  private double[][] covarianceOf(Gradient[] functions, double @Nullable [][] along) {
    if (along == null) {
      double[][] missing = new double[functions.length][functions.length];
      Arrays.stream(missing).forEach(row -> Arrays.fill(row, Double.NaN));
      return missing;
    }
    double[][] slopes = new double[functions.length][];
    for (int i = 0; i < functions.length; i++) {
      double[] gradient = functions[i].getGradient();
      slopes[i] = Matrices.times(directions, gradient);
      double[] scaled = unscaled(gradient);
      if (Matrices.dot(slopes[i], slopes[i]) <= 1e-20 * Matrices.dot(scaled, scaled)) {
        Arrays.fill(slopes[i], 0);
      }
    }
    return Matrices.sandwich(slopes, along);
  }

  public Gradient[] reported() {
    return reported;
  }

  private static Optional<double[][]> inverse(double[][] matrix) {
    double[][] inverse = Matrices.identity(matrix.length);
    Cholesky factor = new Cholesky(matrix.length);
    if (matrix.length > 0 && !factor.decompose(new DMatrixRMaj(matrix))) {
      return Optional.empty();
    }
    for (double[] column : inverse) {
      factor.whiten(column);
      factor.unwhiten(column);
    }
    return Optional.of(inverse);
  }
}
