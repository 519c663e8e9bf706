package dev.volfit.validation.convergence;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** A case's public likelihood on its feasible set: the one judge of every method's answer. */
final class Surface {
  private static final int MOST_REJECTIONS_FOR_EACH_START = 1000;

  private final Case subject;
  private final Likelihood likelihood;

  Surface(Case subject) {
    this.subject = subject;
    this.likelihood = subject.model().likelihood(subject.window().series());
  }

  boolean isFeasible(double[] parameters) {
    return likelihood.isFeasible(parameters);
  }

  /** Returns the point with its log-likelihood, which is −∞ if it is infeasible or has none. */
  Point at(double[] parameters) {
    double value = isFeasible(parameters) ? likelihood.value(parameters) : Double.NaN;
    return new Point(parameters, Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY);
  }

  /** Runs one local search from a feasible point. */
  Fit climb(Point start) {
    Model model = subject.model();
    List<String> names = model.parameterNames();
    for (int i = 0; i < names.size(); i++) {
      model = model.start(names.get(i), start.parameters()[i]);
    }
    return model.fit(subject.window().series());
  }

  /**
   * Returns whether a point is shown to be no maximum, but on the side of an EGARCH ridge: a local
   * search from it goes higher still, and ends unconverged where the recursion is not invertible.
   */
  boolean isOnRidge(Point point) {
    if (subject.family() != Family.EGARCH) {
      return false;
    }
    Fit fit = climb(point);
    return !fit.converged()
        && at(fit.estimates()).value() > point.value()
        && fit.warnings().stream().anyMatch(warning -> warning.contains("not invertible"));
  }

  /** Returns feasible points with a finite likelihood; asking for more keeps the first ones. */
  List<Point> randomPoints(int count) {
    double[] values = subject.window().series().values();
    double variance = StatUtils.populationVariance(values);
    double median = StatUtils.percentile(values, 50);
    double spread = StatUtils.mean(Arrays.stream(values).map(y -> Math.abs(y - median)).toArray());
    Dice dice = new Dice(subject.id().hashCode());
    List<Point> points = new ArrayList<>();
    for (long tries = 0; points.size() < count; tries++) {
      if (tries > (long) MOST_REJECTIONS_FOR_EACH_START * count) {
        throw new IllegalStateException("found too few feasible starts for " + subject.id());
      }
      double[] mean = {median + spread * dice.uniform(-1, 1) * dice.logUniform(0.01, 0.5)};
      double[] own = subject.family().draw(dice, variance * dice.logUniform(0.05, 5));
      Point point =
          at(
              Stream.of(mean, own, subject.errors().draw(dice))
                  .flatMapToDouble(Arrays::stream)
                  .toArray());
      if (Double.isFinite(point.value())) {
        points.add(point);
      }
    }
    return points;
  }
}
