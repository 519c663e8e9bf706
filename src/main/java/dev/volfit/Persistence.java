package dev.volfit;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.estimation.FitInternals;
import dev.volfit.estimation.inference.Decay;
import dev.volfit.estimation.inference.LinearResponse;
import dev.volfit.estimation.inference.Measure;
import dev.volfit.estimation.inference.MomentConditions;
import dev.volfit.estimation.inference.Response;
import dev.volfit.estimation.inference.SimulatedResponse;
import dev.volfit.estimation.inference.Uncertainty;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Legends;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Sample;
import java.util.Optional;

/**
 * How long a shock to the variance lasts. The {@link #value()} is each family's own formula, and
 * those are not on one scale. To compare models use the {@link #response}, which means the same in
 * all of them, and its two summaries, the {@link #feedback()} and the {@link #medianLag()}.
 *
 * <p>A number that does not exist is NaN. Nothing is computed until it is asked for.
 */
public final class Persistence {
  /** Why a simulated feedback may not exist. */
  static final String UNSETTLED =
      "the simulated response to a shock does not settle, so there is no feedback or median lag";

  private static final String TEST = "persistence-of-1";

  private final FitInternals fit;
  private final Lazy<Double> halfLife;
  private final Lazy<Boolean> simulated;
  private final Lazy<Response> response;
  private final Lazy<Double> medianLag;
  private final Lazy<DiagnosticResult> testOfOne = new Lazy<>(this::runTestOfOne);

  Persistence(FitInternals fit) {
    this(fit, SimulatedResponse.ORIGINS);
  }

  /** Creates the persistence, with so many origins for a response that is simulated. */
  Persistence(FitInternals fit, int origins) {
    this.fit = fit;
    halfLife = new Lazy<>(() -> decay().halfLife(working()));
    simulated = new Lazy<>(() -> !LinearResponse.describes(fit.layout, working()));
    response =
        new Lazy<>(
            () ->
                isSimulated()
                    ? SimulatedResponse.of(
                        fit.filtered(),
                        Sample.of(fit.layout, fit.series),
                        fit.layout.equation.lags(),
                        origins)
                    : Response.inClosedForm(fit.layout, working()));
    medianLag = new Lazy<>(() -> response.get().medianLag().getAsDouble());
  }

  private Decay decay() {
    return new Decay(fit.layout, fit.plan.fixed().keySet(), working());
  }

  private double[] working() {
    return fit.layout.toWorking(fit.estimates.values());
  }

  /**
   * Returns the persistence by the formula that the variance model documents, with the fitted
   * density's moments. It may be 1 or more unless the model was made stationary.
   */
  public double value() {
    return fit.estimates.persistence();
  }

  /** Returns its robust standard error by the delta method, unless a constraint pins it. */
  public double standardError() {
    return fit.estimates.persistenceError();
  }

  /**
   * Returns the number of observations in which the slowest part of a shock halves, by the
   * recursion's slowest root. For GARCH(1,1) that is the whole shock, and the half-life is log ½ /
   * log persistence. With more lags much of a shock may be gone far sooner; see {@link #response}.
   */
  public double halfLife() {
    return halfLife.get();
  }

  /**
   * Returns the variance at which the recursion settles, for a persistence below 1. For NARCH,
   * APARCH and EGARCH that is the long-run mean of a power or the log of h, turned back into a
   * variance; the long-run mean of h itself has no closed form there, and a long forecast gives it.
   * It is 0 where the intercept is on its lower bound.
   */
  public double longRunVariance() {
    return fit.estimates.longRunVariance();
  }

  /**
   * Returns r(1) to r(steps): the rise in the expected variance k steps after a shock, for each
   * unit that the shock adds to e².
   */
  public double[] response(int steps) {
    return response.get().steps().apply(Limits.require("the steps", steps, 1, Limits.HORIZON));
  }

