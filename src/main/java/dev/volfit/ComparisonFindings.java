package dev.volfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words what a comparison does and does not establish, at 5%. */
final class ComparisonFindings {
  private static final double LEVEL = 0.05;
  private static final double ROUNDING = 1e-9;

  private final Comparison comparison;
  private final List<Fit> fits;

  private ComparisonFindings(Comparison comparison) {
    this.comparison = comparison;
    fits = comparison.fits();
  }

  static List<String> of(Comparison comparison) {
    ComparisonFindings findings = new ComparisonFindings(comparison);
    return List.of(findings.ofFeedback(), findings.ofDyingOut(), findings.ofFit()).stream()
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private String ofFeedback() {
    List<FeedbackDifference> tested =
        comparison.feedbackDifferences().stream()
            .filter(pair -> !Double.isNaN(pair.pValue()))
            .sorted(Comparator.comparingDouble(FeedbackDifference::pValue))
            .toList();
    if (tested.isEmpty()) {
      return "";
    }
    // Holm's rule, since among many pairs some differ by chance.
    List<FeedbackDifference> shown = new ArrayList<>();
    while (shown.size() < tested.size()
        && tested.get(shown.size()).pValue() * (tested.size() - shown.size()) <= LEVEL) {
      shown.add(tested.get(shown.size()));
    }
    String aside =
        shown.removeIf(this::restsOnBound)
            ? " A test that takes a feedback's bound as given was not counted."
            : "";
    String allowing = tested.size() > 1 ? "Allowing for " + tested.size() + " pairs, the" : "The";
    if (shown.isEmpty()) {
      String among = where(i -> tested.stream().anyMatch(p -> p.first() == i || p.second() == i));
      return allowing + " data establish no difference in feedback between " + among + "." + aside;
    }
    boolean byDensity =
        shown.stream().noneMatch(this::shareDensity)
            && tested.stream().anyMatch(this::shareDensity);
    return allowing
        + " data establish more feedback "
        + orderings(shown)
        + (byDensity
            ? ", but no difference between models with the same density."
            : shown.size() < tested.size() ? ", and no other difference." : ".")
        + aside;
  }

  /**
   * A difference's error takes the constraints as given. So it is no evidence if the higher
   * feedback may be as low as its model allows, or if the lower has no interval at all.
   */
  private boolean restsOnBound(FeedbackDifference pair) {
    boolean firstIsHigher = pair.difference() > 0;
    List<Interval> intervals = comparison.feedbackIntervals();
    Interval higher = intervals.get(firstIsHigher ? pair.first() : pair.second());
    Interval lower = intervals.get(firstIsHigher ? pair.second() : pair.first());
    return (higher.lowerIsBound() && higher.lower() <= lower.estimate() + ROUNDING)
        || lower.ends().equals("-");
  }

  private boolean shareDensity(FeedbackDifference pair) {
    return fits.get(pair.first())
        .model()
        .density()
        .equals(fits.get(pair.second()).model().density());
  }

  /** Groups the fits that are above the same others. */
  private String orderings(List<FeedbackDifference> shown) {
    Map<String, List<Integer>> byLower = new TreeMap<>();
    for (int i = 0; i < fits.size(); i++) {
      int higher = i;
      String lower = where(j -> shown.stream().anyMatch(pair -> isAbove(pair, higher, j)));
      if (!lower.isEmpty()) {
        byLower.computeIfAbsent(lower, key -> new ArrayList<>()).add(i);
      }
    }
    List<String> clauses = new ArrayList<>();
    byLower.forEach(
        (lower, higher) -> clauses.add("in " + where(higher::contains) + " than in " + lower));
    return String.join("; ", clauses);
  }

  private static boolean isAbove(FeedbackDifference pair, int higher, int lower) {
    return pair.difference() > 0
        ? pair.first() == higher && pair.second() == lower
        : pair.first() == lower && pair.second() == higher;
  }

  /**
   * The feedback and the persistence are 1 together, but their robust intervals differ a little.
   */
  private String ofDyingOut() {
    List<String> clauses = new ArrayList<>();
    List<String> verdicts = List.of("ruled out", "borderline", "not ruled out");
    for (int open = 0; open < verdicts.size(); open++) {
      int count = open;
      String which = where(i -> intervalsReachingOne(i) == count);
      if (!which.isEmpty()) {
        clauses.add(verdicts.get(open) + " in " + which);
      }
    }
    return clauses.isEmpty()
        ? ""
        : "That shocks last for ever is " + String.join("; ", clauses) + ".";
  }

  /** Counts among the intervals for a fit's feedback and persistence; −1 if they tell nothing. */
  private long intervalsReachingOne(int fit) {
    Interval feedback = comparison.feedbackIntervals().get(fit);
    if (!(feedback.lower() < feedback.upper())) {
      return -1;
    }
    Interval own =
        fits.get(fit).persistence().isSimulated()
            ? feedback
            : fits.get(fit).interval(Quantity.PERSISTENCE);
    // An end that a constraint sets is no evidence.
    return Stream.of(feedback, own).filter(one -> !(one.upper() < 1) || one.upperIsBound()).count();
  }

  private String ofFit() {
    int best = fits.indexOf(comparison.best(Criterion.BIC));
    List<Integer> worse = new ArrayList<>();
    List<Integer> better = new ArrayList<>();
    List<Integer> alike = new ArrayList<>();
    for (Contrast pair : comparison.contrasts()) {
      if (pair.first() == best || pair.second() == best) {
        List<Integer> group =
            !(pair.result().pValue() <= LEVEL) ? alike : pair.ahead() == best ? worse : better;
        group.add(pair.first() + pair.second() - best);
      }
    }
    List<String> clauses = new ArrayList<>();
    if (!worse.isEmpty()) {
      clauses.add("fits better than " + where(worse::contains));
    }
    if (!better.isEmpty()) {
      clauses.add("fits worse than " + where(better::contains));
    }
    if (!alike.isEmpty()) {
      clauses.add("cannot be told from " + where(alike::contains));
    }
    return clauses.isEmpty()
        ? ""
        : where(i -> i == best) + ", the best by BIC, " + String.join("; it ", clauses) + ".";
  }

  /** Lists the fits that pass a test, as in "[1], [2] and [4]". */
  private String where(IntPredicate test) {
    List<String> numbers =
        IntStream.range(0, fits.size()).filter(test).mapToObj(i -> "[" + (i + 1) + "]").toList();
    int last = numbers.size() - 1;
    return last < 1
        ? String.join("", numbers)
        : String.join(", ", numbers.subList(0, last)) + " and " + numbers.get(last);
  }
}
