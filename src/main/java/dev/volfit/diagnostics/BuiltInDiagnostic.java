package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Term;
import dev.volfit.series.DataException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One of the library's tests: it refuses data that are too short or constant, and equals any test
 * with the same check text. A test of your own implements {@link Diagnostic}.
 */
public abstract sealed class BuiltInDiagnostic implements Diagnostic
    permits BilinearLm,
        ChiSquareGoodnessOfFit,
        HarveyStreibel,
        JarqueBera,
        LagRegression,
        Nyblom,
        Portmanteau,
        Qlmp,
        SignBias,
        VarianceBreaks,
        VarianceShift,
        Wald {
  /** The most lags for a test that factorises a matrix with a row for each. */
  static final int MATRIX_LAGS = 1_000;

  private static final int FEWEST = 8;
  private static final int SMALL_SAMPLE = 30;

  BuiltInDiagnostic() {}

  /** Returns the fewest observations that carry the test. */
  int minimumObservations() {
    return FEWEST;
  }

  /** Returns the lags that the test looks back, or 0 if it has no such option. */
  int lagCount() {
    return 0;
  }

  /** Tests data that are long enough and that vary. */
  abstract DiagnosticResult compute(Residuals residuals);

  @Override
  public DiagnosticResult test(Residuals residuals) {
    if (needsFit() && !residuals.fitted()) {
      throw new IllegalArgumentException(name() + " needs a model; run it as a check of a fit");
    }
    requireObservations(residuals.size());
    if (!Columns.varies(residuals.values())) {
      throw new DataException(
          name() + " cannot test a constant series: " + residuals.description() + " does not vary");
    }
    DiagnosticResult result = residuals.label(compute(residuals).check(name()).lags(lagCount()));
    if (residuals.size() < SMALL_SAMPLE || lagCount() > residuals.size() / 4) {
      return result.rough("it assumes many observations, and far fewer lags");
    }
    return result;
  }

  final void requireObservations(int size) {
    if (size < minimumObservations()) {
      throw new DataException(
          name()
              + " needs at least "
              + minimumObservations()
              + " observations, got "
              + size
              + (lagCount() > 1 ? "; use fewer lags" : "; use a longer series"));
    }
  }

  /** Returns the transformed values less their mean, at unit size, and refuses constant ones. */
  final double[] centred(Residuals residuals, Transform transform) {
    double[] x = transform.apply(Columns.scaled(residuals.values()));
    requireVariation(x, transform.describe(residuals));
    return Columns.centre(x);
  }

  final void requireVariation(double[] x, String what) {
    if (!Columns.varies(x)) {
      throw new DataException(
          name() + " cannot test a constant series: there is no variation in " + what);
    }
  }

  /** Returns a result that is judged by the upper tail of a chi-square distribution. */
  static DiagnosticResult chiSquare(double statistic, int degrees, Residuals residuals) {
    return DiagnosticResult.of(statistic, Tails.chiSquare(statistic, degrees))
        .degreesOfFreedom(degrees)
        .nullDistribution(residuals.nominal("chi-square"));
  }

  static int requireLags(String test, int lags, int most) {
    return Limits.require("the lags of " + test, lags, 1, most);
  }

  /** Writes check text, leaving out the arguments that are empty. */
  static String text(String test, Object... arguments) {
    return Term.write(test, Arrays.stream(arguments).filter(a -> !"".equals(a)).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BuiltInDiagnostic that && name().equals(that.name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
