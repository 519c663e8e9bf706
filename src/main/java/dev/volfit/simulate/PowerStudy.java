package dev.volfit.simulate;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.access.Fits;
import dev.volfit.diagnostics.Bootstrap;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.Residuals;
import dev.volfit.diagnostics.internal.Hooks;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.Seeds;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.series.DataException;
import dev.volfit.series.ProgressListener;
import dev.volfit.series.Series;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures how often tests reject on series from a process: their size if the null hypothesis
 * holds, and otherwise their power. Every test sees the same series, as they are simulated, and the
 * result depends on the seed and not on the threads.
 */
public final class PowerStudy {

  /** Filled in before it is handed to a study, and never changed afterwards. */
  private static final class Options {
    List<Diagnostic> checks = List.of();
    @Nullable Model model;
    int replications = 1_000;
    long seed = 1;
    int threads = Parallel.allCores();
    ProgressListener progress = ProgressListener.none();

    Options copy() {
      Options copy = new Options();
      copy.checks = checks;
      copy.model = model;
      copy.replications = replications;
      copy.seed = seed;
      copy.threads = threads;
      copy.progress = progress;
      return copy;
    }
  }

  private final Simulator process;
  private final int length;
  private final Options options;

  private PowerStudy(Simulator process, int length, Options options) {
    this.process = Objects.requireNonNull(process, "process");
    this.length = Draws.requireLength(length);
    this.options = options;
  }

  /** Returns a study of series of this length, with 1,000 replications and seed 1, on all cores. */
  public static PowerStudy of(Simulator process, int length) {
    return new PowerStudy(process, length, new Options());
  }

  private PowerStudy with(Consumer<Options> change) {
    Options copy = options.copy();
    change.accept(copy);
    return new PowerStudy(process, length, copy);
  }

  /** Returns a copy that also runs these tests. */
  public PowerStudy check(Diagnostic... checks) {
    List<Diagnostic> all =
        Stream.concat(options.checks.stream(), List.of(checks).stream()).distinct().toList();
    return with(copy -> copy.checks = all);
  }

  /**
   * Returns a copy that fits a model to each series and runs the tests as its hooks. A fit that is
   * refused or does not converge counts as a failure of every test. A {@link Bootstrap} gets a new
   * seed for each series.
   */
  public PowerStudy fitting(Model model) {
    return with(copy -> copy.model = Objects.requireNonNull(model, "model"));
  }

  /** Returns a copy that simulates so many series. */
  public PowerStudy replications(int replications) {
    Limits.require("the replications", replications, 1, Limits.REPLICATIONS);
    return with(copy -> copy.replications = replications);
  }

  /** Returns a copy with another seed. */
  public PowerStudy seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Returns a copy that runs on so many threads. */
  public PowerStudy threads(int threads) {
    return with(copy -> copy.threads = Parallel.requireThreads(threads));
  }

  /** Returns a copy that reports each finished replication. */
  public PowerStudy progress(ProgressListener progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress, "progress"));
  }

  /** Runs the study. A replication on which a test fails is counted, and left out of its rate. */
  public RejectionRates run() {
    if (options.checks.isEmpty()) {
      throw new IllegalArgumentException("a study needs a test; add one with check(...)");
    }
    int total = options.replications;
    List<Outcomes> outcomes = options.checks.stream().map(c -> new Outcomes(c, total)).toList();
    WarningTally warnings = new WarningTally();
    Parallel.forEach(
        IntStream.range(0, total).iterator(),
        Math.min(options.threads, total),
        this::replicate,
        replica -> {
          for (int i = 0; i < outcomes.size(); i++) {
            outcomes.get(i).add(replica.results().get(i));
          }
          warnings.add("number " + outcomes.get(0).size(), replica.warnings());
          options.progress.advanced(outcomes.get(0).size(), total);
        });
    return new RejectionRates(outcomes, length, warnings.lines("series"));
  }

  /** The results on one series, and the warnings of its fit. */
  private record Replica(List<DiagnosticResult> results, List<String> warnings) {}

  private Replica replicate(int index) {
    long seed = Seeds.derive(options.seed, index);
    Series series = process.simulate(length, seed);
    if (options.model == null) {
      Residuals plain = Residuals.of(series);
      return new Replica(
          options.checks.stream().map(check -> Hooks.run(check, () -> plain)).toList(), List.of());
    }
    Fit fit;
    try {
      fit = Fits.withoutChecks(options.model, series);
    } catch (DataException e) {
      return new Replica(allFailed("the fit was refused: " + e.getMessage()), List.of());
    }
    return new Replica(
        fit.converged()
            ? options.checks.stream().map(check -> fit.check(reseeded(check, seed))).toList()
            : allFailed("the fit did not converge"),
        fit.warnings());
  }

  /** With one seed throughout, every series would be ranked against much the same draws. */
  private static Diagnostic reseeded(Diagnostic check, long seed) {
    return check instanceof Bootstrap bootstrap ? bootstrap.seed(seed).threads(1) : check;
  }

  private List<DiagnosticResult> allFailed(String reason) {
    return Collections.nCopies(options.checks.size(), DiagnosticResult.failed(reason));
  }
}
