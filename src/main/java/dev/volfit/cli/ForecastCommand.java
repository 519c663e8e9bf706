package dev.volfit.cli;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.Forecaster;
import dev.volfit.io.Export;
import dev.volfit.report.Report;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Forecasts mean, variance, value at risk and expected shortfall.",
      "With --fit and no data, it starts from the end of the saved fit's sample. Data that follow or overlap the sample go on from it."
    },
    footer = {
      "%nExample:",
      "  volfit forecast prices.csv --fit fit.json --horizon 10 --level 0.01"
    })
final class ForecastCommand extends Analysis {
  static final double USUAL_LEVEL = 0.01;
  static final String LEVEL_HELP = "The tail probability of the value at risk; by default 0.01.";

  @Option(names = "--fit", paramLabel = "FILE", order = 1, description = FIT_HELP)
  @Nullable Path fitFile;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      order = 2,
      description = MODEL_HELP + " It is fitted first; by default " + USUAL_MODEL + ".")
  @Nullable String modelText;

  @Option(
      names = "--horizon",
      paramLabel = "N",
      order = 3,
      description = "The steps ahead; by default 10.")
  int horizon = 10;

  @Option(names = "--level", paramLabel = "P", order = 4, description = LEVEL_HELP)
  double level = USUAL_LEVEL;

  @Option(
      names = "--interval",
      paramLabel = "P",
      order = 5,
      description = "The probability of the variance's interval; by default 0.9.")
  @Nullable Double interval;

  @Option(
      names = "--no-risk",
      order = 6,
      description = "Skips the simulation that risk and intervals beyond one step need.")
  boolean withoutRisk;

  @Option(
      names = "--paths",
      paramLabel = "N",
      order = 7,
      description = "The paths to simulate; by default chosen from the horizon.")
  @Nullable Integer paths;

  @Mixin PathOptions future = new PathOptions();
  @Mixin ContinuationOptions start = new ContinuationOptions();

  @Option(names = "--report", paramLabel = "FILE", order = 30, description = REPORT_HELP)
  @Nullable Path reportFile;

  @Override
  Task prepare() throws IOException {
    if (fitFile != null && modelText != null) {
      throw new IllegalArgumentException("give --fit or --model, not both");
    }
    Forecaster forecaster = forecaster();
    Continuation continuation = start.continuation();
    if (fitFile == null) {
      if (continuation != Continuation.DETECT) {
        throw new IllegalArgumentException(
            "--continue and --restart are for a saved fit; give --fit");
      }
      Model model = model(Objects.requireNonNullElse(modelText, USUAL_MODEL));
      return (series, threads, progress) ->
          result(forecaster.threads(threads), fitted(model, series));
    }
    Fit fit = saved(fitFile);
    return (series, threads, progress) ->
        result(
            forecaster.threads(threads),
            argument == null ? Filter.after(fit) : Filter.after(fit, series, continuation));
  }

  private Filter fitted(Model model, Series series) {
    Series kept = data.outlierLimit == null ? series : series.withoutOutliers(data.outlierLimit);
    Fit fit = model.fit(kept);
    return kept.size() == series.size()
        ? Filter.after(fit)
        : Filter.after(fit, series, Continuation.RESTART);
  }

  private Forecaster forecaster() {
    Forecaster forecaster = future.forecaster(horizon).level(level);
    forecaster = paths == null ? forecaster : forecaster.paths(paths);
    forecaster = interval == null ? forecaster : forecaster.interval(interval);
    return withoutRisk ? forecaster.withoutRisk() : forecaster;
  }

  private static Result result(Forecaster forecaster, Filter filter) {
    Forecast forecast = forecaster.forecast(filter);
    return new Result(
        forecast::summary,
        () -> Export.of(forecast),
        () -> Report.of(forecast),
        forecast.warnings(),
        forecast.notes(),
        Status.ofConvergence(filter.fit().converged()));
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
