package dev.volfit.equation.internal.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * Runs an evaluated graph one time after another, for as long as needed, over a window that slides.
 * The signals fall into those that are known before the inputs arrive and those that follow from
 * them.
 */
public final class Cursor {
  private final Graph graph;
  private final Signal[] signals;
  private final Signal[] beforeInput;
  private final Signal[] afterInput;
  private int index;

  /** Creates a cursor at the graph's first observation. */
  public Cursor(List<Signal> inputs, List<Signal> outputs) {
    graph = inputs.get(0).graph;
    List<Signal> needed = new ArrayList<>();
    for (Signal output : outputs) {
      collect(output, needed);
    }
    List<Signal> before = new ArrayList<>();
    List<Signal> after = new ArrayList<>(inputs);
    for (Signal signal : Schedule.withinStep(needed)) {
      signal.prepareSteps();
      (signal.simultaneous.stream().anyMatch(after::contains) ? after : before).add(signal);
    }
    signals = needed.toArray(new Signal[0]);
    beforeInput = before.toArray(new Signal[0]);
    afterInput = after.toArray(new Signal[0]);
    index = graph.start;
  }

  private static void collect(Node node, List<Signal> found) {
    if (node instanceof Signal signal && !found.contains(signal)) {
      found.add(signal);
      signal.inputs.forEach(input -> collect(input, found));
    }
  }

  /** Returns the index in the columns of the time in hand. */
  public int index() {
    return index;
  }

  public void moveTo(int index) {
    this.index = index;
  }

  public void computeBeforeInput() {
    for (Signal signal : beforeInput) {
      signal.valueAt(index);
    }
  }

  public void computeAfterInput() {
    for (Signal signal : afterInput) {
      signal.valueAt(index);
    }
  }

  /** Computes one signal alone from the values that its sources now have. */
  public double compute(Signal signal) {
    signal.valueAt(index);
    return signal.values[index];
  }

  /** Takes over the recent past of a cursor on a graph that is wired alike, or its own. */
  public void continueFrom(Cursor other) {
    for (int n = 0; n < signals.length; n++) {
      double[] past = other.signals[n].values;
      System.arraycopy(past, other.index - graph.start, signals[n].values, 0, graph.start);
    }
    index = graph.start;
  }
}
