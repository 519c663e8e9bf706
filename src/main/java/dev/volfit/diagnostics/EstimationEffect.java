package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Linearization;
import dev.volfit.diagnostics.internal.Linearization.Term;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;

/**
 * What estimation does to the sums m = Σ wₜ·f(zₜ) that a test is made of, where wₜ is known before
 * zₜ (Newey 1985, Tauchen 1985). With ψ the sum that the estimator sets to zero, and D and J the
 * expected derivatives of m and ψ in the parameters,
 *
 * <pre>m(θ̂) ≈ m − D·J⁻¹·ψ</pre>
 *
 * <p>Under the null z is independent of the past, so each covariance and derivative is a moment of
 * z times a sum of products of columns. That is far steadier under heavy tails than outer products
 * and the Hessian are, and the covariance is never indefinite.
 */
final class EstimationEffect {
  /** A variance this small, where that of an uncorrected term is about 1, is rounding. */
  private static final double ROUNDING = 1e-10;

  private static final double SINGULAR = 1e-13;

  /** The sum of column[from + t]·function(zₜ), with the function less its mean. */
  record Sum(int function, double[] column, int from) {}

  private final Linearization fit;
  private final ShockMoments shocks;

  EstimationEffect(Residuals residuals, ShockMoments shocks) {
    this.fit = residuals.model().linearization();
    this.shocks = shocks;
  }

  /**
   * Replaces the p-value of a quadratic form by one that allows for the estimation, if there was
   * any and the form is not too large to factorise.
   *
   * @param covariance gives that of the terms whose squares add up to the statistic
   * @param tail gives the p-value from the statistic's limiting distribution
   */
  static DiagnosticResult allowFor(
      DiagnosticResult nominal,
      Residuals residuals,
      int terms,
      Supplier<double[][]> covariance,
      ToDoubleBiFunction<ChiSquareSum, Double> tail) {
    if (!residuals.fitted() || terms > BuiltInDiagnostic.MATRIX_LAGS) {
      return nominal;
    }
    if (residuals.model().linearization().effects().isEmpty()) {
      return nominal.nullDistribution(
          nominal.nullDistribution().replace(Residuals.APPROXIMATE, ""));
    }
    double[][] matrix = covariance.get();
    if (!Matrices.isFinite(matrix)) {
      return nominal;
    }
    ChiSquareSum distribution =
        ChiSquareSum.ofSquares(matrix, ROUNDING)
            .orElseThrow(() -> new DataException("the fit leaves this check nothing to test"));
    return nominal
        .corrected(tail.applyAsDouble(distribution, nominal.statistic()))
        .nullDistribution("a weighted sum of chi-squares, corrected for estimation");
  }

  /**
   * Returns the covariance of some sums at the estimates.
   *
   * @param products the sums of products of their columns; only the lower triangle is read
   */
  double[][] covariance(List<Sum> sums, double[][] products) {
    List<Sum> equations = sums(fit.equations());
    double[][] loadings = Linearization.loadings(fit.equations());
    double[][] jacobian = Matrices.product(loadings, derivatives(equations));
    double[][] response = Matrices.product(derivatives(sums), inverse(jacobian));
    double[][] shares = Matrices.product(response, loadings);
    double[][] total =
        Matrices.sandwich(shares, moments(equations, fit.equations(), shocks.covariance()));
    double[][] cross = moments(sums, fit.equations(), shocks.covariance());
    for (int i = 0; i < total.length; i++) {
      for (int j = 0; j <= i; j++) {
        total[i][j] +=
            shocks.covariance()[sums.get(i).function][sums.get(j).function] * products[i][j]
                - Matrices.dot(shares[i], cross[j])
                - Matrices.dot(shares[j], cross[i]);
        total[j][i] = total[i][j];
      }
    }
    return total;
  }

  /** Returns the expected derivatives, as [sum][direction]. */
  private double[][] derivatives(List<Sum> sums) {
    return Matrices.product(
        moments(sums, fit.effects(), shocks.slopes()),
        Matrices.transpose(Linearization.loadings(fit.effects())));
  }

  /** Returns for each sum and term a moment of their functions times their columns' product. */
  private static double[][] moments(List<Sum> sums, List<Term> terms, double[][] ofFunctions) {
    double[][] moments = new double[sums.size()][terms.size()];
    for (int i = 0; i < moments.length; i++) {
      Limits.stopIfInterrupted();
      Sum sum = sums.get(i);
      for (int j = 0; j < terms.size(); j++) {
        double[] column = terms.get(j).column();
        moments[i][j] =
            ofFunctions[sum.function][terms.get(j).function()]
                * Columns.dot(sum.column, sum.from, column, 0, column.length);
      }
    }
    return moments;
  }

  private static List<Sum> sums(List<Term> terms) {
    return terms.stream().map(term -> new Sum(term.function(), term.column(), 0)).toList();
  }

  /** Inverts J at a unit diagonal, passing over directions that the sample cannot tell apart. */
  private static double[][] inverse(double[][] jacobian) {
    if (!Matrices.isFinite(jacobian)) {
      return jacobian;
    }
    double[] factors = new double[jacobian.length];
    Arrays.setAll(factors, i -> jacobian[i][i] == 0 ? 0 : Math.pow(Math.abs(jacobian[i][i]), -0.5));
    DMatrixRMaj matrix = new DMatrixRMaj(Columns.rescale(jacobian, factors));
    var solver = new SolvePseudoInverseSvd_DDRM(factors.length, factors.length);
    solver.setThreshold(SINGULAR);
    DMatrixRMaj inverse = matrix.createLike();
    if (!solver.setA(matrix)) {
      throw new IllegalStateException("the effect of the estimation could not be factorised");
    }
    solver.invert(inverse);
    return Columns.rescale(inverse.get2DData(), factors);
  }
}
