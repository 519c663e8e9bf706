package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.text.Cells.Kind;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each column of a table is: dates, a row counter, labels, a regressor or data. */
final class Layout {
  private final Block block;
  private final ReadOptions options;

  /** As the header gives them, so possibly empty or alike. */
  private final List<String> headings = new ArrayList<>();

  private final List<String> names = new ArrayList<>();
  private final @Nullable DateColumn dates;
  private final List<Integer> regressors;

  /** A column that numbers the rows or holds dates that were not understood, or -1. */
  private final int index;

  Layout(Block block, Heading heading, ReadOptions options) {
    this.block = block;
    this.options = options;
    Row header = new Row(0, heading.names());
    while (block.columns.size() < header.width()) {
      block.columns.add(new ColumnTally());
    }
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < block.columns.size(); i++) {
      headings.add(Wording.printable(header.cell(i)));
      String name = headings.get(i).isEmpty() ? "column " + (i + 1) : headings.get(i);
      while (!taken.add(name)) {
        name += " (" + (i + 1) + ")";
      }
      names.add(name);
    }
    this.dates = findDates().orElse(null);
    this.regressors = options.regressors.stream().map(this::find).toList();
    this.index = IntStream.range(0, names.size()).filter(this::isIndex).findFirst().orElse(-1);
  }

  private Optional<DateColumn> findDates() {
    if (options.dateColumn == null) {
      return DateColumn.find(block, headings);
    }
    Optional<DateColumn> named = DateColumn.at(find(options.dateColumn), true, block, headings);
    if (named.isEmpty()) {
      throw new DataException("column " + Wording.quote(options.dateColumn) + " holds no dates");
    }
    return named;
  }

  private boolean isIndex(int column) {
    ColumnTally tally = block.columns.get(column);
    String heading = headings.get(column);
    if (dates != null && dates.uses(column)) {
      return false;
    }
    if (tally.kind() == Kind.TEXT) {
      return dates == null
          && (Names.suggestsDates(heading) || 2L * tally.textsLikeDates > block.valuedRows);
    }
    boolean runs =
        (column == 0 && tally.numbers.counts())
            || (tally.numbers.runs()
                && (Names.suggestsDates(heading)
                    || (column == 0 && Names.suggestsPositions(heading))));
    return tally.kind() == Kind.NUMBER
        && (runs || Names.words(heading).equals("date"))
        && block.columnsOf(Kind.NUMBER).size() > 1;
  }

  String name(int column) {
    return names.get(column);
  }

  List<Integer> regressors() {
    return regressors;
  }

  /** Returns the dates, unless there are none or the user set them aside. */
  @Nullable DateColumn dates() {
    return options.rowOrder == ReadOptions.Sequence.BY_DATE ? dates : null;
  }

  /** Tells whether rows without dates run backwards in time. */
  boolean isNewestFirst() {
    if (options.rowOrder != ReadOptions.Sequence.BY_DATE) {
      return options.rowOrder == ReadOptions.Sequence.NEWEST_FIRST;
    }
    return index >= 0
        && Names.suggestsDates(headings.get(index))
        && block.columns.get(index).numbers.runs()
        && block.columns.get(index).numbers.falls();
  }

  List<String> warnings() {
    boolean unread =
        dates == null
            && index >= 0
            && options.rowOrder == ReadOptions.Sequence.BY_DATE
            && !block.columns.get(index).numbers.runs();
    return unread
        ? List.of(
            "the dates in column "
                + Wording.quote(name(index))
                + " were not understood, so the rows are taken as oldest first; if they are not,"
                + " use --row-order newest-first")
        : List.of();
  }

  /** Returns every column that was meant to hold data, even if it turns out empty or spoilt. */
  List<Integer> dataColumns() {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      ColumnTally tally = block.columns.get(i);
      boolean named = !headings.get(i).isEmpty();
      boolean data =
          switch (tally.kind()) {
            case NUMBER -> named || 10L * tally.numbers.count() > block.valuedRows;
            case MISSING -> named;
            case TEXT -> named && tally.numbers.count() > 0;
            case DATE, TIME -> false;
          };
      if (data && i != index && !regressors.contains(i) && (dates == null || !dates.uses(i))) {
        found.add(i);
      }
    }
    if (found.isEmpty()) {
      throw new DataException("found no column of prices or returns among " + Wording.list(names));
    }
    return found;
  }

  /** Returns the column that the user named, or else the one that stands out by its name. */
  int chosenColumn() {
    if (options.column != null) {
      return find(options.column);
    }
    List<Integer> all = dataColumns();
    List<Integer> filled =
        all.stream().filter(i -> block.columns.get(i).kind() == Kind.NUMBER).toList();
    List<Integer> candidates = filled.isEmpty() ? all : filled;
    List<Names.Rank> ranks = candidates.stream().map(i -> Names.rank(headings.get(i))).toList();
    Names.Rank best = ranks.stream().sorted().findFirst().orElseThrow();
    if (ranks.indexOf(best) != ranks.lastIndexOf(best)) {
      throw new DataException(
          "several columns could be meant: "
              + Wording.list(candidates.stream().map(this::name).toList())
              + "; choose one with --column");
    }
    return candidates.get(ranks.indexOf(best));
  }

  private int find(String name) {
    return Names.find(names, name, "column");
  }
}
