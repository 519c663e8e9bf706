package dev.volfit.io.internal.saving;

import dev.volfit.Covariance;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.access.FitState;
import dev.volfit.access.Fits;
import dev.volfit.density.internal.Densities;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.estimation.Estimates;
import dev.volfit.estimation.inference.Covariances;
import dev.volfit.internal.text.Term;
import dev.volfit.io.internal.exporting.FitRows;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.optimize.internal.StageRecord;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import dev.volfit.variance.internal.Equations;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The content of a saved fit, version 1, in both directions. */
public final class FitFormat {
  private FitFormat() {}

  /** Refuses a model of the user's whose text would load as a built-in one. */
  private static void requireOwnNames(Model model) {
    Stream<Optional<?>> clashes =
        Stream.of(
            Equations.fromTerm(Term.parse(model.variance().toString()))
                .filter(built -> !built.equals(model.variance())),
            Densities.fromTerm(Term.parse(model.density().toString()))
                .filter(built -> !built.equals(model.density())));
    clashes
        .flatMap(Optional::stream)
        .findAny()
        .ifPresent(
            built -> {
              throw new IllegalArgumentException(
                  "a saved fit would take your "
                      + built
                      + " for the built-in one; it needs a name of its own");
            });
  }

  public static Row write(Fit fit) {
    requireOwnNames(fit.model());
    Row covariances = new Row();
    for (Covariance kind : Covariance.values()) {
      covariances.add(Term.spelling(kind), Row.matrix(fit.covariance(kind)));
    }
    Row parameters = new Row();
    fit.parameters()
        .forEach(
            parameter ->
                parameters.add(
                    parameter.name(),
                    new Row()
                        .add("estimate", parameter.estimate())
                        .add("note", parameter.note().orElse(null))));
    return new Row()
        .add("model", fit.model().toString())
        .add("status", fit.status())
        .add("logLikelihood", fit.logLikelihood())
        .add("estimatedParameters", fit.estimatedParameters())
        .add("parameters", parameters)
        .add("covariances", covariances)
        .add(
            "persistence",
            new Row()
                .add("value", fit.persistence().value())
                .add("standardError", fit.persistence().standardError())
                .add("longRunVariance", fit.persistence().longRunVariance()))
        .addAll(FitRows.history(fit))
        .add("series", write(fit.series()));
  }

  private static Row write(Series series) {
    Row regressors = new Row();
    series
        .regressorNames()
        .forEach(name -> regressors.add(name, Row.numbers(series.regressor(name))));
    List<LocalDateTime> times = series.times();
    return new Row()
        .add("name", series.name())
        .add("firstNumber", times.isEmpty() ? Row.label(series.label(0)) : null)
        .add(
            "times",
            times.isEmpty() ? null : Row.lazily(times.size(), t -> times.get(t).toString()))
        .add("values", Row.lazily(series.size(), series::value))
        .add("regressors", regressors);
  }

  public static Supplier<Fit> read(JsonValue root) {
    Model model = Model.parse(root.member("model").text());
    Series series = series(root.member("series"));
    if (series.size() <= model.mean().arOrder()) {
      throw root.member("series").wrong("longer than the lags of the mean");
    }
    List<DiagnosticResult> diagnostics =
        root.member("diagnostics").elements().stream().map(FitFormat::diagnostic).toList();
    FitState state =
        new FitState(model, series, estimates(root, model.parameterNames()), diagnostics);
    return () -> restore(state);
  }

  private static Fit restore(FitState state) {
    Fit fit = Fits.restore(state);
    // The density checks its parameters, and the variances need the model's regressors.
    fit.distribution();
    if (!Arrays.stream(fit.variances()).allMatch(h -> h > 0 && h < Double.POSITIVE_INFINITY)) {
      throw new DataException("its estimates do not give its series positive, finite variances");
    }
    return fit;
  }

  private static Estimates estimates(JsonValue root, List<String> names) {
    double[] values = new double[names.size()];
    Map<String, String> notes = new LinkedHashMap<>();
    for (int j = 0; j < values.length; j++) {
      JsonValue parameter = root.member("parameters").member(names.get(j));
      values[j] = parameter.member("estimate").finiteNumber();
      if (!parameter.member("note").isNull()) {
        notes.put(names.get(j), parameter.member("note").text());
      }
    }
    JsonValue matrices = root.member("covariances");
    Covariances covariances =
        new Covariances(
            squareMatrix(matrices.member("hessian"), values.length),
            squareMatrix(matrices.member("opg"), values.length),
            squareMatrix(matrices.member("robust"), values.length));
    JsonValue persistence = root.member("persistence");
    return new Estimates(
        values,
        root.member("logLikelihood").number(),
        root.member("status").constant(Status.values()),
        root.member("stages").elements().stream().map(FitFormat::stage).toList(),
        root.member("estimatedParameters").count(),
        covariances,
        notes,
        root.member("activeConstraints").texts(),
        root.member("warnings").texts(),
        true,
        persistence.member("value").number(),
        persistence.member("standardError").number(),
        persistence.member("longRunVariance").number());
  }

  static double[][] squareMatrix(JsonValue matrix, int size) {
    return matrix.elements(size).stream()
        .map(row -> row.elements(size).stream().mapToDouble(JsonValue::number).toArray())
        .toArray(double[][]::new);
  }

  static Stage stage(JsonValue stage) {
    return new StageRecord(
        stage.member("method").text(),
        stage.member("scope").text(),
        stage.member("iterations").count(),
        stage.member("passes").count(),
        stage.member("logLikelihood").number());
  }

  private static DiagnosticResult diagnostic(JsonValue saved) {
    JsonValue error = saved.member("error");
    DiagnosticResult result =
        error.isNull()
            ? DiagnosticResult.of(
                saved.member("statistic").number(), saved.member("pValue").number())
            : DiagnosticResult.failed(error.text());
    result =
        result
            .check(saved.member("check").text())
            .input(saved.member("input").text())
            .observations(saved.member("observations").count())
            .lags(saved.member("lags").count())
            .degreesOfFreedom(saved.member("degreesOfFreedom").number())
            .nullDistribution(saved.member("nullDistribution").text())
            .meaning(saved.member("meaning").text());
    for (String warning : saved.member("warnings").texts()) {
      result = result.warning(warning);
    }
    for (String name : saved.member("details").names()) {
      result = result.detail(name, saved.member("details").member(name).number());
    }
    for (String name : saved.member("columns").names()) {
      result = result.column(name, saved.member("columns").member(name).numbers());
    }
    return result;
  }

  private static Series series(JsonValue saved) {
    Series series = Series.of(saved.member("values").numbers()).named(saved.member("name").text());
    JsonValue times = saved.member("times");
    series =
        times.isNull()
            ? series.numberedFrom(saved.member("firstNumber").count())
            : series.withTimes(
                times.elements(series.size()).stream().map(FitFormat::time).toList());
    JsonValue regressors = saved.member("regressors");
    for (String name : regressors.names()) {
      series = series.withRegressor(name, regressors.member(name).numbers());
    }
    return series;
  }

  private static LocalDateTime time(JsonValue time) {
    try {
      return LocalDateTime.parse(time.text());
    } catch (DateTimeParseException e) {
      throw time.wrong("a time such as 1989-12-29T00:00");
    }
  }
}
