package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Row;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Rows of cells that can be gone through any number of times, none of them kept in memory. */
public interface Grid {

  /** Where the last row stops. */
  enum Ending {
    WHOLE,
    IN_A_LINE,
    IN_A_QUOTE
  }

  /** Hands the rows over in order, until the visitor returns false. */
  void scan(Predicate<Row> visitor) throws IOException;

  /** Returns what was decided in order to get at the cells. */
  List<String> notes();

  /** Returns what may be the real cause if the cells make no sense, as far as they were scanned. */
  Optional<String> flaw();

  default Ending ending() {
    return Ending.WHOLE;
  }

  /** Returns how lines are cut into cells; a sheet's cells need no cutting. */
  default Separator separator() {
    return Separator.NONE;
  }
}
