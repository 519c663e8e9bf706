package dev.volfit.estimation.advice;

import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.series.DataException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Refuses a realized measure that is not a variance in the returns' units. */
public final class MeasureChecks {
  /** Measures that miss the night come to a third of the squares; a year has 252 days. */
  private static final double WIDEST_RATIO = 10;

  /** Squared returns go as the first power of a variance, and as the second of a volatility. */
  private static final double BETWEEN = 1.5;

  /** The standard errors above a variance's power that leave no doubt. */
  private static final double CERTAIN = 4;

  private MeasureChecks() {}

  /** Returns a warning if the sample is too short to be sure of what looks wrong. */
  public static List<String> warnings(String name, Sample sample) {
    double mean = sample.meanOf(sample.y());
    int[] moved =
        IntStream.range(0, sample.y().length)
            .filter(t -> sample.y()[t] != 0 && sample.y()[t] != mean)
            .toArray();
    double[] logSquares =
        Arrays.stream(moved)
            .mapToDouble(t -> 2 * Math.log(Math.abs(sample.y()[t] - mean)))
            .toArray();
    double[] logs = Arrays.stream(moved).mapToDouble(t -> sample.logMeasure()[t]).toArray();
    double centre = Arrays.stream(logs).average().orElse(0);
    double[] x = Arrays.stream(logs).map(log -> log - centre).toArray();
    double spread = Sample.meanSquare(x);
    if (!(spread > 1e-20)) {
      throw new DataException("the realized measure '" + name + "' does not vary");
    }
    double power =
        IntStream.range(0, x.length).mapToDouble(t -> x[t] * logSquares[t]).average().orElse(0)
            / spread;
    // The log of a squared normal has the variance π²/2.
    double error = Math.PI / Math.sqrt(2 * x.length * spread);
    String finding =
        "the realized measure '%s' looks like a volatility, not a variance: the squared returns grow as its power %s, not 1; square it"
            .formatted(name, Numbers.fixed(power, 1));
    if (power > BETWEEN && power > 1 + CERTAIN * error) {
      throw new DataException(finding);
    }
    double ratio =
        Arrays.stream(sample.logMeasure()).map(Math::exp).average().orElseThrow()
            / Sample.meanSquare(Arrays.stream(sample.y()).map(y -> y - mean).toArray());
    if (!(ratio < WIDEST_RATIO && ratio > 1 / WIDEST_RATIO)) {
      throw new DataException(
          "the realized measure '%s' is on average %s times the squared returns; it must be a variance for one period, in the returns' units squared: not annualised, nor in decimals beside percent"
              .formatted(name, Numbers.significant(ratio, 3)));
    }
    return power > BETWEEN && power > 1 + CERTAIN / 2 * error
        ? List.of(finding + " if it is")
        : List.of();
  }
}
