package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.Tails;
import java.util.Objects;

/**
 * The test of Harvey and Streibel (1998) for volatility that drifts slowly: NM = −(1/T) Σ k·r(k)
 * over all lags, which is Σₜ [Σₛ≤ₜ (xₛ − x̄)]² / (T Σ (x − x̄)²), against the Cramér-von Mises
 * distribution. Check text: {@code harvey-streibel}, {@code harvey-streibel(squares)}.
 */
public final class HarveyStreibel extends BuiltInDiagnostic {
  private final Transform transform;

  private HarveyStreibel(Transform transform) {
    this.transform = Objects.requireNonNull(transform, "transform");
  }

  /** Returns the test on absolute values. */
  public static HarveyStreibel withDefaults() {
    return new HarveyStreibel(Transform.ABSOLUTE);
  }

  /** Returns a copy that looks at another transform. */
  public HarveyStreibel transform(Transform transform) {
    return new HarveyStreibel(transform);
  }

  @Override
  public String name() {
    return text("harvey-streibel", transform.textUnless(Transform.ABSOLUTE));
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    double statistic = Nyblom.statistic(centred(residuals, transform));
    return DiagnosticResult.of(statistic, Tails.cramerVonMises(statistic, 1))
        .input(transform.describe(residuals))
        .nullDistribution(residuals.nominal("the Cramer-von Mises distribution"))
        .meaning(
            (transform == Transform.LEVELS ? "The mean" : "The volatility")
                + " drifts slowly over the sample"
                + (residuals.fitted() ? ", more than the model allows." : "."));
  }
}
