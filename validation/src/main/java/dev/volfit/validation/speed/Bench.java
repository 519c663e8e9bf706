package dev.volfit.validation.speed;

import dev.volfit.series.Examples;
import dev.volfit.validation.speed.Forks.Kernels;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The parts of the speed study. Each times its programs one after another and fills the page. */
final class Bench {
  private static final String GARCH = Workload.GARCH;
  private static final String ZERO_MEAN = "zero + garch(1,1) + normal";
  private static final String SHORT_LAGS = "constant + larch(35) + edgeworth(4,6,8)";
  private static final String LONG_LAGS = "constant + larch(200) + edgeworth(4,6,8)";
  private static final int LONG_HISTORY = 17_000;

  private Page page;
  private final Path folder;
  private final boolean quick;
  private final Effort effort;
  private final Forks forks;
  private final PrintStream log;
  private final Set<String> peerVersions = new TreeSet<>();

  /** The best timing so far, by what was timed. */
  private final Map<String, Timing> records = new HashMap<>();

  private boolean rehearsed;

  /** A model's timings by volfit on both paths, and by the peer that ran between them. */
  private record Heat(Timing scalar, Timing vector, Timing peer) {}

  Bench(Page page, Path folder, boolean quick, PrintStream log) {
    this.page = page;
    this.folder = folder;
    this.quick = quick;
    this.effort = quick ? Effort.QUICK : Effort.FULL;
    this.forks = new Forks(effort);
    this.log = log;
  }

  Effort effort() {
    return effort;
  }

  Set<String> peerVersions() {
    return peerVersions;
  }

  /**
   * Takes all the timings of these parts, lap by lap. Later laps only fill the page, so that a fit
   * has the same, fastest time wherever it stands.
   */
  void rehearse(List<String> parts) throws IOException {
    Page kept = page;
    page = new Page();
    for (int lap = 0; lap < effort.laps(); lap++) {
      for (String part : parts) {
        lap(part);
      }
    }
    page = kept;
    rehearsed = true;
  }

  void lap(String part) throws IOException {
    switch (part) {
      case "garch" -> garch();
      case "families" -> families();
      case "long-arch" -> longArch();
      case "scaling" -> scaling();
      case "batch" -> batch();
      default -> {}
    }
  }

  private interface Measurement {
    Timing take() throws IOException;
  }

  private Timing best(Measurement measurement, Object... subject) throws IOException {
    String key = Arrays.toString(subject);
    if (rehearsed && records.containsKey(key)) {
      return records.get(key);
    }
    log.println(key);
    return records.merge(key, measurement.take(), (old, next) -> old.over(next) < 1 ? old : next);
  }

  void garch() throws IOException {
    page.fits("GARCH(1,1)", "tseries has no mean, and its likelihood leaves out the first return.");
    for (Sample sample : quick ? List.of(demGbp()) : List.of(demGbp(), simulated(LONG_HISTORY))) {
      Heat constant = heat(GARCH, sample, Peer.GRETL);
      Timing fGarch = peer(Peer.FGARCH, sample);
      page.fit(sample, GARCH, fGarch, constant.scalar());
      page.fit(sample, GARCH, derivativeFree(sample), constant.scalar());
      Heat zero = heat(ZERO_MEAN, sample, Peer.TSERIES);
      faster(1, "GARCH(1,1)", sample, 10, constant);
      faster(1, "GARCH(1,1)", sample, 5, zero);
      faster(1, "GARCH(1,1)", sample, 200, new Heat(constant.scalar(), constant.vector(), fGarch));
    }
  }

  void families() throws IOException {
    page.fits("GARCH-t and APARCH", "For APARCH, fGarch has another presample rule.");
    Sample sample = demGbp();
    faster(2, "GARCH-t", sample, 50, heat("constant + garch(1,1) + t", sample, Peer.FGARCH_T));
    Heat aparch = heat("constant + aparch(1,1) + normal", sample, Peer.FGARCH_APARCH);
    faster(2, "APARCH", sample, 50, aparch);
  }

