package dev.volfit.estimation.inference;

import dev.volfit.estimation.search.Plan;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.Cholesky;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Restriction;
import dev.volfit.likelihood.internal.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/**
 * The covariances at a maximum, on the null space of the constraints that hold there: −H⁻¹, (S′S)⁻¹
 * and the sandwich H⁻¹S′SH⁻¹. A parameter that is not identified is held too. An error u in a
 * {@link FirstStep} moves the estimates by G·u, which each kind adds to its own. It belongs to one
 * thread.
 */
public final class Inference {
  /** The note on a parameter that the plan fixes. */
  static final String FIXED = "fixed";

  public final Problem problem;

  /** The estimates, in the problem's working parameters. */
  public final double[] point;

  /** The inequalities that hold with equality. */
  public final List<Restriction> active;

  /** The directions in which the likelihood was free to move the point, as rows. */
  public final double[][] directions;

  public final Decay decay;

  private final @Nullable Inference mean;
  private final Gradient[] reported;
  private final Freedom freedom;

  /** The gradients of what the first step estimated. */
  private final List<double[]> estimatedFirst = new ArrayList<>();

  /** (−H)⁻¹ along the directions, or NaN. */
  private final double[][] inverse;

  private final Lazy<Errors> errors = new Lazy<>(this::findErrors);

  /**
   * The error of the point as a combination of axes: the directions, and then the rows of G′.
   *
   * @param along the covariances of the coefficients of that combination
   * @param firstShares each observation's share of the last so many coefficients
   * @param fewDecide the notes of {@link Leverage}
   */
  private record Errors(
      double[][] axes, Covariances along, double[][] firstShares, Map<String, String> fewDecide) {}

  private Inference(Problem problem, double[] point, @Nullable Inference mean, boolean atCusp) {
    this.problem = problem;
    this.point = point;
    this.mean = mean;
    Layout layout = problem.layout;
    reported = layout.toReported(point, problem.units);
    decay = new Decay(layout, problem.plan.fixed().keySet(), point);
    active = problem.region.active(point);
    if (problem.plan.has(Plan.Option.INVERTIBLE)) {
      problem.invertibility().edge(point).ifPresent(active::add);
    }
    double[][] hessian = problem.hessian(point);
    freedom = new Freedom(layout.names, reported, hessian);
    holdEqualities();
    holdUnidentifiedAndBounds();
    for (int j = 0; atCusp && j < layout.varianceOffset; j++) {
      freedom.hold(reported[j].getGradient(), "at a cusp of the likelihood");
    }
    directions = freedom.directions(estimatedFirst);
    inverse = inverse(Matrices.scaled(-1, Matrices.sandwich(directions, hessian)));
  }

  /** Returns the inference, with the mean held if a cusp in it is all that spoils the Hessian. */
  public static Inference at(Problem problem, double[] point) {
    Inference whole = new Inference(problem, point, null, false);
    boolean cusp = problem.roughness(point) < 2 && !Matrices.isFinite(whole.inverse);
    Inference rest = cusp ? new Inference(problem, point, null, true) : whole;
    return Matrices.isFinite(rest.inverse) ? rest : whole;
  }

  /** Returns the inference in a problem that holds the mean at this one's least squares. */
  public Inference followedBy(Problem second, double[] estimates) {
    return new Inference(second, estimates, this, false);
  }

  private void holdEqualities() {
    int means = mean == null ? 0 : problem.layout.varianceOffset;
    Arrays.stream(reported, 0, means).forEach(value -> estimatedFirst.add(value.getGradient()));
    for (Restriction equality : problem.region.equalities()) {
      int sole = equality.soleParameter();
      if (problem.target.filter(equality::equals).isPresent()) {
        estimatedFirst.add(equality.coefficients());
      } else if (sole < 0 || sole >= means) {
        freedom.hold(equality.coefficients(), "fixed by " + equality.name());
      }
    }
  }

  private void holdUnidentifiedAndBounds() {
    List<Restriction> binding = new ArrayList<>(active);
    decay.unidentified.forEach(
        (name, why) -> {
          int j = problem.layout.indexOf(name);
          freedom.hold(reported[j].getGradient(), "not identified: " + why);
          // Unless it is hemmed in on both sides it gives way, so that its bounds hold no other.
          if (active.stream().allMatch(bound -> bound.coefficients()[j] >= 0)
              || active.stream().allMatch(bound -> bound.coefficients()[j] <= 0)) {
            binding.removeIf(bound -> bound.coefficients()[j] != 0);
          }
        });
    binding.forEach(bound -> freedom.hold(bound.coefficients(), "on the bound " + bound.name()));
  }

