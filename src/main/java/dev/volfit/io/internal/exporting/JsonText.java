package dev.volfit.io.internal.exporting;

import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams a tree of {@link Row}s, lists and plain values as JSON, at full precision. */
public enum JsonText {
  /** For other programs: NaN and the infinities are all null. */
  PLAIN,

  /** For reading back: NaN is null, and the infinities are the texts Infinity and -Infinity. */
  LOSSLESS;

  /** Gson's styles would do this, but hosts such as Spark bring a version without them. */
  private static final String INDENT = "  ";

  public void write(Object tree, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent(INDENT);
    write(tree, json);
    out.write('\n');
    out.flush();
  }

  /** Returns what stands in the text for a value. */
  public @Nullable Object spell(@Nullable Object value) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      return this == LOSSLESS && number.isInfinite() ? number.toString() : null;
    }
    return value;
  }

  private void write(@Nullable Object given, JsonWriter json) throws IOException {
    Object value = spell(given);
    if (value instanceof Row row) {
      json.beginObject();
      for (Map.Entry<String, @Nullable Object> cell : row.cells().entrySet()) {
        write(cell.getValue(), json.name(cell.getKey()));
      }
      json.endObject();
    } else if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Number) {
      writeOnOneLine(list, json);
    } else if (value instanceof List<?> list) {
      json.beginArray();
      for (Object element : list) {
        write(element, json);
      }
      json.endArray();
    } else if (value instanceof Number number) {
      json.value(number);
    } else if (value instanceof Boolean flag) {
      json.value(flag);
    } else {
      json.value((String) value);
    }
  }

  private void writeOnOneLine(List<?> numbers, JsonWriter json) throws IOException {
    json.beginArray().setIndent("");
    String space = "";
    for (Object number : numbers) {
      Object value = spell(number);
      json.jsonValue(space + (value instanceof String text ? new JsonPrimitive(text) : value));
      space = " ";
    }
    json.endArray().setIndent(INDENT);
  }
}
