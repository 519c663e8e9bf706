package dev.volfit;

import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.inference.Decay;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Layout;
import java.util.Set;

/**
 * How long a shock to the variance lasts. Each variance model documents its own formula, which uses
 * the fitted density's moments. A number that does not exist is NaN.
 */
public final class Persistence {
  private final Estimates estimates;

  private final Lazy<Double> halfLife;

  Persistence(Estimates estimates, Layout layout, Set<String> fixed) {
    this.estimates = estimates;
    halfLife =
        new Lazy<>(
            () -> {
              double[] working = layout.toWorking(estimates.values());
              return new Decay(layout, fixed, working).halfLife(working);
            });
  }

  /** Returns the persistence, which may be 1 or more unless the model was made stationary. */
  public double value() {
    return estimates.persistence();
  }

  /** Returns its robust standard error by the delta method, unless a constraint pins it. */
  public double standardError() {
    return estimates.persistenceError();
  }

  /**
   * Returns the number of observations in which a shock to the variance forecast halves, for a
   * persistence between 0 and 1. It goes by the slowest root of the recursion, so that models
   * compare: for GARCH(1,1) it is log ½ / log persistence, and a model that spreads the same
   * persistence over many lags forgets more slowly.
   */
  public double halfLife() {
    return halfLife.get();
  }

  /**
   * Returns the variance at which the recursion settles, for a persistence below 1. For NARCH,
   * APARCH and EGARCH that is the long-run mean of a power or the log of h, turned back into a
   * variance; the long-run mean of h itself has no closed form there, and a long forecast gives it.
   */
  public double longRunVariance() {
    return estimates.longRunVariance();
  }

  @Override
  public String toString() {
    String text = Numbers.fixed(value(), 4);
    text += Double.isNaN(standardError()) ? "" : " +/- " + Numbers.fixed(standardError(), 4);
    text +=
        Double.isNaN(halfLife()) ? ", no half-life" : ", half-life " + Numbers.fixed(halfLife(), 1);
    return text
        + (Double.isNaN(longRunVariance())
            ? ", no long-run variance"
            : ", long-run variance " + Numbers.significant(longRunVariance(), 4));
  }
}
