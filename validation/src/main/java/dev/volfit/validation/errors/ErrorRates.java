package dev.volfit.validation.errors;

import dev.volfit.Covariance;
import dev.volfit.Fit;
import dev.volfit.LikelihoodRatio;
import dev.volfit.Model;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.series.Series;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The size of the likelihood-ratio test, and the coverage of the robust standard errors. */
public final class ErrorRates implements Study {
  private static final int LENGTH = 2_500;
  private static final double ALPHA = 0.08;
  private static final double BETA = 0.90;
  private static final double SIZE = 0.05;
  private static final double NORMAL_QUANTILE = 1.959964;
  private static final double LEAST_COVERAGE = 0.93;

  /** What the series are drawn from, and a name for its shocks. */
  private record Truth(String shocks, Model model, double... parameters) {}

  private static final List<Truth> TRUTHS =
      List.of(
          new Truth("normal", Model.parse("zero + garch"), 0.02, ALPHA, BETA),
          new Truth("t(6)", Model.parse("zero + garch + t"), 0.02, ALPHA, BETA, 6));

  @Override
  public void run(Settings settings, Page page) {
    int count = settings.replications() * 2 / 5;
    page.heading("Likelihood ratios and standard errors");
    page.paragraph(
        Page.format(
            "Each row has %,d series of %,d draws from GARCH(1,1) with α %.2f and β %.2f, fitted under a"
                + " normal density. A rate near 0.05 or 0.95 has a standard error of %.3f.",
            count, LENGTH, ALPHA, BETA, error(count)));
    ratios(count, page);
    firstSteps(count, page);
    dummies(count / 4, page);
  }

  private static void ratios(int count, Page page) {
    List<List<String>> rows = new ArrayList<>();
    double worst = 0;
    for (Truth truth : TRUTHS) {
      for (String restricted : List.of("garch", "zero + garch")) {
        double[] rates =
            rates(
                truth,
                count,
                series -> {
                  DiagnosticResult test =
                      LikelihoodRatio.test(fit(restricted, series), fit("gjr", series));
                  return List.of(test.detail("chiSquarePValue") < SIZE, test.rejects(SIZE));
                });
        rows.add(row(truth, "`" + restricted + "` against `gjr`", rates));
        worst = Math.max(worst, Math.abs(rates[1] - SIZE));
      }
    }
    page.paragraph("The share of true restrictions that the likelihood ratio rejects at 5%:");
    page.table(List.of("Shocks", "Test", "Plain χ²", "Scaled for the kurtosis"), rows);
    page.target(
        "Size of the likelihood ratio, 0.05 within three standard errors",
        Page.format("at most %.3f away", worst),
        worst <= 3 * error(count));
  }

  private static void firstSteps(int count, Page page) {
    List<List<String>> rows = new ArrayList<>();
    double least = 1;
    for (Truth truth : TRUTHS) {
      for (String model :
          List.of(
              "garch", "garch + targeting", "garch + two-step", "garch + two-step + targeting")) {
        double[] rates =
            rates(
                truth,
                count,
                series -> {
                  Fit fit = fit(model, series);
                  return List.of(
                      covers(
                          fit.persistence().value() - ALPHA - BETA,
                          fit.persistence().standardError()),
                      covers(fit.estimate("alpha1") - ALPHA, fit.standardError("alpha1")),
                      covers(fit.estimate("mu"), fit.standardError("mu")));
                });
        rows.add(row(truth, "`" + model + "`", rates));
        least = Math.min(least, rates[0]);
      }
    }
    page.paragraph("The share in which an estimate is within 1.96 robust errors of the truth:");
    page.table(List.of("Shocks", "Fit", "Persistence", "α", "μ"), rows);
    page.target(
        "Coverage of the persistence, at least 0.93",
        Page.format("at least %.3f", least),
        least >= LEAST_COVERAGE);
  }

  private static void dummies(int count, Page page) {
    List<List<String>> rows = new ArrayList<>();
    Truth truth = TRUTHS.get(0);
    for (int days : new int[] {1, 3, 10, 30}) {
      double[] dummy = new double[LENGTH];
      IntStream.rangeClosed(1, days).forEach(i -> dummy[i * LENGTH / (days + 1)] = 1);
      double[] rates =
          rates(
              truth,
              count,
              series -> {
                Fit fit = fit("regressors(d) + garch", series.withRegressor("d", dummy));
                return Stream.of(Covariance.HESSIAN, Covariance.ROBUST)
                    .map(kind -> covers(fit.estimate("mean.d"), fit.standardError("mean.d", kind)))
                    .toList();
              });
      rows.add(row(truth, Integer.toString(days), rates));
    }
    page.paragraph(
        Page.format("The same for a dummy in the mean that has no effect, on %,d series:", count));
    page.table(List.of("Shocks", "Days", "Hessian", "Robust"), rows);
  }

  private static Fit fit(String model, Series series) {
    return Model.parse(model).fit(series);
  }

  private static boolean covers(double miss, double standardError) {
    return Math.abs(miss) <= NORMAL_QUANTILE * standardError;
  }

  private static double[] rates(Truth truth, int count, Function<Series, List<Boolean>> trial) {
    List<List<Boolean>> trials =
        IntStream.rangeClosed(1, count)
            .parallel()
            .mapToObj(seed -> trial.apply(truth.model.simulate(truth.parameters, LENGTH, seed)))
            .toList();
    return IntStream.range(0, trials.get(0).size())
        .mapToDouble(j -> trials.stream().filter(one -> one.get(j)).count() / (double) count)
        .toArray();
  }

  private static double error(int count) {
    return Math.sqrt(SIZE * (1 - SIZE) / count);
  }

  private static List<String> row(Truth truth, String what, double[] rates) {
    return Stream.concat(
            Stream.of(truth.shocks, what),
            Arrays.stream(rates).mapToObj(rate -> Page.format("%.3f", rate)))
        .toList();
  }
}
