package dev.volfit.estimation.search;

import dev.volfit.optimize.Stage;
import dev.volfit.optimize.internal.Summit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a search ended.
 *
 * @param recourse how to estimate again, if that point is no estimate
 */
public record Finding(Summit summit, @Nullable Recourse recourse) {
  Finding(Summit summit) {
    this(summit, null);
  }

  /** Returns the same finding with the stages that led to its start. */
  Finding after(List<Stage> earlier) {
    return new Finding(summit.after(earlier), recourse);
  }
}
