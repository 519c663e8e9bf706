package dev.volfit.estimation;

import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.series.Series;
import java.util.Arrays;

/**
 * A model run over a series at its reported estimates. It rests on nothing but what a saved fit
 * holds, so a loaded fit gives the same bits. Nobody changes the arrays or advances the steppers.
 */
public record Filtered(double[] residuals, double[] variances, Stepper start, Stepper end) {

  public static Filtered of(Layout layout, Series series, double[] estimates) {
    Sample sample = Sample.of(layout, series);
    double[] working = layout.toWorking(estimates);
    Circuit circuit = Circuit.at(layout, sample, working);
    return new Filtered(
        circuit.inSample(circuit.residuals.values()),
        circuit.inSample(circuit.variances.values()),
        Stepper.after(0, circuit, layout, working, sample.magnitude()),
        Stepper.after(sample.length(), circuit, layout, working, sample.magnitude()));
  }

  public double[] standardizedResiduals() {
    double[] z = new double[residuals.length];
    Arrays.setAll(z, t -> residuals[t] / Math.sqrt(variances[t]));
    return z;
  }
}
