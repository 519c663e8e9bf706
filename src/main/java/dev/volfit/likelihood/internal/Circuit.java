package dev.volfit.likelihood.internal;

import dev.volfit.equation.internal.Wiring;
import dev.volfit.equation.internal.graph.Graph;
import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.likelihood.Presample;
import dev.volfit.mean.Mean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A mean and a variance wired together over a sample: from y to the residuals e and variances h.
 */
public final class Circuit {
  /**
   * Where the likelihood has a cusp at e = 0, the rounding left in a residual that should be zero
   * would decide its value. Below this share of the data's size a residual counts as zero.
   */
  private static final double ZERO_RESIDUAL = 1e-13;

  public final Graph graph;
  public final Signal residuals;
  public final Signal variances;

  /** What the variance recursion is linear in: h, or a power or the log of it. */
  public final Signal state;

  private final double zero;
  final Signal y;
  final List<Signal> regressors = new ArrayList<>();
  final Wiring wiring;

  /**
   * The log of the realized measure, if there is one; and then its equation's error and variance.
   */
  final List<Signal> logMeasure;

  final List<Signal> measurement;

  /** Wires the circuit; the parameters that are not free stay as they are in {@code point}. */
  public Circuit(Layout layout, Sample sample, double[] point, boolean[] free) {
    this(layout, sample, point, free, false);
  }

  /** Returns a circuit whose state is the log of the factor by which an error in log h grows. */
  public static Circuit ofGrowth(Layout layout, Sample sample, double[] point, boolean[] free) {
    return new Circuit(layout, sample, point, free, true);
  }

  private Circuit(Layout layout, Sample sample, double[] point, boolean[] free, boolean growth) {
    zero = ZERO_RESIDUAL * sample.magnitude();
    Mean mean = layout.specification.mean();
    int lags = Math.max(layout.mean.lags(), layout.equation.lags());
    graph = new Graph(lags, sample.length(), point, free);
    y = graph.data(sample.y(), sample.first());
    for (double[] column : sample.regressors()) {
      regressors.add(graph.data(column, sample.first()));
    }
    logMeasure =
        layout.equation.measure().isEmpty()
            ? List.of()
            : List.of(graph.data(sample.logMeasure(), sample.first()));
    Recursion e = wireResiduals(layout);
    boolean averaged = layout.specification.presample().equals(Presample.sampleMean());
    wiring =
        new Wiring(
            layout.equation,
            new Wiring.Inputs(
                graph,
                layout.varianceOffset,
                e,
                averaged ? averagedResiduals(layout, sample, e) : fixedShocks(layout, sample),
                averaged ? sample.length() : 2,
                regressors.subList(mean.regressorNames().size(), regressors.size()),
                logMeasure));
    variances = wiring.variances();
    if (mean.inMean().isPresent()) {
      layout.mean.subtractInMean(graph, e, variances);
    }
    residuals = e;
    state = growth ? wiring.growth() : wiring.state();

    measurement = wiring.measurement();
    List<Signal> outputs = new ArrayList<>(List.of(residuals, variances, state));
    outputs.addAll(measurement);
    graph.complete(outputs.toArray(new Signal[0]));
  }

  /** Returns a circuit that has been evaluated at a point and cannot move from it. */
  public static Circuit at(Layout layout, Sample sample, double[] point) {
    Circuit circuit = new Circuit(layout, sample, point, new boolean[point.length]);
    circuit.graph.evaluate(point);
    return circuit;
  }

  /**
   * Returns whether a residual is so nearly zero that other rounding might make it count as zero.
   */
  public boolean hasDoubtfulZero() {
    double[] e = residuals.values();
    for (int i = graph.start; i < graph.end; i++) {
      if (e[i] != 0 && Math.abs(e[i]) < 1.1 * zero) {
        return true;
      }
    }
    return false;
  }

  /** Returns a copy of a column without its presample. */
  public double[] inSample(double[] column) {
    return Arrays.copyOfRange(column, graph.start, graph.end);
  }

  /** Returns ∂log h/∂θ over the sample, for a parameter of h, once the graph has its tangents. */
  public double[] logVarianceTangent(int parameter) {
    double[] tangent = inSample(variances.tangent(parameter));
    double[] h = variances.values();
    for (int t = 0; t < tangent.length; t++) {
      tangent[t] /= h[graph.start + t];
    }
    return tangent;
  }

  private Recursion wireResiduals(Layout layout) {
    int count = layout.specification.mean().regressorNames().size();
    Recursion e = layout.mean.residuals(graph, y, regressors.subList(0, count));
    if (!layout.equation.form().isLinear()
        || layout.specification.family().statement.mayBeRough()) {
      e.zeroBelow(zero);
    }
    return e;
  }

  /**
   * With h in the mean, the presample would depend on itself; y's variance stands in for h there.
   */
  private Signal averagedResiduals(Layout layout, Sample sample, Signal e) {
    if (layout.specification.mean().inMean().isEmpty()) {
      return e;
    }
    Recursion stillResiduals = wireResiduals(layout);
    Signal stillVariance = graph.recursion().add(graph.constant(sample.variance()));
    layout.mean.subtractInMean(graph, stillResiduals, stillVariance);
    return stillResiduals;
  }

  private Signal fixedShocks(Layout layout, Sample sample) {
    Specification parts = layout.specification;
    double size =
        Math.sqrt(parts.presample().fixedVariance().orElseGet(() -> sample.backcast(parts.mean())));
    return graph.data(new double[] {size, -size}, 0);
  }
}
