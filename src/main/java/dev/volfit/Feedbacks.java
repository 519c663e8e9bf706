package dev.volfit;

import dev.volfit.estimation.inference.Measure;
import dev.volfit.estimation.inference.Uncertainty;
import dev.volfit.internal.Matrices;
import dev.volfit.internal.kernel.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The feedbacks of fits to one sample, with their intervals and the errors of their differences.
 *
 * @param warnings those of the bootstrap's refits
 */
record Feedbacks(
    List<Interval> intervals, List<FeedbackDifference> differences, List<String> warnings) {

  /** An error this small is that of one model, fitted twice. */
  private static final double NO_ERROR = 1e-7;

  /** Works them out; a bootstrap, if given, serves what is simulated. */
  static Feedbacks of(List<Fit> fits, @Nullable IntervalMethod bootstrap) {
    boolean resampled =
        bootstrap != null && fits.stream().anyMatch(fit -> fit.persistence().isSimulated());
    Resampling.Draws draws =
        bootstrap != null && resampled && fits.size() > 1
            ? Resampling.run(
                source(fits), fits, bootstrap, fit -> new double[] {fit.persistence().feedback()})
            : null;
    List<double[]> shares = fits.stream().map(Feedbacks::shares).toList();
    List<Interval> intervals = new ArrayList<>();
    List<FeedbackDifference> differences = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      Persistence one = fits.get(i).persistence();
      intervals.add(
          bootstrap != null && one.isSimulated()
              ? fits.get(i).interval(Quantity.FEEDBACK, bootstrap)
              : fits.get(i).interval(Quantity.FEEDBACK));
      for (int j = i + 1; j < fits.size(); j++) {
        Persistence other = fits.get(j).persistence();
        double error = Double.NaN;
        if (shares.get(i).length > 0 && shares.get(j).length > 0) {
          error = neweyWest(less(shares.get(i), shares.get(j)));
        } else if (draws != null && (one.isSimulated() || other.isSimulated())) {
          error = deviation(less(draws.column(i, 0), draws.column(j, 0)));
        }
        double difference = one.feedback() - other.feedback();
        boolean known = error > NO_ERROR && !Double.isNaN(difference);
        differences.add(new FeedbackDifference(i, j, difference, known ? error : Double.NaN));
      }
    }
    return new Feedbacks(
        List.copyOf(intervals),
        List.copyOf(differences),
        draws == null ? List.of() : draws.warnings());
  }

  /** Returns the best fit by BIC, among those that can draw a realized measure if any can. */
  private static Fit source(List<Fit> fits) {
    Comparator<Fit> measuredFirst =
        Comparator.comparing(fit -> fit.internals.layout.equation.measure().isEmpty());
    return Collections.min(fits, measuredFirst.thenComparing(Criterion.BIC.bestFirst()));
  }

  /** Returns each observation's share of the error in a feedback, or none. */
  private static double[] shares(Fit fit) {
    return fit.persistence().isSimulated() || !fit.converged()
        ? new double[0]
        : fit.internals.reopened(
            inference -> new Uncertainty(inference, Measure.FEEDBACK).shares());
  }

  private static double[] less(double[] first, double[] second) {
    double[] difference = first.clone();
    Matrices.addScaled(-1, second, difference);
    return difference;
  }

  /** Returns the error of Σ u, with Bartlett's weights on ⌊4(T/100)^(2/9)⌋ lags and no centring. */
  private static double neweyWest(double[] u) {
    int lags = (int) (4 * Math.pow(u.length / 100.0, 2.0 / 9));
    double variance = Matrices.dot(u, u);
    for (int lag = 1; lag <= lags; lag++) {
      variance += 2 * (1 - lag / (lags + 1.0)) * Products.PLAIN.dot(u, 0, u, lag, u.length - lag);
    }
    return Math.sqrt(variance);
  }

  /** Returns the standard deviation of the draws that exist, if most do. */
  private static double deviation(double[] drawn) {
    double[] values = Arrays.stream(drawn).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
    return 2 * values.length > drawn.length ? Math.sqrt(squares / (values.length - 1)) : Double.NaN;
  }
}
