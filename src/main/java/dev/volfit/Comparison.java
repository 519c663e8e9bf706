package dev.volfit;

import dev.volfit.density.Density;
import dev.volfit.density.EdgeworthSargan;
import dev.volfit.diagnostics.Checks;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.VarianceShift;
import dev.volfit.diagnostics.internal.ShiftSearch;
import dev.volfit.internal.Lazy;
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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Several models side by side on one common sample: their persistence on one scale, tests of their
 * differences, information criteria and residual checks. The intervals and the tests of pairs are
 * computed when first asked for.
 */
public final class Comparison {
  /** Mauleón's (1997) most frequent choice for daily returns: seven weeks. */
  private static final int USUAL_LAGS = 35;

  private static final int USUAL_DEGREE = 5;
  private static final int FEWEST_LAGS = 3;
  private static final int FEW_FITS = 6;
  private static final int FEWEST_CHOICES = 3;
  private static final int OBSERVATIONS_FOR_EACH_LAG = 8;
  private static final int OBSERVATIONS_FOR_NARCH_3 = 100;

  private final Contest contest;
  private final List<Integer> varianceBreaks;

  private final Lazy<Feedbacks> feedbacks;
  private final Lazy<List<Contrast>> contrasts;

  Comparison(Contest contest) {
    this(contest, null);
  }

  private Comparison(Contest contest, @Nullable IntervalMethod bootstrap) {
    this.contest = contest;
    feedbacks = new Lazy<>(() -> Feedbacks.of(fits(), bootstrap));
    contrasts = new Lazy<>(() -> Contrast.ofPairs(fits()));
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
   * list stands for the {@linkplain #defaultModels default models}. A model with no check of its
   * own gets {@link Checks#afterFit}. A model that cannot be fitted is listed in {@link
   * #failures()}.
   *
   * @throws DataException if no model can be fitted to the series
   */
  public static Comparison of(Series series, List<Model> models) {
    List<Model> chosen = models.isEmpty() ? defaultModels(series.size()) : models;
    Diagnostic[] usual = Checks.afterFit(series.size()).toArray(Diagnostic[]::new);
    List<Model> checked =
        chosen.stream()
            .map(model -> model.checks().isEmpty() ? model.check(usual) : model)
            .toList();
    return new Comparison(
        Contest.run(series, checked, Parallel.allCores(), ProgressListener.none()));
  }

  /**
   * Sets fits that already exist side by side.
   *
   * @see #ofFits(List)
   */
  public static Comparison ofFits(Fit... fits) {
    return ofFits(List.of(fits));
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
   * Returns the same fits with a bootstrap for the feedbacks that are {@linkplain
   * Persistence#isSimulated simulated}, which have no error without one. For the differences it
   * draws each series from the best fit by BIC, and fits every model to it.
   *
   * @param method {@link IntervalMethod#bootstrap()}, with any replications and seed
   */
  public Comparison bootstrap(IntervalMethod method) {
    if (method.kind != IntervalMethod.Kind.BOOTSTRAP) {
      throw new IllegalArgumentException("a comparison's bootstrap cannot be " + method);
    }
    return new Comparison(contest, method.level(IntervalMethod.USUAL_LEVEL));
  }

  /** Returns each fit's 95% interval for its feedback: the robust profile, or the bootstrap's. */
  public List<Interval> feedbackIntervals() {
    return feedbacks.get().intervals();
  }

  /** Returns the difference in feedback of each pair of fits, as (0, 1), (0, 2) … (1, 2) … */
  public List<FeedbackDifference> feedbackDifferences() {
    return feedbacks.get().differences();
  }

  /** Returns the likelihood-ratio test or Vuong's for each pair of fits, in the same order. */
  public List<Contrast> contrasts() {
    return contrasts.get();
  }

  /**
   * Returns the fits of long ARCH that differ from the best of them by BIC in nothing but N and the
   * degree, the best for each N from the least up; none unless there are at least three.
   */
  public List<Fit> byLags() {
    List<Fit> all =
        fits().stream().filter(fit -> fit.model().variance() instanceof LongArch).toList();
    if (all.isEmpty()) {
      return all;
    }
    Model best = Collections.min(all, Criterion.BIC.bestFirst()).model();
    SortedMap<Integer, Fit> byLags = new TreeMap<>();
    for (Fit fit : all) {
      if (withoutLags(fit.model()).equals(withoutLags(best))) {
        byLags.merge(
            ((LongArch) fit.model().variance()).lags(),
            fit,
            BinaryOperator.minBy(Criterion.BIC.bestFirst()));
      }
    }
    return byLags.size() < FEWEST_CHOICES ? List.of() : List.copyOf(byLags.values());
  }

  private static String withoutLags(Model model) {
    return model.toString().replaceFirst("larch\\(\\d+,\\d+", "");
  }

  /** Returns whether the summary shows a pair: of a few fits all, of many those with the best. */
  boolean shows(Contrast pair) {
    int best = fits().indexOf(best(Criterion.BIC));
    return fits().size() <= FEW_FITS || pair.first() == best || pair.second() == best;
  }

  /** Returns what the data do and do not establish, a sentence each, with fits numbered from 1. */
  public List<String> findings() {
    return ComparisonFindings.of(this);
  }

  /** Returns what is doubtful about the intervals and the tests of pairs, a sentence each. */
  public List<String> caveats() {
    return ComparisonWarnings.ofInference(this, feedbacks.get().warnings());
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
