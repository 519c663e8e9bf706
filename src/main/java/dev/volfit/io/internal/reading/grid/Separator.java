package dev.volfit.io.internal.reading.grid;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.volfit.internal.Limits;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * How lines are cut into cells: at a character, by the rules of CSV, or at runs of white space.
 *
 * @param spaces the shortest run of spaces that separates, or 0 where a character does
 */
public record Separator(char character, int spaces, String description) {
  public static final Separator COMMA = new Separator(',', 0, "separated by commas");
  public static final Separator SEMICOLON = new Separator(';', 0, "separated by semicolons");
  static final Separator TAB = new Separator('\t', 0, "separated by tabs");
  static final Separator SPACES = new Separator(' ', 1, "separated by spaces");
  static final Separator WIDE_SPACES = new Separator(' ', 2, "aligned with spaces");
  public static final Separator NONE = new Separator('\u001f', 0, "one value a line");

  public static Separator of(char character) {
    for (Separator known : List.of(COMMA, SEMICOLON, TAB, SPACES)) {
      if (known.character == character) {
        return known;
      }
    }
    return new Separator(character, 0, "separated by " + Wording.quote(String.valueOf(character)));
  }

  /** Returns the cells of a single line; none if it is malformed. */
  public Row split(String line) {
    List<String> cells = new ArrayList<>();
    try {
      BufferedReader text = new BufferedReader(new StringReader(line), 256);
      split(text, padsQuotes(line), row -> cells.addAll(row.cells()));
    } catch (IOException | DataException e) {
      return new Row(1, List.of());
    }
    return new Row(1, cells);
  }

  /** Tells whether a space comes between this separator and a quote, which takes slower parsing. */
  boolean padsQuotes(String line) {
    return line.contains(character + " \"");
  }

  public void split(BufferedReader text, boolean paddedQuotes, Predicate<Row> visitor)
      throws IOException {
    if (spaces == 0) {
      splitAtCharacter(text, paddedQuotes, visitor);
      return;
    }
    int number = 0;
    String line = text.readLine();
    while (line != null && visitor.test(splitAtSpaces(++number, line))) {
      line = text.readLine();
    }
  }

  private void splitAtCharacter(BufferedReader text, boolean paddedQuotes, Predicate<Row> visitor)
      throws IOException {
    RowBuilder builder = new RowBuilder();
    try (CsvReader<Row> rows =
        CsvReader.builder()
            .fieldSeparator(character)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(!paddedQuotes)
            .trimWhitespacesAroundQuotes(paddedQuotes)
            .maxBufferSize(Limits.LINE_BYTES)
            .build(builder, text)) {
      for (Row row : rows) {
        if (!visitor.test(row)) {
          return;
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      // The parser wraps whatever is thrown while it reads.
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      if (e.getCause() instanceof CancellationException cause) {
        throw cause;
      }
      throw e.getCause() instanceof DataException cause ? cause : unclosedQuote(builder.line());
    }
  }

  private Row splitAtSpaces(int number, String line) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i <= line.length(); i++) {
      if (i < line.length() && line.charAt(i) == '"') {
        quoted = !quoted;
      } else if (i == line.length() || (!quoted && isGap(line, i))) {
        String cell = Row.trim(line.substring(start, i));
        if (!cell.isEmpty()) {
          add(cells, unquote(cell), number);
        }
        start = i;
      }
    }
    return new Row(number, cells);
  }

  private boolean isGap(String line, int at) {
    char c = line.charAt(at);
    return c == '\t' || (c == ' ' && (spaces == 1 || line.startsWith(" ", at + 1)));
  }

  private static String unquote(String cell) {
    int last = cell.length() - 1;
    boolean quoted =
        last > 0
            && (cell.charAt(0) == '"' || cell.charAt(0) == '\'')
            && cell.charAt(last) == cell.charAt(0);
    return quoted ? Row.trim(cell.substring(1, last)) : cell;
  }

  private static void add(List<String> cells, String cell, int line) {
    if (cells.size() == Row.MOST_CELLS) {
      throw new DataException(
          "line " + line + " has more cells than the limit of " + Row.MOST_CELLS);
    }
    cells.add(cell);
  }

  private static DataException unclosedQuote(int line) {
    return new DataException("line " + line + " opens a quote that it does not close; remove it");
  }

  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<Row> {
    private List<String> cells = new ArrayList<>();

    int line() {
      return (int) getStartingLineNumber();
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>(cells.size());
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      String cell = Row.trim(new String(buffer, offset, Math.min(length, Row.LONGEST_CELL)));
      if (quoted && swallowsRows(cell)) {
        throw unclosedQuote(line());
      }
      add(cells, unquote(cell), line());
    }

    /** A cell may run over several lines, but not over lines of data. */
    private boolean swallowsRows(String cell) {
      if (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0) {
        return false;
      }
      List<String> data = cell.lines().skip(1).filter(Cells::isMostlyDigits).toList();
      return data.size() > 1 || (data.size() == 1 && data.get(0).indexOf(character) >= 0);
    }

    @Override
    protected Row buildRecord() {
      return new Row(line(), cells);
    }
  }
}