  void longArch() throws IOException {
    page.fits("Long ARCH", "No peer has this model, so the yardstick is gretl's plain GARCH(1,1).");
    for (Sample sample : quick ? List.of(demGbp()) : List.of(demGbp(), simulated(LONG_HISTORY))) {
      Timing scalar = volfit(SHORT_LAGS, sample, Kernels.SCALAR);
      Timing gretl = peer(Peer.GRETL, sample);
      Timing vector = volfit(SHORT_LAGS, sample, Kernels.VECTOR);
      Timing longScalar = volfit(LONG_LAGS, sample, Kernels.SCALAR);
      Timing longVector = volfit(LONG_LAGS, sample, Kernels.VECTOR);
      List.of(scalar, vector).forEach(timing -> page.fit(sample, SHORT_LAGS, timing, scalar));
      List.of(longScalar, longVector)
          .forEach(timing -> page.fit(sample, LONG_LAGS, timing, scalar));
      page.fit(sample, GARCH, gretl, scalar);
      String first = "`larch(35) + edgeworth(4,6,8)` ÷ gretl's GARCH(1,1)";
      page.atMost(3, first, sample, 2, scalar.over(gretl), vector.over(gretl));
      String second = "`larch(200)` ÷ `larch(35)`";
      page.atMost(3, second, sample, 1.5, longScalar.over(scalar), longVector.over(vector));
    }
  }

  void scaling() throws IOException {
    page.fits("Short and long series", "fGarch and Commons Math sit out the longest series.");
    Sample small = simulated(500);
    Timing smallest = heat(GARCH, small, Peer.GRETL).scalar();
    page.fit(small, GARCH, peer(Peer.FGARCH, small), smallest);
    page.fit(small, GARCH, derivativeFree(small), smallest);
    tseries(small);
    Sample tenth = simulated(quick ? 1_000 : 100_000);
    Sample whole = simulated(10 * tenth.size());
    Heat before = heat(GARCH, tenth, Peer.GRETL);
    page.fit(tenth, GARCH, derivativeFree(tenth), before.scalar());
    Heat after = heat(GARCH, whole, Peer.GRETL);
    tseries(whole);
    String data = "T = " + Page.count(whole.size()) + " ÷ T = " + Page.count(tenth.size());
    page.atMost(
        4,
        "Time for ten times the observations",
        data,
        12,
        after.scalar().over(before.scalar()),
        after.vector().over(before.vector()));
    page.atMost(
        4,
        "Memory allocated for ten times the observations",
        data,
        12,
        after.scalar().bytes() / before.scalar().bytes(),
        after.vector().bytes() / before.vector().bytes());
  }

  void heap() {
    int length = quick ? 100_000 : 10_000_000;
    String scalar = largeFit(length, Kernels.SCALAR);
    String vector = largeFit(length, Kernels.VECTOR);
    page.target(
        4, "GARCH(1,1) in a 2 GB heap", "T = " + Page.count(length), "fits", scalar, vector);
  }

