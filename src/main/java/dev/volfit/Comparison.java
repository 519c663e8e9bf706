package dev.volfit;

import dev.volfit.density.Density;
import dev.volfit.density.EdgeworthSargan;
import dev.volfit.diagnostics.Checks;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.VarianceShift;
import dev.volfit.diagnostics.internal.ShiftSearch;
import dev.volfit.internal.Parallel;
import dev.volfit.series.DataException;
import dev.volfit.series.ProgressListener;
import dev.volfit.series.Series;
import dev.volfit.variance.Garch;
import dev.volfit.variance.LongArch;
import dev.volfit.variance.Narch;
import dev.volfit.variance.Variance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Several models side by side on one common sample: likelihood, information criteria, persistence
 * and residual checks.
 */
public final class Comparison {
  /** Mauleón's (1997) most frequent choice for daily returns: seven weeks. */
  private static final int USUAL_LAGS = 35;

  private static final int USUAL_DEGREE = 5;
  private static final int FEWEST_LAGS = 3;
  private static final int OBSERVATIONS_FOR_EACH_LAG = 8;
  private static final int OBSERVATIONS_FOR_NARCH_3 = 100;

  private final Contest contest;
  private final List<Integer> varianceBreaks;

  Comparison(Contest contest) {
    this.contest = contest;
    Fit best = Collections.min(contest.fits(), Criterion.BIC.bestFirst());
    DiagnosticResult shifts =
        best.check(VarianceShift.withDefaults().level(ShiftSearch.STRICT_LEVEL));
    varianceBreaks =
        shifts.error().isPresent()
            ? List.of()
            : Arrays.stream(shifts.column("breaks")).mapToObj(t -> (int) t).toList();
  }

  /**
   * Fits the models, or the {@linkplain #defaultModels default ones} if none is given.
   *
   * @throws DataException if no model can be fitted to the series
   * @see #of(Series, List)
   */
  public static Comparison of(Series series, Model... models) {
    return of(series, List.of(models));
  }

  /**
   * Fits the models on all cores, to the observations that the longest AR mean leaves. An empty
   * list stands for the {@linkplain #defaultModels default models}. If no model has a check, all
   * get {@link Checks#afterFit}. A model that cannot be fitted is listed in {@link #failures()}.
   *
   * @throws DataException if no model can be fitted to the series
   */
  public static Comparison of(Series series, List<Model> models) {
    List<Model> chosen = models.isEmpty() ? defaultModels(series.size()) : models;
    if (chosen.stream().allMatch(model -> model.checks().isEmpty())) {
      Diagnostic[] checks = Checks.afterFit(series.size()).toArray(Diagnostic[]::new);
      chosen = chosen.stream().map(model -> model.check(checks)).toList();
    }
    return new Comparison(
        Contest.run(series, chosen, Parallel.allCores(), ProgressListener.none()));
  }

  /**
   * Sets fits that already exist side by side, with the checks that they have.
   *
   * @throws IllegalArgumentException if there is none, or they differ in their observations
   */
  public static Comparison ofFits(List<Fit> fits) {
    if (fits.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs at least one fit, got none");
    }
    Fit first = fits.get(0);
    double[] sample = first.sample().values();
    for (Fit fit : fits) {
      if (!Arrays.equals(fit.sample().values(), sample)) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "fits compare only on the same observations, but %s saw %s and %s saw %s; Comparison.of(series, models) fits them to a common sample",
                first.model(),
                first.sample(),
                fit.model(),
                fit.sample()));
      }
    }
    return new Comparison(new Contest(List.copyOf(fits), List.of()));
  }

  /**
   * Returns GARCH(1,1), long ARCH(35) and NARCH(3), each with a constant mean, under the normal and
   * the Edgeworth-Sargan(4,6,8) density. Below 280 observations long ARCH has one lag for every
   * eight, and below 100 NARCH has one lag.
   */
  public static List<Model> defaultModels(int observations) {
    int lags =
        Math.max(FEWEST_LAGS, Math.min(USUAL_LAGS, observations / OBSERVATIONS_FOR_EACH_LAG));
    List<Variance> variances =
        List.of(
            Garch.of(1, 1),
            LongArch.lags(lags).almonDegree(Math.min(USUAL_DEGREE, lags / FEWEST_LAGS)),
            Narch.order(observations < OBSERVATIONS_FOR_NARCH_3 ? 1 : 3));
    List<Model> models = new ArrayList<>();
    for (Density density : List.of(Density.normal(), EdgeworthSargan.terms(4, 6, 8))) {
      variances.forEach(variance -> models.add(Model.of(variance).density(density)));
    }
    return List.copyOf(models);
  }

  /** Returns the observations that every likelihood is summed over. */
  public Series sample() {
    return contest.sample();
  }

  /** Returns the fits, in the order of the models. */
  public List<Fit> fits() {
    return contest.fits();
  }

  /** Returns the models that could not be fitted, each with its reason. */
  public List<Outcome> failures() {
    return contest.failures();
  }

  /** Returns the fit with the lowest criterion among those that converged, if any did. */
  public Fit best(Criterion criterion) {
    return Collections.min(fits(), criterion.bestFirst());
  }

  /**
   * Returns the index in {@link #sample()} of the first observation after each variance break that
   * the best fit by BIC leaves unexplained: those of {@link VarianceShift} at the 1% level.
   */
  public List<Integer> varianceBreaks() {
    return varianceBreaks;
  }

  /**
   * Returns what to know before trusting the comparison: variance breaks, which inflate
   * persistence, and then the fits' own warnings, each once with the numbers (from 1) of the fits
   * that it concerns.
   */
  public List<String> warnings() {
    return ComparisonWarnings.of(this);
  }

  /** Returns the comparison as tables for people. */
  public String summary() {
    return ComparisonText.of(this);
  }

  @Override
  public String toString() {
    return "comparison of " + fits().size() + " fits to " + sample();
  }
}
