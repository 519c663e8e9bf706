package dev.volfit.estimation.inference;

import dev.volfit.internal.Matrices;
import dev.volfit.optimize.internal.Subspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The directions in which a point may still move as one thing after another is held. Lengths are
 * measured by the Hessian's diagonal, so that rounding is judged alike for every parameter.
 */
final class Freedom {
  /** A slope this small, against the whole gradient, is rounding. */
  private static final double ROUNDING = 1e-10;

  /** For each parameter that cannot move, what pinned it. */
  final Map<String, String> notes = new LinkedHashMap<>();

  private final List<String> names;
  private final Gradient[] reported;
  private final double[] scale;
  private final Subspace held;
  private final List<double[]> normals = new ArrayList<>();

  Freedom(List<String> names, Gradient[] reported, double[][] hessian) {
    this.names = names;
    this.reported = reported;
    scale = new double[names.size()];
    for (int j = 0; j < scale.length; j++) {
      double size = Math.sqrt(Math.abs(hessian[j][j]));
      scale[j] = size > 0 && Double.isFinite(size) ? size : 1;
    }
    held = new Subspace(scale.length);
  }

  /** Removes a direction, and notes the parameters that have no room left because of it. */
  void hold(double[] normal, String reason) {
    if (held.add(unscaled(normal))) {
      normals.add(normal);
      for (int j = 0; j < reported.length; j++) {
        if (held.split(unscaled(reported[j].getGradient())) == 0) {
          notes.putIfAbsent(names.get(j), reason);
        }
      }
    }
  }

  /** Returns, as rows, the directions that are left if these normals are held too. */
  double[][] directions(List<double[]> more) {
    Subspace all = new Subspace(scale.length);
    normals.forEach(normal -> all.add(unscaled(normal)));
    more.forEach(normal -> all.add(unscaled(normal)));
    return Arrays.stream(all.complete()).map(this::unscaled).toArray(double[][]::new);
  }

  /** Returns a move that raises one of these by 1 and keeps all else; zero if there is none. */
  double[] move(List<double[]> more, int index) {
    List<double[]> others = new ArrayList<>(more);
    double[] normal = others.remove(index);
    double[][] directions = directions(others);
    double[] slopes = slopes(directions, normal);
    double square = Matrices.dot(slopes, slopes);
    double[] move = new double[normal.length];
    for (int i = 0; i < slopes.length && square > 0; i++) {
      Matrices.addScaled(slopes[i] / square, directions[i], move);
    }
    return move;
  }

  /** Returns a gradient's slopes along directions, exactly zero for a function that is pinned. */
  double[] slopes(double[][] directions, double[] gradient) {
    double[] slopes = Matrices.times(directions, gradient);
    double[] scaled = unscaled(gradient);
    boolean pinned =
        Matrices.dot(slopes, slopes) <= ROUNDING * ROUNDING * Matrices.dot(scaled, scaled);
    return pinned ? new double[slopes.length] : slopes;
  }

  private double[] unscaled(double[] vector) {
    double[] result = new double[vector.length];
    Arrays.setAll(result, j -> vector[j] / scale[j]);
    return result;
  }
}