  private Errors findErrors() {
    double[][] outer = Matrices.sandwich(directions, problem.outerProduct(point));
    Map<String, String> fewDecide =
        Leverage.mend(problem, directions, slopes(directions, reported), inverse, outer);
    Covariances own = new Covariances(inverse, inverse(outer), Matrices.sandwich(inverse, outer));
    if (estimatedFirst.isEmpty()) {
      return new Errors(directions, own, new double[0][], fewDecide);
    }
    FirstStep first = new FirstStep(problem, point, mean);
    int free = directions.length;
    double[][] axes = Arrays.copyOf(directions, free + estimatedFirst.size());
    for (int i = 0; i < estimatedFirst.size(); i++) {
      double[] move = freedom.move(estimatedFirst, i);
      double[][] pull = Matrices.transpose(new double[][] {first.pull(i, move)});
      double[][] answer = Matrices.product(inverse, Matrices.product(directions, pull));
      for (int d = 0; d < free && Matrices.isFinite(answer); d++) {
        Matrices.addScaled(answer[d][0], directions[d], move);
      }
      axes[free + i] = move;
    }
    // If the density is right, the scores along the directions are uncorrelated with u.
    double[][] robust = Matrices.blockDiagonal(own.robust(), first.covariances.robust());
    double[][] ownShares = ownShares();
    for (int d = 0; d < free; d++) {
      for (int i = free; i < axes.length; i++) {
        robust[d][i] = Matrices.dot(ownShares[d], first.shares[i - free]);
        robust[i][d] = robust[d][i];
      }
    }
    Covariances along =
        new Covariances(
            Matrices.blockDiagonal(own.hessian(), first.covariances.hessian()),
            Matrices.blockDiagonal(own.opg(), first.covariances.opg()),
            robust);
    return new Errors(axes, along, first.shares, fewDecide);
  }

  private double[][] ownShares() {
    return Matrices.product(Matrices.product(inverse, directions), problem.engine().scores(point));
  }

  /** Returns the reported parameters, with their gradients in the working ones. */
  public Gradient[] reported() {
    return reported;
  }

  /** Returns the parameters that a constraint leaves no room, or that are not identified. */
  Set<String> pinned() {
    return freedom.notes.keySet();
  }

  /** Returns why a parameter has no standard error, or not the usual one. */
  Map<String, String> notes() {
    Map<String, String> notes = new LinkedHashMap<>(freedom.notes);
    problem.plan.fixed().keySet().forEach(name -> notes.put(name, FIXED));
    problem.redundant.forEach((name, why) -> notes.put(name, "held at 0: " + why));
    if (mean != null) {
      Map<String, String> ofMean = mean.notes();
      for (String name : problem.layout.names.subList(0, problem.layout.varianceOffset)) {
        notes.compute(name, (same, held) -> ofMean.get(name));
      }
    }
    notes.putAll(errors.get().fewDecide);
    return notes;
  }

  /** Returns the parameters that so few observations decide that their error is the Hessian's. */
  List<String> decidedByFew() {
    List<String> names = new ArrayList<>(mean == null ? List.of() : mean.decidedByFew());
    names.addAll(errors.get().fewDecide.keySet());
    return names;
  }

  /** Returns the covariances of functions of the point, by the delta method. */
  public Covariances covariancesOf(Gradient... functions) {
    double[][] slopes = slopes(errors.get().axes, functions);
    Covariances along = errors.get().along;
    return new Covariances(
        carried(slopes, along.hessian()),
        carried(slopes, along.opg()),
        carried(slopes, along.robust()));
  }

  /** Returns the variance that the likelihood's curvature gives, with the first step as known. */
  public double curvatureVariance(Gradient function) {
    return carried(slopes(directions, function), inverse)[0][0];
  }

  /** Returns, for each function, every observation's share of its error. */
  public double[][] shares(Gradient... functions) {
    double[][] first = errors.get().firstShares;
    double[][] all = Arrays.copyOf(ownShares(), directions.length + first.length);
    System.arraycopy(first, 0, all, directions.length, first.length);
    return all.length == 0
        ? new double[functions.length][problem.sample.length()]
        : Matrices.product(slopes(errors.get().axes, functions), all);
  }

  private double[][] slopes(double[][] axes, Gradient... functions) {
    double[][] slopes = new double[functions.length][];
    Arrays.setAll(slopes, i -> freedom.slopes(axes, functions[i].getGradient()));
    return slopes;
  }

  private static double[][] carried(double[][] slopes, double[][] covariance) {
    return Matrices.isFinite(covariance)
        ? Matrices.sandwich(slopes, covariance)
        : missing(slopes.length);
  }

  private static double[][] inverse(double[][] matrix) {
    double[][] inverse = Matrices.identity(matrix.length);
    Cholesky factor = new Cholesky(matrix.length);
    if (matrix.length > 0 && !factor.decompose(new DMatrixRMaj(matrix))) {
      return missing(matrix.length);
    }
    for (double[] column : inverse) {
      factor.whiten(column);
      factor.unwhiten(column);
    }
    return inverse;
  }

  private static double[][] missing(int size) {
    return Matrices.scaled(Double.NaN, new double[size][size]);
  }

  /** Returns the lower bound that the intercept rests on, if it does. */
  Optional<Restriction> floor() {
    int j = problem.layout.intercept();
    return active.stream()
        .filter(bound -> j >= 0 && bound.soleParameter() == j && bound.coefficients()[j] > 0)
        .findFirst();
  }

  /** Returns whether the long-run variance is 0 but for the floor under the intercept. */
  boolean diesAway() {
    return problem.target.isEmpty() && floor().isPresent();
  }
}
