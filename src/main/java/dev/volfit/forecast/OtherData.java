package dev.volfit.forecast;

import dev.volfit.Fit;
import dev.volfit.forecast.internal.Junction;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a fit through data other than its own, from where they join its sample. */
final class OtherData {
  /** Two starts that end this share apart are worth a warning. */
  private static final double NOTICEABLE = 0.01;

  private final Fit fit;
  private final Series own;
  private final Series data;
  private final boolean restarts;
  private final Junction junction;
  private final int lags;

  OtherData(Fit fit, Series data, Continuation continuation) {
    this.fit = fit;
    this.own = fit.series();
    this.data = data;
    this.restarts = continuation == Continuation.RESTART;
    this.junction = Junction.of(own, fit.persistence().halfLife(), data, continuation);
    this.lags = fit.model().mean().arOrder();
  }

  /** Returns what was expected of each observation. */
  FilteredSeries filtered() {
    return start().run(from(usedUp()), List.of(junction.note()), junction.warnings());
  }

  /** Returns a filter that has seen them all. */
  Filter end() {
    // The fit's own last state is exact to the bit, where a second pass would round differently.
    boolean repeats = !restarts && repeatsRestOfSample();
    Filter filter = repeats ? Filter.after(fit) : start();
    int seen = repeats ? own.size() - junction.lead() : usedUp();
    List<String> warnings =
        new ArrayList<>(filter.run(from(seen), List.of(), junction.warnings()).warnings());
    if (junction.guessed()) {
      double next = nextVariance(filter);
      double continued = nextVariance(Filter.after(fit, data, Continuation.CONTINUE));
      if (Math.abs(continued / next - 1) > NOTICEABLE) {
        warnings.add(
            "the start matters: the next variance is %s from the fit's presample, but %s if the data continue its sample"
                .formatted(Numbers.significant(next, 4), Numbers.significant(continued, 4)));
      }
    }
    boolean sameData = repeats && junction.lead() == 0 && seen == data.size();
    return filter.at(Origin.endOf(data), sameData ? List.of() : List.of(junction.note()), warnings);
  }

  /** Returns a filter that has seen what of the sample comes before the data, or else AR lags. */
  private Filter start() {
    if (data.size() <= usedUp()) {
      throw new DataException(
          "applying %s needs at least %s observations, got %s"
              .formatted(fit.model(), usedUp() + 1, data.size()));
    }
    int lead = junction.lead();
    if (lead == own.size()) {
      return Filter.after(fit);
    }
    Filter filter = Filter.atPresample(fit, (lead < lags ? data : own).slice(0, lags).values());
    if (lead > lags) {
      filter.run(own.slice(lags, lead), List.of(), List.of());
    }
    return filter;
  }

  /** Returns how many of the data serve as the AR lags that nothing before them gives. */
  private int usedUp() {
    return junction.lead() < lags ? lags : 0;
  }

  private Series from(int first) {
    return data.slice(first, data.size());
  }

  private boolean repeatsRestOfSample() {
    Series rest = own.slice(junction.lead(), own.size());
    if (data.size() < rest.size()) {
      return false;
    }
    Series start = data.slice(0, rest.size());
    return Arrays.equals(start.values(), rest.values())
        && fit.model().regressorNames().stream()
            .allMatch(name -> Arrays.equals(start.regressor(name), rest.regressor(name)));
  }

  /** The coming regressors are not known, so the last ones stand in. */
  private double nextVariance(Filter filter) {
    Stepper stepper = filter.stepperCopy();
    stepper.prepare(Regressors.of(stepper.regressorNames(), data).at(data.size() - 1));
    return stepper.variance();
  }
}
