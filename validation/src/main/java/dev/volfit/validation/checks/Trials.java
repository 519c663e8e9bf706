package dev.volfit.validation.checks;

import dev.volfit.Model;
import dev.volfit.series.Series;
import dev.volfit.simulate.Simulator;
import dev.volfit.validation.Page;
import dev.volfit.validation.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** What became of many simulated series. */
record Trials<R>(List<R> results) {

  /** Simulates from seeds that the design's name fixes. */
  static <R> Trials<R> of(
      String design, Simulator process, int length, int count, Function<Series, R> trial) {
    long[] seeds = new SplittableRandom(design.hashCode() + 31L * length).longs(count).toArray();
    try (Progress progress = new Progress(design, count)) {
      return new Trials<>(
          Arrays.stream(seeds)
              .parallel()
              .mapToObj(seed -> trial.apply(process.simulate(length, seed)))
              .peek(result -> progress.advanced(1, count))
              .toList());
    }
  }

  /** Returns a variance model as a process with normal shocks, or else with t(6) shocks. */
  static Simulator process(String variance, boolean heavy, double... parameters) {
    return heavy
        ? Simulator.of(
            Model.parse(variance + " + t"),
            DoubleStream.concat(Arrays.stream(parameters), DoubleStream.of(6)).toArray())
        : Simulator.of(Model.parse(variance), parameters);
  }

  static String shocks(boolean heavy) {
    return heavy ? "t(6)" : "normal";
  }

  double share(Predicate<R> event) {
    return (double) results.stream().filter(event).count() / results.size();
  }

  String percent(Predicate<R> event) {
    return Page.format("%.1f", 100 * share(event));
  }
}
