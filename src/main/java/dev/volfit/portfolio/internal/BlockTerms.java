package dev.volfit.portfolio.internal;

import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Logs;
import dev.volfit.portfolio.internal.Dual.Span;
import java.util.Arrays;

/**
 * The terms ℓₜ of a block of dates, from Qₜ and zₜ. With yᵢ = √qᵢᵢ zᵢ, log|R| = log|Q| − Σ log qᵢᵢ
 * and m = y′Q⁻¹y.
 *
 * <p>The sweep operator (Goodnight 1979) turns Q, bordered by y and 0, into −Q⁻¹, bordered by v =
 * Q⁻¹y and −m; its pivots multiply to |Q|. Every entry is a column over the dates, so the inner
 * loops are long even for two series.
 */
final class BlockTerms {
  /** The lower triangle: Q before {@link #evaluate}, and ∂ℓₜ/∂Q after {@link #differentiate}. */
  final Dual[][] matrix;

  /** ∂ℓₜ/∂z, after {@link #differentiate}. */
  final Dual[] byResidual;

  /** The derivative of each ℓₜ in the direction, after {@link #evaluate}. */
  final double[] scores;

  private final int size;
  private final Dual[] z;
  private final Dual[] roots;
  private final Dual[] reciprocals;
  private final Dual[] multipliers;
  private final Dual scratch;

  /** k = −2 ∂ℓₜ/∂m. */
  private final Dual weight;

  BlockTerms(int size, int length) {
    this.size = size;
    matrix = Dual.triangle(size + 1, length);
    byResidual = Dual.vector(size, length);
    scores = new double[length];
    z = Dual.vector(size, length);
    roots = Dual.vector(size, length);
    reciprocals = Dual.vector(size, length);
    multipliers = Dual.vector(size + 1, length);
    scratch = new Dual(length);
    weight = new Dual(length);
  }

  /**
   * Returns Σ ℓₜ over the dates from an index on, or NaN if a Q is not positive definite.
   *
   * @param dNu the direction's share of nu
   * @param invert whether {@link #differentiate} follows, which triples the work
   */
  double evaluate(
      double[][] residuals, int from, Span span, JointDensity density, double dNu, boolean invert) {
    double sum = 0;
    Arrays.fill(scores, 0);
    matrix[size][size].fill(0);
    for (int i = 0; i < size; i++) {
      System.arraycopy(residuals[i], from, z[i].v, 0, span.dates());
      roots[i].setRoot(matrix[i][i], span);
      matrix[size][i].setProduct(z[i], roots[i], span);
      if (span.derivatives()) {
        reciprocals[i].setReciprocal(matrix[i][i], span);
      }
      sum += addLogs(0.5, matrix[i][i], reciprocals[i], span);
    }
    for (int p = 0; p < size; p++) {
      scratch.setReciprocal(matrix[p][p], span);
      sum += addLogs(-0.5, matrix[p][p], scratch, span);
      sweep(p, scratch, invert ? 0 : p + 1, span);
    }
    return sum
        + span.dates() * density.constant()
        + (density.isNormal() ? addNormal(span) : addStudent(density, dNu, span));
  }

  /** Returns Σ factor·log x, and adds its derivatives to the scores. */
  private double addLogs(double factor, Dual x, Dual reciprocal, Span span) {
    if (span.derivatives()) {
      for (int t = 0; t < span.dates(); t++) {
        scores[t] += factor * x.d[t] * reciprocal.v[t];
      }
    }
    return factor * Logs.sumOfLogs(x.v, 0, span.dates());
  }

  /** Sweeps the rows and columns from {@code first} on by the pivot p. */
  private void sweep(int p, Dual reciprocal, int first, Span span) {
    for (int i = first; i <= size; i++) {
      if (i != p) {
        multipliers[i].setProduct(entry(i, p), reciprocal, span);
        for (int j = first; j <= i; j++) {
          if (j != p) {
            matrix[i][j].subtractProduct(multipliers[i], entry(j, p), span);
          }
        }
      }
    }
    if (first <= p) {
      multipliers[p].setScaled(-1, reciprocal, span);
      for (int i = 0; i <= size; i++) {
        Dual swept = multipliers[i];
        multipliers[i] = entry(i, p);
        matrix[Math.max(i, p)][Math.min(i, p)] = swept;
      }
    }
  }

  private Dual entry(int i, int j) {
    return i < j ? matrix[j][i] : matrix[i][j];
  }

  private double addNormal(Span span) {
    Dual minusM = matrix[size][size];
    if (span.derivatives()) {
      weight.fill(1);
      Kernels.BEST.addScaled(0.5, minusM.d, 0, scores, 0, span.dates());
    }
    return Kernels.sum(minusM.v, 0, span.dates()) / 2;
  }

  private double addStudent(JointDensity density, double dNu, Span span) {
    Dual minusM = matrix[size][size];
    double shape = density.nu() + size;
    double unit = 1 / (density.nu() - 2);
    double[] base = scratch.v;
    for (int t = 0; t < span.dates(); t++) {
      base[t] = 1 - minusM.v[t] * unit;
    }
    double slope = dNu == 0 ? 0 : density.constantSlope();
    for (int t = 0; span.derivatives() && t < span.dates(); t++) {
      double share = unit / base[t];
      double k = shape * share;
      weight.v[t] = k;
      weight.d[t] = (dNu - k * (dNu - minusM.d[t])) * share;
      scores[t] += k * minusM.d[t] / 2;
      if (dNu != 0) {
        scores[t] += dNu * (slope - (Math.log(base[t]) + k * minusM.v[t] * unit) / 2);
      }
    }
    return -shape / 2 * Logs.sumOfLogs(base, 0, span.dates());
  }

  /** Returns the derivative, in the direction, of Σ ∂ℓₜ/∂nu. */
  double curvatureByNu(JointDensity density, double dNu, Span span) {
    if (density.isNormal()) {
      return 0;
    }
    Dual minusM = matrix[size][size];
    double unit = 1 / (density.nu() - 2);
    double perShape = 1 / (density.nu() + size);
    double sum = 0;
    for (int t = 0; t < span.dates(); t++) {
      double m = -minusM.v[t];
      double dm = -minusM.d[t];
      double k = weight.v[t];
      double dLog = (dNu + dm) * k * perShape - dNu * unit;
      sum += (weight.d[t] * m + k * (dm - m * dNu * unit)) * unit - dLog;
    }
    return sum / 2 + span.dates() * dNu * density.constantCurvature();
  }

  /**
   * Computes ∂ℓₜ/∂zᵢ = −k vᵢ √qᵢᵢ, and ∂ℓₜ/∂qᵢⱼ = k vᵢvⱼ − (Q⁻¹)ᵢⱼ for the one variable qᵢⱼ = qⱼᵢ.
   * The diagonal has half of that, and (1 + zᵢ ∂ℓₜ/∂zᵢ)/2qᵢᵢ from scaling Q to R.
   */
  void differentiate(Span span) {
    Dual[] v = matrix[size];
    weight.setScaled(-1, weight, span);
    for (int i = 0; i < size; i++) {
      scratch.setProduct(weight, v[i], span);
      for (int j = 0; j <= i; j++) {
        matrix[i][j].subtractProduct(scratch, v[j], span);
      }
      byResidual[i].setProduct(scratch, roots[i], span);
      scratch.fill(-1);
      scratch.subtractProduct(z[i], byResidual[i], span);
      matrix[i][i].subtractProduct(scratch, reciprocals[i], span);
      matrix[i][i].setScaled(0.5, matrix[i][i], span);
    }
  }
}
