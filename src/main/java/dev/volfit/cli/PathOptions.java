package dev.volfit.cli;

import dev.volfit.forecast.Forecaster;
import dev.volfit.forecast.Innovations;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that decide the paths of the future. */
final class PathOptions {
  @Option(
      names = "--innovations",
      paramLabel = "FROM",
      order = 10,
      description = "What shocks are drawn from: density (the default) or residuals.")
  Innovations innovations = Innovations.DENSITY;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      order = 11,
      description = "The seed of the simulation; by default 1.")
  long seed = 1;

  @Option(
      names = "--future",
      paramLabel = "NAME=VALUES",
      order = 12,
      description = "A regressor's value at each step, as in vix=21,22,20; may be repeated.")
  Map<String, String> future = new LinkedHashMap<>();

  @Option(
      names = "--future-dates",
      paramLabel = "DATE",
      split = ",",
      order = 13,
      description =
          "Each step's date, for weekday and month dummies; by default as the sample's go on.")
  List<LocalDate> dates = new ArrayList<>();

  Forecaster forecaster(int horizon) {
    Forecaster forecaster = Forecaster.horizon(horizon).seed(seed).innovations(innovations);
    for (Map.Entry<String, String> regressor : future.entrySet()) {
      forecaster = forecaster.regressor(regressor.getKey(), numbers(regressor.getValue()));
    }
    return dates.isEmpty() ? forecaster : forecaster.dates(dates);
  }

  static double[] numbers(String list) {
    return Lists.items(List.of(list)).stream()
        .mapToDouble(item -> Lists.number(item, "each value of --future"))
        .toArray();
  }
}
