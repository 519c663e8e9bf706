package dev.volfit.estimation.search;

import dev.volfit.optimize.Stage;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The standard search, for the best estimate. Where the first climb leaves doubt, it scores a few
 * sets of {@link Rivals}, and climbs from those that score about as well as the best of their set.
 */
final class Survey {
  static double P(String name, double value) { return Double.parseDouble(System.getProperty(name, "" + value)); }
  static final boolean LOG = Boolean.getBoolean("log");
  /** A start that scores this much below the best of its set is not climbed from. */
  private static final double MARGIN = P("margin", 4);

  /** Starts score the worse for an outlier, by up to this share of its z². */
  private static final double OUTLIER_SHARE = P("out", 0.15);

  private static final int WILD_STARTS = (int) P("wild", 12);

  private final Problem problem;
  private final Starts starts;
  private final Scout scout;
  private final List<Summit> found = new ArrayList<>();
  private int tried;
  private int passes;

  Survey(Problem problem, Starts starts) {
    this.problem = problem;
    this.starts = starts;
    scout = new Scout(problem, starts);
  }

  Finding run(double[] start) {
    Summit first = scout.climb(start, Effort.FULL);
    found.add(first);
    Doubt doubt = Doubt.of(problem, first);
    if (LOG) System.out.println("first " + first.value() + first.status() + " " + first.passes() + " " + doubt + java.util.Arrays.toString(first.point()));
    Rivals rivals = new Rivals(problem, starts, doubt);
    for (Rivals.Kind kind : Rivals.Kind.values()) {
      climbFromTheLikely(rivals.of(kind, best().point()), MARGIN + OUTLIER_SHARE * doubt.largestSquare());
    }
    int wild = doubt.grave() ? WILD_STARTS : doubt.weak() && problem.layout.equation.estimatedLags() > 1 ? (int) P("some", 3) : 0;
    for (int n = 0; n < wild; n++) {
      starts.other(n % 2 == 0 ? 8 + n : n / 2).ifPresent(this::climbFrom);
    }
    Summit best = best();
    List<Stage> stages = new ArrayList<>(first.stages());
    if (tried > 0) {
      double height = found.stream().mapToDouble(Summit::value).max().orElseThrow();
      stages.add(new StageRecord(Restarts.METHOD, "all", tried, passes, height));
    }
    Finding finding = scout.finish(best, best.equals(first));
    return new Finding(finding.summit().after(stages), finding.recourse());
  }

  /** A point on a ridge is no estimate, so it never displaces a maximum that the first climb found. */
  private Summit best() {
    boolean proper = !problem.isOnRidge(found.get(0)) || problem.mayCancelAVariance();
    List<Summit> maxima = proper ? found.stream().filter(summit -> !problem.isOnRidge(summit)).toList() : found;
    return Restarts.highest(maxima.isEmpty() ? found : maxima);
  }

  private void climbFromTheLikely(List<double[]> candidates, double margin) {
    double[] scores = candidates.stream().mapToDouble(problem::value).toArray();
    passes += scores.length;
    if (LOG) System.out.println("scores " + java.util.Arrays.toString(java.util.Arrays.stream(scores).map(x -> Math.round(x - best().value())).toArray()));
    double least = java.util.Arrays.stream(scores).max().orElse(0) - margin;
    IntStream.range(0, scores.length)
        .filter(n -> scores[n] > least)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -scores[n]))
        .forEach(n -> climbFrom(candidates.get(n)));
  }

  private void climbFrom(double[] start) {
    Summit summit = scout.climb(start, Effort.EXPLORATORY);
    tried++;
    passes += summit.passes();
    if (LOG) System.out.println("  " + summit.value() + summit.status() + " " + summit.passes() + java.util.Arrays.toString(summit.point()));
    if (summit.value() > best().value() + Restarts.SAME_HEIGHT) {
      found.add(summit);
    }
  }
}
