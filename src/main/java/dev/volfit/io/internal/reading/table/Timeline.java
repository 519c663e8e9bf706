package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.ReadOptions;
import dev.volfit.io.internal.reading.text.Calendar;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Stamp;
import dev.volfit.io.internal.reading.text.Times;
import dev.volfit.io.internal.reading.text.Wording;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The line and the time of each row of data, and the order in which time has them. */
public final class Timeline {
  private final Block block;
  private final @Nullable DateColumn dates;
  private final Calendar calendar;
  private final List<String> notes = new ArrayList<>();
  private final String howRead;
  private final int[] lines;
  private long[] times;
  private short[] offsets;
  private int size;
  private boolean sorted;
  private int[] order = new int[0];
  private List<LocalDateTime> moments = List.of();

  Timeline(Block block, Layout layout, ReadOptions options) {
    this.block = block;
    this.dates = layout.dates();
    this.lines = new int[block.rows];
    this.times = new long[dates == null ? 0 : block.rows];
    this.offsets = new short[times.length];
    DateTally tally = dates == null ? null : dates.tally(block);
    Stamp.Order dateOrder = Stamp.Order.YEAR_FIRST;
    if (tally != null && tally.needsOrder()) {
      dateOrder = options.dateOrder == null ? tally.order() : options.dateOrder;
      howRead = " read " + Wording.words(dateOrder);
    } else {
      howRead =
          dates == null || dates.spelling() == DateColumn.Spelling.TEXT
              ? ""
              : " read as " + Wording.words(dates.spelling());
    }
    this.calendar = new Calendar(dateOrder);
    notes.add(
        dates == null
            ? "no dates"
            : "dates in "
                + Wording.list(dates.columns().stream().map(layout::name).toList())
                + howRead);
  }

  void add(Row row) {
    if (dates != null) {
      Stamp stamp = dates.stamp(row, block);
      long time = stamp == null ? Times.INVALID : calendar.time(stamp);
      if (stamp == null || time == Times.INVALID) {
        throw dates.notADate(row, stamp == null || howRead.isEmpty() ? "" : " when" + howRead);
      }
      times[size] = time;
      offsets[size] = (short) stamp.offset();
    }
    lines[size++] = row.line();
  }

  /** Puts the rows in order, once all have been added. */
  void close(boolean newestFirst) {
    if (dates != null) {
      levelOffsets();
    }
    boolean rising = dates == null ? !newestFirst : isSorted(1);
    if (rising) {
      order = IntStream.range(0, size).toArray();
    } else if (dates == null || isSorted(-1)) {
      order = IntStream.range(0, size).map(i -> size - 1 - i).toArray();
      notes.add("newest first, so reversed");
    } else {
      order = sortedOrder();
      sorted = true;
    }
    moments = dates == null ? List.of() : toMoments();
    times = new long[0];
    offsets = new short[0];
  }

  /** Local times within a day repeat when the clocks go back, so they are moved to UTC. */
  private void levelOffsets() {
    boolean shifts = IntStream.range(0, size).anyMatch(i -> offsets[i] != offsets[0]);
    if (shifts && IntStream.range(0, size).anyMatch(i -> (times[i] - times[0]) % Times.DAY != 0)) {
      for (int i = 0; i < size; i++) {
        times[i] -= offsets[i] * Times.MINUTE;
      }
      notes.add("times moved to UTC");
    }
  }

  private boolean isSorted(int direction) {
    return IntStream.range(1, size)
        .allMatch(i -> Long.compare(times[i - 1], times[i]) != direction);
  }

  /** Sorts by counting the rows of each distinct time, of which a long table has few. */
  private int[] sortedOrder() {
    long[] distinct = Arrays.copyOf(times, size);
    Arrays.sort(distinct);
    int[] next = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (count == 0 || distinct[i] != distinct[count - 1]) {
        next[count] = i;
        distinct[count++] = distinct[i];
      }
    }
    int[] rows = new int[size];
    for (int row = 0; row < size; row++) {
      rows[next[Arrays.binarySearch(distinct, 0, count, times[row])]++] = row;
    }
    return rows;
  }

  /** Rows share their times, dates and whole seconds, which more than halves the memory. */
  private List<LocalDateTime> toMoments() {
    LocalDateTime[] result = new LocalDateTime[size];
    Map<LocalTime, LocalTime> clocks = new HashMap<>();
    LocalDate date = LocalDate.MIN;
    int before = -1;
    for (int row : order) {
      if (before >= 0 && times[row] == times[before]) {
        result[row] = result[before];
        continue;
      }
      before = row;
      LocalDateTime moment = Times.toDateTime(times[row]).minusYears(calendar.excessYears());
      date = moment.toLocalDate().equals(date) ? date : moment.toLocalDate();
      LocalTime clock = moment.toLocalTime();
      boolean shared = times[row] % Times.SECOND == 0;
      result[row] = date.atTime(shared ? clocks.computeIfAbsent(clock, same -> same) : clock);
    }
    return Arrays.asList(result);
  }

  public int size() {
    return size;
  }

  /** Returns the indices of the rows, oldest first: the array itself, not a copy. */
  public int[] order() {
    return order;
  }

  public int line(int row) {
    return lines[row];
  }

  public boolean isDated() {
    return dates != null;
  }

  public LocalDateTime time(int row) {
    return moments.get(row);
  }

  /** Tells whether two rows have one time; never for rows without dates, or for row −1. */
  public boolean isSameTime(int one, int other) {
    return dates != null && one >= 0 && time(one).equals(time(other));
  }

  public String label(int row) {
    LocalDateTime time = time(row);
    boolean midnight = time.toLocalTime().equals(LocalTime.MIDNIGHT);
    return midnight ? time.toLocalDate().toString() : time.toString();
  }

  /** The rows of a long table are not expected to be in order. */
  List<String> notes(boolean keyed) {
    return sorted && !keyed
        ? Stream.concat(notes.stream(), Stream.of("rows out of order, so sorted by date")).toList()
        : notes;
  }
}
