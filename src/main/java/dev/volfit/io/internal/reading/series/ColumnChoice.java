package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.table.Layout;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Names.Rank;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the column to analyse. A name such as "close" decides; where none does, the values must
 * show which column is meant, or else the user is asked.
 */
final class ColumnChoice {
  /** More columns than this, none of them named as a price, are not worth reading to decide. */
  private static final int MOST_EXAMINED = 12;

  private static final int MOST_RETURN_COLUMNS = 3;

  private final Layout layout;
  private final List<Integer> candidates;
  private int chosen;
  private String reason = "";

  ColumnChoice(Layout layout, List<Integer> data, @Nullable String wanted) {
    this.layout = layout;
    List<Integer> filled = data.stream().filter(layout::isFilled).toList();
    this.candidates = filled.isEmpty() ? data : filled;
    this.chosen = wanted == null ? byName() : layout.find(wanted);
    if (chosen < 0 && candidates.size() > MOST_EXAMINED) {
      throw question();
    }
  }

  private int byName() {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    Rank best = candidates.stream().map(this::rank).sorted().findFirst().orElseThrow();
    List<Integer> first = ranked(best);
    boolean decides = best.compareTo(Rank.OTHER) < 0 && first.size() == 1;
    return decides && !isAmongTickers(first.get(0)) ? first.get(0) : -1;
  }

  /** PX and NAV are also tickers. */
  private boolean isAmongTickers(int column) {
    long tickers =
        ranked(Rank.OTHER).stream()
            .filter(i -> Names.mayBeTicker(layout.name(i)) && !layout.isWhole(i))
            .count();
    return Names.mayBeTicker(layout.name(column))
        && 2 * tickers >= candidates.size()
        && !layout.isCrsp();
  }

  /** Returns the columns that have to be read: the chosen one, or all that might be. */
  List<Integer> needed() {
    return chosen < 0
        ? candidates
        : Stream.concat(Stream.of(chosen), returnsBeside().stream()).toList();
  }

  /** Returns the columns that may hold the returns of a price that is not said to be adjusted. */
  List<Integer> returnsBeside() {
    if (rank(chosen) == Rank.ADJUSTED_CLOSE || Names.suggestsReturns(layout.name(chosen))) {
      return List.of();
    }
    return candidates.stream()
        .filter(i -> Names.suggestsReturns(layout.name(i)))
        .sorted(Comparator.comparing(this::rank))
        .limit(MOST_RETURN_COLUMNS)
        .toList();
  }

  /** Returns the column, by the values of one series if no name has decided. */
  int decide(IntFunction<double[]> values) {
    if (chosen < 0) {
      List<Integer> prices =
          candidates.stream()
              .filter(i -> !isCount(i) && PriceDetection.looksLikePrices(values.apply(i)))
              .toList();
      chosen = amongBars(prices, values);
      chosen = chosen < 0 ? amongQuotes(values) : chosen;
      chosen = chosen < 0 ? alone(prices) : chosen;
    }
    if (chosen < 0) {
      throw question();
    }
    return chosen;
  }

  /** Says why the values spoke for the column, if they had to. */
  String reason() {
    return reason;
  }

  private int amongBars(List<Integer> prices, IntFunction<double[]> values) {
    List<Integer> fractional = prices.stream().filter(i -> !layout.isWhole(i)).toList();
    List<Integer> bars = fractional.size() == 4 ? fractional : prices;
    int close = bars.size() == 4 ? Bars.close(bars.stream().map(values::apply).toList()) : -1;
    return close < 0 ? -1 : because(bars.get(close), "the close of its bars");
  }

  private int amongQuotes(IntFunction<double[]> values) {
    List<Integer> bids = ranked(Rank.BID);
    List<Integer> asks = ranked(Rank.ASK);
    boolean quotes =
        bids.size() == 1
            && asks.size() == 1
            && ranked(Rank.OTHER).stream()
                .noneMatch(i -> !layout.isWhole(i) && Names.mayBeTicker(layout.name(i)))
            && Bars.isBelow(values.apply(bids.get(0)), values.apply(asks.get(0)));
    return quotes ? because(bids.get(0), "the bid, since there is no close") : -1;
  }

  /** A column that no name sets aside is meant only if no other could be. */
  private int alone(List<Integer> prices) {
    List<Integer> others = candidates.stream().filter(i -> !isCount(i)).toList();
    List<Integer> unexplained =
        others.stream().filter(i -> rank(i).compareTo(Rank.OTHER) <= 0).toList();
    boolean alone = unexplained.size() == 1 && (others.size() == 1 || prices.equals(unexplained));
    return alone ? unexplained.get(0) : -1;
  }

  private boolean isCount(int column) {
    return rank(column) == Rank.COUNT
        && (layout.isWhole(column) || !Names.mayBeTicker(layout.name(column)));
  }

  private int because(int column, String what) {
    reason = "took " + Wording.quote(layout.name(column)) + " as " + what;
    return column;
  }

  private Rank rank(int column) {
    return layout.rank(column);
  }

  private List<Integer> ranked(Rank rank) {
    return candidates.stream().filter(i -> rank(i) == rank).toList();
  }

  private DataException question() {
    return new DataException(
        "several columns could be meant: "
            + Wording.list(candidates, layout::description)
            + "; choose one with --column");
  }
}
