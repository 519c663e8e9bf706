package dev.volfit.estimation.search;

import dev.volfit.equation.internal.Guess;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.mean.Mean;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The starts of the standard search: sets that each differ from a known maximum in one way. */
final class Rivals {
  /** Reaction, memory and level, from next to no memory to nearly endless. */
  private static final double[][] LADDER = {
    {0.05, 0.05, 1},
    {0.2, 0.6, 1},
    {0.1, 0.87, 1},
    {0.025, 0.965, 1},
    {0.003, 0.996, 1},
    {0.0005, 0.999, 1}
  };

  /** On the last rung no shock counts, and the log of the variance falls by this in the sample. */
  private static final double DRIFT = 0.3;

  /**
   * Reaction, memory and level at the maxima that a peg or a jump makes: strong, explosive, far
   * beyond that, and a mere decay from the presample value.
   */
  private static final double[][] EXTREMES = {
    {0.35, 0.55, 0.1}, {1.5, 0.6, 1}, {15, 0.01, 5}, {0.0005, 0.99, 0.001}
  };

  /** Closer together towards ±1, where the peaks are narrow. */
  private static final double[] ROOTS = {
    -0.9999, -0.99, -0.96, -0.85, -0.55, 0, 0.55, 0.8, 0.92, 0.97, 0.99, 0.9999
  };

  /** A large kappa, for returns of unit size. */
  private static final double PREMIUM = 3;

  private final Problem problem;
  private final Layout layout;
  private final Starts starts;
  private int passes;

  Rivals(Problem problem, Starts starts) {
    this.problem = problem;
    this.starts = starts;
    layout = problem.layout;
  }

  /** Returns the passes over the data that finding the starts has taken. */
  int passes() {
    return passes;
  }

  /** Returns a start at each length of memory, with a power. */
  List<double[]> ladder(double[] known, double power) {
    double[] drift = {1e-5, 1 - DRIFT / problem.sample.length(), 0.01};
    return guessed(known, power, Stream.concat(Arrays.stream(LADDER), Stream.<double[]>of(drift)));
  }

  List<double[]> extremes(double[] known, double power) {
    return guessed(known, power, Arrays.stream(EXTREMES));
  }

  private List<double[]> guessed(double[] known, double power, Stream<double[]> settings) {
    double variance = problem.regression.variance();
    return with(
        known,
        settings
            .map(x -> new Guess(x[0], x[1], x[2] * variance, 0, power, 0))
            .map(layout.equation.hints()::start)
            .toList());
  }

  /** Returns a ladder with a large in-mean term of each sign, which the constant makes up for. */
  List<List<double[]>> premiums(double[] known) {
    if (layout.specification.mean().inMean().isEmpty()) {
      return List.of();
    }
    double variance = problem.regression.variance();
    return Stream.of(-PREMIUM, PREMIUM)
        .map(
            size ->
                ladder(known, 2).stream()
                    .map(rung -> layout.mean.withPremium(rung, size, variance))
                    .flatMap(point -> problem.region.nearestIfAny(point).stream())
                    .toList())
        .toList();
  }

  /** Returns the starts that the equation itself names. */
  List<double[]> stated(double[] known) {
    return with(
        known,
        layout.equation.hints().rivals(layout.variancePart(known), problem.regression.variance()));
  }

  private List<double[]> with(double[] known, List<double[]> variances) {
    List<double[]> points = new ArrayList<>();
    for (double[] own : variances) {
      // An in-mean term suits only the variances that it was fitted with.
      boolean inMean = layout.specification.mean().inMean().isPresent();
      double[] point = inMean ? starts.withRegressedMean(known) : known.clone();
      Arrays.fill(point, layout.regressorOffset, layout.densityOffset, 0);
      System.arraycopy(own, 0, point, layout.varianceOffset, own.length);
      problem.region.nearestIfAny(point).ifPresent(points::add);
    }
    return points;
  }

  /**
   * Returns the peaks along the line where an AR and an MA root cancel. With the MA root held the
   * residuals are linear in the rest of the mean, so a step or two finds the height there.
   */
  List<double[]> cancellingRoots(double[] known) {
    Mean mean = layout.specification.mean();
    if (mean.arOrder() == 0 || mean.maOrder() == 0) {
      return List.of();
    }
    int root = layout.indexOf("ma1");
    int[] held =
        IntStream.range(0, layout.size)
            .filter(j -> j == root || j >= layout.varianceOffset)
            .toArray();
    List<Summit> line = new ArrayList<>();
    for (double common : ROOTS) {
      double[] point = starts.withRegressedMean(known);
      layout.mean.addCommonRoot(point, common);
      starts
          .best(List.of(point))
          .map(start -> problem.holding(start, held).climb(start, "all", Effort.GLANCE))
          .ifPresent(line::add);
    }
    passes += line.stream().mapToInt(Summit::passes).sum();
    double[] heights = line.stream().mapToDouble(Summit::value).toArray();
    return IntStream.range(0, heights.length)
        .filter(n -> Neighbourhood.isPeak(heights, n))
        .mapToObj(n -> line.get(n).point())
        .toList();
  }
}
