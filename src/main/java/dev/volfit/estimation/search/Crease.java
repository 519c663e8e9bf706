package dev.volfit.estimation.search;

import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.Restriction;
import dev.volfit.optimize.Objective;
import dev.volfit.optimize.internal.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The likelihood along the set where some residuals, the pins, are exactly 0. */
final class Crease implements Objective {
  private static final int MOST_CORRECTIONS = 20;
  private static final double ROUNDING = 1e-15;

  /** The feasible part of the crease's tangent plane. */
  final Region region;

  private final Problem problem;
  private final Signal residuals;
  private final List<Integer> pins;

  /** For each pin, the direction that raises its residual by 1 and leaves the other pins. */
  private final double[][] across;

  private double[] lastGiven = {};
  private double[] lastOnto = {};

  private Crease(Problem problem, List<Integer> pins, double[] point) {
    this.problem = problem;
    this.pins = pins;
    residuals = problem.engine().circuit.residuals;
    problem.gradient(point);
    List<Restriction> zeros = new ArrayList<>();
    for (int index : pins) {
      double[] row = gradientOf(residuals, index, point.length);
      zeros.add(
          new Restriction("e = 0", row, Matrices.dot(row, point) - residuals.values()[index]));
    }
    region = problem.region.holding(zeros);
    across = new double[pins.size()][];
    for (int m = 0; m < across.length; m++) {
      List<Restriction> shifted = new ArrayList<>(region.equalities());
      shifted.set(
          m, new Restriction("e = 1", zeros.get(m).coefficients(), zeros.get(m).bound() + 1));
      across[m] =
          new Region(point.length, List.of(), shifted, x -> List.of(), x -> true)
              .onEqualities(point);
      Matrices.addScaled(-1, region.onEqualities(point), across[m]);
    }
  }

  /** Linearises the residuals at these indices near a point; nothing if they cannot all be 0. */
  static Optional<Crease> near(Problem problem, List<Integer> pins, double[] point) {
    try {
      return Optional.of(new Crease(problem, pins, point));
    } catch (IllegalArgumentException contradiction) {
      return Optional.empty();
    }
  }

  /** Returns the gradient of one entry of a signal whose tangents are up to date. */
  static double[] gradientOf(Signal signal, int index, int parameters) {
    double[] row = new double[parameters];
    for (int j : signal.parameters()) {
      row[j] = signal.tangent(j)[index];
    }
    return row;
  }

  /** Returns a point moved so that one pin's residual changes by so much. */
  double[] stepAcross(int pin, double change, double[] point) {
    double[] moved = point.clone();
    Matrices.addScaled(change, across[pin], moved);
    return moved;
  }

  /** Returns where each of these residuals reaches 0 on the line across one pin. */
  List<double[]> crossings(int pin, List<Integer> indices, double[] point) {
    problem.gradient(point);
    List<double[]> points = new ArrayList<>();
    for (int index : indices) {
      double slope = Matrices.dot(gradientOf(residuals, index, point.length), across[pin]);
      points.add(stepAcross(pin, slope == 0 ? 0 : -residuals.values()[index] / slope, point));
    }
    return points;
  }

  /** Brings a point of the tangent plane onto the crease, which an MA or in-mean term curves. */
  double[] onto(double[] point) {
    if (problem.layout.mean.isLinear()) {
      return point;
    }
    if (!Arrays.equals(point, lastGiven)) {
      lastGiven = point.clone();
      lastOnto = point.clone();
      for (int round = 0;
          round < MOST_CORRECTIONS && Double.isFinite(problem.value(lastOnto)) && !isOnIt();
          round++) {
        for (int m = 0; m < across.length; m++) {
          Matrices.addScaled(-residuals.values()[pins.get(m)], across[m], lastOnto);
        }
      }
    }
    return lastOnto;
  }

  private boolean isOnIt() {
    double rounding = ROUNDING * Math.sqrt(problem.regression.variance());
    return pins.stream().allMatch(pin -> Math.abs(residuals.values()[pin]) <= rounding);
  }

  @Override
  public double value(double[] point) {
    double[] onto = onto(point);
    return problem.layout.mean.isLinear() || problem.region.contains(onto)
        ? problem.value(onto)
        : Double.NaN;
  }

  @Override
  public double[] gradient(double[] point) {
    return problem.gradient(onto(point));
  }

  @Override
  public double[][] hessian(double[] point) {
    return problem.hessian(onto(point));
  }
}
