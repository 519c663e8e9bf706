package dev.volfit.io.internal.saving;

import dev.volfit.Fit;
import dev.volfit.io.internal.exporting.FitRows;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.optimize.Status;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.internal.Assembly;
import dev.volfit.portfolio.internal.Recipe;
import dev.volfit.portfolio.internal.SecondStep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The content of a saved portfolio, version 1, in both directions. The targets and the last state
 * follow from the margins and the estimates, and are computed again to the bit.
 */
public final class PortfolioFormat {

  private PortfolioFormat() {}

  public static Row write(PortfolioFit fit) {
    SecondStep step = Assembly.of(fit).step;
    Row parameters = new Row();
    for (String name : fit.parameterNames()) {
      parameters.add(
          name,
          new Row().add("estimate", fit.estimate(name)).add("note", fit.note(name).orElse(null)));
    }
    return new Row()
        .add("correlation", fit.correlation().toString())
        .add("status", step.status())
        .add("objective", step.objective())
        .add("parameters", parameters)
        .add("covariance", Row.matrix(step.covariance()))
        .add("covarianceGivenMargins", Row.matrix(step.covarianceGivenMargins()))
        .add("activeConstraints", step.activeConstraints())
        .add("stages", step.stages().stream().map(FitRows::stage).toList())
        .add("warnings", step.warnings())
        .add("margins", fit.margins().stream().map(FitFormat::write).toList());
  }

  public static Supplier<PortfolioFit> read(JsonValue root) {
    List<Supplier<Fit>> margins =
        root.member("margins").elements().stream().map(FitFormat::read).toList();
    Recipe recipe = Assembly.recipe(root.member("correlation").text());
    List<String> names = recipe.parameterNames();
    double[] values = new double[names.size()];
    Map<String, String> notes = new LinkedHashMap<>();
    for (int j = 0; j < values.length; j++) {
      JsonValue parameter = root.member("parameters").member(names.get(j));
      values[j] = parameter.member("estimate").finiteNumber();
      if (!parameter.member("note").isNull()) {
        notes.put(names.get(j), parameter.member("note").text());
      }
    }
    SecondStep step =
        new SecondStep(
            recipe,
            values,
            root.member("objective").number(),
            root.member("status").constant(Status.values()),
            root.member("stages").elements().stream().map(FitFormat::stage).toList(),
            FitFormat.squareMatrix(root.member("covariance"), values.length),
            FitFormat.squareMatrix(root.member("covarianceGivenMargins"), values.length),
            notes,
            root.member("activeConstraints").texts(),
            root.member("warnings").texts());
    return () -> Assembly.restore(margins.stream().map(Supplier::get).toList(), step);
  }
}
