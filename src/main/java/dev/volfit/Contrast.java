package dev.volfit;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.series.DataException;
import java.util.ArrayList;
import java.util.List;

/**
 * The test of which of two fits in a {@link Comparison} is nearer to the data: {@link
 * LikelihoodRatio} if one model is a special case of the other, and {@link Vuong} if not.
 */
public final class Contrast {
  private final int first;
  private final int second;
  private final int ahead;
  private final boolean nested;
  private final DiagnosticResult result;

  private Contrast(List<Fit> fits, int first, int second) {
    this.first = first;
    this.second = second;
    Fit one = fits.get(first);
    Fit other = fits.get(second);
    boolean secondIsWider = new Nesting("compare", one, other).nested();
    nested = secondIsWider || new Nesting("compare", other, one).nested();
    if (nested) {
      ahead = secondIsWider ? second : first;
      result = secondIsWider ? LikelihoodRatio.test(one, other) : LikelihoodRatio.test(other, one);
    } else {
      ahead = one.returnsLogLikelihood() >= other.returnsLogLikelihood() ? first : second;
      result = vuong(one, other);
    }
  }

  static List<Contrast> ofPairs(List<Fit> fits) {
    List<Contrast> all = new ArrayList<>();
    for (int first = 0; first < fits.size(); first++) {
      for (int second = first + 1; second < fits.size(); second++) {
        all.add(new Contrast(fits, first, second));
      }
    }
    return List.copyOf(all);
  }

  private static DiagnosticResult vuong(Fit one, Fit other) {
    try {
      return Vuong.test(one, other);
    } catch (DataException same) {
      return DiagnosticResult.failed(String.valueOf(same.getMessage())).check("vuong");
    }
  }

  /** Returns the index of the first fit, from 0. */
  public int first() {
    return first;
  }

  /** Returns the index of the second fit, which is above the first's. */
  public int second() {
    return second;
  }

  /** Returns the index of the fit that a rejection favours: the wider, or the more likely. */
  public int ahead() {
    return ahead;
  }

  /** Returns whether one model is a special case of the other. */
  public boolean nested() {
    return nested;
  }

  /** Returns the test's result. */
  public DiagnosticResult result() {
    return result;
  }

  @Override
  public String toString() {
    return "[" + (first + 1) + "] against [" + (second + 1) + "]: " + result;
  }
}
