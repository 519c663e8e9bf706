package dev.volfit.estimation.advice;

import dev.volfit.estimation.search.Kinks;
import dev.volfit.estimation.search.Problem;
import dev.volfit.estimation.search.Restarts;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says what is doubtful about a maximum. */
public final class FitWarnings {
  /** Standard errors of two kinds that differ by this factor cannot both be trusted. */
  private static final double DISAGREEMENT = 2;

  /** About the 5% point of the gain when there is nothing to find. */
  private static final double WEAK_GAIN = 4;

  private static final double CANCELLED = 1e-8;
  private static final double NOTICEABLE = 0.01;

  private final Problem problem;
  private final Layout layout;
  private final Summit summit;
  private final Findings findings;
  private final List<String> warnings = new ArrayList<>();

  /**
   * What the inference found.
   *
   * @param unidentified the parameters that the data say nothing about, each with the reason
   * @param decidedByFew the parameters whose sandwich gave way to the Hessian
   */
  public record Findings(
      List<Restriction> active,
      Map<String, String> unidentified,
      List<String> decidedByFew,
      double[][] byHessian,
      double[][] byScores) {}

  public FitWarnings(Problem problem, Summit summit, Findings findings) {
    this.problem = problem;
    this.layout = problem.layout;
    this.summit = summit;
    this.findings = findings;
  }

  public List<String> list() {
    if (!summit.converged()) {
      warnings.add("the fit did not converge: " + summit.status().reason());
    }
    warnOfBounds();
    warnOfIdentification();
    warnOfWeakDynamics();
    warnOfStandardErrors();
    warnOfRidges();
    return warnings;
  }

  private void warnOfRidges() {
    if (problem.mayCancelAVariance()
        && !summit.converged()
        && problem.leastVariance(summit.point()) < CANCELLED * problem.regression.variance()) {
      warnings.add(
          "a regressor takes one variance to 0, where the likelihood has no bound; leave it out, or use EGARCH, whose variance cannot reach 0");
    }
    if (problem.cancelsItsConstant(summit.point())) {
      warnings.add(
          "the variance is all but constant, so mu and kappa cannot be told apart and have run off together; leave out the in-mean term");
    }
    if (problem.amplifiesErrors(summit.point())) {
      warnings.add(
          "the variance recursion is not invertible at these estimates: it amplifies its own errors, so the likelihood is erratic"
              + " and may have no maximum; do not trust them, and add 'invertible' to the model or use more data");
    }
    for (Stage stage : summit.stages()) {
      double excess = stage.logLikelihood() - summit.value();
      if (stage.method().equals(Restarts.METHOD) && excess > NOTICEABLE) {
        warnings.add(
            "this is the highest maximum found, but the log-likelihood rises by at least "
                + Numbers.fixed(excess, 2)
                + " more along a ridge, where "
                + ridge()
                + "there is no maximum to reach");
      }
    }
  }

  private String ridge() {
    if (layout.specification.mean().inMean().isPresent()) {
      return "";
    }
    if (problem.mayNotInvert()) {
      return "the variance recursion is not invertible and ";
    }
    return problem.mayCancelAVariance() ? "a regressor takes one variance to 0 and " : "";
  }

  private void warnOfBounds() {
    List<String> bounds =
        findings.active.stream().filter(bound -> !bound.routine()).map(Restriction::name).toList();
    if (!bounds.isEmpty()) {
      warnings.add(
          "the estimates are on the bound of "
              + String.join(", ", bounds)
              + "; standard errors and tests take that as given");
    }
  }

  private void warnOfIdentification() {
    problem.redundant.forEach(
        (name, why) ->
            warnings.add(
                "the variance's regressors are collinear: "
                    + why
                    + ", so "
                    + name
                    + " is held at 0 and the others take its part"));
    findings.unidentified.forEach(
        (name, why) ->
            warnings.add(name + " is not identified, since " + why + "; its value means nothing"));
  }

  /**
   * With next to no reaction to shocks, the memory is all but unidentified and still looks sharp.
   */
  private void warnOfWeakDynamics() {
    if (layout.equation.lags() == 0) {
      return;
    }
    double gain = problem.gainOverConstantVariance(summit.point());
    if (gain < WEAK_GAIN) {
      warnings.add(
          "the model fits hardly better than a constant variance (the log-likelihood gains "
              + Numbers.fixed(gain, 1)
              + "), so its variance parameters are barely identified, whatever their p-values say");
    }
  }

  private void warnOfStandardErrors() {
    if (Double.isNaN(findings.byHessian[0][0])) {
      warnings.add(
          "the Hessian is singular or not negative definite, so there are no Hessian or robust standard errors:"
              + " some parameters cannot be told apart in this sample");
    }
    if (Double.isNaN(findings.byScores[0][0])) {
      warnings.add(
          "the outer product of the scores is singular, so there are no OPG standard errors");
    }
    if (!findings.decidedByFew.isEmpty()) {
      warnings.add(
          "too few observations for a robust standard error: a handful decide "
              + String.join(", ", findings.decidedByFew)
              + ", so the Hessian's stands in, and is only as right as the density");
    }
    double power = problem.roughness(summit.point());
    boolean doubtful = false;
    boolean[] moving = problem.region.moving();
    for (int j = 0; j < layout.varianceOffset && power < 2; j++) {
      double ratio = Math.sqrt(findings.byHessian[j][j] / findings.byScores[j][j]);
      doubtful |= moving[j] && (power < 1 || !(ratio < DISAGREEMENT && ratio > 1 / DISAGREEMENT));
    }
    if (doubtful || summit.lastScope().equals(Kinks.SCOPE)) {
      warnings.add(
          "the likelihood is not smooth where a residual is zero (|e| enters to the power "
              + Numbers.significant(power, 3)
              + "), so standard errors are unreliable, those of the mean above all");
    }
  }
}
