package dev.volfit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.volfit.Comparison;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.backtest.Backtest;
import dev.volfit.backtest.BacktestComparison;
import dev.volfit.backtest.Backtester;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.mean.Mean;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final Series DEM_GBP = Examples.demGbp();
  private static final Model GARCH = Model.parse("garch(1,1)");
  private static final List<String> CHARTS_OF_A_FIT =
      List.of(
          "Returns and volatility",
          "Response to a shock",
          "Profile likelihood of the feedback",
          "Lag weights",
          "News impact",
          "Density",
          "Tails",
          "QQ plot",
          "Correlogram of |z|",
          "S(δ)",
          "In-sample value at risk");

  @Test
  void longArchIsDrawnAgainstTheBenchmarkGarch() {
    Fit fit = Model.parse("larch(50)").fit(DEM_GBP);
    Map<String, JsonObject> charts = charts(Report.of(fit).html());
    assertThat(charts.keySet()).containsExactlyElementsOf(CHARTS_OF_A_FIT);
    assertThat(Arrays.stream(column(charts.get("Lag weights"), "larch(50,5)")).sum())
        .isCloseTo(fit.estimate("a1"), within(1e-4));
    assertThat(column(charts.get("Lag weights"), "garch(1,1)")[2])
        .isCloseTo(0.153134 * 0.805974 * 0.805974, within(1e-5));
    assertThat(column(charts.get("Response to a shock"), "garch(1,1)")[4])
        .isCloseTo(0.129581, within(1e-5));
  }

  @Test
  void theResidualChartsHoldWhatTheyClaim() {
    Fit fit = GARCH.fit(DEM_GBP);
    Map<String, JsonObject> charts = charts(Report.of(fit).html());
    double[] z = fit.standardizedResiduals();
    double[] bars = column(charts.get("Density"), "z");
    assertThat(Arrays.stream(bars).sum() * 8 / bars.length)
        .isCloseTo(
            (double) Arrays.stream(z).filter(x -> Math.abs(x) < 4).count() / z.length,
            within(1e-4));
    assertThat(column(charts.get("QQ plot"), "z")[0])
        .isCloseTo(Arrays.stream(z).min().orElseThrow(), within(1e-4));
    assertThat(Arrays.stream(column(charts.get("In-sample value at risk"), "breach")).count())
        .isEqualTo(Arrays.stream(z).filter(x -> x < -2.3263479).count());

    double[] r = column(charts.get("Correlogram of |z|"), "|z|");
    double ljungBox = 0;
    for (int k = 1; k <= 5; k++) {
      ljungBox += z.length * (z.length + 2.0) * r[k - 1] * r[k - 1] / (z.length - k);
    }
    assertThat(ljungBox)
        .isCloseTo(fit.check(Diagnostic.parse("mcleod-li(5,abs)")).statistic(), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"zero + ewma + ged", "ar(1) + egarch(1,1) + skewt", "narch(1) + t", "harch"})
  void everyKindOfFitHasAReport(String model) {
    String html = Report.of(Model.parse(model).fit(Examples.djia().slice(0, 400))).html();
    assertThat(charts(html).keySet()).containsExactlyElementsOf(CHARTS_OF_A_FIT);
    assertThat(body(html)).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aDoubtfulFitShowsItsWarnings() {
    double[] pegged = DEM_GBP.slice(0, 500).values();
    Arrays.fill(pegged, 100, 450, 0);
    Fit fit = GARCH.fit(pegged);
    assertThat(fit.warnings()).isNotEmpty();
    assertThat(body(Report.of(fit).html())).contains("<li>" + Html.escape(fit.warnings().get(0)));
  }

  @Test
  void aComparisonListsEveryModelFittedOrNot() {
    Comparison comparison =
        Comparison.of(
            DEM_GBP.slice(0, 300), GARCH, Model.parse("arch(2)"), Model.parse("larch(200)"));
    String html = Report.of(comparison).html();
    assertThat(body(html))
        .contains("[2] arch(2) + normal", "larch(200,5) + normal was not fitted", "li-mak");
    assertThat(charts(html).keySet()).containsAll(CHARTS_OF_A_FIT).contains("Volatility");
  }

  @Test
  void aBacktestShowsEachBreach() {
    BacktestComparison comparison =
        Backtester.rolling(1000)
            .refitEvery(500)
            .compare(DEM_GBP, List.of(GARCH, Model.parse("arch(1)")));
    Backtest backtest = comparison.backtests().get(0);
    Map<String, JsonObject> charts = charts(Report.of(backtest).html());
    assertThat(column(charts.get("Value at risk"), "breach")).hasSize(backtest.breaches());
    assertThat(column(charts.get("Breaches beyond those expected"), "garch(1,1)")[973])
        .isCloseTo(backtest.breaches() - 9.74, within(1e-3));
    assertThat(body(Report.of(comparison).html()))
        .contains("kupiec", "Diebold-Mariano", "[2] arch(1) + normal");
  }

  @Test
  void textFromTheDataStaysText() {
    String name = "</script><script>alert(1)</script><!--\"'&";
    Series series =
        DEM_GBP
            .named(name)
            .withRegressor(name, new SplittableRandom(1).doubles(DEM_GBP.size()).toArray());
    Model model =
        GARCH
            .mean(Mean.constant().regressors(name))
            .check(
                Diagnostic.of(
                    name, residuals -> DiagnosticResult.of(1, 0).meaning(name).warning(name)));
    BacktestComparison backtests =
        Backtester.rolling(1900).refitEvery(100).compare(series, List.of(model, GARCH));
    String html =
        Report.of(model.fit(series))
            .and(Report.of(Comparison.of(series, model, GARCH)))
            .and(Report.of(backtests.backtests().get(0)))
            .and(Report.of(backtests))
            .html();
    assertThat(html).doesNotContain("<script>alert", "</script><script>", "<!--");
    assertThat(html).contains("<h1>&lt;/script&gt;&lt;script&gt;alert(1)");
    assertThat(charts(html).get("Volatility").toString()).contains("<script>alert(1)");
  }

  @Test
  void thePageLoadsNothingAndAllowsOnlyItsOwnScripts(@TempDir Path folder)
      throws IOException, NoSuchAlgorithmException {
    Report.of(GARCH.fit(DEM_GBP)).save(folder.resolve("fit.html"));
    String html = Files.readString(folder.resolve("fit.html"));
    assertThat(body(html)).doesNotContain(" src=", " href=");
    assertThat(html)
        .contains("default-src 'none'", "Copyright 2017-2022 The Apache Software Foundation");
    List<MatchResult> scripts =
        Pattern.compile("(?s)<script>(.*?)</script>").matcher(html).results().toList();
    assertThat(scripts).hasSize(2);
    for (MatchResult script : scripts) {
      byte[] digest =
          MessageDigest.getInstance("SHA-256")
              .digest(script.group(1).getBytes(StandardCharsets.UTF_8));
      assertThat(html).contains("'sha256-" + Base64.getEncoder().encodeToString(digest) + "'");
    }
  }

  @Test
  void theMissingDependencyIsNamed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Page.of("title", "", ClassLoader.getPlatformClassLoader()))
        .withMessageContaining("org.webjars.npm:echarts:5.3.1");
  }

  @Test
  void thinningKeepsTheExtremesOfEveryColumn() {
    double[] returns = new SplittableRandom(1).doubles(1_000_003, -1, 1).toArray();
    double[] sparse = new double[returns.length];
    Arrays.fill(sparse, Double.NaN);
    returns[123_457] = 9;
    returns[123_458] = -8;
    returns[1_000_001] = 7;
    sparse[777_777] = 0.5;
    Timeline timeline = new Timeline(Series.of(returns), List.of(returns, sparse));
    assertThat(timeline.pick(returns))
        .hasSizeLessThanOrEqualTo(Timeline.MOST_POINTS + 2)
        .contains(9, -8, 7);
    assertThat(timeline.pick(sparse)).contains(0.5);
  }

  private static String body(String html) {
    return html.substring(html.indexOf("<main>"), html.indexOf("<footer>"));
  }

  private static Map<String, JsonObject> charts(String html) {
    Map<String, JsonObject> charts = new LinkedHashMap<>();
    Pattern.compile(
            "aria-label=\"([^\"]*)\"></div><script type=\"application/json\">([^<]*)</script>")
        .matcher(body(html))
        .results()
        .forEach(
            chart ->
                charts.put(
                    chart.group(1), JsonParser.parseString(chart.group(2)).getAsJsonObject()));
    return charts;
  }

  /** Returns the values of a chart's column, without its gaps. */
  private static double[] column(JsonObject chart, String name) {
    return chart.getAsJsonArray("columns").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(column -> column.get("name").getAsString().equals(name))
        .flatMap(column -> column.getAsJsonArray("values").asList().stream())
        .filter(value -> !value.isJsonNull())
        .mapToDouble(JsonElement::getAsDouble)
        .toArray();
  }
}
