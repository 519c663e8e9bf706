package dev.volfit.validation.persistence;

import dev.volfit.Fit;
import dev.volfit.Interval;
import dev.volfit.IntervalMethod;
import dev.volfit.Model;
import dev.volfit.Quantity;
import dev.volfit.density.Density;
import dev.volfit.series.Series;
import dev.volfit.validation.Page;
import dev.volfit.validation.Progress;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How often the 95% intervals for persistence and feedback hold the truth. */
public final class Coverage implements Study {
  private static final int REPLICATIONS = 2_000;
  private static final int QUICK_REPLICATIONS = 5;
  private static final double LEAST = 0.92;
  private static final double MOST = 0.98;
  private static final double NU = 6;
  private static final int[] LENGTHS = {1_000, 2_500};
  private static final List<IntervalMethod> METHODS =
      List.of(IntervalMethod.robustProfile(), IntervalMethod.profile(), IntervalMethod.wald());

  /** A process, with mu first among its parameters. */
  private record Design(String variance, String description, List<Double> parameters) {}

  /** The shocks that are drawn, and the density that is fitted. */
  private record Shocks(String name, Density drawn, Density fitted) {}

  /** Long ARCH has δₛ = −0.7·(1 − s/40)³. */
  private static final List<Design> DESIGNS =
      List.of(
          new Design("garch(1,1)", "ω 0.05, α 0.10 and β 0.85", List.of(0.0, 0.05, 0.10, 0.85)),
          new Design(
              "larch(35,5)",
              "a₁ 0.8, with weights of 0.15 at the first lag that fall from 0.05 to 0.002 after it",
              List.of(0.0, 0.2, 0.8, -0.7, 2.1 / 40, -2.1 / 1600, 0.7 / 64_000, 0.0, 0.0)),
          new Design(
              "narch(3)",
              "σ² 1, φ 0.25, 0.18 and 0.12, and δ 0.8",
              List.of(0.0, 1.0, 0.25, 0.18, 0.12, 0.8)));

  private static final List<Shocks> SHOCKS =
      List.of(
          new Shocks("normal", Density.normal(), Density.normal()),
          new Shocks("t(6), fitted as normal", Density.studentT(), Density.normal()),
          new Shocks("t(6), fitted as t", Density.studentT(), Density.studentT()));

  @Override
  public void run(Settings settings, Page page) {
    int replications = settings.quick() ? QUICK_REPLICATIONS : REPLICATIONS;
    List<List<String>> rows = new ArrayList<>();
    List<Double> rates = new ArrayList<>();
    try (Progress progress =
        new Progress("Coverage", (long) DESIGNS.size() * SHOCKS.size() * LENGTHS.length)) {
      for (Design design : DESIGNS) {
        for (Shocks shocks : SHOCKS) {
          for (int length : LENGTHS) {
            addRows(design, shocks, length, replications, rows, rates);
            progress.advanced(0, 0);
          }
        }
      }
    }
    page.heading("Coverage of 95% intervals");
    page.paragraph(
        Page.format(
            "Each row fits the right equation, with a constant mean, to %,d simulated series, so a rate has a Monte"
                + " Carlo error of %.1f points. An interval with an end that was not found counts as a miss. %s."
                + " NARCH's persistence holds a moment of the fitted density, so its true value is taken under that"
                + " density; long ARCH's is its feedback. The last two columns are for the robust profile.",
            replications,
            100 * Math.sqrt(0.95 * 0.05 / replications),
            String.join(
                "; ",
                DESIGNS.stream().map(d -> "`" + d.variance + "` has " + d.description).toList())));
    page.table(
        List.of(
            "Model",
            "Shocks",
            "T",
            "Quantity",
            "Robust profile",
            "Profile",
            "Wald",
            "Too low",
            "Not found"),
        rows);
    double least = rates.stream().min(Double::compare).orElseThrow();
    double most = rates.stream().max(Double::compare).orElseThrow();
    if (!settings.quick()) {
      page.target(
          "The default intervals cover 92 to 98%",
          Page.format("%.1f to %.1f%%", 100 * least, 100 * most), least >= LEAST && most <= MOST);
    }
  }

  private static void addRows(
      Design design,
      Shocks shocks,
      int length,
      int replications,
      List<List<String>> rows,
      List<Double> rates) {
    Model process = Model.parse(design.variance).density(shocks.drawn);
    Model model = process.density(shocks.fitted);
    double[] theta =
        DoubleStream.concat(design.parameters.stream().mapToDouble(x -> x), DoubleStream.of(NU))
            .toArray();
    double[] drawn = Arrays.copyOf(theta, process.parameterNames().size());
    Model fixed = model;
    for (int j = 0; j < model.parameterNames().size(); j++) {
      fixed = fixed.fix(model.parameterNames().get(j), theta[j]);
    }
    Fit truth = fixed.fit(process.simulate(drawn, length, 0));
    boolean ownFeedback = design.variance.startsWith("garch");
    List<Quantity> quantities =
        ownFeedback
            ? List.of(Quantity.PERSISTENCE, Quantity.FEEDBACK)
            : List.of(Quantity.PERSISTENCE);
    double[] truths = {truth.persistence().value(), truth.persistence().feedback()};
    List<List<List<Interval>>> found =
        IntStream.rangeClosed(1, replications)
            .parallel()
            .mapToObj(
                n ->
                    intervals(
                        model,
                        process.simulate(drawn, length, 1_000_000L * length + n),
                        quantities))
            .toList();
    for (int q = 0; q < quantities.size(); q++) {
      double value = truths[q];
      List<String> row =
          new ArrayList<>(
              List.of(
                  "`" + design.variance + "`",
                  shocks.name,
                  Page.format("%,d", length),
                  quantities.get(q).toString()));
      List<List<Interval>> byMethod = new ArrayList<>();
      for (int m = 0; m < METHODS.size(); m++) {
        byMethod.add(column(found, m, q));
        row.add(percent(share(byMethod.get(m), interval -> interval.contains(value))));
      }
      List<Interval> robust = byMethod.get(0);
      rates.add(share(robust, interval -> interval.contains(value)));
      row.add(percent(share(robust, interval -> interval.upper() < value)));
      row.add(
          percent(
              share(
                  robust,
                  interval -> Double.isNaN(interval.lower()) || Double.isNaN(interval.upper()))));
      rows.add(row);
    }
  }

  private static List<List<Interval>> intervals(
      Model model, Series series, List<Quantity> quantities) {
    Fit fit = model.fit(series);
    return METHODS.stream().map(method -> fit.intervals(quantities, method)).toList();
  }

  private static List<Interval> column(List<List<List<Interval>>> found, int method, int quantity) {
    return found.stream().map(one -> one.get(method).get(quantity)).toList();
  }

  private static double share(List<Interval> intervals, Predicate<Interval> test) {
    return intervals.stream().filter(test).count() / (double) intervals.size();
  }

  private static String percent(double share) {
    return Page.format("%.1f%%", 100 * share);
  }
}
