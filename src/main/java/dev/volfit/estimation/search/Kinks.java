package dev.volfit.estimation.search;

import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.optimize.Method;
import dev.volfit.optimize.Newton;
import dev.volfit.optimize.Search;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.Ascent;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.optimize.internal.Subspace;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finishes a climb where the likelihood is rough. With |e| to a power below 2 in it the maximum
 * often lies on a crease where a residual is exactly 0 and no gradient exists. Such residuals are
 * pinned at 0, the smooth rest is maximised, and the point is a maximum if stepping off each crease
 * to either side loses. Below a power of 1 any crease may be a local maximum, so a thorough search
 * tries the neighbouring ones too.
 */
public final class Kinks {
  public static final String SCOPE = "zero residuals";

  private static final int MOST_ROUNDS = 40;
  private static final int MOST_LINEARISATIONS = 10;
  private static final int MOST_PASSES = 4000;
  private static final List<Method> ALONG_CREASE =
      List.of(Newton.withDefaults().maxIterations(200));
  private static final double GAIN = 1e-8;

  /** The most log-likelihood that moving on from the best cusp nearby can be hoped to gain. */
  private static final double WITHIN_REACH = 5;

  /** Above this power a crease bends the likelihood too little to hide a maximum from Newton. */
  private static final double MILD_POWER = 1.5;

  /** How near a crease, in units of the residuals' size, a climb ends that was held up by it. */
  private static final double ON_CREASE = 1e-7;

  private static final double NEAR_CREASE = 1e-2;

  /** How near a crease a maximum lies that has a twin across it, times the sample's length. */
  private static final double VALLEY = 0.5;

  private static final double[] STEPS_OFF = {1e-3, -1e-3, 1e-5, -1e-5, 1e-7, -1e-7};

  /** How many other creases are looked at, in a quick search and a full one, and climbed on. */
  private static final int FEW_NEIGHBOURS = 30;

  private static final int MANY_NEIGHBOURS = 300;
  private static final int NEIGHBOURS_CLIMBED = 12;

  /** A point with the indices of the residuals that are held at 0 there. */
  private record Pinned(List<Integer> pins, double[] point, double value, Status status) {
    boolean converged() {
      return status == Status.CONVERGED;
    }
  }

  private final Problem problem;
  private final Effort effort;
  private final Budget budget;
  private final double size;
  private int iterations;
  private int passes;

  Kinks(Problem problem, Effort effort) {
    this(problem, effort, Budget.unlimited(problem));
  }

  Kinks(Problem problem, Effort effort, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.effort = effort;
    this.size = Math.sqrt(problem.regression.variance());
  }

  Summit settle(Summit climbed) {
    // Without cusps a crease changes only the last digits, which a quick climb does not need.
    if (problem.roughness(climbed.point()) >= (effort == Effort.FULL ? 2 : 1)
        || residuals().parameters().length == 0
        || climbed.status() == Status.ITERATION_LIMIT) {
      return climbed;
    }
    Pinned first = new Pinned(List.of(), climbed.point(), climbed.value(), climbed.status());
    Pinned best = improve(first);
    return best.equals(first) ? climbed : summit(best).after(climbed.stages());
  }

  /** Returns the best maximum on the cusps around any start, if it may come to rival a height. */
  Optional<Summit> amongCusps(double[] start, double height) {
    return residuals().parameters().length == 0 || !problem.layout.mean.isLinear()
        ? Optional.empty()
        : hop(new Pinned(List.of(), start, Double.NEGATIVE_INFINITY, Status.STALLED))
            .filter(best -> best.value > height - WITHIN_REACH)
            .map(this::improve)
            .map(this::summit);
  }

  private Pinned improve(Pinned first) {
    Pinned best = first;
    for (int round = 0; round < MOST_ROUNDS && passes < MOST_PASSES && !budget.isSpent(); round++) {
      Pinned current = best;
      best =
          pinAnother(current)
              .or(() -> stepOff(current))
              .or(() -> stepOver(current))
              .or(() -> hop(current))
              .orElse(current);
      if (best.equals(current)) {
        break;
      }
    }
    return best;
  }

  private Summit summit(Pinned best) {
    Stage stage =
        new StageRecord(
            "newton", best.pins.isEmpty() ? "all" : SCOPE, iterations, passes, best.value);
    return new Summit(best.point, best.value, best.status, List.of(stage));
  }

  private Signal residuals() {
    return problem.engine().circuit.residuals;
  }

