package dev.volfit.validation.papers;

import dev.volfit.Model;
import dev.volfit.diagnostics.Bootstrap;
import dev.volfit.diagnostics.ChiSquareGoodnessOfFit;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.McLeodLi;
import dev.volfit.simulate.PowerStudy;
import dev.volfit.simulate.RejectionRates;
import dev.volfit.simulate.Simulator;
import dev.volfit.validation.Page;
import dev.volfit.validation.Progress;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.util.List;

/** How often a bootstrapped test rejects a fit of the right model. */
public final class SizeAfterFit implements Study {
  private static final int LENGTH = 2_000;
  private static final double LEVEL = 0.05;
  private static final Model GARCH = Model.parse("garch(1,1)");
  private static final Simulator PROCESS = Simulator.of(GARCH, 0, 0.05, 0.10, 0.85);

  @Override
  public void run(Settings settings, Page page) {
    int replications = settings.replications() * 2 / 5;
    RejectionRates rates;
    try (Progress progress = new Progress("Size after a fit", replications)) {
      rates =
          PowerStudy.of(PROCESS, LENGTH)
              .fitting(GARCH)
              .check(
                  bootstrap(McLeodLi.lags(10)),
                  bootstrap(ChiSquareGoodnessOfFit.equallyProbable(20)))
              .replications(replications)
              .progress(progress)
              .run();
    }
    page.heading("Size of the bootstrap after a correct fit");
    page.paragraph(
        Page.format(
            "GARCH(1,1) with ω 0.05, α 0.10 and β 0.85 is simulated for %,d observations and fitted."
                + " A test of the right size rejects 0.05 of the time. The bootstrap draws 19 series,"
                + " the fewest that give a test at exactly 5%%.",
            LENGTH));
    page.table(
        List.of("Test", "Rejects at 5%", "Monte Carlo error", "Replications", "Failed"),
        rates.checks().stream().map(check -> row(rates, check)).toList());
    rates.checks().forEach(check -> target(page, rates, check));
  }

  private static List<String> row(RejectionRates rates, Diagnostic check) {
    return List.of(
        "`" + check + "`",
        Page.format("%.4f", rates.rate(check, LEVEL)),
        Page.format("%.4f", rates.standardError(check, LEVEL)),
        Page.format("%,d", rates.replications()),
        "" + rates.failures(check));
  }

  private static void target(Page page, RejectionRates rates, Diagnostic check) {
    double size = rates.rate(check, LEVEL);
    double allowed = 3 * Math.sqrt(LEVEL * (1 - LEVEL) / rates.replications());
    page.target(
        "Size of `" + check + "` after a fit",
        Page.format("%.4f; 0.05 ± three standard errors is ± %.4f", size, allowed),
        Math.abs(size - LEVEL) <= allowed);
  }

  private static Diagnostic bootstrap(Diagnostic hook) {
    return Bootstrap.of(hook).replications(19);
  }
}
