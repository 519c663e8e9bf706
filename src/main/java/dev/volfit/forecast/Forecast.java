package dev.volfit.forecast;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.forecast.internal.ForecastTables;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import java.util.List;

/** The forecasts from one origin, a {@link ForecastStep} for each step up to the horizon. */
public final class Forecast {
  private final Model model;
  private final Origin origin;
  private final Method method;
  private final List<ForecastStep> steps;
  private final List<String> notes;
  private final List<String> warnings;

  /** What was asked for, and how the numbers came about. */
  record Method(
      double level,
      double interval,
      boolean closedForm,
      Innovations innovations,
      int paths,
      long seed) {}

  Forecast(
      Model model,
      Origin origin,
      Method method,
      List<ForecastStep> steps,
      List<String> notes,
      List<String> warnings) {
    this.model = model;
    this.origin = origin;
    this.method = method;
    this.steps = List.copyOf(steps);
    this.notes = notes;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Returns the forecast of so many steps from the end of a fit's sample, with risk at the 1%
   * level. A {@link Forecaster} has the options.
   */
  public static Forecast of(Fit fit, int steps) {
    return Forecaster.horizon(steps).forecast(fit);
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the name of the series. */
  public String seriesName() {
    return origin.seriesName();
  }

  /** Returns the label of the last observation that the forecast knows. */
  public String origin() {
    return origin.label(0);
  }

  /** Returns the tail probability of the risk figures, or NaN if they were left out. */
  public double level() {
    return method.level();
  }

  /**
   * Returns the probability that each step's interval holds its variance, or NaN if it has none.
   */
  public double interval() {
    return method.interval();
  }

  /** Returns the steps, from 1 to the horizon. */
  public List<ForecastStep> steps() {
    return steps;
  }

  /** Returns the forecast so many steps ahead, from 1. */
  public ForecastStep step(int step) {
    return steps.get(Limits.require("the step", step, 1, steps.size()) - 1);
  }

  /** Returns whether every step's mean and variance are free of simulation error. */
  public boolean closedForm() {
    return method.closedForm();
  }

  /** Returns where the shocks came from. */
  public Innovations innovations() {
    return method.innovations();
  }

  /** Returns how many paths were simulated, which is 0 if no number needed any. */
  public int paths() {
    return method.paths();
  }

  /** Returns the seed of the simulation. */
  public long seed() {
    return method.seed();
  }

  /** Returns how other data were joined to the fit's sample, if the forecast starts from such. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the reasons to doubt the forecast or its fit, and why a number is infinite. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the forecast as tables for people. */
  public String summary() {
    ForecastTables tables = new ForecastTables(this);
    StringBuilder text = new StringBuilder("Forecast of " + seriesName() + " from " + origin());
    text.append(" by ").append(model).append('\n');
    notes.forEach(note -> text.append(Paragraph.of("", note)));
    text.append('\n').append(table(tables.steps())).append('\n');
    if (steps.size() > 1) {
      text.append("The sum of the returns from step 1 on\n")
          .append(table(tables.sums()))
          .append('\n');
    }
    tables.legend().forEach(line -> text.append(Paragraph.of("", line)));
    warnings.forEach(warning -> text.append(Paragraph.of("Warning: ", warning)));
    return text.toString();
  }

  private static Table table(List<List<String>> rows) {
    Table table = new Table();
    rows.forEach(table::row);
    return table;
  }

  @Override
  public String toString() {
    return "forecast of " + steps.size() + " steps from " + origin() + " by " + model;
  }
}
