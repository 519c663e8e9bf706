package dev.volfit.internal;

import dev.volfit.internal.text.Term;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The regressors that follow from the dates: monday to sunday, and january to december. */
public final class CalendarDummies {
  private static final List<String> DAYS =
      Stream.of(DayOfWeek.values()).map(Term::spelling).toList();
  private static final List<String> MONTHS = Stream.of(Month.values()).map(Term::spelling).toList();

  private CalendarDummies() {}

  /** Returns whether a name is that of a dummy, and no column of that name takes its place. */
  public static boolean supplies(String name, List<String> columns) {
    String word = name.toLowerCase(Locale.ROOT);
    return (DAYS.contains(word) || MONTHS.contains(word))
        && columns.stream().noneMatch(name::equalsIgnoreCase);
  }

  /** Returns the values of a dummy at these times. */
  public static double[] values(String name, List<LocalDateTime> times) {
    int day = DAYS.indexOf(name.toLowerCase(Locale.ROOT)) + 1;
    int month = MONTHS.indexOf(name.toLowerCase(Locale.ROOT)) + 1;
    return times.stream()
        .mapToDouble(t -> t.getDayOfWeek().getValue() == day || t.getMonthValue() == month ? 1 : 0)
        .toArray();
  }

  /**
   * Returns the names in a range such as monday..thursday or november..april; else the one name.
   */
  public static List<String> expand(String name) {
    List<String> ends = List.of(name.toLowerCase(Locale.ROOT).split("\\s*\\.\\.\\s*", -1));
    List<String> cycle = DAYS.containsAll(ends) ? DAYS : MONTHS;
    if (ends.size() != 2 || !cycle.containsAll(ends)) {
      return List.of(name);
    }
    List<String> range = new ArrayList<>();
    for (int i = cycle.indexOf(ends.get(0)); !range.contains(ends.get(1)); i++) {
      range.add(cycle.get(i % cycle.size()));
    }
    return range;
  }
}
