package dev.volfit.spark;

import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;

import dev.volfit.Model;
import dev.volfit.Models;
import dev.volfit.diagnostics.Diagnostic;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Fits one model to each key of a long DataFrame (key, time, value), whatever the order of its
 * rows, and returns a row for each key, failures included.
 *
 * <p>The model and the checks are given as text, which is what travels to the executors.
 */
public final class SparkBatch {
  private static final double USUAL_LEVEL = 0.01;

  private final KeyTask task;

  private SparkBatch(KeyTask task) {
    this.task = task;
  }

  /**
   * Returns the batch for this model: model text, a ready-made model's name, or a model file on the
   * driver.
   *
   * @throws IllegalArgumentException if it is none of these, or the model has regressors
   */
  public static SparkBatch of(String model) {
    Model parsed = Models.resolve(model);
    if (!parsed.regressorNames().isEmpty()) {
      throw new IllegalArgumentException(
          "a batch reads only key, time and value, but the model needs " + parsed.regressorNames());
    }
    return new SparkBatch(new KeyTask(parsed.toString(), null, 1, USUAL_LEVEL, false));
  }

  /**
   * Returns a copy that runs just these checks, such as {@code "mcleod-li(10)"}, in place of the
   * standard ones.
   */
  public SparkBatch checks(String... checks) {
    List<String> names = List.of(checks);
    names.forEach(Diagnostic::parse);
    return new SparkBatch(
        new KeyTask(task.model(), names, task.horizon(), task.level(), task.prices()));
  }

  /** Returns a copy that forecasts so many steps; the default is 1. */
  public SparkBatch horizon(int steps) {
    return new SparkBatch(
        new KeyTask(task.model(), task.checks(), steps, task.level(), task.prices()));
  }

  /** Returns a copy with this tail probability for the value at risk; the default is 0.01. */
  public SparkBatch level(double level) {
    return new SparkBatch(
        new KeyTask(task.model(), task.checks(), task.horizon(), level, task.prices()));
  }

  /** Returns a copy that takes the values as prices, and fits 100 × their log differences. */
  public SparkBatch prices() {
    return new SparkBatch(
        new KeyTask(task.model(), task.checks(), task.horizon(), task.level(), true));
  }

  /**
   * Returns the results for the columns of these names. Like any DataFrame it is computed anew by
   * each action, unless it is cached.
   *
   * @param key a column of any type that Spark can group by
   * @param time a column of dates, timestamps or numbers
   * @param value a column of numbers
   * @throws IllegalArgumentException if a column has another type, or the key has the name of a
   *     column of the results
   */
  public Dataset<Row> fit(Dataset<Row> data, String key, String time, String value) {
    Column times = data.col(time);
    Column values = data.col(value);
    StructField[] fields = data.select(data.col(key), times, values).schema().fields();
    DataType timeType = fields[1].dataType();
    require(
        timeType instanceof DatetimeType || timeType instanceof NumericType,
        fields[1],
        "dates, timestamps or numbers");
    require(fields[2].dataType() instanceof NumericType, fields[2], "numbers");
    StructType schema = Results.schema(fields[0], timeType);
    if (Arrays.stream(schema.fieldNames()).skip(1).anyMatch(fields[0].name()::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "the results have a column '"
              + fields[0].name()
              + "' of their own; rename the key first");
    }
    Column observation = struct(times.as("time"), values.cast("double").as("value"));
    return data.groupBy(data.col(key))
        .agg(max(times), sort_array(collect_list(observation)))
        .map(task, Encoders.row(schema));
  }

  private static void require(boolean suitable, StructField column, String needed) {
    if (!suitable) {
      throw new IllegalArgumentException(
          "the column '"
              + column.name()
              + "' must hold "
              + needed
              + ", got "
              + column.dataType().simpleString()
              + "; cast it first");
    }
  }
}
