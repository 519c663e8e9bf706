package dev.volfit.estimation.inference;

import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Mends the sandwich where a few observations decide a parameter. The estimate then brings their
 * scores to 0, or near it, so S′S says that there is no error at all: a dummy for one day is always
 * "significant". Such a parameter's variance is raised to the Hessian's.
 */
final class Leverage {
  /** With fewer, the squared scores are too rough a measure of their own variance. */
  private static final double FEW = 20;

  /**
   * Any regressor may be a rare dummy. Another parameter is looked at only if the sandwich is below
   * this share of the Hessian's variance, which spares an ordinary fit the pass over the sample.
   */
  private static final double COLLAPSED = 0.25;

  private Leverage() {}

  /**
   * Adds to the outer product what it lacks, and returns a note for each parameter concerned.
   *
   * @param slopes those of each reported parameter along the directions
   * @param inverse (−H)⁻¹ along the directions, as the outer product is
   */
  static Map<String, String> mend(
      Problem problem,
      double[][] directions,
      double[][] slopes,
      double[][] inverse,
      double[][] outer) {
    Layout layout = problem.layout;
    Map<String, String> notes = new LinkedHashMap<>();
    double[][] added = new double[outer.length][outer.length];
    for (int j = 0; j < layout.densityOffset; j++) {
      double[] pull = Matrices.times(inverse, slopes[j]);
      double byHessian = Matrices.dot(pull, slopes[j]);
      double robust = Matrices.dot(pull, Matrices.times(outer, pull));
      boolean regressor = j >= layout.regressorOffset || layout.names.get(j).startsWith("mean.");
      if (!(robust < (regressor ? 1 : COLLAPSED) * byHessian)) {
        continue;
      }
      double count = deciding(problem, Matrices.product(new double[][] {pull}, directions)[0]);
      if (count < FEW) {
        double lack = byHessian - robust - Matrices.dot(pull, Matrices.times(added, pull));
        for (int i = 0; i < added.length && lack > 0; i++) {
          Matrices.addScaled(lack / (byHessian * byHessian) * slopes[j][i], slopes[j], added[i]);
        }
        long rounded = Math.round(count);
        notes.put(
            layout.names.get(j),
            "the Hessian's: "
                + (rounded == 1 ? "one observation decides" : rounded + " observations decide")
                + " it");
      }
    }
    for (int i = 0; i < added.length; i++) {
      Matrices.addScaled(1, added[i], outer[i]);
    }
    return notes;
  }

  /**
   * Returns the effective number (Σw)²/Σw² of observations that tell about a direction, where w is
   * each one's expected information under a normal density, ė²/h + ½·(ḣ/h)².
   */
  private static double deciding(Problem problem, double[] direction) {
    Circuit circuit = problem.engine().circuit;
    double[] e = tangent(circuit, circuit.residuals, direction);
    double[] h = tangent(circuit, circuit.variances, direction);
    double[] variances = circuit.variances.values();
    double sum = 0;
    double squares = 0;
    for (int t = 0; t < e.length; t++) {
      double precision = 1 / variances[circuit.graph.start + t];
      double information = (e[t] * e[t] + h[t] * h[t] * precision / 2) * precision;
      sum += information;
      squares += information * information;
    }
    return sum * sum / squares;
  }

  private static double[] tangent(Circuit circuit, Signal signal, double[] direction) {
    double[] sum = new double[circuit.graph.end - circuit.graph.start];
    for (int j : signal.parameters()) {
      if (direction[j] != 0) {
        Kernels.BEST.addScaled(
            direction[j], signal.tangent(j), -circuit.graph.start, sum, 0, sum.length);
      }
    }
    return sum;
  }
}
