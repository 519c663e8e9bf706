package dev.volfit.estimation.search;

import dev.volfit.equation.internal.Guess;
import dev.volfit.likelihood.internal.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The starts of the standard search: sets that each differ from a known maximum in one way. */
final class Rivals {
  enum Kind {
    MEMORY,
    LAGS,
    LOW_POWER,
    HIGH_POWER,
    ROOTS
  }

  /** Reaction and memory, from next to none to nearly endless. */
  private static final double[][] LADDER = {
    {0.2, 0.05}, {0.1, 0.6}, {0.1, 0.87}, {0.025, 0.965}, {0.003, 0.996}, {0.0005, 0.999}
  };

  private static final double[] ROOTS = {-0.999, -0.96, -0.6, 0.6, 0.93, 0.985, 0.999};

  private final Problem problem;
  private final Layout layout;
  private final Starts starts;
  private final Doubt doubt;

  Rivals(Problem problem, Starts starts, Doubt doubt) {
    this.problem = problem;
    this.starts = starts;
    this.doubt = doubt;
    layout = problem.layout;
  }

  List<double[]> of(Kind kind, double[] known) {
    boolean powered = layout.equation.hints().powerIndex() >= 0;
    double power =
        powered ? Math.max(1, layout.equation.hints().powerAtZero(layout.variancePart(known))) : 2;
    boolean many = layout.equation.hints().hasManyMaxima();
    List<double[]> points =
        switch (kind) {
          case MEMORY -> doubt.weak() || many ? ladder(known, power, 0) : List.of();
          case LAGS -> many ? ladder(known, power, -1) : List.of();
          case LOW_POWER ->
              doubt.weak() && powered ? ladder(known, Survey.P("low", 0.2), 0) : List.of();
          case HIGH_POWER ->
              doubt.weak() && powered ? ladder(known, Survey.P("high", 5), 0) : List.of();
          case ROOTS -> roots(known);
        };
    return points.stream().flatMap(point -> problem.region.nearestIfAny(point).stream()).toList();
  }

  private List<double[]> ladder(double[] known, double power, long seed) {
    List<double[]> points = new ArrayList<>();
    for (double[] rung : LADDER) {
      Guess guess = new Guess(rung[0], rung[1], problem.regression.variance(), 0, power, seed);
      double[] own = layout.equation.hints().start(guess);
      double[] point = known.clone();
      Arrays.fill(point, layout.regressorOffset, layout.densityOffset, 0);
      System.arraycopy(own, 0, point, layout.varianceOffset, own.length);
      points.add(point);
    }
    return points;
  }

  private List<double[]> roots(double[] known) {
    List<double[]> points = new ArrayList<>();
    for (int n = 0;
        n < ROOTS.length
            && layout.specification.mean().arOrder() > 0
            && layout.specification.mean().maOrder() > 0;
        n++) {
      double[] point = starts.withRegressedMean(known);
      layout.mean.addCommonRoot(point, ROOTS[n]);
      points.add(point);
    }
    return points;
  }
}
