package dev.volfit.forecast;

import dev.volfit.Model;
import dev.volfit.forecast.ForecastStep.Outlook;
import dev.volfit.forecast.internal.Risk;
import dev.volfit.mean.InMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the numbers of one forecast: each in closed form where one exists, and otherwise from a
 * simulation that runs only if some number needs it. Arrays are indexed by the step less 1.
 */
final class Projection {
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  private final Model model;
  private final Future future;
  private final int horizon;
  private final Supplier<Simulation> simulator;
  private final Future.Path expected;
  private final Optional<ExponentialVariance> exponential;
  private final int firstInfiniteVariance;
  private final int firstInfiniteVolatility;
  private final boolean exactVariances;
  private final boolean exactMeans;
  private final double[] variances;
  private final double[] means;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Simulation simulation;

  /** With {@code simulated}, passes over the closed forms beyond the first step. */
  Projection(
      Model model,
      Future future,
      Origin origin,
      boolean simulated,
      Supplier<Simulation> simulator) {
    this.model = model;
    this.future = future;
    this.horizon = future.horizon();
    this.simulator = simulator;
    expected = future.follow((stepper, k) -> stepper.expect());
    boolean linear = future.start().isLinear();
    for (int k = 0; k < (linear ? horizon : 1); k++) {
      double variance = expected.variances()[k];
      if (k == 0 ? !Filter.usable(variance) : variance <= 0) {
        throw Filter.unusable(variance, origin.label(k + 1));
      }
    }
    exponential = ExponentialVariance.of(future);
    firstInfiniteVariance = exponential.map(e -> e.firstInfinite(1)).orElse(horizon);
    firstInfiniteVolatility = exponential.map(e -> e.firstInfinite(0.5)).orElse(horizon);
    // The stepper expects its shock terms under the fitted density.
    boolean stepperKnowsShocks =
        !future.start().equation().dynamics().expectsFromDensity()
            || future.shocks() instanceof DensityShocks;
    boolean expectsVariances = linear && stepperKnowsShocks;
    Optional<double[]> closedForm =
        simulated
            ? Optional.empty()
            : expectsVariances
                ? Optional.of(expected.variances().clone())
                : exponential
                    .map(ExponentialVariance::expectations)
                    .or(() -> RootVariance.expectations(future));
    exactVariances = closedForm.isPresent();
    exactMeans =
        !simulated
            && inMean().map(form -> form == InMean.VARIANCE && expectsVariances).orElse(true);
    variances = variances(closedForm.orElseGet(this::simulatedVariances));
    means = means();
  }

  /** Returns whether the means and the variances owe nothing to simulation. */
  boolean closedForm() {
    return horizon == 1 || (exactMeans && exactVariances);
  }

  int paths() {
    return simulation == null ? 0 : simulation.paths();
  }

  List<String> warnings() {
    int lost = simulation == null ? 0 : simulation.at(horizon - 1).lost();
    if (lost == 0) {
      return warnings;
    }
    List<String> all = new ArrayList<>(warnings);
    all.add(
        "on %s of %s simulated paths the variance did not stay positive and finite; they are left out from there on, and a step that lost over 1%% has no simulated numbers"
            .formatted(lost, paths()));
    return all;
  }

  /** Returns the steps, with no risk if the level is NaN and no intervals if their coverage is. */
  List<ForecastStep> steps(Origin origin, double level, double coverage) {
    Spread spread = inMean().isPresent() ? simulatedSpread() : armaSpread();
    Risk first =
        Double.isNaN(level) ? Risk.UNKNOWN : future.shocks().risk(level).at(means[0], variances[0]);
    List<ForecastStep> steps = new ArrayList<>();
    double sum = 0;
    for (int k = 0; k < horizon; k++) {
      sum += means[k];
      boolean drawn = k > 0 && !Double.isNaN(level);
      Risk single = drawn ? bounded(tally(k).risk(), k) : first;
      Risk ofSum = drawn ? bounded(tally(k).riskOfSum(), k) : first;
      steps.add(
          new ForecastStep(
              k + 1,
              origin,
              variances[k],
              percentiles(k, coverage),
              new Outlook(means[k], spread.ofReturn()[k], single),
              new Outlook(sum, spread.ofSum()[k], ofSum)));
    }
    return steps;
  }

  private Percentiles percentiles(int k, double coverage) {
    if (Double.isNaN(coverage)) {
      return Percentiles.UNKNOWN;
    }
    return k == 0
        ? Percentiles.at(variances[0], coverage)
        : tally(k).percentilesOfVariance(coverage);
  }

