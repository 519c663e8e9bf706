package dev.volfit.portfolio.internal;

import dev.volfit.Fit;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.portfolio.Correlation;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.internal.Recursion.Law;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The parts of a portfolio's fit, which the library reaches without adding to the exported API. */
public final class Assembly extends PortfolioFit {
  private static final int MOST_SERIES = 1000;

  public final Margins margins;
  public final SecondStep step;
  public final Law law;
  public final int threads;

  public Assembly(Margins margins, SecondStep step, Targets targets, int threads) {
    this.margins = margins;
    this.step = step;
    this.threads = threads;
    law = Law.of(step.recipe().dynamics(), step.point(), targets);
  }

  public static Assembly of(PortfolioFit fit) {
    return (Assembly) fit;
  }

  /**
   * Returns the recipe that a fit's correlation, which leaves nothing to decide, was written from.
   */
  public static Recipe recipe(String correlation) {
    List<String> terms = List.of(Correlation.parse(correlation).toString().split(" \\+ "));
    return new Recipe(
        Dynamics.valueOf(terms.get(0).toUpperCase(Locale.ROOT)),
        terms.contains("t"),
        terms.contains("composite"),
        terms.contains("shrink"));
  }

  /** Puts a saved fit together again. */
  public static Assembly restore(List<Fit> fits, SecondStep step) {
    requireMatchable(fits.stream().map(Fit::series).toList());
    int threads = Parallel.allCores();
    Margins margins = Margins.of(fits, threads);
    return new Assembly(
        margins, step, Targets.of(step.recipe(), margins, step.point(), threads), threads);
  }

  /**
   * Refuses series that are too few or too many, share a name, or cannot be matched by position.
   */
  public static void requireMatchable(List<Series> series) {
    if (series.size() < 2 || series.size() > MOST_SERIES) {
      throw new DataException(
          "a portfolio takes from 2 to %s series, got %s".formatted(MOST_SERIES, series.size()));
    }
    long values = series.stream().mapToLong(Series::size).sum();
    if (values > Limits.OBSERVATIONS) {
      throw new DataException(
          "a portfolio takes at most %s values in all, got %s; use fewer series or dates"
              .formatted(Limits.OBSERVATIONS, values));
    }
    Set<String> names = new HashSet<>();
    Series first = series.get(0);
    for (Series one : series) {
      if (!names.add(one.name())) {
        throw new DataException("two series are named " + one.name() + "; give each its own name");
      }
      if (first.times().isEmpty() && one.times().isEmpty() && one.size() != first.size()) {
        throw new DataException(
            "%s has %s values and %s has %s, and without dates they cannot be matched; add dates, or fill or cut the gaps"
                .formatted(first.name(), first.size(), one.name(), one.size()));
      }
    }
  }
}
