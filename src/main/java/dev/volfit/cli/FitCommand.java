package dev.volfit.cli;

import dev.volfit.Fit;
import dev.volfit.Interval;
import dev.volfit.IntervalMethod;
import dev.volfit.Model;
import dev.volfit.io.Export;
import dev.volfit.io.SavedFits;
import dev.volfit.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Fits a model and checks its residuals.",
    footer = {
      "%nExamples:",
      "  volfit fit prices.csv --model \"larch(35) + edgeworth(4,6,8)\" --check chi-square --save fit.json",
      "  volfit fit prices.csv --intervals robust-profile --confidence 0.9"
    })
final class FitCommand extends Analysis {
  /** What the CSV has a row for. */
  enum Rows {
    OBSERVATIONS,
    ESTIMATES
  }

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      order = 1,
      description = MODEL_HELP + " By default " + USUAL_MODEL + ".")
  String modelText = USUAL_MODEL;

  @Mixin CheckOptions checks = new CheckOptions();

  @Mixin IntervalOptions intervals = new IntervalOptions();

  @Option(
      names = "--save",
      paramLabel = "FILE",
      order = 30,
      description = "Saves the fit as JSON, for --fit.")
  @Nullable Path savedFile;

  @Option(names = "--report", paramLabel = "FILE", order = 31, description = REPORT_HELP)
  @Nullable Path reportFile;

  @Option(
      names = "--rows",
      paramLabel = "ROWS",
      order = 92,
      description =
          "What --format csv lists: observations (the default), with dates, variances and residuals; or estimates.")
  @Nullable Rows rows;

  private @Nullable Fit toSave;

  @Override
  Task prepare() {
    if (savedFile != null && data.allColumns) {
      throw new IllegalArgumentException("--save holds one fit; choose its column with --column");
    }
    if (rows != null && format != Format.CSV) {
      throw new IllegalArgumentException("--rows goes with --format csv");
    }
    if (rows != null && intervals.asked()) {
      throw new IllegalArgumentException("with --intervals the CSV lists those; leave out --rows");
    }
    Model model = model(modelText);
    checks.validate();
    IntervalMethod method = intervals.method(checks);
    boolean byObservation = format == Format.CSV && rows != Rows.ESTIMATES;
    return (series, threads, progress) -> {
      int observations = series.size() - model.mean().arOrder();
      Fit fit = model.check(checks.chosen(observations, threads, progress)).fit(series);
      toSave = savedFile == null ? null : fit;
      List<Interval> listed = intervals.of(fit, method, threads, progress);
      Supplier<Export> plain = () -> byObservation ? Export.ofObservations(fit) : Export.of(fit);
      return new Result(
          () -> fit.summary() + (listed.isEmpty() ? "" : "\n" + Interval.summary(listed)),
          listed.isEmpty() ? plain : () -> Export.ofIntervals(fit, listed),
          () -> Report.of(fit),
          fit.warnings(),
          Status.ofConvergence(fit.converged()));
    };
  }

  @Override
  @Nullable Path report() {
    return reportFile;
  }

  @Override
  List<Path> outputs() {
    return savedFile == null ? List.of() : List.of(savedFile);
  }

  @Override
  void finish(Console console) {
    Fit fit = toSave;
    if (savedFile != null && fit != null) {
      Outputs.write(console, savedFile, file -> SavedFits.save(fit, file));
    }
  }
}
