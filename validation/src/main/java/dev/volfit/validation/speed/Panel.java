package dev.volfit.validation.speed;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.volfit.series.Series;
import dev.volfit.validation.convergence.RealWindows;
import dev.volfit.validation.speed.PanelFits.Result;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of the speed study on real series: what default fits take, and what they reach. */
final class Panel {
  private static final double TOLERANCE = 0.01;

  /** A run of so many seconds outlasts the machine's changes of speed, and is not repeated. */
  private static final double SLOW_LAP = 10;

  private static final int LONG_SERIES = 10_000;
  private static final int LONGEST_WITHIN_A_SECOND = 5_000;
  private static final List<String> PLAIN = List.of("garch(1,1)", "garch(1,1) + t");
  private static final String LONGEST_LAGS = "larch(200)";
  private static final List<String> FAMILIES =
      List.of(
          "garch(2,2) + t",
          "gjr(1,1) + skewt",
          "egarch(1,1) + t",
          "aparch(1,1) + t",
          "narch(3)",
          "narch(1,1) + ged",
          "ngarch + t",
          "tarch + t",
          "larch(35) + edgeworth(4,6,8)",
          LONGEST_LAGS,
          "igarch",
          "ewma",
          "figarch + t",
          "harch + t",
          "cgarch + t");

  private final Page page;
  private final Path data;
  private final Path reference;
  private final Path folder;
  private final Effort effort;
  private final PrintStream log;
  private final Map<String, Sample> samples = new LinkedHashMap<>();

  private Panel(Page page, Path data, Path folder, Effort effort, PrintStream log)
      throws IOException {
    this.page = page;
    this.data = data;
    this.folder = folder;
    this.effort = effort;
    this.log = log;
    reference = data.resolveSibling("reference").resolve("panel.csv");
    try (Stream<Path> files = Files.list(data.resolve("panel"))) {
      for (Path file : files.sorted().limit(effort == Effort.QUICK ? 2 : Long.MAX_VALUE).toList()) {
        String name = file.getFileName().toString().replace(".txt", "");
        double[] values =
            Files.readAllLines(file).stream().mapToDouble(Double::parseDouble).toArray();
        samples.put(name, Sample.write(name, Series.of(values), folder));
      }
    }
  }

  /** Runs one part, or says where its data are published. */
  static void run(String part, Page page, Path data, Path folder, Effort effort, Path project)
      throws IOException {
    if (!Files.isDirectory(data.resolve("panel")) || !RealWindows.areIn(data)) {
      page.skip(
          "The real panel was skipped: its series are cut from the Federal Reserve's release H.10, the"
              + " data archive of the Journal of Applied Econometrics and R's fBasics and huge packages; see `--data`.");
      return;
    }
    Panel panel = new Panel(page, data, folder, effort, System.err);
    switch (part) {
      case "panel" -> panel.besideTheRelease(release(project));
      case "currencies" -> panel.currencies(release(project));
      case "gretl" -> panel.besideGretl();
      default -> panel.slowest();
    }
  }

  private static Path release(Path project) throws IOException {
    String script = project.resolve(".ci/release-jar").toAbsolutePath().toString();
    List<String> lines = Command.run(project, List.of(script)).lines().toList();
    return Path.of(lines.get(lines.size() - 1).replaceAll("\u001b\\[\\d*m", ""));
  }

  private List<Result> fits(String model, List<Sample> series) throws IOException {
    log.println(model + " on " + series.size() + " series");
    return PanelFits.run(model, series, effort.warmUpMillis(), null);
  }

