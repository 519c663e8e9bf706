package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.FittedModel;
import dev.volfit.diagnostics.internal.Gram;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The robust Wald test of linear restrictions Rθ = r on a fit's parameters:
 *
 * <pre>W = (Rθ̂ − r)′(RVR′)⁻¹(Rθ̂ − r)</pre>
 *
 * <p>with V the robust covariance, against χ² with a degree of freedom for each restriction. It
 * needs neither a second fit nor the right density. A restriction that puts a parameter on its
 * bound makes the p-value too large. The result's columns {@code difference} and {@code
 * standardError} hold Rθ̂ − r and its errors. Check text: {@code wald(gamma1=0,alpha1+beta1=1)}.
 */
public final class Wald extends BuiltInDiagnostic {
  /** A variance this small, against those of the parameters that make it up, is rounding. */
  private static final double ROUNDING = 1e-12;

  private final List<LinearHypothesis> restrictions;

  private Wald(List<LinearHypothesis> restrictions) {
    this.restrictions = restrictions;
  }

  /**
   * Returns the test that all these restrictions hold, such as {@code "delta = 2"}, {@code "alpha1
   * + 0.5*gamma1 + beta1 = 1"} or {@code "alpha1 = alpha2"}. A side with no {@code =} is set to 0,
   * and a name with other signs than letters, digits, dots and underscores goes in double quotes.
   *
   * @throws IllegalArgumentException if there is none, or one cannot be read
   */
  public static Wald of(String... restrictions) {
    Limits.require("the number of restrictions of wald", restrictions.length, 1, MATRIX_LAGS);
    return new Wald(Arrays.stream(restrictions).map(LinearHypothesis::parse).toList());
  }

  @Override
  public String name() {
    return text("wald", restrictions.toArray());
  }

  @Override
  public boolean needsFit() {
    return true;
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    FittedModel model = residuals.model();
    Map<String, Double> estimates = model.estimatesByName();
    List<String> names = List.copyOf(estimates.keySet());
    double[] theta = names.stream().mapToDouble(estimates::get).toArray();
    double[][] rows = restrictions.stream().map(r -> r.row(names)).toArray(double[][]::new);
    double[][] covariance = Matrices.sandwich(rows, model.robustCovariance());
    if (!Matrices.isFinite(covariance)) {
      throw new DataException("wald needs robust standard errors, and this fit has none");
    }
    double[] differences = new double[rows.length];
    double[] errors = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      differences[i] = Matrices.dot(rows[i], theta) - restrictions.get(i).value();
      errors[i] = Math.sqrt(covariance[i][i]);
      if (!(covariance[i][i] > ROUNDING * sumOfVariances(rows[i], model.robustCovariance()))) {
        throw new DataException(
            "wald cannot test "
                + restrictions.get(i)
                + ", which has no standard error: it is fixed, on a bound or not identified");
      }
    }
    Gram gram = new Gram(covariance);
    if (gram.rank(0) < rows.length) {
      throw new IllegalArgumentException(
          "one of the restrictions follows from the others and the fit's constraints, or"
              + " contradicts them; leave it out");
    }
    double[] whitened = gram.whiten(differences.clone());
    double statistic = Columns.dot(whitened, whitened);
    DiagnosticResult result =
        DiagnosticResult.of(statistic, Tails.chiSquare(statistic, rows.length))
            .degreesOfFreedom(rows.length)
            .input("the estimates and their robust covariance")
            .nullDistribution("chi-square")
            .column("difference", differences)
            .column("standardError", errors)
            .meaning(
                rows.length == 1
                    ? "The data speak against this restriction."
                    : "The data speak against at least one of these restrictions.");
    return model.converged() ? result : result.warning("the fit did not converge");
  }

  private static double sumOfVariances(double[] row, double[][] covariance) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] == 0 ? 0 : row[j] * row[j] * covariance[j][j];
    }
    return sum;
  }
}
