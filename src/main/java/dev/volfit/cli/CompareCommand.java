package dev.volfit.cli;

import dev.volfit.Comparison;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.Selection;
import dev.volfit.io.Export;
import dev.volfit.report.Report;
import dev.volfit.series.ProgressListener;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Sets models side by side on one sample: persistence on one scale, tests of their differences, and checks.",
      "By default GARCH(1,1), long ARCH and NARCH, under the normal and Edgeworth-Sargan densities."
    },
    footer = {
      "%nExample:",
      "  volfit compare prices.csv --model \"garch(1,1) + t\" --model \"larch(35) + t\""
    })
final class CompareCommand extends Analysis {
  @Option(
      names = "--model",
      paramLabel = "MODEL",
      order = 1,
      description = MODEL_HELP + " May be repeated.")
  List<String> modelTexts = new ArrayList<>();

  @Mixin CheckOptions checks = new CheckOptions();

  @Option(names = "--report", paramLabel = "FILE", order = 30, description = REPORT_HELP)
  @Nullable Path reportFile;

  @Override
  Task prepare() {
    List<Model> named = modelTexts.stream().map(this::model).toList();
    checks.validate();
    return (series, threads, progress) -> {
      List<Model> models = named.isEmpty() ? Comparison.defaultModels(series.size()) : named;
      int lags = models.stream().mapToInt(model -> model.mean().arOrder()).max().orElse(0);
      int threadsEach = Math.max(1, threads / models.size());
      Comparison plain =
          Selection.of(models)
              .check(checks.chosen(series.size() - lags, threadsEach, ProgressListener.none()))
              .threads(threads)
              .progress(progress)
              .rank(series)
              .comparison();
      Comparison comparison =
          checks.replications == null
              ? plain
              : plain.bootstrap(checks.resampling().threads(threads).progress(progress));
      boolean refused = !named.isEmpty() && !comparison.failures().isEmpty();
      return new Result(
          comparison::summary,
          () -> Export.of(comparison),
          () -> Report.of(comparison),
          comparison.warnings(),
          refused
              ? Status.UNUSABLE_DATA
              : Status.ofConvergence(comparison.fits().stream().allMatch(Fit::converged)));
    };
  }

  @Override
  @Nullable Path report() {
    return reportFile;
  }
}
