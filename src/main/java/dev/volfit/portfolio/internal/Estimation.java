package dev.volfit.portfolio.internal;

import dev.volfit.internal.Matrices;
import dev.volfit.optimize.Optimizer;
import dev.volfit.optimize.Optimum;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Estimates the second step on the margins' residuals, and works out what is known of it. */
public final class Estimation {
  /** cdcc's shrinkage has settled once a and b move by less than this. */
  private static final double SETTLED = 1e-6;

  private static final int MOST_SHRINKAGES = 6;

  private final Recipe recipe;
  private final Margins margins;
  private final int threads;
  private final Residuals residuals;
  private final Bounds bounds;
  private final List<Stage> stages = new ArrayList<>();
  private Targets targets;
  private CorrelationLikelihood likelihood;

  /** The estimates, with the targets that go with them. */
  public record Result(SecondStep step, Targets targets) {}

  private Estimation(Recipe recipe, Margins margins, int threads) {
    this.recipe = recipe;
    this.margins = margins;
    this.threads = threads;
    residuals = Residuals.of(margins.z(), recipe.dynamics());
    targets = Targets.of(recipe, margins, Point.ZERO, threads);
    likelihood = new CorrelationLikelihood(recipe, residuals.shiftedBy(targets.shift()), threads);
    bounds = new Bounds(recipe, targets.delta());
  }

  /**
   * Runs the second step.
   *
   * @param warnings those that are known already, which come last
   */
  public static Result run(
      Recipe recipe, Margins margins, Optimizer optimizer, int threads, List<String> warnings) {
    Estimation estimation = new Estimation(recipe, margins, threads);
    SecondStep step;
    if (recipe.parameterNames().isEmpty()) {
      step = estimation.collect(new double[0], Status.CONVERGED, List.of(), warnings);
    } else {
      Optimum top = estimation.search(optimizer);
      step = estimation.collect(top.point(), top.status(), top.activeConstraints(), warnings);
    }
    return new Result(step, estimation.targets);
  }

  /**
   * In cdcc the target moves with a and b. The likelihood follows it, but holds what shrinkage
   * adds, which has no second derivative; so the two take turns until they agree.
   */
  private Optimum search(Optimizer optimizer) {
    Optimum top = new Search(likelihood, bounds, optimizer).run();
    stages.addAll(top.stages());
    for (int round = 1; recipe.dynamics() == Dynamics.CDCC; round++) {
      Point last = recipe.point(top.point());
      targets = Targets.of(recipe, margins, last, threads);
      if (!recipe.shrink()) {
        break;
      }
      likelihood = new CorrelationLikelihood(recipe, residuals.shiftedBy(targets.shift()), threads);
      Optimum again = new Search(likelihood, bounds, optimizer).climb(last);
      Point next = recipe.point(again.point());
      if (Math.hypot(next.a() - last.a(), next.b() - last.b()) < SETTLED
          || round == MOST_SHRINKAGES) {
        break;
      }
      top = again;
      stages.addAll(top.stages());
    }
    return top;
  }

  private SecondStep collect(
      double[] found, Status status, List<String> binding, List<String> earlierWarnings) {
    Point point = recipe.point(found);
    List<String> active = new ArrayList<>(binding);
    if (point.isStill()) {
      point = new Point(0, 0, 0, point.nu());
      active.removeAll(List.of("b >= 0", bounds.persistence()));
    }
    double[] values = recipe.values(point);
    Bounds.Freedom freedom = bounds.freedom(point, active);
    Sandwich sandwich = Sandwich.of(likelihood, values, freedom.directions(), margins, threads);
    Map<String, String> notes = new LinkedHashMap<>(freedom.notes());
    List<String> warnings = warnings(point, status, active);
    if (!Matrices.isFinite(sandwich.covariance())) {
      recipe.parameterNames().forEach(name -> notes.putIfAbsent(name, "the Hessian is singular"));
      warnings.add(
          "the correlations' parameters cannot be told apart, and have no standard errors");
    }
    if (!sandwich.uncounted().isEmpty()) {
      warnings.add(
          "the standard errors take some margins as known, since their Hessians are singular: "
              + Names.some(sandwich.uncounted()));
    }
    warnings.addAll(earlierWarnings);
    return new SecondStep(
        recipe,
        values,
        likelihood.value(values),
        status,
        List.copyOf(stages),
        sandwich.covariance(),
        sandwich.givenMargins(),
        notes,
        List.copyOf(active),
        List.copyOf(warnings));
  }

  private List<String> warnings(Point point, Status status, List<String> active) {
    List<String> warnings = new ArrayList<>();
    if (status != Status.CONVERGED) {
      warnings.add("the search for the correlations did not converge: " + status.reason());
    }
    if (recipe.dynamics() != Dynamics.CCC && point.isStill()) {
      warnings.add(
          "no shock moves the correlations, so b is not identified and is given as 0; the fit is that of ccc");
    }
    if (active.contains(bounds.persistence())) {
      warnings.add(
          "the correlations' persistence is on its bound (%s), which often means a break in them; long forecasts are doubtful"
              .formatted(bounds.persistence()));
    }
    if (active.contains(Bounds.LEAST_NU)) {
      warnings.add(
          "nu is at its lower bound: the residuals' tails are too heavy for a t with a variance; look for errors and stale prices in the data");
    }
    if (active.contains(Bounds.MOST_NU)) {
      warnings.add(
          "nu is at its upper bound: the residuals' tails are no heavier than the normal's");
    }
    return warnings;
  }
}
