package dev.volfit.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What a chart shows. report.js decides how ECharts draws it. */
final class Chart {
  private static final MathContext DRAWN_DIGITS = new MathContext(5);
  private static final int CURVE_STEPS = 240;

  /**
   * Writes {@code <}, {@code >} and {@code &} as escapes, so no text can end its script element.
   */
  private static final Gson HTML_SAFE = new Gson();

  /** How an axis is scaled. */
  enum Scale {
    LINEAR,
    FROM_ZERO,
    LOG,
    /** Milliseconds since 1970; the chart can be zoomed. */
    TIME,
    /** Numbers of observations; the chart can be zoomed. */
    OBSERVATION
  }

  /** How a column is drawn. Columns of one name share their entry in the legend. */
  enum Mark {
    LINE,
    HAIRLINE,
    DASHES,
    BARS,
    DOTS,
    SPOTS,
    BAND,
    CELLS
  }

  /** Colours with a fixed meaning; 0, 1, 2 and so on are those of the models. */
  static final int GREY = -1;

  static final int RED = -2;

  /** How many models report.js can tell apart. */
  static final int COLOURS = 8;

  private final String title;
  private final String caption;
  private final JsonObject json = new JsonObject();
  private final JsonArray columns = new JsonArray();

  Chart(String title, String caption) {
    this.title = title;
    this.caption = caption;
    json.add("columns", columns);
  }

  /** Returns enough evenly spaced positions for a smooth curve. */
  static double[] grid(double from, double to) {
    return IntStream.rangeClosed(0, CURVE_STEPS)
        .mapToDouble(i -> from + (to - from) * i / CURVE_STEPS)
        .toArray();
  }

  /** Sets the horizontal axis, and the positions of the columns that bring none of their own. */
  Chart x(String name, Scale scale, double[] positions) {
    json.add("positions", positions(positions));
    return axis("x", name, scale);
  }

  Chart y(String name, Scale scale) {
    return axis("y", name, scale);
  }

  /** Adds a column; a value that is not finite leaves a gap. */
  Chart add(String name, Mark mark, int colour, double[] values) {
    columns.add(column(name, mark, colour, values));
    return this;
  }

  Chart add(String name, Mark mark, int colour, double[] positions, double[] values) {
    JsonObject column = column(name, mark, colour, values);
    column.add("positions", positions(positions));
    columns.add(column);
    return this;
  }

  /** Adds a translucent band between two columns; where several overlap, it is darker. */
  Chart band(String name, int colour, double[] lower, double[] upper) {
    JsonObject column = column(name, Mark.BAND, colour, upper);
    column.add("lower", values(lower));
    columns.add(column);
    return this;
  }

  /** Makes this a heat map of correlations, whose rows and columns have the same names. */
  Chart matrix(List<String> names, double[][] rows) {
    json.add("names", HTML_SAFE.toJsonTree(names));
    for (int i = 0; i < rows.length; i++) {
      add(names.get(i), Mark.CELLS, i, rows[i]);
    }
    return this;
  }

  String title() {
    return title;
  }

  String caption() {
    return caption;
  }

  String json() {
    return HTML_SAFE.toJson(json);
  }

  private Chart axis(String key, String name, Scale scale) {
    JsonObject axis = new JsonObject();
    axis.addProperty("name", name);
    axis.addProperty("scale", scale.name().toLowerCase(Locale.ROOT));
    json.add(key, axis);
    return this;
  }

  private static JsonObject column(String name, Mark mark, int colour, double[] values) {
    JsonObject column = new JsonObject();
    column.addProperty("name", name);
    column.addProperty("mark", mark.name().toLowerCase(Locale.ROOT));
    column.addProperty("colour", colour);
    column.add("values", values(values));
    return column;
  }

  private static JsonArray values(double[] values) {
    JsonArray array = new JsonArray();
    for (double value : values) {
      array.add(Double.isFinite(value) ? rounded(value) : null);
    }
    return array;
  }

  /** Times and counts keep every digit. */
  private static JsonArray positions(double[] positions) {
    JsonArray array = new JsonArray();
    for (double position : positions) {
      boolean whole = position == (double) (long) position;
      array.add(whole ? BigDecimal.valueOf((long) position) : rounded(position));
    }
    return array;
  }

  private static BigDecimal rounded(double value) {
    return new BigDecimal(value, DRAWN_DIGITS);
  }
}
