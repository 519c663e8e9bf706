package dev.volfit.portfolio.internal;

import dev.volfit.internal.Matrices;
import dev.volfit.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The covariance J⁻¹(Σ ψₜψₜ′)J⁻¹ of the second step's estimates along their free directions, where
 * ψₜ is the score plus each margin's {@link Influence} (Engle and Sheppard 2001).
 *
 * @param givenMargins the covariance with the score alone for ψₜ
 * @param uncounted the series whose first step is left out, since its Hessian is singular
 */
record Sandwich(double[][] covariance, double[][] givenMargins, List<String> uncounted) {
  private static final double LEAST_PIVOT = 1e-12;

  /** Returns the covariances, which are NaN if the Hessian is not definite along the directions. */
  static Sandwich of(
      CorrelationLikelihood likelihood,
      double[] point,
      double[][] directions,
      Margins margins,
      int threads) {
    int size = point.length;
    if (directions.length == 0) {
      return new Sandwich(new double[size][size], new double[size][size], List.of());
    }
    double[][][] mixed = likelihood.mixed(point);
    double[][] information =
        Matrices.scaled(-1, Matrices.sandwich(directions, likelihood.hessian(point)));
    Factor factor = new Factor(directions.length);
    if (factor.independentRows(information, LEAST_PIVOT) < directions.length) {
      double[][] missing = Matrices.scaled(Double.NaN, new double[size][size]);
      return new Sandwich(missing, missing, List.of());
    }
    double[][] bread =
        Matrices.product(
            Arrays.stream(Matrices.transpose(directions))
                .map(factor::solve)
                .toArray(double[][]::new),
            directions);
    Calendar calendar = margins.calendar();
    double[][] psi = new double[size][calendar.dates()];
    addOnDates(likelihood.scores(point), calendar.shared(), psi);
    double[][] givenMargins = around(bread, psi);
    List<String> uncounted = new ArrayList<>();
    record Part(int series, Optional<double[][]> influence) {}
    Parallel.forEach(
        IntStream.range(0, margins.size()).iterator(),
        threads,
        i -> {
          double[][] own = Arrays.stream(mixed).map(all -> all[i]).toArray(double[][]::new);
          return new Part(i, Influence.of(margins.fits().get(i), own, calendar.positions(i)));
        },
        part ->
            part.influence.ifPresentOrElse(
                rows -> addOnDates(rows, calendar.slots()[part.series], psi),
                () -> uncounted.add(margins.names().get(part.series))));
    return new Sandwich(around(bread, psi), givenMargins, uncounted);
  }

  private static void addOnDates(double[][] rows, int[] dates, double[][] sums) {
    for (int j = 0; j < rows.length; j++) {
      for (int t = 0; t < dates.length; t++) {
        sums[j][dates[t]] += rows[j][t];
      }
    }
  }

  private static double[][] around(double[][] bread, double[][] psi) {
    return Matrices.sandwich(
        bread, Arrays.stream(psi).map(row -> Matrices.times(psi, row)).toArray(double[][]::new));
  }
}
