package dev.volfit.estimation.search;

import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The search that follows a suspect first climb: climbs from starts far apart and, if they end at
 * different maxima, from starts around the highest.
 */
public final class Restarts {
  public static final String METHOD = "restarts";

  /** Two climbs that end this close in log-likelihood have found the same maximum. */
  static final double SAME_HEIGHT = 1e-3;

  private static final int RESTARTS_IN_SLIGHT_DOUBT = 5;
  private static final int FEWEST_RESTARTS = 12;
  private static final int RESTARTS_AMONG_RIVALS = 40;
  private static final int MOST_RESTARTS = 120;
  private static final int ENOUGH_HITS = 5;

  /** How many unfinished climbs are carried on, and around how many maxima mu is scanned. */
  private static final int RUNNERS_UP = 3;

  /** The search around the best maximum ends after so many starts in a row that gain nothing. */
  private static final int MOST_IDLE_STARTS = 21;

  private static final int MOST_NEARBY_STARTS = 150;

  /**
   * A cusp gains a few units of log-likelihood, which in a longer sample the power itself
   * outweighs.
   */
  private static final int LONGEST_FOR_CUSPS = 5000;

  /** The observations × passes that may go into the fewest restarts, and into each further part. */
  private static final double MOST_WORK = 5e8;

  private static final double MOST_FURTHER_WORK = 2.5e7;

  /** Below this work, restarts go on for longer: they cost a few hundredths of a second. */
  private static final double SLIGHT_WORK = 1e6;

  private final Problem problem;
  private final Climber climber;
  private final Starts starts;
  private final Suspicion suspicion;
  private final Neighbourhood around;
  private final Summit first;
  private final List<Summit> found = new ArrayList<>();
  private int tried;
  private int passes;

  Restarts(Problem problem, Starts starts, Summit first, Suspicion suspicion) {
    this.problem = problem;
    this.starts = starts;
    this.first = first;
    this.suspicion = suspicion;
    climber = new Climber(problem);
    around = new Neighbourhood(problem, starts);
    found.add(first);
  }

  Summit run() {
    climbFromAfar();
    if (problem.sample.length() <= LONGEST_FOR_CUSPS
        && (suspicion == Suspicion.GRAVE || hasRivals())) {
      found.addAll(around.amongDeepestCusps(highest(found).value()));
    }
    boolean rough = hasRivals() || problem.roughness(highest(found).point()) < 1;
    double height = highest(found).value();
    Summit best = finishBest();
    if (rough && !problem.isOnRidge(best)) {
      best = searchAround(best);
    }
    List<Stage> stages = new ArrayList<>(first.stages());
    stages.add(
        new StageRecord(
            METHOD, "all", tried, passes + around.passes(), Math.max(height, best.value())));
    return best.after(stages);
  }

  /** Goes on for as long as other starts lead to other maxima, and seldom to the highest. */
  private void climbFromAfar() {
    boolean ridges = problem.isOnRidge(first);
    while (!isSettled()
        && work(passes) < (tried < FEWEST_RESTARTS ? MOST_WORK : MOST_FURTHER_WORK)) {
      double[] start = starts.other(tried++).orElse(null);
      if (start != null) {
        Summit summit =
            ridges && problem.mayNotInvert() && tried % 3 != 0
                ? climber.aroundRidges(start)
                : climber.shapeAndFinish(start, Effort.EXPLORATORY);
        found.add(summit);
        passes += summit.passes();
        ridges |= problem.isOnRidge(summit);
      }
    }
  }

  private boolean isSettled() {
    boolean cheap = work(passes) < SLIGHT_WORK;
    if (!hasRivals() && found.size() > 1) {
      int needed = cheap ? RESTARTS_AMONG_RIVALS : FEWEST_RESTARTS;
      return tried >= (suspicion == Suspicion.SLIGHT ? RESTARTS_IN_SLIGHT_DOUBT : needed);
    }
    return tried >= MOST_RESTARTS
        || (tried >= RESTARTS_AMONG_RIVALS && hits() >= ENOUGH_HITS && !cheap);
  }

