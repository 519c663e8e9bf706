package dev.volfit;

import dev.volfit.density.Density;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.text.Term;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.variance.LongArch;
import java.util.Arrays;
import java.util.List;

/**
 * The likelihood-ratio test of a model against a wider one that has it as a special case: 2·(ℓ₁ −
 * ℓ₀), against χ² with a degree of freedom for each further parameter (Wilks 1938).
 *
 * <p>A normal density is seldom meant to be true. When both fits have it, each restriction on the
 * variance therefore counts as (κ − 1)/2 times a χ², with κ the kurtosis of the wider fit's
 * standardised residuals, and each one on the mean as a plain χ². The details {@code
 * kurtosisFactor} and {@code chiSquarePValue} are that factor and the p-value without it. Any other
 * density is taken to be right.
 *
 * <p>Where the special case puts a parameter at the edge of its range, as ARCH does with GARCH's β
 * or the normal density with t's ν, that p-value is too large, and the result says so. If that is
 * the only restriction, the detail {@code boundaryPValue} is the right one (Self and Liang 1987).
 */
public final class LikelihoodRatio {
  private static final String NAME = "likelihood-ratio";

  /** How far a wider fit may fall short of a narrower one by rounding and stopping rules. */
  private static final double SHORTFALL = 1e-4;

  /** Residuals that are all of one size have a kurtosis of 1, but for rounding. */
  private static final double LEAST_SPREAD = 1e-12;

  private LikelihoodRatio() {}

  /**
   * Tests a restricted fit against a general one.
   *
   * @throws IllegalArgumentException unless they saw the same observations and the second estimates
   *     more parameters
   */
  public static DiagnosticResult test(Fit restricted, Fit general) {
    Nesting nesting = new Nesting(NAME, restricted, general);
    if (!restricted
        .model()
        .layout
        .equation
        .measure()
        .equals(general.model().layout.equation.measure())) {
      throw new IllegalArgumentException(
          NAME
              + " needs two likelihoods of the same data, but a realized measure is in only one; use Vuong, which compares the returns' parts");
    }
    int degrees = general.estimatedParameters() - restricted.estimatedParameters();
    if (degrees <= 0) {
      throw new IllegalArgumentException(
          NAME
              + " needs more estimated parameters in the second fit, got "
              + restricted.estimatedParameters()
              + " and "
              + general.estimatedParameters()
              + "; put the restricted fit first, or use Vuong for models that are not nested");
    }
    double gain = general.logLikelihood() - restricted.logLikelihood();
    double statistic = 2 * Math.max(gain, 0);
    DiagnosticResult result =
        weighed(statistic, degrees, nesting.restrictionsOnMean(), general)
            .check(NAME)
            .input(nesting.description())
            .observations(general.observations())
            .degreesOfFreedom(degrees)
            .meaning(
                "The wider model fits better than chance would explain: keep its extra terms.");
    for (String warning : nesting.warnings()) {
      result = result.warning(warning);
    }
    if (general.internals.hasMeasure()) {
      result =
          result.warning("the ratio is of the whole likelihoods, with the realized measure's part");
    }
    if (gain < -SHORTFALL) {
      result = result.warning("the wider model fits worse: it is not wider, or missed its maximum");
    }
    if (!nesting.nested()) {
      return result.warning("the models are not known to be nested; if they are not, use Vuong");
    }
    for (String doubt : nesting.irregularities()) {
      result = result.warning(doubt);
    }
    return withBoundary(result, nesting.onBoundary());
  }

  private static DiagnosticResult weighed(double statistic, int degrees, int onMean, Fit general) {
    double plain = Tails.chiSquare(statistic, degrees);
    if (onMean >= degrees || !general.model().density().equals(Density.normal())) {
      return DiagnosticResult.of(statistic, plain).nullDistribution("chi-square");
    }
    double[] z = general.standardizedResiduals();
    double second = Sample.meanSquare(z);
    double fourth = Sample.meanSquare(Arrays.stream(z).map(value -> value * value).toArray());
    double factor = Math.max(fourth / (second * second) - 1, LEAST_SPREAD) / 2;
    double pValue =
        onMean == 0
            ? Tails.chiSquare(statistic / factor, degrees)
            : new ChiSquareSum(new double[] {1, factor}, new double[] {onMean, degrees - onMean})
                .tail(statistic);
    return DiagnosticResult.of(statistic, pValue)
        .nullDistribution("chi-square, scaled for the kurtosis")
        .detail("kurtosisFactor", factor)
        .detail("chiSquarePValue", plain);
  }

  /**
   * Tests a2 = … = an = 0 in a fit of long ARCH, as Mauleón (1997) does: that only the first lag
   * has any weight. It fits the restricted model itself.
   */
  public static DiagnosticResult testLongLags(Fit longArch) {
    Model restricted = withoutStarts(longArch.model());
    if (!(restricted.variance() instanceof LongArch)) {
      throw new IllegalArgumentException(
          "the test of a2 = ... = an = 0 needs a fit of larch, got " + restricted.variance());
    }
    for (int j = 2; longArch.parameterNames().contains("a" + j); j++) {
      restricted = restricted.fix("a" + j, 0);
    }
    return test(restricted.fitWithoutChecks(longArch.series()), longArch)
        .meaning(
            "Shocks from more than one step back still move the variance: keep the long lags.");
  }

  /** The user's starting values could break the restriction. */
  private static Model withoutStarts(Model model) {
    List<String> terms =
        Term.split(model.toString(), '+').stream()
            .filter(term -> !Term.parse(term).name().equals("start"))
            .toList();
    return Model.parse(String.join(" + ", terms)).optimizer(model.optimizer());
  }

  private static DiagnosticResult withBoundary(DiagnosticResult result, List<String> names) {
    if (names.isEmpty()) {
      return result;
    }
    DiagnosticResult warned =
        result.warning(
            "the null hypothesis lies on the boundary for "
                + String.join(", ", names)
                + ", so the p-value tends to be too large");
    double halved = result.statistic() > 0 ? result.pValue() / 2 : 1;
    return result.degreesOfFreedom() == 1 ? warned.detail("boundaryPValue", halved) : warned;
  }
}
