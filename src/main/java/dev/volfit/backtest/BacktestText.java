package dev.volfit.backtest;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.text.Labels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets backtests as text for people. */
final class BacktestText {
  static final double REJECTION_LEVEL = 0.05;

  private BacktestText() {}

  static String of(Backtest backtest) {
    Table figures =
        new Table()
            .row("Estimations", Integer.toString(backtest.windows().size()))
            .row("  failed", Integer.toString(backtest.failures()));
    addBreaches(backtest.record(), figures);
    for (Loss loss : Loss.values()) {
      figures.row("Mean " + loss.label(), Numbers.significant(backtest.meanLoss(loss), 6));
    }
    return String.join(
            "\n",
            "Backtest of " + backtest.model() + design(backtest),
            figures.toString(),
            tests(backtest.record()))
        + warnings(backtest.warnings(), backtest.tests().stream());
  }

  static String of(RiskRecord record) {
    Table figures = new Table();
    addBreaches(record, figures);
    double loss = Arrays.stream(record.quantileLosses()).average().orElseThrow();
    figures.row("Mean " + Loss.QUANTILE.label(), Numbers.significant(loss, 6));
    return figures + "\n" + tests(record) + warnings(List.of(), record.tests().stream());
  }

  private static void addBreaches(RiskRecord record, Table figures) {
    figures
        .row("Breaches of the " + valueAtRisk(record.level()), Integer.toString(record.breaches()))
        .row("  expected", Numbers.fixed(record.expectedBreaches(), 1))
        .row("Basel traffic light", record.trafficLight().toString());
    if (record.size() > TrafficLight.YEAR) {
      figures.row("  of the whole record", record.trafficLight(record.size()).toString());
    }
  }

  private static String tests(RiskRecord record) {
    Table tests = new Table().row("Test", "Statistic", "p-value");
    List<String> verdicts = new ArrayList<>();
    for (DiagnosticResult test : record.tests()) {
      tests.row(
          test.check(), Numbers.fixed(test.statistic(), 3), Numbers.probability(test.pValue()));
      if (test.rejects(REJECTION_LEVEL)) {
        verdicts.add(Paragraph.of(test.check() + " rejects at 5%: ", test.meaning()));
      }
    }
    return tests
        + "\n"
        + (verdicts.isEmpty() ? "No test rejects at 5%.\n" : String.join("", verdicts));
  }

  static String of(BacktestComparison comparison) {
    List<Backtest> backtests = comparison.backtests();
    List<String> parts = new ArrayList<>();
    parts.add("Backtests of " + backtests.size() + " models" + design(backtests.get(0)));
    parts.add(risks(backtests));
    for (Loss loss : Loss.values()) {
      parts.add(losses(comparison, loss));
    }
    return String.join("\n", parts)
        + warnings(comparison.warnings(), backtests.stream().flatMap(one -> one.tests().stream()));
  }

  private static String design(Backtest backtest) {
    List<BacktestForecast> forecasts = backtest.forecasts();
    return " on %s\n".formatted(backtest.series().name())
        + Paragraph.of(
            "",
            "%s %s, %s to %s, from %s"
                .formatted(
                    forecasts.size(),
                    backtest.horizon() == 1
                        ? "one-step forecasts"
                        : "forecasts of " + backtest.horizon() + "-step sums",
                    forecasts.get(0).target(),
                    forecasts.get(forecasts.size() - 1).target(),
                    backtest.design().schedule()))
        + backtest.notes().stream()
            .map(note -> Paragraph.of("", note))
            .collect(Collectors.joining());
  }

  private static String risks(List<Backtest> backtests) {
    Table counts =
        new Table().row("", "Breaches", "Expected", "Basel traffic light", "of the whole record");
    Table tests =
        new Table()
            .row("", "Kupiec", "Independence", "Christoffersen", "Shortfall", "Dynamic quantile");
    for (int i = 0; i < backtests.size(); i++) {
      RiskRecord record = backtests.get(i).record();
      counts.row(
          name(backtests, i),
          Integer.toString(record.breaches()),
          Numbers.fixed(record.expectedBreaches(), 1),
          record.trafficLight().toString(),
          record.trafficLight(record.size()).toString());
      List<String> cells = new ArrayList<>(List.of(name(backtests, i)));
      record.tests().forEach(test -> cells.add(Numbers.probability(test.pValue())));
      tests.row(cells);
    }
    return "The %s\n%s\nThe p-values of its tests\n%s"
        .formatted(valueAtRisk(backtests.get(0).level()), counts, tests);
  }

  private static String losses(BacktestComparison comparison, Loss loss) {
    int best = comparison.best(loss);
    ConfidenceSet set = comparison.confidenceSet(loss);
    Table table =
        new Table().row("", "Mean loss", "Diebold-Mariano", "p-value", "Confidence set p-value");
    for (int i = 0; i < comparison.backtests().size(); i++) {
      DiagnosticResult test = comparison.dieboldMariano(i, best, loss);
      table.row(
          name(comparison.backtests(), i),
          Numbers.significant(comparison.meanLoss(i, loss), 6),
          i == best ? "best" : Numbers.fixed(test.statistic(), 3),
          i == best ? "" : Numbers.probability(test.pValue()),
          Numbers.probability(set.pValue(i)));
    }
    String rivals =
        set.members().stream()
            .filter(i -> i != best)
            .map(i -> Integer.toString(i + 1))
            .collect(Collectors.joining(", "));
    return "The %s by %s, each model against the best\n%sModel %s has the lowest loss%s.\n"
        .formatted(
            loss == Loss.QUANTILE ? "value at risk" : "variance",
            loss.label(),
            table,
            best + 1,
            rivals.isEmpty()
                ? ", and is alone in the 90% confidence set"
                : ", but the 90% confidence set also holds " + rivals);
  }

  private static String name(List<Backtest> backtests, int model) {
    return (model + 1)
        + " "
        + Labels.of(backtests.stream().map(Backtest::model).toList()).get(model);
  }

  private static String valueAtRisk(double level) {
    return Levels.percent(level) + " value at risk";
  }

  private static String warnings(List<String> own, Stream<DiagnosticResult> tests) {
    Stream<String> ofTests =
        tests.flatMap(
            test ->
                Stream.concat(
                    test.warnings().stream(),
                    test.error().map(why -> test.check() + " did not run: " + why).stream()));
    String lines =
        Stream.concat(own.stream(), ofTests)
            .distinct()
            .map(warning -> Paragraph.of("Warning: ", warning))
            .collect(Collectors.joining());
    return lines.isEmpty() ? "" : "\n" + lines;
  }
}
