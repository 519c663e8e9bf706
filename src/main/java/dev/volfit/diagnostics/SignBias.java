package dev.volfit.diagnostics;

import dev.volfit.diagnostics.EstimationEffect.Sum;
import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Gram;
import dev.volfit.internal.Matrices;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The joint sign-bias test of Engle and Ng (1993): (T − 1)·R² from the regression
 *
 * <pre>zₜ² = c + b₁·1[eₜ₋₁&lt;0] + b₂·1[eₜ₋₁&lt;0]·eₜ₋₁ + b₃·1[eₜ₋₁≥0]·eₜ₋₁ + error</pre>
 *
 * <p>against χ²(3), or after a fit against a distribution that allows for the estimation. The
 * result's details {@code sign}, {@code negativeSize} and {@code positiveSize} are the t-ratios of
 * b₁, b₂ and b₃. Check text: {@code sign-bias}.
 */
public final class SignBias extends BuiltInDiagnostic {
  private static final List<String> EFFECTS = List.of("sign", "negativeSize", "positiveSize");

  private SignBias() {}

  /** Returns the test. */
  public static SignBias withDefaults() {
    return new SignBias();
  }

  @Override
  public String name() {
    return "sign-bias";
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    String input = Transform.SQUARES.describe(residuals);
    double[] y = Arrays.copyOfRange(centred(residuals, Transform.SQUARES), 1, residuals.size());
    requireVariation(y, input);
    Columns.centre(y);
    double[][] regressors = regressors(Columns.scaled(residuals.unstandardized()));
    int count = regressors.length;
    Gram gram = Gram.of(regressors);
    if (gram.rank(0) < count) {
      throw new DataException(name() + " needs both rises and falls, each of more than one size");
    }
    double[] cross =
        gram.whiten(Arrays.stream(regressors).mapToDouble(x -> Columns.dot(x, y)).toArray());
    double explained = Columns.dot(cross, cross);
    double total = Columns.dot(y, y);
    double noise = (total - explained) / (y.length - count - 1);
    DiagnosticResult result =
        EstimationEffect.allowFor(
            chiSquare(y.length * explained / total, count, residuals),
            residuals,
            count,
            () -> covariance(residuals, regressors, gram),
            ChiSquareSum::tail);
    for (int i = 0; i < count; i++) {
      double[] unit = new double[count];
      unit[i] = 1;
      gram.whiten(unit);
      double ratio = Columns.dot(unit, cross) / Math.sqrt(noise * Columns.dot(unit, unit));
      result = result.detail(EFFECTS.get(i), ratio);
    }
    return result
        .input(input)
        .meaning(
            "The sign or size of the last shock predicts volatility"
                + (residuals.fitted() ? " beyond the model" : "")
                + ": try an asymmetric model (gjr, egarch, aparch).");
  }

  /** Returns the covariance, after a fit, of the whitened products of z² with the regressors. */
  private static double[][] covariance(Residuals residuals, double[][] regressors, Gram gram) {
    ShockMoments shocks =
        ShockMoments.ofSample(residuals.values(), residuals.distribution(), Transform.SQUARES);
    List<Sum> sums = new ArrayList<>();
    for (double[] whitened : gram.whitenColumns(regressors)) {
      double[] column = new double[residuals.size()];
      System.arraycopy(whitened, 0, column, 1, whitened.length);
      sums.add(new Sum(shocks.own(), column, 0));
    }
    return Matrices.scaled(
        1 / shocks.covariance()[shocks.own()][shocks.own()],
        new EstimationEffect(residuals, shocks).covariance(sums, Matrices.identity(sums.size())));
  }

  private static double[][] regressors(double[] e) {
    double[][] columns = new double[EFFECTS.size()][e.length - 1];
    for (int t = 0; t < e.length - 1; t++) {
      columns[0][t] = e[t] < 0 ? 1 : 0;
      columns[1][t] = Math.min(e[t], 0);
      columns[2][t] = Math.max(e[t], 0);
    }
    Arrays.stream(columns).forEach(Columns::centre);
    return columns;
  }
}
