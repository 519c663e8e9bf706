package dev.volfit.cli;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.Models;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.io.Export;
import dev.volfit.io.SavedFits;
import dev.volfit.report.Report;
import dev.volfit.series.ProgressListener;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that makes a result of a series: of one column, or of each in parallel. */
abstract class Analysis implements Subcommand {
  static final String REPORT_HELP = "Writes a self-contained HTML page with charts.";

  @Parameters(
      arity = "0..1",
      paramLabel = "DATA",
      description =
          "A file of prices or returns, - for standard input, example:dem-gbp or example:djia.")
  @Nullable String argument;

  @Option(names = "--format", paramLabel = "FORMAT", order = 90, description = Format.HELP)
  Format format = Format.TEXT;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 91,
      description = "By default one for each core; results do not depend on it.")
  int threads = Parallel.allCores();

  @ArgGroup(validate = false, heading = "%nData (detected unless given):%n")
  DataOptions data = new DataOptions();

  private final List<String> inputs = new ArrayList<>();
  private final List<Model> models = new ArrayList<>();
  private @Nullable Series sample;

  /** The work on one series, with the threads and the progress bar that it may use. */
  interface Task {
    Result run(Series series, int threads, ProgressListener progress);
  }

  /** Checks the options, so that wrong usage is reported before any data are read. */
  abstract Task prepare() throws IOException;

  /** Returns where the report goes, if the command makes one and it is asked for. */
  @Nullable Path report() {
    return null;
  }

  /** Returns the files, besides the report, that {@link #finish} writes. */
  List<Path> outputs() {
    return List.of();
  }

  /** Runs after the result has been printed. */
  void finish(Console console) {}

  /** Returns whether the task sees the outliers too, and keeps them from its estimations itself. */
  boolean forecasts() {
    return false;
  }

  /** Loads what {@code --fit} takes. Its own sample stands in when no data are named. */
  final Fit saved(Path file) throws IOException {
    inputs.add(file.toString());
    Fit fit = SavedFits.load(file);
    sample = fit.series();
    withRegressors(fit.model());
    return fit;
  }

  /** Resolves what {@code --model} takes. */
  final Model model(String text) {
    inputs.add(text);
    return withRegressors(Models.resolve(text));
  }

  /** Has the model's regressors read along with the returns. */
  final Model withRegressors(Model model) {
    models.add(model);
    return model;
  }

  @Override
  public void run(Console console) throws IOException {
    Parallel.requireThreads(threads);
    Task task = prepare();
    Path page = report();
    List<Path> outputs = new ArrayList<>(outputs());
    if (page != null) {
      outputs.add(page);
    }
    if (argument != null) {
      inputs.add(argument);
    }
    Outputs.requireApart(outputs, inputs);

    Data columns = argument == null ? withoutArgument() : read(argument, console);
    console.tell(columns.summary());
    List<Result> results =
        data.allColumns ? each(columns, task, console) : one(columns, task, console);
    if (page != null && !results.isEmpty()) {
      Outputs.write(console, page, file -> joinedReport(results).save(file));
    }
    finish(console);
  }

  private Data withoutArgument() {
    if (sample == null) {
      throw new IllegalArgumentException(
          "name the data: a file, - for standard input, example:dem-gbp or example:djia");
    }
    return Data.of(sample, "");
  }

  private Data read(String source, Console console) {
    Data all = Data.read(source, data, models, console);
    if (data.outlierLimit == null) {
      return all;
    }
    if (forecasts()) {
      console.tell("Outliers are dropped only where a model is estimated; forecasts see them.\n");
      return all;
    }
    return all.withoutOutliers(data.outlierLimit);
  }

  private static Report joinedReport(List<Result> results) {
    return results.stream()
        .map(result -> Objects.requireNonNull(result.report()).get())
        .reduce(Report::and)
        .orElseThrow();
  }

  private List<Result> one(Data columns, Task task, Console console) {
    Data.Column column = columns.loader().apply(columns.names().get(0));
    console.tell(column.summary());
    Result result;
    try (Progress progress = new Progress(console, column.series().name())) {
      result = task.run(column.series(), threads, progress);
    }
    format.print(console, result.text(), result.export());
    conclude(result, "", console);
    return List.of(result);
  }

  private void conclude(Result result, String prefix, Console console) {
    if (format == Format.CSV) {
      result.notes().forEach(note -> console.tell(prefix + note + "\n"));
      result.warnings().forEach(warning -> console.tell("Warning: " + prefix + warning + "\n"));
    }
    if (result.status() == Status.NOT_CONVERGED) {
      console.tell("volfit: " + prefix + "a fit did not converge; treat the results with care\n");
    }
    console.record(result.status());
  }

  /** One column's result, or else why it has none. */
  private record Attempt(String name, String summary, @Nullable Result result, String error) {}

  /**
   * Text is printed as it comes, in the file's order; JSON and CSV make one document at the end.
   */
  private List<Result> each(Data columns, Task task, Console console) {
    int count = columns.names().size();
    int threadsEach = Math.max(1, threads / count);
    List<Result> reported = new ArrayList<>();
    List<Export> exports = new ArrayList<>();
    WarningTally warnings = new WarningTally();
    int[] done = {0};
    try (Progress progress = new Progress(console, "columns")) {
      Parallel.forEach(
          columns.names().stream()
              .takeWhile(name -> !console.isOutputClosed() || report() != null)
              .iterator(),
          Math.min(threads, count),
          name -> attempt(columns, name, task, threadsEach),
          attempt -> {
            Result result = announce(attempt, console);
            warnings.add(attempt.name, result.warnings());
            if (format == Format.TEXT) {
              console.print(
                  (done[0] == 0 ? "" : "\n")
                      + "== "
                      + attempt.name
                      + " ==\n"
                      + result.text().get());
            } else {
              exports.add(result.export().get());
            }
            if (report() != null && result.report() != null) {
              reported.add(result);
            }
            progress.advanced(++done[0], count);
          });
    }
    console.tell(columns.tally().get());
    warnings.lines("columns").forEach(line -> console.tell("Warning: " + line + "\n"));
    format.print(console, () -> "", () -> Export.ofAll(exports));
    return reported;
  }

  private Result announce(Attempt attempt, Console console) {
    console.tell(attempt.summary);
    Result result = attempt.result;
    if (result == null) {
      console.tell("volfit: " + attempt.name + ": " + attempt.error + "\n");
      Supplier<Export> refusal = () -> Export.ofError(attempt.name, attempt.error);
      result =
          new Result(
              () -> "Refused: " + attempt.error + "\n",
              refusal,
              null,
              List.of(),
              Status.UNUSABLE_DATA);
    }
    conclude(result, attempt.name + ": ", console);
    return result;
  }

  private static Attempt attempt(Data columns, String name, Task task, int threads) {
    String summary = "";
    try {
      Data.Column column = columns.loader().apply(name);
      summary = column.summary();
      return new Attempt(
          name, summary, task.run(column.series(), threads, ProgressListener.none()), "");
    } catch (RuntimeException e) {
      Failure failure = Failure.of(e);
      if (failure.status() == Status.WRONG_USAGE) {
        throw e;
      }
      return new Attempt(name, summary, null, failure.message());
    }
  }
}
