package dev.volfit.io.internal.exporting;

import dev.volfit.Comparison;
import dev.volfit.Condition;
import dev.volfit.Contrast;
import dev.volfit.FeedbackDifference;
import dev.volfit.Fit;
import dev.volfit.Interval;
import dev.volfit.Persistence;
import dev.volfit.Quantity;
import dev.volfit.diagnostics.DiagnosticResult;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names under which persistence, intervals and the pairs of a comparison are written. */
public final class PersistenceRows {
  private PersistenceRows() {}

  static Row whole(Fit fit) {
    Persistence persistence = fit.persistence();
    DiagnosticResult test = persistence.testOfOne();
    return new Row()
        .add("value", persistence.value())
        .add("standardError", persistence.standardError())
        .add("halfLife", persistence.halfLife())
        .add("longRunVariance", persistence.longRunVariance())
        .add("interval", ends(fit.interval(Quantity.PERSISTENCE)))
        .add("feedback", persistence.feedback())
        .add("feedbackInterval", ends(fit.interval(Quantity.FEEDBACK)))
        .add("medianLag", persistence.medianLag())
        .add("simulated", persistence.isSimulated())
        .add(
            "testOfOne",
            test.error().isPresent()
                ? null
                : new Row()
                    .add("statistic", test.statistic())
                    .add("pValue", test.pValue())
                    .add("likelihoodRatio", test.detail("likelihoodRatio"))
                    .add("robustFactor", test.detail("robustFactor")))
        .add(
            "strictStationarity",
            persistence.strictStationarity().map(PersistenceRows::condition).orElse(null))
        .add(
            "fourthMoment",
            persistence.fourthMoment().map(PersistenceRows::condition).orElse(null));
  }

  /** Returns the columns that end a fit's line in a table of models. */
  static Row line(Fit fit) {
    Interval persistence = fit.interval(Quantity.PERSISTENCE);
    Interval feedback = fit.interval(Quantity.FEEDBACK);
    return new Row()
        .add("persistenceLower", persistence.lower())
        .add("persistenceUpper", persistence.upper())
        .add("feedback", feedback.estimate())
        .add("feedbackLower", feedback.lower())
        .add("feedbackUpper", feedback.upper())
        .add("medianLag", fit.persistence().medianLag());
  }

  private static @Nullable List<Double> ends(Interval interval) {
    double[] ends = {interval.lower(), interval.upper()};
    return Arrays.stream(ends).allMatch(Double::isNaN) ? null : Row.numbers(ends);
  }

  private static Row condition(Condition condition) {
    return new Row()
        .add("holds", condition.holds())
        .add("value", condition.value())
        .add("monteCarloError", condition.monteCarloError());
  }

  public static Row interval(Interval interval) {
    return new Row()
        .add("quantity", interval.quantity().toString())
        .add("method", interval.method().toString())
        .add("level", interval.method().level())
        .add("estimate", interval.estimate())
        .add("lower", interval.lower())
        .add("upper", interval.upper())
        .add("lowerEnd", end(interval.lower(), interval.lowerIsBound()))
        .add("upperEnd", end(interval.upper(), interval.upperIsBound()))
        .add("warnings", String.join(" | ", interval.warnings()));
  }

  /** JSON has one null for an end that is infinite and one that is missing. */
  private static String end(double value, boolean bound) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : "infinite";
    }
    return bound ? "bound" : "ordinary";
  }

  /** Returns what a comparison says beyond its fits. */
  public static Row pairs(Comparison comparison) {
    return new Row()
        .add(
            "feedbackIntervals",
            comparison.feedbackIntervals().stream().map(PersistenceRows::interval).toList())
        .add(
            "feedbackDifferences",
            comparison.feedbackDifferences().stream().map(PersistenceRows::difference).toList())
        .add("contrasts", comparison.contrasts().stream().map(PersistenceRows::contrast).toList())
        .add("findings", comparison.findings())
        .add("caveats", comparison.caveats());
  }

  private static Row difference(FeedbackDifference difference) {
    return new Row()
        .add("first", difference.first())
        .add("second", difference.second())
        .add("difference", difference.difference())
        .add("standardError", difference.standardError())
        .add("pValue", difference.pValue());
  }

  private static Row contrast(Contrast contrast) {
    return new Row()
        .add("first", contrast.first())
        .add("second", contrast.second())
        .add("test", contrast.result().check())
        .add("statistic", contrast.result().statistic())
        .add("pValue", contrast.result().pValue())
        .add("ahead", contrast.ahead());
  }
}
