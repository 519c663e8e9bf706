package dev.volfit.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes numbers the same way in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Returns a short text that parses back to exactly {@code value}. */
  public static String exact(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value).toLowerCase(Locale.ROOT);
  }

  /** Returns {@code value} to so many significant digits, or a dash for NaN. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return notFinite(value);
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e9)) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
  }

  /** Returns {@code value} to so many decimals, or a dash for NaN. A zero has no sign. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return notFinite(value);
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Returns a p-value to four decimals, with the tiny ones as {@code <0.0001}. */
  public static String probability(double value) {
    return value < 1e-4 ? "<0.0001" : fixed(value, 4);
  }

  private static String notFinite(double value) {
    if (Double.isNaN(value)) {
      return "-";
    }
    return value > 0 ? "infinite" : "-infinite";
  }
}
