package dev.volfit.portfolio.internal;

import dev.volfit.internal.Matrices;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The moments that the recursion returns to, as lower triangles. Neither is centred.
 *
 * @param correlation C = unit(Σ xx′/T), after any shrinkage
 * @param negative N̄ = Σ nn′/T, or nothing unless the model is asymmetric
 * @param shift what shrinkage added to Σ xx′/T, or nothing
 */
public record Targets(double[][] correlation, double[][] negative, double[][] shift) {
  /** Residuals that the others explain but for this share of their variance are collinear. */
  private static final double COLLINEAR = 1e-8;

  /** A series with less than this share of the largest weight has no part in a collinearity. */
  private static final double BYSTANDER = 1e-3;

  private static final double[][] NONE = {};

  /**
   * Returns the targets of the margins' residuals. Only cdcc's depend on the point.
   *
   * @throws DataException if some series are collinear
   */
  public static Targets of(Recipe recipe, Margins margins, Point at, int threads) {
    double[][] z = margins.z();
    int dates = z[0].length;
    double[][] x = z.clone();
    if (recipe.dynamics() == Dynamics.CDCC) {
      Arrays.setAll(x, i -> new Correction(dates).run(z[i], at, Point.ZERO).shocks.v);
    }
    double[][] moments = Symmetric.moments(x, threads);
    requireIndependent(moments, margins.names());
    double[][] n = Residuals.of(z, recipe.dynamics()).negative();
    double[][] negative = n.length == 0 ? NONE : Symmetric.moments(n, threads);
    if (!recipe.shrink()) {
      return new Targets(Symmetric.unit(moments), negative, NONE);
    }
    double[][] shrunk = Symmetric.withSpectrum(moments, all -> Shrinkage.of(all, dates), threads);
    return new Targets(
        Symmetric.unit(shrunk),
        negative,
        Symmetric.of(z.length, (i, j) -> shrunk[i][j] - moments[i][j]));
  }

  private static void requireIndependent(double[][] moments, List<String> names) {
    Factor factor = new Factor(moments.length);
    int dependent = factor.independentRows(moments, COLLINEAR);
    if (dependent == moments.length) {
      return;
    }
    double[] weights = factor.solve(Arrays.copyOf(moments[dependent], dependent));
    double largest = Arrays.stream(weights).map(Math::abs).max().orElse(0);
    List<String> others =
        IntStream.range(0, dependent)
            .filter(j -> Math.abs(weights[j]) > BYSTANDER * largest)
            .mapToObj(names::get)
            .toList();
    throw new DataException(
        "%s %s %s, so their correlation matrix is singular; leave one of them out"
            .formatted(
                names.get(dependent),
                others.size() == 1 ? "duplicates" : "is a combination of",
                Names.some(others)));
  }

  /** Returns δ, the largest eigenvalue of C⁻¹N̄: the weight of g in the bound on persistence. */
  double delta() {
    if (negative.length == 0) {
      return 0;
    }
    Factor factor = Factor.of(correlation);
    double[][] half = Symmetric.full(negative);
    Arrays.stream(half).forEach(factor::whiten);
    double[][] whole = Matrices.transpose(half);
    Arrays.stream(whole).forEach(factor::whiten);
    return Symmetric.largestEigenvalue(whole);
  }
}
