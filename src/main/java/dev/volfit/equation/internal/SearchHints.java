package dev.volfit.equation.internal;

import java.util.List;

/** An equation as the search sees it: where to start, and what to be wary of. */
public final class SearchHints {
  private final Hints hints;
  private final Roughness roughness;
  private final GuessedStart guessed;
  private final boolean manyMaxima;

  SearchHints(Statement statement, Coordinates coordinates, Dynamics dynamics) {
    hints = statement.hints;
    List<Term> terms = statement.terms();
    roughness = Roughness.of(terms.stream().map(Term::series));
    guessed = new GuessedStart(statement, coordinates, dynamics);
    // With several lags of the variance, their weight can settle on any one of them.
    List<Term> memory = terms.stream().filter(guessed::isMemory).toList();
    manyMaxima =
        memory.size() > 1 || (!memory.isEmpty() && terms.stream().anyMatch(t -> t.lag() > 1));
  }

  /** Returns the parameters that come closest to a guess; they need not be quite feasible. */
  public double[] start(Guess guess) {
    return hints.start == null ? guessed.at(guess) : hints.start.apply(guess);
  }

  /** Returns starting values that are worked out from the residuals. */
  public List<double[]> dataStarts(double[] residuals, double variance) {
    return hints.start == null
        ? List.of(stated(variance))
        : hints.dataStarts.apply(residuals, variance);
  }

  /** Returns the stated start, for residuals of this variance. */
  public double[] stated(double variance) {
    return guessed.stated(variance);
  }

  /** Returns whether the starts rest on nothing but the stated one, so that it has to be sound. */
  public boolean reliesOnStatedStart() {
    return hints.start == null;
  }

  /** Returns starts at the kinds of maximum that may rival the one at p. */
  public List<double[]> rivals(double[] p, double variance) {
    if (hints.rivals != null) {
      return hints.rivals.apply(variance);
    }
    return manyMaxima ? guessed.withWeightsMoved(p) : List.of();
  }

  /** Returns whether the likelihood has several maxima even on well-behaved data. */
  public boolean hasManyMaxima() {
    return manyMaxima || hints.manyMaxima;
  }

  /** Returns the power of |e| at which the likelihood is rough at e = 0; 2 if it is not. */
  public double powerAtZero(double[] p) {
    return roughness.at(p);
  }

  /** Returns the index of the parameter that sets that power, or −1 if none is known to. */
  public int powerIndex() {
    return hints.powerIndex;
  }

  /**
   * Returns whether the constraints are known to let the recursion amplify its own errors, where
   * the likelihood has ridges with no top.
   */
  public boolean mayAmplifyErrors() {
    return hints.lyapunovExponent != null;
  }

  /**
   * Returns the mean log of the factor by which an error in the recursion grows in a step, given
   * the standardised residuals; −∞ where the constraints already keep it below 0.
   */
  public double lyapunovExponent(double[] p, double[] z) {
    return hints.lyapunovExponent == null
        ? Double.NEGATIVE_INFINITY
        : hints.lyapunovExponent.applyAsDouble(p, z);
  }
}
