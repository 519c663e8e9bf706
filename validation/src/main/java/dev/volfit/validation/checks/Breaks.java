package dev.volfit.validation.checks;

import dev.volfit.Comparison;
import dev.volfit.Model;
import dev.volfit.diagnostics.VarianceBreaks;
import dev.volfit.series.Series;
import dev.volfit.simulate.Simulator;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How often a comparison names a variance break, where there is none and where there is one. */
public final class Breaks implements Study {
  private static final double LEVEL = 0.01;
  private static final List<Integer> LENGTHS = List.of(1_000, 2_500);
  private static final List<Model> GARCH = List.of(Model.parse("garch + search(single)"));

  /** The breaks that a comparison names, and whether the test on the raw series finds any. */
  private record Named(List<Integer> breaks, boolean raw) {}

  private record Garch(double alpha, double beta, boolean heavy) {
    Simulator process() {
      return Trials.process("garch", heavy, 0, 1 - alpha - beta, alpha, beta);
    }

    String name() {
      return Page.format("%.2f, %.3f, %s", alpha, beta, Trials.shocks(heavy));
    }
  }

  @Override
  public void run(Settings settings, Page page) {
    page.paragraph(
        "Percentages of GARCH(1,1) series. A comparison names the breaks that `variance-shift` finds"
            + " in its best fit at the 1% level. Release 1.0.0 named those of `variance-breaks(0.01)`"
            + " on the raw series. Unless a row says otherwise, the one model is GARCH under the"
            + " normal density, with `search(single)`.");
    int count = settings.quick() ? 10 : 2_000;
    falseAlarms(page, count, !settings.quick());
    power(page, Math.max(count / 8, 2));
  }

  private static void falseAlarms(Page page, int count, boolean judged) {
    List<List<String>> rows = new ArrayList<>();
    for (int length : LENGTHS) {
      for (Garch garch :
          List.of(
              new Garch(0.08, 0.9, false),
              new Garch(0.08, 0.9, true),
              new Garch(0.05, 0.945, false),
              new Garch(0.1, 0.7, false))) {
        Trials<Named> trials = trials(garch.name(), garch.process(), length, count, GARCH);
        rows.add(row(garch.name(), length, trials));
        double rate = trials.share(named -> !named.breaks.isEmpty());
        double allowed = 3 * Math.sqrt(LEVEL * (1 - LEVEL) / count);
        if (judged && garch.alpha == 0.08) {
          page.target(
              Page.format("1%% are told of a break (%s; T = %,d)", garch.name(), length),
              Page.format("%.2f%%; three standard errors are %.2f", 100 * rate, 100 * allowed),
              Math.abs(rate - LEVEL) <= allowed);
        }
      }
    }
    Garch garch = new Garch(0.08, 0.9, false);
    String name = garch.name() + "; the six default models";
    int length = LENGTHS.get(0);
    rows.add(row(name, length, trials(name, garch.process(), length, count / 4, List.of())));
    page.heading("With no break");
    page.table(List.of("α, β, shocks", "T", "Series", "Told of a break", "By release 1.0.0"), rows);
  }

  private static void power(Page page, int count) {
    List<List<String>> rows = new ArrayList<>();
    for (Garch garch :
        List.of(
            new Garch(0.08, 0.9, false), new Garch(0.08, 0.9, true), new Garch(0.1, 0.7, false))) {
      for (int length : LENGTHS) {
        rows.add(broken(garch, length, count, 4, length / 2, length));
        rows.add(broken(garch, length, count, 9, length / 2, length));
        rows.add(broken(garch, length, count, 9, length / 3, 2 * length / 3));
      }
    }
    page.heading("With a break");
    page.paragraph(
        "The variance is multiplied in a part of the sample. A break is dated if one is named within"
            + " T/50 of the start of that part. Persistent volatility can mimic a break, so a test"
            + " that keeps its level must miss some that release 1.0.0 named.");
    page.table(
        List.of(
            "α, β, shocks",
            "Variance",
            "T",
            "Series",
            "Told of a break",
            "By release 1.0.0",
            "Dated"),
        rows);
  }

  private static List<String> broken(
      Garch garch, int length, int count, int factor, int from, int to) {
    Simulator process =
        (size, seed) -> {
          double[] y = garch.process().simulate(size, seed).values();
          Arrays.setAll(y, t -> t >= from && t < to ? y[t] * Math.sqrt(factor) : y[t]);
          return Series.of(y);
        };
    String change = "× " + factor + (to == length ? ", second half" : ", middle third");
    Trials<Named> trials = trials(garch.name() + change, process, length, count, GARCH);
    List<String> row = new ArrayList<>(row(garch.name(), length, trials));
    row.add(1, change);
    row.add(
        trials.percent(
            named -> named.breaks.stream().anyMatch(t -> Math.abs(t - from) <= length / 50)));
    return row;
  }

  private static Trials<Named> trials(
      String name, Simulator process, int length, int count, List<Model> models) {
    return Trials.of(
        name,
        process,
        length,
        count,
        y -> {
          List<Model> chosen = models.isEmpty() ? Comparison.defaultModels(length) : models;
          Comparison comparison =
              Comparison.ofFits(chosen.stream().map(model -> model.fit(y)).toList());
          return new Named(
              comparison.varianceBreaks(),
              !VarianceBreaks.withDefaults().level(LEVEL).locate(y).isEmpty());
        });
  }

  private static List<String> row(String name, int length, Trials<Named> trials) {
    return List.of(
        name,
        Page.format("%,d", length),
        Page.format("%,d", trials.results().size()),
        trials.percent(named -> !named.breaks.isEmpty()),
        trials.percent(Named::raw));
  }
}
