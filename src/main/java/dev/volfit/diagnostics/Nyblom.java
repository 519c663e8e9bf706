package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Gram;
import dev.volfit.diagnostics.internal.Tails;
import java.util.Arrays;

/**
 * The test of Nyblom (1989), in the form of Hansen (1992), that all parameters stay constant: L =
 * (1/T) Σ Sₜ′V⁻¹Sₜ, where Sₜ sums the scores up to t and V sums their outer products, against the
 * Cramér-von Mises distribution in as many dimensions as the fit has free parameters. On a plain
 * series the parameters are its mean and variance. Check text: {@code nyblom}.
 */
public final class Nyblom extends BuiltInDiagnostic {

  private Nyblom() {}

  /** Returns the test. */
  public static Nyblom withDefaults() {
    return new Nyblom();
  }

  @Override
  public String name() {
    return "nyblom";
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    double[][] scores =
        Arrays.stream(
                residuals.fitted()
                    ? residuals.model().linearization().scores()
                    : momentScores(residuals))
            .map(column -> Columns.centre(Columns.scaled(column.clone())))
            .toArray(double[][]::new);
    Gram gram = Gram.of(scores);
    int dimensions = gram.rank(0);
    if (dimensions == 0) {
      throw new IllegalArgumentException(name() + " needs a fit with a freely estimated parameter");
    }
    double[] sums = new double[scores.length];
    double[] whitened = new double[scores.length];
    double total = 0;
    for (int t = 0; t < residuals.size(); t++) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += scores[i][t];
        whitened[i] = sums[i];
      }
      gram.whiten(whitened);
      total += Columns.dot(whitened, whitened);
    }
    double statistic = total / residuals.size();
    return DiagnosticResult.of(statistic, Tails.cramerVonMises(statistic, dimensions))
        .input(residuals.fitted() ? "the scores of the fit" : residuals.description())
        .degreesOfFreedom(dimensions)
        .nullDistribution("the Cramer-von Mises distribution")
        .meaning(
            (residuals.fitted() ? "The parameters change" : "The mean or the variance changes")
                + " over the sample: try a shorter period, or a dummy for a break.");
  }

  private double[][] momentScores(Residuals residuals) {
    double[] x = centred(residuals, Transform.LEVELS);
    double[] squares = Transform.SQUARES.apply(x.clone());
    return Columns.varies(squares) ? new double[][] {x, squares} : new double[][] {x};
  }
}
