package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.ShiftSearch;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * Finds changes in the level of the variance. Persistent volatility looks the same to it, and only
 * {@link VarianceShift}, after a fit, tells the two apart. Check text: {@code variance-breaks},
 * {@code variance-breaks(level)}.
 *
 * <p>The statistic is κ₂ = max |Cₖ − (k/T)·C_T| / √(T·ω) of Sansó, Aragó and Carrion (2004), where
 * Cₖ sums the first k squared deviations from the mean and ω is their long-run variance (Bartlett
 * weights, with the bandwidth of Newey and West 1994). Its limit is the supremum of a Brownian
 * bridge. Several breaks are located by the iterated cumulative sums of Inclán and Tiao (1994).
 *
 * <p>The result's column {@code breaks} holds the positions that {@link #locate} returns.
 */
public final class VarianceBreaks extends BuiltInDiagnostic {
  private static final double DEFAULT_LEVEL = 0.05;
  private static final int SHORTEST_SEGMENT = 20;
  private static final int MOST_REFINEMENTS = 20;
  private static final int NONE = -1;

  private final double level;

  private VarianceBreaks(double level) {
    this.level = level;
  }

  /** Returns the test that locates breaks at the 5% level. */
  public static VarianceBreaks withDefaults() {
    return new VarianceBreaks(DEFAULT_LEVEL);
  }

  /** Returns a copy that locates a break only where its p-value is at most {@code level}. */
  public VarianceBreaks level(double level) {
    Limits.requireLevel(level);
    return new VarianceBreaks(level);
  }

  /**
   * Returns the index of each new regime's first observation, in order. A series that is constant
   * or too short to test has none.
   */
  public List<Integer> locate(Series series) {
    return new Search(squaredDeviations(series.values())).breaks();
  }

  @Override
  public String name() {
    return text("variance-breaks", level == DEFAULT_LEVEL ? "" : Numbers.exact(level));
  }

  @Override
  int minimumObservations() {
    return SHORTEST_SEGMENT;
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    double[] squares = squaredDeviations(residuals.values());
    String input = Transform.SQUARES.describe(residuals);
    requireVariation(squares, input);
    Search search = new Search(squares);
    double kappa = search.peak(0, squares.length).kappa();
    List<Integer> breaks = search.breaks();
    return DiagnosticResult.of(kappa, Tails.kolmogorov(kappa))
        .input(input)
        .nullDistribution(residuals.nominal("the supremum of a Brownian bridge"))
        .column("breaks", breaks.stream().mapToDouble(Integer::doubleValue).toArray())
        .meaning(
            residuals.fitted()
                ? advice(residuals.series(), breaks)
                : "The variance changes"
                    + where(residuals.series(), breaks)
                    + ", as persistent volatility can make it do with no break: to tell which, fit"
                    + " a model and check variance-shift.");
  }

  /** Returns what it means that a fit leaves these breaks unexplained. */
  static String advice(Series series, List<Integer> breaks) {
    return "The level of the variance shifts"
        + where(series, breaks)
        + ", which inflates persistence: split the sample or add a dummy.";
  }

  private static String where(Series series, List<Integer> breaks) {
    return breaks.isEmpty() ? "" : " at " + ShiftSearch.dates(series, breaks);
  }

  private static double[] squaredDeviations(double[] values) {
    return Transform.SQUARES.apply(Columns.centre(Columns.scaled(values)));
  }

  private record Peak(int index, double kappa) {}

  /** The search of one series. A segment runs from an index up to but without another. */
  private final class Search {
    private final double[] squares;

    /** The cumulative sums of the current segment's squares, about their mean. */
    private final double[] sums;

    Search(double[] squares) {
      this.squares = squares;
      this.sums = new double[squares.length + 1];
    }

    List<Integer> breaks() {
      List<Integer> breaks = candidates();
      for (int pass = 0; pass < MOST_REFINEMENTS; pass++) {
        List<Integer> refined = refine(breaks);
        if (refined.equals(breaks)) {
          break;
        }
        breaks = refined;
      }
      return breaks;
    }

    /** Finds the first and the last break, and then searches between them in the same way. */
    private List<Integer> candidates() {
      TreeSet<Integer> found = new TreeSet<>();
      int from = 0;
      int to = squares.length;
      for (int middle = split(from, to); middle != NONE; middle = split(from, to)) {
        int first = middle;
        for (int k = split(from, first); k != NONE; k = split(from, first)) {
          first = k;
        }
        int last = middle;
        for (int k = split(last, to); k != NONE; k = split(last, to)) {
          last = k;
        }
        found.add(first);
        found.add(last);
        from = first;
        to = last;
      }
      return List.copyOf(found);
    }

    /** Tests each break again between its neighbours, and moves or drops it. */
    private List<Integer> refine(List<Integer> breaks) {
      List<Integer> kept = new ArrayList<>();
      int from = 0;
      for (int i = 0; i < breaks.size(); i++) {
        int k = split(from, i + 1 < breaks.size() ? breaks.get(i + 1) : squares.length);
        if (k != NONE) {
          kept.add(k);
          from = k;
        }
      }
      return List.copyOf(kept);
    }

    private int split(int from, int to) {
      Limits.stopIfInterrupted();
      if (to - from < SHORTEST_SEGMENT) {
        return NONE;
      }
      Peak peak = peak(from, to);
      return Tails.kolmogorov(peak.kappa()) <= level ? peak.index() : NONE;
    }

    Peak peak(int from, int to) {
      int size = to - from;
      // Measured from the first square, a constant segment sums to exactly zero.
      double origin = squares[from];
      double total = 0;
      for (int t = from; t < to; t++) {
        total += squares[t] - origin;
      }
      double mean = total / size;
      int best = 1;
      for (int k = 1; k <= size; k++) {
        sums[k] = sums[k - 1] + (squares[from + k - 1] - origin - mean);
        best = k < size && Math.abs(sums[k]) > Math.abs(sums[best]) ? k : best;
      }
      double spread = longRunSumOfSquares(size);
      return new Peak(from + best, spread > 0 ? Math.abs(sums[best]) / Math.sqrt(spread) : 0);
    }

    /** Returns T·ω. The bandwidth needs s0 = Σγ(j) and s1 = Σ|j|γ(j) over the pilot lags. */
    private double longRunSumOfSquares(int size) {
      int pilot = (int) (4 * Math.pow(size / 100.0, 2.0 / 9));
      double wider = windowSquares(size, pilot + 1);
      double s0 = wider - windowSquares(size, pilot);
      double s1 = (pilot + 1) * s0 - wider;
      double bandwidth = 1.1447 * Math.cbrt(s1 / s0 * (s1 / s0) * size);
      int width = 1 + (int) Math.min(bandwidth, size - 1);
      return windowSquares(size, width) / width;
    }

    /** Returns T·Σ (width − |j|)·γ(j) over |j| &lt; width in O(T), as squares of moving sums. */
    private double windowSquares(int size, int width) {
      double total = 0;
      for (int end = 1; end < size + width; end++) {
        double window = sums[Math.min(end, size)] - sums[Math.max(end - width, 0)];
        total += window * window;
      }
      return total;
    }
  }
}
