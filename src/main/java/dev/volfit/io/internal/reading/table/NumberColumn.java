package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Names;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** One column's numbers in the file's order, NaN where missing, and the first fault of each key. */
public final class NumberColumn {
  /** CRSP's reasons for a missing return, as its exports and SAS spell them. */
  private static final Pattern LETTER_CODE = Pattern.compile("\\.?[A-E]");

  /** Below this, a plain number among percentages is a code for a missing one. */
  private static final double LEAST_PERCENTAGE = -99;

  private final int position;
  private final String name;
  private final DecimalMark mark;
  private final double[] values;
  private final boolean mayHaveCodes;
  private final Map<Integer, Fault> faults = new HashMap<>();

  /** The keys that have had a number in percent, and one that is not. */
  private final BitSet inPercent = new BitSet();

  private final BitSet plain = new BitSet();
  private boolean hasCodes;

  private record Fault(int row, String message) {}

  NumberColumn(int position, String name, DecimalMark mark, int capacity) {
    this.position = position;
    this.name = name;
    this.mark = mark;
    this.values = new double[capacity];
    this.mayHaveCodes = Names.suggestsReturns(name);
  }

  void read(Row row, int index, int key, Cells cells) {
    String cell = row.cell(position);
    double value = NumberText.parse(cell, mark.mark());
    if (Double.isNaN(value) && !cells.isMissing(cell)) {
      if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
        value = cell.equalsIgnoreCase("true") ? 1 : 0;
      } else if (mayHaveCodes && LETTER_CODE.matcher(cell).matches()) {
        hasCodes = true;
      } else {
        faults.computeIfAbsent(
            key, same -> new Fault(index, place(row.line()) + ": " + reason(cell, cells)));
      }
    }
    values[index] = cells.isMissing(value) ? Double.NaN : value;
    if (values[index] != 0 && values[index] > LEAST_PERCENTAGE && mixesUnits(cell, key)) {
      values[index] = Double.NaN;
      faults.computeIfAbsent(
          key,
          same ->
              new Fault(
                  index,
                  place(row.line())
                      + ": "
                      + Wording.quote(cell)
                      + " mixes percentages with plain numbers, which may be 100 times apart; give the whole column one format"));
    }
  }

  private boolean mixesUnits(String cell, int key) {
    boolean percent = cell.indexOf('%') >= 0;
    (percent ? inPercent : plain).set(key);
    return (percent ? plain : inPercent).get(key);
  }

  private String reason(String cell, Cells cells) {
    if (cell.equals(Cells.UNCALCULATED)) {
      return Cells.UNCALCULATED_ADVICE;
    }
    boolean otherMark = cells.kind(cell) == Cells.Kind.NUMBER;
    return Wording.quote(cell)
        + " is not a number"
        + (otherMark ? " with a " + mark.description() : "")
        + "; correct it, or declare it missing with --missing";
  }

  /** Returns a row's number; NaN if it is missing or faulty. */
  public double value(int row) {
    return values[row];
  }

  /** Returns the numbers of some rows, and refuses them if one has a fault. */
  public double[] values(int[] rows) {
    double[] picked = Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    if (!faults.isEmpty()) {
      Set<Integer> empty =
          Arrays.stream(rows)
              .filter(row -> Double.isNaN(values[row]))
              .boxed()
              .collect(Collectors.toSet());
      Optional<Fault> first =
          faults.values().stream()
              .filter(fault -> empty.contains(fault.row))
              .min(Comparator.comparingInt(Fault::row));
      if (first.isPresent()) {
        throw new DataException(first.get().message);
      }
    }
    return picked;
  }

  /** Returns every number of the column, in no useful order. */
  public DoubleStream all() {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  /** Tells whether a letter stood for a missing return. */
  public boolean hasCodes() {
    return hasCodes;
  }

  public int position() {
    return position;
  }

  public String name() {
    return name;
  }

  public DecimalMark mark() {
    return mark;
  }

  public String place(int line) {
    return "line " + line + ", column " + Wording.quote(name);
  }
}
