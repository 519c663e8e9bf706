package dev.volfit.validation.convergence;

import dev.volfit.Fit;
import dev.volfit.optimize.Search;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A case's thorough fit against its rivals.
 *
 * @param own where the thorough fit ended; {@link Point#NONE} if it threw
 * @param status the thorough fit's status, or what it threw
 * @param seconds the processor time that the thorough fit took
 * @param bestOffRidges the best point that is not shown to be on the side of a ridge
 * @param crashes what the fits from random starts threw
 */
record Trial(
    Case subject,
    Point own,
    String status,
    boolean converged,
    List<String> warnings,
    double seconds,
    double rivalSeconds,
    Map<Method, Point> rivals,
    Point bestOffRidges,
    List<String> crashes) {
  /** A fit this close to the best log-likelihood known counts as having reached it. */
  static final double TOLERANCE = 0.01;

  private static final int CLOUD = 50;

  /**
   * Fits the case thoroughly, and sets it against the points known from earlier runs.
   *
   * @param starts the number of random starts, or 0 for no search by any rival
   */
  static Trial run(Case subject, Map<Method, double[]> known, int starts) {
    Surface surface = new Surface(subject);
    Point own = Point.NONE;
    String status;
    boolean converged = false;
    List<String> warnings = List.of();
    double began = processorSeconds();
    try {
      Fit fit = subject.model().fit(subject.window().series());
      own = surface.at(fit.estimates());
      converged = fit.converged();
      warnings = fit.warnings();
      status = fit.status() + (surface.isFeasible(fit.estimates()) ? "" : ", but infeasible");
    } catch (RuntimeException e) {
      status = "threw " + e;
    }
    double seconds = processorSeconds() - began;

    Map<Method, Point> rivals = new EnumMap<>(Method.class);
    known.forEach((method, parameters) -> rivals.put(method, surface.at(parameters)));
    List<String> crashes = new ArrayList<>();
    if (starts > 0) {
      Fit standard = subject.model().search(Search.STANDARD).fit(subject.window().series());
      rivals.put(Method.STANDARD, surface.at(standard.estimates()));
      List<Point> cloud = surface.randomPoints(Math.max(starts, CLOUD));
      climbFromEach(cloud.subList(0, starts), surface, rivals, crashes);
      DerivativeFree free = new DerivativeFree(surface, cloud);
      Point start = cloud.stream().reduce(Point.NONE, Point::orBetter);

      rivals.merge(Method.NELDER_MEAD, free.nelderMead(start), Point::orBetter);
      rivals.merge(Method.BOBYQA, free.bobyqa(start), Point::orBetter);
      rivals.merge(Method.CMA_ES, free.cmaEs(start), Point::orBetter);
      Point best = rivals.values().stream().reduce(own, Point::orBetter);
      rivals.merge(Method.POLISH, free.polish(best), Point::orBetter);
    }
    return new Trial(
        subject,
        own,
        status,
        converged,
        warnings,
        seconds,
        processorSeconds() - began - seconds,
        rivals,
        bestOffRidges(own, rivals, surface),
        crashes);
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() * 1e-9;
  }

  private static void climbFromEach(
      List<Point> starts, Surface surface, Map<Method, Point> rivals, List<String> crashes) {
    for (Point start : starts) {
      try {
        Fit fit = surface.climb(start);
        Point end = surface.at(fit.estimates());
        rivals.merge(Method.RANDOM_STARTS, end, Point::orBetter);
        rivals.merge(Method.CONVERGED_STARTS, fit.converged() ? end : Point.NONE, Point::orBetter);
      } catch (RuntimeException e) {
        crashes.add(Arrays.toString(start.parameters()) + " threw " + e);
      }
    }
  }

  /** Returns the best of the rivals' points that may be a maximum, or the thorough fit's. */
  private static Point bestOffRidges(Point own, Map<Method, Point> rivals, Surface surface) {
    Point best = own;
    for (Map.Entry<Method, Point> rival : rivals.entrySet()) {
      Point point = rival.getValue();
      if (point.value() > best.value() + TOLERANCE / 100
          && (rival.getKey() == Method.CONVERGED_STARTS || !surface.isOnRidge(point))) {
        best = point;
      }
    }
    return best;
  }

  boolean threw() {
    return own.parameters().length == 0;
  }

  /** Returns the best point that any method found, the thorough fit included. */
  Point best() {
    return rivals.values().stream().reduce(own, Point::orBetter);
  }

  /** Returns the first rival that reached the best point. */
  Method winner() {
    return Collections.min(
        rivals.keySet(), Comparator.comparing((Method method) -> !reaches(rivals.get(method))));
  }

  double gap() {
    return best().value() - own.value();
  }

  boolean reaches(Point point) {
    return best().value() - point.value() <= TOLERANCE;
  }

  /** Returns why the best point is higher than the thorough fit. */
  Cause cause() {
    if (!missedAMaximum()) {
      return Cause.RIDGE;
    }
    if (warnings.stream().anyMatch(warning -> warning.contains("run of zeros"))) {
      return Cause.PEG;
    }
    int delta = subject.model().parameterNames().indexOf("delta");
    double cusp = subject.family() == Family.APARCH ? 1 : 0.5;
    return delta >= 0 && best().parameters()[delta] < cusp ? Cause.CUSP : Cause.LOCAL;
  }

  /** Returns whether the thorough fit is short of a point that may be a maximum. */
  boolean missedAMaximum() {
    return threw() || !(bestOffRidges.value() - own.value() <= TOLERANCE);
  }

  boolean missed() {
    return !reaches(own);
  }
}