  private void besideTheRelease(Path release) throws IOException {
    page.section(
        "The real panel",
        samples.size()
            + " series of 250 to 4,246 daily returns of stocks, indices and currencies. A fit *reaches* its line"
            + " if it converges within 0.01 of release 1.0.0's maximum; where that release ended on a cusp or a"
            + " ridge (*other*), the line is its two-step or invertible fit.");
    page.header(
        "Model",
        "Total",
        "Slowest fit",
        "Release 1.0.0",
        "Times faster",
        "Regular reached",
        "Other reached");
    List<Double> gains = new ArrayList<>();
    List<Boolean> regular = new ArrayList<>();
    List<Boolean> other = new ArrayList<>();
    List<String> misses = new ArrayList<>();
    for (Map.Entry<String, List<NamedCsvRecord>> entry : lines().entrySet()) {
      String model = entry.getKey();
      List<NamedCsvRecord> rows = entry.getValue();
      List<Sample> series = rows.stream().map(row -> samples.get(row.getField("series"))).toList();
      List<Result> now = fits(model, series);
      List<Result> released = PanelFits.run(model, series, effort.warmUpMillis(), release);
      for (int lap = 1; lap < effort.laps() && PanelFits.total(released) < SLOW_LAP; lap++) {
        now = PanelFits.faster(now, fits(model, series));
        released =
            PanelFits.faster(
                released, PanelFits.run(model, series, effort.warmUpMillis(), release));
      }
      double before = PanelFits.total(released);
      int regulars = regular.size();
      int others = other.size();
      for (int n = 0; n < rows.size(); n++) {
        NamedCsvRecord row = rows.get(n);
        if (!row.getField("least").isEmpty()) {
          double gap = Double.parseDouble(row.getField("least")) - now.get(n).logLikelihood();
          double floor = model.startsWith("narch") ? 0.01 : 0.1;
          boolean slid = row.getField("kind").equals("rough") && now.get(n).delta() <= 2 * floor;
          boolean reached = now.get(n).converged() && gap <= TOLERANCE && !slid;
          (row.getField("kind").equals("regular") ? regular : other).add(reached);
          if (!reached) {
            misses.add(
                String.format(Locale.ROOT, "`%s` on %s (%.2f)", model, series.get(n).name(), gap));
          }
        }
      }
      gains.add(before / PanelFits.total(now));
      page.line(
          "`" + model + "`",
          Page.time(PanelFits.total(now)),
          Page.time(now.stream().mapToDouble(Result::seconds).max().orElseThrow()),
          Page.time(before),
          Page.figure(gains.get(gains.size() - 1)),
          tally(regular.subList(regulars, regular.size())),
          tally(other.subList(others, other.size())));
    }
    page.note(
        "Short of their lines, and by how much: "
            + (misses.isEmpty() ? "none" : String.join("; ", misses))
            + ".");
    double mean = Math.exp(gains.stream().mapToDouble(Math::log).average().orElseThrow());
    page.atLeast("Release 1.0.0 ÷ this one, geometric mean of the models", "the panel", 10, mean);
    page.atLeast(
        "The same, least of the models",
        "the panel",
        4,
        gains.stream().min(Double::compare).orElseThrow());
    page.atLeast("Regular maxima reached, %", "the panel", 98, percent(regular));
    page.atLeast("Other lines reached, %", "the panel", 90, percent(other));
  }

