package dev.volfit.validation.portfolio;

import dev.volfit.portfolio.Correlation;
import dev.volfit.portfolio.Panel;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioModel;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * How often the intervals cover, and the test of constant correlation rejects, in simulated fits.
 */
public final class PortfolioInference implements Study {
  private static final int DATES = 2_500;
  private static final double CRITICAL = 1.959964;
  private static final double LEAST_COVERAGE = 0.93;

  @Override
  public void run(Settings settings, Page page) {
    int replications = settings.replications() / 10;
    double slack = 3 * Math.sqrt(0.05 * 0.95 / replications);
    Panel example = Stocks.read(settings.root().resolve("docs/examples/assets.csv"));
    Panel three = Panel.ofReturns(example.series().subList(0, 3));
    List<List<String>> rows = new ArrayList<>();
    double lowest = 1;
    for (String text : List.of("dcc + t", "dcc + t + composite", "cdcc")) {
      PortfolioModel model = PortfolioModel.of(Correlation.parse(text)).threads(1);
      PortfolioFit truth = model.fit(three);
      List<PortfolioFit> fits = refits(model, truth, replications);
      for (String name : truth.parameterNames()) {
        double value = truth.estimate(name);
        double covered =
            share(
                fits,
                fit -> Math.abs(fit.estimate(name) - value) <= CRITICAL * fit.standardError(name));
        double naive =
            share(
                fits,
                fit ->
                    Math.abs(fit.estimate(name) - value)
                        <= CRITICAL * fit.standardErrorGivenMargins(name));
        rows.add(List.of(text, name, Page.format("%.4g", value), percent(covered), percent(naive)));
        lowest = Math.min(lowest, covered);
      }
    }
    page.heading("Inference");
    page.paragraph(
        Page.format(
            "Coverage of 95%% intervals in %d samples of %,d dates, drawn from fits to three of the manual's series.",
            replications, DATES));
    page.table(
        List.of("Model", "Parameter", "True", "Counting the first step", "With margins known"),
        rows);
    page.target(
        "Intervals cover at least " + percent(LEAST_COVERAGE) + ", within Monte Carlo error",
        percent(lowest),
        lowest >= LEAST_COVERAGE - slack);

    PortfolioModel constant = PortfolioModel.of(Correlation.ccc()).threads(1);
    double size =
        share(
            refits(constant, constant.fit(example), replications),
            fit -> fit.constantCorrelationTest(5).rejects(0.05));
    page.target(
        "The 5% test of constant correlation has its size on five series, within Monte Carlo error",
        percent(size), Math.abs(size - 0.05) <= slack);
  }

  private static List<PortfolioFit> refits(PortfolioModel model, PortfolioFit truth, int count) {
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(seed -> model.fit(truth.simulate(DATES, seed)))
        .toList();
  }

  private static double share(List<PortfolioFit> fits, Predicate<PortfolioFit> holds) {
    return (double) fits.stream().filter(holds).count() / fits.size();
  }

  private static String percent(double share) {
    return Page.format("%.1f%%", 100 * share);
  }
}
