package dev.volfit.portfolio.internal;

import static dev.volfit.forecast.internal.ForecastTables.withError;

import dev.volfit.Fit;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.Innovations;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.text.Legends;
import dev.volfit.internal.text.Numbers;
import dev.volfit.portfolio.JointReturns;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioRisk;
import dev.volfit.portfolio.PortfolioStep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A portfolio's results in words and cells, for its summary and its report. Titles come first. */
public final class PortfolioTables {
  /** The columns of {@link #steps} that come before those of the sums. */
  public static final int COLUMNS_OF_A_STEP = 6;

  private static final int DIGITS = 5;
  private static final int MOST_PARAMETERS_SHOWN = 7;
  private static final int MOST_IN_ROUTINE_LIKELIHOOD = 100;
  private static final int USUAL_LAGS = 5;

  private PortfolioTables() {}

  /** Returns whether the full log-likelihood is quick enough to be given unasked. */
  public static boolean showsLikelihood(PortfolioFit fit) {
    return fit.names().size() <= MOST_IN_ROUTINE_LIKELIHOOD;
  }

  public static String likelihood(PortfolioFit fit) {
    return "log-likelihood %s, AIC %s, BIC %s"
        .formatted(
            Numbers.fixed(fit.logLikelihood(), 4),
            Numbers.fixed(fit.aic(), 2),
            Numbers.fixed(fit.bic(), 2));
  }

  public static List<DiagnosticResult> checks(PortfolioFit fit) {
    return List.of(fit.constantCorrelationTest(Math.min(USUAL_LAGS, fit.observations() / 3)));
  }

  /** Returns the model that all the margins have, or says that they differ. */
  public static String marginModel(PortfolioFit fit) {
    return haveOneModel(fit) ? fit.margins().get(0).model().toString() : "each series' own model";
  }

  private static boolean haveOneModel(PortfolioFit fit) {
    return fit.margins().stream().map(Fit::model).distinct().count() == 1;
  }

  public static List<List<String>> margins(PortfolioFit fit) {
    boolean alike = haveOneModel(fit);
    List<String> all = fit.margins().get(0).parameterNames();
    List<String> shown = alike && all.size() <= MOST_PARAMETERS_SHOWN ? all : List.of();
    List<String> titles = new ArrayList<>(alike ? List.of("Series") : List.of("Series", "Model"));
    titles.addAll(shown);
    titles.addAll(List.of("persistence", "log-likelihood"));
    List<List<String>> rows = new ArrayList<>(List.of(titles));
    for (Fit margin : fit.margins()) {
      List<String> row = new ArrayList<>();
      row.add(margin.series().name() + (margin.converged() ? "" : " (not converged)"));
      if (!alike) {
        row.add(margin.model().toString());
      }
      shown.forEach(name -> row.add(Numbers.significant(margin.estimate(name), 4)));
      row.add(Legends.ownPersistence(margin.persistence().value()));
      row.add(Numbers.fixed(margin.logLikelihood(), 2));
      rows.add(row);
    }
    return rows;
  }

  public static List<List<String>> estimates(PortfolioFit fit) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Parameter", "Estimate", "Standard error", "With margins known"));
    for (String name : fit.parameterNames()) {
      rows.add(
          List.of(
              name,
              Numbers.significant(fit.estimate(name), 6),
              fit.note(name).orElse(Numbers.significant(fit.standardError(name), 4)),
              Numbers.significant(fit.standardErrorGivenMargins(name), 4)));
    }
    return rows;
  }

  public static String aboutErrors() {
    return "The standard errors are robust and count the first step, but not the sampling error of the correlations' target.";
  }

  /** Returns each step's own return, and beyond one step the sum up to it. */
  public static List<List<String>> steps(PortfolioRisk risk) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Step", "Target", "Mean", "Volatility", "VaR", "ES", "Sum: VaR", "Sum: ES"));
    for (PortfolioStep step : risk.steps()) {
      rows.add(
          List.of(
              Integer.toString(step.step()),
              step.target(),
              Numbers.significant(step.mean(), 4),
              Numbers.significant(step.volatility(), DIGITS),
              withError(step.valueAtRisk(), step.valueAtRiskError()),
              withError(step.expectedShortfall(), step.expectedShortfallError()),
              withError(step.cumulativeValueAtRisk(), step.cumulativeValueAtRiskError()),
              withError(
                  step.cumulativeExpectedShortfall(), step.cumulativeExpectedShortfallError())));
    }
    return risk.steps().size() > 1
        ? rows
        : rows.stream().map(row -> row.subList(0, COLUMNS_OF_A_STEP)).toList();
  }

  public static String aboutSteps(PortfolioRisk risk) {
    String source =
        risk.innovations() == Innovations.DENSITY ? "the fitted density" : "the residuals";
    String text =
        "Value at risk (VaR) and expected shortfall (ES) are losses in the %s tail, with shocks from %s."
            .formatted(Levels.percent(risk.level()), source);
    return risk.paths() == 0
        ? text
        : text
            + " The sum is of the returns from step 1 on. Step 1 is exact. Later volatilities are approximate, and later risk is from %s paths with seed %s; after +/- comes its Monte Carlo standard error."
                .formatted(risk.paths(), risk.seed());
  }

  /** Returns each asset at step 1, from the largest share of the variance down. */
  public static List<List<String>> assets(PortfolioRisk risk) {
    JointReturns next = risk.forecast().step(1);
    double[] variances = next.variances();
    double[] weights = risk.weights();
    double[] shares = risk.varianceShares();
    double[] atRisk = risk.valueAtRiskContributions();
    double[] shortfall = risk.expectedShortfallContributions();
    double[] safest = next.minimumVarianceWeights();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Asset",
            "Weight",
            "Volatility",
            "Share of variance",
            "Part of VaR",
            "Part of ES",
            "Least-variance weight"));
    IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -shares[i]))
        .forEach(
            i ->
                rows.add(
                    List.of(
                        next.names().get(i),
                        Numbers.significant(weights[i], 4),
                        Numbers.significant(Math.sqrt(variances[i]), 4),
                        Numbers.fixed(100 * shares[i] + 0.0, 1) + "%",
                        Numbers.significant(atRisk[i], 4),
                        Numbers.significant(shortfall[i], 4),
                        Numbers.fixed(safest[i], 4))));
    return rows;
  }
}
