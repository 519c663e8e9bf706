package dev.volfit.cli;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.Models;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.Parallel;
import dev.volfit.io.SavedPortfolios;
import dev.volfit.portfolio.Correlation;
import dev.volfit.portfolio.Panel;
import dev.volfit.portfolio.PortfolioBacktest;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioForecast;
import dev.volfit.portfolio.PortfolioForecaster;
import dev.volfit.portfolio.PortfolioHistory;
import dev.volfit.portfolio.PortfolioModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Fits several series with dynamic correlations, and forecasts a portfolio's risk.",
      "With --fit it estimates nothing, and goes on from the saved sample through any data."
    },
    footer = {
      "%nExample:",
      "  volfit portfolio prices.csv --model \"gjr(1,1)\" --correlation \"dcc + t\" --horizon 10"
    })
final class PortfolioCommand implements Subcommand {
  private static final int USUAL_REFIT = 20;

  @Parameters(
      arity = "0..1",
      paramLabel = "DATA",
      description =
          "A file of prices or returns with a column, or a key, for each asset; - for standard input.")
  @Nullable String argument;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      order = 1,
      description =
          "Each series' own model, as 'volfit fit' takes it; by default " + USUAL_MODEL + ".")
  @Nullable String modelText;

  @Option(
      names = "--correlation",
      paramLabel = "MODEL",
      order = 2,
      description =
          "ccc, dcc (the default), cdcc or adcc, and any of + t, + full or + composite, + shrink. Above 50 series the default method is composite + shrink.")
  @Nullable String correlationText;

  @Option(
      names = "--fit",
      paramLabel = "FILE",
      order = 3,
      description = "A fit saved by 'volfit portfolio --save'.")
  @Nullable Path fitFile;

  @Option(
      names = "--columns",
      paramLabel = "LIST",
      order = 4,
      description = "The columns, or the keys of a long file; by default all.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--horizon",
      paramLabel = "N",
      order = 6,
      description = "The steps ahead; by default 10.")
  int horizon = 10;

  @Option(names = "--level", paramLabel = "P", order = 7, description = ForecastCommand.LEVEL_HELP)
  double level = ForecastCommand.USUAL_LEVEL;

  @Option(
      names = "--paths",
      paramLabel = "N",
      order = 8,
      description = "The paths behind the risk beyond one step; by default chosen from the size.")
  @Nullable Integer paths;

  @Mixin Holdings holdings = new Holdings();
  @Mixin PathOptions future = new PathOptions();
  @Mixin ContinuationOptions start = new ContinuationOptions();

  @Option(
      names = "--backtest",
      order = 15,
      description = "Tests the one-step value at risk over the data, with the estimates held.")
  boolean backtests;

  @Option(
      names = "--window",
      paramLabel = "N",
      order = 16,
      description = "Backtests out of sample, estimating on the latest N dates.")
  @Nullable Integer window;

  @Option(
      names = "--refit-every",
      paramLabel = "N",
      order = 17,
      description = "The dates between those estimations; by default " + USUAL_REFIT + ".")
  @Nullable Integer refitEvery;

  @Option(
      names = "--log-likelihood",
      order = 18,
      description = "Computes the full log-likelihood even above 100 series.")
  boolean asksLikelihood;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      order = 30,
      description = "Saves the fit, for --fit.")
  @Nullable Path saveFile;

  @Option(names = "--report", paramLabel = "FILE", order = 31, description = Analysis.REPORT_HELP)
  @Nullable Path reportFile;

  @Option(names = "--format", paramLabel = "FORMAT", order = 90, description = Format.HELP)
  Format format = Format.TEXT;

  @Option(
      names = "--rows",
      paramLabel = "OF",
      order = 91,
      description =
          "What CSV lists: steps (the default), assets, parameters, dates, backtest or one simulated path.")
  PortfolioResult.@Nullable Rows rows;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 92,
      description = "By default one for each core; results do not depend on it.")
  int threads = Parallel.allCores();

  @ArgGroup(validate = false, heading = "%nData (detected unless given):%n")
  DataOptions data = new DataOptions();

  /** The dates that lead up to the forecast, and their backtest if one is asked for. */
  private record Past(
      PortfolioHistory history, double[] weights, Optional<PortfolioBacktest> backtest) {}

  @Override
  public void run(Console console) throws IOException {
    checkOptions();
    PortfolioForecaster forecaster = forecaster();
    Past past =
        fitFile == null ? estimate(console) : resume(SavedPortfolios.load(fitFile), console);
    PortfolioFit fit = past.history.fit();
    try {
      print(forecaster.forecast(past.history), past, console);
    } finally {
      // A forecast that is refused must not cost the fit.
      if (saveFile != null) {
        Outputs.write(console, saveFile, file -> SavedPortfolios.save(fit, file));
      }
    }
  }

  private void print(PortfolioForecast forecast, Past past, Console console) {
    PortfolioResult result =
        new PortfolioResult(
            forecast.risk(past.weights, level),
            holdings.boundedWeights(forecast.step(1)),
            holdings.hedges(forecast.step(1)),
            past.backtest,
            asksLikelihood);
    result.print(console, format, Objects.requireNonNullElse(rows, PortfolioResult.Rows.STEPS));
    if (!forecast.fit().converged()
        || past.backtest.filter(one -> one.failures() > 0).isPresent()) {
      console.tell("volfit: a fit did not converge; treat the results with care\n");
      console.record(Status.NOT_CONVERGED);
    }
    if (reportFile != null) {
      Outputs.write(console, reportFile, file -> result.report(window != null).save(file));
    }
  }

  /** Reports wrong usage before any data are read. */
  private void checkOptions() throws IOException {
    Levels.require(level);
    refuseIf(argument == null && fitFile == null, "name the data: a file, or - for standard input");
    refuseIf(
        fitFile != null
            && (modelText != null
                || correlationText != null
                || !columns.isEmpty()
                || window != null),
        "a saved fit has its models and series; with --fit leave out --model, --correlation, --columns and --window");
    refuseIf(
        fitFile == null && start.continuation() != Continuation.DETECT,
        "--continue and --restart are for a saved fit; give --fit");
    refuseIf(
        refitEvery != null && window == null,
        "--refit-every is for a rolling backtest; give --window");
    refuseIf(rows != null && format != Format.CSV, "--rows is for --format csv");
    if (argument != null) {
      PanelData.check(argument, data);
    }
    Outputs.requireApart(
        Stream.of(saveFile, reportFile).filter(Objects::nonNull).toList(),
        Stream.of(argument, modelText, fitFile)
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .toList());
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new IllegalArgumentException(message);
    }
  }

  private PortfolioForecaster forecaster() {
    PortfolioForecaster forecaster =
        PortfolioForecaster.horizon(horizon)
            .seed(future.seed)
            .innovations(future.innovations)
            .threads(threads);
    for (Map.Entry<String, String> regressor : future.future.entrySet()) {
      forecaster =
          forecaster.regressor(regressor.getKey(), PathOptions.numbers(regressor.getValue()));
    }
    forecaster = future.dates.isEmpty() ? forecaster : forecaster.dates(future.dates);
    return paths == null ? forecaster : forecaster.paths(paths);
  }

  private Past estimate(Console console) {
    Model margin = Models.resolve(Objects.requireNonNullElse(modelText, USUAL_MODEL));
    PortfolioModel model =
        PortfolioModel.of(Correlation.parse(Objects.requireNonNullElse(correlationText, "dcc")))
            .margins(margin)
            .threads(threads);
    Panel panel =
        PanelData.read(
            Objects.requireNonNull(argument),
            data,
            Holdings.names(columns),
            List.of(margin),
            console);
    double[] weights = holdings.weights(panel.names());
    if (window == null) {
      return past(model.fit(panel).history(), weights);
    }
    int every = Objects.requireNonNullElse(refitEvery, USUAL_REFIT);
    PortfolioBacktest rolling = model.backtest(panel, window, every, weights, level);
    return new Past(model.fit(panel).history(), weights, Optional.of(rolling));
  }

  private Past resume(PortfolioFit fit, Console console) {
    double[] weights = holdings.weights(fit.names());
    if (argument == null) {
      return past(fit.history(), weights);
    }
    List<Model> margins = fit.margins().stream().map(Fit::model).toList();
    Panel panel = PanelData.read(argument, data, fit.names(), margins, console);
    return past(fit.filter(panel, start.continuation()), weights);
  }

  private Past past(PortfolioHistory history, double[] weights) {
    boolean asked = backtests || rows == PortfolioResult.Rows.BACKTEST;
    return new Past(
        history, weights, asked ? Optional.of(history.backtest(weights, level)) : Optional.empty());
  }
}
