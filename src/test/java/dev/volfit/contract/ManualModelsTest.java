package dev.volfit.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.Comparison;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.backtest.Backtester;
import dev.volfit.diagnostics.LjungBox;
import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.Forecaster;
import dev.volfit.io.SavedFits;
import dev.volfit.series.DataException;
import dev.volfit.series.Examples;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's own models, compiled as a user's module that sees only what volfit exports. */
class ManualModelsTest {
  private static final String BOTH = "qgarch + split-normal";
  private static final Pattern CLASS =
      Pattern.compile("```java\n([^`]*?)class (\\w+)( extends [^`]*)```");

  /** The libraries that the module requires. */
  private static final Pattern REQUIRED =
      Pattern.compile(".*(gson|fastcsv|ejml|hipparchus|jspecify)[^/\\\\]*\\.jar");

  @TempDir static Path folder;

  private static Path classes;
  private static String modulePath;

  private final ClassLoader usual = Thread.currentThread().getContextClassLoader();
  private URLClassLoader withProviders;

  @BeforeAll
  static void compile() throws Exception {
    classes = folder.resolve("classes");
    List<String> modules = new ArrayList<>();
    modules.add(
        Path.of(Model.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString());
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(REQUIRED.asMatchPredicate())
        .forEach(modules::add);
    modulePath = String.join(File.pathSeparator, modules);

    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none", "-encoding", "UTF-8", "-p", modulePath, "-d", classes.toString()));
    Matcher block = CLASS.matcher(Files.readString(Path.of("docs/own-models.md")));
    while (block.find()) {
      arguments.add(
          write(
              "own/" + block.group(2) + ".java",
              "package own;" + block.group(1) + "public class " + block.group(2) + block.group(3)));
    }
    arguments.add(
        write(
            "module-info.java",
            """
        module own {
          requires dev.volfit;
          provides dev.volfit.variance.Variance with own.Qgarch;
          provides dev.volfit.density.Density with own.SplitNormal;
        }
        """));
    arguments.add(
        write(
            "own/Names.java",
            """
        package own;
        public class Names {
          public static void main(String[] text) {
            System.out.print(dev.volfit.Model.parse(text[0]).parameterNames());
          }
        }
        """));
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as("%s", log).isZero();
    write("services/META-INF/services/dev.volfit.variance.Variance", "own.Qgarch");
    write("services/META-INF/services/dev.volfit.density.Density", "own.SplitNormal");
  }

  private static String write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @BeforeEach
  void putThemOnTheClassPath() throws IOException {
    URL[] path = {classes.toUri().toURL(), folder.resolve("services").toUri().toURL()};
    withProviders = new URLClassLoader(path, usual);
    Thread.currentThread().setContextClassLoader(withProviders);
  }

  @AfterEach
  void takeThemOff() throws IOException {
    Thread.currentThread().setContextClassLoader(usual);
    withProviders.close();
  }

  @Test
  void areFoundOnTheModulePath() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process run =
        new ProcessBuilder(
                java, "-p", modulePath + File.pathSeparator + classes, "-m", "own/own.Names", BOTH)
            .redirectErrorStream(true)
            .start();
    assertThat(new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .endsWith("[mu, omega, alpha, gamma, beta, lambda]");
  }

  @Test
  void passTheDerivativeContract() {
    DerivativeContractTest contract = new DerivativeContractTest();
    contract.inEveryCombination("qgarch");
    contract.inAnyUnits("qgarch");
    contract.withResidualsOfExactlyZero("qgarch");
    DerivativeContractTest.check("constant + " + BOTH, 600, 1.7, 0);
    DerivativeContractTest.check(
        "arma(1,1) + in-mean(volatility) + egarch(1,1) + split-normal", 40, 1, 0);
  }

  @Test
  void passTheRecoveryContract() {
    new RecoveryTest().fromTheModelsOwnSimulation(BOTH, "0.1 0.06 0.1 -0.08 0.85 -0.2");
  }

  @Test
  void compareCheckForecastAndBacktest() {
    Model model = Model.parse(BOTH).check(LjungBox.lags(5));
    List<Fit> fits = Comparison.of(Examples.djia(), model, Model.parse("garch(1,1)")).fits();
    Fit fit = fits.get(0);
    assertThat(fit.logLikelihood()).isGreaterThan(fits.get(1).logLikelihood());
    assertThat(fit.diagnostics().get(0).pValue()).isBetween(0.0, 1.0);

    double persistence = fit.estimate("alpha") + fit.estimate("beta");
    assertThat(fit.persistence().value()).isCloseTo(persistence, withinPercentage(1e-10));
    Forecast forecast = Forecaster.horizon(2).paths(2000).forecast(fit);
    assertThat(forecast.step(2).variance())
        .isCloseTo(
            fit.estimate("omega") + persistence * forecast.step(1).variance(),
            withinPercentage(1e-10));
    assertThat(Backtester.rolling(2500).refitEvery(14).run(Examples.djia(), model).forecasts())
        .hasSize(27)
        .allMatch(made -> made.converged() && made.valueAtRisk() > 0);
  }

  @Test
  void aSavedFitNeedsItsProviderAndSaysSo() {
    Fit fit = Model.parse(BOTH).fit(Examples.demGbp());
    String json = SavedFits.toJson(fit);
    assertThat(SavedFits.fromJson(json).variances()).containsExactly(fit.variances());
    Thread.currentThread().setContextClassLoader(usual);
    assertThatThrownBy(() -> SavedFits.fromJson(json))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("'qgarch'", "provider");
  }
}
