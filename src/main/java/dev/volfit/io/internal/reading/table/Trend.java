package dev.volfit.io.internal.reading.table;

/** How a column's values move from row to row. */
final class Trend {
  private int count;
  private int rises;
  private int falls;
  private int unitSteps;
  private double previous;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private double longestStep;
  private boolean whole = true;

  void add(double value) {
    if (count++ > 0) {
      double step = value - previous;
      rises += step > 0 ? 1 : 0;
      falls += step < 0 ? 1 : 0;
      unitSteps += Math.abs(step) == 1 ? 1 : 0;
      longestStep = Math.max(longestStep, Math.abs(step));
    }
    previous = value;
    whole &= value == Math.rint(value);
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }

  int count() {
    return count;
  }

  boolean isWhole() {
    return whole;
  }

  int changes() {
    return rises + falls;
  }

  /** Returns how many steps go against the main direction. */
  int reversals() {
    return Math.min(rises, falls);
  }

  boolean falls() {
    return falls > rises;
  }

  /** Tells whether nearly every step goes the same way, as those of a clock or a counter do. */
  boolean runs() {
    return count > 2 && reversals() <= count / 100 && changes() >= 0.9 * (count - 1);
  }

  /** Tells whether most steps go the same way, as those of dates in any spelling do. */
  boolean drifts() {
    return count > 10 && reversals() <= count / 5 && 2L * changes() >= count;
  }

  boolean counts() {
    return runs() && unitSteps >= 0.5 * (count - 1);
  }

  double least() {
    return least;
  }

  double greatest() {
    return greatest;
  }

  double longestStep() {
    return longestStep;
  }
}
