package dev.volfit.cli;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.Models;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.Forecaster;
import dev.volfit.forecast.Innovations;
import dev.volfit.forecast.SimulatedPaths;
import dev.volfit.internal.text.Term;
import dev.volfit.io.Export;
import dev.volfit.io.SavedFits;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Draws a series from a saved fit, or from a model with given parameters.",
      "With --continue, --paths or data, draws returns and variances from the end of the fit's sample, or of the data. Text is written as CSV."
    },
    footer = {
      "%nExamples:",
      "  volfit simulate --fit fit.json --length 1000 --seed 1",
      "  volfit simulate --fit fit.json --continue --length 10 --paths 1000",
      "  volfit simulate --model \"zero + garch(1,1)\" --parameters omega=0.05,alpha1=0.1,beta1=0.85"
    })
final class SimulateCommand extends Analysis {
  @Option(names = "--fit", paramLabel = "FILE", order = 1, description = FIT_HELP)
  @Nullable Path fitFile;

  @Option(names = "--model", paramLabel = "MODEL", order = 2, description = MODEL_HELP)
  @Nullable String modelText;

  @Option(
      names = "--parameters",
      paramLabel = "LIST",
      order = 3,
      description = "NAME=VALUE for each parameter that the model does not fix.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = "--length",
      paramLabel = "N",
      order = 4,
      description = "The observations to draw; by default 1000.")
  int length = 1000;

  @Option(
      names = "--paths",
      paramLabel = "N",
      order = 5,
      description = "The paths to draw from the end; by default 1.")
  @Nullable Integer paths;

  @Mixin PathOptions future = new PathOptions();
  @Mixin ContinuationOptions start = new ContinuationOptions();

  @Override
  public void run(Console console) throws IOException {
    if ((fitFile == null) == (modelText == null) || (fitFile != null && !parameters.isEmpty())) {
      throw new IllegalArgumentException("give either --fit, or --model with --parameters");
    }
    format = format == Format.TEXT ? Format.CSV : format;
    if (argument != null || paths != null || start.continues) {
      super.run(console);
    } else if (start.restarts
        || future.innovations != Innovations.DENSITY
        || !future.future.isEmpty()
        || !future.dates.isEmpty()) {
      throw new IllegalArgumentException(
          "--innovations, --future and --restart are for paths from the end; give --continue or data");
    } else {
      Series series = fromStart(console);
      format.print(console, () -> "", () -> Export.of(series));
    }
  }

  private Series fromStart(Console console) throws IOException {
    if (fitFile == null) {
      Model model = Models.resolve(Objects.requireNonNull(modelText));
      return model.simulate(values(model), length, future.seed);
    }
    Fit fit = SavedFits.load(fitFile);
    console.tell("The series starts as the fit's sample did; --continue starts from its end.\n");
    fit.warnings().forEach(warning -> console.tell("Warning: about the fit: " + warning + "\n"));
    return fit.simulate(length, future.seed);
  }

  @Override
  Task prepare() throws IOException {
    if (fitFile == null) {
      throw new IllegalArgumentException("paths start from the end of a saved fit; give --fit");
    }
    Forecaster forecaster = future.forecaster(length);
    Continuation continuation = start.continuation();
    Fit fit = saved(fitFile);
    return (series, threads, progress) -> {
      Filter filter =
          argument == null ? Filter.after(fit) : Filter.after(fit, series, continuation);
      SimulatedPaths drawn =
          forecaster.threads(threads).simulate(filter, Objects.requireNonNullElse(paths, 1));
      return new Result(
          drawn::toString,
          () -> Export.of(drawn),
          null,
          drawn.warnings(),
          drawn.notes(),
          Status.ofConvergence(fit.converged()));
    };
  }

  @Override
  boolean forecasts() {
    return true;
  }

  /** Model text is the one place that spells out which parameters a model fixes. */
  private double[] values(Model given) {
    String text =
        given + (parameters.isEmpty() ? "" : " + fix(" + String.join(",", parameters) + ")");
    Map<String, Double> values = new HashMap<>();
    for (Term term : Term.parseSum(Model.parse(text).toString())) {
      if (term.name().equals("fix")) {
        for (String setting : term.arguments()) {
          int equals = setting.lastIndexOf('=');
          values.put(
              Term.unquote(setting.substring(0, equals)),
              Lists.number(setting.substring(equals + 1), setting));
        }
      }
    }
    List<String> lacking =
        given.parameterNames().stream().filter(name -> !values.containsKey(name)).toList();
    if (!lacking.isEmpty()) {
      throw new IllegalArgumentException(
          "--parameters needs a value for "
              + String.join(", ", lacking)
              + ", as in "
              + lacking.get(0)
              + "=0.1");
    }
    return given.parameterNames().stream()
        .mapToDouble(name -> values.getOrDefault(name, Double.NaN))
        .toArray();
  }
}
