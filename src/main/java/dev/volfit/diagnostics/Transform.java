package dev.volfit.diagnostics;

/** What a test of serial correlation looks at: the values, their squares or their sizes. */
public enum Transform {
  /** The values themselves, for dependence in the mean; {@code levels} in check text. */
  LEVELS("levels", ""),
  /** The squares, for dependence in the variance; {@code squares} in check text. */
  SQUARES("squares", "squares of "),
  /** The absolute values, which heavy tails disturb less; {@code abs} in check text. */
  ABSOLUTE("abs", "absolute values of ");

  private final String text;
  private final String prefix;

  Transform(String text, String prefix) {
    this.text = text;
    this.prefix = prefix;
  }

  String text() {
    return text;
  }

  /** Returns the argument in check text, which is empty for the test's own default. */
  String textUnless(Transform usual) {
    return this == usual ? "" : text;
  }

  /** Transforms {@code x} in place. */
  double[] apply(double[] x) {
    for (int t = 0; t < x.length && this != LEVELS; t++) {
      x[t] = this == SQUARES ? x[t] * x[t] : Math.abs(x[t]);
    }
    return x;
  }

  /** Returns the derivative of the transform at each value. */
  double[] derivative(double[] x) {
    double[] slopes = new double[x.length];
    for (int t = 0; t < x.length; t++) {
      slopes[t] = this == LEVELS ? 1 : this == SQUARES ? 2 * x[t] : Math.signum(x[t]);
    }
    return slopes;
  }

  String describe(Residuals residuals) {
    return prefix + residuals.description();
  }

  /** Returns what it means that the transformed values are correlated over time. */
  String meaning(Residuals residuals) {
    if (this == LEVELS) {
      return residuals.fitted()
          ? "Past residuals help to predict the next one: the mean needs more AR or MA terms."
          : "Past values help to predict the next one: give the model an AR or ARMA mean.";
    }
    return residuals.fitted()
        ? "Calm and turbulent spells remain after the fit: try more lags or another variance model."
        : "Calm and turbulent spells cluster: the series needs a volatility model.";
  }
}
