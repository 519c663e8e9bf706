package dev.volfit;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Term;
import dev.volfit.series.ProgressListener;
import java.util.Arrays;
import java.util.Objects;

/**
 * How an {@link Interval} is found, at a level of 95% unless another is set. The profile methods
 * rest on LR(v) = 2[ℓ(θ̂) − max ℓ subject to the quantity being v], under all the model's
 * constraints, and so follow a likelihood that is lopsided, as it is near a persistence of 1. They
 * give way to {@link #wald()} for what has no smooth profile: a mean or a target from a first step,
 * and a mean in which the likelihood has cusps.
 */
public final class IntervalMethod {
  static final double USUAL_LEVEL = 0.95;
  private static final int USUAL_REPLICATIONS = 499;

  enum Kind {
    ROBUST_PROFILE,
    PROFILE,
    WALD,
    BOOTSTRAP
  }

  final Kind kind;
  final int replications;
  final long seed;
  final int threads;
  final ProgressListener progress;
  private final double level;

  private IntervalMethod(
      Kind kind,
      double level,
      int replications,
      long seed,
      int threads,
      ProgressListener progress) {
    this.kind = kind;
    this.level = Limits.requireLevel(level);
    this.replications = Limits.require("the replications", replications, 1, Limits.REPLICATIONS);
    this.seed = seed;
    this.threads = Parallel.requireThreads(threads);
    this.progress = Objects.requireNonNull(progress, "progress");
  }

  private static IntervalMethod of(Kind kind) {
    return new IntervalMethod(
        kind, USUAL_LEVEL, USUAL_REPLICATIONS, 1, Parallel.allCores(), ProgressListener.none());
  }

  /**
   * Returns the default: {v: LR(v) ≤ c·χ²₁(level)}, where c is the quantity's robust variance over
   * its Hessian variance. It does not need the density to be right.
   */
  public static IntervalMethod robustProfile() {
    return of(Kind.ROBUST_PROFILE);
  }

  /** Returns {v: LR(v) ≤ χ²₁(level)}, which needs the density to be right. */
  public static IntervalMethod profile() {
    return of(Kind.PROFILE);
  }

  /** Returns the estimate plus or minus a normal quantile times its robust standard error. */
  public static IntervalMethod wald() {
    return of(Kind.WALD);
  }

  /**
   * Returns the percentile bootstrap, which serves simulated quantities too. It runs the fitted
   * model on draws from its standardised residuals and refits it from the estimates: 499 times,
   * with seed 1, on all cores.
   */
  public static IntervalMethod bootstrap() {
    return of(Kind.BOOTSTRAP);
  }

  /** Reads {@code robust-profile}, {@code profile}, {@code wald} or {@code bootstrap}. */
  public static IntervalMethod parse(String text) {
    return Arrays.stream(Kind.values())
        .filter(kind -> Term.spelling(kind).equalsIgnoreCase(text.strip()))
        .map(IntervalMethod::of)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "an interval is robust-profile, profile, wald or bootstrap, got '"
                        + text
                        + "'"));
  }

  /** Returns the share of samples in which the interval is meant to hold the truth. */
  public double level() {
    return level;
  }

  /** Returns a copy at another level, such as 0.9. */
  public IntervalMethod level(double level) {
    return new IntervalMethod(kind, level, replications, seed, threads, progress);
  }

  /** Returns a copy of the bootstrap that refits so many times. */
  public IntervalMethod replications(int replications) {
    return new IntervalMethod(
        resampled("replications"), level, replications, seed, threads, progress);
  }

  /** Returns a copy of the bootstrap with another seed. */
  public IntervalMethod seed(long seed) {
    return new IntervalMethod(resampled("seed"), level, replications, seed, threads, progress);
  }

  /** Returns a copy that uses at most so many threads; no result depends on their number. */
  public IntervalMethod threads(int threads) {
    return new IntervalMethod(kind, level, replications, seed, threads, progress);
  }

  /** Returns a copy that reports each finished replication, if it has any. */
  public IntervalMethod progress(ProgressListener progress) {
    return new IntervalMethod(kind, level, replications, seed, threads, progress);
  }

  private Kind resampled(String setting) {
    if (kind != Kind.BOOTSTRAP) {
      throw new IllegalArgumentException(
          "a " + this + " interval has no " + setting + "; only the bootstrap does");
    }
    return kind;
  }

  /** Returns the level as people write it, such as {@code 95%}. */
  String percent() {
    return Numbers.exact(Math.round(level * 1e10) / 1e8) + "%";
  }

  /** Returns the name that {@link #parse} reads. */
  @Override
  public String toString() {
    return Term.spelling(kind);
  }
}