  private Map<String, List<NamedCsvRecord>> lines() throws IOException {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(reference)) {
      return rows.stream()
          .filter(row -> samples.containsKey(row.getField("series")))
          .collect(
              Collectors.groupingBy(
                  row -> row.getField("model"), LinkedHashMap::new, Collectors.toList()));
    }
  }

  /** Pegs, devaluations and crashes among them, which have many maxima. */
  private void currencies(Path release) throws IOException {
    List<Sample> windows =
        written(
            new RealWindows(data).currencies(effort == Effort.QUICK ? 4 : RealWindows.USUAL_COUNT));
    for (String model : PLAIN) {
      List<Result> now = fits(model, windows);
      List<Result> before = PanelFits.run(model, windows, 0, release);
      List<Boolean> reached =
          IntStream.range(0, now.size())
              .filter(n -> before.get(n).converged())
              .mapToObj(
                  n ->
                      now.get(n).converged()
                          && now.get(n).logLikelihood()
                              >= before.get(n).logLikelihood() - TOLERANCE)
              .toList();
      page.atLeast(
          "`" + model + "`: maxima of release 1.0.0 reached, %",
          reached.size() + " currency windows of the convergence study",
          99,
          percent(reached));
    }
  }

  private void besideGretl() throws IOException {
    page.section(
        "GARCH(1,1) on real series", "gretl's time counts its failed fits, which stop early.");
    page.header(
        "Data", "volfit", "gretl", "gretl ÷ volfit", "gretl fails", "gretl is short by over 0.01");
    besideGretl("the panel", List.copyOf(samples.values()), 4);
    List<Series> rates =
        new RealWindows(data).rates().stream().filter(rate -> rate.size() > LONG_SERIES).toList();
    List<Sample> histories = written(effort == Effort.QUICK ? rates.subList(0, 1) : rates);
    besideGretl(histories.size() + " exchange rates of over 10,000 returns", histories, 10);
  }

  private void besideGretl(String name, List<Sample> series, double target) throws IOException {
    Effort brief =
        new Effort(1, effort.rounds(), Math.min(effort.roundMillis(), 600 / series.size()), 0);
    List<Result> own = fits(Workload.GARCH, series);
    List<Result> gretl;
    try {
      gretl = byGretl(series, brief);
      for (int lap = 1; lap < effort.laps(); lap++) {
        own = PanelFits.faster(own, fits(Workload.GARCH, series));
        gretl = PanelFits.faster(gretl, byGretl(series, brief));
      }
    } catch (IOException e) {
      page.skip("gretl is missing, and was skipped (Debian: gretl).");
      return;
    }
    int failed = 0;
    int lower = 0;
    for (int n = 0; n < series.size(); n++) {
      failed += gretl.get(n).converged() ? 0 : 1;
      lower += gretl.get(n).logLikelihood() < own.get(n).logLikelihood() - TOLERANCE ? 1 : 0;
    }
    double seconds = PanelFits.total(gretl);
    double ratio = seconds / PanelFits.total(own);
    page.line(
        name,
        Page.time(PanelFits.total(own)),
        Page.time(seconds),
        Page.figure(ratio),
        "" + failed,
        "" + lower);
    page.atLeast("GARCH(1,1): gretl ÷ volfit", name, target, ratio);
  }

  private static List<Result> byGretl(List<Sample> series, Effort effort) throws IOException {
    List<Result> results = new ArrayList<>();
    for (Sample sample : series) {
      Timing timing = Peer.GRETL.time(sample, effort);
      double reached = timing.logLikelihood();
      results.add(new Result(timing.seconds(), reached, !Double.isNaN(reached), Double.NaN));
    }
    return results;
  }

  private void slowest() throws IOException {
    List<Series> histories = new ArrayList<>();
    for (Series rate : new RealWindows(data).rates()) {
      histories.add(rate.slice(0, LONGEST_WITHIN_A_SECOND).named(rate.name() + ", first 5,000"));
      histories.add(
          rate.slice(rate.size() - LONGEST_WITHIN_A_SECOND, rate.size())
              .named(rate.name() + ", last 5,000"));
    }
    List<Sample> series = written(effort == Effort.QUICK ? List.of() : histories);
    series.addAll(samples.values());
    page.section(
        "The slowest default fits",
        "Over the panel and the first and last 5,000 returns of five exchange rates, pegs included.");
    page.header("Model", "Slowest", "On", "With `in-mean(volatility)`", "On");
    double worst = 0;
    for (String family : effort == Effort.QUICK ? FAMILIES.subList(0, 1) : FAMILIES) {
      List<Sample> enough =
          series.stream()
              .filter(one -> !family.equals(LONGEST_LAGS) || one.size() >= 2 * 200)
              .toList();
      List<String> cells = new ArrayList<>(List.of("`" + family + "`"));
      for (String model : List.of(family, "in-mean(volatility) + " + family)) {
        List<Result> results = PanelFits.run(model, enough, effort.warmUpMillis() / 4, null);
        int at =
            IntStream.range(0, results.size())
                .reduce((a, b) -> results.get(b).seconds() > results.get(a).seconds() ? b : a)
                .orElseThrow();
        log.println(model + ": " + Page.time(results.get(at).seconds()));
        worst = Math.max(worst, results.get(at).seconds());
        cells.addAll(List.of(Page.time(results.get(at).seconds()), enough.get(at).name()));
      }
      page.line(cells.toArray(String[]::new));
    }
    page.atMost("The slowest default fit, seconds", "T ≤ 5,000", 1, worst);
  }

  private List<Sample> written(List<Series> series) throws IOException {
    List<Sample> written = new ArrayList<>();
    for (Series one : series) {
      written.add(Sample.write(one.name(), one, folder));
    }
    return written;
  }

  private static String tally(List<Boolean> reached) {
    return reached.isEmpty()
        ? ""
        : reached.stream().filter(yes -> yes).count() + " of " + reached.size();
  }

  private static double percent(List<Boolean> reached) {
    return 100.0 * reached.stream().filter(yes -> yes).count() / reached.size();
  }
}
