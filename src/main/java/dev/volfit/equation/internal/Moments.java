package dev.volfit.equation.internal;

import java.util.function.DoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** The moments of z under the fitted density, with their gradients. */
@FunctionalInterface
public interface Moments {
  /** Returns E[|z|^power] over the negative or the positive half of the line. */
  Gradient half(Gradient power, boolean negative);

  /** Returns E|z|^power. */
  default Gradient absolute(Gradient power) {
    return half(power, true).add(half(power, false));
  }

  /** Returns E f(z), which is NaN if no more than the half moments are known. */
  default Gradient mean(DoubleFunction<Gradient> f) {
    return f.apply(1).multiply(Double.NaN);
  }
}