  /** Returns the indices of the residuals up to a size, smallest first. */
  private List<Integer> smallest(double[] point, double within) {
    problem.value(point);
    double[] e = residuals().values();
    return IntStream.range(problem.engine().circuit.graph.start, e.length)
        .filter(i -> Math.abs(e[i]) <= within * size)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(e[i])))
        .toList();
  }

  /** Pins the smallest residual that the pins do not already determine, if it held up the climb. */
  private Optional<Pinned> pinAnother(Pinned current) {
    if (current.status == Status.ITERATION_LIMIT
        || current.pins.size() == problem.layout.varianceOffset
        || (current.converged() && problem.roughness(current.point) > MILD_POWER)) {
      return Optional.empty();
    }
    List<Integer> near = smallest(current.point, current.converged() ? ON_CREASE : NEAR_CREASE);
    if (near.isEmpty()) {
      return Optional.empty();
    }
    problem.gradient(current.point);
    int parameters = problem.layout.size;
    Subspace determined = new Subspace(parameters);
    problem.region.equalities().forEach(equality -> determined.add(equality.coefficients()));
    current.pins.forEach(pin -> determined.add(Crease.gradientOf(residuals(), pin, parameters)));
    return near.stream()
        .filter(index -> determined.split(Crease.gradientOf(residuals(), index, parameters)) > 0)
        .findFirst()
        .flatMap(
            index ->
                climb(replaced(current.pins, current.pins.size(), index), current.point, effort))
        .filter(pinned -> pinned.value > current.value - GAIN);
  }

  private Optional<Pinned> stepOff(Pinned current) {
    Crease crease =
        current.pins.isEmpty()
            ? null
            : Crease.near(problem, current.pins, current.point).orElse(null);
    for (int m = 0; crease != null && m < current.pins.size(); m++) {
      for (double step : STEPS_OFF) {
        double[] point = crease.stepAcross(m, step * size, current.point);
        if (valueAt(point) > current.value + GAIN) {
          List<Integer> fewer = new ArrayList<>(current.pins);
          fewer.remove(m);
          return climb(fewer, point, effort).filter(moved -> moved.value > current.value);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A crease that is a valley may part two maxima, of which the one that lies farther from it is
   * the higher. That is so exactly if the likelihood is higher at this one's mirror image.
   */
  private Optional<Pinned> stepOver(Pinned current) {
    if (!current.pins.isEmpty()
        || !current.converged()
        || effort != Effort.FULL
        || problem.roughness(current.point) > 1) {
      return Optional.empty();
    }
    List<Integer> near = smallest(current.point, VALLEY / problem.sample.length());
    return near.stream()
        .findFirst()
        .flatMap(
            index ->
                Crease.near(problem, List.of(index), current.point)
                    .map(
                        crease ->
                            crease.stepAcross(0, -2 * residuals().values()[index], current.point)))
        .filter(mirror -> valueAt(mirror) > current.value + GAIN)
        .flatMap(mirror -> climb(List.of(), mirror, effort))
        .filter(moved -> moved.converged() && moved.value > current.value);
  }

  /** Tries the creases nearby in place of each pin, and climbs on the most promising. */
  private Optional<Pinned> hop(Pinned current) {
    if (problem.roughness(current.point) >= 1 || problem.plan.search() != Search.THOROUGH) {
      return Optional.empty();
    }
    // A curved crease costs dozens of passes a step, too many to climb on speculation.
    boolean full = effort == Effort.FULL && problem.layout.mean.isLinear();
    Set<Double> seen = new HashSet<>();
    List<Integer> neighbours =
        smallest(current.point, 1).stream()
            .filter(index -> seen.add(residuals().values()[index]))
            .limit(full ? MANY_NEIGHBOURS : FEW_NEIGHBOURS)
            .toList();
    List<Integer> pins =
        current.pins.isEmpty() ? neighbours.stream().limit(1).toList() : current.pins;
    Crease crease = Crease.near(problem, pins, current.point).orElse(null);
    List<Pinned> candidates = new ArrayList<>();
    for (int m = 0; crease != null && m < pins.size(); m++) {
      List<double[]> points = crease.crossings(m, neighbours, current.point);
      for (int n = 0; n < points.size(); n++) {
        List<Integer> other = replaced(pins, m, neighbours.get(n));
        candidates.add(new Pinned(other, points.get(n), valueAt(points.get(n)), Status.STALLED));
      }
    }
    return candidates.stream()
        .filter(
            candidate -> candidate.value > (full ? Double.NEGATIVE_INFINITY : current.value + GAIN))
        .sorted(Comparator.comparingDouble(candidate -> -candidate.value))
        .limit(full ? NEIGHBOURS_CLIMBED : 1)
        .flatMap(candidate -> climb(candidate.pins, candidate.point, Effort.EXPLORATORY).stream())
        .max(Comparator.comparingDouble(Pinned::value))
        .filter(best -> best.value > current.value + 100 * GAIN)
        .flatMap(
            best ->
                effort == Effort.FULL ? climb(best.pins, best.point, effort) : Optional.of(best));
  }

  /** Returns the pins with one replaced, or with one more if the place is past the last. */
  private static List<Integer> replaced(List<Integer> pins, int place, int index) {
    List<Integer> other = new ArrayList<>(pins.subList(0, place));
    other.add(index);
    other.addAll(pins.subList(Math.min(place + 1, pins.size()), pins.size()));
    return other;
  }

  private double valueAt(double[] point) {
    passes++;
    return problem.region.contains(point) ? problem.value(point) : Double.NaN;
  }

  /** Maximises with residuals held at 0. A curved crease is linearised anew until nothing moves. */
  private Optional<Pinned> climb(List<Integer> pins, double[] from, Effort how) {
    Pinned reached = null;
    int rounds = problem.layout.mean.isLinear() ? 1 : MOST_LINEARISATIONS;
    for (int round = 0; round < rounds; round++) {
      double[] point = reached == null ? from : reached.point;
      Crease crease = Crease.near(problem, pins, point).orElse(null);
      double[] start = crease == null ? null : crease.region.nearestIfAny(point).orElse(null);
      if (crease == null || start == null || !Double.isFinite(crease.value(start))) {
        break;
      }
      Summit climbed =
          new Ascent(crease, crease.region, ALONG_CREASE, SCOPE)
              .climb(start, how, step -> budget.isSpent());
      iterations += climbed.stages().stream().mapToInt(Stage::iterations).sum();
      passes += climbed.passes();
      boolean still = reached != null && climbed.value() < reached.value + GAIN;
      reached = new Pinned(pins, crease.onto(climbed.point()), climbed.value(), climbed.status());
      if (still || climbed.status() == Status.ITERATION_LIMIT) {
        break;
      }
    }
    return Optional.ofNullable(reached);
  }
}
