package dev.volfit.io.internal.reading.grid;

import dev.volfit.internal.Limits;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One sheet of a workbook as a grid. */
final class SheetGrid implements Grid {
  private final Workbook.Sheet sheet;
  private final List<String> names;
  private int firstUncalculatedLine;

  SheetGrid(Workbook.Sheet sheet, List<String> names) {
    this.sheet = sheet;
    this.names = names;
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    sheet
        .rows()
        .scan(
            row -> {
              Limits.stopIfInterrupted();
              if (firstUncalculatedLine == 0 && row.cells().contains(Cells.UNCALCULATED)) {
                firstUncalculatedLine = row.line();
              }
              return visitor.test(row);
            });
  }

  @Override
  public List<String> notes() {
    String name = "sheet " + Wording.quote(sheet.name());
    return List.of(names.size() == 1 ? name : name + " of " + Wording.list(names));
  }

  @Override
  public Optional<String> flaw() {
    return firstUncalculatedLine == 0
        ? Optional.empty()
        : Optional.of("line " + firstUncalculatedLine + ": " + Cells.UNCALCULATED_ADVICE);
  }
}
