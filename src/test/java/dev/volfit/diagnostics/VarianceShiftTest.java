package dev.volfit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Comparison;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VarianceShiftTest {
  private static final Model GARCH = Model.parse("garch + search(single)");
  private static final VarianceShift TEST = VarianceShift.withDefaults().level(0.01);

  private static final double HUNDREDTH_OF_THE_SAMPLE = 24;

  private static Series scaled(IntToDoubleFunction factor) {
    double[] y = GARCH.simulate(new double[] {0, 0.2, 0.1, 0.7}, 2_400, 1).values();
    Arrays.setAll(y, t -> y[t] * factor.applyAsDouble(t));
    return Series.of(y);
  }

  /** At 1%, more than 7 of 200 has a chance of 0.001. */
  @Test
  void persistenceIsNotTakenForABreak() {
    List<Fit> fits =
        IntStream.range(0, 200)
            .mapToObj(
                seed -> GARCH.fit(GARCH.simulate(new double[] {0, 0.02, 0.08, 0.9}, 1_500, seed)))
            .toList();
    assertThat(fits)
        .filteredOn(
            fit -> !VarianceBreaks.withDefaults().level(0.01).locate(fit.series()).isEmpty())
        .hasSizeGreaterThan(20);
    assertThat(fits)
        .filteredOn(
            fit ->
                !Comparison.ofFits(List.of(fit)).varianceBreaks().isEmpty()
                    || fit.warnings().toString().contains("does shift"))
        .hasSizeLessThanOrEqualTo(7);
  }

  @Test
  void aLastingShiftAndAPassingOneAreDatedInAnyUnits() {
    assertThat(GARCH.fit(scaled(t -> t < 1_500 ? 1e-4 : 3e-4)).check(TEST).column("breaks"))
        .containsExactly(new double[] {1_500}, within(HUNDREDTH_OF_THE_SAMPLE));
    assertThat(GARCH.fit(scaled(t -> t / 800 == 1 ? 3 : 1)).check(TEST).column("breaks"))
        .containsExactly(new double[] {800, 1_600}, within(HUNDREDTH_OF_THE_SAMPLE));
  }

  @Test
  void aBreakThatTheBestModelExplainsIsNotNamed() {
    double[] dummy = IntStream.range(0, 2_400).mapToDouble(t -> t < 1_500 ? 0 : 1).toArray();
    Series series = scaled(t -> 1 + 2 * dummy[t]).withRegressor("after", dummy);
    Fit plain = GARCH.fit(series);
    assertThat(plain.warnings())
        .anyMatch(warning -> warning.contains("does shift at observation 1"));
    assertThat(Comparison.ofFits(List.of(plain)).warnings())
        .filteredOn(warning -> warning.contains("break"))
        .hasSize(1);
    Comparison both =
        Comparison.ofFits(List.of(plain, GARCH.varianceRegressors("after").fit(series)));
    assertThat(both.varianceBreaks()).isEmpty();
    assertThat(both.warnings()).noneMatch(warning -> warning.contains("break"));
  }

  @Test
  void oneCrashIsNoShift() {
    assertThat(GARCH.fit(scaled(t -> t == 1_200 ? 30 : 1)).check(TEST).column("breaks")).isEmpty();
  }

  @Test
  void theTestOfARawSeriesDoesNotAdviseASplit() {
    assertThat(VarianceBreaks.withDefaults().test(scaled(t -> t < 1_500 ? 1 : 3)).meaning())
        .contains("variance-shift")
        .doesNotContain("split");
  }
}
