package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.grid.Separator;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.function.IntFunction;

/**
 * A column's decimal mark. It is in doubt where nothing in the table but numbers such as 1.234
 * shows it.
 *
 * @param doubt the question to ask, or nothing
 * @param onlyScales whether the other reading would only multiply every number by 1000
 */
public record DecimalMark(char mark, String doubt, boolean onlyScales) {

  /** Decides for each column by its own numbers, else by the table's, else by the separator. */
  static IntFunction<DecimalMark> decide(Block block, Separator separator, ReadOptions options) {
    long tableVotes = block.columns.stream().mapToLong(DecimalMark::votesForPoint).sum();
    return column -> {
      ColumnTally tally = block.columns.get(column);
      long votes = votesForPoint(tally) == 0 ? tableVotes : votesForPoint(tally);
      if (options.decimalMark != null) {
        return new DecimalMark(options.decimalMark, "", false);
      }
      if (votes != 0 || tally.withEither == 0) {
        return new DecimalMark(votes < 0 ? ',' : '.', "", false);
      }
      boolean uniform = tally.withEither == tally.numbers.count();
      char written = tally.eitherExample.indexOf(',') >= 0 ? ',' : '.';
      boolean usual = written == '.' && uniform && !separator.equals(Separator.SEMICOLON);
      if (usual || separator.equals(Separator.COMMA)) {
        return new DecimalMark('.', "", false);
      }
      String doubt =
          "line "
              + tally.eitherLine
              + ": "
              + Wording.quote(tally.eitherExample)
              + " may have decimals or thousands, and no other number shows which; give the"
              + " decimal mark with --decimal-mark";
      return new DecimalMark(written, doubt, uniform);
    };
  }

  private static long votesForPoint(ColumnTally tally) {
    return tally.kind() == Cells.Kind.NUMBER ? tally.withPoint - tally.withComma : 0;
  }

  /** Asks the user, unless the answer cannot matter because scale does not. */
  public void requireKnown(boolean scaleMatters) {
    if (!doubt.isEmpty() && (scaleMatters || !onlyScales)) {
      throw new DataException(doubt);
    }
  }

  public String description() {
    return mark == '.' ? "decimal point" : "decimal comma";
  }
}
