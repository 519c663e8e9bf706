package dev.volfit.cli;

import static dev.volfit.cli.Run.INPUTS;
import static dev.volfit.cli.Run.PRICES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Model;
import dev.volfit.Models;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** fit, test, compare, select and models. */
class FittingCommandsTest {
  /** Fiorentini, Calzolari and Panattoni (1996), in extended precision. */
  private static final double BENCHMARK = -1106.6078810413;

  private static final Series DEM_GBP = Examples.demGbp();

  private static String table(String header, IntFunction<String> row) {
    return header + "\n" + IntStream.range(0, 600).mapToObj(row).collect(Collectors.joining("\n"));
  }

  @Test
  void fitGivesTheBenchmark() {
    Run run =
        Run.of("fit", "example:dem-gbp", "--model", "benchmark-garch", "--format", "json").done();
    assertThat(run.number("logLikelihood")).isCloseTo(BENCHMARK, within(1e-8));
    assertThat(run.number("parameters", "alpha1", "standardErrors", "robust"))
        .isCloseTo(0.05353170253, within(1e-8));
    assertThat(run.size("diagnostics")).isGreaterThan(3);
  }

  @Test
  void fitSaysWhatItReadOnStandardErrorAlone() {
    Run run = Run.of("fit", INPUTS + "same/yahoo.csv").done();
    assertThat(run.err()).hasLineCount(2).contains("400 returns", "Adj Close", "11 missing");
    assertThat(run.out()).contains("alpha1").doesNotContain("missing");
  }

  @Test
  void standardInputAndOverridesGiveTheSameFit() throws IOException {
    String odd = Files.readString(Path.of(PRICES)).replace(',', '~').replace('.', ',');
    Run piped =
        Run.withInput(
            odd,
            "fit",
            "-",
            "--separator",
            "~",
            "--decimal-mark",
            "comma",
            "--input",
            "PRICES",
            "--header",
            "--date-order",
            "year-first",
            "--encoding",
            "latin1");
    assertThat(piped.done().out()).isEqualTo(Run.of("fit", PRICES).out());
  }

  @Test
  void fitListsObservationsOrEstimatesAsCsv() {
    String observations = Run.of("fit", PRICES, "--format", "csv").done().out();
    assertThat(observations).hasLineCount(401).contains("variance", "residual", "1983-12-14");
    assertThat(Run.of("fit", PRICES, "--format", "csv", "--rows", "estimates").done().out())
        .contains("beta1");
  }

  @Test
  void outliersAreDroppedOnlyWhenAskedFor() {
    assertThat(Run.of("fit", INPUTS + "spike.csv", "--check", "none").out()).contains("1983-03-01");
    Run run =
        Run.of("fit", INPUTS + "spike.csv", "--drop-outliers", "10", "--format", "json").done();
    assertThat(run.number("observations")).isEqualTo(398);
    assertThat(run.err()).contains("dropped 2 of close beyond 10 standard deviations");
  }

  @Test
  void regressorsAreReadByName() {
    String text = table("y,x", t -> (DEM_GBP.value(t) + 2 * (t % 3)) + "," + t % 3);
    Run run =
        Run.withInput(
            text, "fit", "-", "--model", "regressors(x) + garch(1,1)", "--format", "json");
    assertThat(run.done().number("parameters", "mean.x", "estimate")).isCloseTo(2, within(0.05));
  }

  @Test
  void allColumnsComeInOrderAndABadOneFailsAlone() {
    String text =
        table(
            "a,flat,typo,b",
            t -> DEM_GBP.value(t) + ",1," + (t == 7 ? "x" : "-1") + "," + DEM_GBP.value(t + 600));
    Run run =
        Run.withInput(text, "fit", "-", "--all-columns", "--format", "json", "--threads", "3");
    assertThat(run.status()).isEqualTo(1);
    assertThat(IntStream.range(0, 4).mapToObj(i -> run.text(i, "column")))
        .containsExactly("a", "flat", "typo", "b");
    assertThat(run.err()).contains("as prices: 0, as returns: 3");
    assertThat(run.text(1, "error")).contains("vary");
    assertThat(run.text(2, "error")).contains("line 9");
    assertThat(run.number(3, "logLikelihood"))
        .isEqualTo(Model.parse("garch(1,1)").fit(DEM_GBP.slice(600, 1200)).logLikelihood());
    assertThat(
            Run.withInput(text, "fit", "-", "--all-columns", "--format", "json", "--threads", "1"))
        .isEqualTo(run);
    assertThat(Run.withInput(text, "test", "-", "--all-columns").out())
        .containsSubsequence("== a ==", "== flat ==", "Refused", "== b ==");
  }