  void batch() throws IOException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      skip("The batch was skipped: it needs two cores.");
      return;
    }
    int count = quick ? 50 : 10_000;
    String data = Page.count(count) + " series of " + Page.count(Workload.BATCH_LENGTH);
    page.section("Many series", "GARCH(1,1) by `Batch`, on " + data + " simulated observations.");
    page.header("Program", "One thread", "Two threads");
    List<Double> gains = new ArrayList<>();
    for (Kernels kernels : Kernels.values()) {
      double one = best(() -> forks.batch(count, 1, kernels), 1, kernels).seconds();
      double two = best(() -> forks.batch(count, 2, kernels), 2, kernels).seconds();
      page.line(kernels.toString(), Page.time(one), Page.time(two));
      gains.add(one / two);
    }
    page.atLeast(5, "One thread ÷ two threads", data, 1.8, gains.get(0), gains.get(1));
  }

  void coldStart(Path project) throws IOException {
    Path jar = project.resolve("target").resolve("volfit-cli.jar").toAbsolutePath();
    if (!Files.exists(jar)) {
      skip("The cold start was skipped: `./volfit --version` builds the jar that it times.");
      return;
    }
    page.section(
        "Cold start",
        "One GARCH(1,1) fit of DEM/GBP as a whole process. A JVM must first load and compile the"
            + " code, so for a single small fit a native program wins.");
    page.header("Command", "Time");
    String fit = "fit example:dem-gbp --model garch(1,1) --check none";
    List<String> java = new ArrayList<>(List.of(Command.java(), "-jar", jar.toString()));
    java.addAll(List.of(fit.split(" ")));
    page.line("`java -jar volfit-cli.jar " + fit + "`", Page.time(wholeProcess(java)));
    for (Peer peer : List.of(Peer.GRETL, Peer.FGARCH)) {
      try {
        double seconds = wholeProcess(peer.command(demGbp(), new Effort(1, 0, 0, 0)));
        page.line("The same in " + peer.program(), Page.time(seconds));
      } catch (IOException e) {
        skip(peer, e);
      }
    }
  }

  private double wholeProcess(List<String> command) throws IOException {
    double[] rounds = new double[effort.rounds()];
    for (int i = 0; i < rounds.length; i++) {
      long start = System.nanoTime();
      Command.run(folder, command);
      rounds[i] = (System.nanoTime() - start) / 1e9;
    }
    return Timing.fastest(rounds);
  }

  private String largeFit(int length, Kernels kernels) {
    log.println(kernels + ": " + length + " observations in 2 GB");
    List<String> command = new ArrayList<>(List.of(Command.java()));
    command.addAll(kernels.jvmOptions());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(LargeFit.class.getName(), Integer.toString(length)));
    try {
      String output = Command.run(Path.of("").toAbsolutePath(), command);
      String seconds = output.substring(output.lastIndexOf('\n') + 1);
      return "in " + Page.time(Double.parseDouble(seconds)) + ", met";
    } catch (IOException e) {
      log.println(e.getMessage());
      return "**missed**";
    }
  }

  private void faster(int target, String model, Sample sample, double times, Heat heat) {
    Timing peer = heat.peer();
    String what = model + ": " + peer.program() + " ÷ volfit";
    page.atLeast(target, what, sample, times, peer.over(heat.scalar()), peer.over(heat.vector()));
  }

  private Heat heat(String model, Sample sample, Peer peer) throws IOException {
    Timing scalar = volfit(model, sample, Kernels.SCALAR);
    Timing rival = peer(peer, sample);
    Timing vector = volfit(model, sample, Kernels.VECTOR);
    List.of(scalar, vector, rival).forEach(timing -> page.fit(sample, model, timing, scalar));
    return new Heat(scalar, vector, rival);
  }

  private void tseries(Sample sample) throws IOException {
    Timing scalar = volfit(ZERO_MEAN, sample, Kernels.SCALAR);
    page.fit(sample, ZERO_MEAN, scalar, scalar);
    page.fit(sample, ZERO_MEAN, peer(Peer.TSERIES, sample), scalar);
  }

  private Timing volfit(String model, Sample sample, Kernels kernels) throws IOException {
    return best(() -> forks.fit(model, sample, kernels), model, sample, kernels);
  }

  private Timing derivativeFree(Sample sample) throws IOException {
    return best(() -> forks.derivativeFree(sample), DerivativeFree.NAME, sample);
  }

  private Timing peer(Peer peer, Sample sample) {
    try {
      peerVersions.add(peer.version(folder));
      return best(() -> peer.time(sample, effort), peer, sample);
    } catch (IOException e) {
      skip(peer, e);
      return Timing.skipped(peer.program());
    }
  }

  private void skip(Peer peer, IOException cause) {
    log.println(cause.getMessage());
    skip(
        peer.program() + " is missing or failed, and was skipped (Debian: " + peer.debian() + ").");
  }

  private void skip(String line) {
    log.println(line);
    page.skip(line);
  }

  private Sample demGbp() throws IOException {
    return Sample.write("DEM/GBP", Examples.demGbp(), folder);
  }

  private Sample simulated(int length) throws IOException {
    return Sample.write("simulated", Workload.simulated(length, 1), folder);
  }
}
