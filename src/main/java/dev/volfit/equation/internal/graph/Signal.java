package dev.volfit.equation.internal.graph;

import dev.volfit.equation.SmoothFunction;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A column with a value at each time. The sample runs from index {@link Graph#start} to {@link
 * Graph#end}; the entries before it hold the presample value, which is 0 unless set.
 *
 * <p>A signal runs over the whole sample at once where it can. Inside a loop, such as EGARCH's or
 * that of variance-in-mean, and when simulating, its values come one index at a time.
 */
public abstract class Signal extends Node {
  private static final int NO_LOOP = -1;

  /** The id of the loop that this signal is in. */
  int loop = NO_LOOP;

  final double[] values;
  double[] adjoints = NO_COLUMN;

  /** ∂/∂θ, a column for each entry of {@link #parameters}. */
  double[][] tangents = {};

  /** The same columns by the parameter's own index; empty where there is none. */
  double[][] tangentsByParameter = {};

  /** Whether each tangent is the same throughout the sample, as under a constant mean. */
  boolean uniform;

  /** The signals that this one reads without a lag. */
  final List<Signal> simultaneous = new ArrayList<>();

  /** The signals whose past this one reads. */
  final List<Signal> lagged = new ArrayList<>();

  /** The node that fills the presample, if there is one; readers of a lag wait for it. */
  final List<Node> presample = new ArrayList<>(1);

  Signal(Graph graph) {
    super(graph);
    values = graph.column();
  }

  /** Returns f(this) for a rule of one argument. */
  public final Signal map(Rule rule) {
    return new Mapped(rule, this, this);
  }

  /** Returns f(this) for a function that brings its derivatives. */
  public final Signal map(SmoothFunction function) {
    return new Smooth(function, this);
  }

  /** Returns f(this, other). */
  public final Signal map(Rule rule, Signal other) {
    return new Mapped(rule, this, other);
  }

  /** Returns this signal to a power, which is NaN where it is negative. */
  public final Signal pow(Scalar exponent) {
    return new Power(this, exponent, true);
  }

  /** Returns the absolute value to a power. */
  public final Signal absolutePow(Scalar exponent) {
    return new Power(this, exponent, false);
  }

  /** Returns this signal where another has a sign of +1 or −1, and 0 elsewhere. */
  public final Signal where(Signal other, int sign) {
    return new Half(this, other, sign);
  }

  public final Signal squared() {
    return new Square(this);
  }

  /** Returns the mean of the first {@code count} values. */
  public final Scalar mean(int count) {
    return new SampleMean(this, count);
  }

  /** Sets the value at every time before the sample. */
  public final Signal startingAt(Scalar value) {
    presample.add(new PresampleFill(this, value));
    return this;
  }

  /** Returns the live column of values. */
  public final double[] values() {
    return values;
  }

  /** Returns the live column of adjoints, which is empty if no curvature comes of it. */
  public final double[] adjoints() {
    return adjoints;
  }

  /** Returns the free parameters that this signal depends on. */
  public final int[] parameters() {
    return parameters;
  }

  /** Returns the live tangent column of a parameter, which is empty if that has no effect. */
  public final double[] tangent(int parameter) {
    return tangentsByParameter[parameter];
  }

  /** Sets the sums to Σ weight[weightFrom + i]·tangent[from + i] over i below n. */
  public final void sumTangents(double[] weight, int weightFrom, int from, int n, double[] sums) {
    if (uniform && from >= graph.start) {
      double total = Kernels.sum(weight, weightFrom, weightFrom + n);
      for (int j = 0; j < tangents.length; j++) {
        sums[j] = total * tangents[j][from];
      }
    } else {
      Products.BEST.dots(weight, weightFrom, tangents, tangents.length, from, n, sums);
    }
  }

  final void reads(Signal source, int lag) {
    if (source != this) {
      inputs.add(source);
    }
    (lag == 0 ? simultaneous : lagged).add(source);
  }

  @Override
  void allocate() {
    adjoints = curved ? graph.column() : NO_COLUMN;
    tangents = new double[parameters.length][];
    tangentsByParameter = new double[graph.parameterCount][];
    Arrays.fill(tangentsByParameter, NO_COLUMN);
    for (int j = 0; j < parameters.length; j++) {
      tangents[j] = graph.column();
      tangentsByParameter[parameters[j]] = tangents[j];
    }
  }

  @Override
  final void clearAdjoint() {
    Arrays.fill(adjoints, 0);
  }

  /** Readies the steps that follow, after the scalars have changed. */
  void prepareSteps() {}

  abstract void valueAt(int i);

  /** Returns whether a source feeds back through a loop, which then carries its derivatives. */
  final boolean loopsWith(Signal source) {
    return loop != NO_LOOP && source.loop == loop;
  }

  /** Returns a source's tangent, or an empty column if that is the loop's to carry. */
  final double[] tangentOf(Signal source, int parameter) {
    return loopsWith(source) ? NO_COLUMN : source.tangent(parameter);
  }

  /**
   * Returns a source's adjoints, or an empty column if it has none or they are the loop's to carry.
   */
  final double[] adjointsOf(Signal source) {
    return loopsWith(source) ? NO_COLUMN : source.adjoints;
  }

  /** Gives a loop the partials of this signal in each signal that it reads. */
  abstract void link(Loop links);
}
