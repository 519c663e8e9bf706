package dev.volfit.portfolio.internal;

import dev.volfit.Fit;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.FilteredSeries;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.kernel.Logs;
import dev.volfit.portfolio.internal.Recursion.Law;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fitted model run over consecutive dates. It keeps each series' columns, as [series][date], and
 * replays Q on demand, since a matrix for each date would not fit in memory.
 */
public final class Course {
  /** At least so many dates have their matrices factorised in one task. */
  private static final int STRETCH = 256;

  public final Law law;
  public final List<String> names;
  public final List<Series> returns;
  public final double[][] means;
  public final double[][] variances;
  public final double[][] z;
  public final List<MarginState> states;

  /** Each series' reasons to doubt that its margin suits it. */
  public final List<List<String>> doubts;

  private final double[][] start;
  private final Lazy<double[][]> end = new Lazy<>(() -> advanced(dates()).q);

  /** One margin's part of a course, on its own dates. */
  private record Track(
      Series sample,
      double[] means,
      double[] variances,
      double[] z,
      MarginState state,
      List<String> warnings) {}

  private Course(Law law, double[][] start, List<Track> tracks) {
    this.law = law;
    this.start = start;
    names = tracks.stream().map(track -> track.state.fit().series().name()).toList();
    Calendar dates = Calendar.of(tracks.stream().map(Track::sample).toList());
    int size = tracks.size();
    returns = IntStream.range(0, size).mapToObj(i -> dates.pick(i, tracks.get(i).sample)).toList();
    means = columns(i -> dates.pick(i, tracks.get(i).means));
    variances = columns(i -> dates.pick(i, tracks.get(i).variances));
    z = columns(i -> dates.pick(i, tracks.get(i).z));
    states = tracks.stream().map(Track::state).toList();
    doubts = tracks.stream().map(Track::warnings).toList();
  }

  /** Returns the course over the sample of the fit itself. */
  public static Course of(Margins margins, Law law) {
    List<Track> tracks = new ArrayList<>();
    for (int i = 0; i < margins.size(); i++) {
      Fit fit = margins.fits().get(i);
      tracks.add(
          new Track(
              fit.sample(),
              fit.means(),
              fit.variances(),
              margins.dates() == fit.observations() ? margins.z()[i] : fit.standardizedResiduals(),
              MarginState.after(fit, margins.head(i, margins.dates())),
              List.of()));
    }
    return new Course(law, law.target(), tracks);
  }

  /**
   * Returns the course over other series that follow so many dates of this one, which is that of
   * the margins' own sample. After no dates they start where the fit began.
   *
   * @param known what is known to be doubtful about each series
   */
  public Course over(
      List<Series> series, Margins margins, int seen, IntFunction<List<String>> known) {
    List<Track> tracks = new ArrayList<>();
    for (Fit fit : margins.fits()) {
      int i = tracks.size();
      Series own = series.get(i);
      MarginState state =
          seen == 0
              ? MarginState.after(fit, own)
              : new MarginState(fit, margins.head(i, seen), own);
      FilteredSeries run =
          Names.blame(
              own.name(),
              () ->
                  seen == 0
                      ? FilteredSeries.of(fit, own, Continuation.RESTART)
                      : state.beforeTail().update(own));
      tracks.add(
          new Track(
              run.sample(),
              run.means(),
              run.variances(),
              run.standardizedResiduals(),
              state,
              Stream.concat(known.apply(i).stream(), run.warnings().stream()).toList()));
    }
    return new Course(law, seen == dates() ? end() : advanced(seen).q, tracks);
  }

  private double[][] columns(IntFunction<double[]> column) {
    return IntStream.range(0, names.size()).mapToObj(column).toArray(double[][]::new);
  }

  public int size() {
    return names.size();
  }

  public int dates() {
    return z[0].length;
  }

  /** Returns a date's entry of each column. */
  public static double[] row(double[][] columns, int date) {
    return Arrays.stream(columns).mapToDouble(column -> column[date]).toArray();
  }

