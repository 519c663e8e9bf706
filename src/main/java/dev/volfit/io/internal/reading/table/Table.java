package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of a file. It is gone through several times, and only the last passes keep anything:
 * the {@link Survey} finds it and tallies its columns, the {@link Heading} names them, and the
 * {@link Body} reads first the keys, if there may be any, and then the wanted numbers.
 */
public final class Table {
  private static final int BYTES_FOR_A_ROW = 32;
  private static final int BYTES_FOR_A_DATE = 40;

  private final Survey survey;
  private final Block block;
  private final Heading heading;
  private final Layout layout;
  private final ReadOptions options;
  private final Timeline timeline;
  private final @Nullable Keys keys;
  private final List<String> ordering = new ArrayList<>();
  private List<String> skipped = List.of();

  public Table(Survey survey, ReadOptions options) throws IOException {
    this.survey = survey;
    this.options = options;
    this.block = survey.table();
    if ((block.valuedRows <= 2 && block.usualCells() >= Block.SURELY_A_TABLE)
        || block.columns.stream().filter(column -> column.dates == 1).count()
            >= Block.SURELY_A_TABLE) {
      throw new DataException("the values run along a line; put them down a column, one a line");
    }
    this.heading = Heading.of(survey.grid(), block, options);
    this.layout = new Layout(block, heading, options);
    requireMemory(1);
    this.timeline = new Timeline(block, layout, options);
    KeySearch search = new KeySearch(block, layout, options);
    if (search.hasCandidates()) {
      scan(search::read, List.of());
    }
    this.keys = search.close(timeline);
    int periods = keys == null ? -1 : layout.periods(keys.positions());
    if (keys != null && periods >= 0) {
      keys.sortBy(Objects.requireNonNull(read(List.of(periods)).get(periods)));
      ordering.add("in the order of " + Wording.quote(layout.name(periods)));
    }
  }

  public Layout layout() {
    return layout;
  }

  /** Returns the timeline, which is whole once columns have been {@link #read}. */
  public Timeline timeline() {
    return timeline;
  }

  /** Returns the keys, or null if the table is not long. */
  public @Nullable Keys keys() {
    return keys;
  }

  /** Reads these columns, and returns them by their positions. */
  public Map<Integer, NumberColumn> read(List<Integer> positions) throws IOException {
    requireMemory(positions.size());
    IntFunction<DecimalMark> marks = DecimalMark.decide(block, survey.grid().separator(), options);
    Map<Integer, NumberColumn> columns = new HashMap<>();
    for (int i : positions) {
      columns.computeIfAbsent(
          i, at -> new NumberColumn(at, layout.name(at), marks.apply(at), block.rows));
    }
    List<NumberColumn> all = List.copyOf(columns.values());
    Cells cells = new Cells(options.missing);
    scan(
        (row, index) -> {
          for (NumberColumn column : all) {
            column.read(row, index, keys == null ? 0 : keys.of(index), cells);
          }
        },
        positions);
    return columns;
  }

  private void scan(ObjIntConsumer<Row> reader, List<Integer> wanted) throws IOException {
    boolean first = timeline.size() == 0;
    Body body = new Body(survey, heading, timeline.isDated(), options);
    skipped =
        body.read(
            (row, index) -> {
              if (first) {
                timeline.add(row);
              }
              reader.accept(row, index);
            },
            wanted);
    if (first) {
      timeline.close(layout.isNewestFirst());
    }
  }

  private void requireMemory(long columns) {
    long forDates = layout.dates() == null ? 0 : BYTES_FOR_A_DATE;
    long needed = block.rows * (BYTES_FOR_A_ROW + forDates + Double.BYTES * columns);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new DataException(
          "%s in %s need at least %s MB, but Java may use only %s MB; allow more with -Xmx"
              .formatted(
                  Wording.count(block.rows, "row"),
                  Wording.count(columns, "column"),
                  needed >> 20,
                  heap >> 20));
    }
  }

  public List<String> notes() {
    return Stream.of(
            survey.grid().notes(), skipped, survey.notes(), timeline.notes(keys != null), ordering)
        .flatMap(List::stream)
        .toList();
  }
}