  /**
   * Returns the total weight of past squares in today's variance, R/(1 + R) with R = Σ r(k). For
   * GARCH it is Σα/(1 − Σβ), and for long ARCH a1. A closed form also exists at 1 and above; a
   * simulated one is NaN where R does not settle.
   */
  public double feedback() {
    return response.get().feedback();
  }

  /**
   * Returns when half of R has come, for a feedback below 1. For GARCH(1,1) it is the half-life.
   */
  public double medianLag() {
    return medianLag.get();
  }

  /**
   * Returns whether the response is simulated, as it is unless the variance is linear in past
   * squares. It then compares shocks of 2 and 1 standard deviations, of both signs and from origins
   * throughout the sample, and always gives the same numbers, with the feedback good to 0.01.
   */
  public boolean isSimulated() {
    return simulated.get();
  }

  /**
   * Tests a persistence of 1 against less, with the signed root of LR(1)/c as standard normal (see
   * {@link IntervalMethod#robustProfile}). The details {@code likelihoodRatio} and {@code
   * robustFactor} are LR(1) and c. Where there is nothing to test, the result's error says why.
   */
  public DiagnosticResult testOfOne() {
    return testOfOne.get();
  }

  private DiagnosticResult runTestOfOne() {
    if (!fit.converged() || !Double.isFinite(value())) {
      return failed(fit.converged() ? "the fit has no persistence" : "the fit did not converge");
    }
    return fit.reopened(
        inference -> {
          Uncertainty persistence = new Uncertainty(inference, Measure.PERSISTENCE);
          if (persistence.restsOnUnidentified()) {
            return failed(Uncertainty.UNIDENTIFIED);
          }
          return persistence.isFixed()
              ? failed("the model fixes the persistence")
              : testOfOne(persistence.ratioAt(1), persistence.robustFactor());
        });
  }

  private DiagnosticResult testOfOne(double ratio, double factor) {
    if (Double.isNaN(ratio)) {
      return failed("the profile likelihood could not be followed to a persistence of 1");
    }
    double root = Math.copySign(Math.sqrt(ratio / factor), value() - 1);
    return DiagnosticResult.of(root, Tails.normal(-root))
        .check(TEST)
        .input("the profile likelihood of the persistence")
        .observations(fit.residuals().length)
        .nullDistribution("the lower normal tail")
        .detail("likelihoodRatio", ratio)
        .detail("robustFactor", factor)
        .meaning("The persistence is below 1: a shock to the variance dies out.");
  }

  private static DiagnosticResult failed(String reason) {
    return DiagnosticResult.failed(reason).check(TEST);
  }

  /**
   * Returns whether the model is strictly stationary, where its family has a condition for that. A
   * negative Lyapunov exponent is enough, even at a persistence somewhat above 1.
   */
  public Optional<Condition> strictStationarity() {
    return conditions().strictStationarity(value()).map(verdict -> new Condition(verdict, 0));
  }

  /**
   * Returns whether the residuals have a fourth moment, and so their squares a variance, where the
   * family has a condition for that. For GARCH(1,1) it is α²·E z⁴ + 2αβ + β² &lt; 1.
   */
  public Optional<Condition> fourthMoment() {
    return conditions().fourthMoment().map(verdict -> new Condition(verdict, 1));
  }

  private MomentConditions conditions() {
    return new MomentConditions(fit.layout, decay().identified(working()), fit.distribution());
  }

  @Override
  public String toString() {
    String text = Legends.ownPersistence(value());
    if (!Double.isNaN(standardError()) && !Legends.isBeyondMeaning(value())) {
      text += " +/- " + Numbers.fixed(standardError(), 4);
    }
    text +=
        Double.isNaN(halfLife())
            ? ", no half-life"
            : ", half-life " + Legends.lag(halfLife(), false);
    return text
        + (Double.isNaN(longRunVariance())
            ? ", no long-run variance"
            : ", long-run variance " + Numbers.significant(longRunVariance(), 4));
  }
}
