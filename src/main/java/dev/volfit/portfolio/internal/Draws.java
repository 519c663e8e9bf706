package dev.volfit.portfolio.internal;

import dev.volfit.internal.Matrices;
import dev.volfit.internal.kernel.GammaVariates;
import dev.volfit.portfolio.internal.Recursion.Law;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Draws the standardised residuals of a path, each date's with the correlations that the dates
 * before it have left. It allocates nothing as it goes, and belongs to one thread.
 */
interface Draws {

  /** Goes back to the origin. */
  void restart();

  /** Fills z with the next date's residuals. */
  void next(RandomGenerator random, double[] z);

  /** Returns what turns a normal vector into a t of unit variance: one χ² for all the series. */
  private static double mixing(double nu, RandomGenerator random) {
    return nu == 0 ? 1 : Math.sqrt((nu - 2) / (2 * GammaVariates.draw(nu / 2, random)));
  }

  private static void fillNormal(double[] x, RandomGenerator random) {
    for (int i = 0; i < x.length; i++) {
      x[i] = random.nextGaussian();
    }
  }

  /** z = chol(R)ε, at O(N³) a date. */
  final class Factored implements Draws {
    private final double[][] origin;
    private final double[][] whitened;
    private final Recursion recursion;
    private final Factor factor;

    /** Takes ε from the rows of {@code whitened}, or from the density if there are none. */
    Factored(Law law, double[][] origin, double[][] whitened) {
      this.origin = origin;
      this.whitened = whitened;
      recursion = new Recursion(law, origin);
      factor = Factor.of(origin);
    }

    @Override
    public void restart() {
      recursion.reset(origin);
    }

    @Override
    public void next(RandomGenerator random, double[] z) {
      Point point = recursion.law.point();
      double scale = 1;
      if (whitened.length > 0) {
        System.arraycopy(whitened[random.nextInt(whitened.length)], 0, z, 0, z.length);
      } else {
        fillNormal(z, random);
        scale = mixing(point.nu(), random);
      }
      (point.isStill() ? factor : factor.set(recursion.q)).colour(z);
      for (int i = 0; i < z.length; i++) {
        z[i] *= scale / Math.sqrt(recursion.q[i][i]);
      }
      recursion.advance(z);
    }
  }

  /**
   * The same distribution at O(N² + kN) on date k, with no factorisation. Q is a weighted sum of
   * the origin's Q, of Ω and of the path's own xx′ and nn′, so a normal vector with covariance Q is
   * a sum of independent ones with those.
   */
  final class Summed implements Draws {
    private final Law law;
    private final double[][] origin;
    private final Factor ofOrigin;
    private final Factor ofIntercept;
    private final double[][] shocks;
    private final double[][] negatives;
    private final double[] diagonal;
    private final double[] part;
    private int dates;

    Summed(Law law, double[][] origin, Factor ofOrigin, Factor ofIntercept, int horizon) {
      this.law = law;
      this.origin = origin;
      this.ofOrigin = ofOrigin;
      this.ofIntercept = ofIntercept;
      shocks = new double[horizon][origin.length];
      negatives = new double[horizon][origin.length];
      diagonal = new double[origin.length];
      part = new double[origin.length];
    }

    @Override
    public void restart() {
      dates = 0;
      for (int i = 0; i < diagonal.length; i++) {
        diagonal[i] = origin[i][i];
      }
    }

    @Override
    public void next(RandomGenerator random, double[] z) {
      Point at = law.point();
      Arrays.fill(z, 0);
      double decay = 1;
      double interceptWeight = 0;
      for (int past = dates - 1; past >= 0; past--) {
        addOuter(at.a() * decay, shocks[past], random, z);
        addOuter(at.g() * decay, negatives[past], random, z);
        interceptWeight += decay;
        decay *= at.b();
      }
      addFactored(decay, ofOrigin, random, z);
      addFactored(interceptWeight, ofIntercept, random, z);
      double scale = mixing(at.nu(), random);
      for (int i = 0; i < z.length; i++) {
        z[i] *= scale / Math.sqrt(diagonal[i]);
        double x = law.shock(z[i], diagonal[i]);
        double n = Math.min(z[i], 0);
        shocks[dates][i] = x;
        negatives[dates][i] = n;
        diagonal[i] =
            law.intercept()[i][i] + at.a() * x * x + at.g() * n * n + at.b() * diagonal[i];
      }
      dates++;
    }

    private static void addOuter(double weight, double[] x, RandomGenerator random, double[] sum) {
      if (weight > 0) {
        Matrices.addScaled(Math.sqrt(weight) * random.nextGaussian(), x, sum);
      }
    }

    private void addFactored(double weight, Factor factor, RandomGenerator random, double[] sum) {
      if (weight > 0) {
        fillNormal(part, random);
        factor.colour(part);
        Matrices.addScaled(Math.sqrt(weight), part, sum);
      }
    }
  }
}
