package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the separator under which most of the text becomes numbers and dates. */
final class SeparatorChoice {
  /** In order of preference. */
  private static final List<Separator> CANDIDATES =
      List.of(
          Separator.TAB,
          Separator.SEMICOLON,
          Separator.of('|'),
          Separator.COMMA,
          Separator.SPACES,
          Separator.WIDE_SPACES);

  private static final int LINES_TRIED = 60;

  /** Spaces also stand inside names and dates, so they have to win clearly. */
  private static final double HANDICAP_OF_SPACES = 0.75;

  /** Where tabs and spaces are mixed, spaces win if only they fit the header. */
  private static final double HANDICAP_AMONG_TABS = 0.98;

  private static final double BONUS_FOR_HEADER = 1.05;
  private static final Cells CELLS = new Cells(List.of());

  private SeparatorChoice() {}

  static Separator of(List<String> lines) {
    if (!lines.isEmpty() && lines.get(0).matches("(?i)\"?sep=[^\"]\"?\\W*")) {
      return Separator.of(lines.get(0).charAt(lines.get(0).indexOf('=') + 1));
    }
    List<String> withDigits =
        lines.stream().filter(line -> line.chars().anyMatch(Character::isDigit)).toList();
    int stride = Math.max(1, withDigits.size() / LINES_TRIED);
    List<String> tried =
        IntStream.iterate(withDigits.size() - 1, i -> i >= 0, i -> i - stride)
            .mapToObj(withDigits::get)
            .toList();
    Separator best = Separator.NONE;
    double bestScore = 0;
    for (Separator candidate : CANDIDATES) {
      double score = score(candidate, tried, lines);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private static double score(Separator separator, List<String> tried, List<String> lines) {
    List<Row> rows =
        tried.stream()
            .filter(
                line ->
                    line.indexOf(separator.character()) >= 0
                        || (separator.spaces() > 0 && line.contains("\t")))
            .map(separator::split)
            .filter(row -> row.cells().size() > 1 && shareOfValues(row) > 0)
            .toList();
    long wholeValues = tried.stream().filter(SeparatorChoice::isOneValue).count();
    if (rows.isEmpty() || 2L * rows.size() < wholeValues) {
      return 0;
    }
    boolean headed = hasHeader(separator, lines, rows.get(rows.size() / 2).cells().size());
    // 840,85 and 1 246.65 are one number each, unless a header or a running first cell says not.
    if (wholeValues >= 0.8 * rows.size() && !headed && !firstCellRuns(rows)) {
      return 0;
    }
    boolean tabbed = tried.stream().anyMatch(line -> line.contains("\t"));
    return rows.stream().mapToDouble(SeparatorChoice::shareOfValues).sum()
        * (separator.spaces() == 0
            ? 1
            : headed && tabbed ? HANDICAP_AMONG_TABS : HANDICAP_OF_SPACES)
        * (headed ? BONUS_FOR_HEADER : 1);
  }

  private static boolean isOneValue(String line) {
    return CELLS.kind(Separator.NONE.split(line).lead()).isValue() && !line.contains("\",");
  }

  /** Tells whether the line above the first line of values has so many cells. */
  private static boolean hasHeader(Separator separator, List<String> lines, int cells) {
    int above = 0;
    for (String line : lines) {
      Row row = separator.split(line);
      if (shareOfValues(row) > 0.5) {
        break;
      }
      above = row.cells().size();
    }
    return above == cells;
  }

  private static boolean firstCellRuns(List<Row> newestFirst) {
    int steps = newestFirst.size() - 1;
    int balance = 0;
    for (int i = 0; i < steps; i++) {
      double step =
          NumberText.parse(newestFirst.get(i).cell(0), '.')
              - NumberText.parse(newestFirst.get(i + 1).cell(0), '.');
      balance += (int) Math.signum(step);
    }
    return steps >= 10 && Math.abs(balance) == steps;
  }

  private static double shareOfValues(Row row) {
    double values = 0;
    double all = 0;
    for (String cell : row.cells()) {
      Cells.Kind kind = CELLS.kind(cell);
      all += kind == Cells.Kind.MISSING ? 0 : cell.length();
      values += kind.isValue() ? cell.length() : 0;
    }
    return all == 0 ? 0 : values / all;
  }
}
