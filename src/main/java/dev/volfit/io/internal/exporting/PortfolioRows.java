package dev.volfit.io.internal.exporting;

import dev.volfit.portfolio.Hedge;
import dev.volfit.portfolio.JointReturns;
import dev.volfit.portfolio.Panel;
import dev.volfit.portfolio.PortfolioBacktest;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioForecast;
import dev.volfit.portfolio.PortfolioHistory;
import dev.volfit.portfolio.PortfolioRisk;
import dev.volfit.portfolio.PortfolioStep;
import dev.volfit.portfolio.internal.PortfolioTables;
import dev.volfit.series.Series;
import java.util.List;
import java.util.stream.Stream;

/** A portfolio's fit, risk, history and backtest as rows. */
public final class PortfolioRows {
  /** Beyond so many series, a column for each pair makes a table that no program opens. */
  private static final int MOST_WITH_PAIRS = 100;

  private PortfolioRows() {}

  /** Returns both steps, with the full log-likelihood if it is quick or was asked for. */
  public static Row whole(PortfolioFit fit, boolean askedForLikelihood) {
    boolean known = askedForLikelihood || PortfolioTables.showsLikelihood(fit);
    Row parameters = new Row();
    fit.parameterNames().forEach(name -> parameters.add(name, parameter(fit, name)));
    return new Row()
        .add("columns", fit.names())
        .add("correlation", fit.correlation().toString())
        .add("observations", fit.observations())
        .add("converged", fit.converged())
        .add("status", fit.status())
        .add("logLikelihood", known ? fit.logLikelihood() : null)
        .add("secondStepLogLikelihood", known ? fit.secondStepLogLikelihood() : null)
        .add("compositeObjective", fit.compositeObjective())
        .add("estimatedParameters", fit.estimatedParameters())
        .add("aic", known ? fit.aic() : null)
        .add("bic", known ? fit.bic() : null)
        .add("parameters", parameters)
        .add("activeConstraints", fit.activeConstraints())
        .add("stages", fit.stages().stream().map(FitRows::stage).toList())
        .add("warnings", fit.warnings())
        .add("diagnostics", PortfolioTables.checks(fit).stream().map(FitRows::diagnostic).toList())
        .add("margins", fit.margins().stream().map(FitRows::whole).toList());
  }

  private static Row parameter(PortfolioFit fit, String name) {
    return new Row()
        .add("estimate", fit.estimate(name))
        .add("standardError", fit.standardError(name))
        .add("standardErrorGivenMargins", fit.standardErrorGivenMargins(name))
        .add("note", fit.note(name).orElse(null));
  }

  public static List<Row> parameterLines(PortfolioFit fit) {
    return fit.parameterNames().stream()
        .map(
            name ->
                new Row()
                    .add("correlation", fit.correlation().toString())
                    .add("parameter", name)
                    .addAll(parameter(fit, name))
                    .add("converged", fit.converged()))
        .toList();
  }

  /** Returns the fit, followed by its forecast and the portfolio's risk. */
  public static Row whole(PortfolioRisk risk, boolean askedForLikelihood) {
    PortfolioForecast forecast = risk.forecast();
    PortfolioHistory history = forecast.history();
    return whole(forecast.fit(), askedForLikelihood)
        .add("warnings", warnings(risk))
        .add("notes", history.notes())
        .addLabel("origin", forecast.origin())
        .add("lastCorrelation", Row.matrix(history.at(history.size() - 1).correlation()))
        .add("weights", Row.numbers(risk.weights()))
        .add("level", risk.level())
        .add("innovations", risk.innovations())
        .add("paths", risk.paths())
        .add("seed", risk.seed())
        .add(
            "forecasts",
            Row.lazily(
                forecast.horizon(),
                k -> {
                  JointReturns joint = forecast.step(k + 1);
                  return step(risk.step(k + 1))
                      .add("means", Row.numbers(joint.means()))
                      .add("covariance", Row.matrix(joint.covariance()));
                }))
        .add(
            "contributions",
            new Row()
                .add("varianceShare", Row.numbers(risk.varianceShares()))
                .add("valueAtRisk", Row.numbers(risk.valueAtRiskContributions()))
                .add("expectedShortfall", Row.numbers(risk.expectedShortfallContributions())))
        .add("minimumVarianceWeights", Row.numbers(forecast.step(1).minimumVarianceWeights()));
  }

  /** Returns the warnings of the fit, and then those of its risk. */
  public static List<String> warnings(PortfolioRisk risk) {
    return Stream.concat(risk.forecast().fit().warnings().stream(), risk.warnings().stream())
        .toList();
  }

