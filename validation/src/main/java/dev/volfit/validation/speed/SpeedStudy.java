package dev.volfit.validation.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times volfit beside gretl, tseries, fGarch and Commons Math, and reports each speed target. */
@CommandLine.Command(
    name = "validation/run speed",
    description = "Times volfit beside its peers, in about forty minutes. Use a quiet machine.")
public final class SpeedStudy implements Callable<Integer> {
  private static final List<String> PARTS =
      List.of(
          "panel",
          "currencies",
          "gretl",
          "slowest",
          "garch",
          "families",
          "long-arch",
          "scaling",
          "heap",
          "batch",
          "cold-start");

  private static final String INTRODUCTION =
      """
      Whole fits with default settings and standard errors, on one thread unless said. *Scalar* is
      volfit as it runs with no flag; *vector* is with `--add-modules jdk.incubator.vector`.
      This command measures everything and writes the page:

      ```shell
      validation/run speed --output validation/results/speed.md
      ```

      Name parts after `speed` to run only those: %s.
      [Costs](costs.md) times comparisons, stated models and portfolios.
      """;

  private static final String METHOD =
      """
      - Every program reads the same file, in the same run. A peer is timed between volfit's two
        paths, so that a change in the machine's speed touches both sides of a ratio.
      - The programs take turns for %d laps of %d rounds (for the batch, at most 4), and each one's time is that of its fastest
        round. A round repeats the fit for at least %d ms and gives the mean. Starting a program and reading the data are not counted.
      - A ratio takes the peer's fastest time for that fit anywhere in the run.
      - On the real panel each model has a new JVM, which warms up and then goes round the series; a series' time is that of its
        fastest fit. Release 1.0.0 is built from git and run by the same class; where it takes over 10 s, the two have one turn each.
      - On a shared machine the speed can change by half for seconds at a time, and a ratio with it. Run a part again before
        you rely on one that is near its target.
      - volfit and Commons Math run under JMH, in a new JVM with a 2 GB heap for each row, after %d ms
        of warm-up (for the batch, 1,000 fits). The peers fit once before their rounds, and time themselves.
      - The peers keep their default settings. Commons Math is BOBYQA on a plain likelihood, and gives
        no standard errors.
      - *× volfit* is the time as a multiple of the scalar path's. *Passes* are the optimiser's
        evaluations of the likelihood. *Allocated* is for one fit, from JMH's GC profiler.
      - Simulated series come from the GARCH(1,1) fit of DEM/GBP, with fixed seeds.
      - Measured on %s, with %s.
      """;

  private final Path project = Path.of(System.getProperty("volfit.root", "."));

  @Option(names = "--quick", description = "Only show that everything runs.")
  private boolean quick;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The real series (default: ../shared/data).")
  private Path data = project.resolve("../shared/data");

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where the page goes (default: validation/target/speed.md).")
  private Path output = project.resolve("validation/target/speed.md");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  @Parameters(paramLabel = "PART", description = "The parts to run (default: all).")
  private List<String> parts = new ArrayList<>();

  private SpeedStudy() {}

  /** Runs the study. A missed target is reported, but timing is too noisy to fail a build. */
  public static void main(String[] arguments) {
    CommandLine command = new CommandLine(new SpeedStudy());
    command.getCommandSpec().usageMessage().footer("", "The parts: " + String.join(", ", PARTS));
    System.exit(command.execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (!PARTS.containsAll(parts)) {
      System.err.println("The parts are " + PARTS + ", got " + parts);
      return CommandLine.ExitCode.USAGE;
    }
    Files.createDirectories(output.toAbsolutePath().getParent());
    String page = measure();
    System.out.print(page);
    Files.writeString(output, page);
    System.err.println("Wrote " + output);
    return CommandLine.ExitCode.OK;
  }

  private String measure() throws IOException {
    Path folder = Files.createTempDirectory("volfit-speed");
    try {
      Page page = new Page();
      if (quick) {
        page.skip("This was a quick run, too short for its figures to mean anything.");
      }
      Bench bench = new Bench(page, folder, quick, System.err);
      List<String> chosen = parts.isEmpty() ? PARTS : parts;
      bench.rehearse(chosen);
      for (String part : chosen) {
        switch (part) {
          case "panel", "currencies", "gretl", "slowest" ->
              Panel.run(part, page, data, folder, bench.effort(), project);
          case "heap" -> bench.heap();
          case "cold-start" -> bench.coldStart(project);
          default -> bench.lap(part);
        }
      }
      return page.markdown(INTRODUCTION.formatted(String.join(", ", PARTS)), method(bench));
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static String method(Bench bench) throws IOException {
    Effort effort = bench.effort();
    String java = System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
    String machine =
        Runtime.getRuntime().availableProcessors()
            + " cores of "
            + processor()
            + " under "
            + System.getProperty("os.name");
    return String.format(
        Locale.ROOT,
        METHOD,
        effort.laps(),
        effort.rounds(),
        effort.roundMillis(),
        effort.forkWarmUpMillis(),
        machine,
        String.join(", ", Stream.concat(Stream.of(java), bench.peerVersions().stream()).toList()));
  }

  private static String processor() throws IOException {
    Path description = Path.of("/proc/cpuinfo");
    List<String> lines =
        Files.isReadable(description) ? Files.readAllLines(description) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
