package dev.volfit.validation.speed;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.optimize.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times a {@link Workload} by JMH, each time in a new JVM. */
record Forks(Effort effort) {
  private static final int BATCH_ROUNDS = 4;

  /** The two ways to run volfit. */
  enum Kernels {
    SCALAR("volfit, scalar"),
    VECTOR("volfit, vector", "--add-modules=jdk.incubator.vector");

    private final String program;
    private final List<String> flags;

    Kernels(String program, String... flags) {
      this.program = program;
      this.flags = List.of(flags);
    }

    List<String> jvmOptions() {
      List<String> options = new ArrayList<>(List.of("-Xms2g", "-Xmx2g"));
      options.addAll(flags);
      return options;
    }

    @Override
    public String toString() {
      return program;
    }
  }

  Timing fit(String model, Sample sample, Kernels kernels) throws IOException {
    RunResult result =
        run(options("fit", kernels).param("text", model).param("file", sample.file().toString()));
    Fit fit = Model.parse(model).fit(Sample.read(sample.file()));
    int passes = fit.stages().stream().mapToInt(Stage::passes).sum();
    return new Timing(
        kernels.toString(), seconds(result), fit.logLikelihood(), passes, bytes(result));
  }

  Timing derivativeFree(Sample sample) throws IOException {
    RunResult result =
        run(options("derivativeFree", Kernels.SCALAR).param("file", sample.file().toString()));
    DerivativeFree.Optimum optimum = DerivativeFree.fit(Sample.read(sample.file()).values());
    return new Timing(
        DerivativeFree.NAME,
        seconds(result),
        optimum.logLikelihood(),
        optimum.evaluations(),
        bytes(result));
  }

  /** Times a whole batch. */
  Timing batch(int count, int threads, Kernels kernels) throws IOException {
    double seconds =
        seconds(
            run(
                options("batch", kernels)
                    .warmupIterations(0)
                    .measurementIterations(Math.min(effort.rounds(), BATCH_ROUNDS))
                    .param("count", Integer.toString(count))
                    .param("threads", Integer.toString(threads))));
    return new Timing(kernels.toString(), seconds, Double.NaN, Double.NaN, Double.NaN);
  }

  private ChainedOptionsBuilder options(String method, Kernels kernels) {
    return new OptionsBuilder()
        .include(Pattern.quote(Workload.class.getName() + "." + method) + "$")
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.SECONDS)
        .forks(1)
        .jvmArgs(kernels.jvmOptions().toArray(String[]::new))
        .warmupIterations(1)
        .warmupTime(TimeValue.milliseconds(effort.forkWarmUpMillis()))
        .measurementIterations(effort.rounds())
        .measurementTime(TimeValue.milliseconds(effort.roundMillis()))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static RunResult run(ChainedOptionsBuilder options) throws IOException {
    try {
      return new Runner(options.build()).runSingle();
    } catch (RunnerException e) {
      throw new IOException("JMH failed: " + e.getMessage(), e);
    }
  }

  private static double seconds(RunResult result) {
    return result.getPrimaryResult().getStatistics().getMin();
  }

  private static double bytes(RunResult result) {
    Result<?> allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
    return allocation == null ? Double.NaN : allocation.getStatistics().getPercentile(50);
  }
}
