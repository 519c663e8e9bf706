package dev.volfit.backtest;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.access.Fits;
import dev.volfit.backtest.BacktestForecast.Prediction;
import dev.volfit.density.EdgeworthSargan;
import dev.volfit.equation.internal.Equation;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rolls one model through a series.
 *
 * <p>The windows are cut into chains that run side by side. The first fit of a chain is cold, and
 * each of the others can start from the one before. The cuts depend on the schedule alone, so the
 * numbers depend neither on the threads nor on later observations.
 */
final class Roll {
  private static final int CHAIN = 8;

  private final Series series;
  private final Model model;
  private final Schedule schedule;
  private final Design design;
  private final int threads;
  private final Regressors regressors;
  private final SumForecaster sums;

  /** A fit, and the number of its window. */
  private record Estimated(int window, Fit fit) {}

  /**
   * What came of one window. A failed one has the forecasts of its own doubtful estimates, which
   * stand only until some window has converged.
   */
  private record Attempt(Window window, List<Prediction> predictions, @Nullable Estimated good) {}

  Roll(Series series, Model model, Design design, int threads) {
    this.schedule = design.schedule();
    if (schedule.size() < model.minimumObservations()) {
      throw new IllegalArgumentException(
          "%s needs a window of at least %s observations, got %s"
              .formatted(model, model.minimumObservations(), schedule.size()));
    }
    this.series = series;
    this.model = model;
    this.design = design;
    this.threads = threads;
    this.regressors = Regressors.of(model.regressorNames(), series);
    int chains = (schedule.windows(series.size()) - 1) / CHAIN + 1;
    this.sums = new SumForecaster(series, regressors, design, Math.max(1, threads / chains));
  }

  /** Runs the backtest, telling {@code progress} how many windows are done. */
  Backtest run(IntConsumer progress) {
    int count = schedule.windows(series.size());
    Ledger ledger = new Ledger();
    Parallel.forEach(
        IntStream.iterate(0, first -> first < count, first -> first + CHAIN).iterator(),
        count > CHAIN ? threads : 1,
        first -> chain(first, Math.min(count, first + CHAIN)),
        chain -> {
          chain.forEach(ledger::enter);
          progress.accept(ledger.windows.size());
        });
    if (ledger.forecasts.stream().noneMatch(BacktestForecast::exists)) {
      throw new DataException(
          model + " gave no forecast in any window; the first was " + ledger.windows.get(0));
    }
    return new Backtest(model, series, design, ledger.windows, ledger.forecasts);
  }

  /** Takes the windows in order, and bridges the failed ones with the last good estimates. */
  private final class Ledger {
    private final List<Window> windows = new ArrayList<>();
    private final List<BacktestForecast> forecasts = new ArrayList<>();
    private @Nullable Estimated lastGood;

    void enter(Attempt attempt) {
      int window = windows.size();
      boolean converged = attempt.window().converged();
      List<Prediction> predictions =
          converged || lastGood == null ? attempt.predictions() : predict(lastGood, window);
      int first = schedule.firstTarget(window);
      for (int i = 0; first + i < endOfTargets(window); i++) {
        Prediction prediction = i < predictions.size() ? predictions.get(i) : Prediction.NONE;
        forecasts.add(
            new BacktestForecast(series, first + i, design.horizon(), prediction, converged));
      }
      windows.add(attempt.window());
      if (attempt.good() != null) {
        lastGood = attempt.good();
      }
    }
  }

  private List<Attempt> chain(int from, int to) {
    List<Attempt> attempts = new ArrayList<>();
    Estimated previous = null;
    for (int window = from; window < to; window++) {
      Limits.stopIfInterrupted();
      Attempt attempt = attempt(window, previous);
      if (attempt.good() != null && previous != null) {
        // A fit holds its window's data, so keep only those that a failure may fall back on.
        Attempt before = attempts.remove(attempts.size() - 1);
        attempts.add(new Attempt(before.window(), before.predictions(), null));
      }
      attempts.add(attempt);
      previous = attempt.good();
    }
    return attempts;
  }

  private Attempt attempt(int window, @Nullable Estimated previous) {
    Series seen = seen(window);
    double limit = design.outlierLimit();
    Fit fit;
    try {
      fit = estimate(Double.isFinite(limit) ? seen.withoutOutliers(limit) : seen, previous);
    } catch (DataException e) {
      int parameters = model.parameterNames().size();
      String reason = String.valueOf(e.getMessage());
      return new Attempt(Window.refusing(seen, parameters, reason), List.of(), null);
    }
    Estimated estimated = new Estimated(window, fit);
    return new Attempt(
        Window.of(seen, fit), predict(estimated, window), fit.converged() ? estimated : null);
  }

  private Fit estimate(Series seen, @Nullable Estimated previous) {
    if (previous == null) {
      return Fits.withoutChecks(model, seen);
    }
    Model warm = model.startFrom(previous.fit());
    if (!hasHiddenMaxima()) {
      return Fits.withoutChecks(warm, seen);
    }
    Fit cold = Fits.withoutChecks(model, seen);
    return cold.converged() ? cold : Fits.withoutChecks(warm, seen);
  }

  /**
   * Returns whether the likelihood can have lower maxima that look like any other, where a warm
   * start would stay: with two rates of decay, with kinks at e = 0, or with a polynomial density.
   */
  private boolean hasHiddenMaxima() {
    Equation equation = Fits.layout(model).equation;
    boolean kinks =
        !equation.form().isLinear()
            || Fits.layout(model).specification.family().statement.mayBeRough();
    return equation.hints().hasManyMaxima() || kinks || model.density() instanceof EdgeworthSargan;
  }

  /** Returns the forecasts of a window's targets, as far as the variance stays usable. */
  private List<Prediction> predict(Estimated estimated, int window) {
    Fit fit = estimated.fit();
    Risk risk = Risk.of(fit.distribution(), design.level());
    int first = schedule.firstTarget(window);
    List<Prediction> predictions = new ArrayList<>();
    try {
      Filter filter = filter(estimated);
      for (int t = schedule.firstTarget(estimated.window()); t < endOfTargets(window); t++) {
        double[] known = regressors.at(t);
        if (t >= first && design.horizon() > 1) {
          predictions.add(sums.predict(filter, t));
        }
        double mean = filter.mean(known);
        double variance = filter.variance(known);
        double z = filter.update(series.value(t), known);
        if (t >= first && design.horizon() == 1) {
          double probability = fit.distribution().cdf(z);
          predictions.add(
              new Prediction(mean, variance, risk.at(mean, variance), probability, false));
        }
      }
    } catch (DataException unusableVariance) {
      return predictions;
    }
    return predictions;
  }

  /** An outlier that the estimation left out was news all the same, and moves the variance. */
  private Filter filter(Estimated estimated) {
    Fit fit = estimated.fit();
    int window = estimated.window();
    return fit.series().size() == schedule.firstTarget(window) - schedule.start(window)
        ? Filter.after(fit)
        : Filter.after(fit, seen(window), Continuation.RESTART);
  }

  private Series seen(int window) {
    return series.slice(schedule.start(window), schedule.firstTarget(window));
  }

  private int endOfTargets(int window) {
    return Math.min(series.size() - design.horizon() + 1, schedule.firstTarget(window + 1));
  }
}
