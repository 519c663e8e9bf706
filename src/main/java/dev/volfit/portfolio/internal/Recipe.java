package dev.volfit.portfolio.internal;

import java.util.ArrayList;
import java.util.List;

/** A second step with nothing left to decide. Its parameters are some of a, b, g and nu. */
public record Recipe(Dynamics dynamics, boolean studentT, boolean composite, boolean shrink) {

  public List<String> parameterNames() {
    List<String> names = new ArrayList<>();
    if (dynamics != Dynamics.CCC) {
      names.addAll(List.of("a", "b"));
    }
    if (dynamics == Dynamics.ADCC) {
      names.add("g");
    }
    if (studentT) {
      names.add("nu");
    }
    return List.copyOf(names);
  }

  /** Returns values in the order of {@link #parameterNames()} by name, with 0 for the others. */
  public Point point(double[] values) {
    boolean moves = dynamics != Dynamics.CCC;
    return new Point(
        moves ? values[0] : 0,
        moves ? values[1] : 0,
        dynamics == Dynamics.ADCC ? values[2] : 0,
        studentT ? values[values.length - 1] : 0);
  }

  /** Undoes {@link #point}. */
  double[] values(Point point) {
    return parameterNames().stream().mapToDouble(point::get).toArray();
  }
}
