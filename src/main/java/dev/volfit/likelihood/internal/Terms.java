package dev.volfit.likelihood.internal;

import static dev.volfit.density.internal.DensityKernel.BLOCK;

import dev.volfit.density.Density;
import dev.volfit.density.internal.DensityKernel;
import dev.volfit.equation.internal.graph.Curvature;
import dev.volfit.equation.internal.graph.Graph;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.kernel.ChainRule;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Logs;
import dev.volfit.internal.kernel.Products;
import dev.volfit.internal.kernel.Workspace;

/**
 * The log-likelihood given e and h, a block of observations at a time: the sum of the terms log
 * g(e/√h) − ½·log h, and then the partials of each at the same point.
 */
abstract class Terms {
  /** The partials in e and h over the last block. */
  final ChainRule.Partials partials = new ChainRule.Partials(BLOCK);

  final Signal e;
  final Signal h;
  final int blocks;
  private final Graph graph;

  private Terms(Graph graph, Signal e, Signal h) {
    this.graph = graph;
    this.e = e;
    this.h = h;
    blocks = (graph.end - graph.start + BLOCK - 1) / BLOCK;
  }

  static Terms of(Circuit circuit, DensityKernel density, Layout layout) {
    return layout.specification.density().equals(Density.normal())
        ? new Normal(circuit.graph, circuit.residuals, circuit.variances)
        : new Shaped(circuit, density, layout.densityOffset, layout.size - layout.densityOffset);
  }

  /** Returns the terms of a realized measure's normal errors, which are of the same form. */
  static Terms ofMeasure(Circuit circuit) {
    return new Normal(circuit.graph, circuit.measurement.get(0), circuit.measurement.get(1));
  }

  final int from(int block) {
    return graph.start + block * BLOCK;
  }

  final int size(int block) {
    return Math.min(BLOCK, graph.end - from(block));
  }

  /** Returns the log-likelihood, which is not finite where it does not exist. */
  double sum() {
    double sum = 0;
    for (int block = 0; block < blocks && Double.isFinite(sum); block++) {
      int from = from(block);
      sum += sumOfLogDensities(block) - Logs.sumOfLogs(h.values(), from, from + size(block)) / 2;
    }
    return sum;
  }

  abstract double sumOfLogDensities(int block);

  abstract void computeFirst(int block);

  /** Computes the second partials in e and h, and adds the terms of the density's parameters. */
  abstract void computeSecond(int block, Curvature hessian);

  /** Returns the live columns of the last block's scores in the density's parameters. */
  abstract double[][] shapeScores();

  /** The normal density, which needs no z and so no square root. */
  private static final class Normal extends Terms {
    private static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);
    private static final double[][] NONE = {};

    /** 1/h, by block. */
    private final double[][] w = Workspace.columns(blocks, BLOCK);

    Normal(Graph graph, Signal e, Signal h) {
      super(graph, e, h);
    }

    @Override
    double sumOfLogDensities(int block) {
      int from = from(block);
      int n = size(block);
      ChainRule.BEST.invert(h.values(), from, n, w[block]);
      double squares = Products.BEST.weightedDot(w[block], 0, e.values(), e.values(), from, n);
      return n * LOG_PEAK - squares / 2;
    }

    @Override
    void computeFirst(int block) {
      ChainRule.BEST.firstUnderNormal(e.values(), from(block), w[block], 0, size(block), partials);
    }

    @Override
    void computeSecond(int block, Curvature hessian) {
      ChainRule.BEST.secondUnderNormal(w[block], 0, size(block), partials);
    }

    @Override
    double[][] shapeScores() {
      return NONE;
    }
  }

  /** Any density g(z; η). */
  private static final class Shaped extends Terms {
    private final DensityKernel density;
    private final int offset;
    private final DensityKernel.Partials g;

    /** z = e·r and r = 1/√h, by block. */
    private final double[][] z = Workspace.columns(blocks, BLOCK);

    private final double[][] r = Workspace.columns(blocks, BLOCK);
    private final double[] cross = Workspace.column(BLOCK);

    /** Whether z is known and cannot change, as when only the density is fitted. */
    private boolean settled;

    Shaped(Circuit circuit, DensityKernel density, int offset, int count) {
      super(circuit.graph, circuit.residuals, circuit.variances);
      this.density = density;
      this.offset = offset;
      g = new DensityKernel.Partials(count);
    }

    @Override
    double sumOfLogDensities(int block) {
      if (!settled) {
        ChainRule.BEST.standardize(
            e.values(), h.values(), from(block), size(block), z[block], r[block]);
      }
      return density.sumOfLogs(z[block], size(block));
    }

    @Override
    double sum() {
      double sum = super.sum();
      settled = Double.isFinite(sum) && e.parameters().length + h.parameters().length == 0;
      return sum;
    }

    @Override
    void computeFirst(int block) {
      density.partials(z[block], size(block), g);
      ChainRule.BEST.first(z[block], r[block], g.dz, 0, size(block), partials);
    }

    @Override
    void computeSecond(int block, Curvature hessian) {
      int n = size(block);
      if (!settled) {
        ChainRule.BEST.second(z[block], r[block], g.dz, g.dzz, 0, n, partials);
      }
      for (int i = 0; i < g.dEta.length; i++) {
        if (!settled) {
          Kernels.BEST.multiply(r[block], 0, g.dzEta[i], 0, n, cross);
          hessian.add(cross, offset + i, e, from(block), n);
          residualToVariance(z[block], r[block], cross, n);
          hessian.add(cross, offset + i, h, from(block), n);
        }
        for (int j = 0; j < g.dEta.length; j++) {
          hessian.matrix()[offset + i][offset + j] += g.dEtaEta[i][j];
        }
      }
    }

    /** Turns ∂²ℓ/∂e∂η into ∂²ℓ/∂h∂η. */
    private static void residualToVariance(double[] z, double[] r, double[] partial, int n) {
      for (int t = 0; t < n; t++) {
        partial[t] *= -0.5 * z[t] * r[t];
      }
    }

    @Override
    double[][] shapeScores() {
      return g.dEta;
    }
  }
}
