package dev.volfit.backtest;

import dev.volfit.diagnostics.DiagnosticResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Several models' backtests, scored on the targets that all of them forecast. Models are known by
 * their index, from 0.
 */
public final class BacktestComparison {
  private final List<Backtest> backtests;
  private final int[] common;
  private final Map<Loss, ConfidenceSet> confidenceSets = new EnumMap<>(Loss.class);

  BacktestComparison(List<Backtest> backtests) {
    this.backtests = List.copyOf(backtests);
    this.common =
        IntStream.range(0, backtests.get(0).forecasts().size())
            .filter(
                t ->
                    backtests.stream().allMatch(one -> scores(one.forecasts().get(t), one.level())))
            .toArray();
    Design design = backtests.get(0).design();
    ModelConfidenceSet search =
        ModelConfidenceSet.withDefaults().horizon(design.horizon()).seed(design.seed());
    for (Loss loss : Loss.values()) {
      confidenceSets.put(loss, search.find(models().mapToObj(i -> losses(i, loss)).toList()));
    }
  }

  private static boolean scores(BacktestForecast forecast, double level) {
    return Arrays.stream(Loss.values())
        .allMatch(loss -> Double.isFinite(forecast.loss(loss, level)));
  }

  /** Returns the backtests, in the order of the models. */
  public List<Backtest> backtests() {
    return backtests;
  }

  /** Returns a model's losses on the common targets. */
  public double[] losses(int model, Loss loss) {
    double[] all = backtests.get(model).losses(loss);
    return Arrays.stream(common).mapToDouble(t -> all[t]).toArray();
  }

  /** Returns a model's mean loss on the common targets. */
  public double meanLoss(int model, Loss loss) {
    return Arrays.stream(losses(model, loss)).average().orElseThrow();
  }

  /** Returns the model with the lowest mean loss. */
  public int best(Loss loss) {
    return models().boxed().min(Comparator.comparingDouble(i -> meanLoss(i, loss))).orElseThrow();
  }

  /** Returns the {@link DieboldMariano} test; a negative statistic favours the first model. */
  public DiagnosticResult dieboldMariano(int first, int second, Loss loss) {
    return DieboldMariano.withDefaults()
        .horizon(backtests.get(0).horizon())
        .test(losses(first, loss), losses(second, loss))
        .input(
            "%s of %s less that of %s"
                .formatted(
                    loss.label(), backtests.get(first).model(), backtests.get(second).model()));
  }

  /** Returns the 90% {@linkplain ModelConfidenceSet model confidence set}. */
  public ConfidenceSet confidenceSet(Loss loss) {
    return Objects.requireNonNull(confidenceSets.get(loss), "loss");
  }

  /** Returns the reasons to doubt the comparison, each backtest's under the name of its model. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Backtest backtest : backtests) {
      backtest.warnings().forEach(warning -> warnings.add(backtest.model() + ": " + warning));
    }
    int targets = backtests.get(0).forecasts().size();
    if (common.length < targets) {
      warnings.add(
          "the losses are compared on the %s of %s targets at which every model has one"
              .formatted(common.length, targets));
    }
    return List.copyOf(warnings);
  }

  /** Returns the comparison as tables for people, with a verdict. */
  public String summary() {
    return BacktestText.of(this);
  }

  private IntStream models() {
    return IntStream.range(0, backtests.size());
  }

  @Override
  public String toString() {
    return "backtests of " + backtests.size() + " models on " + backtests.get(0).series();
  }
}
