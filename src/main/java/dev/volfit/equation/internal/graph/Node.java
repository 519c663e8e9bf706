package dev.volfit.equation.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One step of a computation, which knows its own partial derivatives and no others. */
abstract class Node {
  static final double[] NO_COLUMN = new double[0];

  final Graph graph;

  /** The place among the graph's nodes, in the order that they were made. */
  final int id;

  /** The nodes that must have run before this one. */
  final List<Node> inputs = new ArrayList<>();

  /** The free parameters that this node depends on. */
  final BitSet dependence = new BitSet();

  /** The same as a list, once the graph is complete. */
  int[] parameters = {};

  /** Whether the node is other than affine in the parameters, and so needs an adjoint. */
  boolean curved;

  Node(Graph graph) {
    this.graph = graph;
    this.id = graph.register(this);
  }

  final boolean varies() {
    return !dependence.isEmpty();
  }

  /** Returns whether this node has second partials of its own. */
  abstract boolean bends();

  /** Returns a rough cost of a pass for each observation, in steps of about a nanosecond. */
  int work() {
    return 2;
  }

  /** Returns the same where the node has to advance one time after another, in a loop. */
  int workInALoop() {
    return 20;
  }

  void allocate() {}

  abstract void computeValue();

  abstract void computeTangents();

  void clearAdjoint() {}

  /** Hands this node's adjoint on to the signals that it reads. */
  void pushAdjoint() {}

  /** Adds this node's own second-order terms, and hands its adjoint on to the scalars it reads. */
  abstract void addCurvature(Curvature hessian);
}
