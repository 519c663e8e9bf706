package dev.volfit.likelihood.internal;

import dev.volfit.equation.internal.Equation;
import dev.volfit.equation.internal.Wiring;
import dev.volfit.equation.internal.graph.Cursor;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.likelihood.Presample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Runs a model's own recursion one observation at a time, at a cost that does not grow with the
 * history: for filtering, simulation and forecasts. It belongs to one thread.
 *
 * <p>A step is {@link #prepare}, after which {@link #mean} and {@link #variance} are those of the
 * coming observation, and then one of {@link #observe}, {@link #draw} and {@link #expect}.
 */
public final class Stepper {
  private static final int LEAST_WINDOW = 128;

  private final Layout layout;
  private final double[] theta;
  private final double magnitude;
  private Circuit circuit;
  private Cursor cursor;
  private List<Wiring.Forecast> forecasts = List.of();
  private int mark;
  private double mean;

  private Stepper(Layout layout, double[] theta, double magnitude, Cursor from) {
    this.layout = layout;
    this.theta = theta;
    this.magnitude = magnitude;
    circuit = window(layout, theta, magnitude, LEAST_WINDOW);
    cursor = cursorOn(circuit);
    cursor.continueFrom(from);
  }

  /** Returns a stepper that has seen so many observations of a circuit at working parameters. */
  public static Stepper after(
      int observations, Circuit evaluated, Layout layout, double[] theta, double magnitude) {
    Cursor from = cursorOn(evaluated);
    from.moveTo(evaluated.graph.start + observations);
    return new Stepper(layout, theta, magnitude, from);
  }

  /** Returns a stepper with no history but a presample at the given variance. */
  public static Stepper resting(Layout layout, double[] theta, double variance) {
    Layout resting = new Layout(layout.specification.with(Presample.fixed(variance)));
    return after(0, window(resting, theta, 0, 2), resting, theta, 0);
  }

  private static Circuit window(Layout layout, double[] theta, double magnitude, int steps) {
    int length = Math.max(steps, layout.equation.lags());
    double[][] regressors = new double[layout.regressorNames().size()][length];
    Specification parts = layout.specification;
    Layout fixed =
        parts.presample().fixedVariance().isPresent()
            ? layout
            : new Layout(parts.with(Presample.fixed(1)));
    double[] logs = new double[layout.equation.measure().isPresent() ? length : 0];
    if (logs.length > 0) {
      double variance = fixed.specification.presample().fixedVariance().orElseThrow();
      Arrays.fill(
          logs, layout.equation.dynamics().restingMeasure(layout.variancePart(theta), variance));
    }
    return Circuit.at(fixed, new Sample(new double[length], 0, regressors, magnitude, logs), theta);
  }

  private static Cursor cursorOn(Circuit circuit) {
    List<Signal> inputs = new ArrayList<>(List.of(circuit.y));
    inputs.addAll(circuit.logMeasure);
    List<Signal> outputs = new ArrayList<>(List.of(circuit.residuals, circuit.variances));
    outputs.addAll(circuit.measurement);
    return new Cursor(inputs, outputs);
  }

  /** Returns an independent stepper in the same state. Copying changes nothing in this one. */
  public Stepper copy() {
    return new Stepper(layout, theta, magnitude, cursor);
  }

  /** Returns the regressors that {@link #prepare} takes: the mean's, then the variance's. */
  public List<String> regressorNames() {
    return layout.regressorNames();
  }

  /** Returns whether the variance is linear in past squares, as {@link #expect} needs. */
  public boolean isLinear() {
    return layout.equation.form().isLinear();
  }

  /** Returns the variance equation. */
  public Equation equation() {
    return layout.equation;
  }

  /** Replaces the latest observations, oldest first, that an AR mean reads. */
  public void replaceLags(double[] observations) {
    int count = observations.length;
    System.arraycopy(observations, 0, circuit.y.values(), cursor.index() - count, count);
  }

  /** Computes the mean and variance of the coming observation. It may be called again. */
  public void prepare(double... regressors) {
    if (cursor.index() == circuit.graph.end) {
      cursor.continueFrom(cursor);
    }
    for (int r = 0; r < circuit.regressors.size(); r++) {
      circuit.regressors.get(r).values()[cursor.index()] = regressors[r];
    }
    cursor.computeBeforeInput();
    circuit.y.values()[cursor.index()] = 0;
    mean = 0 - cursor.compute(circuit.residuals);
  }

  public double mean() {
    return mean;
  }

  public double variance() {
    return circuit.variances.values()[cursor.index()];
  }

  /**
   * Takes the observation, and returns its residual. A realized measure has no error of its own.
   */
  public double observe(double y) {
    return observeWithError(y, 0);
  }

  /** Takes the observation and the log of its realized measure, and returns the residual. */
  public double observe(double y, double logMeasure) {
    circuit.logMeasure.get(0).values()[cursor.index()] = logMeasure;
    return advance(y);
  }

  private double observeWithError(double y, double error) {
    if (isMeasured()) {
      int index = cursor.index();
      double[] logs = circuit.logMeasure.get(0).values();
      logs[index] = 0;
      circuit.y.values()[index] = y;
      cursor.computeAfterInput();
      double deviation = Math.sqrt(circuit.measurement.get(1).values()[index]);
      logs[index] = deviation * error - circuit.measurement.get(0).values()[index];
    }
    return advance(y);
  }

  private double advance(double y) {
    int index = cursor.index();
    circuit.y.values()[index] = y;
    cursor.computeAfterInput();
    cursor.moveTo(index + 1);
    return circuit.residuals.values()[index];
  }

  /** Returns whether the model has a realized measure. */
  public boolean isMeasured() {
    return !circuit.logMeasure.isEmpty();
  }

  /** Returns the realized measure of the last observation. */
  public double measure() {
    return Math.exp(circuit.logMeasure.get(0).values()[cursor.index() - 1]);
  }

  /** Takes the observation that has the standardised residual z, and returns it. */
  public double draw(double z) {
    return draw(z, 0);
  }

  /** Does the same with a standardised error in the realized measure, if there is one. */
  public double draw(double z, double error) {
    double y = mean + Math.sqrt(variance()) * z;
    observeWithError(y, error);
    return y;
  }

  /** Does the same, and draws that error. */
  public double draw(double z, RandomGenerator random) {
    return draw(z, isMeasured() ? random.nextGaussian() : 0);
  }

  /**
   * Steps over an unknown observation: the residual is 0, and each shock term of a linear variance
   * is its expectation. The means and variances that follow are then closed-form forecasts.
   */
  public void expect() {
    int index = cursor.index();
    double variance = variance();
    observe(mean);
    if (forecasts.isEmpty() && isLinear()) {
      Gradient[] point = Layout.constants(theta);
      forecasts = circuit.wiring.forecasts(layout.variancePart(point), layout.moments(point));
    }
    for (Wiring.Forecast forecast : forecasts) {
      forecast.term().values()[index] = forecast.constant() + forecast.slope() * variance;
    }
  }

  /** Remembers this state, to be returned to after at most so many steps. */
  public void mark(int steps) {
    Cursor past = cursor;
    if (steps >= circuit.graph.end - circuit.graph.start) {
      circuit = window(layout, theta, magnitude, steps + 1);
      forecasts = List.of();
      cursor = cursorOn(circuit);
    }
    cursor.continueFrom(past);
    mark = cursor.index();
  }

  /** Returns to the mark, at no cost. */
  public void rewind() {
    cursor.moveTo(mark);
  }
}
