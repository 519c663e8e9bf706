package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.table.NumberColumn;
import dev.volfit.io.internal.reading.text.Names;
import java.util.function.DoublePredicate;

/** The numbers that data libraries write for a return that they do not have. */
final class MissingCodes {
  /** Returns of this mean size are fractions, not percentages. */
  private static final double LARGEST_MEAN_FRACTION = 0.2;

  private MissingCodes() {}

  /** The codes of the Fama-French library, and the like. */
  static boolean isCode(double value) {
    return value == -99.99 || value == -999 || value == -999.99 || value == -9999;
  }

  /** CRSP's codes, −44 to −99, which no return as a fraction can be. */
  static boolean isCrspCode(double value) {
    return value <= -44 && value >= -99 && value % 11 == 0;
  }

  /** Tells whether a column's codes and sizes show it to be CRSP's simple returns. */
  static boolean showSimpleReturns(NumberColumn column) {
    if (!Names.suggestsReturns(column.name())
        || Names.suggestsLogarithms(column.name())
        || !(column.hasCodes() || column.all().anyMatch(MissingCodes::isCrspCode))) {
      return false;
    }
    DoublePredicate real = value -> !isCrspCode(value) && !isCode(value);
    return column.all().filter(real).allMatch(value -> value >= -1)
        && column.all().filter(real).map(Math::abs).average().orElse(0) < LARGEST_MEAN_FRACTION;
  }
}
