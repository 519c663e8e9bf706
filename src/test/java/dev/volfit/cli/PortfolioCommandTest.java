package dev.volfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioCommandTest {
  private static final Path ASSETS = Path.of("docs/examples/assets.csv");

  @TempDir Path folder;

  private static Run portfolio(Object... options) {
    List<Object> arguments = new ArrayList<>(List.of("portfolio", "--paths", 2000));
    arguments.addAll(List.of(options));
    return Run.of(arguments.toArray());
  }

  @Test
  void theTextFitsThePage() {
    assertThat(portfolio(ASSETS).done().out().lines()).allMatch(line -> line.length() <= 100);
  }

  @Test
  void aColumnThatIsNoPriceBesidePricesIsNamed() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(Files.readAllLines(ASSETS));
    lines.replaceAll(line -> line + "," + (line.contains("Gold") ? "Flow" : random.nextGaussian()));
    Path file = Files.write(folder.resolve("mixed.csv"), lines);
    assertThat(portfolio(file).done().err()).contains("beside prices, Flow was taken as returns");
  }

  /** The file was drawn with a = 0.03, b = 0.95 and nu = 8. */
  @Test
  void aWideFileGivesBothStepsAndTheRisk() throws IOException {
    Path report = folder.resolve("risk.html");
    Run run =
        portfolio(
                ASSETS,
                "--model",
                "gjr(1,1)",
                "--correlation",
                "dcc + t",
                "--bounds",
                "0,0.4",
                "--hedge",
                "bank=Gold",
                "--backtest",
                "--report",
                report,
                "--format",
                "json")
            .done();
    assertThat(run.err())
        .contains("dropped 20 dates before 2015-02-02, when Gold starts", "(Miner 7)");
    assertThat(run.number("observations")).isEqualTo(1500 - 20 - 7);
    assertThat(run.number("parameters", "a", "estimate"))
        .isCloseTo(0.03, within(2 * run.number("parameters", "a", "standardError")));
    assertThat(run.text("margins", 4, "column"))
        .isEqualTo(run.text("columns", 4))
        .isEqualTo("Gold");
    assertThat(run.size("forecasts")).isEqualTo(10);
    assertThat(run.number("forecasts", 9, "expectedShortfall"))
        .isGreaterThan(run.number("forecasts", 9, "valueAtRisk"));
    assertThat(run.size("minimumVarianceWeights")).isEqualTo(5);
    assertThat(run.number("boundedWeights", 4)).isEqualTo(0.4);
    assertThat(run.number("hedges", 0, "ratios", 0))
        .isCloseTo(
            run.number("forecasts", 0, "covariance", 0, 4)
                / run.number("forecasts", 0, "covariance", 4, 4),
            within(1e-12));
    assertThat(run.text("backtest", "tests", 0, "check")).isEqualTo("kupiec");
    assertThat(Files.readString(report))
        .contains("Correlations over time", "Correlations at step 1", "Risk by holding period");
  }

  @Test
  void aLongFileGivesWhatTheWideOneDoes() throws IOException {
    List<String> wide = Files.readAllLines(ASSETS);
    String[] names = wide.get(0).split(",", -1);
    List<String> lines = new ArrayList<>(List.of("date,ticker,close"));
    for (String line : wide.subList(1, wide.size())) {
      String[] cells = line.split(",", -1);
      for (int i = 1; i < cells.length; i++) {
        if (!cells[i].isEmpty()) {
          lines.add(cells[0] + "," + names[i] + "," + cells[i]);
        }
      }
    }
    Path tall = Files.write(folder.resolve("long.csv"), lines);
    assertThat(
            portfolio(tall, "--columns", "gold,Miner", "--weights", "Miner=2,Gold=-1").done().out())
        .isEqualTo(portfolio(ASSETS, "--columns", "Gold,Miner", "--weights", "-1,2").done().out());
  }

  @Test
  void aSavedFitGoesOnThroughTheRowsThatFollow() throws IOException {
    List<String> lines = Files.readAllLines(ASSETS);
    Path old = Files.write(folder.resolve("old.csv"), lines.subList(0, 1480));
    List<String> latest = new ArrayList<>(lines.subList(1478, lines.size()));
    latest.set(0, lines.get(0));
    Path news = Files.write(folder.resolve("new.csv"), latest);
    Path saved = folder.resolve("fit.json");
    Run first = portfolio(old, "--columns", "Bank,Miner", "--save", saved).done();
    assertThat(portfolio("--fit", saved).done().out()).isEqualTo(first.out());
    Run continued = portfolio(news, "--fit", saved, "--format", "json").done();
    Run whole = portfolio(ASSETS, "--fit", saved, "--format", "json").done();
    assertThat(continued.text("notes", 0)).contains("continue from the end");
    for (int step : new int[] {0, 9}) {
      assertThat(continued.number("forecasts", step, "valueAtRisk"))
          .isCloseTo(whole.number("forecasts", step, "valueAtRisk"), within(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "steps, 'step,target,', 11",
    "assets, 'column,weight,', 3",
    "parameters, 'correlation,parameter,', 3",
    "dates, 'date,averageCorrelation,variance.Bank,variance.Gold,correlation.Bank.Gold', 1481",
    "backtest, 'target,volatility,valueAtRisk,', 1481",
    "path, 'observation,Bank,Gold', 11"
  })
  void csvListsWhatIsAskedFor(String rows, String header, int lines) {
    assertThat(
            portfolio(ASSETS, "--columns", "Bank,Gold", "--format", "csv", "--rows", rows)
                .done()
                .out())
        .startsWith(header)
        .hasLineCount(lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--horizn 5 | 2 | --horizon",
        "--correlation gogarch | 2 | no term of a correlation model",
        "--weights 1,2 | 2 | each of the 5 series",
        "--weights Bank=0 | 2 | all the weights are 0",
        "--level 0.99 | 2 | probability of the tail",
        "--refit-every 5 | 2 | give --window",
        "--drop-outliers 4 | 2 | different dates",
        "--columns Bank | 1 | from 2 to 1000 series",
        "--columns Bank,Oil | 1 | no series 'Oil'",
        "--window 2000 | 1 | nothing to forecast"
      })
  void whatCannotBeDoneIsRefusedByName(String options, int status, String phrase) {
    Run run = portfolio((Object[]) (ASSETS + " " + options).split(" ", -1));
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(phrase);
  }

  @Test
  void gapsInAnUndatedFileAreRefusedSinceRowsWouldSlip() {
    Run run =
        Run.withInput(
            "A,B\n1.5,-0.2\n,0.3\n-0.4,\n0.1,0.7\n", "portfolio", "-", "--input", "returns");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("A has missing values");
  }
}
