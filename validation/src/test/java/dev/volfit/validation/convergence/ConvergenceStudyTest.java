package dev.volfit.validation.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.series.Examples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvergenceStudyTest {
  private static final Case BENCHMARK =
      new Case(new Window("w000", 0, "real", Examples.demGbp()), Family.GARCH, Errors.NORMAL);
  private static final double BENCHMARK_LOG_LIKELIHOOD = -1106.6078810413;

  @Test
  void theRotationIsBalanced() {
    Map<String, Long> counts =
        IntStream.range(0, 72)
            .mapToObj(number -> new Window("w", number, "real", BENCHMARK.window().series()))
            .flatMap(window -> Case.rotation(window, 3).stream())
            .collect(Collectors.groupingBy(Case::id, Collectors.counting()));
    assertThat(counts.values()).hasSize(36).containsOnly(6L);
  }

  @Test
  void everyModelHasFeasibleStartsThatLieFarApart() {
    for (Case subject : Case.rotation(HardCase.window(0), Case.MODELS)) {
      var values =
          new Surface(subject)
              .randomPoints(20).stream().mapToDouble(Point::value).summaryStatistics();
      assertThat(values.getMax() - values.getMin()).as(subject.id()).isFinite().isGreaterThan(5);
    }
  }

  @Test
  void everyRivalCanReachThePublishedOptimumAndIsRemembered(@TempDir Path folder)
      throws IOException {
    Trial trial = Trial.run(BENCHMARK, Map.of(), 3);
    assertThat(trial.missed()).isFalse();
    assertThat(trial.rivals()).hasSize(7);
    trial
        .rivals()
        .forEach(
            (method, point) ->
                assertThat(point.value())
                    .as(method.label())
                    .isCloseTo(BENCHMARK_LOG_LIKELIHOOD, within(Trial.TOLERANCE)));

    Cache written = new Cache();
    written.remember(trial);
    written.write(folder.resolve("cache"));
    Cache read = new Cache();
    read.read(folder.resolve("cache"));
    assertThat(Trial.run(BENCHMARK, read.known(BENCHMARK), 0).best().value())
        .isEqualTo(trial.best().value());
  }

  @Test
  void aPointIsSetAsideOnlyIfTheClimbFromItRunsUpARidge() {
    Window brief = new Window("w000", 0, "real", Examples.djia().slice(250, 500));
    Case endless = new Case(brief, Family.EGARCH, Errors.NORMAL);
    Surface ridge = new Surface(endless);
    double[] onEdge = endless.model().invertible().fit(brief.series()).estimates();
    assertThat(ridge.isOnRidge(ridge.at(onEdge))).isTrue();

    Surface hill = new Surface(new Case(BENCHMARK.window(), Family.EGARCH, Errors.NORMAL));
    assertThat(hill.isOnRidge(hill.at(new double[] {0, -0.1, 0.2, 0, 0.9}))).isFalse();
  }

  @Test
  void aMissIsListedWithBothPoints() {
    Map<Method, Point> rivals = Map.of(Method.BOBYQA, new Point(new double[] {2}, -9.98));
    Trial trial =
        new Trial(
            BENCHMARK,
            new Point(new double[] {1}, -10),
            "converged",
            true,
            List.of(),
            0,
            0,
            rivals,
            rivals.get(Method.BOBYQA),
            List.of());
    Findings findings = new Findings(List.of(trial), 50);
    assertThat(findings.details())
        .contains("MISS (local) w000-garch-normal  gap 0.0200", "[1.0]", "[2.0] by BOBYQA");
    assertThat(findings.page("run"))
        .contains(
            "maximum or not | 0 (0.00%)", "no maximum | 0 (0.00%)", "| `w000-garch-normal` |");
  }
}