  public static List<Row> steps(PortfolioRisk risk) {
    return risk.steps().stream().map(PortfolioRows::step).toList();
  }

  private static Row step(PortfolioStep step) {
    return new Row()
        .add("step", step.step())
        .addLabel("target", step.target())
        .add("exact", step.step() == 1)
        .add("mean", step.mean())
        .add("volatility", step.volatility())
        .add("valueAtRisk", step.valueAtRisk())
        .add("expectedShortfall", step.expectedShortfall())
        .add("cumulativeMean", step.cumulativeMean())
        .add("cumulativeVolatility", step.cumulativeVolatility())
        .add("cumulativeValueAtRisk", step.cumulativeValueAtRisk())
        .add("cumulativeExpectedShortfall", step.cumulativeExpectedShortfall())
        .add("valueAtRiskError", step.valueAtRiskError())
        .add("expectedShortfallError", step.expectedShortfallError())
        .add("cumulativeValueAtRiskError", step.cumulativeValueAtRiskError())
        .add("cumulativeExpectedShortfallError", step.cumulativeExpectedShortfallError());
  }

  /** Returns a line for each asset at step 1. */
  public static List<Row> assets(PortfolioRisk risk) {
    JointReturns next = risk.forecast().step(1);
    double[] variances = next.variances();
    double[] safest = next.minimumVarianceWeights();
    return Row.lazily(
        safest.length,
        i ->
            new Row()
                .add("column", next.names().get(i))
                .add("weight", risk.weights()[i])
                .add("mean", next.means()[i])
                .add("variance", variances[i])
                .add("varianceShare", risk.varianceShares()[i])
                .add("valueAtRisk", risk.valueAtRiskContributions()[i])
                .add("expectedShortfall", risk.expectedShortfallContributions()[i])
                .add("minimumVarianceWeight", safest[i]));
  }

  public static Row whole(Hedge hedge) {
    return new Row()
        .add("asset", hedge.asset())
        .add("instruments", hedge.instruments())
        .add("ratios", Row.numbers(hedge.ratios()))
        .add("unhedgedVariance", hedge.unhedgedVariance())
        .add("variance", hedge.variance());
  }

  /** Returns a line for each date, with the variances and the correlations. */
  public static List<Row> dates(PortfolioHistory history) {
    Series average = history.averageCorrelations();
    List<String> names = history.fit().names();
    return Row.lazily(
        history.size(),
        t -> {
          JointReturns joint = history.at(t);
          double[] variances = joint.variances();
          Row row = date(average, t).add("averageCorrelation", average.value(t));
          for (int i = 0; i < names.size(); i++) {
            row.addRenaming("variance." + names.get(i), variances[i]);
          }
          double[][] r = names.size() > MOST_WITH_PAIRS ? new double[0][] : joint.correlation();
          for (int i = 0; i < r.length; i++) {
            for (int j = i + 1; j < r.length; j++) {
              row.addRenaming("correlation." + names.get(i) + "." + names.get(j), r[i][j]);
            }
          }
          return row;
        });
  }

  /** Returns a line for each date, with each asset's return. */
  public static List<Row> returns(Panel panel) {
    return Row.lazily(
        panel.size(),
        t -> {
          Row row = date(panel.series().get(0), t);
          panel.series().forEach(one -> row.addRenaming(one.name(), one.value(t)));
          return row;
        });
  }

  private static Row date(Series series, int t) {
    return new Row().addLabel(series.times().isEmpty() ? "observation" : "date", series.label(t));
  }

  public static Row whole(PortfolioBacktest backtest) {
    return new Row()
        .add("design", backtest.design())
        .add("level", backtest.level())
        .add("failures", backtest.failures())
        .add("breaches", backtest.record().breaches())
        .add("expectedBreaches", backtest.record().expectedBreaches())
        .add("trafficLight", ForecastRows.light(backtest.record().trafficLight()))
        .add("tests", backtest.record().tests().stream().map(FitRows::diagnostic).toList())
        .add("warnings", backtest.warnings())
        .add("forecasts", forecasts(backtest));
  }

  public static List<Row> forecasts(PortfolioBacktest backtest) {
    Series returns = backtest.returns();
    double[] volatilities = backtest.volatilities();
    double[] atRisk = backtest.valuesAtRisk();
    double[] shortfalls = backtest.expectedShortfalls();
    return Row.lazily(
        returns.size(),
        t ->
            new Row()
                .addLabel("target", returns.label(t))
                .add("volatility", volatilities[t])
                .add("valueAtRisk", atRisk[t])
                .add("expectedShortfall", shortfalls[t])
                .add("actual", returns.value(t))
                .add("breached", returns.value(t) < -atRisk[t]));
  }
}
