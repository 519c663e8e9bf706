package dev.volfit.cli;

import dev.volfit.Fit;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.FilteredSeries;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import dev.volfit.io.Export;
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
      "Applies a saved fit to data, without estimating again.",
      "Data that follow or overlap the fit's sample go on from it."
    },
    footer = {"%nExample:", "  volfit filter prices.csv --fit fit.json --format csv"})
final class FilterCommand extends Analysis {
  private static final int ROWS_IN_TEXT = 10;
  private static final int DIGITS = 5;

  @Option(names = "--fit", paramLabel = "FILE", order = 1, required = true, description = FIT_HELP)
  @Nullable Path fitFile;

  @Mixin ContinuationOptions start = new ContinuationOptions();

  @Override
  Task prepare() throws IOException {
    Continuation continuation = start.continuation();
    Fit fit = saved(Objects.requireNonNull(fitFile));
    return (series, threads, progress) -> {
      FilteredSeries filtered = FilteredSeries.of(fit, series, continuation);
      return new Result(
          () -> text(filtered),
          () -> Export.of(filtered),
          null,
          filtered.warnings(),
          filtered.notes(),
          Status.ofConvergence(fit.converged()));
    };
  }

  @Override
  boolean forecasts() {
    return true;
  }

  private static String text(FilteredSeries filtered) {
    Series sample = filtered.sample();
    double[] means = filtered.means();
    double[] variances = filtered.variances();
    double[] standardized = filtered.standardizedResiduals();
    Table table = new Table().row("observation", "value", "mean", "variance", "standardised");
    for (int t = Math.max(0, sample.size() - ROWS_IN_TEXT); t < sample.size(); t++) {
      table.row(
          sample.label(t),
          Numbers.significant(sample.value(t), DIGITS),
          Numbers.significant(means[t], DIGITS),
          Numbers.significant(variances[t], DIGITS),
          Numbers.significant(standardized[t], DIGITS));
    }
    StringBuilder text = new StringBuilder(filtered + "\n");
    filtered.notes().forEach(note -> text.append(Paragraph.of("", note)));
    text.append("Log-likelihood ")
        .append(Numbers.fixed(filtered.logLikelihood(), 4))
        .append("\n\n");
    text.append("The last observations (--format csv gives all):\n").append(table);
    filtered.warnings().forEach(warning -> text.append(Paragraph.of("Warning: ", warning)));
    return text.toString();
  }
}
