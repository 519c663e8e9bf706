package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.grid.Container;
import dev.volfit.io.internal.reading.grid.Grid;
import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.grid.ReadOptions.Quantity;
import dev.volfit.io.internal.reading.grid.Source;
import dev.volfit.io.internal.reading.table.Keys;
import dev.volfit.io.internal.reading.table.Layout;
import dev.volfit.io.internal.reading.table.NumberColumn;
import dev.volfit.io.internal.reading.table.Survey;
import dev.volfit.io.internal.reading.table.Table;
import dev.volfit.io.internal.reading.table.Timeline;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The wanted series of a file: its columns, or the keys of a long file. Each is made on demand. */
public final class DataTable {
  private final String source;
  private final ReadOptions options;
  private final Layout layout;
  private final Timeline timeline;
  private final Map<String, Wanted> series = new LinkedHashMap<>();
  private final Map<String, NumberColumn> regressors = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** The keys, if the series are theirs. */
  private @Nullable Keys keys;

  /** A series' column and rows, and its key if it has one. */
  private record Wanted(Subject subject, int[] rows, String key, List<String> warnings) {
    static Wanted of(Subject subject, Keys keys, int key) {
      return new Wanted(
          subject, keys.rows(key), keys.name(key), keys.warning(key).stream().toList());
    }
  }

  private interface Opener {
    Source open() throws IOException;
  }

  private DataTable(String source, Table table, ReadOptions options, boolean all)
      throws IOException {
    this.source = source;
    this.options = options;
    this.layout = table.layout();
    this.timeline = table.timeline();
    Keys found = table.keys();
    List<Integer> keyColumns = found == null ? List.of() : found.positions();
    int key = found == null || options.key == null ? -1 : found.find(options.key);
    if (all && (found == null || key >= 0)) {
      List<Integer> data = layout.dataColumns(keyColumns);
      Map<Integer, NumberColumn> columns = read(table, data);
      for (int i : data) {
        add(layout.name(i), subject(i, columns, List.of()), found, key);
      }
      return;
    }
    Subject subject = choose(table, keyColumns, key);
    if (found == null || key >= 0) {
      add(
          found == null ? layout.name(subject.column().position()) : found.name(key),
          subject,
          found,
          key);
    } else if (all || found.names().size() == 1) {
      found.requireEveryRow();
      keys = found;
      notes.add("values in " + subject.description());
      List<String> names = found.names();
      for (int k = 0; k < names.size(); k++) {
        series.put(names.get(k), Wanted.of(subject, found, k));
      }
    } else if (found.areOneSeries(subject.column())) {
      notes.add("one series, whose " + Wording.quote(found.columnName()) + " changes");
      add(subject.column().name(), subject, null, -1);
    } else {
      throw found.question();
    }
  }

  private void add(String name, Subject subject, @Nullable Keys of, int key) {
    if (of == null) {
      series.put(name, new Wanted(subject, timeline.order(), "", List.of()));
    } else {
      of.requireEveryRow();
      series.put(name, Wanted.of(subject, of, key));
    }
  }

  private Subject choose(Table table, List<Integer> keyColumns, int key) throws IOException {
    List<Integer> data =
        options.column == null ? layout.dataColumns(keyColumns) : layout.numberColumns(keyColumns);
    ColumnChoice choice = new ColumnChoice(layout, data, options.column);
    Map<Integer, NumberColumn> columns = read(table, choice.needed());
    Keys found = table.keys();
    int[] rows = found == null ? timeline.order() : key < 0 ? found.longestRows() : found.rows(key);
    int chosen =
        choice.decide(i -> Arrays.stream(rows).mapToDouble(at(columns, i)::value).toArray());
    if (!choice.reason().isEmpty()) {
      notes.add(choice.reason());
    }
    return subject(chosen, columns, choice.returnsBeside());
  }

