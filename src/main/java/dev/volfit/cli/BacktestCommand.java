package dev.volfit.cli;

import dev.volfit.Model;
import dev.volfit.backtest.Backtest;
import dev.volfit.backtest.BacktestComparison;
import dev.volfit.backtest.Backtester;
import dev.volfit.io.Export;
import dev.volfit.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Forecasts each observation from the ones before it, and tests the forecasts.",
      "Several models are also compared by their losses."
    },
    footer = {
      "%nExample:",
      "  volfit backtest prices.csv --model \"gjr(1,1) + skewt\" --model \"larch(35) + t\" --refit-every 20"
    })
final class BacktestCommand extends Analysis {
  @Option(
      names = "--model",
      paramLabel = "MODEL",
      order = 1,
      description = MODEL_HELP + " May be repeated; by default " + USUAL_MODEL + ".")
  List<String> modelTexts = new ArrayList<>();

  @Option(
      names = "--window",
      paramLabel = "N",
      order = 2,
      description = "The observations in each fit; by default 1000.")
  int window = 1000;

  @Option(names = "--expanding", order = 3, description = "Lets the window grow, and not roll.")
  boolean expanding;

  @Option(
      names = "--refit-every",
      paramLabel = "K",
      order = 4,
      description = "Estimates again every K steps; by default 1.")
  int refitEvery = 1;

  @Option(names = "--level", paramLabel = "P", order = 5, description = ForecastCommand.LEVEL_HELP)
  double level = ForecastCommand.USUAL_LEVEL;

  @Option(
      names = "--horizon",
      paramLabel = "N",
      order = 6,
      description = "Forecasts the sum of the next N returns from each origin; by default 1.")
  int horizon = 1;

  @Option(
      names = "--paths",
      paramLabel = "N",
      order = 7,
      description = "The paths of each forecast beyond one step; by default 10000.")
  @Nullable Integer paths;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      order = 8,
      description = "The seed of the paths and of the tests that resample; by default 1.")
  long seed = 1;

  @Option(names = "--report", paramLabel = "FILE", order = 9, description = REPORT_HELP)
  @Nullable Path reportFile;

  @Override
  Task prepare() {
    List<String> texts = modelTexts.isEmpty() ? List.of(USUAL_MODEL) : modelTexts;
    List<Model> models = texts.stream().map(this::model).toList();
    Backtester design = backtester();
    return (series, threads, progress) -> {
      Backtester backtester = design.threads(threads).progress(progress);
      return models.size() == 1
          ? result(backtester.run(series, models.get(0)))
          : result(backtester.compare(series, models));
    };
  }

  private Backtester backtester() {
    Backtester backtester =
        (expanding ? Backtester.expanding(window) : Backtester.rolling(window))
            .refitEvery(refitEvery)
            .horizon(horizon)
            .level(level)
            .seed(seed);
    backtester = paths == null ? backtester : backtester.paths(paths);
    return data.outlierLimit == null ? backtester : backtester.withoutOutliers(data.outlierLimit);
  }

  private static Result result(Backtest backtest) {
    return new Result(
        backtest::summary,
        () -> Export.of(backtest),
        () -> Report.of(backtest),
        backtest.warnings(),
        backtest.notes(),
        Status.ofConvergence(backtest.failures() == 0));
  }

  private static Result result(BacktestComparison comparison) {
    List<Backtest> all = comparison.backtests();
    return new Result(
        comparison::summary,
        () -> Export.of(comparison),
        () -> Report.of(comparison),
        comparison.warnings(),
        Status.ofConvergence(all.stream().allMatch(one -> one.failures() == 0)));
  }

  @Override
  boolean forecasts() {
    return true;
  }

  @Override
  @Nullable Path report() {
    return reportFile;
  }
}
