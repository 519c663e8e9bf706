package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.grid.ReadOptions.Quantity;
import dev.volfit.io.internal.reading.table.NumberColumn;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column to make series of, with what is known of it as a whole.
 *
 * @param input what it holds, or null if each series has to show that
 * @param returnsBeside columns that may hold its returns
 * @param named whether the user asked for this column or for prices, so that no other may replace
 *     it
 * @param signed whether a minus sign marks a midpoint and 0 a missing price, as CRSP's do
 */
record Subject(
    NumberColumn column,
    @Nullable Quantity input,
    List<NumberColumn> returnsBeside,
    boolean named,
    boolean signed) {
  /** Names the column, and the returns that take its place in a series where they contradict it. */
  String description() {
    return Wording.quote(column.name())
        + returnsBeside.stream()
            .map(NumberColumn::name)
            .filter(name -> !named && Names.suggestsReturns(name))
            .findFirst()
            .map(name -> ", or in " + Wording.quote(name) + " where they disagree")
            .orElse("");
  }
}
