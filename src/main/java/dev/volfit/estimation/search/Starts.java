package dev.volfit.estimation.search;

import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.equation.internal.Guess;
import dev.volfit.internal.Seeds;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Feasible starting points: the likeliest one, the user's, and a spread of others. */
final class Starts {
  /** The reaction and memory that are scanned for the first start. */
  private static final double[][] USUAL = {{0.04, 0.95}, {0.1, 0.87}, {0.17, 0.77}, {0.25, 0.4}};

  private static final double USUAL_POWER = 1.5;

  /** From this length on, a fit to the head of the sample saves more passes than it costs. */
  private static final int LONG_SAMPLE = 50_000;

  private static final int HEADS_IN_A_SAMPLE = 16;

  /** Reaction, memory and power at the kinds of maximum that real series have besides the usual. */
  private static final double[][] UNUSUAL = {
    {0.02, 0.975, 2},
    {0.3, 0.05, 1},
    {0.003, 0.996, 4},
    {0.45, 0.54, 1},
    {0.05, 0.6, 10},
    {0.1, 0.05, 0.05},
    {0.9, 0.05, 2},
    {0.05, 0.94, 0.2}
  };

  private static final double[][] CUSPED = {{0.05, 0.05}, {0.2, 0.3}, {0.01, 0.98}};

  /** How far random starts move the mean, in its standard errors. */
  private static final double MEAN_SPREAD = 2;

  /**
   * How far outside the region rounding may have put starting values that were copied from a fit.
   */
  private static final double COPYING_ERROR = 1e-7;

  private final Problem problem;
  private final Layout layout;
  private final double[] residuals;
  private final double variance;
  private final double[] mean;
  private final List<double[]> shapes;
  private double typicalVariance = Double.NaN;
  private double centre = Double.NaN;

  Starts(Problem problem) {
    this.problem = problem;
    layout = problem.layout;
    residuals = problem.regression.residuals();
    variance = problem.regression.variance();
    mean = layout.mean.fromRegression(problem.regression.coefficients());
    shapes = problem.density.starts(residuals);
  }

  /** Returns the best of a short scan, or failing that the first other start that works. */
  double[] likeliest() {
    Optional<double[]> best =
        (problem.sample.length() < LONG_SAMPLE ? Optional.<double[]>empty() : fromHead())
            .or(() -> scanUsual(problem));
    for (int index = 0; best.isEmpty() && index < 100; index++) {
      best = other(index);
    }
    if (best.isEmpty()) {
      problem.region.nearest(usual(1)); // Names the constraint, if one is the cause.
      throw new DataException(
          "the likelihood does not exist at any starting point; check the values that are fixed");
    }
    return best.get();
  }

  private Optional<double[]> scanUsual(Problem judge) {
    Scan scan = new Scan(judge);
    for (double[] own : layout.equation.hints().dataStarts(residuals, variance)) {
      scan.offer(assemble(own, shapes.get(0)));
    }
    // The two middle settings show on which side the third is worth a look.
    boolean longer = scan.offer(usual(1)) > scan.offer(usual(2));
    scan.offer(usual(longer ? 0 : 3));
    return scan.best();
  }

  /** Scans and climbs on the head alone. If the rest is unlike it, the climb's start is kept. */
  private Optional<double[]> fromHead() {
    Problem head = problem.onHead(problem.sample.length() / HEADS_IN_A_SAMPLE);
    try {
      return scanUsual(head)
          .flatMap(
              start -> best(List.of(start, head.climb(start, "all", Effort.PREPARATORY).point())));
    } catch (DataException headTooFlatForABackcast) {
      return Optional.empty();
    }
  }

  private double[] usual(int index) {
    double power = layout.power() >= 0 ? USUAL_POWER : 2;
    return assemble(
        layout.equation.hints().start(guess(USUAL[index], variance, power)), shapes.get(0));
  }

  /** Returns the feasible point near these that has the highest likelihood. */
  Optional<double[]> best(List<double[]> candidates) {
    Scan scan = new Scan(problem);
    candidates.forEach(scan::offer);
    return scan.best();
  }

  /** Keeps the best of the candidates that it is offered. */
  private static final class Scan {
    private final Problem problem;
    private double @Nullable [] best;
    private double highest = Double.NEGATIVE_INFINITY;

    Scan(Problem problem) {
      this.problem = problem;
    }

    /** Returns the likelihood at the nearest feasible point, or NaN if there is none. */
    double offer(double[] candidate) {
      double[] point = problem.region.nearestIfAny(candidate).orElse(null);
      double value = point == null ? Double.NaN : problem.value(point);
      if (value > highest) {
        highest = value;
        best = point;
      }
      return value;
    }

    Optional<double[]> best() {
      return Optional.ofNullable(best);
    }
  }

  /** Returns start number {@code index} of an endless, fixed sequence, unless it is no use. */
  Optional<double[]> other(int index) {
    RandomGenerator random = Seeds.generator(Seeds.derive(1, index));
    boolean robust = index % 2 == 1;
    double level = robust ? typicalVariance() : variance;
    Guess guess =
        index < UNUSUAL.length
            ? guess(UNUSUAL[index], level, UNUSUAL[index][2])
            : randomGuess(random, level);
    double[] point =
        assemble(layout.equation.hints().start(guess), shapes.get(index % shapes.size()));
    if (robust) {
      Arrays.fill(point, 0, layout.varianceOffset, 0);
    }
    if (layout.specification.mean().hasConstant()) {
      double shift = index < UNUSUAL.length ? 0 : MEAN_SPREAD * random.nextGaussian();
      point[0] = (robust ? centre() : point[0]) + shift * Math.sqrt(level / residuals.length);
    }
    double root = (index % 4 < 2 ? 1 : -1) * (1 - Math.pow(0.01, random.nextDouble()));
    layout.mean.addCommonRoot(point, root);
    return best(List.of(point));
  }

