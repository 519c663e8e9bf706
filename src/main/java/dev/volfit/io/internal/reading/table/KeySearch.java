package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the key column of a long table: the one that tells apart the rows of one date. Where dates
 * do not repeat, as among trades, a name such as "ticker" shows it, or prices that jump with it.
 */
final class KeySearch {

  private static final int MOST_CANDIDATES = 6;

  /** A column with more keys than this names its rows, not its series. */
  private static final int MOST_KEYS = 1_000_000;

  /** Repeats below this share are slips, not the shape of the table. */
  private static final double FEW = 0.1;

  private final List<KeyColumn> candidates = new ArrayList<>();
  private final ReadOptions options;
  private final int mostKeys;

  /** The column that may confirm keys without a telling name, or -1, and its logarithms. */
  private final int prices;

  private final float[] logPrices;

  KeySearch(Block block, Layout layout, ReadOptions options) {
    this.options = options;
    boolean asked = options.keyColumn != null || options.key != null;
    this.mostKeys = Math.min(MOST_KEYS, asked ? block.rows : block.valuedRows / 2);
    List<Integer> positions =
        options.keyColumn == null
            ? layout.labelColumns()
            : layout.namedKeyColumn() < 0 ? List.of() : List.of(layout.namedKeyColumn());
    positions.stream()
        .sorted(
            Comparator.comparing((Integer i) -> Names.identifier(layout.name(i)))
                .thenComparing(i -> block.columns.get(i).texts == 0))
        .limit(MOST_CANDIDATES)
        .forEach(i -> candidates.add(new KeyColumn(List.of(i), layout.name(i), block.rows)));
    boolean unnamed =
        !asked
            && hasCandidates()
            && first(column -> column.identifier != Names.Identifier.NONE) == null;
    this.prices = unnamed ? layout.likeliestPrices() : -1;
    this.logPrices = new float[prices < 0 ? 0 : block.rows];
  }

  boolean hasCandidates() {
    return !candidates.isEmpty();
  }

  void read(Row row, int index) {
    if (prices >= 0) {
      logPrices[index] = (float) Math.log(Cells.eitherNumber(row.cell(prices)));
    }
    for (int i = candidates.size() - 1; i >= 0; i--) {
      KeyColumn candidate = candidates.get(i);
      candidate.add(row.cell(candidate.positions.get(0)), index);
      if (candidate.keys.size() > mostKeys) {
        candidates.remove(i);
      }
    }
  }

  /** Returns the keys once every row has been read, or null if the table is not long. */
  @Nullable Keys close(Timeline timeline) {
    KeyColumn found = options.keyColumn == null ? byRepeats(timeline) : first(column -> true);
    String key = options.key;
    if (key != null && (found == null || found.find(key) < 0)) {
      KeyColumn holder = first(column -> column.find(key) >= 0);
      boolean half =
          found != null && holder != null && found.positions.containsAll(holder.positions);
      found = holder == null || half ? found : holder;
    }
    if (found != null) {
      return new Keys(found, timeline, true);
    }
    KeyColumn named = first(column -> column.identifier != Names.Identifier.NONE);
    if (named != null && (key != null || named.keys.size() > 1)) {
      return new Keys(named, timeline, key != null);
    }
    if (key != null) {
      throw new DataException(
          "no column holds the key "
              + Wording.quote(key)
              + "; leave out --key, or name the column with --key-column");
    }
    KeyColumn parting =
        first(
            column ->
                prices >= 0
                    && !column.positions.contains(prices)
                    && column.parts(logPrices, timeline));
    return parting == null ? null : new Keys(parting, timeline, false);
  }

  private @Nullable KeyColumn first(Predicate<KeyColumn> wanted) {
    return candidates.stream().filter(wanted).findFirst().orElse(null);
  }

  private @Nullable KeyColumn byRepeats(Timeline timeline) {
    if (candidates.isEmpty()) {
      return null;
    }
    int[] order = timeline.order();
    long repeatedDates =
        IntStream.range(1, order.length)
            .filter(i -> timeline.isSameTime(order[i - 1], order[i]))
            .count();
    IdentityHashMap<KeyColumn, Integer> repeats = new IdentityHashMap<>();
    candidates.forEach(column -> repeats.put(column, column.repeats(timeline)));
    ToIntFunction<KeyColumn> left = column -> repeats.getOrDefault(column, 0);
    long explained = repeatedDates - Collections.min(repeats.values());
    if (explained <= FEW * (order.length - repeatedDates)) {
      return null;
    }
    KeyColumn best =
        candidates.stream()
            .filter(column -> repeatedDates - left.applyAsInt(column) >= (1 - FEW) * explained)
            .min(
                Comparator.comparing((KeyColumn column) -> column.identifier)
                    .thenComparingInt(left)
                    .thenComparingInt(column -> column.keys.size()))
            .orElseThrow();
    return left.applyAsInt(best) > FEW * order.length ? joined(best, timeline) : best;
  }

  /** Joins a second column to the first, if together they leave few rows alike. */
  private KeyColumn joined(KeyColumn best, Timeline timeline) {
    for (KeyColumn other : candidates) {
      if ((long) best.keys.size() * other.keys.size() <= mostKeys) {
        KeyColumn both =
            best.positions.get(0) < other.positions.get(0)
                ? best.with(other, timeline.size())
                : other.with(best, timeline.size());
        if (both.repeats(timeline) <= FEW * timeline.size()) {
          return both;
        }
      }
    }
    return best;
  }
}
