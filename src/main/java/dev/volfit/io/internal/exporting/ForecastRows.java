package dev.volfit.io.internal.exporting;

import dev.volfit.backtest.Backtest;
import dev.volfit.backtest.BacktestComparison;
import dev.volfit.backtest.BacktestForecast;
import dev.volfit.backtest.ConfidenceSet;
import dev.volfit.backtest.Loss;
import dev.volfit.backtest.TrafficLight;
import dev.volfit.backtest.Window;
import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.ForecastStep;
import dev.volfit.forecast.SimulatedPaths;
import java.util.ArrayList;
import java.util.List;

/** The names under which forecasts and backtests are written. */
public final class ForecastRows {
  private ForecastRows() {}

  public static Row whole(Forecast forecast) {
    return subject(forecast)
        .addLabel("origin", forecast.origin())
        .add("level", forecast.level())
        .add("closedForm", forecast.closedForm())
        .add("innovations", forecast.innovations())
        .add("paths", forecast.paths())
        .add("seed", forecast.seed())
        .add("interval", forecast.interval())
        .add("forecasts", steps(forecast))
        .add("notes", forecast.notes())
        .add("warnings", forecast.warnings());
  }

  public static Row subject(Forecast forecast) {
    return new Row().add("column", forecast.seriesName()).add("model", forecast.model().toString());
  }

  public static List<Row> steps(Forecast forecast) {
    return forecast.steps().stream().map(ForecastRows::step).toList();
  }

  private static Row step(ForecastStep step) {
    return new Row()
        .add("step", step.step())
        .addLabel("origin", step.origin())
        .addLabel("target", step.target())
        .add("mean", step.mean())
        .add("variance", step.variance())
        .add("returnVariance", step.returnVariance())
        .add("valueAtRisk", step.valueAtRisk())
        .add("expectedShortfall", step.expectedShortfall())
        .add("cumulativeMean", step.cumulativeMean())
        .add("cumulativeVariance", step.cumulativeVariance())
        .add("cumulativeValueAtRisk", step.cumulativeValueAtRisk())
        .add("cumulativeExpectedShortfall", step.cumulativeExpectedShortfall())
        .add("varianceLower", step.varianceLower())
        .add("varianceUpper", step.varianceUpper())
        .add("valueAtRiskError", step.valueAtRiskError())
        .add("expectedShortfallError", step.expectedShortfallError())
        .add("cumulativeValueAtRiskError", step.cumulativeValueAtRiskError())
        .add("cumulativeExpectedShortfallError", step.cumulativeExpectedShortfallError());
  }

  public static Row whole(SimulatedPaths paths) {
    return subject(paths)
        .addLabel("origin", paths.origin())
        .add("returns", Row.lazily(paths.count(), path -> Row.numbers(paths.returns(path))))
        .add("means", Row.lazily(paths.count(), path -> Row.numbers(paths.means(path))))
        .add("variances", Row.lazily(paths.count(), path -> Row.numbers(paths.variances(path))))
        .add("notes", paths.notes())
        .add("warnings", paths.warnings());
  }

  public static Row subject(SimulatedPaths paths) {
    return new Row().add("column", paths.seriesName()).add("model", paths.model().toString());
  }

  /** Returns the steps of one path, which is numbered from 1 like them. */
  public static List<Row> steps(SimulatedPaths paths, int path) {
    double[] returns = paths.returns(path);
    double[] means = paths.means(path);
    double[] variances = paths.variances(path);
    return Row.lazily(
        paths.horizon(),
        k ->
            new Row()
                .add("path", path + 1)
                .add("step", k + 1)
                .addLabel("target", paths.target(k + 1))
                .add("return", returns[k])
                .add("mean", means[k])
                .add("variance", variances[k]));
  }

