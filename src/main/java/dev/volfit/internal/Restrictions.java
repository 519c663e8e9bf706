package dev.volfit.internal;

import java.util.ArrayList;
import java.util.List;

/** Collects the linear constraints on a list of named parameters. */
public final class Restrictions {
  /** How far inside a strict inequality on a coefficient its bound lies. */
  public static final double MARGIN = 1e-8;

  /** The least intercept of a variance equation, as a share of the sample's variance. */
  public static final double LEAST_INTERCEPT = 1e-12;

  private final List<String> names;
  private final List<Restriction> all = new ArrayList<>();

  public Restrictions(List<String> names) {
    this.names = names;
  }

  /** Returns the prefix followed by each number from 1 to the count. */
  public static List<String> numbered(String prefix, int count) {
    List<String> numbered = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      numbered.add(prefix + i);
    }
    return numbered;
  }

  public List<Restriction> list() {
    return List.copyOf(all);
  }

  private Restrictions insideUnitInterval(String name) {
    add(name + " > -1", MARGIN - 1, List.of(name), 1);
    return add(name + " < 1", MARGIN - 1, List.of(name), -1);
  }

  /**
   * Keeps the roots of 1 − sign·Σ cᵢLⁱ outside the unit circle as far as linear constraints can: to
   * order 2 exactly, and beyond it together with {@link #isStable}.
   */
  public Restrictions stable(String what, List<String> coefficients, double sign) {
    int order = coefficients.size();
    if (order > 0) {
      insideUnitInterval(coefficients.get(order - 1));
    }
    for (int root = -1; root <= 1 && order > 1; root += 2) {
      double[] weights = new double[order];
      for (int i = 0; i < order; i++) {
        weights[i] = -sign * (i % 2 == 0 ? root : 1);
      }
      add(what + " has no root at " + root, MARGIN - 1, coefficients, weights);
    }
    return this;
  }

  /** Returns whether 1 − sign·Σ cᵢLⁱ has all its roots outside the unit circle (Schur-Cohn). */
  public static boolean isStable(double[] parameters, int from, int order, double sign) {
    if (order <= 2) {
      return true;
    }
    double[] c = new double[order];
    for (int i = 0; i < order; i++) {
      c[i] = sign * parameters[from + i];
    }
    for (int n = order - 1; n >= 0; n--) {
      double last = c[n];
      if (!(Math.abs(last) < 1)) {
        return false;
      }
      double[] higher = c.clone();
      for (int i = 0; i < n; i++) {
        c[i] = (higher[i] + last * higher[n - 1 - i]) / (1 - last * last);
      }
    }
    return true;
  }

  /** Adds Σ weight·parameter ≥ bound; a single weight serves for all the parameters. */
  public Restrictions add(String text, double bound, List<String> parameters, double... weights) {
    double[] row = new double[names.size()];
    for (int i = 0; i < parameters.size(); i++) {
      row[names.indexOf(parameters.get(i))] = weights[weights.length == 1 ? 0 : i];
    }
    all.add(new Restriction(text, row, bound));
    return this;
  }
}
