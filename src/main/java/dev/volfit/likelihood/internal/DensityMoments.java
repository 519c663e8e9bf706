package dev.volfit.likelihood.internal;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.density.internal.Family;
import dev.volfit.density.internal.HalfMoment;
import dev.volfit.density.internal.Shape;
import dev.volfit.equation.internal.Moments;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** A density's moments, chained to whatever its parameters are functions of. One thread uses it. */
final class DensityMoments implements Moments {
  /** The trapezoidal rule in t, for |z| = exp(t − exp(−t)), from 1e-16 to 2e4. */
  private static final double STEP = 1.0 / 16;

  private static final double FIRST = -3.5;
  private static final int NODES_EACH_WAY = 216;

  /** Further out, the scores of a density that is stated as the log of a sum overflow. */
  private static final double LEAST_MASS = 1e-100;

  private final Family family;
  private final Gradient[] eta;
  private final Map<List<Object>, HalfMoment> known = new HashMap<>();

  DensityMoments(Family family, Gradient[] eta) {
    this.family = family;
    this.eta = eta;
  }

  @Override
  public Gradient half(Gradient power, boolean negative) {
    HalfMoment half =
        known.computeIfAbsent(
            List.of(power.getValue(), negative),
            key -> family.shape(Layout.values(eta)).halfMoment(power.getValue(), negative));
    return chained(power.multiply(half.dPower()), half.dEta()).withValue(half.value());
  }

  private Gradient chained(Gradient start, double[] dEta) {
    Gradient sum = start;
    for (int i = 0; i < eta.length; i++) {
      sum = sum.add(eta[i].multiply(dEta[i]));
    }
    return sum;
  }

  @Override
  public Gradient mean(DoubleFunction<Gradient> f) {
    double[] z = new double[DensityKernel.BLOCK];
    Arrays.setAll(z, n -> (n % 2 == 0 ? 1 : -1) * Math.exp(time(n) - Math.exp(-time(n))));
    Shape shape = family.shape(Layout.values(eta));
    DensityKernel kernel = family.kernel();
    DensityKernel.Partials scores = new DensityKernel.Partials(eta.length);
    kernel.set(Layout.values(eta));
    kernel.partials(z, 2 * NODES_EACH_WAY, scores);
    Gradient sum = f.apply(1).newInstance(0);
    double[] dEta = new double[eta.length];
    for (int n = 0; n < 2 * NODES_EACH_WAY; n++) {
      double weight =
          STEP * Math.abs(z[n]) * (1 + Math.exp(-time(n))) * Math.exp(shape.logPdf(z[n]));
      Gradient term = weight > LEAST_MASS ? f.apply(z[n]).multiply(weight) : sum.newInstance(0);
      sum = sum.add(term);
      for (int i = 0; i < eta.length && weight > LEAST_MASS; i++) {
        dEta[i] += term.getValue() * scores.dEta[i][n];
      }
    }
    return chained(sum, dEta).withValue(sum.getValue());
  }

  private static double time(int node) {
    return FIRST + STEP * (node >> 1);
  }
}
