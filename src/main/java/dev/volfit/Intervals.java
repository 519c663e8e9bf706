package dev.volfit;

import dev.volfit.estimation.inference.Measure;
import dev.volfit.estimation.inference.Span;
import dev.volfit.estimation.inference.Uncertainty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/** Finds a fit's intervals by any method. */
final class Intervals {
  private Intervals() {}

  static List<Interval> of(Fit fit, List<Quantity> quantities, IntervalMethod method) {
    double[] estimates = quantities.stream().mapToDouble(one -> valueOf(fit, one)).toArray();
    List<Span> spans;
    if (!fit.converged()) {
      spans = quantities.stream().map(one -> Span.none("the fit did not converge")).toList();
    } else if (method.kind == IntervalMethod.Kind.BOOTSTRAP) {
      spans = resampled(fit, quantities, method);
    } else {
      spans = quantities.stream().map(one -> fromLikelihood(fit, one, method)).toList();
    }
    return IntStream.range(0, estimates.length)
        .mapToObj(i -> new Interval(quantities.get(i), method, estimates[i], spans.get(i)))
        .toList();
  }

  private static double valueOf(Fit fit, Quantity quantity) {
    return switch (quantity.measure.kind()) {
      case PARAMETER -> fit.estimate(quantity.measure.parameter());
      case PERSISTENCE -> fit.persistence().value();
      case FEEDBACK -> fit.persistence().feedback();
      case HALF_LIFE -> fit.persistence().halfLife();
      case MEDIAN_LAG -> fit.persistence().medianLag();
      case LONG_RUN_VARIANCE -> fit.persistence().longRunVariance();
    };
  }

  private static Span fromLikelihood(Fit fit, Quantity quantity, IntervalMethod method) {
    if (quantity.measure.isOfResponse() && fit.persistence().isSimulated()) {
      return Span.none("it is simulated, so only the bootstrap gives it an interval");
    }
    double estimate = valueOf(fit, quantity);
    double quantile = Math.sqrt(2) * Erf.erfInv(method.level());
    return fit.internals.reopened(
        inference -> {
          Uncertainty uncertainty = new Uncertainty(inference, quantity.measure);
          // What a first step estimates is fixed in the second, and has its error from the first.
          boolean fixed = uncertainty.isFixed();
          if (!fixed
              && !uncertainty.hasJaggedProfile()
              && method.kind != IntervalMethod.Kind.WALD) {
            return uncertainty.interval(
                quantile * quantile, method.kind == IntervalMethod.Kind.ROBUST_PROFILE);
          }
          double error =
              quantity.measure.kind() == Measure.Kind.PARAMETER
                  ? fit.standardError(quantity.measure.parameter())
                  : uncertainty.standardError();
          if (Double.isNaN(estimate) || !(fixed || error > 0)) {
            return Span.none(
                Double.isNaN(estimate)
                    ? "it does not exist at the estimates"
                    : "it has no standard error");
          }
          return Span.around(estimate, error > 0 ? quantile * error : 0);
        });
  }

  private static List<Span> resampled(Fit fit, List<Quantity> quantities, IntervalMethod method) {
    Resampling.Draws draws =
        Resampling.run(
            fit,
            List.of(fit),
            method,
            refit -> quantities.stream().mapToDouble(one -> ranked(refit, one)).toArray());
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < quantities.size(); i++) {
      spans.add(percentiles(draws.column(0, i), method, draws.warnings()));
    }
    return spans;
  }

  /** Returns a value to rank: one that does not exist since a shock never dies out is infinite. */
  private static double ranked(Fit refit, Quantity quantity) {
    double value = valueOf(refit, quantity);
    boolean lasts =
        Double.isNaN(value)
            && quantity.measure.needsDecay()
            && (quantity.equals(Quantity.MEDIAN_LAG)
                ? !(refit.persistence().feedback() < 1)
                : refit.persistence().value() >= 1);
    return lasts ? Double.POSITIVE_INFINITY : value;
  }

  private static Span percentiles(double[] drawn, IntervalMethod method, List<String> ofRefits) {
    double[] values = Arrays.stream(drawn).filter(x -> !Double.isNaN(x)).sorted().toArray();
    List<String> warnings = new ArrayList<>(ofRefits);
    if (values.length < drawn.length) {
      warnings.add(
          drawn.length
              - values.length
              + " of "
              + drawn.length
              + " refits gave no value and were left out");
    }
    int rank = (int) Math.floor((values.length + 1) * (1 - method.level()) / 2 + 1e-9);
    if (rank == 0 || 2 * values.length < drawn.length) {
      warnings.add(
          values.length
              + " values are too few for a "
              + method.percent()
              + " interval; use more replications");
      return new Span(Double.NaN, Double.NaN, false, false, warnings);
    }
    double lower = values[rank - 1];
    double upper = values[values.length - rank];
    // Refits agree exactly only where a constraint holds them.
    return new Span(
        lower,
        upper,
        Double.isFinite(lower) && lower == values[Math.min(rank, values.length - 1)],
        Double.isFinite(upper) && upper == values[Math.max(values.length - rank - 1, 0)],
        warnings);
  }
}
