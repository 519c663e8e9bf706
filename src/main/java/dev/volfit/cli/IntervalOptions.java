package dev.volfit.cli;

import dev.volfit.Fit;
import dev.volfit.Interval;
import dev.volfit.IntervalMethod;
import dev.volfit.Quantity;
import dev.volfit.series.ProgressListener;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask a fit for its intervals. */
final class IntervalOptions {
  @Option(
      names = "--intervals",
      paramLabel = "METHOD",
      order = 10,
      description =
          "Lists an interval for each parameter and measure of persistence: robust-profile, profile, wald or bootstrap.")
  @Nullable String methodText;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      order = 11,
      description = "The level of those intervals; by default 0.95.")
  @Nullable Double confidence;

  boolean asked() {
    return methodText != null || confidence != null;
  }

  /** Returns the method, whose bootstrap takes the replications and the seed of the checks'. */
  IntervalMethod method(CheckOptions checks) {
    IntervalMethod method =
        methodText == null ? IntervalMethod.robustProfile() : IntervalMethod.parse(methodText);
    if (method.toString().equals(IntervalMethod.bootstrap().toString())) {
      method = checks.resampling();
    }
    return confidence == null ? method : method.level(confidence);
  }

  /** Returns the intervals that were asked for, if any. */
  List<Interval> of(Fit fit, IntervalMethod method, int threads, ProgressListener progress) {
    List<Quantity> quantities = new ArrayList<>();
    fit.parameterNames().forEach(name -> quantities.add(Quantity.parameter(name)));
    quantities.addAll(Quantity.derived());
    return asked()
        ? fit.intervals(quantities, method.threads(threads).progress(progress))
        : List.of();
  }
}
