package dev.volfit.report;

import dev.volfit.Fit;
import dev.volfit.Interval;
import dev.volfit.Quantity;
import dev.volfit.access.Fits;
import dev.volfit.estimation.inference.Measure;
import dev.volfit.estimation.inference.Response;
import dev.volfit.estimation.inference.Uncertainty;
import dev.volfit.report.Chart.Mark;
import dev.volfit.report.Chart.Scale;
import dev.volfit.variance.LongArch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The charts of persistence on the common scale. Each fit has a label and its own colour. */
final class PersistenceCharts {
  private static final int FEWEST_STEPS = 60;
  private static final int MOST_STEPS = 400;

  /** The normal quantile of a 95% interval. */
  private static final double QUANTILE = 1.959963984540054;

  private static final double HIGHEST_RATIO = 6;
  private static final double INVISIBLE = 1e-4;

  private PersistenceCharts() {}

  /** Returns the responses, and the profile likelihoods if any fit has one. */
  static List<Chart> of(List<Fit> fits, List<String> labels) {
    List<Chart> charts = new ArrayList<>(List.of(responses(fits, labels)));
    Chart profiles =
        new Chart(
                "Profile likelihood of the feedback",
                "The robust likelihood ratio at each value. The 95% interval lies below the dashes.")
            .y("likelihood ratio", Scale.FROM_ZERO);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < fits.size(); i++) {
      double[][] curve = profile(fits.get(i));
      if (curve[0].length > 1) {
        profiles.add(labels.get(i), Mark.LINE, i, curve[0], curve[1]);
        least = Math.min(least, curve[0][0]);
        most = Math.max(most, curve[0][curve[0].length - 1]);
      }
    }
    if (least < most) {
      double[] cut = {QUANTILE * QUANTILE, QUANTILE * QUANTILE};
      profiles.x("feedback", Scale.LINEAR, new double[] {least, most});
      charts.add(profiles.add("95%", Mark.DASHES, Chart.GREY, cut));
    }
    return charts;
  }

  private static double[][] profile(Fit fit) {
    return fit.persistence().isSimulated() || !fit.converged()
        ? new double[2][0]
        : Fits.internals(fit)
            .reopened(
                inference -> new Uncertainty(inference, Measure.FEEDBACK).curve(HIGHEST_RATIO));
  }

  private static Chart responses(List<Fit> fits, List<String> labels) {
    int steps =
        Math.min(Math.max(FEWEST_STEPS, ResponseCharts.longestLag(fits) * 3 / 2), MOST_STEPS);
    Chart chart =
        new Chart(
                "Response to a shock",
                "The rise in the expected variance for each unit added to e², with 95% bands unless it is simulated.")
            .x(
                "steps after the shock",
                Scale.FROM_ZERO,
                IntStream.rangeClosed(1, steps).asDoubleStream().toArray())
            .y("response", Scale.FROM_ZERO);
    for (int i = 0; i < fits.size(); i++) {
      Fit fit = fits.get(i);
      if (Double.isNaN(fit.persistence().feedback())) {
        continue;
      }
      double[] response = fit.persistence().response(steps);
      // A simulated response ends in noise about 0, for which the axis should make no room.
      Arrays.setAll(response, k -> Math.abs(response[k]) < INVISIBLE ? 0 : response[k]);
      chart.add(labels.get(i), Mark.LINE, i, response);
      if (!fit.persistence().isSimulated() && fit.converged()) {
        double[] errors =
            Fits.internals(fit).reopened(inference -> Response.errors(inference, steps));
        double[] lower = new double[steps];
        double[] upper = new double[steps];
        Arrays.setAll(lower, k -> Math.max(response[k] - QUANTILE * errors[k], 0));
        Arrays.setAll(upper, k -> response[k] + QUANTILE * errors[k]);
        chart.band(labels.get(i), i, lower, upper);
      }
    }
    return chart;
  }

  /** Returns the feedback and the likelihood of fits of long ARCH, if any, by their N. */
  static List<Chart> byLags(List<Fit> fits) {
    if (fits.isEmpty()) {
      return List.of();
    }
    double[] lags =
        fits.stream().mapToDouble(fit -> ((LongArch) fit.model().variance()).lags()).toArray();
    List<Interval> intervals = fits.stream().map(fit -> fit.interval(Quantity.FEEDBACK)).toList();
    double[] heights = fits.stream().mapToDouble(Fit::logLikelihood).toArray();
    return List.of(
        new Chart("Long ARCH's feedback as N varies", "With its 95% interval at each N.")
            .x("N", Scale.LINEAR, lags)
            .y("feedback", Scale.LINEAR)
            .add(
                "feedback",
                Mark.LINE,
                0,
                intervals.stream().mapToDouble(Interval::estimate).toArray())
            .band(
                "feedback",
                0,
                intervals.stream().mapToDouble(Interval::lower).toArray(),
                intervals.stream().mapToDouble(Interval::upper).toArray()),
        new Chart(
                "Long ARCH's likelihood as N varies",
                "A lone peak is a last weight that has found one large shock's echo.")
            .x("N", Scale.LINEAR, lags)
            .y("log-likelihood", Scale.LINEAR)
            .add("log-likelihood", Mark.LINE, 0, heights)
            .add("log-likelihood", Mark.SPOTS, 0, heights));
  }
}
