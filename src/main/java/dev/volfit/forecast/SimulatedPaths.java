package dev.volfit.forecast;

import dev.volfit.Model;
import dev.volfit.internal.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Courses that the returns and their variances may take from one origin. Paths are known by their
 * index, from 0, and each array of a path starts at step 1. A path is NaN from where its variance
 * is no longer positive and finite.
 */
public final class SimulatedPaths {
  private final Model model;
  private final Origin origin;
  private final int count;
  private final int horizon;
  private final Future.Block all;
  private final List<String> notes;
  private final List<String> warnings;

  SimulatedPaths(
      Filter filter, Future future, List<String> notes, int count, long seed, int threads) {
    this.model = filter.fit().model();
    this.origin = filter.origin();
    this.count = count;
    this.horizon = future.horizon();
    this.notes = notes;
    all = Future.Block.empty(0, count * horizon);
    future.draw(count, seed, threads, this::keep);
    List<String> doubts = new ArrayList<>(filter.warnings());
    long lost = Arrays.stream(cumulativeReturns(horizon)).filter(Double::isNaN).count();
    if (lost > 0) {
      doubts.add(
          "on %s of %s paths the variance did not stay positive and finite; they have no numbers from there on"
              .formatted(lost, count));
    }
    doubts.addAll(Forecaster.aboutFit(filter.fit()));
    warnings = List.copyOf(doubts);
  }

  private void keep(Future.Block block) {
    int start = block.first() * horizon;
    int length = block.means().length;
    System.arraycopy(block.means(), 0, all.means(), start, length);
    System.arraycopy(block.variances(), 0, all.variances(), start, length);
    System.arraycopy(block.returns(), 0, all.returns(), start, length);
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the name of the series. */
  public String seriesName() {
    return origin.seriesName();
  }

  /** Returns the label of the last observation that the paths know. */
  public String origin() {
    return origin.label(0);
  }

  /** Returns the label of a step, from 1, as {@link ForecastStep#target()} does. */
  public String target(int step) {
    return origin.label(Limits.require("the step", step, 1, horizon));
  }

  /** Returns the number of paths. */
  public int count() {
    return count;
  }

  /** Returns the number of steps in each path. */
  public int horizon() {
    return horizon;
  }

  /** Returns the returns along a path. */
  public double[] returns(int path) {
    return along(all.returns(), path);
  }

  /** Returns the conditional mean of each of those returns. */
  public double[] means(int path) {
    return along(all.means(), path);
  }

  /** Returns the conditional variance of each of those returns. */
  public double[] variances(int path) {
    return along(all.variances(), path);
  }

  /** Returns, for each path, the sum of its returns from step 1 to this one. */
  public double[] cumulativeReturns(int step) {
    Limits.require("the step", step, 1, horizon);
    return IntStream.range(0, count).mapToDouble(path -> sum(path * horizon, step)).toArray();
  }

  /** Returns how other data were joined to the fit's sample, if the paths start from such. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the reasons to doubt the paths or their fit. */
  public List<String> warnings() {
    return warnings;
  }

  private double sum(int from, int length) {
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += all.returns()[i];
    }
    return sum;
  }

  private double[] along(double[] values, int path) {
    int start = Objects.checkIndex(path, count) * horizon;
    return Arrays.copyOfRange(values, start, start + horizon);
  }

  @Override
  public String toString() {
    return "%s paths of %s steps from %s by %s".formatted(count, horizon, origin(), model);
  }
}
