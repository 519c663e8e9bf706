package dev.volfit.portfolio.internal;

import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import java.util.List;
import java.util.Map;

/**
 * All that the second step leaves behind, which with the margins is a whole fit. Nobody changes the
 * arrays.
 *
 * @param objective Σ ℓₜ at the estimates, full or composite
 * @param covariance of the estimates, counting the first step; NaN if there is none
 * @param covarianceGivenMargins the same with the margins taken as known
 * @param notes for each parameter without a standard error, the reason
 * @param warnings those about the data and the second step; the margins have their own
 */
public record SecondStep(
    Recipe recipe,
    double[] values,
    double objective,
    Status status,
    List<Stage> stages,
    double[][] covariance,
    double[][] covarianceGivenMargins,
    Map<String, String> notes,
    List<String> activeConstraints,
    List<String> warnings) {

  public Point point() {
    return recipe.point(values);
  }
}
