package dev.volfit.portfolio;

import dev.volfit.internal.Lazy;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.portfolio.internal.Course;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.portfolio.internal.Recursion;
import dev.volfit.portfolio.internal.Symmetric;
import dev.volfit.series.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The conditional means, correlations and covariances of a fitted portfolio, date by date, over its
 * own sample or over other data. Each rests on the estimates and on earlier dates alone, so it is a
 * one-step forecast. The matrices are replayed when asked for, and not stored. It is thread-safe.
 */
public final class PortfolioHistory {
  final PortfolioFit fit;
  final Course course;

  private final List<String> notes;
  private final List<String> warnings;
  private final Lazy<Double> logLikelihood;

  /** Stands at the date last asked for, so that going through the dates in order is linear. */
  private final Recursion cursor;

  private int cursorDate;

  PortfolioHistory(PortfolioFit fit, Course course, List<String> notes, List<String> warnings) {
    this.fit = fit;
    this.course = course;
    this.notes = List.copyOf(notes);
    List<String> all = new ArrayList<>(warnings);
    WarningTally tally = new WarningTally();
    for (int i = 0; i < course.size(); i++) {
      tally.add(course.names.get(i), course.doubts.get(i));
    }
    all.addAll(tally.lines("series"));
    this.warnings = List.copyOf(all);
    logLikelihood = new Lazy<>(() -> course.logLikelihood(fit.parts().threads));
    cursor = new Recursion(course.law, course.start());
  }

  /** Returns the fit whose estimates are used. */
  public PortfolioFit fit() {
    return fit;
  }

  /** Returns the number of dates. */
  public int size() {
    return course.dates();
  }

  /** Returns the returns that came on these dates. */
  public Panel sample() {
    return Panel.ofReturns(course.returns);
  }

  /** Returns what was expected on the date with this index, from 0. */
  public JointReturns at(int index) {
    Objects.checkIndex(index, size());
    return new JointReturns(
        course.names,
        frame().label(index),
        Course.row(course.means, index),
        Course.row(course.variances, index),
        correlation(index));
  }

  /**
   * Returns what was expected on a date, or at its last time of day.
   *
   * @throws IllegalArgumentException if the date is not among these
   */
  public JointReturns at(LocalDate date) {
    for (int t = frame().times().size() - 1; t >= 0; t--) {
      if (frame().times().get(t).toLocalDate().equals(date)) {
        return at(t);
      }
    }
    throw new IllegalArgumentException(date + " is not among the dates of " + sample());
  }

  private synchronized double[][] correlation(int index) {
    int from = cursorDate;
    // An interrupted replay leaves the cursor nowhere, and so starts again.
    cursorDate = Integer.MAX_VALUE;
    if (index < from) {
      cursor.reset(course.start());
      from = 0;
    }
    cursor.advance(course.z, from, index);
    cursorDate = index;
    return Symmetric.unit(cursor.q);
  }

  /** Returns the correlation of two assets on each date. */
  public Series correlations(String first, String second) {
    return dated(
        first + ", " + second,
        course.correlations(
            Names.indexOf(first, course.names), Names.indexOf(second, course.names)));
  }

  /** Returns the covariance of two assets on each date. */
  public Series covariances(String first, String second) {
    Series correlations = correlations(first, second);
    double[] one = course.variances[Names.indexOf(first, course.names)];
    double[] other = course.variances[Names.indexOf(second, course.names)];
    double[] covariances = correlations.values();
    Arrays.setAll(covariances, t -> covariances[t] * Math.sqrt(one[t] * other[t]));
    return correlations.withValues(covariances);
  }

  /** Returns the mean of the correlations of all pairs on each date. */
  public Series averageCorrelations() {
    int n = course.size();
    double[] sums =
        course.quadraticForms(t -> course.names.stream().mapToDouble(name -> 1).toArray());
    return dated("average", Arrays.stream(sums).map(sum -> (sum - n) / (n * (n - 1.0))).toArray());
  }

  /**
   * Returns the record of a portfolio's one-step risk on these dates, with its tests. Over the
   * fit's own sample the estimates have seen the returns; over later data they have not.
   *
   * @param weights one for each asset, held fixed; they need not add up to 1
   * @param level the tail probability, such as 0.01
   */
  public PortfolioBacktest backtest(double[] weights, double level) {
    return PortfolioBacktest.of(this, weights, level);
  }

  /** Returns the full log-likelihood of these dates. The first call takes O(N³) for each. */
  public double logLikelihood() {
    return logLikelihood.get();
  }

  /** Returns how the data were joined to the fit's sample, a phrase each. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the reasons to doubt that the fit suits these data, such as a gap or other units. */
  public List<String> warnings() {
    return warnings;
  }

  Series frame() {
    return course.returns.get(0);
  }

  private Series dated(String name, double[] values) {
    return Panel.onDatesOf(frame(), name, values);
  }

  @Override
  public String toString() {
    return sample() + " filtered by " + fit.correlation();
  }
}
