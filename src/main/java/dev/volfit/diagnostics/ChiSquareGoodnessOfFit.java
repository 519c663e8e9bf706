package dev.volfit.diagnostics;

import dev.volfit.density.Distribution;
import dev.volfit.diagnostics.EstimationEffect.Sum;
import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Pearson's test that the standardised residuals follow the fitted density, as in the appendix of
 * Mauleón (1997): Σ (observed − expected)²/expected over I cells. A plain series is standardised by
 * its mean and variance, and held against the normal density.
 *
 * <p>After a fit the p-value allows for all the estimated parameters (Andrews 1988), for up to
 * 1,000 cells. On a plain series it is the conservative one, from χ²(I−1). The details {@code
 * smallestPValue} and {@code fewestDegreesOfFreedom} are the paper's other bound, χ²(I−1−m) for m
 * estimated parameters of the density. The columns {@code lower}, {@code upper}, {@code observed}
 * and {@code expected} are the cells. Check text: {@code chi-square}, {@code chi-square(cells)},
 * {@code chi-square(cells,from,to)}.
 */
public final class ChiSquareGoodnessOfFit extends BuiltInDiagnostic {
  private static final int PAPER_CELLS = 69;
  private static final double PAPER_EDGE = 3.4;
  private static final int MOST_CELLS = 5_000;
  private static final int SMALL_COUNT = 5;

  private final String name;
  private final Function<Distribution, double[]> boundaries;

  private ChiSquareGoodnessOfFit(String name, Function<Distribution, double[]> boundaries) {
    this.name = name;
    this.boundaries = boundaries;
  }

  /** Returns the test on the paper's 71 cells: 69 of equal width on [−3.4, 3.4], and two tails. */
  public static ChiSquareGoodnessOfFit withDefaults() {
    return equalWidth(PAPER_CELLS, -PAPER_EDGE, PAPER_EDGE);
  }

  /** Returns the test on so many cells of equal width between two points, and the two tails. */
  public static ChiSquareGoodnessOfFit equalWidth(int cells, double from, double to) {
    Limits.require("the cells of chi-square", cells, 1, MOST_CELLS);
    if (!(from < to && Double.isFinite(to - from))) {
      throw new IllegalArgumentException(
          "the cells of chi-square need a finite range upwards, got " + from + " to " + to);
    }
    boolean paper = cells == PAPER_CELLS && from == -PAPER_EDGE && to == PAPER_EDGE;
    return new ChiSquareGoodnessOfFit(
        paper ? "chi-square" : text("chi-square", cells, Numbers.exact(from), Numbers.exact(to)),
        distribution -> {
          double[] cuts = new double[cells + 1];
          Arrays.setAll(cuts, i -> from + (to - from) * ((double) i / cells));
          return cuts;
        });
  }

  /** Returns the test on so many cells that are equally probable under the fitted density. */
  public static ChiSquareGoodnessOfFit equallyProbable(int cells) {
    Limits.require("the cells of chi-square", cells, 2, MOST_CELLS);
    return new ChiSquareGoodnessOfFit(
        text("chi-square", cells),
        distribution -> {
          double[] cuts = new double[cells - 1];
          Arrays.setAll(cuts, i -> distribution.quantile((i + 1.0) / cells));
          return cuts;
        });
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    Distribution distribution = residuals.distribution();
    double[] cuts = boundaries.apply(distribution);
    int cells = cuts.length + 1;
    double[] observed = new double[cells];
    for (double z : standardized(residuals)) {
      observed[cell(cuts, z)]++;
    }
    double[] lower = new double[cells];
    double[] upper = new double[cells];
    double[] expected = new double[cells];
    double statistic = 0;
    double below = 0;
    for (int i = 0; i < cells; i++) {
      lower[i] = i == 0 ? Double.NEGATIVE_INFINITY : cuts[i - 1];
      upper[i] = i < cuts.length ? cuts[i] : Double.POSITIVE_INFINITY;
      double upTo = i < cuts.length ? Math.max(distribution.cdf(cuts[i]), below) : 1;
      expected[i] = residuals.size() * (upTo - below);
      below = upTo;
      double miss = observed[i] - expected[i];
      statistic += miss == 0 ? 0 : miss * miss / expected[i];
    }
    DiagnosticResult result =
        EstimationEffect.allowFor(
                judge(statistic, cells, residuals),
                residuals,
                cells,
                () -> covariance(residuals, cuts, expected),
                ChiSquareSum::tail)
            .column("lower", lower)
            .column("upper", upper)
            .column("observed", observed)
            .column("expected", expected);
    long thin = Arrays.stream(expected).filter(count -> count < SMALL_COUNT - 1e-6).count();
    return thin == 0
        ? result
        : result.rough(
            thin
                + " of "
                + cells
                + " cells expect fewer than 5 observations; use fewer, equally probable cells, or"
                + " the bootstrap");
  }

  /** Returns the cell that holds a value. */
  static int cell(double[] cuts, double z) {
    int found = Arrays.binarySearch(cuts, z);
    return found < 0 ? -found - 1 : found;
  }

  /** Returns the covariance of (observed − expected)/√expected after a fit. */
  private static double[][] covariance(Residuals residuals, double[] cuts, double[] expected) {
    int size = residuals.size();
    double[] probabilities = Arrays.stream(expected).map(count -> count / size).toArray();
    ShockMoments shocks = ShockMoments.ofCells(residuals.distribution(), cuts, probabilities);
    double[] ones = Columns.constant(size, 1);
    List<Sum> sums =
        IntStream.range(0, expected.length)
            .mapToObj(i -> new Sum(shocks.own() + i, ones, 0))
            .toList();
    double[][] products = new double[expected.length][];
    Arrays.fill(products, Columns.constant(expected.length, size));
    return Columns.rescale(
        new EstimationEffect(residuals, shocks).covariance(sums, products),
        Arrays.stream(expected).map(count -> count > 0 ? 1 / Math.sqrt(count) : 0).toArray());
  }

  private double[] standardized(Residuals residuals) {
    if (residuals.fitted()) {
      return residuals.values();
    }
    double[] x = centred(residuals, Transform.LEVELS);
    double deviation = Math.sqrt(Columns.dot(x, x) / x.length);
    Arrays.setAll(x, t -> x[t] / deviation);
    return x;
  }

  private static DiagnosticResult judge(double statistic, int cells, Residuals residuals) {
    int estimated = residuals.fitted() ? residuals.model().estimatedDensityParameters() : 2;
    int fewest = Math.max(cells - 1 - estimated, 0);
    return chiSquare(statistic, cells - 1, residuals)
        .detail("smallestPValue", fewest == 0 ? 0 : Tails.chiSquare(statistic, fewest))
        .detail("fewestDegreesOfFreedom", fewest)
        .meaning(
            (residuals.fitted() ? "The fitted density" : "A normal density")
                + " has the wrong shape, so risk figures may be off: try another (t, ged, skewt,"
                + " edgeworth).");
  }
}
