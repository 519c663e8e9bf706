package dev.volfit.io.internal.exporting;

import dev.volfit.Covariance;
import dev.volfit.Fit;
import dev.volfit.Parameter;
import dev.volfit.Persistence;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.internal.text.Term;
import dev.volfit.optimize.Stage;
import dev.volfit.series.Series;
import java.util.List;

/** The names under which fits and tests are written. */
public final class FitRows {
  private FitRows() {}

  public static Row whole(Fit fit) {
    Row parameters = new Row();
    for (Parameter parameter : fit.parameters()) {
      Row errors = new Row();
      for (Covariance kind : Covariance.values()) {
        errors.add(Term.spelling(kind), parameter.standardError(kind));
      }
      Row row = new Row().add("estimate", parameter.estimate()).add("standardErrors", errors);
      parameters.add(parameter.name(), row.addAll(inference(parameter)));
    }
    return figures(fit)
        .add("persistence", PersistenceRows.whole(fit))
        .add("parameters", parameters)
        .addAll(history(fit))
        .add("returnsLogLikelihood", fit.returnsLogLikelihood());
  }

  /** Returns what happened in a fit, as both its output and its saved file have it. */
  public static Row history(Fit fit) {
    return new Row()
        .add("activeConstraints", fit.activeConstraints())
        .add("stages", fit.stages().stream().map(FitRows::stage).toList())
        .add("warnings", fit.warnings())
        .add("diagnostics", fit.diagnostics().stream().map(FitRows::diagnostic).toList());
  }

  /** Returns a fit as one line of a table of models. */
  public static Row line(Fit fit) {
    Persistence persistence = fit.persistence();
    return figures(fit)
        .add("persistence", persistence.value())
        .add("persistenceStandardError", persistence.standardError())
        .add("halfLife", persistence.halfLife())
        .add("longRunVariance", persistence.longRunVariance())
        .add("warnings", String.join(" | ", fit.warnings()))
        .addAll(PersistenceRows.line(fit))
        .add("returnsLogLikelihood", fit.returnsLogLikelihood());
  }

  public static List<Row> parameterLines(Fit fit) {
    return fit.parameters().stream().map(parameter -> parameterLine(fit, parameter)).toList();
  }

  private static Row parameterLine(Fit fit, Parameter parameter) {
    Row row = subject(fit).add("parameter", parameter.name()).add("estimate", parameter.estimate());
    for (Covariance kind : Covariance.values()) {
      row.add(Term.spelling(kind) + "StandardError", parameter.standardError(kind));
    }
    return row.addAll(inference(parameter)).add("converged", fit.converged());
  }

  public static List<Row> observations(
      Series sample, double[] means, double[] variances, double[] e) {
    return Row.lazily(
        sample.size(),
        t ->
            observation(sample, t)
                .add("mean", means[t])
                .add("variance", variances[t])
                .add("residual", e[t])
                .add("standardizedResidual", e[t] / Math.sqrt(variances[t])));
  }

  public static Row observation(Series series, int t) {
    return new Row()
        .addLabel(series.times().isEmpty() ? "observation" : "date", series.label(t))
        .add("return", series.value(t));
  }

  public static Row diagnostic(DiagnosticResult result) {
    Row details = new Row();
    result.details().forEach(details::add);
    Row columns = new Row();
    result.columnNames().forEach(name -> columns.add(name, Row.numbers(result.column(name))));
    return diagnosticLine(result)
        .add("warnings", result.warnings())
        .add("details", details)
        .add("columns", columns);
  }

  public static Row diagnosticLine(DiagnosticResult result) {
    return new Row()
        .add("check", result.check())
        .add("statistic", result.statistic())
        .add("pValue", result.pValue())
        .add("input", result.input())
        .add("observations", result.observations())
        .add("lags", result.lags())
        .add("degreesOfFreedom", result.degreesOfFreedom())
        .add("nullDistribution", result.nullDistribution())
        .add("meaning", result.meaning())
        .add("error", result.error().orElse(null))
        .add("warnings", String.join(" | ", result.warnings()));
  }

  public static Row subject(Fit fit) {
    return new Row().add("column", fit.series().name()).add("model", fit.model().toString());
  }

  private static Row figures(Fit fit) {
    return subject(fit)
        .add("observations", fit.observations())
        .add("converged", fit.converged())
        .add("status", fit.status())
        .add("logLikelihood", fit.logLikelihood())
        .add("estimatedParameters", fit.estimatedParameters())
        .add("aic", fit.aic())
        .add("bic", fit.bic());
  }

  private static Row inference(Parameter parameter) {
    return new Row()
        .add("tRatio", parameter.tRatio())
        .add("pValue", parameter.pValue())
        .add("note", parameter.note().orElse(null));
  }

  public static Row stage(Stage stage) {
    return new Row()
        .add("method", stage.method())
        .add("scope", stage.scope())
        .add("iterations", stage.iterations())
        .add("passes", stage.passes())
        .add("logLikelihood", stage.logLikelihood());
  }
}
