package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.FittedModel;
import dev.volfit.diagnostics.internal.FittedResiduals;
import dev.volfit.diagnostics.internal.Hooks;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.Seeds;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.series.DataException;
import dev.volfit.series.ProgressListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives any hook a parametric bootstrap p-value, which allows for estimation and for the size of
 * the sample. It simulates B series from the fit, fits the model to each and runs the hook again; p
 * = (1 + the number at least as extreme)/(1 + B). More extreme means a smaller p-value from the
 * hook or, where those are equal or absent, a larger statistic.
 *
 * <p>The result depends on the seed and not on the threads. Its details gain the hook's own {@code
 * nominalPValue}, the {@code replications} that counted, the p-value's {@code monteCarloError}, and
 * the {@code meanStatistic}, which for a chi-square statistic estimates its degrees of freedom.
 * Check text: {@code bootstrap(check)}, {@code bootstrap(check,replications,seed)}.
 */
public final class Bootstrap implements Diagnostic {
  private static final int USUAL_REPLICATIONS = 499;
  private static final long USUAL_SEED = 1;

  private final Diagnostic hook;
  private final int replications;
  private final long seed;
  private final int threads;
  private final ProgressListener progress;

  private Bootstrap(
      Diagnostic hook, int replications, long seed, int threads, ProgressListener progress) {
    this.hook = Objects.requireNonNull(hook, "hook");
    this.replications = Limits.require("the replications", replications, 1, Limits.REPLICATIONS);
    this.seed = seed;
    this.threads = Parallel.requireThreads(threads);
    this.progress = Objects.requireNonNull(progress, "progress");
  }

  /** Returns the bootstrap of a hook, with 499 replications and seed 1, on all cores. */
  public static Bootstrap of(Diagnostic hook) {
    if (hook instanceof Bootstrap) {
      throw nested();
    }
    if (hook instanceof Wald) {
      throw new IllegalArgumentException(
          "wald cannot be bootstrapped: series simulated from the fit do not meet its restrictions");
    }
    return new Bootstrap(
        hook, USUAL_REPLICATIONS, USUAL_SEED, Parallel.allCores(), ProgressListener.none());
  }

  static IllegalArgumentException nested() {
    return new IllegalArgumentException("a bootstrap cannot hold another; use more replications");
  }

  /** Returns a copy that simulates so many series. */
  public Bootstrap replications(int replications) {
    return new Bootstrap(hook, replications, seed, threads, progress);
  }

  /** Returns a copy with another seed. */
  public Bootstrap seed(long seed) {
    return new Bootstrap(hook, replications, seed, threads, progress);
  }

  /** Returns a copy that runs on so many threads. */
  public Bootstrap threads(int threads) {
    return new Bootstrap(hook, replications, seed, threads, progress);
  }

  /** Returns a copy that reports each finished replication. */
  public Bootstrap progress(ProgressListener progress) {
    return new Bootstrap(hook, replications, seed, threads, progress);
  }

  @Override
  public String name() {
    boolean usual = replications == USUAL_REPLICATIONS && seed == USUAL_SEED;
    return BuiltInDiagnostic.text(
        "bootstrap",
        hook.name(),
        usual ? "" : Integer.toString(replications),
        seed == USUAL_SEED ? "" : Long.toString(seed));
  }

  @Override
  public boolean needsFit() {
    return true;
  }

  @Override
  public DiagnosticResult test(Residuals residuals) {
    if (!residuals.fitted()) {
      throw new IllegalArgumentException(
          name() + " simulates from a fitted model; run it as a check of a fit");
    }
    DiagnosticResult observed = hook.test(residuals).check(name());
    if (observed.error().isPresent()) {
      return observed;
    }
    if (!isUsable(observed)) {
      throw new DataException(hook.name() + " gave neither a statistic nor a p-value");
    }
    Tally tally = new Tally(observed);
    Parallel.forEach(
        IntStream.range(0, replications).iterator(),
        Math.min(threads, replications),
        index -> replicate(residuals.model(), index),
        tally::add);
    return residuals.label(tally.result());
  }

  /** The hook's result on one simulated series, and the warnings of the refit. */
  private record Replica(DiagnosticResult result, List<String> warnings) {}

  private Replica replicate(FittedModel model, int index) {
    List<String> warnings = new ArrayList<>();
    DiagnosticResult result =
        Hooks.run(
            hook,
            () -> {
              FittedModel refitted = model.replicate(Seeds.derive(seed, index));
              if (!refitted.converged()) {
                throw new DataException("a refit did not converge");
              }
              warnings.addAll(refitted.warnings());
              return new FittedResiduals(refitted);
            });
    return new Replica(result, warnings);
  }

  private static boolean isUsable(DiagnosticResult result) {
    return !Double.isNaN(result.statistic()) || !Double.isNaN(result.pValue());
  }

  /** Counts the replications, which arrive in order on the calling thread. */
  private final class Tally {
    private final DiagnosticResult observed;
    private final WarningTally warnings = new WarningTally();
    private int counted;
    private int extreme;
    private int failed;
    private double sum;
    private String reason = "";

    Tally(DiagnosticResult observed) {
      this.observed = observed;
    }

    void add(Replica refit) {
      DiagnosticResult replica = refit.result();
      warnings.add("number " + (counted + failed + 1), refit.warnings());
      if (isUsable(replica)) {
        counted++;
        sum += replica.statistic();
        boolean ranked = Math.abs(replica.pValue() - observed.pValue()) > 0;
        boolean milder =
            ranked
                ? replica.pValue() > observed.pValue()
                : replica.statistic() < observed.statistic();
        extreme += milder ? 0 : 1;
      } else if (failed++ == 0) {
        reason = replica.error().orElse("the test gave no statistic");
      }
      progress.advanced(counted + (long) failed, replications);
    }

    DiagnosticResult result() {
      String failures = failed + " of " + replications + " replications failed (" + reason + ")";
      if (failed > counted) {
        throw new DataException(name() + " has no p-value: " + failures);
      }
      double p = (1.0 + extreme) / (1 + counted);
      DiagnosticResult result =
          observed
              .corrected(p)
              .notRough()
              .degreesOfFreedom(Double.NaN)
              .nullDistribution("a parametric bootstrap")
              .detail("replications", counted)
              .detail("monteCarloError", Math.sqrt(p * (1 - p) / counted))
              .detail("meanStatistic", sum / counted);
      if (1.0 / (1 + counted) > DiagnosticResult.USUAL_LEVEL) {
        result = result.warning("fewer than 19 replications can never reject at 5%");
      }
      for (String line : warnings.lines("refits")) {
        result = result.warning(line);
      }
      return failed == 0 ? result : result.warning(failures + " and were left out");
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bootstrap that
        && hook.equals(that.hook)
        && replications == that.replications
        && seed == that.seed;
  }

  @Override
  public int hashCode() {
    return Objects.hash(hook, replications, seed);
  }

  @Override
  public String toString() {
    return name();
  }
}
