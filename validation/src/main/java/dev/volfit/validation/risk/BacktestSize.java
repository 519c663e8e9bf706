package dev.volfit.validation.risk;

import dev.volfit.Model;
import dev.volfit.backtest.DieboldMariano;
import dev.volfit.backtest.Loss;
import dev.volfit.backtest.ModelConfidenceSet;
import dev.volfit.backtest.RiskRecord;
import dev.volfit.backtest.TrafficLight;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import dev.volfit.validation.risk.TrueForecasts.Drawn;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How often the tests of a backtest reject correct forecasts, with and without overlap. */
public final class BacktestSize implements Study {
  private static final int FORECASTS = 1_500;
  private static final double SIZE = 0.05;

  /** Bradley's (1978) liberal criterion: a test is robust up to one and a half times its level. */
  private static final double HIGHEST_SIZE = 1.5 * SIZE;

  /** Few, but a Monte Carlo test has its size with any number that makes 5% a possible p-value. */
  private static final int SIMULATED_RECORDS = 119;

  private static final double UNDERSTATED = 0.8;
  private static final List<String> DENSITIES = List.of("normal", "t + fix(nu=5)");

  @Override
  public void run(Settings settings, Page page) {
    int replications = settings.replications() / 5;
    List<List<String>> tests = new ArrayList<>();
    List<List<String>> comparisons = new ArrayList<>();
    List<List<String>> contrasts = new ArrayList<>();
    double worstTest = 0;
    double worstComparison = 0;
    for (String density : DENSITIES) {
      Model model =
          Model.parse("zero + garch(1,1) + fix(omega=0.05,alpha1=0.1,beta1=0.85) + " + density);
      for (int horizon : new int[] {1, 5, 10}) {
        TrueForecasts truth = new TrueForecasts(model, horizon);
        String shocks = model.density().toString();
        for (double level : new double[] {0.01, 0.05}) {
          double[] rates = rates(replications, i -> verdicts(truth, level, 1, horizon, i));
          tests.add(row(shocks, horizon, Page.format("%.0f%%", 100 * level), rates));
          worstTest = Math.max(worstTest, highest(rates, rates.length - 1));
        }
        double[] rates = rates(replications, i -> comparison(truth, horizon, i));
        comparisons.add(row(shocks, horizon, "1%", rates));
        worstComparison = Math.max(worstComparison, highest(rates, rates.length));
        if (horizon == 10) {
          int few = replications / 4;
          contrasts.add(
              row(
                  shocks,
                  horizon,
                  "overlap ignored",
                  rates(few, i -> verdicts(truth, 0.01, 1, 1, i))));
          contrasts.add(
              row(
                  shocks,
                  horizon,
                  "20% too low",
                  rates(few, i -> verdicts(truth, 0.01, UNDERSTATED, horizon, i))));
        }
      }
    }
    page.heading("Size of the tests of a backtest");
    page.paragraph(
        Page.format(
            "GARCH(1,1) with ω 0.05, α 0.10 and β 0.85 gives %,d records of %,d true forecasts each, one from"
                + " every origin. The table has the share that each test rejects at 5%%, and the share in which"
                + " the traffic light of the whole record is not green. A one-step dynamic"
                + " quantile test counts as a rejection if its simulated p-value confirms it. A rate near 0.05 has a standard error of %.3f.",
            replications, FORECASTS, error(replications)));
    page.table(header("Level"), tests);
    page.paragraph(
        "For contrast, at the 1% level: the one-step tests on the same overlapping records, and the"
            + " power against a volatility that is forecast 20% too low.");
    page.table(header("Case"), contrasts);
    page.paragraph(
        "Two forecasts whose errors are persistent, independent and alike have the same expected"
            + " quantile loss. These are the shares in which they are told apart at 5%.");
    page.table(
        List.of("Shocks", "Horizon", "Level", "Diebold-Mariano", "Confidence set"), comparisons);
    target(page, "the tests of the risk", worstTest, replications);
    target(page, "the comparisons", worstComparison, replications);
  }

  private static List<Boolean> verdicts(
      TrueForecasts truth, double level, double scale, int horizon, int seed) {
    Drawn drawn = truth.draw(FORECASTS, level, scale, seed);
    RiskRecord record =
        RiskRecord.of(drawn.returns(), drawn.valuesAtRisk(), level)
            .probabilities(drawn.probabilities())
            .horizon(horizon)
            .replications(SIMULATED_RECORDS)
            .seed(-seed);
    List<Boolean> verdicts = new ArrayList<>();
    for (DiagnosticResult test : record.tests()) {
      verdicts.add(test.details().getOrDefault("simulatedPValue", test.pValue()) <= SIZE);
    }
    verdicts.add(record.trafficLight(FORECASTS).zone() != TrafficLight.Zone.GREEN);
    return verdicts;
  }

  private static List<Boolean> comparison(TrueForecasts truth, int horizon, int seed) {
    Drawn drawn = truth.draw(FORECASTS, 0.01, 1, seed);
    SplittableRandom random = new SplittableRandom(-seed);
    List<double[]> losses = List.of(noisyLosses(drawn, random), noisyLosses(drawn, random));
    return List.of(
        DieboldMariano.withDefaults()
            .horizon(horizon)
            .test(losses.get(0), losses.get(1))
            .rejects(SIZE),
        ModelConfidenceSet.withDefaults()
                .horizon(horizon)
                .level(SIZE)
                .replications(SIMULATED_RECORDS)
                .seed(seed)
                .find(losses)
                .members()
                .size()
            < 2);
  }

  /** The logarithm of the error is an AR(1) with coefficient 0.8 and standard deviation 0.1. */
  private static double[] noisyLosses(Drawn drawn, SplittableRandom random) {
    double[] losses = new double[FORECASTS];
    double error = 0;
    for (int t = 0; t < FORECASTS; t++) {
      error = 0.8 * error + 0.06 * random.nextGaussian();
      losses[t] =
          Loss.QUANTILE.of(drawn.returns()[t], drawn.valuesAtRisk()[t] * Math.exp(error), 0.01);
    }
    return losses;
  }

  private static double[] rates(int replications, IntFunction<List<Boolean>> trial) {
    List<List<Boolean>> trials =
        IntStream.rangeClosed(1, replications).parallel().mapToObj(trial).toList();
    return IntStream.range(0, trials.get(0).size())
        .mapToDouble(j -> trials.stream().filter(one -> one.get(j)).count() / (double) replications)
        .toArray();
  }

  private static double highest(double[] rates, int count) {
    return IntStream.range(0, count).mapToDouble(j -> rates[j]).max().orElseThrow();
  }

  private static double error(int replications) {
    return Math.sqrt(SIZE * (1 - SIZE) / replications);
  }

  private static void target(Page page, String what, double worst, int replications) {
    double allowed = HIGHEST_SIZE + 3 * error(replications);
    page.target(
        "Size of " + what + " at 5%",
        Page.format("at most %.3f; 0.075 and three standard errors is %.3f", worst, allowed),
        worst <= allowed);
  }

  private static List<String> header(String third) {
    return List.of(
        "Shocks",
        "Horizon",
        third,
        "Kupiec",
        "Independence",
        "Christoffersen",
        "Shortfall",
        "Dynamic quantile",
        "Not green");
  }

  private static List<String> row(String shocks, int horizon, String third, double[] rates) {
    List<String> row = new ArrayList<>(List.of(shocks, Integer.toString(horizon), third));
    for (double rate : rates) {
      row.add(Page.format("%.3f", rate));
    }
    return row;
  }
}
