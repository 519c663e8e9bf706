package dev.volfit.oracle;

import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * The log-likelihood as the manual states it, one observation at a time and in the data's units,
 * with derivatives by automatic differentiation. It shares no code with the engine.
 */
public final class PlainLikelihood {
  private final PlainModel model;
  private final Series series;
  private final Map<String, DerivativeStructure> theta;
  private final DerivativeStructure zero;
  private final int first;
  private final int size;

  private PlainLikelihood(PlainModel model, Series series, Map<String, DerivativeStructure> theta) {
    this.model = model;
    this.series = series;
    this.theta = theta;
    zero = theta.values().iterator().next().getField().getZero();
    first = model.arOrder();
    size = series.size() - first;
  }

  /** Returns log g(eₜ/√hₜ) − ½ log hₜ for each observation of the sample. */
  public static List<DerivativeStructure> terms(
      PlainModel model, Series series, Map<String, DerivativeStructure> theta) {
    return new PlainLikelihood(model, series, theta).terms();
  }

  private List<DerivativeStructure> terms() {
    UnaryOperator<DerivativeStructure> logDensity =
        PlainDensity.logDensity(model.density(), theta::get);
    double[] logMeasure =
        model.arguments("realized").stream()
            .skip(2)
            .flatMapToDouble(name -> Arrays.stream(series.regressor(name), first, series.size()))
            .map(Math::log)
            .toArray();
    PlainVariance variance =
        new PlainVariance(model.variance(), theta, presampleShocks(), logMeasure);
    List<DerivativeStructure> e = new ArrayList<>();
    List<DerivativeStructure> terms = new ArrayList<>();
    for (int t = 0; t < size; t++) {
      DerivativeStructure h = variance.next(regression("variance-regressors", "variance.", t));
      e.add(residual(t, e, h));
      variance.observe(e.get(t), h);
      terms.add(
          logDensity
              .apply(e.get(t).divide(h.sqrt()))
              .subtract(h.log().divide(2))
              .add(variance.measureTerm()));
    }
    return terms;
  }

  private DerivativeStructure residual(int t, List<DerivativeStructure> e, DerivativeStructure h) {
    DerivativeStructure mean = regression("regressors", "mean.", t);
    if (model.hasConstant()) {
      mean = mean.add(theta.get("mu"));
    }
    for (int i = 1; i <= model.arOrder(); i++) {
      mean = mean.add(theta.get("ar" + i).multiply(series.value(first + t - i)));
    }
    for (int j = 1; j <= Math.min(model.maOrder(), t); j++) {
      mean = mean.add(theta.get("ma" + j).multiply(e.get(t - j)));
    }
    for (String form : model.arguments("in-mean")) {
      DerivativeStructure risk =
          switch (form) {
            case "variance" -> h;
            case "volatility" -> h.sqrt();
            default -> h.log();
          };
      mean = mean.add(theta.get("kappa").multiply(risk));
    }
    return mean.negate().add(series.value(first + t));
  }

  private DerivativeStructure regression(String term, String prefix, int t) {
    DerivativeStructure sum = zero;
    for (String name : model.arguments(term)) {
      sum = sum.add(theta.get(prefix + name).multiply(series.regressor(name)[first + t]));
    }
    return sum;
  }

  /** Returns the equally likely values of a shock before the sample. */
  private List<DerivativeStructure> presampleShocks() {
    String rule = model.arguments("presample").stream().findFirst().orElse("mean");
    if (!rule.equals("mean")) {
      double root = Math.sqrt(rule.equals("backcast") ? backcast() : Double.parseDouble(rule));
      return List.of(zero.add(-root), zero.add(root));
    }
    DerivativeStructure v = zero.add(StatUtils.populationVariance(series.values(), first, size));
    List<DerivativeStructure> e = new ArrayList<>();
    for (int t = 0; t < size; t++) {
      e.add(residual(t, e, v));
    }
    return e;
  }

  private double backcast() {
    double[] e = leastSquaresResiduals();
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < Math.min(75, size); i++) {
      sum += Math.pow(0.94, i) * e[i] * e[i];
      weights += Math.pow(0.94, i);
    }
    return sum / weights;
  }

  private double[] leastSquaresResiduals() {
    double[] y = series.slice(first, series.size()).values();
    double[][] x = new double[size][];
    for (int t = 0; t < size; t++) {
      List<Double> row = new ArrayList<>(model.hasConstant() ? List.of(1.0) : List.of());
      for (int i = 1; i <= first; i++) {
        row.add(series.value(first + t - i));
      }
      for (String name : model.arguments("regressors")) {
        row.add(series.regressor(name)[first + t]);
      }
      x[t] = row.stream().mapToDouble(Double::doubleValue).toArray();
    }
    if (x[0].length == 0) {
      return y;
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.setNoIntercept(true);
    regression.newSampleData(y, x);
    return regression.estimateResiduals();
  }
}
