package dev.volfit.portfolio.internal;

import dev.volfit.optimize.Constraint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The linear constraints of the second step: a, b, g ≥ 0, a + b + δg &lt; 1 and 2.05 ≤ nu ≤ 500.
 *
 * @param delta the largest eigenvalue of C⁻¹N̄
 */
record Bounds(Recipe recipe, double delta) {
  static final String LEAST_NU = "nu >= 2.05";
  static final String MOST_NU = "nu <= 500";

  /** How far inside its strict bound the persistence is kept. */
  private static final double MARGIN = 1e-6;

  /** The ways in which a point can still move, and why each other parameter cannot. */
  record Freedom(double[][] directions, Map<String, String> notes) {}

  String persistence() {
    return recipe.dynamics() == Dynamics.ADCC ? "a + b + delta g < 1" : "a + b < 1";
  }

  Constraint[] constraints() {
    List<Constraint> all = new ArrayList<>();
    for (String name : recipe.parameterNames()) {
      if (name.equals("nu")) {
        all.add(Constraint.atLeast(LEAST_NU, axis(name), 2.05));
        all.add(Constraint.atMost(MOST_NU, axis(name), 500));
      } else {
        all.add(Constraint.atLeast(name + " >= 0", axis(name), 0));
      }
    }
    if (recipe.dynamics() != Dynamics.CCC) {
      all.add(Constraint.atMost(persistence(), recipe.values(weights()), 1 - MARGIN));
    }
    return all.toArray(Constraint[]::new);
  }

  /** Returns what these constraints, which hold with equality, leave free at a point. */
  Freedom freedom(Point point, List<String> active) {
    Map<String, String> notes = new LinkedHashMap<>();
    if (recipe.dynamics() != Dynamics.CCC && point.isStill()) {
      notes.put("b", "not identified: no shock moves the correlations");
    }
    for (String bound : active) {
      if (!bound.equals(persistence())) {
        notes.putIfAbsent(bound.substring(0, bound.indexOf(' ')), "on the bound " + bound);
      }
    }
    List<String> free = new ArrayList<>(recipe.parameterNames());
    free.removeAll(notes.keySet());
    List<String> tied =
        free.stream().filter(name -> active.contains(persistence()) && !name.equals("nu")).toList();
    if (tied.size() == 1) {
      notes.put(tied.get(0), "on the bound " + persistence());
    }
    List<double[]> directions = new ArrayList<>();
    for (String name : free) {
      double[] direction = axis(name);
      if (tied.indexOf(name) > 0) {
        // The first of the tied parameters gives way to each of the others.
        direction[recipe.parameterNames().indexOf(tied.get(0))] =
            -weights().get(name) / weights().get(tied.get(0));
      }
      if (tied.indexOf(name) != 0) {
        directions.add(direction);
      }
    }
    return new Freedom(directions.toArray(double[][]::new), notes);
  }

  private Point weights() {
    return new Point(1, 1, delta, 0);
  }

  private double[] axis(String name) {
    return recipe.parameterNames().stream().mapToDouble(one -> one.equals(name) ? 1 : 0).toArray();
  }
}
