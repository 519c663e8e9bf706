package dev.volfit.internal.kernel;

import static dev.volfit.internal.kernel.Fused.multiplyAdd;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * exp and log for inner loops, by a table and a short series (Tang 1989, 1990), within 2 units in
 * the last place. The JIT calls out for those of {@link Math}, saving every register; it inlines
 * these, which makes them three times as fast. Extreme arguments go to {@link Math}.
 */
public final class Elementary {
  private static final int FRACTION_BITS = 52;
  private static final int TABLE_BITS = 8;
  private static final int SIZE = 1 << TABLE_BITS;
  private static final int BELOW_TABLE = FRACTION_BITS - TABLE_BITS;

  /** log 2 in two parts, the first so short that its multiples are exact. */
  private static final double LOG_2_HIGH = 0x1.62e42fep-1;

  private static final double LOG_2_LOW = 0x1.f473de6af278fp-30;

  /** Adding this rounds a number to a whole one, which then stands in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double WIDEST_EXPONENT = 700;

  /** 2^(j/SIZE). */
  private static final long[] POWERS =
      IntStream.range(0, SIZE)
          .mapToLong(j -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) j / SIZE)))
          .toArray();

  /** The logarithm's knots are the numbers from ¾ up to 1½ that have a short fraction. */
  private static final long FIRST_KNOT = Double.doubleToRawLongBits(0.75);

  private static final double[] KNOTS =
      IntStream.range(0, SIZE)
          .mapToDouble(j -> Double.longBitsToDouble(FIRST_KNOT + ((long) j << BELOW_TABLE)))
          .toArray();
  private static final double[] INVERSES = Arrays.stream(KNOTS).map(knot -> 1 / knot).toArray();
  private static final double[] LOGS = Arrays.stream(KNOTS).map(StrictMath::log).toArray();

  private Elementary() {}

  /** Returns eˣ. */
  public static double exp(double x) {
    if (!(Math.abs(x) < WIDEST_EXPONENT)) {
      return Math.exp(x);
    }
    double shifted = multiplyAdd(x, SIZE / (LOG_2_HIGH + LOG_2_LOW), ROUNDER);
    int steps = (int) Double.doubleToRawLongBits(shifted);
    double whole = shifted - ROUNDER;
    double r = multiplyAdd(whole, -LOG_2_LOW / SIZE, multiplyAdd(whole, -LOG_2_HIGH / SIZE, x));
    double scale =
        Double.longBitsToDouble(
            POWERS[steps & (SIZE - 1)] + ((long) (steps >> TABLE_BITS) << FRACTION_BITS));
    double square = r * r;
    double tail = multiplyAdd(square, 1.0 / 24, multiplyAdd(r, 1.0 / 6, 0.5));
    return multiplyAdd(scale, multiplyAdd(square, tail, r), scale);
  }

  /** Returns the natural logarithm. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return Math.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long offset = bits - (FIRST_KNOT - (1L << (BELOW_TABLE - 1)));
    long exponent = offset >> FRACTION_BITS;
    int j = (int) (offset >> BELOW_TABLE) & (SIZE - 1);
    double r =
        (Double.longBitsToDouble(bits - (exponent << FRACTION_BITS)) - KNOTS[j]) * INVERSES[j];
    double twos = Double.longBitsToDouble(Double.doubleToRawLongBits(ROUNDER) + exponent) - ROUNDER;
    double square = r * r;
    double far = multiplyAdd(square, -1.0 / 6, multiplyAdd(r, 0.2, -0.25));
    double tail = multiplyAdd(square, far, multiplyAdd(r, 1.0 / 3, -0.5));
    return multiplyAdd(twos, LOG_2_HIGH, LOGS[j])
        + multiplyAdd(square, tail, multiplyAdd(twos, LOG_2_LOW, r));
  }
}
