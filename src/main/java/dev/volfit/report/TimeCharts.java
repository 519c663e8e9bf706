package dev.volfit.report;

import dev.volfit.Fit;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.text.Numbers;
import dev.volfit.report.Chart.Mark;
import dev.volfit.report.Chart.Scale;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The charts that run over time. */
final class TimeCharts {
  private static final double BAND_DEVIATIONS = 2;
  private static final double IN_SAMPLE_LEVEL = 0.01;

  private TimeCharts() {}

  static Chart band(Fit fit) {
    double[] returns = fit.sample().values();
    double[] upper = shifted(fit, BAND_DEVIATIONS);
    double[] lower = shifted(fit, -BAND_DEVIATIONS);
    Timeline timeline = new Timeline(fit.sample(), List.of(returns, upper, lower));
    return timeline
        .chart(
            "Returns and volatility",
            "The band is the conditional mean ± 2 conditional standard deviations.")
        .y("return", Scale.LINEAR)
        .add("return", Mark.HAIRLINE, Chart.GREY, timeline.pick(returns))
        .add("band", Mark.HAIRLINE, 0, timeline.pick(upper))
        .add("band", Mark.HAIRLINE, 0, timeline.pick(lower));
  }

  static Chart inSampleBreaches(Fit fit) {
    double[] quantiles = shifted(fit, fit.distribution().quantile(IN_SAMPLE_LEVEL));
    return breaches("In-sample value at risk", fit.sample(), quantiles, IN_SAMPLE_LEVEL);
  }

  /** Shows the returns against their forecast quantiles, which are minus the value at risk. */
  static Chart breaches(String title, Series series, double[] quantiles, double level) {
    return breaches(title, series, quantiles, level, 1);
  }

  /** Shows the same for sums over so many steps, which overlap. */
  static Chart breaches(
      String title, Series series, double[] quantiles, double level, int horizon) {
    double[] returns = series.values();
    double[] breaches =
        IntStream.range(0, returns.length)
            .mapToDouble(t -> returns[t] < quantiles[t] ? returns[t] : Double.NaN)
            .toArray();
    long count = Arrays.stream(breaches).filter(Double::isFinite).count();
    long forecasts = Arrays.stream(quantiles).filter(Double::isFinite).count();
    Timeline timeline = new Timeline(series, List.of(returns, quantiles, breaches));
    return timeline
        .chart(
            title,
            "Breaches of the "
                + Levels.percent(level)
                + " value at risk: "
                + count
                + ", against "
                + Numbers.fixed(level * (double) forecasts, 1)
                + (horizon == 1
                    ? " expected. They should not come in clusters."
                    : " expected. The sums overlap, so one loss can make a run of "
                        + horizon
                        + "."))
        .y("return", Scale.LINEAR)
        .add("return", Mark.HAIRLINE, Chart.GREY, timeline.pick(returns))
        .add("minus the value at risk", Mark.HAIRLINE, 0, timeline.pick(quantiles))
        .add("breach", Mark.SPOTS, Chart.RED, timeline.pick(breaches));
  }

  static Chart volatilities(Series series, List<String> labels, List<double[]> variances) {
    return volatilities(series, labels, variances, 1);
  }

  static Chart volatilities(
      Series series, List<String> labels, List<double[]> variances, int horizon) {
    List<double[]> roots =
        variances.stream().map(h -> Arrays.stream(h).map(Math::sqrt).toArray()).toList();
    Timeline timeline = new Timeline(series, roots);
    Chart chart =
        timeline
            .chart(
                "Volatility",
                "The standard deviation that is forecast "
                    + (horizon == 1 ? "one step ahead." : "for the sum of " + horizon + " steps."))
            .y("standard deviation", Scale.FROM_ZERO);
    for (int i = 0; i < labels.size(); i++) {
      chart.add(labels.get(i), Mark.HAIRLINE, i, timeline.pick(roots.get(i)));
    }
    return chart;
  }

  private static double[] shifted(Fit fit, double deviations) {
    double[] means = fit.means();
    double[] variances = fit.variances();
    Arrays.setAll(means, t -> means[t] + deviations * Math.sqrt(variances[t]));
    return means;
  }
}
