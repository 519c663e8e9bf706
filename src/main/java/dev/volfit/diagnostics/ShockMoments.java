package dev.volfit.diagnostics;

import static dev.volfit.density.internal.DensityKernel.BLOCK;
import static dev.volfit.diagnostics.internal.Linearization.LOCATION;
import static dev.volfit.diagnostics.internal.Linearization.SCALE;
import static dev.volfit.diagnostics.internal.Linearization.SHAPE;
import static dev.volfit.diagnostics.internal.Linearization.SHOCK;
import static dev.volfit.diagnostics.internal.Linearization.SQUARE;

import dev.volfit.density.Distribution;
import dev.volfit.density.internal.Densities;
import dev.volfit.density.internal.DensityKernel;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Linearization;
import dev.volfit.internal.Matrices;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The moments of functions of one shock: those that a {@link Linearization} numbers, and after them
 * a test's own.
 *
 * @param covariance the covariances of the functions
 * @param slopes at [f][p], how the mean of function f moves with the location, scale or shape p
 * @param own the number of the test's first function
 */
record ShockMoments(double[][] covariance, double[][] slopes, int own) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(4);

  /** Where the quadrature's panels end, on each side of 0. */
  private static final double[] KNOTS = {
    0.01, 0.1, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 12, 20, 40, 100
  };

  /** Returns the sample's moments, which hold whether or not the density is right. */
  static ShockMoments ofSample(double[] z, Distribution distribution, Transform transform) {
    Functions at = new Functions(z, distribution);
    int own = at.values.length;
    double[][] values = Arrays.copyOf(at.values, own + 1);
    values[own] = transform.apply(z.clone());
    double[][] derivatives = Arrays.copyOf(at.derivatives, own + 1);
    derivatives[own] = transform.derivative(z);
    double[][] slopes = new double[own + 1][own];
    for (int f = 0; f <= own; f++) {
      slopes[f][LOCATION] = Columns.mean(derivatives[f]);
      slopes[f][SCALE] = -Columns.dot(z, derivatives[f]) / (2 * z.length);
      Columns.centre(values[f]);
    }
    for (int p = SHAPE; p < own; p++) {
      slopes[LOCATION][p] = slopes[p][LOCATION];
      slopes[SCALE][p] = slopes[p][SCALE];
      for (int f = SHAPE; f < own; f++) {
        slopes[f][p] = at.curvature[f - SHAPE][p - SHAPE] / z.length;
      }
    }
    double[][] covariance = new double[own + 1][own + 1];
    for (int f = 0; f <= own; f++) {
      for (int g = 0; g <= f; g++) {
        covariance[f][g] = Columns.dot(values[f], values[g]) / z.length;
        covariance[g][f] = covariance[f][g];
      }
    }
    if (at.peaked) {
      // At a peak no sample shows the curvature, which the information equality does.
      slopes[LOCATION][LOCATION] = -covariance[LOCATION][LOCATION];
    }
    return new ShockMoments(covariance, slopes, own);
  }

  /**
   * Returns the moments under a distribution, with the indicators of the cells between the cuts as
   * the test's functions. A slope is then minus a covariance with the score.
   */
  static ShockMoments ofCells(Distribution distribution, double[] cuts, double[] probabilities) {
    double[] ends =
        DoubleStream.concat(
                Arrays.stream(cuts), Arrays.stream(KNOTS).flatMap(x -> DoubleStream.of(-x, 0, x)))
            .sorted()
            .distinct()
            .toArray();
    int order = RULE.getNumberOfPoints();
    double[] z = new double[(ends.length - 1) * order];
    double[] weights = new double[z.length];
    int[] cells = new int[z.length];
    double[] masses = new double[probabilities.length];
    for (int n = 0; n < z.length; n++) {
      double half = (ends[n / order + 1] - ends[n / order]) / 2;
      z[n] = ends[n / order] + half * (1 + RULE.getPoint(n % order));
      weights[n] = half * RULE.getWeight(n % order) * distribution.pdf(z[n]);
      cells[n] = ChiSquareGoodnessOfFit.cell(cuts, z[n]);
      masses[cells[n]] += weights[n];
    }
    double[][] values = new Functions(z, distribution).values;
    int own = values.length;
    double[][] covariance = new double[own + masses.length][own + masses.length];
    double[] means = new double[covariance.length];
    for (int n = 0; n < z.length; n++) {
      double weight = weights[n] > 0 ? weights[n] / masses[cells[n]] * probabilities[cells[n]] : 0;
      for (int f = 0; f < own && weight > 0; f++) {
        means[f] += weight * values[f][n];
        covariance[own + cells[n]][f] += weight * values[f][n];
        for (int g = 0; g <= f; g++) {
          covariance[f][g] += weight * values[f][n] * values[g][n];
        }
      }
    }
    for (int f = 0; f < covariance.length; f++) {
      if (f >= own) {
        means[f] = probabilities[f - own];
        covariance[f][f] = means[f];
      }
      for (int g = 0; g <= f; g++) {
        covariance[f][g] -= means[f] * means[g];
        covariance[g][f] = covariance[f][g];
      }
    }
    return new ShockMoments(covariance, Matrices.scaled(-1, covariance), own);
  }

  /** The functions of a {@link Linearization} at some points, with their derivatives. */
  private static final class Functions {
    final double[][] values;
    final double[][] derivatives;

    /** The sum of ∂²log g/∂η∂η′. */
    final double[][] curvature;

    final boolean peaked;

    Functions(double[] z, Distribution distribution) {
      double[] eta = distribution.parameters();
      DensityKernel kernel = Densities.kernel(distribution.density());
      kernel.set(eta);
      peaked = kernel.powerAtZero(eta) < 2;
      values = new double[SHAPE + eta.length][z.length];
      derivatives = new double[SHAPE + eta.length][z.length];
      curvature = new double[eta.length][eta.length];
      DensityKernel.Partials g = new DensityKernel.Partials(eta.length);
      for (int from = 0; from < z.length; from += BLOCK) {
        int n = Math.min(BLOCK, z.length - from);
        kernel.partials(Arrays.copyOfRange(z, from, from + BLOCK), n, g);
        System.arraycopy(g.dz, 0, values[LOCATION], from, n);
        System.arraycopy(g.dzz, 0, derivatives[LOCATION], from, n);
        for (int i = 0; i < eta.length; i++) {
          System.arraycopy(g.dEta[i], 0, values[SHAPE + i], from, n);
          System.arraycopy(g.dzEta[i], 0, derivatives[SHAPE + i], from, n);
          Matrices.addScaled(1, g.dEtaEta[i], curvature[i]);
        }
      }
      for (int t = 0; t < z.length; t++) {
        values[SHOCK][t] = z[t];
        derivatives[SHOCK][t] = 1;
        values[SQUARE][t] = z[t] * z[t] - 1;
        derivatives[SQUARE][t] = 2 * z[t];
        values[SCALE][t] = -(1 + z[t] * values[LOCATION][t]) / 2;
        derivatives[SCALE][t] = -(values[LOCATION][t] + z[t] * derivatives[LOCATION][t]) / 2;
      }
    }
  }
}
