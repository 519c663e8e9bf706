package dev.volfit.cli;

import dev.volfit.series.ProgressListener;
import java.time.Duration;

/** A progress bar on standard error if that is a terminal, wiped when the work ends. */
final class Progress implements ProgressListener, AutoCloseable {
  private static final int WIDTH = 30;
  private static final int LONGEST_TASK = 20;
  private static final long NANOSECONDS_BETWEEN_DRAWINGS = 200_000_000;

  private final Console console;
  private final String task;
  private final long start = System.nanoTime();
  private long drawn = start - NANOSECONDS_BETWEEN_DRAWINGS;

  Progress(Console console, String task) {
    this.console = console;
    this.task = task.substring(0, Math.min(task.length(), LONGEST_TASK));
  }

  @Override
  public void advanced(long done, long total) {
    if (console.isTerminal() && done > 0) {
      draw(Math.min(1, (double) done / total));
    }
  }

  private synchronized void draw(double share) {
    long now = System.nanoTime();
    if (now - drawn >= NANOSECONDS_BETWEEN_DRAWINGS || share == 1) {
      drawn = now;
      int filled = (int) (WIDTH * share);
      Duration left = Duration.ofNanos((long) ((now - start) * (1 / share - 1)));
      console.draw(
          "%s %3d%% [%s%s] %d:%02d left"
              .formatted(
                  task,
                  (int) (100 * share),
                  "=".repeat(filled),
                  " ".repeat(WIDTH - filled),
                  left.toMinutes(),
                  left.toSecondsPart()));
    }
  }

  @Override
  public void close() {
    console.draw("");
  }
}
