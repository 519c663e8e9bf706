package dev.volfit.equation.internal;

import dev.volfit.equation.SmoothFunction;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** Values for the leaves of formulas, whatever their lags, at which those give their gradients. */
record Point(Gradient[] parameters, Gradient[] variables, double shock, Moments moments) {
  /** A lopsided law of two points, under which no moment vanishes by symmetry. */
  private static final Moments LOPSIDED =
      new Moments() {
        @Override
        public Gradient half(Gradient power, boolean negative) {
          return Gradient.pow(negative ? 1.3 : 0.6, power).multiply(negative ? 0.3 : 0.7);
        }

        @Override
        public Gradient mean(DoubleFunction<Gradient> f) {
          return f.apply(-1.3).multiply(0.3).add(f.apply(0.6).multiply(0.7));
        }
      };

  /** Returns the point for formulas of at least one parameter and nothing else. */
  static Point of(Gradient[] parameters) {
    return new Point(parameters, new Gradient[0], Double.NaN, LOPSIDED);
  }

  static Point of(double[] parameters) {
    return of(constants(parameters));
  }

  static Gradient[] constants(double[] values) {
    Gradient[] constants = new Gradient[values.length];
    Arrays.setAll(constants, j -> new Gradient(values[j]));
    return constants;
  }

  /**
   * Returns one of a row of points near the start that are special in no way. What holds at two of
   * them to rounding is taken for an identity.
   */
  static Point probe(double[] start, int variables, int number) {
    double[] theta = new double[start.length];
    Arrays.setAll(theta, j -> start[j] * 0.97 + 0.003 * (2 + Math.sin(j + 1.7 * number)));
    double[] x = new double[variables];
    Arrays.setAll(x, i -> 0.7 + 0.3 * i + 1.1 * number);
    return new Point(constants(theta), constants(x), number % 2 == 0 ? -0.9 : 1.4, LOPSIDED);
  }

  static boolean agree(double a, double b) {
    return !(Math.abs(a - b) > 1e-10 * (1 + Math.abs(a)));
  }

  Point with(Gradient[] others) {
    return new Point(parameters, others, shock, moments);
  }

  Point with(double other) {
    return new Point(parameters, variables, other, moments);
  }

  double value(Formula f) {
    return gradient(f).getValue();
  }

  Gradient gradient(Formula f) {
    return switch (f.kind) {
      case NUMBER -> parameters[0].newInstance(f.number());
      case PARAMETER -> parameters[f.index];
      case SHOCK -> parameters[0].newInstance(shock);
      case VARIABLE -> variables[f.index];
      case WIRED -> variables[0];
      case SUM -> gradient(f.a()).add(gradient(f.b()));
      case PRODUCT -> product(gradient(f.a()), gradient(f.b()));
      case QUOTIENT -> gradient(f.a()).divide(gradient(f.b()));
      case POWER -> power(gradient(f.a()), f.b());
      case FUNCTION -> function(f, gradient(f.a()));
      case START -> gradient(f.a());
      case HALF_MOMENT -> moments.half(gradient(f.a()), f.index < 0);
      case EXPECTATION -> moments.mean(z -> with(z).gradient(f.a()));
    };
  }

  /** A weight of 0 outweighs a moment that is infinite. */
  private static Gradient product(Gradient weight, Gradient other) {
    return weight.getValue() == 0 && other.isInfinite() ? weight : weight.multiply(other);
  }

  private Gradient power(Gradient base, Formula exponent) {
    if (base.getValue() == 0) {
      return base.newInstance(0);
    }
    return exponent.isNumber() ? base.pow(exponent.number()) : base.pow(gradient(exponent));
  }

  private static Gradient function(Formula f, Gradient argument) {
    double[] out = new double[3];
    ((SmoothFunction) f.content).evaluate(argument.getValue(), out);
    return argument.compose(out[f.index], out[f.index + 1]);
  }
}
