package dev.volfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Model;
import dev.volfit.io.Export;
import dev.volfit.io.SavedFits;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fit that ends on the Friday after the crash of 1987, and the three days that follow. */
class RiskCommandsTest {
  private static final Series OLD = Examples.djia().slice(0, 1975);
  private static final String DATED =
      "date,close\n1987-10-23,1950.76\n1987-10-26,1793.93\n1987-10-27,1846.49\n1987-10-28,1846.82\n";
  private static final String UNDATED = "close\n1950.76\n1793.93\n1846.49\n1846.82\n";

  /** From the plain recursion over the whole series. */
  private static final double VARIANCE = 47.468013;

  @TempDir static Path folder;
  private static Path saved;

  @BeforeAll
  static void save() throws IOException {
    saved = folder.resolve("fit.json");
    SavedFits.save(Model.parse("garch(1,1)").fit(OLD), saved);
  }

  @Test
  void newRowsContinueTheFitByTheirDatesOrWhenTold() {
    Run dated =
        Run.withInput(DATED, "forecast", "-", "--fit", saved, "--horizon=1", "--format=json")
            .done();
    Run told =
        Run.withInput(
                UNDATED,
                "simulate",
                "-",
                "--fit",
                saved,
                "--continue",
                "--length=1",
                "--format=json")
            .done();
    Run untold = Run.withInput(UNDATED, "filter", "-", "--fit", saved, "--format=csv").done();

    assertThat(dated.number("forecasts", 0, "variance")).isCloseTo(VARIANCE, within(1e-4));
    assertThat(dated.text("notes", 0)).contains("continue", "1987-10-23");
    assertThat(told.number("variances", 0, 0)).isCloseTo(VARIANCE, within(1e-4));
    assertThat(untold.err()).contains("presample", "--continue");
    assertThat(Run.of("forecast", "example:djia", "--continue").status()).isEqualTo(2);
  }

  @Test
  void followPassesOverOldLinesAndReportsGaps() {
    Run run =
        Run.withInput("1987-10-23,0\n1987-10-26,-8\n1987-10-28,0\n", "follow", "--fit", saved)
            .done();

    assertThat(run.out()).hasLineCount(3);
    assertThat(run.err())
        .contains("Passed over 1987-10-23", "missing between 1987-10-26 and 1987-10-28");
  }

  @Test
  void pathsStartFromTomorrowsVariance() {
    Run run = Run.of("simulate", "--fit", saved, "--continue", "--length=4", "--paths=3").done();

    assertThat(run.out())
        .hasLineCount(13)
        .contains("path,step,target,return,mean,variance", ",56.84");
  }

  @Test
  void aForecastShowsItsIntervalsAndErrorsAndDrawsTheFan() throws IOException {
    Path page = folder.resolve("forecast.html");

    Run run =
        Run.of("forecast", "--fit", saved, "--paths=2000", "--interval=0.8", "--report", page)
            .done();

    assertThat(run.out()).contains("80% interval", " +/- ", "Monte Carlo");
    assertThat(Files.readString(page))
        .contains("\"name\":\"80% interval\",\"mark\":\"band\"", "50% interval");
    assertThat(Run.of("forecast", "--fit", saved, "--report", saved).status()).isEqualTo(2);
  }

  @Test
  void droppedOutliersRemainTargetsAndNews() {
    Run backtest =
        Run.of(
                "backtest",
                "example:djia",
                "--refit-every=500",
                "--drop-outliers=4",
                "--format=json")
            .done();
    Run forecast =
        Run.withInput(
                Export.of(OLD).csv(),
                "forecast",
                "-",
                "--drop-outliers=4",
                "--horizon=1",
                "--format=json")
            .done();

    assertThat(backtest.size("forecasts")).isEqualTo(1527);
    assertThat(backtest.number("windows", 2, "outliers")).isPositive();
    assertThat(backtest.number("trafficLight", "forecasts")).isEqualTo(250);
    assertThat(forecast.number("forecasts", 0, "variance")).isGreaterThan(20);
  }

  @Test
  void aBacktestTakesAHorizon() {
    Run run =
        Run.of(
                "backtest",
                Run.PRICES,
                "--window=380",
                "--refit-every=50",
                "--horizon=5",
                "--paths=1000",
                "--format=json")
            .done();

    assertThat(run.size("forecasts")).isEqualTo(16);
    assertThat(run.number("forecasts", 0, "valueAtRiskError")).isPositive();
    assertThat(run.text("tests", 0, "nullDistribution")).contains("overlap");
  }
}
