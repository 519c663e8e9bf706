package dev.volfit.estimation.search;

import dev.volfit.likelihood.internal.Engine;

/**
 * The work that one part of the standard search may do from now on. It counts passes over the data
 * and not time, so a fit is the same on every machine. Only costly models on odd data ever spend
 * it.
 */
final class Budget {
  /** In the units of {@link Engine#workPerObservation}: about a fifth of a second. */
  private static final double WORK = 2e8;

  /** A longer sample gets as many passes as one of this length. */
  private static final int LONG_SAMPLE = 5_000;

  /** A climb that has to reach its top gets so many passes, whatever they cost. */
  private static final int LEAST_PASSES = 200;

  private final Engine engine;
  private final double end;

  private Budget(Engine engine, double passes) {
    this.engine = engine;
    end = engine.passes() + passes;
  }

  static Budget forAClimb(Problem problem) {
    return new Budget(problem.engine(), Math.max(LEAST_PASSES, affordable(problem)));
  }

  static Budget forRivals(Problem problem) {
    return new Budget(problem.engine(), affordable(problem));
  }

  private static double affordable(Problem problem) {
    int length = Math.min(problem.sample.length(), LONG_SAMPLE);
    return WORK / problem.engine().workPerObservation() / length;
  }

  static Budget unlimited(Problem problem) {
    return new Budget(problem.engine(), Double.POSITIVE_INFINITY);
  }

  boolean isSpent() {
    return engine.passes() > end;
  }
}