  private double[] simulatedVariances() {
    return IntStream.range(0, horizon).mapToDouble(k -> k == 0 ? 0 : tally(k).variance()).toArray();
  }

  /** Gives the first step its exact value, and marks those that are infinite. */
  private double[] variances(double[] values) {
    values[0] = expected.variances()[0];
    Arrays.fill(values, firstInfiniteVariance, horizon, INFINITE);
    int overflow =
        IntStream.range(0, horizon)
            .filter(k -> !Double.isFinite(values[k]))
            .findFirst()
            .orElse(horizon);
    if (overflow < firstInfiniteVariance && exactVariances) {
      Arrays.fill(values, overflow, horizon, INFINITE);
      warnings.add(
          "from step %s the expected variance is too large for a number, and is given as infinite"
              .formatted(overflow + 1));
    } else if (firstInfiniteVariance < horizon) {
      warnings.add(
          "from step %s the expected variance is infinite%s: the model exponentiates its shocks, and the tails of %s are too heavy for that; the value at risk still holds, and innovations from the residuals give finite forecasts"
              .formatted(
                  firstInfiniteVariance + 1,
                  firstInfiniteVolatility < horizon ? ", as is the expected shortfall" : "",
                  model.density()));
    }
    return values;
  }

  private double[] means() {
    double[] values = expected.means().clone();
    for (int k = 1; k < horizon && !exactMeans; k++) {
      values[k] = tally(k).mean();
    }
    if (inMean().isPresent() && inMean().get() != InMean.LOG_VARIANCE) {
      int first =
          inMean().get() == InMean.VARIANCE ? firstInfiniteVariance : firstInfiniteVolatility;
      if (first < horizon) {
        Arrays.fill(values, first, horizon, Double.NaN);
        warnings.add(
            "from step %s the mean has no expectation, since it holds the variance"
                .formatted(first + 1));
      }
    }
    return values;
  }

  /** The variance of each step's return, and of the sum of the returns up to it. */
  private record Spread(double[] ofReturn, double[] ofSum) {}

  /**
   * A residual moves the return j steps later by ψⱼ, and residuals are uncorrelated. So a return
   * has the variance Σ ψⱼ² E[hₖ₋ⱼ], and a sum of returns the same with the partial sums of ψ.
   */
  private Spread armaSpread() {
    double impulse = Math.sqrt(variances[0]);
    double[] moved =
        future
            .follow((stepper, k) -> stepper.observe(stepper.mean() + (k == 0 ? impulse : 0)))
            .means();
    Spread spread = new Spread(new double[horizon], new double[horizon]);
    double partialSum = 0;
    for (int j = 0; j < horizon; j++) {
      double psi = j == 0 ? 1 : (moved[j] - expected.means()[j]) / impulse;
      partialSum += psi;
      addDelayed(psi * psi, j, spread.ofReturn());
      addDelayed(partialSum * partialSum, j, spread.ofSum());
    }
    return spread;
  }

  private void addDelayed(double weight, int delay, double[] target) {
    for (int k = delay; k < horizon && weight != 0; k++) {
      target[k] += weight * variances[k - delay];
    }
  }

  private Spread simulatedSpread() {
    Spread spread = new Spread(variances.clone(), variances.clone());
    boolean needsSquares = inMean().orElseThrow() == InMean.VARIANCE;
    int first = firstInfiniteVariance;
    if (needsSquares && horizon > 1 && tally(1).varianceOfMean() > 0) {
      int firstInfiniteSquare =
          exponential
              .map(e -> e.firstInfinite(2))
              .orElse(future.shocks().hasMoment(4) ? horizon : 1);
      if (firstInfiniteSquare < first) {
        first = firstInfiniteSquare;
        warnings.add(
            "from step %s the variance of the return is infinite: its mean holds h, and under %s the square of h has no expectation"
                .formatted(first + 1, model.density()));
      }
    }
    for (int k = 1; k < horizon; k++) {
      spread.ofReturn()[k] += k < first ? tally(k).varianceOfMean() : INFINITE;
      spread.ofSum()[k] = k < first ? tally(k).varianceOfSum() : INFINITE;
    }
    return spread;
  }

  /** Replaces a simulated shortfall, which is always finite, where the true one is not. */
  private Risk bounded(Risk risk, int k) {
    return k < firstInfiniteVolatility
        ? risk
        : new Risk(risk.valueAtRisk(), INFINITE, risk.valueAtRiskError(), Double.NaN);
  }

  private Optional<InMean> inMean() {
    return model.mean().inMean();
  }

  private Simulation.Tally tally(int k) {
    if (simulation == null) {
      simulation = simulator.get();
    }
    return simulation.at(k);
  }
}
