package dev.volfit.portfolio;

import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.ForecastStep;
import dev.volfit.forecast.Forecaster;
import dev.volfit.forecast.Innovations;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.portfolio.internal.Course;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.portfolio.internal.Paths;
import dev.volfit.portfolio.internal.Point;
import dev.volfit.portfolio.internal.Symmetric;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The forecast of all the assets from one origin. Step 1 is exact. Later steps are approximate:
 * each variance is its margin's own forecast, and the correlations return to C as R(k) = C + (a +
 * b)ᵏ⁻¹(R(1) − C). It is immutable and thread-safe.
 */
public final class PortfolioForecast {
  static final int AUTOMATIC = 0;

  private static final int MOST_USUAL_PATHS = 100_000;
  private static final int FEWEST_USUAL_PATHS = 2_000;

  /** In the units of {@link Paths#cost}: a few seconds, and about half an hour. */
  private static final double USUAL_WORK = 3e7;

  private static final double MOST_WORK = 2e10;

  private static final double EXPLOSION = 10;

  final Future future;
  final long seed;

  private final int chosenPaths;
  private final Course course;
  private final List<Forecast> margins;
  private final double[][] next;
  private final List<String> warnings;

  PortfolioForecast(Future future, int paths, long seed) {
    this.future = future;
    this.chosenPaths = paths;
    this.seed = seed;
    course = future.origin.course;
    margins =
        Parallel.map(
            course.size(), future.threads, i -> Names.blame(names().get(i), () -> forecast(i)));
    next = Symmetric.unit(course.end());
    WarningTally tally = new WarningTally();
    for (int i = 0; i < margins.size(); i++) {
      // A margin's forecast repeats what its fit and its data have said already.
      List<String> known = new ArrayList<>(fit().margins().get(i).warnings());
      known.addAll(course.doubts.get(i));
      tally.add(
          names().get(i),
          margins.get(i).warnings().stream()
              .filter(warning -> known.stream().noneMatch(warning::endsWith))
              .toList());
    }
    List<String> all = new ArrayList<>(future.origin.warnings());
    all.addAll(tally.lines("margins"));
    explosion().ifPresent(all::add);
    warnings = List.copyOf(all);
  }

