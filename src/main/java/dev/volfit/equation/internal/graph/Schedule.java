package dev.volfit.equation.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Orders the nodes that the outputs need so that each follows its inputs, and gathers the signals
 * that feed each other into loops (Tarjan's strongly connected components).
 */
final class Schedule {
  private final int[] visit;
  private final int[] lowest;
  private final BitSet waiting = new BitSet();
  private final Deque<Node> stack = new ArrayDeque<>();
  private final List<Node> order = new ArrayList<>();
  private int visits;

  private Schedule(int nodes) {
    visit = new int[nodes];
    lowest = new int[nodes];
  }

  static List<Node> of(int nodes, List<Signal> outputs) {
    Schedule schedule = new Schedule(nodes);
    for (Signal output : outputs) {
      if (schedule.visit[output.id] == 0) {
        schedule.explore(output);
      }
    }
    return schedule.order;
  }

  /** Orders signals so that each follows those among them that it reads without a lag. */
  static List<Signal> withinStep(List<Signal> signals) {
    List<Signal> order = new ArrayList<>();
    signals.forEach(signal -> append(signal, signals, order));
    return order;
  }

  private static void append(Signal signal, List<Signal> among, List<Signal> order) {
    if (among.contains(signal) && !order.contains(signal)) {
      signal.simultaneous.forEach(source -> append(source, among, order));
      order.add(signal);
    }
  }

  private void explore(Node node) {
    visit[node.id] = ++visits;
    lowest[node.id] = visits;
    stack.push(node);
    waiting.set(node.id);
    for (Node input : node.inputs) {
      if (visit[input.id] == 0) {
        explore(input);
      }
      if (waiting.get(input.id)) {
        lowest[node.id] = Math.min(lowest[node.id], lowest[input.id]);
      }
    }
    if (lowest[node.id] == visit[node.id]) {
      List<Node> group = new ArrayList<>();
      while (waiting.get(node.id)) {
        waiting.clear(stack.element().id);
        group.add(stack.pop());
      }
      order.add(group.size() == 1 ? node : new Loop(group));
    }
  }
}
