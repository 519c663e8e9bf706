package dev.volfit.validation.portfolio;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.volfit.Fit;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.portfolio.Correlation;
import dev.volfit.portfolio.JointReturns;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioForecast;
import dev.volfit.portfolio.PortfolioForecaster;
import dev.volfit.portfolio.PortfolioModel;
import dev.volfit.portfolio.PortfolioStep;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds the fits of 5 and of 30 Dow stocks against a separate NumPy statement of the models. */
public final class PortfolioOptima implements Study {
  private static final String TEST = "constantCorrelationTest";

  /** The listed errors rest on numerical derivatives, and the rest on margins fitted separately. */
  private enum Kind {
    LIKELIHOODS("Log-likelihoods", 1e-4, false),
    ESTIMATES("Estimates, relative", 1e-5, true),
    ERRORS("Standard errors, relative", 1e-3, true),
    FORECASTS("Correlations, covariances, weights and risk", 1e-5, false),
    TESTS("Tests, relative", 1e-5, true);

    final String title;
    final double tolerance;
    final boolean relative;

    Kind(String title, double tolerance, boolean relative) {
      this.title = title;
      this.tolerance = tolerance;
      this.relative = relative;
    }
  }

  /** The largest difference of each kind. */
  private static final class Gaps {
    final Map<Kind, Double> worst = new EnumMap<>(Kind.class);

    void add(Kind kind, JsonElement listed, double... ours) {
      for (int i = 0; listed != null && i < ours.length; i++) {
        double value =
            (listed.isJsonArray() ? listed.getAsJsonArray().get(i) : listed).getAsDouble();
        worst.merge(
            kind, Math.abs(ours[i] - value) / (kind.relative ? Math.abs(value) : 1), Math::max);
      }
    }
  }

  @Override
  public void run(Settings settings, Page page) throws IOException {
    page.heading("The optima on 30 Dow stocks");
    Optional<Path> file = settings.dataFile(Stocks.DOW, page);
    if (file.isEmpty()) {
      return;
    }
    JsonObject listed;
    try (Reader in =
        new InputStreamReader(
            getClass().getResourceAsStream("dow30.json"), StandardCharsets.UTF_8)) {
      listed = JsonParser.parseReader(in).getAsJsonObject();
    }
    List<Fit> margins = PortfolioModel.of(Correlation.ccc()).fit(Stocks.read(file.get())).margins();
    Gaps all = new Gaps();
    List<List<String>> rows = new ArrayList<>();
    for (int size : settings.quick() ? List.of(5) : List.of(5, 30)) {
      JsonObject models = listed.getAsJsonObject("first" + size);
      for (String model : models.keySet()) {
        Correlation correlation = Correlation.parse(model.equals(TEST) ? "ccc" : model);
        PortfolioFit fit = PortfolioModel.of(correlation).combine(margins.subList(0, size));
        JsonObject expected = models.getAsJsonObject(model);
        Gaps gaps = model.equals(TEST) ? ofTests(fit, expected) : ofFit(fit, expected);
        gaps.worst.forEach((kind, gap) -> all.worst.merge(kind, gap, Math::max));
        List<String> row =
            new ArrayList<>(
                List.of("" + size, model.equals(TEST) ? "constant correlation" : model));
        for (Kind kind : Kind.values()) {
          row.add(gaps.worst.containsKey(kind) ? Page.format("%.1e", gaps.worst.get(kind)) : "");
        }
        rows.add(row);
      }
    }
    List<String> header = new ArrayList<>(List.of("Stocks", "Model"));
    all.worst.forEach(
        (kind, gap) -> {
          header.add(kind.title);
          page.target(
              Page.format("%s: within %.0e of NumPy's", kind.title, kind.tolerance),
              Page.format("%.1e", gap),
              gap <= kind.tolerance);
        });
    page.paragraph(
        "The largest differences from a separate NumPy statement, with default GARCH(1,1) margins.");
    page.table(header, rows);
  }

  private static Gaps ofTests(PortfolioFit fit, JsonObject listed) {
    Gaps gaps = new Gaps();
    for (int lags : new int[] {1, 5}) {
      JsonObject expected = listed.getAsJsonObject("lags" + lags);
      DiagnosticResult test = fit.constantCorrelationTest(lags);
      gaps.add(Kind.TESTS, expected.get("statistic"), test.statistic());
      gaps.add(Kind.TESTS, expected.get("pValue"), test.pValue());
      gaps.add(Kind.TESTS, expected.get("papersPValue"), test.detail("papersPValue"));
    }
    return gaps;
  }

  private static Gaps ofFit(PortfolioFit fit, JsonObject listed) {
    Gaps gaps = new Gaps();
    gaps.add(
        Kind.LIKELIHOODS,
        listed.get("logLikelihood"),
        fit.converged() ? fit.logLikelihood() : Double.NaN);
    gaps.add(
        Kind.LIKELIHOODS, listed.get("secondStepLogLikelihood"), fit.secondStepLogLikelihood());
    gaps.add(Kind.LIKELIHOODS, listed.get("compositeObjective"), fit.compositeObjective());
    JsonObject errors = listed.getAsJsonObject("standardErrors");
    for (String name : fit.parameterNames()) {
      gaps.add(Kind.ESTIMATES, listed.getAsJsonObject("parameters").get(name), fit.estimate(name));
      if (errors != null) {
        gaps.add(Kind.ERRORS, errors.getAsJsonObject("twoStep").get(name), fit.standardError(name));
        gaps.add(
            Kind.ERRORS,
            errors.getAsJsonObject("firstStepKnown").get(name),
            fit.standardErrorGivenMargins(name));
      }
    }
    PortfolioForecast forecast = PortfolioForecaster.horizon(10).paths(100).forecast(fit);
    JointReturns next = forecast.step(1);
    PortfolioStep risk = forecast.risk(Stocks.equalWeights(fit.names().size()), 0.01).step(1);
    Kind kind = Kind.FORECASTS;
    gaps.add(
        kind,
        listed.get("lastCorrelationRow"),
        fit.history().at(fit.observations() - 1).correlation()[0]);
    gaps.add(kind, listed.get("covarianceRowStep1"), next.covariance()[0]);
    gaps.add(kind, listed.get("covarianceRowStep10"), forecast.step(10).covariance()[0]);
    gaps.add(kind, listed.get("minimumVarianceWeights"), next.minimumVarianceWeights());
    gaps.add(kind, listed.get("equalWeightVaR1Percent"), risk.valueAtRisk());
    gaps.add(kind, listed.get("equalWeightES1Percent"), risk.expectedShortfall());
    gaps.add(
        kind,
        listed.get("hedgeFirstWithSecond"),
        next.hedge(fit.names().get(0), fit.names().get(1)).ratios());
    return gaps;
  }
}