  public static Row whole(Backtest backtest) {
    Row losses = new Row();
    for (Loss loss : Loss.values()) {
      losses.add(key(loss), backtest.meanLoss(loss));
    }
    List<Window> windows = backtest.windows();
    List<String> names = backtest.model().parameterNames();
    return subject(backtest)
        .add("window", backtest.windowSize())
        .add("expanding", backtest.expanding())
        .add("refitEvery", backtest.refitEvery())
        .add("level", backtest.level())
        .add("horizon", backtest.horizon())
        .add("paths", backtest.paths())
        .add("breaches", backtest.breaches())
        .add("expectedBreaches", backtest.expectedBreaches())
        .add("trafficLight", light(backtest.trafficLight()))
        .add("trafficLightOfAll", light(backtest.trafficLight(Integer.MAX_VALUE)))
        .add("failures", backtest.failures())
        .add("meanLosses", losses)
        .add("tests", backtest.tests().stream().map(FitRows::diagnostic).toList())
        .add("notes", backtest.notes())
        .add("warnings", backtest.warnings())
        .add("forecasts", forecasts(backtest))
        .add("windows", Row.lazily(windows.size(), w -> window(windows.get(w), names)));
  }

  public static Row subject(Backtest backtest) {
    return new Row()
        .add("column", backtest.series().name())
        .add("model", backtest.model().toString());
  }

  public static List<Row> forecasts(Backtest backtest) {
    return Row.lazily(backtest.forecasts().size(), t -> forecast(backtest.forecasts().get(t)));
  }

  private static Row forecast(BacktestForecast forecast) {
    return new Row()
        .addLabel("origin", forecast.origin())
        .addLabel("target", forecast.target())
        .add("mean", forecast.mean())
        .add("variance", forecast.variance())
        .add("valueAtRisk", forecast.valueAtRisk())
        .add("expectedShortfall", forecast.expectedShortfall())
        .add("actual", forecast.actual())
        .add("probability", forecast.probability())
        .add("breached", forecast.breached())
        .add("converged", forecast.converged())
        .add("valueAtRiskError", forecast.valueAtRiskError());
  }

  public static Row light(TrafficLight light) {
    return new Row()
        .add("zone", light.zone())
        .add("forecasts", light.forecasts())
        .add("breaches", light.breaches())
        .add("probability", light.probability());
  }

  private static Row window(Window window, List<String> names) {
    Row estimates = new Row();
    double[] values = window.estimates();
    for (int j = 0; j < values.length; j++) {
      estimates.add(names.get(j), values[j]);
    }
    return new Row()
        .addLabel("first", window.first())
        .addLabel("last", window.last())
        .add("converged", window.converged())
        .add("refused", window.refused())
        .add("error", window.error().orElse(null))
        .add("logLikelihood", window.logLikelihood())
        .add("estimates", estimates)
        .add("outliers", window.outliers())
        .add("warnings", window.warnings());
  }

  public static Row whole(BacktestComparison comparison) {
    Row losses = new Row();
    for (Loss loss : Loss.values()) {
      losses.add(key(loss), standings(comparison, loss));
    }
    return new Row()
        .add("column", comparison.backtests().get(0).series().name())
        .add("losses", losses)
        .add("warnings", comparison.warnings())
        .add("backtests", comparison.backtests().stream().map(ForecastRows::whole).toList());
  }

  private static List<Row> standings(BacktestComparison comparison, Loss loss) {
    int best = comparison.best(loss);
    ConfidenceSet set = comparison.confidenceSet(loss);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < comparison.backtests().size(); i++) {
      rows.add(
          new Row()
              .add("model", comparison.backtests().get(i).model().toString())
              .add("meanLoss", comparison.meanLoss(i, loss))
              .add("best", i == best)
              .add("inConfidenceSet", set.contains(i))
              .add("confidenceSetPValue", set.pValue(i))
              .add(
                  "dieboldMariano",
                  i == best ? null : FitRows.diagnostic(comparison.dieboldMariano(i, best, loss))));
    }
    return rows;
  }

  private static String key(Loss loss) {
    return switch (loss) {
      case QLIKE -> "qlike";
      case SQUARED_ERROR -> "squaredError";
      case QUANTILE -> "quantile";
    };
  }
}
