package dev.volfit.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent tasks on several threads, and hands their results over in input order. */
public final class Parallel {
  /** Tasks in flight for each thread: enough that one slow task does not leave the others idle. */
  private static final int BACKLOG = 32;

  /** Waking the caller takes a core from a worker, for a good part of a small fit's time. */
  private static final long DOZE_MILLIS = 10;

  private static final int MOST_THREADS = 4096;

  private Parallel() {}

  public static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  public static int requireThreads(int threads) {
    return Limits.require("the number of threads", threads, 1, MOST_THREADS);
  }

  /** Returns the results of tasks 0 to {@code count - 1}. */
  public static <R> List<R> map(int count, int threads, IntFunction<R> task) {
    List<R> results = new ArrayList<>();
    forEach(
        IntStream.range(0, count).iterator(), Math.min(threads, count), task::apply, results::add);
    return results;
  }

  /**
   * Applies {@code task} to each input, holding a bounded number in memory. The inputs are read and
   * {@code sink} is called on the calling thread; interrupting it stops the workers too.
   */
  public static <T, R> void forEach(
      Iterator<T> inputs, int threads, Function<T, R> task, Consumer<R> sink) {
    if (threads <= 1) {
      while (inputs.hasNext()) {
        Limits.stopIfInterrupted();
        sink.accept(task.apply(inputs.next()));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, Parallel::worker);
    try {
      List<Future<R>> pending = new ArrayList<>();
      while (inputs.hasNext() || !pending.isEmpty()) {
        while (inputs.hasNext() && pending.size() < BACKLOG * threads) {
          T input = inputs.next();
          pending.add(pool.submit(() -> task.apply(input)));
        }
        sink.accept(awaitFirst(pending));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static Thread worker(Runnable work) {
    Thread thread = new Thread(work, "volfit-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Waits a moment for a later task, so that the results before it are taken in one waking. */
  private static void doze(Future<?> later) throws InterruptedException {
    try {
      later.get(DOZE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException inItsTurn) {
      // Its result or its failure is handed over after those before it.
    }
  }

  private static <R> R awaitFirst(List<Future<R>> pending) {
    try {
      Limits.stopIfInterrupted();
      if (!pending.get(0).isDone()) {
        doze(pending.get(pending.size() / 2));
      }
      return pending.remove(0).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("stopped because the thread was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    }
  }
}
