package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Calendar;
import dev.volfit.io.internal.reading.text.Stamp;
import dev.volfit.io.internal.reading.text.Times;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads a column's dates in every order at once, to see which order the whole column bears. */
final class DateTally {
  private record Trial(Stamp.Order order, Calendar calendar, Trend trend) {}

  private final List<Trial> trials = new ArrayList<>();
  private String unclearExample = "";

  DateTally() {
    for (Stamp.Order order : Stamp.Order.values()) {
      trials.add(new Trial(order, new Calendar(order), new Trend()));
    }
  }

  void add(Stamp stamp, String cell, int line) {
    for (Trial trial : trials) {
      long time = trial.calendar.time(stamp);
      if (time != Times.INVALID) {
        trial.trend.add((double) time);
      }
    }
    if (stamp.order() == null && unclearExample.isEmpty()) {
      unclearExample = Wording.quote(cell) + " on line " + line;
    }
  }

  /** Tells whether any date leaves open which number is which. */
  boolean needsOrder() {
    return !unclearExample.isEmpty();
  }

  /** Returns how many dates exist in the order that suits them best. */
  int valid() {
    int most = 0;
    for (Trial trial : trials) {
      most = Math.max(most, trial.trend.count());
    }
    return most;
  }

  /** Tells whether in some order the dates all exist and follow one another. */
  boolean runs() {
    return trials.stream().anyMatch(trial -> trial.trend.count() == valid() && trial.trend.runs());
  }

  /** Returns how often the date changes from row to row. */
  int changes() {
    return trials.stream().mapToInt(trial -> trial.trend.changes()).max().orElse(0);
  }

  /**
   * Returns the order that makes the most dates valid; among several, the one that has the rows in
   * sequence, and then the one with the shortest gaps.
   */
  Stamp.Order order() {
    int most = valid();
    List<Trial> valid =
        trials.stream()
            .filter(trial -> trial.trend.count() == most)
            .sorted(
                Comparator.comparingInt((Trial trial) -> trial.trend.reversals())
                    .thenComparingDouble(trial -> trial.trend.longestStep()))
            .toList();
    Trend best = valid.get(0).trend;
    for (Trial rival : valid.subList(1, valid.size())) {
      boolean sameSequence = rival.trend.reversals() == 0 && rival.trend.falls() == best.falls();
      boolean farWorse = rival.trend.reversals() > 10L * best.reversals();
      if (needsOrder() && !sameSequence && !farWorse) {
        throw new DataException(
            "dates such as "
                + unclearExample
                + " can be read "
                + Wording.words(valid.get(0).order)
                + " or "
                + Wording.words(rival.order)
                + ", which orders the rows differently; say which with --date-order");
      }
    }
    return valid.get(0).order;
  }
}
