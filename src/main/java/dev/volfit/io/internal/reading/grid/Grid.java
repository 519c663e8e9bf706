package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Row;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;

/** Rows of cells that can be gone through any number of times, none of them kept in memory. */
public interface Grid {

  /** Hands the rows over in order, until the visitor returns false. */
  void scan(Predicate<Row> visitor) throws IOException;

  /** Returns what was decided in order to get at the cells. */
  List<String> notes();

  /** Returns how lines are cut into cells; a sheet's cells need no cutting. */
  default Separator separator() {
    return Separator.NONE;
  }
}
