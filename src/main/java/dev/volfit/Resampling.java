package dev.volfit;

import dev.volfit.estimation.FitInternals;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.Seeds;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The residual bootstrap: series from one fit, and some fits of one sample made again on each. */
final class Resampling {
  /** The error that so few origins leave in a simulated feedback is small beside the sample's. */
  private static final int ORIGINS = 100;

  private Resampling() {}

  /** What was measured on one refit; nothing if it failed. */
  private record Refit(double[] measures, List<String> warnings) {}

  /** The refits by replication and then by fit, with their warnings counted by kind. */
  static final class Draws {
    private final List<List<Refit>> refits = new ArrayList<>();
    private final WarningTally tally = new WarningTally();

    /** Returns one measure of one fit in each replication, with NaN where the refit failed. */
    double[] column(int fit, int measure) {
      return refits.stream()
          .map(row -> row.get(fit).measures)
          .mapToDouble(measures -> measures.length == 0 ? Double.NaN : measures[measure])
          .toArray();
    }

    List<String> warnings() {
      return tally.lines("refits");
    }
  }

  /** Draws from a source's model with its standardised residuals, and measures each refit. */
  static Draws run(
      Fit source, List<Fit> fits, IntervalMethod method, Function<Fit, double[]> measure) {
    Draws draws = new Draws();
    Parallel.forEach(
        IntStream.range(0, method.replications).iterator(),
        Math.min(method.threads, method.replications),
        index ->
            fits.stream()
                .map(fit -> refit(source, fit, Seeds.derive(method.seed, index), measure))
                .toList(),
        row -> {
          draws.refits.add(row);
          row.forEach(
              refit -> draws.tally.add("replication " + draws.refits.size(), refit.warnings));
          method.progress.advanced(draws.refits.size(), method.replications);
        });
    return draws;
  }

  /** Returns a fit's series with its sample, and any realized measure, drawn from a source. */
  private static Series redrawn(Fit fit, Fit source, long seed) {
    Series drawn = source.internals.resample(seed);
    Series own = fit.series();
    Series series = own.withValues(endingIn(drawn.values(), own.values(), fit.observations()));
    Optional<String> measure = fit.internals.layout.equation.measure();
    if (measure.isEmpty()) {
      return series;
    }
    if (!measure.equals(source.internals.layout.equation.measure())) {
      throw new DataException("the model that is drawn from does not explain " + measure.get());
    }
    String name = measure.get();
    return series.withRegressor(
        name, endingIn(drawn.regressor(name), own.regressor(name), fit.observations()));
  }

  private static double[] endingIn(double[] drawn, double[] own, int count) {
    System.arraycopy(drawn, drawn.length - count, own, own.length - count, count);
    return own;
  }

  private static Refit refit(Fit source, Fit fit, long seed, Function<Fit, double[]> measure) {
    try {
      FitInternals again = fit.internals.refitted(redrawn(fit, source, seed));
      Fit refit = new Fit(fit.model(), again, List.of(), new Persistence(again, ORIGINS));
      return new Refit(refit.converged() ? measure.apply(refit) : new double[0], refit.warnings());
    } catch (DataException e) {
      return new Refit(new double[0], List.of(String.valueOf(e.getMessage())));
    }
  }
}