  private Map<Integer, NumberColumn> read(Table table, List<Integer> wanted) throws IOException {
    Map<Integer, NumberColumn> columns =
        table.read(Stream.concat(wanted.stream(), layout.regressors().stream()).toList());
    for (int r = 0; r < layout.regressorNames.size(); r++) {
      regressors.put(layout.regressorNames.get(r), at(columns, layout.regressors().get(r)));
    }
    notes.addAll(table.notes());
    return columns;
  }

  private static NumberColumn at(Map<Integer, NumberColumn> columns, int position) {
    return Objects.requireNonNull(columns.get(position));
  }

  private Subject subject(int position, Map<Integer, NumberColumn> columns, List<Integer> beside) {
    NumberColumn column = at(columns, position);
    boolean simple = options.input == null && MissingCodes.showSimpleReturns(column);
    return new Subject(
        column,
        simple ? Quantity.SIMPLE_RETURNS : options.input,
        beside.stream().map(i -> at(columns, i)).toList(),
        options.column != null || options.input != null,
        Names.suggestsSignedPrices(column.name())
            || (layout.isCrsp() && Names.suggestsPrices(column.name())));
  }

  public static DataTable read(Path file, ReadOptions options, boolean all) {
    return read(Wording.printable(file.toString()), () -> Source.of(file), options, all);
  }

  public static DataTable read(InputStream stream, ReadOptions options, boolean all) {
    return read("the input", () -> Source.of(stream), options, all);
  }

  private static DataTable read(String name, Opener opener, ReadOptions options, boolean all) {
    List<Grid> grids = List.of();
    try (Source source = opener.open();
        Container container = new Container(source, options)) {
      grids = container.grids();
      return new DataTable(name, new Table(Survey.of(grids, options), options), options, all);
    } catch (DataException e) {
      String flaws =
          grids.stream()
              .flatMap(grid -> grid.flaw().stream())
              .filter(flaw -> !String.valueOf(e.getMessage()).contains(Cells.UNCALCULATED_ADVICE))
              .limit(1)
              .map(flaw -> " (" + flaw + ")")
              .collect(Collectors.joining());
      throw refusal(name, e.getMessage() + flaws, e);
    } catch (NoSuchFileException e) {
      throw refusal(name, "there is no such file", e);
    } catch (AccessDeniedException e) {
      throw refusal(name, "there is no permission to read it", e);
    } catch (ZipException | EOFException e) {
      throw refusal(name, "the packed file is damaged or cut short", e);
    } catch (IOException e) {
      throw refusal(name, "it cannot be read (" + e.getMessage() + ")", e);
    }
  }

  private static DataException refusal(String source, @Nullable String reason, Exception cause) {
    return new DataException(source + ": " + reason, cause);
  }

  public List<String> names() {
    return List.copyOf(series.keySet());
  }

  /** Returns the name of the key column, if the series are a long file's keys. */
  public Optional<String> keyColumn() {
    return Optional.ofNullable(keys).map(Keys::columnName);
  }

  public ColumnSeries series(String asked) {
    try {
      String name =
          series.containsKey(asked)
              ? asked
              : names().get(keys == null ? Names.find(names(), asked, "column") : keys.find(asked));
      Wanted wanted = Objects.requireNonNull(series.get(name));
      List<String> warnings = Stream.concat(warnings().stream(), wanted.warnings.stream()).toList();
      return new SeriesBuilder(timeline, wanted.subject, wanted.rows, regressors, notes, warnings)
          .build(name, wanted.key, source, options.gapless);
    } catch (DataException e) {
      throw refusal(source, e.getMessage(), e);
    }
  }

  public String headline() {
    return "Read "
        + (keys == null
            ? Wording.count(series.size(), "column") + " of "
            : series.size() + " series, named in " + Wording.quote(keys.columnName()) + ", from ")
        + Wording.count(timeline.size(), "row")
        + " in "
        + source;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return layout.warnings();
  }
}
