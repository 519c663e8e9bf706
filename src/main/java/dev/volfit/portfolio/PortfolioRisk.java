package dev.volfit.portfolio;

import dev.volfit.forecast.Innovations;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.forecast.internal.LowerTail;
import dev.volfit.forecast.internal.Risk;
import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.portfolio.internal.Factor;
import dev.volfit.portfolio.internal.Symmetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The risk of one portfolio at each step of a forecast, and each asset's part in it at step 1.
 * Losses are positive, in the data's units. The portfolio's return is the weighted sum of the
 * assets' log returns, which approximates its own. It is immutable.
 */
public final class PortfolioRisk {
  /** With fewer returns in the tail, a value at risk is off by about a tenth. */
  private static final int FEWEST_IN_TAIL = 20;

  private static final double MOST_TAIL_DRAWS = 2e7;

  /** Beyond this share of lost paths, the rest are not taken to stand for all. */
  private static final double MOST_LOST = 0.01;

  private final PortfolioForecast forecast;
  private final double[] weights;
  private final double level;
  private final int paths;
  private final double[] means;
  private final double[] shares;
  private final List<PortfolioStep> steps = new ArrayList<>();
  private final List<String> warnings;

  /** What the paths say of one step. */
  private final class Tally {
    final LowerTail returns = new LowerTail(paths, level);
    final LowerTail sums = new LowerTail(paths, level);
    double sum;
    double squares;
    int count;

    Risk risk(LowerTail tail, double volatility) {
      Risk risk = count < (1 - MOST_LOST) * paths ? Risk.UNKNOWN : tail.risk();
      // A simulated shortfall is finite even where the true one is not.
      return Double.isInfinite(volatility)
          ? new Risk(risk.valueAtRisk(), volatility, risk.valueAtRiskError(), Double.NaN)
          : risk;
    }

    double varianceOfSum() {
      return (squares - sum * sum / count) / (count - 1);
    }
  }

  PortfolioRisk(PortfolioForecast forecast, double[] weights, double level) {
    this.forecast = forecast;
    this.weights = weights;
    this.level = Levels.require(level);
    paths = forecast.horizon() == 1 ? 0 : forecast.paths();
    if ((double) paths * forecast.horizon() * level > MOST_TAIL_DRAWS) {
      throw new IllegalArgumentException(
          "paths × horizon × level may be at most %s; got %s paths of %s steps, so ask for fewer"
              .formatted((long) MOST_TAIL_DRAWS, paths, forecast.horizon()));
    }
    warnings = new ArrayList<>(forecast.warnings());
    JointReturns first = forecast.step(1);
    means = first.means();
    double[][] covariance = first.lowerCovariance();
    double[] slopes = Symmetric.times(covariance, weights);
    double variance = Matrices.dot(weights, slopes);
    shares =
        IntStream.range(0, means.length)
            .mapToDouble(i -> weights[i] * slopes[i] / variance)
            .toArray();
    double mean = Weights.sum(weights, means);
    Risk risk = standardRisk(covariance, variance).at(mean, variance);
    PortfolioStep.Outlook exact = new PortfolioStep.Outlook(mean, Math.sqrt(variance), risk);
    steps.add(new PortfolioStep(1, first.label(), exact, exact));
    if (paths > 0) {
      addLaterSteps(mean, variance);
    }
  }

  /** Returns the risk of the first step's return, less its mean and over its volatility. */
  private Risk standardRisk(double[][] covariance, double variance) {
    if (innovations() == Innovations.DENSITY) {
      return Risk.of(Weights.distribution(forecast.fit().parts().step.point()), level);
    }
    double[][] rows = forecast.future.whitened.get();
    double[] loadings = Factor.of(covariance).loadings(weights);
    LowerTail tail = new LowerTail(rows.length, level);
    Arrays.stream(rows).forEach(row -> tail.add(Matrices.dot(loadings, row) / Math.sqrt(variance)));
    warnOfThinTail(rows.length, "residuals", "the fitted density");
    return tail.risk();
  }

