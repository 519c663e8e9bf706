package dev.volfit.spark;

import dev.volfit.Fit;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.forecast.Forecast;
import dev.volfit.forecast.ForecastStep;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** One key's row of results. Whatever does not exist is null. */
final class Results {
  private static final StructType COLUMNS =
      StructType.fromDDL(
          """
          error STRING, converged BOOLEAN, observations INT,
          logLikelihood DOUBLE, aic DOUBLE, bic DOUBLE,
          persistence STRUCT<value: DOUBLE, standardError: DOUBLE, halfLife: DOUBLE>,
          parameters MAP<STRING, STRUCT<estimate: DOUBLE, standardError: DOUBLE>>,
          warnings ARRAY<STRING>,
          diagnostics ARRAY<STRUCT<check: STRING, statistic: DOUBLE, pValue: DOUBLE, error: STRING>>,
          forecasts ARRAY<STRUCT<
            step: INT, mean: DOUBLE, variance: DOUBLE, valueAtRisk: DOUBLE, expectedShortfall: DOUBLE,
            varianceLower: DOUBLE, varianceUpper: DOUBLE,
            valueAtRiskError: DOUBLE, expectedShortfallError: DOUBLE>>
          """);

  /** The key and the origin, whose types are the input's, come before {@link #COLUMNS}. */
  private static final int LEADING = 2;

  private final @Nullable Object[] cells = new Object[LEADING + COLUMNS.size()];
  private final Set<String> warnings = new LinkedHashSet<>();

  Results(@Nullable Object key, @Nullable Object origin) {
    cells[0] = key;
    cells[1] = origin;
    set("converged", false);
  }

  static StructType schema(StructField key, DataType time) {
    StructType schema = new StructType().add(key.name(), key.dataType()).add("origin", time);
    for (StructField column : COLUMNS.fields()) {
      schema = schema.add(column);
    }
    return schema;
  }

  void add(Fit fit) {
    set("converged", fit.converged());
    set("observations", fit.observations());
    set("logLikelihood", number(fit.logLikelihood()));
    set("aic", number(fit.aic()));
    set("bic", number(fit.bic()));
    var persistence = fit.persistence();
    set(
        "persistence",
        RowFactory.create(
            number(persistence.value()),
            number(persistence.standardError()),
            number(persistence.halfLife())));
    Map<String, Row> parameters = new LinkedHashMap<>();
    for (String name : fit.parameterNames()) {
      parameters.put(name, RowFactory.create(fit.estimate(name), number(fit.standardError(name))));
    }
    set("parameters", CollectionConverters.asScala(parameters));
    warnings.addAll(fit.warnings());
    for (DiagnosticResult check : fit.diagnostics()) {
      check.warnings().forEach(warning -> warnings.add(check.check() + ": " + warning));
    }
    set("diagnostics", fit.diagnostics().stream().map(Results::check).toArray());
  }

  void add(Forecast forecast) {
    // The forecast repeats the fit's warnings after a prefix.
    forecast.warnings().stream()
        .filter(line -> warnings.stream().noneMatch(line::endsWith))
        .forEach(warnings::add);
    set("forecasts", forecast.steps().stream().map(Results::step).toArray());
  }

  void fail(String error) {
    set("error", error);
  }

  Row row() {
    set("warnings", warnings.toArray());
    return RowFactory.create(cells);
  }

  private static Row check(DiagnosticResult result) {
    return RowFactory.create(
        result.check(),
        number(result.statistic()),
        number(result.pValue()),
        result.error().orElse(null));
  }

  private static Row step(ForecastStep step) {
    return RowFactory.create(
        step.step(),
        number(step.mean()),
        number(step.variance()),
        number(step.valueAtRisk()),
        number(step.expectedShortfall()),
        number(step.varianceLower()),
        number(step.varianceUpper()),
        number(step.valueAtRiskError()),
        number(step.expectedShortfallError()));
  }

  private void set(String column, @Nullable Object value) {
    cells[LEADING + COLUMNS.fieldIndex(column)] = value;
  }

  private static @Nullable Double number(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