  private double work(double passes) {
    return passes * (problem.sample.length() + problem.layout.equation.lags());
  }

  private long hits() {
    double highest = found.stream().mapToDouble(Summit::value).max().orElse(0);
    return found.stream().filter(summit -> summit.value() > highest - SAME_HEIGHT).count();
  }

  private boolean hasRivals() {
    return hits() < found.size();
  }

  /** A point on a ridge that has no top is no estimate, so it never displaces a proper maximum. */
  private Summit finishBest() {
    // Where errors grow, a proper maximum from some other start is too often far worse than the
    // ridge.
    Summit proper =
        problem.mayCancelAVariance()
            ? found.stream().filter(Summit::converged).findFirst().orElse(first)
            : first;
    // A quick climb that a crease held up looks like one on a ridge until it is finished.
    found.addAll(
        distinctHeights().stream()
            .filter(summit -> summit.status() == Status.STALLED && problem.isOnRidge(summit))
            .limit(RUNNERS_UP)
            .map(this::finish)
            .toList());
    found.removeIf(summit -> proper.converged() && problem.isOnRidge(summit));
    Summit best = carryOn();
    if (proper.converged() && problem.isOnRidge(best)) {
      found.removeIf(summit -> !summit.converged());
      best = finish(highest(found));
      best = best.converged() ? best : finish(proper);
    }
    return best;
  }

  /** Finishes the highest climb, and a few of those that were cut short, which may yet pass it. */
  private Summit carryOn() {
    Summit best = highest(found);
    Stream<Summit> unfinished =
        highestFirst()
            .filter(summit -> summit.status() == Status.ITERATION_LIMIT && !summit.equals(best))
            .filter(summit -> !problem.isOnRidge(summit))
            .limit(RUNNERS_UP);
    return highest(Stream.concat(Stream.of(best), unfinished).map(this::finish).toList());
  }

  private Summit searchAround(Summit start) {
    Summit best = start;
    for (Summit other : distinctHeights().stream().skip(1).limit(RUNNERS_UP).toList()) {
      best = canSearchAround() ? improved(best, around.alongTheMean(other.point())) : best;
    }
    int last = tried + MOST_NEARBY_STARTS;
    for (int idle = 0; idle <= MOST_IDLE_STARTS && tried < last && canSearchAround(); idle++) {
      double before = best.value();
      double[] point = best.point();
      best = improved(best, idle == 0 ? around.alongTheMean(point) : around.towards(tried, point));
      tried++;
      idle = best.value() > before + SAME_HEIGHT ? -1 : idle;
    }
    return best;
  }

  private boolean canSearchAround() {
    return work(around.passes()) < MOST_FURTHER_WORK;
  }

  private Summit improved(Summit known, List<Summit> others) {
    Summit best = known;
    for (Summit other : others) {
      if (other.value() > best.value() + SAME_HEIGHT && !problem.isOnRidge(other)) {
        Summit top = finish(other);
        best = problem.isOnRidge(top) ? best : highest(List.of(best, top));
      }
    }
    return best;
  }

  private Summit finish(Summit summit) {
    return climber.finish(summit.point(), Effort.FULL);
  }

  private Stream<Summit> highestFirst() {
    return found.stream().sorted(Comparator.comparingDouble(summit -> -summit.value()));
  }

  /** Returns one climb for each height that was reached, the highest first. */
  private List<Summit> distinctHeights() {
    List<Summit> distinct = new ArrayList<>();
    for (Summit summit : highestFirst().toList()) {
      if (distinct.isEmpty()
          || summit.value() < distinct.get(distinct.size() - 1).value() - SAME_HEIGHT) {
        distinct.add(summit);
      }
    }
    return distinct;
  }

  /** Among climbs of the same height it takes the first that converged. */
  static Summit highest(List<Summit> found) {
    Summit best = found.get(0);
    for (Summit other : found) {
      double margin = other.converged() ? -SAME_HEIGHT : SAME_HEIGHT;
      margin = other.converged() == best.converged() ? SAME_HEIGHT / 100 : margin;
      best = other.value() > best.value() + margin ? other : best;
    }
    return best;
  }
}
