package dev.volfit.io.internal.saving;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.volfit.internal.Limits;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON text into rows, lists and plain values, within limits that no saved fit reaches. It
 * uses only what Gson 2.8 has, since a host such as Spark may bring an old version.
 */
final class JsonTree {
  private static final int DEEPEST = 32;

  /** Objects, their members and arrays: a saved fit has its bulk in a few long arrays. */
  private static final int MOST_PARTS = 500_000;

  private static final int BYTES_FOR_A_NUMBER = 28;
  private static final int BYTES_FOR_A_TEXT = 52;

  private final JsonReader json;
  private final long mostBytes = Runtime.getRuntime().maxMemory() / 3 * 2;
  private long bytes;
  private int parts;

  private JsonTree(Reader in) {
    this.json = new JsonReader(in);
  }

  static @Nullable Object read(Reader in) throws IOException {
    JsonTree tree = new JsonTree(in);
    Object root = tree.next(0);
    if (tree.json.peek() != JsonToken.END_DOCUMENT) {
      throw new DataException("more text follows the JSON");
    }
    return root;
  }

  private @Nullable Object next(int depth) throws IOException {
    if (depth > DEEPEST) {
      throw new DataException("it is not valid JSON within the limit of " + DEEPEST + " levels");
    }
    hold(BYTES_FOR_A_NUMBER);
    return switch (json.peek()) {
      case BEGIN_OBJECT -> nextObject(depth + 1);
      case BEGIN_ARRAY -> nextArray(depth + 1);
      case NUMBER -> json.nextDouble();
      case BOOLEAN -> json.nextBoolean();
      case NULL -> {
        json.nextNull();
        yield null;
      }
      default -> held(json.nextString());
    };
  }

  private Row nextObject(int depth) throws IOException {
    countPart();
    Row row = new Row();
    json.beginObject();
    while (json.hasNext()) {
      countPart();
      String name = held(json.nextName());
      if (row.cells().containsKey(name)) {
        throw new DataException(json.getPath() + " appears twice");
      }
      row.add(name, next(depth));
    }
    json.endObject();
    return row;
  }

  private List<@Nullable Object> nextArray(int depth) throws IOException {
    countPart();
    List<@Nullable Object> list = new ArrayList<>();
    json.beginArray();
    while (json.hasNext()) {
      Limits.stopIfInterrupted();
      if (list.size() == Limits.OBSERVATIONS) {
        throw new DataException(json.getPath() + " is beyond the limit on an array's length");
      }
      list.add(next(depth));
    }
    json.endArray();
    return list;
  }

  private void countPart() {
    if (++parts > MOST_PARTS) {
      throw new DataException(
          "it has more keys, objects and arrays than the limit of " + MOST_PARTS);
    }
  }

  private String held(String text) {
    hold(BYTES_FOR_A_TEXT - BYTES_FOR_A_NUMBER + text.length());
    return text;
  }

  private void hold(int more) {
    bytes += more;
    if (bytes > mostBytes) {
      throw new DataException(
          "its values pass the limit of %s MB, two thirds of Java's memory; if it is a fit of a very long series, allow more with -Xmx"
              .formatted(mostBytes >> 20));
    }
  }
}
