package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Signals that read each other's past, and so advance together one time after another. Once their
 * values are known their derivatives obey a linear system: each member computes in whole columns
 * what comes from outside, and the loop then runs the links among them forwards or backwards.
 */
final class Loop extends Node {
  /** target[i] gains factor·weights[i]·source[i − lag], or the weighted sum of all its lags. */
  private record Link(Signal target, Signal source, int lag, double factor, double[] weights) {}

  private static final int ALL_LAGS = -1;

  private final Signal[] members;
  private final List<Link> gathered = new ArrayList<>();
  private final double[] sums = new double[graph.parameterCount];
  private Link[] links = {};

  Loop(List<Node> group) {
    super(group.get(0).graph);
    members =
        Schedule.withinStep(group.stream().map(Signal.class::cast).toList()).toArray(new Signal[0]);
    for (Signal member : members) {
      member.loop = id;
    }
    dependence.or(members[0].dependence);
    curved = members[0].curved;
  }

  /** Adds a partial of factor × weights, where empty weights are 1, if the source is a member. */
  void add(Signal target, Signal source, int lag, double factor, double[] weights) {
    if (target.loopsWith(source)) {
      gathered.add(new Link(target, source, lag, factor, weights));
    }
  }

  /** Adds a partial for each lag, from the longest down to 1. */
  void addLags(Signal target, Signal source, double[] oldestFirst) {
    add(target, source, ALL_LAGS, 1, oldestFirst);
  }

  @Override
  boolean bends() {
    return curved;
  }

  @Override
  int work() {
    return Arrays.stream(members).mapToInt(Node::workInALoop).sum();
  }

  @Override
  void computeValue() {
    for (Signal member : members) {
      member.prepareSteps();
    }
    for (int i = graph.start; i < graph.end; i++) {
      for (Signal member : members) {
        member.valueAt(i);
      }
    }
  }

  @Override
  void computeTangents() {
    gathered.clear();
    for (Signal member : members) {
      member.computeTangents();
      member.link(this);
    }
    links = gathered.toArray(links);
    for (int i = graph.start; i < graph.end; i++) {
      for (Link link : links) {
        carryForwards(link, i);
      }
    }
  }

  /** All members depend on the same parameters, so their tangents pair up in order. */
  private void carryForwards(Link link, int i) {
    double[][] target = link.target.tangents;
    double[][] source = link.source.tangents;
    if (link.lag == ALL_LAGS) {
      int lags = link.weights.length;
      Products.BEST.dots(link.weights, 0, source, target.length, i - lags, lags, sums);
      for (int j = 0; j < target.length; j++) {
        target[j][i] += sums[j];
      }
      return;
    }
    double partial = partialAt(link, i);
    for (int j = 0; j < target.length; j++) {
      target[j][i] += partial * source[j][i - link.lag];
    }
  }

  private static double partialAt(Link link, int i) {
    return link.weights.length == 0 ? link.factor : link.factor * link.weights[i];
  }

  @Override
  void clearAdjoint() {
    for (Signal member : members) {
      member.clearAdjoint();
    }
  }

  @Override
  void pushAdjoint() {
    for (int i = graph.end - 1; i >= graph.start; i--) {
      for (int n = links.length - 1; n >= 0; n--) {
        carryBackwards(links[n], i);
      }
    }
    for (Signal member : members) {
      member.pushAdjoint();
    }
  }

  private static void carryBackwards(Link link, int i) {
    double adjoint = link.target.adjoints[i];
    double[] source = link.source.adjoints;
    if (link.lag == ALL_LAGS) {
      int from = i - link.weights.length;
      Kernels.BEST.addScaled(adjoint, link.weights, from, source, from, i);
    } else {
      source[i - link.lag] += partialAt(link, i) * adjoint;
    }
  }

  @Override
  void addCurvature(Curvature hessian) {
    for (Signal member : members) {
      member.addCurvature(hessian);
    }
  }
}