  @Test
  void aWaldTestIsACheckThatTheBootstrapPassesOver() {
    Run run =
        Run.of(
            "fit",
            PRICES,
            "--check",
            "wald(mu, alpha1 + beta1 = 1)",
            "--bootstrap",
            19,
            "--format",
            "json");
    assertThat(run.done().text("diagnostics", 0, "check")).isEqualTo("wald(mu=0,alpha1+beta1=1)");
  }

  @Test
  void aBootstrapFollowsItsSeedAndNotItsThreads() {
    Run one =
        Run.of(
            "fit",
            PRICES,
            "--check",
            "mcleod-li(5)",
            "--bootstrap",
            19,
            "--seed",
            7,
            "--threads",
            1,
            "--format",
            "json");
    Run two =
        Run.of(
            "fit",
            PRICES,
            "--check",
            "bootstrap(mcleod-li(5),19,7)",
            "--threads",
            2,
            "--format",
            "json");
    assertThat(one.done().text("diagnostics", 0, "check"))
        .isEqualTo("bootstrap(mcleod-li(5),19,7)");
    assertThat(two.out()).isEqualTo(one.out());
  }

  @Test
  void testDemeansUnlessTheTestIsForPositiveData() {
    double[] durations = Arrays.stream(DEM_GBP.slice(0, 600).values()).map(Math::abs).toArray();
    Run run =
        Run.withInput(
            table("x", t -> "" + durations[t]),
            "test",
            "-",
            "--check",
            "qlmp,arch-lm(2)",
            "--format",
            "json");
    assertThat(run.done().number("diagnostics", 0, "statistic"))
        .isEqualTo(Diagnostic.parse("qlmp").test(durations).statistic());
    assertThat(run.number("diagnostics", 1, "statistic"))
        .isEqualTo(
            Diagnostic.parse("arch-lm(2)").test(Series.of(durations).demeaned()).statistic());
  }

  @Test
  void testKeepsTheOtherResultsWhenOneIsRefused() {
    Run run = Run.of("test", PRICES, "--check", "qlmp", "--check", "jarque-bera");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("jarque-bera", "positive");
    assertThat(Run.of("test", PRICES).done().out()).contains("rodriguez-ruiz", "bera-higgins");
  }

  @Test
  void compareHasSixModelsUnlessSomeAreNamed() {
    Run usual = Run.of("compare", "example:dem-gbp", "--format", "json", "--check", "none").done();
    assertThat(usual.size("fits")).isEqualTo(6);
    assertThat(usual.number("fits", 0, "logLikelihood")).isCloseTo(BENCHMARK, within(1e-8));
    assertThat(usual.size("fits", 0, "diagnostics")).isZero();

    Run named =
        Run.of(
                "compare",
                PRICES,
                "--model",
                "arch(1)",
                "--model",
                "ar(2) + garch(1,1)",
                "--format",
                "json")
            .done();
    assertThat(named.text("fits", 1, "model")).contains("ar(2)");
    assertThat(named.number("fits", 0, "observations")).isEqualTo(398);
  }

  @Test
  void selectRanksAGridAndLongArchLags() {
    Run run =
        Run.of(
                "select",
                "example:dem-gbp",
                "--family",
                "garch,gjr",
                "--orders",
                "1,1",
                "--lags",
                "10:20:10",
                "--density",
                "normal,t",
                "--mean",
                "zero",
                "--criterion",
                "aic",
                "--format",
                "json")
            .done();
    assertThat(run.size("fits")).isEqualTo(8);
    assertThat(IntStream.range(0, 8).mapToObj(i -> run.number("fits", i, "aic")).toList())
        .isSorted();
    assertThat(run.text("fits", 0, "model")).startsWith("zero").endsWith("+ t");
  }

  @Test
  void modelsListsEveryReadyMadeModel() {
    assertThat(Run.of("models").done().out()).contains(Models.names());
    assertThat(Run.of("models", "--format", "json").size("models"))
        .isEqualTo(Models.names().size());
    assertThat(Run.of("models", "--format", "csv").out()).hasLineCount(Models.names().size() + 1);
  }
}
