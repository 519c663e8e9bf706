package dev.volfit;

import dev.volfit.internal.text.WarningTally;
import java.util.List;
import java.util.stream.Stream;

/** The candidates of a {@link Selection}, fitted to a common sample and ordered from the best. */
public final class Ranking {
  private final Contest contest;
  private final List<Fit> ordered;
  private final Criterion criterion;

  Ranking(Contest contest, Criterion criterion) {
    this.contest = contest;
    this.ordered = contest.fits().stream().sorted(criterion.bestFirst()).toList();
    this.criterion = criterion;
  }

  /** Returns the criterion that the fits are ordered by. */
  public Criterion criterion() {
    return criterion;
  }

  /** Returns the first of {@link #fits()}. */
  public Fit best() {
    return fits().get(0);
  }

  /** Returns the fits from the lowest criterion up, with any that did not converge at the end. */
  public List<Fit> fits() {
    return ordered;
  }

  /** Returns the candidates that could not be fitted, each with its reason. */
  public List<Outcome> failures() {
    return contest.failures();
  }

  /** Returns the warnings of the best fit, and then those of the others, counted by kind. */
  public List<String> warnings() {
    WarningTally others = new WarningTally();
    ordered.stream().skip(1).forEach(fit -> others.add(fit.model().toString(), fit.warnings()));
    return Stream.concat(
            best().warnings().stream().map(warning -> "in the best fit: " + warning),
            others.lines("other fits").stream())
        .toList();
  }

  /** Returns the same fits and failures as a comparison, in the order of the candidates. */
  public Comparison comparison() {
    return new Comparison(contest);
  }

  /** Returns the ranking as a table for people. */
  public String summary() {
    return ComparisonText.of(this);
  }

  @Override
  public String toString() {
    return "ranking of " + fits().size() + " fits by " + criterion + ", led by " + best().model();
  }
}
