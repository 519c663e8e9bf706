package dev.volfit.cli;

import dev.volfit.IntervalMethod;
import dev.volfit.diagnostics.Bootstrap;
import dev.volfit.diagnostics.Checks;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.Wald;
import dev.volfit.internal.Limits;
import dev.volfit.series.ProgressListener;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the checks of a fit. */
final class CheckOptions {
  static final String HELP =
      "A check (see below) in place of the usual ones, or none; may be repeated.";

  @Option(names = "--check", paramLabel = "CHECK", order = 20, description = HELP)
  List<String> texts = new ArrayList<>();

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      order = 21,
      description =
          "Gives each check a bootstrap p-value from N simulated refits, and in compare each simulated feedback an error.")
  @Nullable Integer replications;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      order = 22,
      description = "The seed of the bootstrap; by default 1.")
  @Nullable Long seed;

  static List<Diagnostic> parse(List<String> texts) {
    List<String> items = Lists.items(texts);
    if (items.stream().noneMatch("none"::equalsIgnoreCase)) {
      return items.stream().map(Diagnostic::parse).toList();
    }
    if (items.size() > 1) {
      throw new IllegalArgumentException("--check none cannot stand beside other checks");
    }
    return List.of();
  }

  void validate() {
    parse(texts);
    if (replications != null) {
      Limits.require("--bootstrap", replications, 1, Limits.REPLICATIONS);
    }
  }

  /** Returns the checks that were named, or else the usual ones for so many observations. */
  Diagnostic[] chosen(int observations, int threads, ProgressListener progress) {
    List<Diagnostic> checks = texts.isEmpty() ? Checks.afterFit(observations) : parse(texts);
    return checks.stream().map(check -> tuned(check, threads, progress)).toArray(Diagnostic[]::new);
  }

  /** Returns the bootstrap of intervals, with any replications and seed that were given. */
  IntervalMethod resampling() {
    IntervalMethod method = IntervalMethod.bootstrap();
    method = replications == null ? method : method.replications(replications);
    return seed == null ? method : method.seed(seed);
  }

  private Diagnostic tuned(Diagnostic check, int threads, ProgressListener progress) {
    Bootstrap bootstrap;
    if (check instanceof Bootstrap written) {
      bootstrap = written;
    } else if (replications != null && !(check instanceof Wald)) {
      bootstrap = Bootstrap.of(check).replications(replications);
    } else {
      return check;
    }
    return (seed == null ? bootstrap : bootstrap.seed(seed)).threads(threads).progress(progress);
  }
}
