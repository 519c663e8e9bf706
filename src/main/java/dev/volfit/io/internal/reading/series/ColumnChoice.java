package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.table.Layout;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Names.Rank;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the column to analyse. A name such as "close" decides, unless the values show rivals of
 * other assets; where none does, the values must show which column is meant, or else the user is
 * asked.
 */
final class ColumnChoice {
  /** More columns than this, none of them named as a price, are not worth reading to decide. */
  private static final int MOST_EXAMINED = 12;

  private static final int MOST_BESIDE = 3;

  private final Layout layout;
  private final List<Integer> candidates;
  private final List<Integer> rivals;
  private int chosen;
  private String reason = "";

  ColumnChoice(Layout layout, List<Integer> data, @Nullable String wanted) {
    this.layout = layout;
    List<Integer> filled = data.stream().filter(layout::isFilled).toList();
    this.candidates = filled.isEmpty() ? data : filled;
    this.chosen = wanted == null ? byName() : layout.find(wanted);
    this.rivals = wanted == null && chosen >= 0 ? rivalsOf(chosen) : List.of();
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

  /** A word such as "mid" or "price" may be only part of an asset's name; "close" rarely is. */
  private List<Integer> rivalsOf(int column) {
    if (!Names.suggestsPrices(layout.name(column)) || Names.namesNoAsset(layout.name(column))) {
      return List.of();
    }
    boolean close = rank(column).compareTo(Rank.CLOSE) <= 0;
    return candidates.stream()
        .filter(i -> i != column && !layout.isWhole(i))
        .filter(i -> close ? Names.mentionsClose(layout.name(i)) : rank(i) != Rank.COUNT)
        .limit(MOST_EXAMINED)
        .toList();
  }

  /** Returns the columns that have to be read: the chosen one, or all that might be. */
  List<Integer> needed() {
    return chosen < 0
        ? candidates
        : Stream.of(List.of(chosen), rivals, returnsBeside()).flatMap(List::stream).toList();
  }

  /** Returns the columns that may contradict a price that is not said to be adjusted. */
  List<Integer> returnsBeside() {
    if (rank(chosen) == Rank.ADJUSTED_CLOSE || Names.suggestsReturns(layout.name(chosen))) {
      return List.of();
    }
    return candidates.stream()
        .filter(
            i -> i != chosen && (isNamedAsReturns(i) || (isUnexplained(i) && !layout.isWhole(i))))
        .sorted(Comparator.comparing((Integer i) -> !isNamedAsReturns(i)).thenComparing(this::rank))
        .limit(MOST_BESIDE)
        .toList();
  }

  /** Returns the column, by the values of one series if no name has decided. */
  int decide(IntFunction<double[]> values) {
    if (chosen < 0) {
      List<Integer> prices =
          candidates.stream()
              .filter(i -> !isCount(i, values) && PriceDetection.looksLikePrices(values.apply(i)))
              .toList();
      chosen = amongBars(prices, values);
      chosen = chosen < 0 ? amongQuotes(prices, values) : chosen;
      chosen = chosen < 0 ? alone(prices, values) : chosen;
    }
    if (chosen < 0
        || rivals.stream()
            .anyMatch(i -> Bars.areOfTwoAssets(values.apply(chosen), values.apply(i)))) {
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

  private int amongQuotes(List<Integer> prices, IntFunction<double[]> values) {
    List<Integer> bids = ranked(Rank.BID);
    List<Integer> asks = ranked(Rank.ASK);
    boolean quotes =
        bids.size() == 1
            && asks.size() == 1
            && ranked(Rank.OTHER).stream()
                .noneMatch(
                    i ->
                        prices.contains(i)
                            && !layout.isWhole(i)
                            && Names.mayBeTicker(layout.name(i)))
            && Bars.isBelow(values.apply(bids.get(0)), values.apply(asks.get(0)));
    return quotes ? because(bids.get(0), "the bid, since there is no close") : -1;
  }

  /** A column that no name sets aside is meant only if no other could be. */
  private int alone(List<Integer> prices, IntFunction<double[]> values) {
    List<Integer> others = candidates.stream().filter(i -> !isCount(i, values)).toList();
    List<Integer> unexplained =
        others.stream().filter(i -> isUnexplained(i) && !isCode(i, values.apply(i))).toList();
    boolean alone = unexplained.size() == 1 && (others.size() == 1 || prices.equals(unexplained));
    return alone ? unexplained.get(0) : -1;
  }

  private boolean isUnexplained(int column) {
    return rank(column).compareTo(Rank.OTHER) <= 0;
  }

  private boolean isNamedAsReturns(int column) {
    return Names.suggestsReturns(layout.name(column));
  }

  /** Statistical offices repeat a unit or a number of decimals on every row. */
  private boolean isCode(int column, double[] values) {
    return layout.isWhole(column)
        && Arrays.stream(values).filter(Double::isFinite).distinct().limit(2).count() == 1;
  }

  /** "Time Warner" moves like a price, and the factor "size" has both signs; no count does. */
  private boolean isCount(int column, IntFunction<double[]> values) {
    if (rank(column) != Rank.COUNT || layout.isWhole(column)) {
      return rank(column) == Rank.COUNT;
    }
    double[] numbers = values.apply(column);
    return !Names.mayBeTicker(layout.name(column))
        && Arrays.stream(numbers).noneMatch(value -> value < 0)
        && !PriceDetection.looksLikePrices(numbers);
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
