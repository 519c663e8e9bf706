package dev.volfit.variance.internal;

import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/** hₜ = omega. Under a normal density it makes the likelihood of a mean that of least squares. */
public record ConstantVariance() implements Equation {
  @Override
  public List<String> parameterNames() {
    return List.of("omega");
  }

  @Override
  public String formula() {
    return "h(t) = omega";
  }

  @Override
  public int lags() {
    return 0;
  }

  @Override
  public Signal wire(Wiring wiring) {
    return wiring.recursion(wiring.parameter(0));
  }

  @Override
  public List<Restriction> restrictions(double variance) {
    return new Restrictions(parameterNames()).positive("omega", variance).list();
  }

  @Override
  public double[] start(Guess guess) {
    return new double[] {guess.variance()};
  }

  @Override
  public Gradient[] lagWeights(Gradient[] p, Moments moments) {
    return new Gradient[] {p[0].newInstance(0)};
  }
}
