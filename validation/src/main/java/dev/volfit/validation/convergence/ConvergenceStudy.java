package dev.volfit.validation.convergence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Sets thorough fits against random starts and derivative-free optimisers. */
@Command(
    name = "convergence",
    description = "Sets thorough fits against random starts and derivative-free optimisers.",
    showDefaultValues = true,
    sortOptions = false)
public final class ConvergenceStudy implements Callable<Integer> {
  /** The search was tuned on so many of each series' first models, which the study leaves out. */
  static final int TUNED_ON = 5;

  private static final int CASES_BETWEEN_SAVES = 50;

  @Option(names = "--data", description = "The folder of the real series.")
  private Path data = Path.of(System.getProperty("volfit.root", "."), "..", "shared", "data");

  @Option(names = "--windows", description = "Real windows.")
  private int windows = RealWindows.USUAL_COUNT;

  @Option(names = "--simulated", description = "Simulated hard cases.")
  private int simulated = 72;

  @Option(names = "--models", description = "Models for each series, 1 to 36.")
  private int models = 4;

  @Option(names = "--skip", description = "Models to pass over first, for each series.")
  private int skip = TUNED_ON;

  @Option(names = "--starts", description = "Random starts for each case.")
  private int starts = 50;

  @Option(
      names = "--family",
      split = ",",
      description = "Only these families: ${COMPLETION-CANDIDATES}.")
  private List<Family> families = new ArrayList<>();

  @Option(names = "--case", description = "Only ids that hold this regular expression: w017-gjr-t.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--cache", description = "Keeps the best points; its cases get no new search.")
  private Path cacheFile;

  @Option(names = "--search-again", description = "Searches the cached cases too.")
  private boolean searchAgain;

  @Option(names = "--dump", description = "Writes each case's series into this folder, and stops.")
  private Path dump;

  @Option(names = "--output", description = "Writes the page to this file.")
  private Path page;

  @Option(names = "--threads", description = "Threads.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  private boolean help;

  /** Runs the study; the exit status is 1 if a fit threw. */
  public static void main(String[] args) {
    int status =
        new CommandLine(new ConvergenceStudy())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(args);
    if (status != 0) {
      System.exit(status);
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    if (models < 1 || skip < 0 || skip + models > Case.MODELS || starts < 1 || threads < 1) {
      System.err.println(
          "--models, --starts and --threads must be at least 1, and --skip from 0 to 36 less --models");
      return CommandLine.ExitCode.USAGE;
    }
    List<Case> cases = cases();
    if (cases.isEmpty()) {
      System.err.println("no case matches; --skip 0 --models 36 puts every model on every series");
      return CommandLine.ExitCode.USAGE;
    }
    if (dump != null) {
      dump(cases);
      return CommandLine.ExitCode.OK;
    }
    List<Trial> trials = run(cases);
    Findings findings = new Findings(trials, starts);
    System.out.print(findings.details());
    if (page != null) {
      Files.writeString(
          page,
          findings.page(
              "validation/run convergence --models "
                  + models
                  + " --starts "
                  + starts
                  + " --output validation/results/convergence.md"));
    }
    return trials.stream().anyMatch(Trial::threw) ? 1 : CommandLine.ExitCode.OK;
  }

  private List<Case> cases() throws IOException {
    List<Window> series = new ArrayList<>();
    if (RealWindows.areIn(data)) {
      IntStream.range(0, windows).mapToObj(new RealWindows(data)::window).forEach(series::add);
    } else {
      System.out.println(
          "Skipped the real windows: "
              + data
              + " lacks "
              + RealWindows.FILES
              + " (the Federal Reserve's release H.10; Giot and Laurent 2003, in the data archive of the Journal of Applied Econometrics).");
    }
    IntStream.range(0, simulated).mapToObj(HardCase::window).forEach(series::add);
    return series.stream()
        .flatMap(window -> Case.rotation(window, skip + models).stream().skip(skip))
        .filter(subject -> families.isEmpty() || families.contains(subject.family()))
        .filter(subject -> only.matcher(subject.id()).find())
        .toList();
  }

  private void dump(List<Case> cases) throws IOException {
    Files.createDirectories(dump);
    for (Window window : cases.stream().map(Case::window).distinct().toList()) {
      List<String> lines = new ArrayList<>(List.of("return"));
      Arrays.stream(window.series().values()).mapToObj(Double::toString).forEach(lines::add);
      System.out.println(Files.write(dump.resolve(window.id() + ".csv"), lines));
    }
  }

  private List<Trial> run(List<Case> cases)
      throws IOException, InterruptedException, ExecutionException {
    Cache cache = new Cache();
    if (cacheFile != null && Files.exists(cacheFile)) {
      cache.read(cacheFile);
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Trial>> pending = new ArrayList<>();
      for (Case subject : cases) {
        Map<Method, double[]> known = cache.known(subject);
        int newStarts = known.isEmpty() || searchAgain ? starts : 0;
        pending.add(pool.submit(() -> Trial.run(subject, known, newStarts)));
      }
      List<Trial> trials = new ArrayList<>();
      for (Future<Trial> next : pending) {
        trials.add(next.get());
        cache.remember(next.get());
        if (trials.size() % CASES_BETWEEN_SAVES == 0 || trials.size() == cases.size()) {
          System.err.println(trials.size() + " of " + cases.size() + " cases");
          if (cacheFile != null) {
            cache.write(cacheFile);
          }
        }
      }
      return trials;
    } finally {
      pool.shutdownNow();
    }
  }
}
