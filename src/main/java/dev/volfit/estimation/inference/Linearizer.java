package dev.volfit.estimation.inference;

import dev.volfit.diagnostics.internal.Linearization;
import dev.volfit.diagnostics.internal.Linearization.Term;
import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Matrices;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Engine;
import dev.volfit.likelihood.internal.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Works out from a fit's estimates alone what its checks need to allow for the estimation.
 *
 * <p>Each direction has one equation. It is the score, except that a two-step mean solves Σ e·∂e =
 * 0, and that a variance target adds a direction, the intercept, in which Σ (e² − h) = 0 but for
 * the ends of the sample.
 */
public final class Linearizer {
  private final Layout layout;
  private final Circuit circuit;
  private final double[] h;
  private final double[][] directions;
  private final boolean targeted;

  /** The parameters before this one come from least squares. */
  private final int firstByLikelihood;

  private final List<Term> effects = new ArrayList<>();
  private final List<Term> equations = new ArrayList<>();

  private Linearizer(Problem problem, Circuit circuit, double[][] directions) {
    this.directions = directions;
    layout = problem.layout;
    this.circuit = circuit;
    h = circuit.inSample(circuit.variances.values());
    targeted = problem.target.isPresent();
    firstByLikelihood = problem.plan.has(Plan.Option.TWO_STEP) ? layout.varianceOffset : 0;
  }

  /** Linearises the whole problem, with no step held, at the reported estimates. */
  public static Linearization at(Problem problem, double[] estimates) {
    Gradient[] working = problem.layout.toWorking(estimates, problem.units);
    double[] point = problem.region.onEqualities(Layout.values(working));
    Inference inference = Inference.at(problem, point);
    Engine engine = problem.engine();
    if (problem.target.isPresent()) {
      // The target may hold the intercept still, and then the problem's engine has no tangent in
      // it.
      boolean[] free = problem.region.moving();
      free[problem.layout.varianceOffset] = true;
      engine = new Engine(problem.layout, problem.sample, point, free);
    }
    double[][] scores = engine.scores(point);
    double[][] reported = Matrices.product(Matrices.transpose(Layout.jacobian(working)), scores);
    Map<String, double[]> byName = new LinkedHashMap<>();
    for (int j = 0; j < reported.length; j++) {
      byName.put(problem.layout.names.get(j), reported[j]);
    }
    byName.keySet().removeAll(inference.pinned());
    return new Linearizer(problem, engine.circuit, inference.directions).linearize(scores, byName);
  }

  private Linearization linearize(double[][] scores, Map<String, double[]> byName) {
    for (int j : circuit.residuals.parameters()) {
      double[] tangent = circuit.inSample(circuit.residuals.tangent(j));
      add(Linearization.LOCATION, column(t -> tangent[t] / Math.sqrt(h[t])), j);
      if (j < firstByLikelihood) {
        double[] weights = column(t -> tangent[t] * Math.sqrt(h[t]));
        equations.add(new Term(Linearization.SHOCK, weights, loading(j)));
      }
    }
    double[][] logVariances = new double[layout.size][h.length];
    for (int j : circuit.variances.parameters()) {
      logVariances[j] = circuit.logVarianceTangent(j);
      add(Linearization.SCALE, logVariances[j], j);
    }
    for (int j = layout.densityOffset; j < layout.size; j++) {
      add(Linearization.SHAPE + j - layout.densityOffset, column(t -> 1), j);
    }
    if (targeted) {
      double[] last = new double[directions.length + 1];
      last[directions.length] = 1;
      equations.add(new Term(Linearization.SQUARE, h, last));
    }
    double[][] climbed = Matrices.scaled(1, directions);
    Arrays.stream(climbed).forEach(direction -> Arrays.fill(direction, 0, firstByLikelihood, 0));
    return new Linearization(
        effects,
        equations,
        Matrices.product(climbed, scores),
        Matrices.product(climbed, logVariances),
        byName);
  }

  /** Adds a term of one parameter's score. */
  private void add(int function, double[] column, int parameter) {
    double[] moved = loading(parameter);
    if (targeted && parameter == layout.varianceOffset) {
      moved[directions.length] = 1;
    }
    if (Matrices.dot(moved, moved) > 0) {
      effects.add(new Term(function, column, moved));
      if (parameter >= firstByLikelihood) {
        equations.add(new Term(function, column, loading(parameter)));
      }
    }
  }

  private double[] loading(int parameter) {
    double[] loading = new double[directions.length + (targeted ? 1 : 0)];
    for (int d = 0; d < directions.length; d++) {
      loading[d] = directions[d][parameter];
    }
    return loading;
  }

  private double[] column(IntToDoubleFunction entry) {
    double[] column = new double[h.length];
    Arrays.setAll(column, entry);
    return column;
  }
}
