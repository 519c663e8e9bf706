package dev.volfit.validation.models;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.io.DataReader;
import dev.volfit.io.Input;
import dev.volfit.series.Series;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times models that have nothing but their statement beside their nearest tuned ones. */
public final class ModelSpeed implements Study {
  private record Pair(Model stated, Model tuned, double mostRatio) {
    Pair(String stated, String tuned, double mostRatio) {
      this(Model.parse(stated), Model.parse(tuned), mostRatio);
    }
  }

  private static final Pair GJR = new Pair(Model.of(new OwnGjr()), Model.parse("gjr(1,1)"), 2);
  private static final List<Pair> PAIRS =
      List.of(
          GJR,
          new Pair("ngarch(1,1)", "egarch(1,1)", 2),
          new Pair("tarch(1,1)", "egarch(1,1)", 2),
          new Pair("garch(1,1) + jsu", "garch(1,1) + skewt", 3),
          new Pair("garch(1,1) + nig", "garch(1,1) + skewt", 3));

  @Override
  public void run(Settings settings, Page page) throws IOException {
    page.heading("Speed of stated models");
    Path folder = settings.data().resolve("panel");
    if (!Files.isDirectory(folder)) {
      page.skipped("the panel of real series is not in the data folder.");
      return;
    }
    DataReader reader = DataReader.withDefaults().input(Input.RETURNS);
    List<Series> panel;
    try (Stream<Path> files = Files.list(folder)) {
      panel = files.sorted().map(file -> reader.read(file).series()).toList();
    }
    int rounds = settings.quick() ? 3 : 10;
    List<List<String>> rows = new ArrayList<>();
    for (Pair pair : PAIRS) {
      double[] stated = new double[panel.size()];
      double[] tuned = new double[panel.size()];
      for (int round = 0; round < rounds; round++) {
        time(pair.stated, panel, stated);
        time(pair.tuned, panel, tuned);
      }
      double ratio = Arrays.stream(stated).sum() / Arrays.stream(tuned).sum();
      double[] ratios =
          IntStream.range(0, panel.size())
              .mapToDouble(i -> stated[i] / tuned[i])
              .sorted()
              .toArray();
      long converged = panel.stream().filter(series -> pair.stated.fit(series).converged()).count();
      rows.add(
          List.of(
              pair.stated.toString(),
              Page.format("%.0f", Arrays.stream(stated).sum()),
              pair.tuned.toString(),
              Page.format("%.0f", Arrays.stream(tuned).sum()),
              Page.format("%.2f", ratios[ratios.length / 2]),
              converged + " of " + panel.size()));
      page.target(
          Page.format(
              "%s in at most %.0f times the time of %s", pair.stated, pair.mostRatio, pair.tuned),
          Page.format("%.2f", ratio),
          ratio <= pair.mostRatio);
    }
    page.paragraph(
        Page.format(
            "Default fits to the %d series of the panel, on one thread. A time is the sum over the series of the least processor time in %d rounds, which alternate between the two models.",
            panel.size(), rounds));
    page.table(List.of("Model", "ms", "Beside", "ms", "Median ratio", "Converged"), rows);
    compareGjr(panel, page);
  }

  /** Lowers each series' time to this round's. */
  private static void time(Model model, List<Series> panel, double[] least) {
    for (int i = 0; i < least.length; i++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      model.fit(panel.get(i));
      double millis = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
      least[i] = least[i] == 0 ? millis : Math.min(least[i], millis);
    }
  }

  private static void compareGjr(List<Series> panel, Page page) {
    double height = 0;
    double distance = 0;
    for (Series series : panel) {
      Fit own = GJR.stated.fit(series);
      Fit builtIn = GJR.tuned.fit(series);
      height = Math.max(height, Math.abs(own.logLikelihood() - builtIn.logLikelihood()));
      for (String name : own.parameterNames()) {
        distance = Math.max(distance, Math.abs(own.estimate(name) - builtIn.estimate(name)));
      }
    }
    page.target(
        "A user's GJR gives the built-in fit to 1e-8",
        Page.format("log-likelihoods within %.0e, estimates within %.0e", height, distance),
        Math.max(height, distance) <= 1e-8);
  }
}
