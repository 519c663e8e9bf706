package dev.volfit.estimation.inference;

import dev.volfit.likelihood.internal.Layout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * How fast a fitted model forgets, as functions of the working parameters near the estimates. None
 * of them rests on a parameter that is not identified: they are those of the smaller model in which
 * it is 0.
 */
public final class Decay {
  /** The parameters that the data say nothing about, each with the reason. */
  public final Map<String, String> unidentified;

  /**
   * Whether the family's own persistence would rest on one of those, as the intercept then does.
   */
  final boolean reduced;

  /** A persistence this small is 0 but for rounding. */
  private static final double NOTHING = 1e-12;

  private final Layout layout;

  /** Looks at the estimates, of which the user fixed those that are named. */
  public Decay(Layout layout, Set<String> fixed, double[] working) {
    this.layout = layout;
    boolean driven = false;
    for (int j = layout.regressorOffset; j < layout.densityOffset; j++) {
      driven |= working[j] != 0;
    }
    unidentified =
        new LinkedHashMap<>(
            layout.equation.dynamics().unidentified(layout.variancePart(working), driven));
    for (String name : layout.equation.dynamics().thresholds()) {
      unidentified.put(name, "it is only in an indicator, which has no slope (fix it)");
    }
    unidentified.keySet().removeAll(fixed);
    reduced = !unidentified.isEmpty() && movesWithUnidentified(working);
  }

  private boolean movesWithUnidentified(double[] working) {
    Gradient whole = layout.persistence(Layout.variables(working));
    return unidentified.keySet().stream()
        .anyMatch(name -> whole.getPartialDerivative(layout.indexOf(name)) != 0);
  }

  /** Returns the persistence. */
  public Gradient persistence(Gradient[] working) {
    return layout.persistence(identified(working));
  }

  /**
   * Returns the steps in which the recursion's slowest root halves what it multiplies, or NaN if
   * nothing is left after a step or it does not die away.
   */
  public Gradient halfLife(Gradient[] working) {
    return SlowestRoot.logModulus(layout.lagWeights(identified(working)))
        .reciprocal()
        .multiply(-Math.log(2));
  }

  /** Returns the half-life at a point. */
  public double halfLife(double[] working) {
    return halfLife(constants(working)).getValue();
  }

  /** Returns a point of the smaller model. */
  public double[] identified(double[] working) {
    return Arrays.stream(identified(constants(working))).mapToDouble(Gradient::getValue).toArray();
  }

  /** Returns whether no identified memory is left, so that the data bear any persistence alike. */
  boolean isUnknown(double[] working) {
    return reduced && persistence(constants(working)).getValue() < NOTHING;
  }

  private static Gradient[] constants(double[] working) {
    return Arrays.stream(working).mapToObj(Gradient::new).toArray(Gradient[]::new);
  }

  private Gradient[] identified(Gradient[] working) {
    if (!reduced) {
      return working;
    }
    Gradient[] smaller = working.clone();
    unidentified
        .keySet()
        .forEach(name -> smaller[layout.indexOf(name)] = working[0].newInstance(0));
    return smaller;
  }
}
