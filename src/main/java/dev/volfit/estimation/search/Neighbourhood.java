package dev.volfit.estimation.search;

import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for higher maxima close to a known one. Where a likelihood has many, the highest tend to
 * lie side by side in basins too small for a start from afar to hit. Most differ in mu: each
 * residual that it brings near 0 changes the next variance.
 */
final class Neighbourhood {
  /** How many of the smallest residuals are each brought to 0. */
  private static final int CROSSINGS = 200;

  /** A scan takes thousands of passes, and in a longer sample one residual counts for little. */
  private static final int LONGEST_SCANNED = 20_000;

  /** Where mu is tried between one crossing and the next, if the likelihood has cusps there. */
  private static final double[] BETWEEN_CUSPS = {0, 1e-5, 1e-3, 0.05, 0.5, 0.95, 0.999, 0.99999};

  /** How many peaks of a scan are climbed: the fewest, or so many observations' worth. */
  private static final int FEWEST_PEAKS = 12;

  private static final int PEAK_WORK = 10_000;
  private static final int PEAKS_RELEASED = 3;

  /** How far a start lies from the known maximum, as a share of the way to some other start. */
  private static final double[] SHARES = {0.3, 0.03, 1, 0.1, 0.6, 0.003, 1};

  /** The most log-likelihood that the best cusp can be hoped to gain on an ordinary mu. */
  private static final double WITHIN_REACH = 12;

  private final Problem problem;
  private final Starts starts;
  private final Climber climber;
  private final boolean meanMoves;
  private int passes;

  Neighbourhood(Problem problem, Starts starts) {
    this.problem = problem;
    this.starts = starts;
    climber = new Climber(problem);
    meanMoves = problem.layout.specification.mean().hasConstant() && problem.region.moving()[0];
  }

  /** Returns the passes over the data so far. */
  int passes() {
    return passes;
  }

  /** Scans mu with all else held, and returns where climbs from the highest peaks end. */
  List<Summit> alongTheMean(double[] point) {
    return alongTheMean(point, Double.NEGATIVE_INFINITY);
  }

  private List<Summit> alongTheMean(double[] point, double least) {
    if (!meanMoves || problem.sample.length() > LONGEST_SCANNED) {
      return List.of();
    }
    double[] grid = grid(point);
    double[] heights = Arrays.stream(grid).map(mu -> heightAt(withMean(point, mu))).toArray();
    return IntStream.range(0, grid.length)
        .filter(i -> heights[i] > least && isPeak(heights, i))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -heights[i]))
        .limit(Math.max(FEWEST_PEAKS, PEAK_WORK / problem.sample.length()))
        .map(i -> climbHolding(withMean(point, grid[i]), 0))
        .sorted(Comparator.comparingDouble(summit -> -summit.value()))
        .limit(PEAKS_RELEASED)
        .map(summit -> climb(summit.point()))
        .toList();
  }

  /**
   * Scans mu at the least power, where the cusps are deepest, if they may come to rival a height.
   */
  List<Summit> amongDeepestCusps(double height) {
    List<Summit> found = new ArrayList<>();
    List<Double> seen = new ArrayList<>();
    for (double[] cusped : starts.cusped()) {
      double[] start = counted(climber.shaped(cusped)).point();
      new Kinks(problem, Effort.FULL)
          .amongCusps(start, height)
          .map(this::counted)
          .ifPresent(found::add);
      if (!meanMoves) {
        continue;
      }
      Summit smooth = climbHolding(start, 0, problem.layout.power());
      if (seen.stream()
          .allMatch(other -> Math.abs(other - smooth.value()) > Restarts.SAME_HEIGHT)) {
        seen.add(smooth.value());
        found.addAll(alongTheMean(smooth.point(), height - WITHIN_REACH));
      }
    }
    return found;
  }

  /** Climbs from part of the way to start number {@code index}, by turns with mu as it is. */
  List<Summit> towards(int index, double[] point) {
    double share = SHARES[index % SHARES.length];
    boolean holdMean = meanMoves && index % 2 == 0;
    return starts
        .other(index)
        .flatMap(
            far -> {
              double[] between = point.clone();
              for (int j = holdMean ? 1 : 0; j < between.length; j++) {
                between[j] += share * (far[j] - point[j]);
              }
              return starts.best(List.of(between));
            })
        .map(start -> climb(holdMean ? climbHolding(start, 0).point() : start))
        .stream()
        .toList();
  }

  /** Returns, in order, the values of mu that bring a residual to 0, and some between them. */
  private double[] grid(double[] point) {
    problem.gradient(point);
    Signal e = problem.engine().circuit.residuals;
    double[] crossings =
        IntStream.range(problem.engine().circuit.graph.start, e.values().length)
            .mapToObj(i -> -e.values()[i] / e.tangent(0)[i])
            .filter(Double::isFinite)
            .distinct()
            .sorted(Comparator.comparingDouble(Math::abs))
            .limit(CROSSINGS)
            .mapToDouble(shift -> point[0] + shift)
            .sorted()
            .toArray();
    if (problem.roughness(point) >= 1) {
      return crossings;
    }
    List<Double> grid = new ArrayList<>();
    for (int i = 0; i + 1 < crossings.length; i++) {
      for (double share : BETWEEN_CUSPS) {
        grid.add(crossings[i] + share * (crossings[i + 1] - crossings[i]));
      }
    }
    return grid.stream().mapToDouble(Double::doubleValue).toArray();
  }

  static boolean isPeak(double[] heights, int i) {
    return !(i > 0 && heights[i - 1] >= heights[i])
        && !(i + 1 < heights.length && heights[i + 1] > heights[i]);
  }

  private static double[] withMean(double[] point, double mu) {
    double[] moved = point.clone();
    moved[0] = mu;
    return moved;
  }

  private double heightAt(double[] point) {
    passes++;
    return problem.value(point);
  }

  private Summit climbHolding(double[] start, int... parameters) {
    return counted(problem.holding(start, parameters).climb(start, "all", Effort.EXPLORATORY));
  }

  private Summit climb(double[] start) {
    return counted(climber.finish(start, Effort.EXPLORATORY));
  }

  private Summit counted(Summit summit) {
    passes += summit.passes();
    return summit;
  }
}
