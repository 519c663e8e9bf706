package dev.volfit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.volfit.Covariance;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.Forecaster;
import dev.volfit.series.DataException;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFitsTest {
  /** Written by the first release, and never to be changed. */
  static final String VERSION_1 = resource("fit-version-1.json");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ar(2) + larch(35) + edgeworth(4,6,8) + two-step",
        "gjr(1,1) + skewt + regressors(x) + variance-regressors(x) + presample(backcast)",
        "egarch(1,1) + t + in-mean(volatility) + fix(nu=7.1)",
        "zero + narch(2)",
        "zero + ewma(0.94)"
      })
  void aLoadedFitIsWholeAndForecastsBitForBit(String text) throws IOException {
    double[] x = IntStream.range(0, 900).mapToDouble(t -> t % 5 / 7.0).toArray();
    Series series = Examples.djia().slice(100, 1000).withRegressor("x", x).named("σ \"a\"\n");
    Diagnostic throwing = Diagnostic.of("throws", z -> DiagnosticResult.of(0, 2));
    Fit fit = Model.parse(text).check(Diagnostic.parse("chi-square"), throwing).fit(series);
    Path file = folder.resolve("fit.json");

    SavedFits.save(fit, file);
    Fit loaded = SavedFits.load(file);

    Forecaster plain = Forecaster.horizon(5).paths(500);
    Forecaster forecaster = text.contains("(x)") ? plain.regressor("x", x) : plain;
    assertThat(Export.of(forecaster.forecast(loaded)).json())
        .isEqualTo(Export.of(forecaster.forecast(fit)).json());
    assertThat(loaded.summary()).isEqualTo(fit.summary());
    assertThat(loaded.diagnostics()).isEqualTo(fit.diagnostics());
    assertThat(loaded.stages()).isEqualTo(fit.stages());
    assertThat(loaded.covariance(Covariance.OPG)).isDeepEqualTo(fit.covariance(Covariance.OPG));
    assertThat(loaded.simulate(50, 1).values()).isEqualTo(fit.simulate(50, 1).values());
    assertThat(SavedFits.toJson(loaded)).isEqualTo(Files.readString(file));
  }

  @Test
  void theUncheckedWayReadsWhatItWrites(@TempDir Path place) {
    Fit fit = Model.parse("garch(1,1)").fit(Examples.demGbp());
    Path file = place.resolve("fit.json");
    assertThatThrownBy(() -> SavedFits.read(file))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("no such file");
    SavedFits.write(fit, file);
    assertThat(SavedFits.read(file).variances()).isEqualTo(fit.variances());
    assertThatThrownBy(() -> SavedFits.write(fit, place)).isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void jsonOfAnotherShapeIsRefusedBeforeItFillsTheMemory() {
    assertThatThrownBy(() -> SavedFits.fromJson("[" + "{},".repeat(600_000)))
        .hasMessageContaining("limit of 500000");
    assertThatThrownBy(() -> SavedFits.fromJson("[".repeat(100)))
        .hasMessageContaining("limit of 32 levels");
  }

  @Test
  void anUndatedSliceKeepsItsNumbers() {
    Fit fit = Model.parse("zero + ewma(0.9)").fit(Examples.demGbp().slice(500, 600));

    assertThat(SavedFits.fromJson(SavedFits.toJson(fit)).series().label(99)).isEqualTo("600");
  }

  /** The forecast is that of a NumPy restatement run on the file's own numbers. */
  @Test
  void theFileOfVersion1StillLoads() {
    Fit fit = SavedFits.fromJson(VERSION_1);

    assertThat(fit.model()).isEqualTo(Model.parse("garch(1,1) + t + regressors(monday)"));
    assertThat(fit.diagnostics()).hasSize(1);
    assertThat(
            Forecaster.horizon(2)
                .withoutRisk()
                .regressor("monday", 0, 1)
                .forecast(fit)
                .step(2)
                .variance())
        .isCloseTo(96.55977360120868, within(1e-12));
  }

  @Test
  void layoutAndOrderOfKeysAreFree() {
    JsonObject tree = JsonParser.parseString(VERSION_1).getAsJsonObject();
    tree.add("model", tree.remove("model"));

    assertThat(SavedFits.fromJson("\uFEFF" + tree).estimates())
        .isEqualTo(SavedFits.fromJson(VERSION_1).estimates());
  }

  @Test
  void damageAndLaterVersionsAreNamed() throws IOException {
    assertRefused(VERSION_1.replace("\"version\": 1", "\"version\": 2"), "version 2, from a later");
    assertRefused(VERSION_1.substring(0, 900), "ends too soon");
    assertRefused("", "ends too soon");
    assertRefused("date,close\n", "not valid JSON at line 1");
    assertRefused("[".repeat(100_000), "not valid JSON");
    assertRefused(VERSION_1 + "{}", "not valid JSON");
    assertRefused(Export.of(SavedFits.fromJson(VERSION_1)).json(), "is not a saved fit");
    assertRefused(VERSION_1.replace("\"omega\"", "\"w\""), "$.parameters.omega is missing");
    assertRefused(VERSION_1.replace("\"omega\"", "\"mu\""), "$.parameters.mu appears twice");
    assertRefused(VERSION_1.replace("\"converged\"", "7"), "$.status should be one of");
    assertRefused(VERSION_1.replaceFirst("\"estimate\": 0\\.", "\"estimate\": 1."), "checksum");

    Path binary = Files.write(folder.resolve("fit.json"), new byte[] {'{', (byte) 0xff});
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> SavedFits.load(binary))
        .withMessageContainingAll(binary.toString(), "UTF-8");
  }

  private static void assertRefused(String json, String message) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> SavedFits.fromJson(json))
        .withMessageContaining(message);
  }

  private static String resource(String name) {
    try (InputStream in = SavedFitsTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