  /** One explosive margin among hundreds is enough to decide a portfolio's later steps. */
  private Optional<String> explosion() {
    double[] first = ofMargins(1, ForecastStep::variance);
    double[] last = ofMargins(horizon(), ForecastStep::variance);
    List<String> exploding =
        IntStream.range(0, first.length)
            .filter(
                i ->
                    last[i] > EXPLOSION * first[i]
                        && fit().margins().get(i).persistence().value() > 1)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -last[i]))
            .map(names()::get)
            .toList();
    return exploding.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the later steps mean little, since margins with a persistence above 1 grow more than tenfold in variance by step %s: %s; look for splits and wrong prices, or add 'stationary' to the model"
                .formatted(horizon(), Names.some(exploding)));
  }

  private Forecast forecast(int margin) {
    Forecaster forecaster =
        Forecaster.horizon(horizon())
            .withoutRisk()
            .innovations(future.innovations)
            .seed(seed)
            .threads(1);
    for (Map.Entry<String, double[]> regressor : future.regressors(margin).entrySet()) {
      forecaster = forecaster.regressor(regressor.getKey(), regressor.getValue());
    }
    return forecaster.forecast(course.states.get(margin).filter());
  }

  /** Returns the fit whose estimates are used. */
  public PortfolioFit fit() {
    return future.origin.fit;
  }

  /** Returns the dates that lead up to the forecast: the fit's sample, or filtered data. */
  public PortfolioHistory history() {
    return future.origin;
  }

  /** Returns the label of the last date that the forecast knows. */
  public String origin() {
    return margins.get(0).origin();
  }

  /** Returns the number of steps. */
  public int horizon() {
    return future.horizon;
  }

  /** Returns the means and covariances so many steps ahead, from 1. */
  public JointReturns step(int step) {
    Limits.require("the step", step, 1, horizon());
    Point at = course.law.point();
    double[][] c = course.law.target();
    double left = Math.pow(at.a() + at.b(), step - 1);
    return new JointReturns(
        names(),
        margins.get(0).step(step).target(),
        ofMargins(step, ForecastStep::mean),
        ofMargins(step, ForecastStep::variance),
        step == 1
            ? next
            : Symmetric.of(c.length, (i, j) -> c[i][j] + left * (next[i][j] - c[i][j])));
  }

  private double[] ofMargins(int step, ToDoubleFunction<ForecastStep> value) {
    return margins.stream().map(margin -> margin.step(step)).mapToDouble(value).toArray();
  }

  /**
   * Returns the covariance of the sums of the returns from step 1 to this one. Under constant means
   * it is the sum of the steps' covariances, and otherwise it is simulated.
   */
  public double[][] cumulativeCovariance(int step) {
    Limits.require("the step", step, 1, horizon());
    if (step > 1 && !hasConstantMeans()) {
      return Symmetric.full(simulatedCovariance(step));
    }
    double[][] sum = step(1).lowerCovariance();
    for (int k = 2; k <= step; k++) {
      double[][] more = step(k).lowerCovariance();
      for (int i = 0; i < sum.length; i++) {
        Matrices.addScaled(1, more[i], sum[i]);
      }
    }
    return Symmetric.full(sum);
  }

  /** Regressors move a mean too, but by amounts that are known. */
  boolean hasConstantMeans() {
    return fit().margins().stream()
        .map(margin -> margin.model().mean())
        .allMatch(mean -> mean.arOrder() + mean.maOrder() == 0 && mean.inMean().isEmpty());
  }

  private double[][] simulatedCovariance(int step) {
    double[] means = ofMargins(step, ForecastStep::cumulativeMean);
    double[][] products = Symmetric.of(means.length, (i, j) -> 0);
    int paths = paths();
    future
        .paths
        .get()
        .draw(
            paths,
            seed,
            future.threads,
            path -> {
              double[] surprises = Arrays.stream(means).map(mean -> -mean).toArray();
              Arrays.stream(path, 0, step).forEach(row -> Matrices.addScaled(1, row, surprises));
              return surprises;
            },
            surprises -> {
              for (int i = 0; i < products.length; i++) {
                Matrices.addScaled(surprises[i] / paths, surprises, products[i]);
              }
            });
    return products;
  }

  /**
   * Returns the risk of a portfolio: in closed form at step 1, and from simulated paths beyond.
   *
   * @param weights one for each asset; they need not add up to 1, and amounts of money give the
   *     risk in money times the data's unit
   * @param level the tail probability, such as 0.01
   */
  public PortfolioRisk risk(double[] weights, double level) {
    return new PortfolioRisk(this, Weights.checked(weights, names()), level);
  }

  /**
   * Draws one path of all the returns up to the horizon.
   *
   * @throws DataException if a margin's variance breaks down on the way
   */
  public Panel simulate(long seed) {
    return future.path(seed);
  }

  /** Returns what is doubtful about the forecast itself; the fit has its own warnings. */
  public List<String> warnings() {
    return warnings;
  }

  List<String> names() {
    return course.names;
  }

  /** Returns the number of paths to simulate, and refuses more work than anyone waits for. */
  int paths() {
    double cost = Paths.cost(course.size(), horizon(), future.innovations == Innovations.RESIDUALS);
    int usual = (int) Math.min(MOST_USUAL_PATHS, USUAL_WORK / cost) / 1000 * 1000;
    int paths = chosenPaths == AUTOMATIC ? Math.max(FEWEST_USUAL_PATHS, usual) : chosenPaths;
    if (paths * cost > MOST_WORK) {
      throw new IllegalArgumentException(
          "%s series over %s steps allow at most %s simulated paths, got %s; ask for fewer paths or steps"
              .formatted(course.size(), horizon(), (long) (MOST_WORK / cost), paths));
    }
    return paths;
  }

  @Override
  public String toString() {
    return "forecast of %s steps from %s by %s".formatted(horizon(), origin(), fit());
  }
}
