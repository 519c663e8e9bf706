package dev.volfit.internal.text;

/** How text and reports write and explain the measures of persistence. */
public final class Legends {
  public static final String OWN_SCALE =
      "Persistence is each family's own formula, and does not compare across families. In a"
          + " half-life the slowest part of a shock halves; with many lags the rest goes sooner.";

  /** A family's own persistence above this tells of a moment of the density, not of the data. */
  private static final int LARGEST_SHOWN = 10;

  /** A lag above this tells of the margin of a bound on the persistence, not of the data. */
  private static final int LONGEST_SHOWN = 100_000;

  private Legends() {}

  /** Explains the feedback, the median lag and the test of 1. */
  public static String commonScale(boolean simulated) {
    return "Feedback is the total weight of past squared shocks in today's variance, the same thing"
        + " in every model; at 1 or more a shock never dies out, and p of 1 tests that against"
        + " less. By the median lag half of a shock's whole effect has come."
        + (simulated ? " ~ is simulated, and has an error only with a bootstrap." : "");
  }

  /** Writes a feedback or a difference of two, with the digits that a simulated one deserves. */
  public static String feedback(double value, boolean simulated) {
    return marked(value, simulated) + Numbers.fixed(value, simulated ? 2 : 4);
  }

  /** Writes a median lag or a half-life. */
  public static String lag(double value, boolean simulated) {
    if (value > LONGEST_SHOWN && Double.isFinite(value)) {
      return "over " + LONGEST_SHOWN;
    }
    return marked(value, simulated) + Numbers.fixed(value, value < (simulated ? 10 : 1000) ? 1 : 0);
  }

  /** Writes a family's own persistence. */
  public static String ownPersistence(double value) {
    return isBeyondMeaning(value) ? "over " + LARGEST_SHOWN : Numbers.fixed(value, 4);
  }

  /** Returns whether a persistence is so high that its digits, error and interval say nothing. */
  public static boolean isBeyondMeaning(double persistence) {
    return persistence > LARGEST_SHOWN;
  }

  /** Explains what is compared of a model with a realized measure, if there is any. */
  public static String realized(boolean any) {
    return any
        ? " Of a model with a realized measure only the returns' part of the likelihood and its"
            + " parameters count, and its feedback leaves out the measure's own surprises."
        : "";
  }

  private static String marked(double value, boolean simulated) {
    return simulated && !Double.isNaN(value) ? "~" : "";
  }
}
