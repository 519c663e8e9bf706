package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.PolynomialWindow;
import dev.volfit.internal.kernel.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A workspace of columns and the order in which to compute them. Wire it, {@link #complete} it, and
 * then evaluate it at any number of points; it belongs to one thread.
 */
public final class Graph {
  /** The index of the first observation in every column. */
  public final int start;

  /** The index after the last observation, and the length of every column. */
  public final int end;

  final int parameterCount;
  final List<Node> nodes = new ArrayList<>();

  private final Scalar[] parameters;
  private Node[] order = {};
  private boolean hasValues;
  private boolean hasTangents;

  /**
   * Creates an empty graph.
   *
   * @param lags the longest lag that any node reads
   * @param point the values of the parameters, of which those that are not free never change
   */
  public Graph(int lags, int length, double[] point, boolean[] free) {
    start = Math.max(lags, 1);
    end = start + length;
    parameterCount = point.length;
    parameters = new Scalar[parameterCount];
    for (int j = 0; j < parameterCount; j++) {
      parameters[j] = constant(point[j]);
      parameters[j].gradient[j] = free[j] ? 1 : 0;
      parameters[j].dependence.set(j, free[j]);
    }
  }

  public Scalar parameter(int index) {
    return parameters[index];
  }

  public Scalar constant(double value) {
    return new Scalar.Leaf(this, value);
  }

  /** Returns a copy of given numbers, with the one at {@code first} as the first observation. */
  public Signal data(double[] values, int first) {
    return new Data(this, values, first);
  }

  /** Returns a signal of zeros to add terms to. */
  public Recursion recursion() {
    return new Recursion(this);
  }

  /** Returns the lags of a source weighted by a polynomial with these coefficients. */
  public Signal lags(Signal source, PolynomialWindow window, Scalar... coefficients) {
    return new PolynomialLags(source, window, coefficients);
  }

  /** Returns lags 1 to {@code count} of a source, weighted by a function of the arguments. */
  public Signal lags(Signal source, int count, LagWeights weights, Scalar... arguments) {
    return new FourierLags(source, count, weights, arguments);
  }

  int register(Node node) {
    nodes.add(node);
    return nodes.size() - 1;
  }

  double[] column() {
    return Workspace.column(end);
  }

  /** Ends the wiring: finds what depends on what, orders the nodes and allocates their columns. */
  public void complete(Signal... outputs) {
    for (Node node : nodes) {
      linkPresamples(node);
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Node node : nodes) {
        changed |= inherit(node);
      }
    }
    for (Node node : nodes) {
      node.parameters = indices(node);
      node.allocate();
    }
    order = Schedule.of(nodes.size(), List.of(outputs)).toArray(order);
  }

  /** A reader of a signal's past waits for the presample, as does a signal that reads its own. */
  private static void linkPresamples(Node node) {
    if (node instanceof Signal signal) {
      signal.lagged.forEach(source -> signal.inputs.addAll(source.presample));
    }
  }

  private static boolean inherit(Node node) {
    int before = node.dependence.cardinality();
    boolean wasCurved = node.curved;
    node.inputs.forEach(input -> inherit(node, input));
    if (node instanceof Signal signal) {
      signal.presample.forEach(fill -> inherit(node, fill));
    }
    node.curved |= node.bends();
    return node.dependence.cardinality() != before || node.curved != wasCurved;
  }

  private static void inherit(Node node, Node input) {
    node.dependence.or(input.dependence);
    node.curved |= input.curved;
  }

  private static int[] indices(Node node) {
    int[] indices = new int[node.dependence.cardinality()];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = node.dependence.nextSetBit(i == 0 ? 0 : indices[i - 1] + 1);
    }
    return indices;
  }

  /** Returns the sum of the nodes' {@link Node#work}. */
  public int work() {
    return Arrays.stream(order).mapToInt(Node::work).sum();
  }

  /** Computes the values at a point. What no free parameter affects is computed only once. */
  public void evaluate(double[] point) {
    for (int j = 0; j < parameterCount; j++) {
      if (parameters[j].varies()) {
        parameters[j].value = point[j];
      }
    }
    for (Node node : order) {
      if (node.varies() || !hasValues) {
        node.computeValue();
      }
    }
    hasValues = true;
  }

  /** Computes the tangents at the last point. Those of affine nodes are computed only once. */
  public void differentiate() {
    for (Node node : order) {
      if (node.curved || (node.varies() && !hasTangents)) {
        node.computeTangents();
      }
    }
    hasTangents = true;
  }

  /** Clears the adjoints, so that those of the outputs can be set. */
  public void clearAdjoints() {
    for (Node node : order) {
      node.clearAdjoint();
    }
  }

  /** Adds Σ adjoint·∇²output over the outputs and the sample, in one backward pass. */
  public void addCurvature(Curvature hessian) {
    for (int n = order.length - 1; n >= 0; n--) {
      if (order[n].curved) {
        order[n].pushAdjoint();
        order[n].addCurvature(hessian);
      }
    }
  }
}
