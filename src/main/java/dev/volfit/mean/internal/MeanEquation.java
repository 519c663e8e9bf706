package dev.volfit.mean.internal;

import dev.volfit.equation.internal.graph.Graph;
import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Rule;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.mean.InMean;
import dev.volfit.mean.Mean;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/** The machinery of a {@link Mean}. Its parameters come first among a model's. */
public final class MeanEquation {
  private final Mean mean;
  private final int firstAr;
  private final int firstMa;
  private final int firstRegressor;
  private final int kappa;

  public MeanEquation(Mean mean) {
    this.mean = mean;
    firstAr = mean.hasConstant() ? 1 : 0;
    firstMa = firstAr + mean.arOrder();
    firstRegressor = firstMa + mean.maOrder();
    kappa = firstRegressor + mean.regressorNames().size();
  }

  public int size() {
    return kappa + (mean.inMean().isPresent() ? 1 : 0);
  }

  public int lags() {
    return Math.max(mean.arOrder(), mean.maOrder());
  }

  /** Returns whether the residuals are affine in the parameters, so that least squares is exact. */
  public boolean isLinear() {
    return mean.maOrder() == 0 && mean.inMean().isEmpty();
  }

  /** Wires the residuals, but for the in-mean term, which has to wait for the variance. */
  public Recursion residuals(Graph graph, Signal y, List<Signal> regressors) {
    Recursion e = graph.recursion().add(y);
    if (mean.hasConstant()) {
      e.add(graph.parameter(0).negated());
    }
    for (int i = 0; i < mean.arOrder(); i++) {
      e.add(graph.parameter(firstAr + i).negated(), y, i + 1);
    }
    for (int j = 0; j < mean.maOrder(); j++) {
      e.add(graph.parameter(firstMa + j).negated(), e, j + 1);
    }
    for (int r = 0; r < regressors.size(); r++) {
      e.add(graph.parameter(firstRegressor + r).negated(), regressors.get(r), 0);
    }
    return e;
  }

  /** Takes kappa·f(h) off the residuals. */
  public void subtractInMean(Graph graph, Recursion e, Signal h) {
    Signal f =
        switch (mean.inMean().orElseThrow()) {
          case VARIANCE -> h;
          case VOLATILITY -> h.map(Rule.SQUARE_ROOT);
          case LOG_VARIANCE -> h.map(Rule.LOG);
        };
    e.add(graph.parameter(kappa).negated(), f, 0);
  }

  /**
   * Returns the parameters given by a regression on the constant, the AR lags and the regressors.
   */
  public double[] fromRegression(double[] coefficients) {
    double[] parameters = new double[size()];
    System.arraycopy(coefficients, 0, parameters, 0, firstMa);
    System.arraycopy(coefficients, firstMa, parameters, firstRegressor, kappa - firstRegressor);
    return parameters;
  }

  /**
   * Adds a root that the AR and MA polynomials nearly share. It leaves the residuals much as they
   * were, and along that ridge lie the other maxima of an ARMA likelihood.
   */
  public void addCommonRoot(double[] parameters, double root) {
    if (mean.arOrder() > 0 && mean.maOrder() > 0) {
      parameters[firstAr] += root;
      parameters[firstMa] -= root;
      if (mean.hasConstant()) {
        parameters[0] *= 1 - root;
      }
    }
  }

  /** Returns a point with kappa raised, and the constant lowered to match at a variance. */
  public double[] withPremium(double[] point, double size, double variance) {
    double[] moved = point.clone();
    moved[kappa] += size;
    if (mean.hasConstant()) {
      moved[0] -=
          size
              * switch (mean.inMean().orElseThrow()) {
                case VARIANCE -> variance;
                case VOLATILITY -> Math.sqrt(variance);
                case LOG_VARIANCE -> Math.log(variance);
              };
    }
    return moved;
  }

  public List<Restriction> restrictions() {
    List<String> names = mean.parameterNames();
    return new Restrictions(names)
        .stable("the MA polynomial", names.subList(firstMa, firstRegressor), -1)
        .list();
  }

  public boolean admits(double[] parameters) {
    return Restrictions.isStable(parameters, firstMa, mean.maOrder(), -1);
  }

  /**
   * Returns false if a change of the data's units changes the model: log h needs mu to absorb it.
   */
  public boolean isScaleFree() {
    return mean.hasConstant() || mean.inMean().orElse(null) != InMean.LOG_VARIANCE;
  }

  /** Turns the parameters into those for y and the regressors times these factors. */
  public void rescale(Gradient[] p, double scale, double[] regressorScales) {
    if (mean.hasConstant()) {
      p[0] = p[0].multiply(scale);
    }
    for (int r = 0; r < regressorScales.length; r++) {
      p[firstRegressor + r] = p[firstRegressor + r].multiply(scale / regressorScales[r]);
    }
    InMean function = mean.inMean().orElse(null);
    if (function == InMean.VARIANCE) {
      p[kappa] = p[kappa].divide(scale);
    } else if (function == InMean.LOG_VARIANCE && mean.hasConstant()) {
      p[kappa] = p[kappa].multiply(scale);
      p[0] = p[0].subtract(p[kappa].multiply(2 * Math.log(scale)));
    }
  }

  /** Returns the equation as a summary prints it. */
  public String formula() {
    List<String> terms = new ArrayList<>();
    if (mean.hasConstant()) {
      terms.add("mu");
    }
    if (mean.arOrder() > 0) {
      terms.add(mean.arOrder() == 1 ? "ar1 y(t-1)" : "sum ar(i) y(t-i)");
    }
    if (mean.maOrder() > 0) {
      terms.add(mean.maOrder() == 1 ? "ma1 e(t-1)" : "sum ma(i) e(t-i)");
    }
    mean.regressorNames().forEach(name -> terms.add("mean." + name + " " + name + "(t)"));
    mean.inMean().ifPresent(function -> terms.add("kappa " + formula(function)));
    terms.add("e(t)");
    return "y(t) = " + String.join(" + ", terms);
  }

  private static String formula(InMean function) {
    return switch (function) {
      case VARIANCE -> "h(t)";
      case VOLATILITY -> "sqrt(h(t))";
      case LOG_VARIANCE -> "log h(t)";
    };
  }
}
