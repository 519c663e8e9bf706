package dev.volfit.report;

import dev.volfit.Fit;
import dev.volfit.LagWeight;
import dev.volfit.report.Chart.Mark;
import dev.volfit.report.Chart.Scale;
import dev.volfit.variance.LongArch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The charts of how fitted models respond to a shock. Each fit has a label and its own colour. */
final class ResponseCharts {
  private static final int FEWEST_LAGS = 40;
  private static final double LARGEST_SHOCK = 4;

  private ResponseCharts() {}

  /** Returns the lag weights, if any fit has them, and the news-impact curves. */
  static List<Chart> of(List<Fit> fits, List<String> labels) {
    Chart news = newsImpact(fits, labels);
    return fits.stream().allMatch(fit -> fit.lagWeights(1).isEmpty())
        ? List.of(news)
        : List.of(lagWeights(fits, labels), news);
  }

  /** Returns the largest N among the fits of long ARCH, or 0. */
  static int longestLag(List<Fit> fits) {
    return fits.stream()
        .mapToInt(fit -> fit.model().variance() instanceof LongArch longArch ? longArch.lags() : 0)
        .max()
        .orElse(0);
  }

  private static Chart lagWeights(List<Fit> fits, List<String> labels) {
    int lags = Math.max(FEWEST_LAGS, longestLag(fits));
    Chart chart =
        new Chart(
                "Lag weights",
                "The weight of each past shock in the variance, in the model's own scale.")
            .x("lag", Scale.FROM_ZERO, IntStream.rangeClosed(1, lags).asDoubleStream().toArray())
            .y("weight", Scale.FROM_ZERO);
    for (int i = 0; i < fits.size(); i++) {
      double[] weights =
          fits.get(i).lagWeights(lags).stream().mapToDouble(LagWeight::value).toArray();
      if (weights.length > 0) {
        chart.add(labels.get(i), Mark.LINE, i, weights);
      }
    }
    return chart;
  }

  private static Chart newsImpact(List<Fit> fits, List<String> labels) {
    double variance =
        Arrays.stream(fits.get(0).residuals()).map(e -> e * e).average().orElseThrow();
    double largest = LARGEST_SHOCK * Math.sqrt(variance);
    double[] shocks = Chart.grid(-largest, largest);
    Chart chart =
        new Chart("News impact", "What a shock adds to the next variance, against no shock.")
            .x("shock", Scale.LINEAR, shocks)
            .y("added variance", Scale.FROM_ZERO);
    for (int i = 0; i < fits.size(); i++) {
      double calm = fits.get(i).newsImpact(0)[0];
      double[] added = Arrays.stream(fits.get(i).newsImpact(shocks)).map(h -> h - calm).toArray();
      chart.add(labels.get(i), Mark.LINE, i, added);
    }
    return chart;
  }
}
