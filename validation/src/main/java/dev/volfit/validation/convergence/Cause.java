package dev.volfit.validation.convergence;

/** Why another method found a higher point than the thorough fit did. */
enum Cause {
  RIDGE(
      "ridge",
      "The higher point is no maximum: it lies on a ridge where EGARCH's recursion is not invertible, so the winner is whoever was lucky and ran longest. No method found a maximum above the thorough fit."),
  PEG(
      "peg",
      "The series has many exact zeros, on which the variance can fall without limit; the height depends on how far rounding lets a method follow it."),
  CUSP(
      "cusp",
      "At the higher point the residual enters to a power below 1, so the likelihood has a spike wherever the mean equals an observation, and the thorough fit ended on a lower one."),
  LOCAL("local", "The thorough fit ended on a lower local maximum.");

  final String label;
  final String explanation;

  Cause(String label, String explanation) {
    this.label = label;
    this.explanation = explanation;
  }
}
