package dev.volfit.likelihood.internal;

import dev.volfit.internal.Collinearity;
import dev.volfit.internal.LeastSquares;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Products;
import dev.volfit.internal.kernel.Workspace;
import dev.volfit.internal.text.Numbers;
import dev.volfit.mean.Mean;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The numbers that a likelihood reads; nobody changes them.
 *
 * @param y the series, with the observations that an AR mean uses up
 * @param first the index of the first observation that enters the likelihood
 * @param regressors the mean's and then the variance's, each as long as y
 * @param magnitude the root mean square of y, against which rounding is judged
 * @param logMeasure the log of the realized measure, as long as y; empty if the model has none
 */
public record Sample(
    double[] y, int first, double[][] regressors, double magnitude, double[] logMeasure) {
  private static final int BACKCAST_LENGTH = 75;
  private static final double BACKCAST_DECAY = 0.94;

  /** The regression of y on the constant, the AR lags and the mean's regressors. */
  public record Regression(double[] coefficients, double[] residuals, double variance) {

    /** Returns the same regression in working units. */
    public Regression in(Units units, Mean mean) {
      double[] scaled = coefficients.clone();
      int firstRegressor = scaled.length - mean.regressorNames().size();
      if (mean.hasConstant()) {
        scaled[0] /= units.scale();
      }
      for (int j = firstRegressor; j < scaled.length; j++) {
        scaled[j] *= units.regressorScales()[j - firstRegressor] / units.scale();
      }
      double scale = units.scale();
      return new Regression(scaled, divided(residuals, scale), variance / scale / scale);
    }
  }

  public Sample(double[] y, int first, double[][] regressors, double magnitude) {
    this(y, first, regressors, magnitude, new double[0]);
  }

  public static Sample of(Layout layout, Series series) {
    double[][] regressors =
        layout.regressorNames().stream().map(series::regressor).toArray(double[][]::new);
    double[] y = series.values();
    double[] logMeasure =
        layout.equation.measure().map(name -> logsOf(name, series)).orElse(new double[0]);
    return new Sample(
        y, layout.specification.mean().arOrder(), regressors, rootMeanSquare(y), logMeasure);
  }

  /** Returns the logs of a series' realized measure, and refuses one that has none. */
  public static double[] logsOf(String measure, Series series) {
    if (series.regressorNames().stream().noneMatch(measure::equalsIgnoreCase)) {
      throw new DataException(
          "the series has no column '%s' of realized variances; its regressors are %s"
              .formatted(measure, series.regressorNames()));
    }
    double[] x = series.regressor(measure);
    int[] bad = IntStream.range(0, x.length).filter(t -> x[t] <= 0).toArray();
    if (bad.length > 0) {
      throw new DataException(
          "the realized measure '%s' must be above 0, but %s of its %s values are not; the first is %s, at %s"
              .formatted(
                  measure,
                  bad.length,
                  x.length,
                  Numbers.exact(x[bad[0]]),
                  (series.times().isEmpty() ? "observation " : "") + series.label(bad[0])));
    }
    return Arrays.stream(x).map(Math::log).toArray();
  }

  /** Returns the number of observations in the likelihood. */
  public int length() {
    return y.length - first;
  }

  /** Returns the sample's first so many observations. */
  public Sample head(int length) {
    double[][] heads = new double[regressors.length][];
    Arrays.setAll(heads, r -> Arrays.copyOf(regressors[r], first + length));
    return new Sample(Arrays.copyOf(y, first + length), first, heads, magnitude, logMeasure);
  }

  /** Returns the sample in working units. */
  public Sample in(Units units) {
    double[][] scaled = new double[regressors.length][];
    Arrays.setAll(scaled, r -> divided(regressors[r], units.regressorScales()[r]));
    double shift = 2 * Math.log(units.scale());
    double[] logs = Arrays.stream(logMeasure).map(log -> log - shift).toArray();
    return new Sample(divided(y, units.scale()), first, scaled, magnitude / units.scale(), logs);
  }

  private static double[] divided(double[] column, double scale) {
    double[] quotient = Workspace.column(column.length);
    for (int t = 0; t < column.length; t++) {
      quotient[t] = column[t] / scale;
    }
    return quotient;
  }

  public static double rootMeanSquare(double[] column) {
    return Math.sqrt(meanSquare(column));
  }

  public static double meanSquare(double[] column) {
    return Products.PLAIN.dot(column, 0, column, 0, column.length) / column.length;
  }

  /** Returns the mean of a column over the observations in the likelihood. */
  public double meanOf(double[] column) {
    return Kernels.sum(column, first, column.length) / length();
  }

  /** Returns the variance of y. */
  double variance() {
    double mean = meanOf(y);
    return meanSquare(Arrays.stream(y, first, y.length).map(value -> value - mean).toArray());
  }

  /** Regresses y on the linear part of a mean. */
  public Regression regression(Mean mean) {
    LeastSquares problem = new LeastSquares(length());
    if (mean.hasConstant()) {
      double[] ones = Workspace.column(length());
      Arrays.fill(ones, 1);
      problem.add(ones, 0);
    }
    for (int lag = 1; lag <= mean.arOrder(); lag++) {
      problem.add(y, first - lag);
    }
    for (int r = 0; r < mean.regressorNames().size(); r++) {
      problem.add(regressors[r], first);
    }
    double[] coefficients = problem.solve(y, first).orElseThrow(() -> collinear(mean));
    double[] residuals = problem.residuals(y, first, coefficients);
    return new Regression(coefficients, residuals, meanSquare(residuals));
  }

  private DataException collinear(Mean mean) {
    Collinearity columns = new Collinearity(length(), mean.hasConstant());
    Optional<String> relation = Optional.empty();
    for (int lag = 1; lag <= mean.arOrder() && relation.isEmpty(); lag++) {
      relation = columns.add("y(t-" + lag + ")", y, first - lag);
    }
    for (int r = 0; r < mean.regressorNames().size() && relation.isEmpty(); r++) {
      relation = columns.add(mean.regressorNames().get(r), regressors[r], first);
    }
    return new DataException(
        "the terms of the mean '%s' are collinear in this sample: %s; leave one out"
            .formatted(mean, relation.orElse("one is a combination of the others")));
  }

  /** Returns the backcast of the variance before the sample. */
  double backcast(Mean mean) {
    double[] residuals = regression(mean).residuals;
    double sum = 0;
    double total = 0;
    double weight = 1;
    for (int t = 0; t < Math.min(BACKCAST_LENGTH, residuals.length); t++) {
      sum += weight * residuals[t] * residuals[t];
      total += weight;
      weight *= BACKCAST_DECAY;
    }
    return sum / total;
  }
}
