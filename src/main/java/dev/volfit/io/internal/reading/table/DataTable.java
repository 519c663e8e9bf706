package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.Container;
import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.grid.Source;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The wanted columns of a file, as numbers. Reading takes three passes, of which only the last
 * keeps anything: the {@link Survey} finds the table and tallies its columns, the {@link Heading}
 * names them, and the {@link Body} reads them.
 */
public final class DataTable {
  private static final int BYTES_FOR_A_ROW = 32;
  private static final int BYTES_FOR_A_DATE = 40;

  private final String source;
  private final ReadOptions options;
  private final Timeline timeline;
  private final Map<String, NumberColumn> columns = new LinkedHashMap<>();
  private final List<NumberColumn> regressors = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings;

  private interface Opener {
    Source open() throws IOException;
  }

  private DataTable(String source, Survey survey, ReadOptions options, boolean all)
      throws IOException {
    this.source = source;
    this.options = options;
    Block block = survey.table();
    if (block.valuedRows <= 2 && block.usualCells() >= Block.SURELY_A_TABLE) {
      throw new DataException("the values run along a line; put them down a column, one a line");
    }
    Heading heading = Heading.of(survey.grid(), block, options);
    Layout layout = new Layout(block, heading, options);
    List<Integer> wanted = all ? layout.dataColumns() : List.of(layout.chosenColumn());
    requireMemory(block.rows, wanted.size() + layout.regressors().size(), layout.dates() != null);

    IntFunction<DecimalMark> marks = DecimalMark.decide(block, survey.grid().separator(), options);
    for (int i : wanted) {
      columns.put(layout.name(i), new NumberColumn(i, layout.name(i), marks.apply(i), block.rows));
    }
    for (int i : layout.regressors()) {
      String name = options.regressors.get(regressors.size());
      regressors.add(new NumberColumn(i, name, marks.apply(i), block.rows));
    }
    List<NumberColumn> read = new ArrayList<>(columns.values());
    read.addAll(regressors);
    this.timeline = new Timeline(block, layout, options);
    List<String> skipped = Body.read(survey, heading, timeline, read, options);
    timeline.close(layout.isNewestFirst());

    List.of(survey.grid().notes(), skipped, survey.notes(), timeline.notes())
        .forEach(notes::addAll);
    this.warnings = layout.warnings();
  }

  public static DataTable read(Path file, ReadOptions options, boolean all) {
    return read(Wording.printable(file.toString()), () -> Source.of(file), options, all);
  }

  public static DataTable read(InputStream stream, ReadOptions options, boolean all) {
    return read("the input", () -> Source.of(stream), options, all);
  }

  private static DataTable read(String name, Opener opener, ReadOptions options, boolean all) {
    try (Source source = opener.open();
        Container container = new Container(source, options)) {
      return new DataTable(name, Survey.of(container.grids(), options), options, all);
    } catch (DataException e) {
      throw refusal(name, e.getMessage(), e);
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

  private static void requireMemory(long rows, long columns, boolean dated) {
    long needed =
        rows * (BYTES_FOR_A_ROW + (dated ? BYTES_FOR_A_DATE : 0) + Double.BYTES * columns);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new DataException(
          Wording.count(rows, "row")
              + " in "
              + Wording.count(columns, "column")
              + " need at least "
              + (needed >> 20)
              + " MB, but Java may use only "
              + (heap >> 20)
              + " MB; allow more with -Xmx");
    }
  }

  public List<String> columnNames() {
    return List.copyOf(columns.keySet());
  }

  public ColumnSeries series(String name) {
    try {
      NumberColumn column = columns.get(name);
      if (column == null) {
        column = List.copyOf(columns.values()).get(Names.find(columnNames(), name, "column"));
      }
      return new SeriesBuilder(timeline, column, regressors, notes, warnings)
          .build(options.input, source);
    } catch (DataException e) {
      throw refusal(source, e.getMessage(), e);
    }
  }

  public String headline() {
    return "Read "
        + Wording.count(columns.size(), "column")
        + " of "
        + Wording.count(timeline.size(), "row")
        + " in "
        + source;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return warnings;
  }
}
