package dev.volfit.estimation.inference;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.Complex;

/**
 * The root λ of Σ wₛ·λ⁻ˢ = 1 with the largest modulus, by which xₜ = Σ wₛ·xₜ₋ₛ decays in the end.
 */
final class SlowestRoot {
  /** A weight that is held at 0 or more can come out this far below. */
  private static final double ROUNDING = 1e-10;

  private static final int MOST_STEPS = 200;

  private SlowestRoot() {}

  /** Returns log |λ| for the weights from lag 1 on, or NaN unless 0 &lt; |λ| &lt; 1. */
  static Gradient logModulus(Gradient[] weights) {
    double[] w = Arrays.stream(weights).mapToDouble(Gradient::getValue).toArray();
    boolean signed = Arrays.stream(w).anyMatch(weight -> weight < -ROUNDING);
    Complex log = signed ? logOfEigenvalue(w) : new Complex(logOfPositiveRoot(w));
    if (!(log.getReal() < 0 && Double.isFinite(log.getReal()))) {
      return weights[0].newInstance(Double.NaN);
    }
    // Differentiating the equation gives d log λ = Σ λ⁻ˢ·dwₛ / Σ s·wₛ·λ⁻ˢ.
    Complex[] powers = new Complex[w.length];
    Complex slope = Complex.ZERO;
    for (int s = 1; s <= w.length; s++) {
      powers[s - 1] = log.multiply(-s).exp();
      slope = slope.add(powers[s - 1].multiply(s * w[s - 1]));
    }
    double[] factors = new double[w.length];
    for (int i = 0; i < w.length; i++) {
      factors[i] = powers[i].divide(slope).getReal();
    }
    return weights[0].linearCombination(factors, weights).withValue(log.getReal());
  }

  /**
   * Without negative weights the slowest root is positive (Perron). The log of the sum is convex in
   * log λ, so Newton's method closes in from the side where one lag alone makes the sum 1.
   */
  private static double logOfPositiveRoot(double[] w) {
    double log = Double.NEGATIVE_INFINITY;
    for (int s = 1; s <= w.length; s++) {
      log = w[s - 1] > 0 ? Math.max(log, Math.log(w[s - 1]) / s) : log;
    }
    if (!(Arrays.stream(w).sum() < 1)) {
      return Double.NaN;
    }
    for (int step = 0; step < MOST_STEPS; step++) {
      double sum = 0;
      double slope = 0;
      for (int s = 1; s <= w.length; s++) {
        double term = w[s - 1] > 0 ? Math.exp(Math.log(w[s - 1]) - s * log) : 0;
        sum += term;
        slope += s * term;
      }
      double next = log + Math.log(sum) * sum / slope;
      if (!(next > log)) {
        break;
      }
      log = next;
    }
    return log;
  }

  private static Complex logOfEigenvalue(double[] w) {
    DMatrixRMaj companion = new DMatrixRMaj(w.length, w.length);
    System.arraycopy(w, 0, companion.data, 0, w.length);
    for (int i = 1; i < w.length; i++) {
      companion.set(i, i - 1, 1);
    }
    EigenDecomposition_F64<DMatrixRMaj> roots =
        DecompositionFactory_DDRM.eig(w.length, false, false);
    if (!roots.decompose(companion)) {
      return Complex.NaN;
    }
    Complex_F64[] all = new Complex_F64[w.length];
    Arrays.setAll(all, roots::getEigenvalue);
    Arrays.sort(all, Comparator.comparingDouble(Complex_F64::getMagnitude).reversed());
    return new Complex(all[0].real, all[0].imaginary).log();
  }
}
