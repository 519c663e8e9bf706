package dev.volfit.spark;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.diagnostics.Checks;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.forecast.Forecaster;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * An executor's work for one key: from (key, last time, observations in order) to its result.
 *
 * @param checks the checks' text, or null for the standard ones
 */
record KeyTask(
    String model, @Nullable List<String> checks, int horizon, double level, boolean prices)
    implements MapFunction<Row, Row> {

  KeyTask {
    // Refuses a bad horizon or level on the driver, rather than once for every key.
    forecaster(horizon, level);
  }

  @Override
  public Row call(Row group) {
    Results results = new Results(group.get(0), group.get(1));
    try {
      Series series = series(group.getList(2));
      Fit fit = Model.parse(model).check(checksFor(series)).fit(series);
      results.add(fit);
      results.add(forecaster(horizon, level).forecast(fit));
    } catch (CancellationException taskKilled) {
      throw taskKilled;
    } catch (RuntimeException e) {
      results.fail(
          e instanceof IllegalArgumentException ? String.valueOf(e.getMessage()) : e.toString());
    }
    return results.row();
  }

  private static Forecaster forecaster(int horizon, double level) {
    return Forecaster.horizon(horizon).level(level).threads(1);
  }

  private Diagnostic[] checksFor(Series series) {
    return checks == null
        ? Checks.afterFit(series.size()).toArray(Diagnostic[]::new)
        : checks.stream().map(Diagnostic::parse).toArray(Diagnostic[]::new);
  }

  private Series series(List<Row> observations) {
    double[] values = new double[observations.size()];
    Object previous = null;
    int t = 0;
    for (Row observation : observations) {
      Object time = observation.get(0);
      if (time == null) {
        throw new DataException("a row has no time; filter such rows out");
      }
      if (time instanceof Number number && !Double.isFinite(number.doubleValue())) {
        throw new DataException("a row has the time " + time + "; filter such rows out");
      }
      if (time.equals(previous)) {
        throw new DataException("two rows have the time " + time + "; keep one");
      }
      double value = observation.isNullAt(1) ? Double.NaN : observation.getDouble(1);
      if (!Double.isFinite(value) || (prices && value <= 0)) {
        throw new DataException(
            "the value at " + time + " is " + observation.get(1) + "; filter such rows out");
      }
      values[t++] = value;
      previous = time;
    }
    return prices ? Series.of(values).logReturns() : Series.of(values);
  }
}
