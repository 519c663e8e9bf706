package dev.volfit.validation.persistence;

import dev.volfit.Comparison;
import dev.volfit.Model;
import dev.volfit.Selection;
import dev.volfit.diagnostics.Checks;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.io.Export;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Times all that {@code compare example:dem-gbp} computes, beside its six fits alone. */
public final class ComparisonCost implements Study {
  private static final double MOST_TIMES = 30;
  private static final long ROUND_NANOS = 200_000_000;

  private record Work(String name, Supplier<Object> task) {}

  @Override
  public void run(Settings settings, Page page) {
    Series series = Examples.demGbp();
    List<Model> models = Comparison.defaultModels(series.size());
    Diagnostic[] checks = Checks.afterFit(series.size()).toArray(Diagnostic[]::new);
    Supplier<Comparison> compare =
        () -> Selection.of(models).check(checks).threads(1).rank(series).comparison();
    List<Work> works =
        List.of(
            new Work(
                "The six fits", () -> models.stream().map(model -> model.fit(series)).toList()),
            new Work("With the checks", compare::get),
            new Work("The comparison as text", () -> compare.get().summary()),
            new Work("The comparison as JSON", () -> Export.of(compare.get()).json()));
    int laps = settings.quick() ? 1 : 30;
    double[] fastest = new double[works.size()];
    Arrays.fill(fastest, Double.POSITIVE_INFINITY);
    for (int lap = 0; lap < laps; lap++) {
      for (int w = 0; w < fastest.length; w++) {
        fastest[w] = Math.min(fastest[w], millis(works.get(w).task));
      }
    }
    List<List<String>> rows = new ArrayList<>();
    for (int w = 0; w < fastest.length; w++) {
      rows.add(
          List.of(
              works.get(w).name,
              Page.format("%.1f", fastest[w]),
              Page.format("%.1f", fastest[w] / fastest[0])));
    }
    page.heading("The cost of a comparison");
    page.paragraph(
        Page.format(
            "The default comparison on DEM/GBP, from the fits to the last line of output, on one thread. The rows take"
                + " turns for %d rounds of at least %d ms, and each has the mean time of its fastest round.",
            laps, ROUND_NANOS / 1_000_000));
    page.table(List.of("Work", "ms", "× the fits"), rows);
    double times = Math.max(fastest[2], fastest[3]) / fastest[0];
    if (!settings.quick()) {
      page.target(
          "A comparison takes at most 30 times its six fits",
          Page.format("%.1f times", times),
          times <= MOST_TIMES);
    }
  }

  private static double millis(Supplier<Object> task) {
    long start = System.nanoTime();
    List<Object> results = new ArrayList<>();
    while (results.isEmpty() || System.nanoTime() - start < ROUND_NANOS) {
      results.add(task.get());
    }
    return (System.nanoTime() - start) / 1e6 / results.size();
  }
}
