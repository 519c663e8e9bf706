package dev.volfit.validation.checks;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.diagnostics.Checks;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.McLeodLi;
import dev.volfit.diagnostics.PenaRodriguez;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.simulate.Simulator;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The size and the power of the checks of a fit, with and without their corrections. */
public final class Calibration implements Study {
  private static final double LEVEL = 0.05;
  private static final double LEAST_SIZE = 0.03;
  private static final double MOST_SIZE = 0.07;
  private static final List<Integer> LENGTHS = List.of(1_000, 2_500);
  private static final List<String> FAMILIES = List.of("garch(1,1)", "larch(35)", "narch(3)");
  private static final List<Diagnostic> DEFAULTS = Checks.afterFit(1_000);
  private static final List<Diagnostic> CHECKS =
      Stream.concat(DEFAULTS.stream(), Stream.of(McLeodLi.lags(10), PenaRodriguez.lags(24)))
          .toList();

  /** The checks of a fit to one series. */
  private record Checked(boolean converged, List<DiagnosticResult> results) {}

  private record Design(String truth, Simulator process, String model, int length) {}

  @Override
  public void run(Settings settings, Page page) {
    int count = settings.quick() ? 20 : 2_000;
    page.paragraph(
        "Each cell is the percentage of series that a check rejects at 5%, and in brackets that by"
            + " its `nominalPValue`, the p-value of release 1.0.0. GARCH has ω 0.05, α 0.10 and β"
            + " 0.85, and long ARCH and NARCH their estimates on DEM/GBP. Fits take `search(single)`,"
            + " and count whether or not they converge. The last two checks are not among the defaults.");
    List<Design> right = new ArrayList<>();
    List<Design> quasi = new ArrayList<>();
    for (String family : FAMILIES) {
      for (int length : LENGTHS) {
        right.add(new Design("normal", process(family, false), family, length));
        right.add(new Design("t(6)", process(family, true), family + " + t", length));
      }
      quasi.add(new Design("t(6)", process(family, true), family, LENGTHS.get(0)));
    }
    List<Trials<Checked>> sizes = table(page, "True models", "Shocks", right, count);
    for (int i = 0; i < DEFAULTS.size() && !settings.quick(); i++) {
      Predicate<Checked> rejects = rejects(i);
      DoubleSummaryStatistics range =
          sizes.stream().mapToDouble(trials -> trials.share(rejects)).summaryStatistics();
      page.target(
          "`" + DEFAULTS.get(i) + "` rejects each true model 3 to 7% of the time",
          Page.format("%.2f to %.2f%%", 100 * range.getMin(), 100 * range.getMax()),
          range.getMin() >= LEAST_SIZE && range.getMax() <= MOST_SIZE);
    }
    table(page, "The true variance under the wrong density", "Shocks", quasi, count);
    table(page, "Other ways to estimate", "Shocks", options(), count / 2);
    table(page, "Wrong models", "Truth", wrong(), count / 4);
  }

  private static Simulator process(String family, boolean heavy) {
    double[] parameters =
        family.startsWith("garch")
            ? new double[] {0, 0.05, 0.10, 0.85}
            : Model.parse(family).fit(Examples.demGbp()).estimates();
    return Trials.process(family, heavy, parameters);
  }

  private static List<Design> options() {
    Simulator garch = process("garch(1,1)", true);
    return Stream.of(
            "ar(1) + garch + t + two-step", "garch + t + targeting", "garch + t + fix(beta1=0.85)")
        .map(model -> new Design("t(6)", garch, model, LENGTHS.get(0)))
        .toList();
  }

  /** Returns for each default check a model that is wrong in the way that it looks for. */
  private static List<Design> wrong() {
    int length = LENGTHS.get(0);
    Simulator garch = process("garch(1,1)", false);
    Simulator drifting =
        (size, seed) -> {
          double[] y = garch.simulate(size, seed).values();
          Arrays.setAll(y, t -> y[t] + 0.35 * t / size);
          return Series.of(y);
        };
    return List.of(
        new Design(
            "AR(1) 0.1, GARCH",
            Trials.process("ar(1) + garch", false, 0, 0.1, 0.05, 0.1, 0.85),
            "garch",
            length),
        new Design("GARCH", garch, "arch(3)", length),
        new Design("GARCH, t(6)", process("garch(1,1)", true), "arch(3) + t", length),
        new Design("long ARCH", process("larch(35)", false), "garch", length),
        new Design(
            "GARCH, α 0.05, β 0.94",
            Trials.process("garch", false, 0, 0.01, 0.05, 0.94),
            "larch(12,2)",
            length),
        new Design(
            "GJR, α 0.03, γ 0.2, β 0.8",
            Trials.process("gjr", false, 0, 0.05, 0.03, 0.2, 0.8),
            "garch",
            length),
        new Design("GARCH, t(6)", process("garch(1,1)", true), "garch", length),
        new Design("GARCH, a mean that drifts by 0.35", drifting, "garch", length));
  }

  private static List<Trials<Checked>> table(
      Page page, String title, String truth, List<Design> designs, int count) {
    List<String> header = new ArrayList<>(List.of(truth, "Model", "T", "Converged"));
    CHECKS.forEach(check -> header.add("`" + check + "`"));
    List<Trials<Checked>> all = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (Design design : designs) {
      Model model = Model.parse(design.model + " + search(single)");
      Trials<Checked> trials =
          Trials.of(
              design.truth + design.model,
              design.process,
              design.length,
              count,
              y -> checked(model.fit(y)));
      List<String> row = new ArrayList<>(List.of(design.truth, "`" + design.model + "`"));
      row.add(Page.format("%,d", design.length));
      row.add(trials.percent(Checked::converged));
      for (int i = 0; i < CHECKS.size(); i++) {
        row.add(trials.percent(rejects(i)) + " (" + trials.percent(rejectedBefore(i)) + ")");
      }
      all.add(trials);
      rows.add(row);
    }
    page.heading(title);
    page.paragraph(
        Page.format(
            "%,d series a row, so a rate of 5%% has a Monte Carlo error of %.1f.",
            count, 100 * Math.sqrt(LEVEL * (1 - LEVEL) / count)));
    page.table(header, rows);
    return all;
  }

  private static Checked checked(Fit fit) {
    return new Checked(fit.converged(), CHECKS.stream().map(fit::check).toList());
  }

  private static Predicate<Checked> rejects(int check) {
    return checked -> checked.results.get(check).rejects(LEVEL);
  }

  private static Predicate<Checked> rejectedBefore(int check) {
    return checked -> {
      DiagnosticResult result = checked.results.get(check);
      return result.details().getOrDefault("nominalPValue", result.pValue()) <= LEVEL;
    };
  }
}
