package dev.volfit.equation.internal.graph;

import dev.volfit.equation.SmoothFunction;

/** A number that depends on the parameters, such as a coefficient or a presample value. */
public abstract class Scalar extends Node {
  double value;
  double adjoint;
  final double[] gradient;

  Scalar(Graph graph) {
    super(graph);
    gradient = new double[graph.parameterCount];
  }

  public final Scalar plus(Scalar other) {
    return new Formula(Rule.SUM, this, other);
  }

  public final Scalar negated() {
    return times(-1);
  }

  public final Scalar times(double factor) {
    return times(graph.constant(factor));
  }

  public final Scalar times(Scalar other) {
    return new Formula(Rule.PRODUCT, this, other);
  }

  public final Scalar over(Scalar other) {
    return new Formula(Rule.QUOTIENT, this, other);
  }

  public final Scalar pow(Scalar exponent) {
    return new Formula(Rule.POWER, this, exponent);
  }

  public final Scalar map(SmoothFunction function) {
    return new Mapping(function, this);
  }

  @Override
  final void clearAdjoint() {
    adjoint = 0;
  }

  /** A constant, or a parameter whose value the graph sets. */
  static final class Leaf extends Scalar {
    Leaf(Graph graph, double value) {
      super(graph);
      this.value = value;
    }

    @Override
    boolean bends() {
      return false;
    }

    @Override
    void computeValue() {}

    @Override
    void computeTangents() {}

    @Override
    void addCurvature(Curvature hessian) {}
  }

  /** A function of one scalar. */
  private static final class Mapping extends Scalar {
    private final SmoothFunction function;
    private final Scalar a;
    private final double[] out = new double[3];

    Mapping(SmoothFunction function, Scalar a) {
      super(a.graph);
      this.function = function;
      this.a = a;
      inputs.add(a);
    }

    @Override
    boolean bends() {
      return varies();
    }

    @Override
    void computeValue() {
      function.evaluate(a.value, out);
      value = out[0];
    }

    @Override
    void computeTangents() {
      for (int j : parameters) {
        gradient[j] = out[1] * a.gradient[j];
      }
    }

    @Override
    void addCurvature(Curvature hessian) {
      a.adjoint += adjoint * out[1];
      hessian.addProduct(adjoint * out[2] / 2, a, a);
    }
  }

  /** A rule applied to two scalars. */
  private static final class Formula extends Scalar {
    private final Rule rule;
    private final Scalar a;
    private final Scalar b;
    private final Rule.Partials partials = new Rule.Partials();

    Formula(Rule rule, Scalar a, Scalar b) {
      super(a.graph);
      this.rule = rule;
      this.a = a;
      this.b = b;
      inputs.add(a);
      inputs.add(b);
    }

    @Override
    boolean bends() {
      return rule == Rule.PRODUCT ? a.varies() && b.varies() : rule != Rule.SUM && varies();
    }

    @Override
    void computeValue() {
      value = rule.value(a.value, b.value);
    }

    @Override
    void computeTangents() {
      rule.partials(a.value, b.value, value, partials);
      for (int j : parameters) {
        gradient[j] = partials.a * a.gradient[j] + partials.b * b.gradient[j];
      }
    }

    @Override
    void addCurvature(Curvature hessian) {
      a.adjoint += adjoint * partials.a;
      b.adjoint += adjoint * partials.b;
      hessian.addProduct(adjoint * partials.aa / 2, a, a);
      hessian.addProduct(adjoint * partials.ab, a, b);
      hessian.addProduct(adjoint * partials.bb / 2, b, b);
    }
  }
}
