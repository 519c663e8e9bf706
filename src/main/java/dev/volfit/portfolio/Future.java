package dev.volfit.portfolio;

import dev.volfit.Fit;
import dev.volfit.access.Fits;
import dev.volfit.forecast.Innovations;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Spacing;
import dev.volfit.portfolio.internal.Course;
import dev.volfit.portfolio.internal.Paths;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Everything that decides the steps after a history: the regressors, and the source of shocks. */
final class Future {
  /** Stands for the asset of a regressor whose values all the margins share. */
  static final String EVERY_ASSET = "";

  final PortfolioHistory origin;
  final int horizon;
  final Innovations innovations;
  final int threads;

  /** The rows that shocks are drawn from, or none if they come from the density. */
  final Lazy<double[][]> whitened;

  final Lazy<Paths> paths;

  private final Map<Key, double[]> given;

  /** The dates of the steps, or none if they go on as those of the sample did. */
  private final List<LocalDate> dates;

  /** A regressor of one asset's margin. */
  record Key(String asset, String name) {}

  Future(
      PortfolioHistory origin,
      int horizon,
      Map<Key, double[]> given,
      List<LocalDate> dates,
      Innovations innovations,
      int threads) {
    this.origin = origin;
    this.horizon = horizon;
    this.given = given;
    this.dates = dates;
    this.innovations = innovations;
    this.threads = threads;
    for (Key key : given.keySet()) {
      if (IntStream.range(0, origin.course.size()).noneMatch(i -> applies(key, i))) {
        throw new IllegalArgumentException(
            (key.asset.equals(EVERY_ASSET) ? "no margin has" : key.asset + " has no margin with")
                + " the regressor '"
                + key.name
                + "'");
      }
    }
    whitened =
        new Lazy<>(
            () ->
                innovations == Innovations.RESIDUALS
                    ? origin.fit.history().course.whitenedResiduals(threads)
                    : new double[0][]);
    paths =
        new Lazy<>(
            () ->
                new Paths(
                    origin.course,
                    horizon,
                    IntStream.range(0, origin.course.size()).mapToObj(this::rows).toList(),
                    whitened.get()));
  }

  private boolean applies(Key key, int margin) {
    return (key.asset.equals(EVERY_ASSET)
            || key.asset.equalsIgnoreCase(origin.course.names.get(margin)))
        && origin.fit.margins().get(margin).model().regressorNames().stream()
            .anyMatch(key.name::equalsIgnoreCase);
  }

  /**
   * Returns the values that were given for a margin's regressors; its own come before shared ones,
   * and both before the calendar's.
   */
  Map<String, double[]> regressors(int margin) {
    Map<String, double[]> found = new LinkedHashMap<>();
    given.forEach(
        (key, values) -> {
          if (applies(key, margin)) {
            found.merge(
                key.name, values, (one, other) -> key.asset.equals(EVERY_ASSET) ? one : other);
          }
        });
    Fit fit = origin.fit.margins().get(margin);
    List<LocalDateTime> times = origin.frame().times();
    for (String name : fit.model().regressorNames()) {
      if (CalendarDummies.supplies(name, fit.series().regressorNames())
          && !(times.isEmpty() && dates.isEmpty())
          && found.keySet().stream().noneMatch(name::equalsIgnoreCase)) {
        List<LocalDateTime> ahead =
            dates.isEmpty()
                ? new Spacing(fit.series().times()).following(times.get(times.size() - 1), horizon)
                : dates.stream().map(LocalDate::atStartOfDay).toList();
        found.put(name, CalendarDummies.values(name, ahead));
      }
    }
    return found;
  }

  private double[][] rows(int margin) {
    List<String> names = Fits.layout(origin.fit.margins().get(margin).model()).regressorNames();
    Series frame = Series.of(new double[horizon]);
    for (Map.Entry<String, double[]> regressor : regressors(margin).entrySet()) {
      frame = frame.withRegressor(regressor.getKey(), regressor.getValue());
    }
    for (String name : names) {
      if (frame.regressorNames().stream().noneMatch(name::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "%s: a simulation needs the future values of the regressor '%s'; give them to a PortfolioForecaster"
                .formatted(origin.course.names.get(margin), name));
      }
    }
    Regressors regressors = Regressors.of(names, frame);
    return IntStream.range(0, horizon).mapToObj(regressors::at).toArray(double[][]::new);
  }

  /** Draws one path. */
  Panel path(long seed) {
    Course course = origin.course;
    List<double[][]> drawn = new ArrayList<>();
    paths.get().draw(1, seed, 1, Matrices::transpose, drawn::add);
    List<Series> series = new ArrayList<>();
    for (double[] returns : drawn.get(0)) {
      String name = course.names.get(series.size());
      long sound = Arrays.stream(returns).filter(Double::isFinite).count();
      if (sound < horizon) {
        throw new DataException(
            "%s: the simulation broke down at step %s: the margin is explosive, or a regressor makes its variance negative"
                .formatted(name, sound + 1));
      }
      series.add(Series.of(returns).named(name));
    }
    return Panel.ofReturns(series);
  }
}
