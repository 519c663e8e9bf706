package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volfit.backtest.Backtest;
import dev.volfit.backtest.Backtester;
import dev.volfit.diagnostics.Bootstrap;
import dev.volfit.diagnostics.LjungBox;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import dev.volfit.simulate.PowerStudy;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whatever fits many times passes on its fits' warnings. */
class ManyFitsTest {
  private static final Model ARCH = Model.parse("arch(1)");
  private static final Series RETURNS = Examples.demGbp().slice(0, 600);

  /** So short that every fit warns of it. */
  private static final Series FEW = RETURNS.slice(0, 90);

  @Test
  void warningsThatDifferInNumbersAloneAreOneKind() {
    WarningTally tally = new WarningTally();
    tally.add("a", List.of("beta1 is not identified, since"));
    tally.add("b", List.of("12.5% are zero, from 1987-10-19", "beta2 is not identified, since"));
    tally.add("c", List.of("7% are zero, from 12", "8% are zero"));
    tally.add("d", List.of());

    assertThat(tally.lines("fits"))
        .containsExactly(
            "in 2 of 4 fits (first b): 12.5% are zero, from 1987-10-19",
            "in 1 of 4 fits (a): beta1 is not identified, since",
            "in 1 of 4 fits (b): beta2 is not identified, since");
  }

  @Test
  void aBacktestCountsItsWindows() {
    Series stale =
        RETURNS.withValues(
            IntStream.range(0, 600)
                .mapToDouble(t -> t >= 200 && t % 3 == 0 ? 0 : RETURNS.value(t))
                .toArray());

    Backtest backtest = Backtester.rolling(200).refitEvery(150).run(stale, ARCH);

    assertThat(backtest.failures()).isZero();
    assertThat(backtest.warnings())
        .anyMatch(
            line -> line.matches("in 2 of 3 windows \\(first 151 to 350\\): .* exactly zero.*"));
    assertThat(backtest.windows().get(2).warnings())
        .isEqualTo(ARCH.fit(stale.slice(300, 500)).warnings());
  }

  @Test
  void soDoSelectionsBatchesBootstrapsAndPowerStudies() {
    Fit fit = ARCH.fit(FEW);

    assertThat(
            Selection.of(ARCH, Model.parse("arch(2)"), Model.parse("arch(3)")).rank(FEW).summary())
        .contains("in the best fit: only 90", "in 2 of 2 other fits");
    assertThat(Batch.warnings(Batch.of(ARCH).fit(List.of(RETURNS, FEW.named("few")))))
        .anyMatch(line -> line.startsWith("in 1 of 2 series (few): only 90"));
    assertThat(fit.check(Bootstrap.of(LjungBox.lags(2)).replications(19)).warnings())
        .anyMatch(line -> line.startsWith("in 19 of 19 refits (first number 1): only 90"));
    assertThat(
            PowerStudy.of(fit::simulate, 90)
                .fitting(ARCH)
                .check(LjungBox.lags(2))
                .replications(5)
                .run()
                .summary())
        .contains("in 5 of 5 series (first number 1): only 90");
  }
}
