package dev.volfit.portfolio;

import dev.volfit.forecast.Forecaster;
import dev.volfit.forecast.Innovations;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Forecasts the means and covariances of a portfolio's assets, from which the risk of any weights
 * follows. It is immutable, and takes the estimates as known.
 */
public final class PortfolioForecaster {
  private static final int FEWEST_PATHS = 100;

  /** Set before it is handed to a forecaster, and never changed afterwards. */
  private static final class Options {
    long seed = 1;
    int paths = PortfolioForecast.AUTOMATIC;
    int threads = Parallel.allCores();
    Innovations innovations = Innovations.DENSITY;
    List<LocalDate> dates = List.of();
    final Map<Future.Key, double[]> regressors = new LinkedHashMap<>();
  }

  private final int horizon;
  private final Options options;

  private PortfolioForecaster(int horizon, Options options) {
    this.horizon = horizon;
    this.options = options;
  }

  /** Returns a forecaster of so many steps, from 1 to 10,000. */
  public static PortfolioForecaster horizon(int steps) {
    return new PortfolioForecaster(
        Limits.require("the horizon", steps, 1, Limits.HORIZON), new Options());
  }

  /** Returns a copy that simulates from this seed; the default is 1. */
  public PortfolioForecaster seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Returns a copy that simulates so many paths, from 100 to ten million. The default is 100,000,
   * falling to 2,000 as the assets and the horizon grow.
   */
  public PortfolioForecaster paths(int paths) {
    Limits.require("the number of paths", paths, FEWEST_PATHS, Limits.PATHS);
    return with(copy -> copy.paths = paths);
  }

  /**
   * Returns a copy that takes the shocks behind risk from this source: the joint density, which is
   * the default, or whole rows of the whitened residuals.
   */
  public PortfolioForecaster innovations(Innovations innovations) {
    return with(copy -> copy.innovations = Objects.requireNonNull(innovations, "innovations"));
  }

  /** Returns a copy that uses so many threads; the results do not depend on their number. */
  public PortfolioForecaster threads(int threads) {
    return with(copy -> copy.threads = Parallel.requireThreads(threads));
  }

  /** Returns a copy with the values at steps 1, 2 and so on of a regressor that margins share. */
  public PortfolioForecaster regressor(String name, double... values) {
    return regressor(Future.EVERY_ASSET, name, values);
  }

  /**
   * Returns a copy with the values at steps 1, 2 and so on of a regressor of one asset's margin.
   */
  public PortfolioForecaster regressor(String asset, String name, double... values) {
    // A single series' forecaster refuses values that are too few or not finite.
    Forecaster.horizon(horizon).regressor(name, values);
    return with(
        copy -> copy.regressors.put(new Future.Key(asset, name), Arrays.copyOf(values, horizon)));
  }

  /** Returns a copy with the dates of the steps, for dummies; see {@link Forecaster#dates}. */
  public PortfolioForecaster dates(List<LocalDate> dates) {
    Forecaster.horizon(horizon).dates(dates);
    return with(copy -> copy.dates = List.copyOf(dates.subList(0, horizon)));
  }

  /** Returns the forecast from the end of the fit's sample. */
  public PortfolioForecast forecast(PortfolioFit fit) {
    return forecast(fit.history());
  }

  /**
   * Returns the forecast from the end of data that a fit has {@linkplain PortfolioFit#filter
   * filtered}.
   */
  public PortfolioForecast forecast(PortfolioHistory history) {
    return new PortfolioForecast(
        new Future(
            history,
            horizon,
            options.regressors,
            options.dates,
            options.innovations,
            options.threads),
        options.paths,
        options.seed);
  }

  private PortfolioForecaster with(Consumer<Options> change) {
    Options copy = new Options();
    copy.seed = options.seed;
    copy.paths = options.paths;
    copy.threads = options.threads;
    copy.innovations = options.innovations;
    copy.dates = options.dates;
    copy.regressors.putAll(options.regressors);
    change.accept(copy);
    return new PortfolioForecaster(horizon, copy);
  }
}
