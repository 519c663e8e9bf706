package dev.volfit.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.forecast.Forecaster;
import dev.volfit.io.SavedFits;
import dev.volfit.series.Examples;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkBatchTest {
  private static final LocalDate FIRST_DAY = LocalDate.of(2000, 1, 1);
  private static final double[] DEM_GBP = Examples.demGbp().values();

  /** Fiorentini, Calzolari and Panattoni (1996), in extended precision. */
  private static final double BENCHMARK_LOG_LIKELIHOOD = -1106.6078810413;

  private static SparkSession spark;
  private static Dataset<Row> data;
  private static final Map<String, Row> RESULTS = new HashMap<>();

  @BeforeAll
  static void fitShuffledRows(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.datetime.java8API.enabled", true)
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .getOrCreate();
    List<Row> rows = new ArrayList<>();
    double[] year = Arrays.copyOf(DEM_GBP, 250);
    add(rows, "benchmark", DEM_GBP);
    add(rows, "short", 0.1, -0.2, 0.3);
    add(rows, "flat", new double[300]);
    for (String key : Arrays.asList("hole", "twice", "undated", null)) {
      add(rows, key, year);
    }
    rows.add(RowFactory.create("hole", LocalDate.of(1999, 5, 6), null));
    rows.add(RowFactory.create("twice", LocalDate.of(2000, 2, 3), 0.5));
    rows.add(RowFactory.create("undated", null, 0.5));
    Collections.shuffle(rows, new Random(1));
    data =
        spark
            .createDataFrame(rows, StructType.fromDDL("ticker STRING, day DATE, change DOUBLE"))
            .repartition(3);
    SparkBatch.of("benchmark-garch")
        .checks("mcleod-li(10)")
        .horizon(3)
        .level(0.05)
        .fit(data, "ticker", "day", "change")
        .collectAsList()
        .forEach(row -> RESULTS.put(row.getAs("ticker"), row));
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static void add(List<Row> rows, String key, double... values) {
    for (int t = 0; t < values.length; t++) {
      rows.add(RowFactory.create(key, FIRST_DAY.plusDays(t), values[t]));
    }
  }

  @Test
  void shuffledRowsGiveThePublishedEstimates() {
    Row row = RESULTS.get("benchmark");
    assertThat(row.<String>getAs("error")).isNull();
    assertThat(row.<Boolean>getAs("converged")).isTrue();
    assertThat(row.<LocalDate>getAs("origin")).isEqualTo(FIRST_DAY.plusDays(1973));
    assertThat(row.<Double>getAs("logLikelihood"))
        .isCloseTo(BENCHMARK_LOG_LIKELIHOOD, within(1e-8));
    Row alpha = row.<String, Row>getJavaMap(row.fieldIndex("parameters")).get("alpha1");
    assertThat(alpha.<Double>getAs("estimate")).isCloseTo(0.15313406182, within(1e-8));
    assertThat(alpha.<Double>getAs("standardError")).isCloseTo(0.05353170253, within(1e-8));
  }

  @Test
  void checksAndForecastsAreTheLibrarysOwn() {
    Row row = RESULTS.get("benchmark");
    Fit fit = Model.parse("garch(1,1)").fit(DEM_GBP);
    List<Row> checks = row.getList(row.fieldIndex("diagnostics"));
    assertThat(checks).hasSize(1);
    assertThat(checks.get(0).<Double>getAs("pValue"))
        .isEqualTo(fit.check(Diagnostic.parse("mcleod-li(10)")).pValue());
    List<Row> steps = row.getList(row.fieldIndex("forecasts"));
    assertThat(steps).hasSize(3);
    assertThat(steps.get(2).<Double>getAs("valueAtRisk"))
        .isEqualTo(Forecaster.horizon(3).level(0.05).forecast(fit).step(3).valueAtRisk());
  }

  @Test
  void everyKeyGetsARowThatSaysWhatWentWrong() {
    assertThat(RESULTS).hasSize(7);
    assertThat(RESULTS.get(null).<Integer>getAs("observations")).isEqualTo(250);
    assertThat(error("short")).contains("observations", "3");
    assertThat(error("flat")).contains("vary");
    assertThat(error("hole")).contains("1999-05-06", "null");
    assertThat(error("twice")).contains("two rows", "2000-02-03");
    assertThat(error("undated")).contains("no time");
  }

  private static String error(String key) {
    Row row = RESULTS.get(key);
    assertThat(row.<Boolean>getAs("converged")).isFalse();
    assertThat(row.<Double>getAs("logLikelihood")).isNull();
    return row.getAs("error");
  }

  @Test
  void pricesUnderNumericKeysAndTimesBecomeReturns() {
    List<Row> rows = new ArrayList<>(List.of(RowFactory.create(7L, 0, 100.0)));
    for (int t = 0; t < DEM_GBP.length; t++) {
      rows.add(RowFactory.create(7L, t + 1, rows.get(t).getDouble(2) * Math.exp(DEM_GBP[t] / 100)));
    }
    Collections.reverse(rows);
    Dataset<Row> prices =
        spark.createDataFrame(rows, StructType.fromDDL("key LONG, time INT, value DOUBLE"));
    Row row = SparkBatch.of("garch(1,1)").prices().fit(prices, "key", "time", "value").first();
    assertThat(row.<Long>getAs("key")).isEqualTo(7L);
    assertThat(row.<Double>getAs("logLikelihood"))
        .isCloseTo(BENCHMARK_LOG_LIKELIHOOD, within(1e-7));
    assertThat(row.getList(row.fieldIndex("diagnostics"))).isNotEmpty();
  }

  @Test
  void aKeyCarriesTheWarningsOfItsFitOnce() {
    double[] spiked = Arrays.copyOf(DEM_GBP, 500);
    spiked[300] = 40;
    List<Row> rows = new ArrayList<>();
    add(rows, "spiked", spiked);
    Row result =
        SparkBatch.of("garch(1,1)")
            .fit(spark.createDataFrame(rows, data.schema()), "ticker", "day", "change")
            .first();
    assertThat(result.<String>getList(result.fieldIndex("warnings")))
        .filteredOn(warning -> warning.contains("observation 301"))
        .hasSize(1);
  }

  @Test
  void aTimeThatIsNoNumberIsAnError() {
    Dataset<Row> rows =
        spark
            .range(300)
            .selectExpr("'a' AS k", "IF(id = 7, DOUBLE('NaN'), id) AS t", "SIN(id * id) AS v");
    Row result = SparkBatch.of("garch(1,1)").fit(rows, "k", "t", "v").first();
    assertThat(result.<String>getAs("error")).contains("the time NaN");
  }

  @Test
  void fitsAreSavedAndLoadedWithTheGsonThatSparkBrings() {
    Fit fit = Model.parse("garch(1,1)").fit(DEM_GBP);
    assertThat(SavedFits.fromJson(SavedFits.toJson(fit)).variances()).isEqualTo(fit.variances());
  }

  @Test
  void mistakesAreRefusedOnTheDriver() {
    SparkBatch batch = SparkBatch.of("garch(1,1)");
    Dataset<Row> textual = data.withColumn("day", col("day").cast("string"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> batch.fit(textual, "ticker", "day", "change"))
        .withMessageContaining("'day' must hold dates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> batch.fit(data, "day", "change", "ticker"))
        .withMessageContaining("'ticker' must hold numbers");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> batch.fit(data.withColumnRenamed("ticker", "Origin"), "Origin", "day", "change"))
        .withMessageContaining("rename the key");
    assertThatIllegalArgumentException().isThrownBy(() -> batch.horizon(0));
    assertThatIllegalArgumentException().isThrownBy(() -> batch.level(2));
    assertThatIllegalArgumentException().isThrownBy(() -> batch.checks("no-such-check"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkBatch.of("garch(1,1) + regressors(vix)"))
        .withMessageContaining("vix");
  }
}