  /** Returns Q on the first date. */
  public double[][] start() {
    return start;
  }

  /** Returns Q on the date after the last. */
  public double[][] end() {
    return end.get();
  }

  private Recursion advanced(int date) {
    return new Recursion(law, start).advance(z, 0, date);
  }

  /** Returns the correlation of two series on each date. */
  public double[] correlations(int first, int second) {
    int[] pair = {first, second};
    double[][] own = {z[first], z[second]};
    Recursion recursion = new Recursion(law.of(pair), Symmetric.block(start, pair));
    double[][] q = recursion.q;
    double[] correlations = new double[dates()];
    for (int t = 0; t < correlations.length; t++) {
      correlations[t] = q[1][0] / Math.sqrt(q[0][0] * q[1][1]);
      recursion.advance(own, t, t + 1);
    }
    return correlations;
  }

  /** Returns on each date v′Rv, for the v that goes with it. */
  public double[] quadraticForms(IntFunction<double[]> vectors) {
    Recursion recursion = advanced(0);
    double[] forms = new double[dates()];
    for (int t = 0; t < forms.length; t++) {
      double[] v = vectors.apply(t);
      Arrays.setAll(v, i -> v[i] / Math.sqrt(recursion.q[i][i]));
      forms[t] = Symmetric.form(recursion.q, v);
      recursion.advance(z, t, t + 1);
    }
    return forms;
  }

  /** Returns the full model's log-likelihood, which takes a factorisation for each date. */
  public double logLikelihood(int threads) {
    JointDensity density = new JointDensity(size(), law.point().nu());
    double sum = dates() * density.constant() - halfLogVariances();
    for (Whitened date : whiten(threads)) {
      sum += density.kernel(Matrices.dot(date.shocks, date.shocks)) - date.logDeterminant / 2;
    }
    return sum;
  }

  /** Returns ½ Σₜ Σᵢ log hᵢₜ. */
  public double halfLogVariances() {
    return Arrays.stream(variances).mapToDouble(h -> Logs.sumOfLogs(h, 0, h.length)).sum() / 2;
  }

  /** Returns chol(Rₜ)⁻¹zₜ as [date][series], each series' centred and scaled to variance 1. */
  public double[][] whitenedResiduals(int threads) {
    double[][] columns =
        Matrices.transpose(whiten(threads).stream().map(Whitened::shocks).toArray(double[][]::new));
    for (double[] column : columns) {
      double mean = Arrays.stream(column).average().orElseThrow();
      Arrays.setAll(column, t -> column[t] - mean);
      double spread = Math.sqrt(Matrices.dot(column, column) / column.length);
      Arrays.setAll(column, t -> column[t] / spread);
    }
    return Matrices.transpose(columns);
  }

  private record Whitened(double[] shocks, double logDeterminant) {}

  private List<Whitened> whiten(int threads) {
    Recursion ahead = advanced(0);
    List<Whitened> all = new ArrayList<>();
    record Stretch(int from, int to, Recursion recursion) {}
    int length = Math.max(STRETCH, dates() / 32);
    List<Stretch> stretches = new ArrayList<>();
    for (int from = 0; from < dates(); from += length) {
      int to = Math.min(dates(), from + length);
      stretches.add(new Stretch(from, to, new Recursion(law, ahead.q)));
      ahead.advance(z, from, to);
    }
    Parallel.forEach(
        stretches.iterator(), threads, one -> whiten(one.recursion, one.from, one.to), all::addAll);
    return all;
  }

  private List<Whitened> whiten(Recursion recursion, int from, int to) {
    Factor factor = new Factor(size());
    List<Whitened> stretch = new ArrayList<>();
    for (int t = from; t < to; t++) {
      Limits.stopIfInterrupted();
      if (t == from || !law.point().isStill()) {
        factor.set(Symmetric.unit(recursion.q));
      }
      double[] shocks = row(z, t);
      factor.whiten(shocks);
      stretch.add(new Whitened(shocks, factor.logDeterminant()));
      recursion.advance(z, t, t + 1);
    }
    return stretch;
  }
}
