package dev.volfit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.volfit.Fit;
import dev.volfit.forecast.ForecastStep;
import dev.volfit.forecast.Forecaster;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * A fit of every family as release 1.0.0 saved it, less the white space, with what that release
 * computed on loading it. These files are never to be changed.
 */
class ReleasedFitsTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "released-1.0.0/expected.csv", numLinesToSkip = 1)
  void opensWholeAndForecastsAsItDid(
      String file, double logLikelihood, double last, double next, double valueAtRisk)
      throws IOException {
    String json;
    try (InputStream in = getClass().getResourceAsStream("released-1.0.0/" + file)) {
      json = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }

    Fit fit = SavedFits.fromJson(json);

    Forecaster forecaster = Forecaster.horizon(1);
    for (String name : fit.model().regressorNames()) {
      forecaster = forecaster.regressor(name, 1);
    }
    ForecastStep step = forecaster.forecast(fit).step(1);
    assertThat(fit.logLikelihood()).isEqualTo(logLikelihood);
    assertThat(fit.variances()[fit.observations() - 1]).isCloseTo(last, withinPercentage(1e-9));
    assertThat(step.variance()).isCloseTo(next, withinPercentage(1e-9));
    assertThat(step.valueAtRisk()).isCloseTo(valueAtRisk, withinPercentage(1e-7));
    assertThat(fit.summary()).contains(fit.parameterNames());

    JsonObject released = JsonParser.parseString(json).getAsJsonObject();
    released.remove("checksum");
    released.remove("version");
    assertHolds(JsonParser.parseString(SavedFits.toJson(fit)), released, "$");
  }

  private static void assertHolds(JsonElement now, JsonElement released, String path) {
    assertThat(now).as(path).isNotNull();
    if (released instanceof JsonObject object) {
      object
          .asMap()
          .forEach(
              (key, old) -> assertHolds(now.getAsJsonObject().get(key), old, path + "." + key));
    } else if (released.isJsonArray()) {
      assertThat(now.getAsJsonArray()).as(path).hasSameSizeAs(released.getAsJsonArray());
      for (int i = 0; i < released.getAsJsonArray().size(); i++) {
        assertHolds(now.getAsJsonArray().get(i), released.getAsJsonArray().get(i), path + "." + i);
      }
    } else {
      assertThat(now).as(path).isEqualTo(released);
    }
  }
}
