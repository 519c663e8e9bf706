package dev.volfit.forecast;

import dev.volfit.series.Series;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a forecast starts.
 *
 * @param last the label of the last observation of the series
 * @param time that observation's, if it has one
 * @param updates how many observations have come since, without labels
 */
record Origin(String seriesName, String last, @Nullable LocalDateTime time, long updates) {

  static Origin endOf(Series series) {
    List<LocalDateTime> times = series.times();
    int end = series.size() - 1;
    return new Origin(series.name(), series.label(end), times.isEmpty() ? null : times.get(end), 0);
  }

  Origin after(long more) {
    return new Origin(seriesName, last, time, updates + more);
  }

  /** Returns the label of the observation so many steps ahead. */
  String label(int steps) {
    long ahead = updates + steps;
    if (time != null) {
      return ahead == 0 ? last : last + "+" + ahead;
    }
    return Long.toString(Long.parseLong(last) + ahead);
  }
}
