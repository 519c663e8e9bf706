package dev.volfit.io.internal.saving;

import dev.volfit.internal.text.Term;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON text that has been read. Asking it for what it is not is a {@link
 * DataException} that names the place.
 *
 * @param value a {@link Row}, a list, a double, a string, a boolean or null
 */
public record JsonValue(String path, @Nullable Object value) {
  public static JsonValue read(Reader in) throws IOException {
    return new JsonValue("$", JsonTree.read(in));
  }

  boolean isNull() {
    return value == null;
  }

  public Row row() {
    return as(Row.class, "an object");
  }

  List<String> names() {
    return List.copyOf(row().cells().keySet());
  }

  public JsonValue member(String name) {
    if (!row().cells().containsKey(name)) {
      throw new DataException(path + "." + name + " is missing");
    }
    return new JsonValue(path + "." + name, row().cells().get(name));
  }

  List<JsonValue> elements() {
    List<?> list = as(List.class, "an array");
    return Row.lazily(list.size(), i -> new JsonValue(path + "[" + i + "]", list.get(i)));
  }

  List<JsonValue> elements(int count) {
    List<JsonValue> elements = elements();
    if (elements.size() != count) {
      throw wrong("an array of " + count + " elements");
    }
    return elements;
  }

  public String text() {
    return as(String.class, "a text");
  }

  List<String> texts() {
    return elements().stream().map(JsonValue::text).toList();
  }

  /** Returns a number as {@link JsonText#LOSSLESS} spells it. */
  double number() {
    if ("Infinity".equals(value) || "-Infinity".equals(value)) {
      return Double.parseDouble(text());
    }
    return isNull() ? Double.NaN : as(Double.class, "a number");
  }

  double finiteNumber() {
    if (!Double.isFinite(number())) {
      throw wrong("a finite number");
    }
    return number();
  }

  public double[] numbers() {
    return elements().stream().mapToDouble(JsonValue::number).toArray();
  }

  public int count() {
    double number = number();
    if (!(number >= 0 && number == (int) number)) {
      throw wrong("a whole number, at least 0");
    }
    return (int) number;
  }

  <E extends Enum<E>> E constant(E[] constants) {
    return Arrays.stream(constants)
        .filter(constant -> Term.spelling(constant).equals(value))
        .findFirst()
        .orElseThrow(
            () -> wrong("one of " + Arrays.stream(constants).map(Term::spelling).toList()));
  }

  public DataException wrong(String expected) {
    return new DataException(path + " should be " + expected);
  }

  private <T> T as(Class<T> type, String expected) {
    if (value == null || !type.isInstance(value)) {
      throw wrong(expected);
    }
    return type.cast(value);
  }
}
