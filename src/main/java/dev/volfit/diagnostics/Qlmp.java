package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.Objects;

/**
 * The quasi-locally most powerful test for correlation in the conditional variance of positive,
 * skewed data, such as the durations between trades: √T·r(1) of y/ȳ − log(y/ȳ), against the upper
 * tail of the standard normal distribution. It is the score test for gamma data whose variance
 * follows a latent lognormal AR(1). Check text: {@code qlmp}, and with options {@code
 * qlmp(squares,two-sided,drop-zeros)}.
 */
public final class Qlmp extends BuiltInDiagnostic {

  /** The function of the data whose first autocorrelation is tested. */
  public enum Variant {
    /** y/ȳ − log(y/ȳ), the QLMP test itself; the default. */
    SCORE("score", "y/mean - log(y/mean) of "),
    /** (y − ȳ)², the usual rival, which has little power on skewed data. */
    SQUARES("squares", "squared deviations of "),
    /** y itself, which looks for correlation in the conditional mean. */
    LEVELS("levels", "");

    private final String text;
    private final String description;

    Variant(String text, String description) {
      this.text = text;
      this.description = description;
    }

    String text() {
      return text;
    }
  }

  private final Variant variant;
  private final boolean twoSided;
  private final boolean dropZeros;

  private Qlmp(Variant variant, boolean twoSided, boolean dropZeros) {
    this.variant = Objects.requireNonNull(variant, "variant");
    this.twoSided = twoSided;
    this.dropZeros = dropZeros;
  }

  /** Returns the test against positive correlation, which refuses zeros. */
  public static Qlmp withDefaults() {
    return new Qlmp(Variant.SCORE, false, false);
  }

  /** Returns a copy that tests another function of the data. */
  public Qlmp variant(Variant variant) {
    return new Qlmp(variant, twoSided, dropZeros);
  }

  /** Returns a copy that also rejects for negative correlation. */
  public Qlmp twoSided() {
    return new Qlmp(variant, true, dropZeros);
  }

  /** Returns a copy that leaves out zeros, as the paper does, and warns of their number. */
  public Qlmp dropZeros() {
    return new Qlmp(variant, twoSided, true);
  }

  /**
   * Returns the asymptotic efficiency of the test on squares relative to the QLMP test (Proposition
   * 1 of the paper), for gamma data whose variance is eˣ times their squared mean.
   *
   * @param mean the mean of the normal variable x, from −50 to 50; the larger, the more skewed
   * @param variance its variance, above 0 and at most 10
   */
  public static double relativeEfficiency(double mean, double variance) {
    return QlmpEfficiency.of(mean, variance);
  }

  @Override
  public String name() {
    return text(
        "qlmp",
        variant == Variant.SCORE ? "" : variant.text,
        twoSided ? "two-sided" : "",
        dropZeros ? "drop-zeros" : "");
  }

  @Override
  public boolean forPositiveData() {
    return true;
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    double[] u = transformed(positiveValues(residuals));
    requireVariation(u, variant.description + residuals.description());
    Columns.centre(u);
    int size = u.length;
    double z = Math.sqrt(size) * Columns.dot(u, 0, u, 1, size - 1) / Columns.dot(u, u);
    DiagnosticResult result =
        DiagnosticResult.of(z, twoSided ? 2 * Tails.normal(Math.abs(z)) : Tails.normal(z))
            .input(variant.description + residuals.description())
            .observations(size)
            .nullDistribution(twoSided ? "both normal tails" : "the upper normal tail")
            .meaning(
                variant == Variant.LEVELS
                    ? "One value helps to predict the level of the next."
                    : "One value helps to predict how variable the next will be.");
    int dropped = residuals.size() - size;
    return dropped == 0 ? result : result.warning("zeros left out: " + dropped);
  }

  private double[] positiveValues(Residuals residuals) {
    double[] y = residuals.values();
    int kept = 0;
    for (int t = 0; t < y.length; t++) {
      if (y[t] < 0) {
        throw new DataException(
            name()
                + " needs positive values, such as durations, but the value at "
                + residuals.series().label(t)
                + " is "
                + y[t]);
      }
      if (y[t] > 0) {
        y[kept++] = y[t];
      }
    }
    int zeros = y.length - kept;
    if (zeros > 0 && !dropZeros) {
      throw new DataException(
          name()
              + " needs positive values, but found "
              + (zeros == 1 ? "1 zero" : zeros + " zeros")
              + "; to leave zeros out, use "
              + dropZeros().name());
    }
    requireObservations(kept);
    return Arrays.copyOf(y, kept);
  }

  private double[] transformed(double[] y) {
    double[] ratio = Columns.scaled(y.clone());
    double mean = Columns.mean(ratio);
    for (int t = 0; t < y.length; t++) {
      double x = ratio[t] / mean;
      ratio[t] =
          switch (variant) {
            // The ratio can underflow, and the constant log ȳ has no effect on a correlation.
            case SCORE -> x - Math.log(y[t]);
            case SQUARES -> (x - 1) * (x - 1);
            case LEVELS -> x;
          };
    }
    return ratio;
  }
}
