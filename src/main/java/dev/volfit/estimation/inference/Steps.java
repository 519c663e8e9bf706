package dev.volfit.estimation.inference;

import dev.volfit.density.Density;
import dev.volfit.equation.internal.Equation;
import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.search.Invertibility;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.estimation.search.Recourse;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The problems that a fit solves in one step or two, and the way back to them from its results. */
public final class Steps {
  /** The scope of the stages of a first step. */
  static final String MEAN = "mean";

  private Steps() {}

  /** Returns the first step of two: least squares for the mean. */
  public static Problem leastSquares(Plan plan, Layout layout, Series series) {
    Specification parts =
        plan.specification()
            .withoutVarianceRegressors()
            .with(Equation.constant())
            .with(Density.normal());
    Layout own = new Layout(parts);
    Plan mean = plan.narrowed(parts, layout.names.subList(0, layout.varianceOffset), Set.of());
    return Problem.of(mean, own, Sample.of(own, series));
  }

  /** Returns the plan of the second step of two. */
  public static Plan holdingMean(Plan plan, Layout layout, double[] estimates) {
    Map<String, Double> held = new HashMap<>();
    for (int j = 0; j < layout.varianceOffset; j++) {
      held.put(layout.names.get(j), estimates[j]);
    }
    List<String> others = layout.names.subList(layout.varianceOffset, layout.size);
    return plan.narrowed(plan.specification(), others, plan.options())
        .fixing(held)
        .warmedBy(plan.warm());
  }

  /** Returns the plan with any {@link Recourse} that the search took, as its results show. */
  public static Plan followed(Plan plan, Layout layout, Estimates estimates) {
    boolean two = estimates.stages().stream().anyMatch(stage -> stage.scope().equals(MEAN));
    boolean edge = estimates.activeConstraints().contains(Invertibility.CONSTRAINT);
    Plan stepped = two ? plan.with(Plan.Option.TWO_STEP) : plan;
    int power = layout.power();
    if (power >= 0 && Inference.FIXED.equals(estimates.notes().get(layout.names.get(power)))) {
      stepped = stepped.fixing(Map.of(layout.names.get(power), estimates.values()[power]));
    }
    return edge ? stepped.with(Plan.Option.INVERTIBLE) : stepped;
  }

  /** Returns the inference at a fit's estimates, from no more than a saved fit holds. */
  public static Inference reopen(Plan asked, Layout layout, Series series, Estimates estimates) {
    Plan plan = followed(asked, layout, estimates);
    double[] values = estimates.values();
    Sample sample = Sample.of(layout, series);
    if (!plan.has(Plan.Option.TWO_STEP) || layout.varianceOffset == 0) {
      Problem problem = Problem.of(plan, layout, sample);
      return Inference.at(problem, pointOf(problem, values));
    }
    Problem first = leastSquares(plan, layout, series);
    Circuit circuit = Circuit.at(layout, sample, layout.toWorking(values));
    double[] mean = Arrays.copyOf(values, layout.varianceOffset + 1);
    mean[layout.varianceOffset] = Sample.meanSquare(circuit.inSample(circuit.residuals.values()));
    Problem second = Problem.of(holdingMean(plan, layout, values), layout, sample);
    return Inference.at(first, pointOf(first, mean)).followedBy(second, pointOf(second, values));
  }

  private static double[] pointOf(Problem problem, double[] values) {
    return problem.region.onEqualities(
        Layout.values(problem.layout.toWorking(values, problem.units)));
  }
}
