package dev.volfit.io.internal.exporting;

import dev.volfit.internal.text.Term;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Named values in order: an object of a JSON text, or a line of a CSV table. */
public final class Row {
  private final Map<String, @Nullable Object> cells = new LinkedHashMap<>();

  /** Returns a list whose elements are made as they are written, so that none is held. */
  public static <T> List<T> lazily(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  public static List<Double> numbers(double[] values) {
    return lazily(values.length, i -> values[i]);
  }

  public static List<List<Double>> matrix(double[][] rows) {
    return lazily(rows.length, i -> numbers(rows[i]));
  }

  public Row add(String name, @Nullable Object value) {
    cells.put(name, value instanceof Enum<?> constant ? Term.spelling(constant) : value);
    return this;
  }

  public Row addAll(Row other) {
    cells.putAll(other.cells);
    return this;
  }

  /** Adds a value under a user's name, with underscores after it if the name is taken. */
  public Row addRenaming(String name, Object value) {
    return cells.containsKey(name) ? addRenaming(name + "_", value) : add(name, value);
  }

  Row addLabel(String name, String label) {
    return add(name, label(label));
  }

  /** Returns the label of an observation: a date as text, a number as a number. */
  public static Object label(String label) {
    return label.chars().allMatch(Character::isDigit) ? Long.valueOf(label) : label;
  }

  public Map<String, @Nullable Object> cells() {
    return cells;
  }
}