  /** Returns start number {@code index} of the same sequence, with the drawn ones by turns. */
  Optional<double[]> unlike(int index) {
    return other(index % 2 == 0 ? UNUSUAL.length + index : index / 2);
  }

  /**
   * Returns starts at the least power, where the cusps are deepest; none if it is not estimated.
   */
  List<double[]> cusped() {
    List<double[]> points = new ArrayList<>();
    for (int n = 0; n < CUSPED.length && layout.power() >= 0; n++) {
      double[] own = layout.equation.hints().start(guess(CUSPED[n], variance, 0.02));
      best(List.of(assemble(own, shapes.get(0)))).ifPresent(points::add);
    }
    return points;
  }

  private static Guess guess(double[] weights, double level, double power) {
    return new Guess(weights[0], weights[1], level, 0, power, 0);
  }

  /** One guess in eight reacts so strongly that it is explosive, as fits to outliers often are. */
  private static Guess randomGuess(RandomGenerator random, double level) {
    double persistence =
        random.nextBoolean() ? random.nextDouble(0.02, 0.98) : 1 - logUniform(random, 0.001, 0.2);
    double reaction = persistence * logUniform(random, 0.005, 0.99);
    return new Guess(
        random.nextInt(8) == 0 ? logUniform(random, 1, 8) : reaction,
        persistence - reaction,
        level * logUniform(random, 0.1, 4),
        random.nextDouble(-0.95, 0.95),
        random.nextBoolean() ? logUniform(random, 0.5, 4) : logUniform(random, 0.02, 14),
        random.nextLong());
  }

  private static double logUniform(RandomGenerator random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** Returns the median of y, which under a peg is the pegged value itself. */
  private double centre() {
    if (Double.isNaN(centre)) {
      centre = median(problem.sample.y().clone());
    }
    return centre;
  }

  /** Returns the variance that the median residual suggests, which outliers do not inflate. */
  private double typicalVariance() {
    if (Double.isNaN(typicalVariance)) {
      double size = median(Arrays.stream(residuals).map(Math::abs).toArray()) / 0.6745;
      typicalVariance = Math.max(size * size, 1e-6 * variance);
    }
    return typicalVariance;
  }

  private static double median(double[] scratch) {
    Arrays.sort(scratch);
    return scratch[scratch.length / 2];
  }

  private double[] assemble(double[] own, double[] shape) {
    double[] point = Arrays.copyOf(mean, layout.size);
    System.arraycopy(own, 0, point, layout.varianceOffset, own.length);
    return withShape(point, shape);
  }

  /**
   * Returns a point that has at least the mean's and the variance's parameters, with a density's.
   */
  double[] withShape(double[] point, double[] shape) {
    double[] whole = Arrays.copyOf(point, layout.size);
    System.arraycopy(shape, 0, whole, layout.densityOffset, shape.length);
    return whole;
  }

  /** Returns a point with each of the density's starts but the likeliest. */
  List<double[]> withOtherShapes(double[] point) {
    return shapes.stream().skip(1).map(shape -> withShape(point, shape)).toList();
  }

  /** Returns a point with the mean that least squares gives for its linear part. */
  double[] withRegressedMean(double[] point) {
    double[] moved = point.clone();
    System.arraycopy(mean, 0, moved, 0, mean.length);
    return moved;
  }

  /** Returns an earlier fit's estimates, if they suit this model and can be made feasible. */
  Optional<double[]> warm() {
    Map<String, Double> estimates = problem.plan.warm();
    return estimates.keySet().equals(Set.copyOf(layout.names))
        ? best(List.of(overwritten(new double[layout.size], estimates)))
        : Optional.empty();
  }

  /** Returns the user's starting values, completed from the likeliest start. */
  double[] given() {
    Map<String, Double> given = problem.plan.starts();
    Map<String, Double> affine = new TreeMap<>(given);
    if (layout.equation.form() == Form.POWER) {
      affine.remove(layout.names.get(layout.varianceOffset));
      layout.names.subList(layout.regressorOffset, layout.densityOffset).forEach(affine::remove);
    }
    double[] point = given.size() == layout.size ? new double[layout.size] : likeliest();
    if (given.size() < layout.size) {
      point = problem.region.holding(problem.equalitiesFor(affine)).nearest(point);
    }
    double[] start = requireFeasible(overwritten(reported(point), given));
    if (!Double.isFinite(problem.value(start))) {
      throw new IllegalArgumentException(
          "the starting values "
              + given
              + " make a variance or the density zero, negative or infinite"
              + (problem.plan.has(Plan.Option.INVERTIBLE)
                  ? ", or the recursion not invertible"
                  : ""));
    }
    return start;
  }

  private double[] requireFeasible(double[] point) {
    Optional<double[]> near = problem.region.nearestIfAny(point);
    for (int j = 0; j < point.length; j++) {
      if (near.isEmpty() || !(Math.abs(near.get()[j] - point[j]) <= COPYING_ERROR)) {
        throw new IllegalArgumentException(
            "the starting values break the constraint " + problem.region.mostBroken(point));
      }
    }
    return near.orElseThrow();
  }

  private double[] reported(double[] point) {
    return Layout.values(layout.toReported(point, problem.units));
  }

  private double[] overwritten(double[] reported, Map<String, Double> values) {
    values.forEach((name, value) -> reported[layout.indexOf(name)] = value);
    return Layout.values(layout.toWorking(reported, problem.units));
  }
}
