package dev.volfit;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.estimation.advice.PersistenceWarning;
import dev.volfit.internal.text.Numbers;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Words what a reader should know before trusting a comparison. */
final class ComparisonWarnings {
  private static final int MOST_BREAKS_LISTED = 6;

  private ComparisonWarnings() {}

  static List<String> of(Comparison comparison) {
    List<String> warnings = new ArrayList<>();
    if (!comparison.varianceBreaks().isEmpty()) {
      warnings.add(varianceBreaks(comparison.sample(), comparison.varianceBreaks()));
    }
    List<Fit> fits = comparison.fits();
    Map<String, List<String>> concerned = new LinkedHashMap<>();
    for (int i = 0; i < fits.size(); i++) {
      for (String warning : fits.get(i).warnings()) {
        String number = "[" + (i + 1) + "]";
        PersistenceWarning.withoutBreaks(warning)
            .ifPresent(
                rest -> concerned.computeIfAbsent(rest, key -> new ArrayList<>()).add(number));
      }
    }
    concerned.forEach(
        (warning, numbers) ->
            warnings.add(
                numbers.size() == fits.size()
                    ? warning
                    : String.join("", numbers) + " " + warning));
    return List.copyOf(warnings);
  }

  /** Returns the warnings of the intervals and the tests of pairs, each once. */
  static List<String> ofInference(Comparison comparison, List<String> ofRefits) {
    Map<String, List<String>> concerned = new LinkedHashMap<>();
    for (int i = 0; i < comparison.fits().size(); i++) {
      Fit fit = comparison.fits().get(i);
      Interval interval = comparison.feedbackIntervals().get(i);
      boolean simulated = fit.persistence().isSimulated();
      List<String> own = new ArrayList<>();
      if (Double.isNaN(interval.estimate())) {
        own.add(Persistence.UNSETTLED);
      } else if (fit.converged()
          && (!simulated || interval.method().kind == IntervalMethod.Kind.BOOTSTRAP)) {
        own.addAll(interval.warnings());
      }
      for (String warning : own) {
        concerned.computeIfAbsent(warning, key -> new ArrayList<>()).add("[" + (i + 1) + "]");
      }
    }
    for (Contrast pair : comparison.contrasts().stream().filter(comparison::shows).toList()) {
      DiagnosticResult result = pair.result();
      for (String warning : result.error().map(List::of).orElse(result.warnings())) {
        if (warning.endsWith("too large") && result.rejects(ComparisonText.REJECTION_LEVEL)) {
          continue;
        }
        concerned
            .computeIfAbsent(warning, key -> new ArrayList<>())
            .add("[" + (pair.first() + 1) + "]-[" + (pair.second() + 1) + "]");
      }
    }
    List<String> warnings = new ArrayList<>();
    concerned.forEach(
        (warning, numbers) -> warnings.add(String.join(", ", numbers) + " " + warning));
    ofRefits.forEach(warning -> warnings.add("for the differences, " + warning));
    return List.copyOf(warnings);
  }

  private static String varianceBreaks(Series sample, List<Integer> breaks) {
    double[] centred = sample.demeaned().values();
    List<String> listed = new ArrayList<>();
    for (int i = 0; i < Math.min(breaks.size(), MOST_BREAKS_LISTED); i++) {
      int at = breaks.get(i);
      int before = i == 0 ? 0 : breaks.get(i - 1);
      int after = i + 1 < breaks.size() ? breaks.get(i + 1) : centred.length;
      listed.add(
          (sample.times().isEmpty() ? "observation " : "")
              + sample.label(at)
              + (i == 0 ? " (standard deviation " : " (")
              + deviation(centred, before, at)
              + " to "
              + deviation(centred, at, after)
              + ")");
    }
    int unlisted = breaks.size() - listed.size();
    return (breaks.size() == 1 ? "a variance break at " : "variance breaks at ")
        + String.join(", ", listed)
        + (unlisted > 0 ? " and " + unlisted + " more" : "")
        + "; a break inflates persistence, so fit the periods apart or add a dummy as a variance regressor";
  }

  private static String deviation(double[] centred, int from, int to) {
    double variance = Arrays.stream(centred, from, to).map(x -> x * x).average().orElse(0);
    return Numbers.significant(Math.sqrt(variance), 3);
  }
}
