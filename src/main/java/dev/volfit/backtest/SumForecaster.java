package dev.volfit.backtest;

import dev.volfit.access.Fits;
import dev.volfit.backtest.BacktestForecast.Prediction;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.ForecastStep;
import dev.volfit.forecast.Forecaster;
import dev.volfit.forecast.internal.LowerTail;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.internal.Seeds;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;

/**
 * Forecasts the sum of several returns from simulated paths. Each origin has a seed of its own, so
 * that the Monte Carlo errors of a backtest cancel rather than add.
 */
record SumForecaster(Series series, Regressors regressors, Design design, int threads) {
  /** As few as a forecast takes: these only show whether the moments have a closed form. */
  private static final int PROBES = 100;

  /** Beyond this share of lost paths, the rest are not taken to stand for all. */
  private static final double MOST_LOST = 0.01;

  /** Returns the forecast of a filter that stands before the observation with this index. */
  Prediction predict(Filter filter, int first) {
    int horizon = design.horizon();
    Forecaster forecaster =
        Forecaster.horizon(horizon).seed(Seeds.derive(design.seed(), first)).threads(threads);
    List<String> names =
        Fits.layout(filter.fit().model()).regressorNames().stream().distinct().toList();
    for (int r = 0; r < names.size(); r++) {
      double[] values = Arrays.copyOfRange(regressors.columns()[r], first, first + horizon);
      forecaster = forecaster.regressor(names.get(r), values);
    }
    double[] drawn = forecaster.simulate(filter, design.paths()).cumulativeReturns(horizon);
    double[] sums = Arrays.stream(drawn).filter(Double::isFinite).toArray();
    if (sums.length < (1 - MOST_LOST) * drawn.length) {
      return Prediction.NONE;
    }
    LowerTail tail = new LowerTail(sums.length, design.level());
    Arrays.stream(sums).forEach(tail::add);
    double actual = BacktestForecast.sum(series, first, horizon);
    double probability =
        (Arrays.stream(sums).filter(y -> y <= actual).count() + 0.5) / (sums.length + 1);

    Forecast moments = forecaster.withoutRisk().paths(PROBES).forecast(filter);
    ForecastStep last = moments.step(horizon);
    boolean unbounded = Double.isInfinite(last.cumulativeVariance());
    if (moments.paths() == 0 && !unbounded) {
      return new Prediction(
          last.cumulativeMean(), last.cumulativeVariance(), tail.risk(), probability, false);
    }
    double mean = Arrays.stream(sums).average().orElseThrow();
    double squares = Arrays.stream(sums).map(y -> (y - mean) * (y - mean)).sum();
    return new Prediction(mean, squares / (sums.length - 1), tail.risk(), probability, unbounded);
  }
}
