package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Gram;
import dev.volfit.diagnostics.internal.Linearization;
import dev.volfit.diagnostics.internal.Linearization.Term;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The test of Nyblom (1989), in the form of Hansen (1992), that all parameters stay constant: L =
 * (1/T) Σ Sₜ′V⁻¹Sₜ, where Sₜ sums the scores up to t and V sums their outer products, against the
 * Cramér-von Mises distribution in as many dimensions as the fit has free parameters. On a plain
 * series the parameters are its mean and variance. Check text: {@code nyblom}.
 *
 * <p>After a fit, the result has a detail under the name of each parameter that was free to move:
 * the same statistic of its own score alone, which rejects at 5% above 0.461 and at 1% above 0.743.
 * The p-value then allows for information that comes in unevenly, which lowers the mean of L from
 * k/6 to that of tr(Aₜ − Aₜ²), where Aₜ is the share of it up to t.
 */
public final class Nyblom extends BuiltInDiagnostic {
  /** The points of the sample at which the information is measured. */
  private static final int STEPS = 20;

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
            .map(Nyblom::centredCopy)
            .toArray(double[][]::new);
    Gram gram = Gram.of(scores);
    int dimensions = gram.rank(0);
    if (dimensions == 0) {
      throw new IllegalArgumentException(name() + " needs a fit with a freely estimated parameter");
    }
    double[][] whitened = gram.whitenColumns(scores);
    double statistic = Arrays.stream(whitened).mapToDouble(Nyblom::statistic).sum();
    DiagnosticResult result =
        DiagnosticResult.of(statistic, Tails.cramerVonMises(statistic, dimensions))
            .input(residuals.fitted() ? "the scores of the fit" : residuals.description())
            .degreesOfFreedom(dimensions)
            .nullDistribution("the Cramer-von Mises distribution")
            .meaning(
                (residuals.fitted() ? "The parameters change" : "The mean or the variance changes")
                    + " over the sample: try a shorter period, or a dummy for a break.");
    if (!residuals.fitted()) {
      return result;
    }
    double rescaled = statistic / relativeMean(residuals);
    result =
        result
            .corrected(Tails.cramerVonMises(rescaled, dimensions))
            .nullDistribution(
                "the Cramer-von Mises distribution, at the mean that the scores imply");
    for (var score : residuals.model().linearization().scoresByName().entrySet()) {
      result = result.detail(score.getKey(), statistic(centredCopy(score.getValue())));
    }
    return result;
  }

  /** Returns a line with each parameter's statistic, or nothing for another test's result. */
  static String byParameter(DiagnosticResult result) {
    List<String> each = new ArrayList<>();
    result.details().forEach((name, value) -> each.add(name + " " + Numbers.fixed(value, 2)));
    return result.check().equals("nyblom") && each.size() > 1
        ? "each parameter alone (0.46 rejects at 5%): "
            + String.join(", ", each.subList(1, each.size()))
        : "";
  }

  private static double[] centredCopy(double[] column) {
    return Columns.centre(Columns.scaled(column.clone()));
  }

  /** Returns L for one centred column of scores. */
  static double statistic(double[] scores) {
    double sum = 0;
    double squares = 0;
    for (double score : scores) {
      sum += score;
      squares += sum * sum;
    }
    return squares == 0 ? 0 : squares / (scores.length * Columns.dot(scores, scores));
  }

  /** Returns the mean of L given how the information comes in, over its mean if that is evenly. */
  private static double relativeMean(Residuals residuals) {
    List<Term> terms = residuals.model().linearization().equations();
    double[][] moments =
        ShockMoments.ofSample(residuals.values(), residuals.distribution(), Transform.LEVELS)
            .covariance();
    double[][] loadings = Linearization.loadings(terms);
    double[][] sums = new double[terms.size()][terms.size()];
    List<double[][]> information = new ArrayList<>();
    for (long step = 0; step < STEPS; step++) {
      int from = (int) (step * residuals.size() / STEPS);
      int count = (int) ((step + 1) * residuals.size() / STEPS) - from;
      for (int i = 0; i < sums.length; i++) {
        for (int j = 0; j <= i; j++) {
          Term a = terms.get(i);
          Term b = terms.get(j);
          sums[i][j] +=
              moments[a.function()][b.function()]
                  * Columns.dot(a.column(), from, b.column(), from, count);
          sums[j][i] = sums[i][j];
        }
      }
      information.add(Matrices.sandwich(loadings, sums));
    }
    Gram whole = new Gram(Matrices.sandwich(loadings, sums));
    double total = 0;
    for (double[][] part : information) {
      double[][] share = whole.whitenColumns(Matrices.transpose(whole.whitenColumns(part)));
      for (int i = 0; i < share.length; i++) {
        total += share[i][i] - Matrices.dot(share[i], share[i]);
      }
    }
    return total / (whole.rank(0) * (STEPS - 1.0 / STEPS) / 6);
  }

  private double[][] momentScores(Residuals residuals) {
    double[] x = centred(residuals, Transform.LEVELS);
    double[] squares = Transform.SQUARES.apply(x.clone());
    return Columns.varies(squares) ? new double[][] {x, squares} : new double[][] {x};
  }
}
