package dev.volfit;

import dev.volfit.internal.Parallel;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.series.ProgressListener;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Fits one model to many series on all cores. Outcomes come in the order of the input, and a series
 * that cannot be loaded or fitted gets an {@link Outcome#error()} while the rest go on.
 */
public final class Batch {
  private static final long UNKNOWN_TOTAL = -1;

  private final Model model;
  private final int threads;
  private final ProgressListener progress;

  private Batch(Model model, int threads, ProgressListener progress) {
    this.model = Objects.requireNonNull(model, "model");
    this.threads = Parallel.requireThreads(threads);
    this.progress = Objects.requireNonNull(progress, "progress");
  }

  /** Returns the batch that fits this model and runs its checks. */
  public static Batch of(Model model) {
    return new Batch(model, Parallel.allCores(), ProgressListener.none());
  }

  /** Returns a copy that uses so many threads; the results do not depend on their number. */
  public Batch threads(int threads) {
    return new Batch(model, threads, progress);
  }

  /**
   * Returns a copy that reports each series done; the total is −1 unless the input is a collection.
   */
  public Batch progress(ProgressListener progress) {
    return new Batch(model, threads, progress);
  }

  /** Returns the warnings of many outcomes' fits, counted by kind. */
  public static List<String> warnings(Iterable<Outcome> outcomes) {
    WarningTally tally = new WarningTally();
    outcomes.forEach(outcome -> tally.add(outcome.name(), outcome.warnings()));
    return tally.lines("series");
  }

  /** Fits each series and returns all the outcomes. */
  public List<Outcome> fit(List<Series> series) {
    List<Outcome> outcomes = new ArrayList<>();
    fit(series, outcomes::add);
    return List.copyOf(outcomes);
  }

  /**
   * Fits each series and hands its outcome to {@code sink}, on the calling thread. Only a few dozen
   * series for each thread are in memory at a time, however long the input is.
   */
  public void fit(Iterable<Series> series, Consumer<Outcome> sink) {
    fit(series, one -> one, (one, outcome) -> sink.accept(outcome));
  }

  /**
   * Loads and fits the series of each key, such as a ticker or a file, in bounded memory. {@code
   * load} runs on the worker threads, and what it throws becomes that key's error; {@code sink}
   * runs on the calling thread.
   */
  public <K> void fit(
      Iterable<K> keys, Function<? super K, Series> load, BiConsumer<? super K, Outcome> sink) {
    long total = keys instanceof Collection<?> all ? all.size() : UNKNOWN_TOTAL;
    AtomicLong done = new AtomicLong();
    Parallel.forEach(
        keys.iterator(),
        threads,
        key -> new Keyed<>(key, Outcome.attempt(model, key, () -> load.apply(key))),
        result -> {
          sink.accept(result.key(), result.outcome());
          progress.advanced(done.incrementAndGet(), total);
        });
  }

  private record Keyed<K>(K key, Outcome outcome) {}
}
