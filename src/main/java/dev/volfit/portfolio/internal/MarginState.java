package dev.volfit.portfolio.internal;

import dev.volfit.Fit;
import dev.volfit.access.Fits;
import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.Filter;
import dev.volfit.forecast.internal.Regressors;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.Series;

/**
 * Where one margin stands: it has run from the fit's presample through {@code head}, which is
 * usually the fit's own series, and on through {@code tail}.
 */
public record MarginState(Fit fit, Series head, Series tail) {

  static MarginState after(Fit fit, Series head) {
    return new MarginState(fit, head, head.slice(0, 0));
  }

  private boolean followsFit() {
    return head.equals(fit.series());
  }

  /** Returns a new filter that has seen the head alone. */
  Filter beforeTail() {
    return followsFit() ? Filter.after(fit) : Filter.after(fit, head, Continuation.RESTART);
  }

  public Filter filter() {
    Filter filter = beforeTail();
    if (tail.size() > 0) {
      filter.update(tail);
    }
    return filter;
  }

  Stepper stepper() {
    Stepper stepper = followsFit() ? Fits.stepperAtEnd(fit) : Fits.stepperAtStart(fit);
    if (!followsFit()) {
      int lags = fit.model().mean().arOrder();
      stepper.replaceLags(head.slice(0, lags).values());
      observe(head.slice(lags, head.size()), stepper);
    }
    observe(tail, stepper);
    return stepper;
  }

  private static void observe(Series series, Stepper stepper) {
    Regressors regressors = Regressors.of(stepper.regressorNames(), series);
    for (int t = 0; t < series.size(); t++) {
      stepper.prepare(regressors.at(t));
      stepper.observe(series.value(t));
    }
  }
}
