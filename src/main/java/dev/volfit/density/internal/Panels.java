package dev.volfit.density.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Adaptive Gauss-Legendre quadrature of a positive function of u = log|z|, which keeps its nodes.
 * In u a power tail decays exponentially, a kink at 0 is gone, and a density of any width is seen.
 */
final class Panels {
  /** The reach in u, which is that of |z| from 1e-100 to 1e100. */
  static final double FAR = 230;

  static final int NODES = 12;

  private static final double[] EDGES = {-80, -30, -12, -5, -2, -1, 0, 1, 2, 3, 5, 12, 30, 80, FAR};
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);

  /** The share of the whole that halving a panel may change; the halves are far better than it. */
  private static final double TOLERANCE = 1e-13;

  static final double NEGLIGIBLE = 1e-25;

  /** The most panels, should rounding in the function exceed the tolerance. */
  private static final int MOST = 1000;

  /** The nodes of one panel, the function at each, and that times the node's weight. */
  record Panel(
      double from, double to, double[] nodes, double[] values, double[] terms, double sum) {}

  /** The panels in ascending order. */
  final List<Panel> panels = new ArrayList<>();

  private final UnaryOperator<double[]> function;
  private double total;

  /** Integrates from a point to {@link #FAR} a function that takes its nodes a panel at a time. */
  Panels(double from, UnaryOperator<double[]> function) {
    this.function = function;
    double[] edges =
        DoubleStream.concat(DoubleStream.of(from), Arrays.stream(EDGES).filter(u -> u > from))
            .toArray();
    List<Panel> first = new ArrayList<>();
    for (int i = 1; i < edges.length; i++) {
      first.add(panel(edges[i - 1], edges[i]));
    }
    total = first.stream().mapToDouble(Panel::sum).sum();
    first.forEach(this::refine);
  }

  double sum() {
    return panels.stream().mapToDouble(Panel::sum).sum();
  }

  private void refine(Panel whole) {
    if (whole.sum < NEGLIGIBLE * total || panels.size() > MOST) {
      panels.add(whole);
      return;
    }
    double middle = (whole.from + whole.to) / 2;
    List<Panel> halves = List.of(panel(whole.from, middle), panel(middle, whole.to));
    double change = halves.get(0).sum + halves.get(1).sum - whole.sum;
    total += change;
    if (Math.abs(change) > TOLERANCE * total) {
      halves.forEach(this::refine);
    } else {
      panels.addAll(halves);
    }
  }

  private Panel panel(double from, double to) {
    double half = (to - from) / 2;
    double[] nodes = new double[NODES];
    Arrays.setAll(nodes, i -> from + half * (1 + RULE.getPoint(i)));
    double[] values = function.apply(nodes);
    double[] terms = new double[nodes.length];
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      terms[i] = half * RULE.getWeight(i) * values[i];
      sum += terms[i];
    }
    return new Panel(from, to, nodes, values, terms, sum);
  }
}
