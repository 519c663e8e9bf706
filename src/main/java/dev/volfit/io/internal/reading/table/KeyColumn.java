package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Names;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column that may say which series each row belongs to, with its distinct cells numbered. */
final class KeyColumn {
  /** A price that moves less than this as its key changes is the same asset's. */
  static final double SMALL_LOG_STEP = 0.15;

  private static final double JUMP_IN_STEPS = 10;

  final List<Integer> positions;
  final String name;
  final Names.Identifier identifier;

  /** The distinct cells, in the order of their first rows. */
  final List<String> keys = new ArrayList<>();

  /** Each row's place among the keys. */
  final int[] codes;

  private final Map<String, Integer> places = new HashMap<>();

  KeyColumn(List<Integer> positions, String name, int rows) {
    this.positions = positions;
    this.name = name;
    this.identifier = Names.identifier(name);
    this.codes = new int[rows];
  }

  void add(String cell, int row) {
    Integer code = places.get(cell);
    if (code == null) {
      code = keys.size();
      places.put(cell, code);
      keys.add(cell);
    }
    codes[row] = code;
  }

  /** Returns the keys of two columns read together, such as a ticker and a field. */
  KeyColumn with(KeyColumn other, int rows) {
    List<Integer> both = Stream.concat(positions.stream(), other.positions.stream()).toList();
    KeyColumn joined = new KeyColumn(both, name + " and " + other.name, rows);
    for (int row = 0; row < rows; row++) {
      joined.add(keys.get(codes[row]) + " " + other.keys.get(other.codes[row]), row);
    }
    return joined;
  }

  /** Counts the rows that repeat both the time and the key of another. */
  int repeats(Timeline timeline) {
    int[] latest = new int[keys.size()];
    Arrays.fill(latest, -1);
    int repeats = 0;
    for (int row : timeline.order()) {
      repeats += timeline.isSameTime(latest[codes[row]], row) ? 1 : 0;
      latest[codes[row]] = row;
    }
    return repeats;
  }

  /**
   * Tells whether prices mostly jump where the key changes, far beyond their steps within a key.
   */
  boolean parts(float[] logPrices, Timeline timeline) {
    int[] order =
        Arrays.stream(timeline.order()).filter(row -> Float.isFinite(logPrices[row])).toArray();
    int[] latest = new int[keys.size()];
    Arrays.fill(latest, -1);
    DoubleSummaryStatistics within = new DoubleSummaryStatistics();
    for (int row : order) {
      if (latest[codes[row]] >= 0) {
        within.accept(Math.abs(logPrices[row] - logPrices[latest[codes[row]]]));
      }
      latest[codes[row]] = row;
    }
    double jump = Math.max(SMALL_LOG_STEP, JUMP_IN_STEPS * within.getAverage());
    return IntStream.range(1, order.length)
                .filter(t -> codes[order[t]] != codes[order[t - 1]])
                .map(t -> Math.abs(logPrices[order[t]] - logPrices[order[t - 1]]) > jump ? 1 : -1)
                .sum()
            > 0
        && find("") < 0;
  }

  /** Returns the place of a key, as it is written or else in another case, or -1. */
  int find(String key) {
    Integer exact = places.get(key);
    if (exact != null) {
      return exact;
    }
    int[] alike =
        IntStream.range(0, keys.size())
            .filter(i -> composed(keys.get(i)).equalsIgnoreCase(composed(key)))
            .toArray();
    return alike.length == 1 ? alike[0] : -1;
  }

  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
