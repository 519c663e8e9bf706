package dev.volfit.backtest;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Values at risk from any source beside the returns that came, with all their tests, the traffic
 * light and the quantile loss.
 */
public final class RiskRecord {
  /** A simulated statistic that is the record's own but for rounding counts as a tie. */
  private static final double TIE = 1e-9;

  /** With more expected, the dynamic quantile test has its size. */
  private static final int MANY_BREACHES = 100;

  private static final int FEWEST_REPLICATIONS = 99;

  private final double[] returns;
  private final double[] valuesAtRisk;
  private final double @Nullable [] probabilities;
  private final Overlap design;
  private final boolean[] breaches;
  private final Lazy<List<DiagnosticResult>> tests = new Lazy<>(this::test);
  private final Map<Integer, TrafficLight> lights = new ConcurrentHashMap<>();

  private RiskRecord(
      double[] returns, double[] valuesAtRisk, double @Nullable [] probabilities, Overlap design) {
    this.returns = returns;
    this.valuesAtRisk = valuesAtRisk;
    this.probabilities = probabilities;
    this.design = design;
    breaches = new boolean[returns.length];
    for (int t = 0; t < breaches.length; t++) {
      breaches[t] = returns[t] < -valuesAtRisk[t];
    }
  }

  /**
   * Returns the record of one-step forecasts, oldest first.
   *
   * @param valuesAtRisk each return's, positive for a loss
   * @param level the probability that a breach should have
   * @throws DataException if the arrays are empty, differ in length or hold what is not finite
   */
  public static RiskRecord of(double[] returns, double[] valuesAtRisk, double level) {
    int n = RiskTests.requireForecasts(returns.length);
    return new RiskRecord(
        RiskTests.column("returns", returns, n),
        RiskTests.column("values at risk", valuesAtRisk, n),
        null,
        new Overlap(1, Levels.require(level), Overlap.USUAL_REPLICATIONS, 1));
  }

  /**
   * Returns a copy that also tests the expected shortfall.
   *
   * @param probabilities each forecast's distribution function at the return that came
   */
  public RiskRecord probabilities(double[] probabilities) {
    double[] copy = RiskTests.column("probabilities", probabilities, size());
    return new RiskRecord(returns, valuesAtRisk, copy, design);
  }

  /**
   * Returns a copy in which each return is a sum over so many steps, and starts one step after the
   * one before. The tests then look for dependence only beyond the overlap, and their p-values and
   * the traffic light come from simulated records of correct forecasts that overlap alike.
   */
  public RiskRecord horizon(int steps) {
    Limits.require("the horizon", steps, 1, Limits.HORIZON);
    Overlap changed = new Overlap(steps, design.level(), design.replications(), design.seed());
    return new RiskRecord(returns, valuesAtRisk, probabilities, changed);
  }

  /** Returns a copy that simulates so many of those records; the default is 9,999. */
  public RiskRecord replications(int count) {
    Limits.require("the number of replications", count, FEWEST_REPLICATIONS, Limits.REPLICATIONS);
    Overlap changed = new Overlap(design.horizon(), design.level(), count, design.seed());
    return new RiskRecord(returns, valuesAtRisk, probabilities, changed);
  }

  /** Returns a copy that simulates those records from this seed; the default is 1. */
  public RiskRecord seed(long seed) {
    Overlap changed = new Overlap(design.horizon(), design.level(), design.replications(), seed);
    return new RiskRecord(returns, valuesAtRisk, probabilities, changed);
  }

  /** Returns the number of forecasts. */
  public int size() {
    return returns.length;
  }

  /** Returns how many losses exceeded the value at risk. */
  public int breaches() {
    return RiskTests.count(breaches);
  }

  /** Returns how many breaches correct forecasts would have on average. */
  public double expectedBreaches() {
    return design.level() * size();
  }

  /** Returns each forecast's {@linkplain Loss#QUANTILE quantile loss}. */
  public double[] quantileLosses() {
    return IntStream.range(0, size())
        .mapToDouble(t -> Loss.QUANTILE.of(returns[t], valuesAtRisk[t], design.level()))
        .toArray();
  }

  /**
   * Returns the {@link RiskTests}: Kupiec's, Christoffersen's two, the shortfall's if there are
   * {@link #probabilities}, and the dynamic quantile test.
   */
  public List<DiagnosticResult> tests() {
    return tests.get();
  }

  /** Returns the traffic light of the latest 250 forecasts, as supervisors take it. */
  public TrafficLight trafficLight() {
    return trafficLight(TrafficLight.YEAR);
  }

  /** Returns the traffic light of the latest so many forecasts, or of all if there are fewer. */
  public TrafficLight trafficLight(int latest) {
    Limits.require("the number of forecasts", latest, 1, Integer.MAX_VALUE);
    return lights.computeIfAbsent(Math.min(size(), latest), this::judge);
  }

  /** Returns the figures, the tests and their verdicts as text for people. */
  public String summary() {
    return BacktestText.of(this);
  }

