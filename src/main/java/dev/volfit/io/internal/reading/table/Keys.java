package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The series of a long table, and the rows of each. */
public final class Keys {

  private final KeyColumn column;
  private final Timeline timeline;
  private final boolean certain;
  private final int[][] rows;

  /** The keys by their letters and digits alone. */
  private final Map<String, List<Integer>> alike;

  /** The keys are not {@code certain} where no date repeats. */
  Keys(KeyColumn column, Timeline timeline, boolean certain) {
    this.column = column;
    this.timeline = timeline;
    this.certain = certain;
    int[] counts = new int[column.keys.size()];
    for (int row = 0; row < timeline.size(); row++) {
      counts[column.codes[row]]++;
    }
    this.rows = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row : timeline.order()) {
      int key = column.codes[row];
      rows[key][rows[key].length - counts[key]--] = row;
    }
    this.alike =
        IntStream.range(0, rows.length).boxed().collect(Collectors.groupingBy(this::letters));
  }

  private String letters(int key) {
    return Names.words(Normalizer.normalize(name(key), Normalizer.Form.NFKC)).replace(" ", "");
  }

  /** Warns of a much rarer key that is spelled nearly alike, and so may be a slip for this one. */
  public Optional<String> warning(int key) {
    return alike.getOrDefault(letters(key), List.of()).stream()
        .filter(other -> 2L * rows[other].length < rows[key].length)
        .findFirst()
        .map(
            other ->
                "line %s has the key %s, which was taken for another series; correct it if it is not"
                    .formatted(timeline.line(rows[other][0]), Wording.quote(name(other))));
  }

  public String columnName() {
    return column.name;
  }

  public List<Integer> positions() {
    return column.positions;
  }

  public List<String> names() {
    return column.keys.stream().map(Wording::printable).toList();
  }

  public String name(int key) {
    return Wording.printable(column.keys.get(key));
  }

  public int find(String name) {
    int key = column.find(name);
    if (key < 0) {
      throw new DataException(
          "there is no key %s in column %s; there are %s"
              .formatted(Wording.quote(name), Wording.quote(column.name), Wording.list(names())));
    }
    return key;
  }

  /** Returns a key's rows, oldest first: the array itself, not a copy. */
  public int[] rows(int key) {
    return rows[key];
  }

  /** Puts each key's rows in the order of their periods. */
  void sortBy(NumberColumn periods) {
    Arrays.setAll(
        rows,
        key ->
            Arrays.stream(rows[key])
                .boxed()
                .sorted(Comparator.comparingDouble(periods::value))
                .mapToInt(Integer::intValue)
                .toArray());
  }

  public int[] longestRows() {
    return Arrays.stream(rows).max(Comparator.comparingInt(some -> some.length)).orElseThrow();
  }

  int of(int row) {
    return column.codes[row];
  }

  /** A row without a key may belong to any series. */
  public void requireEveryRow() {
    int blank = column.find("");
    if (blank >= 0) {
      throw new DataException(
          "line %s has no key in column %s; give every row its own, or name another column with --key-column"
              .formatted(timeline.line(rows[blank][0]), Wording.quote(column.name)));
    }
  }

  /** Tells whether each key only takes over from the last, at about its price. */
  public boolean areOneSeries(NumberColumn prices) {
    int handovers = 0;
    int before = -1;
    for (int row : timeline.order()) {
      if (Double.isNaN(prices.value(row))) {
        continue;
      }
      if (before >= 0 && of(row) != of(before)) {
        double step = Math.log(prices.value(row) / prices.value(before));
        if (!(Math.abs(step) < KeyColumn.SMALL_LOG_STEP) || ++handovers >= rows.length) {
          return false;
        }
      }
      before = row;
    }
    return !certain && timeline.isDated();
  }

  public DataException question() {
    requireEveryRow();
    return new DataException(
        "column %s names %s series: %s; take one with --key, or each with --all-columns%s"
            .formatted(
                Wording.quote(column.name),
                rows.length,
                Wording.list(names()),
                certain ? "" : ", or all rows as one series with --key-column none"));
  }
}