  private void addLaterSteps(double firstMean, double firstVariance) {
    List<Tally> tallies = Stream.generate(Tally::new).limit(forecast.horizon()).toList();
    Future future = forecast.future;
    future
        .paths
        .get()
        .draw(
            paths,
            forecast.seed,
            future.threads,
            path -> Arrays.stream(path).mapToDouble(row -> Weights.sum(weights, row)).toArray(),
            returns -> tally(returns, tallies));
    double sumOfMeans = firstMean;
    double sumOfVariances = firstVariance;
    for (int k = 2; k <= forecast.horizon(); k++) {
      JointReturns joint = forecast.step(k);
      Tally tally = tallies.get(k - 1);
      double mean = Weights.sum(weights, joint.means());
      double volatility = joint.volatility(weights);
      sumOfMeans += mean;
      sumOfVariances += volatility * volatility;
      boolean known = forecast.hasConstantMeans() || Double.isInfinite(sumOfVariances);
      double ofSum = Math.sqrt(known ? sumOfVariances : tally.varianceOfSum());
      steps.add(
          new PortfolioStep(
              k,
              joint.label(),
              new PortfolioStep.Outlook(mean, volatility, tally.risk(tally.returns, volatility)),
              new PortfolioStep.Outlook(sumOfMeans, ofSum, tally.risk(tally.sums, ofSum))));
    }
    warnOfThinTail(paths, "simulated paths", "more paths");
    int lost = paths - tallies.get(tallies.size() - 1).count;
    if (lost > 0) {
      warnings.add(
          "on %s of %s simulated paths a variance did not stay positive and finite; they are left out from there on, and a step that lost over 1%% has no risk"
              .formatted(lost, paths));
    }
  }

  private static void tally(double[] returns, List<Tally> tallies) {
    double sum = 0;
    for (int k = 0; k < returns.length && Double.isFinite(returns[k]); k++) {
      sum += returns[k];
      Tally tally = tallies.get(k);
      tally.returns.add(returns[k]);
      tally.sums.add(sum);
      tally.sum += sum;
      tally.squares += sum * sum;
      tally.count++;
    }
  }

  private void warnOfThinTail(int count, String what, String remedy) {
    if (count * level < FEWEST_IN_TAIL) {
      warnings.add(
          "the %s tail holds only %s of the %s %s, so the risk from them is rough or absent; use %s or a higher level"
              .formatted(Levels.percent(level), (int) (count * level), count, what, remedy));
    }
  }

  /** Returns the forecast that the risk rests on. */
  public PortfolioForecast forecast() {
    return forecast;
  }

  /** Returns the weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the tail probability. */
  public double level() {
    return level;
  }

  /** Returns the steps, from 1 to the horizon. */
  public List<PortfolioStep> steps() {
    return List.copyOf(steps);
  }

  /** Returns the risk so many steps ahead, from 1. */
  public PortfolioStep step(int step) {
    return steps.get(Limits.require("the step", step, 1, steps.size()) - 1);
  }

  /** Returns each asset's share wᵢ(Hw)ᵢ/w′Hw of step 1's variance; a hedge's is negative. */
  public double[] varianceShares() {
    return shares.clone();
  }

  /** Returns each asset's Euler contribution to step 1's value at risk; they add up to it. */
  public double[] valueAtRiskContributions() {
    return contributions(step(1).valueAtRisk());
  }

  /** Returns each asset's Euler contribution to step 1's expected shortfall; they add up to it. */
  public double[] expectedShortfallContributions() {
    return contributions(step(1).expectedShortfall());
  }

  private double[] contributions(double loss) {
    double surprise = loss + step(1).mean();
    return IntStream.range(0, shares.length)
        .mapToDouble(i -> shares[i] * surprise - weights[i] * means[i])
        .toArray();
  }

  /** Returns where the shocks came from. */
  public Innovations innovations() {
    return forecast.future.innovations;
  }

  /** Returns how many paths were simulated, which is 0 for a horizon of one step. */
  public int paths() {
    return paths;
  }

  /** Returns the seed of the simulation. */
  public long seed() {
    return forecast.seed;
  }

  /** Returns what is doubtful about the risk or its forecast; the fit has its own warnings. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the steps and the contributions as tables for people. */
  public String summary() {
    return PortfolioText.of(this);
  }

  @Override
  public String toString() {
    return "risk at " + Levels.percent(level) + " by the " + forecast;
  }
}
