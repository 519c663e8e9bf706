package dev.volfit.estimation.search;

import dev.volfit.equation.internal.SearchHints;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The standard search, for the best estimate. Where the first climb leaves {@link Doubt}, it scores
 * a few sets of {@link Rivals} and climbs from those that score about as well as the best of their
 * set. A score costs a twentieth of a climb, and a {@link Scout} ends most climbs early.
 */
final class Survey {
  /** A start that scores this much below the best of its set is not climbed from. */
  private static final double MARGIN = 4;

  /** The margin grows by this share of the largest z², since an outlier blurs the scores. */
  private static final double OUTLIER_SHARE = 0.15;

  /** The powers of |e| that are tried besides the one in hand, where the power is estimated. */
  private static final double[] POWERS = {0.2, 5};

  /** How many ways to share the weight among several lags are drawn, on grave doubt. */
  private static final int DRAWN = 8;

  /** At how many peaks along the cancelling roots the dynamics are tried again. */
  private static final int PEAKS = 2;

  private final Problem problem;
  private final Starts starts;
  private final Rivals rivals;
  private final Scout scout;
  private final Summit first;
  private final Doubt doubt;

  private final Budget budget;

  /** Whether the first climb ended before it had spent its budget. */
  private final boolean firstInFull;

  private final List<Summit> found = new ArrayList<>();
  private Summit best;
  private int passes;

  Survey(Problem problem, Starts starts, double[] start) {
    this.problem = problem;
    this.starts = starts;
    rivals = new Rivals(problem, starts);
    scout = new Scout(problem, starts);
    Budget forTheFirst = Budget.forAClimb(problem);
    first = scout.climb(start, Effort.FULL, Scout.Resolve.USUAL, forTheFirst);
    firstInFull = !forTheFirst.isSpent();
    doubt = Doubt.of(problem, first);
    budget = Budget.forRivals(problem);
    best = first;
    found.add(first);
  }

  Finding run() {
    tryOtherDynamics();
    tryOtherMeans();
    if (doubt.weak() && problem.hasPolynomialDensity()) {
      starts.withOtherShapes(best.point()).forEach(this::climbFrom);
    }
    Finding finding = finish(best);
    if (!finding.summit().converged() && finding.recourse() == null) {
      finding = lowerMaximum(finding.summit()).orElse(finding);
    }
    List<Stage> stages = new ArrayList<>(first.stages());
    if (found.size() > 1) {
      double height = found.stream().mapToDouble(Summit::value).max().orElseThrow();
      stages.add(
          new StageRecord(
              Restarts.METHOD, "all", found.size() - 1, passes + rivals.passes(), height));
    }
    return finding.after(stages);
  }

  private Finding finish(Summit summit) {
    return scout.finish(summit, firstInFull && summit.equals(first));
  }

  /** A climb that finds no top is no estimate, so the highest maximum takes its place. */
  private Optional<Finding> lowerMaximum(Summit endless) {
    Optional<Finding> lower =
        found.stream()
            .filter(summit -> summit.converged() && !summit.equals(best))
            .max(Comparator.comparingDouble(Summit::value))
            .map(this::finish)
            .filter(finding -> finding.summit().converged());
    if (lower.isPresent()) {
      found.add(endless);
      passes += endless.passes();
    }
    return lower;
  }

  private void tryOtherDynamics() {
    double[] known = best.point();
    SearchHints hints = problem.layout.equation.hints();
    boolean powered = problem.layout.power() >= 0;
    double power = powered ? Math.max(1, hints.powerAtZero(problem.layout.variancePart(known))) : 2;
    if (doubt.weak()) {
      climbFromTheLikely(rivals.ladder(known, power));
    }
    boolean severalLags = problem.layout.equation.estimatedLags() > 1;
    if (doubt.grave() && (!severalLags || hints.hasManyMaxima())) {
      rivals.extremes(known, power).forEach(this::climbFrom);
    }
    if (doubt.grave() && severalLags) {
      IntStream.range(0, DRAWN).forEach(n -> starts.unlike(n).ifPresent(this::climbFrom));
    }
    if (doubt.weak() || hints.hasManyMaxima()) {
      rivals
          .stated(best.point())
          .forEach(
              start ->
                  climbFrom(start, doubt.grave() ? Scout.Resolve.DOGGED : Scout.Resolve.NEARBY));
    }
    for (int n = 0; powered && doubt.weak() && n < POWERS.length; n++) {
      climbFromTheLikely(rivals.ladder(best.point(), POWERS[n]));
    }
  }

  /** Where the dynamics are in doubt, another mean may suit other dynamics. */
  private void tryOtherMeans() {
    int before = found.size();
    climbFromTheLikely(rivals.cancellingRoots(best.point()));
    if (!doubt.weak()) {
      return;
    }
    List<double[]> peaks =
        found.stream()
            .skip(before)
            .filter(Summit::converged)
            .sorted(Comparator.comparingDouble(peak -> -peak.value()))
            .limit(PEAKS)
            .map(Summit::point)
            .toList();
    for (double[] peak : peaks) {
      climbFromTheLikely(rivals.ladder(peak, 2));
      if (doubt.grave()) {
        rivals.extremes(peak, 2).forEach(this::climbFrom);
      }
    }
    rivals.premiums(best.point()).forEach(this::climbFromTheLikely);
  }

  private void climbFromTheLikely(List<double[]> candidates) {
    if (budget.isSpent()) {
      return;
    }
    double[] scores = candidates.stream().mapToDouble(problem::value).toArray();
    passes += scores.length;
    double least =
        Arrays.stream(scores).max().orElse(0) - MARGIN - OUTLIER_SHARE * doubt.largestSquare();
    IntStream.range(0, scores.length)
        .filter(n -> scores[n] > least)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -scores[n]))
        .forEach(n -> climbFrom(candidates.get(n)));
  }

  private void climbFrom(double[] start) {
    climbFrom(start, doubt.grave() ? Scout.Resolve.DOGGED : Scout.Resolve.USUAL);
  }

  private void climbFrom(double[] start, Scout.Resolve resolve) {
    if (budget.isSpent() || !Double.isFinite(problem.value(start))) {
      return;
    }
    Summit summit = scout.climb(start, Effort.EXPLORATORY, resolve, budget);
    found.add(summit);
    passes += summit.passes();
    // A point on a ridge is no estimate, so it never displaces a maximum.
    if (summit.value() > best.value() + Restarts.SAME_HEIGHT
        && (!scout.isOnRidge(summit) || scout.isOnRidge(best))) {
      best = summit;
    }
  }
}