  double level() {
    return design.level();
  }

  private TrafficLight judge(int n) {
    int count = RiskTests.count(Arrays.copyOfRange(breaches, size() - n, size()));
    if (design.horizon() == 1) {
      double probability = new BinomialDistribution(n, design.level()).cumulativeProbability(count);
      return new TrafficLight(n, count, probability);
    }
    int[] noMore = {0};
    design.draw(n, (drawn, unused) -> noMore[0] += RiskTests.count(drawn) <= count ? 1 : 0);
    return new TrafficLight(n, count, (double) noMore[0] / design.replications());
  }

  private List<DiagnosticResult> test() {
    double level = design.level();
    int horizon = design.horizon();
    DynamicQuantile regression = new DynamicQuantile(valuesAtRisk, level, horizon);
    List<DiagnosticResult> results = new ArrayList<>();
    results.add(RiskTests.kupiec(breaches, level));
    results.add(RiskTests.independence(breaches, level, horizon));
    results.add(RiskTests.christoffersen(breaches, level, horizon));
    if (probabilities != null) {
      results.add(RiskTests.expectedShortfall(probabilities, level));
    }
    DiagnosticResult dynamic = RiskTests.dynamicQuantile(breaches, regression, level);
    results.add(horizon == 1 ? confirmed(dynamic, regression) : dynamic);
    return List.copyOf(horizon == 1 ? results : allowingForOverlap(results, regression));
  }

  /** With few breaches the chi-square rejects too often, so a rejection is tried by simulation. */
  private DiagnosticResult confirmed(DiagnosticResult test, DynamicQuantile regression) {
    if (!test.rejects(BacktestText.REJECTION_LEVEL) || expectedBreaches() > MANY_BREACHES) {
      return test;
    }
    int[] atLeast = {1};
    design.draw(
        size(),
        (drawn, unused) ->
            atLeast[0] += regression.of(drawn).statistic() >= test.statistic() - TIE ? 1 : 0);
    double pValue = atLeast[0] / (1.0 + design.replications());
    DiagnosticResult tried = test.detail("simulatedPValue", pValue);
    return pValue <= BacktestText.REJECTION_LEVEL
        ? tried
        : tried.warning(
            "with so few breaches the dynamic quantile test rejects too often; by simulation its p-value is %s, which is no rejection"
                .formatted(Numbers.fixed(pValue, 2)));
  }

  private List<DiagnosticResult> allowingForOverlap(
      List<DiagnosticResult> results, DynamicQuantile regression) {
    double[] observed = results.stream().mapToDouble(DiagnosticResult::statistic).toArray();
    int[] atLeast = new int[observed.length];
    int[] atMost = new int[observed.length];
    design.draw(
        size(),
        (drawn, drawnProbabilities) -> {
          double[] statistics = statistics(drawn, drawnProbabilities, regression);
          for (int i = 0; i < observed.length; i++) {
            atLeast[i] += statistics[i] >= observed[i] - TIE ? 1 : 0;
            atMost[i] += statistics[i] <= observed[i] + TIE ? 1 : 0;
          }
        });
    List<DiagnosticResult> allowed = new ArrayList<>();
    for (int i = 0; i < observed.length; i++) {
      DiagnosticResult result = results.get(i);
      boolean twoSided = result.check().equals(RiskTests.SHORTFALL);
      double extreme = twoSided ? 2 * (1 + Math.min(atLeast[i], atMost[i])) : 1 + atLeast[i];
      double pValue = Math.min(1, extreme / (1 + design.replications()));
      allowed.add(result.error().isPresent() ? result : simulated(result, pValue));
    }
    return allowed;
  }

  /** Returns the statistics of a drawn record, in the order of the tests. */
  private double[] statistics(boolean[] drawn, double[] depths, DynamicQuantile regression) {
    double coverage = RiskTests.coverage(drawn, design.level());
    double dependence = RiskTests.dependence(drawn, design.horizon());
    double dynamic = regression.of(drawn).statistic();
    return probabilities == null
        ? new double[] {coverage, dependence, coverage + dependence, dynamic}
        : new double[] {
          coverage,
          dependence,
          coverage + dependence,
          RiskTests.depth(depths, design.level()),
          dynamic
        };
  }

  private DiagnosticResult simulated(DiagnosticResult nominal, double pValue) {
    DiagnosticResult result =
        DiagnosticResult.of(nominal.statistic(), pValue)
            .check(nominal.check())
            .input(nominal.input() + " over " + design.horizon() + " steps")
            .lags(nominal.lags())
            .nullDistribution("simulated records that overlap alike")
            .meaning(nominal.meaning());
    for (String name : nominal.details().keySet()) {
      result = result.detail(name, nominal.detail(name));
    }
    return RiskTests.sized(result, size(), design.level());
  }

  @Override
  public String toString() {
    return "%s breaches of %s values at risk at %s"
        .formatted(breaches(), size(), Levels.percent(design.level()));
  }
}
