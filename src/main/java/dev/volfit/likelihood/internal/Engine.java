package dev.volfit.likelihood.internal;

import static dev.volfit.density.internal.DensityKernel.BLOCK;

import dev.volfit.density.internal.DensityKernel;
import dev.volfit.equation.internal.graph.Curvature;
import dev.volfit.equation.internal.graph.Graph;
import dev.volfit.equation.internal.graph.Signal;
import dev.volfit.internal.Limits;
import dev.volfit.internal.kernel.ChainRule;
import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.Logs;
import dev.volfit.internal.kernel.Workspace;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The log-likelihood ℓ = Σ [log g(e/√h) − ½·log h] in working parameters: it chains the partials of
 * its {@link Terms} to the tangents of e and h. It is the workspace of one fit: it remembers what
 * it computed at the last point, allocates nothing, and returns its own arrays, which the next call
 * may overwrite.
 */
public final class Engine {
  public final Circuit circuit;
  public final DensityKernel density;

  private final Graph graph;
  private final Signal e;
  private final Signal h;
  private final int densityOffset;
  private final double[] eta;
  private final Terms terms;

  /** Those of the returns, and then any of a realized measure. */
  private final Terms[] equations;

  private final double[] scratch = Workspace.column(BLOCK);
  private final double[][] scores;
  private final double[] sums;
  private final double[] point;
  private final double[] gradient;
  private final Curvature hessian;
  private final Curvature outerProduct;

  private long passes;
  private double value;
  private double measureValue;
  private boolean hasTangents;
  private boolean hasGradient;
  private boolean hasHessian;
  private boolean hasOuterProduct;

  /** Creates the engine; the parameters that are not free stay as they are in {@code point}. */
  public Engine(Layout layout, Sample sample, double[] point, boolean[] free) {
    circuit = new Circuit(layout, sample, point, free);
    graph = circuit.graph;
    e = circuit.residuals;
    h = circuit.variances;
    density = layout.specification.family().kernel();
    densityOffset = layout.densityOffset;
    eta = new double[layout.size - densityOffset];
    terms = Terms.of(circuit, density, layout);
    equations =
        circuit.measurement.isEmpty()
            ? new Terms[] {terms}
            : new Terms[] {terms, Terms.ofMeasure(circuit)};
    scores = new double[layout.size][];
    Arrays.setAll(
        scores,
        j -> j < densityOffset ? Workspace.column(BLOCK) : terms.shapeScores()[j - densityOffset]);
    sums = new double[layout.size];
    gradient = new double[layout.size];
    hessian = new Curvature(layout.size);
    outerProduct = new Curvature(layout.size);
    this.point = new double[layout.size];
    this.point[0] = Double.NaN;
  }

  /** Returns how often the values, and the tangents, have been computed. */
  public long passes() {
    return passes;
  }

  /** Returns a rough cost of a pass for each observation, in steps of about a nanosecond. */
  public double workPerObservation() {
    return graph.work();
  }

  /** Returns ℓ, or −∞ where it does not exist. */
  public double value(double[] theta) {
    if (Arrays.equals(theta, point)) {
      return value;
    }
    Limits.stopIfInterrupted();
    System.arraycopy(theta, 0, point, 0, point.length);
    System.arraycopy(theta, densityOffset, eta, 0, eta.length);
    hasTangents = false;
    hasGradient = false;
    hasHessian = false;
    hasOuterProduct = false;
    passes++;
    graph.evaluate(theta);
    density.set(eta);
    measureValue = equations.length > 1 ? equations[1].sum() : 0;
    double sum = terms.sum() + measureValue;
    value = Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    return value;
  }

  /**
   * Returns ℓ with the residuals and the density of a point, but every h at their geometric mean.
   */
  public double valueAtFlatVariance(double[] theta) {
    value(theta);
    double sum = -Logs.sumOfLogs(h.values(), graph.start, graph.end) / 2;
    double root = Math.exp(sum / (graph.end - graph.start));
    for (int block = 0; block < terms.blocks; block++) {
      Arrays.fill(scratch, 0);
      Kernels.BEST.addScaled(root, e.values(), -terms.from(block), scratch, 0, terms.size(block));
      sum += density.sumOfLogs(scratch, terms.size(block));
    }
    return sum;
  }

  /** Returns the part of ℓ that is the returns' and not a realized measure's. */
  public double valueOfReturns(double[] theta) {
    return value(theta) - measureValue;
  }

  /** Returns ∇ℓ, which comes free with either matrix at the same point. */
  public double[] gradient(double[] theta) {
    value(theta);
    if (!hasGradient) {
      sweep(theta, block -> {});
    }
    return gradient;
  }

  /** Returns ∇²ℓ. */
  public double[][] hessian(double[] theta) {
    value(theta);
    if (!hasHessian) {
      hessian.clear();
      graph.clearAdjoints();
      sweep(
          theta,
          block -> {
            for (Terms equation : equations) {
              addSecondOrder(equation, block);
            }
          });
      graph.addCurvature(hessian);
      hasHessian = true;
    }
    return hessian.matrix();
  }

  /** Returns S′S, for the matrix S of scores. */
  public double[][] outerProduct(double[] theta) {
    value(theta);
    if (!hasOuterProduct) {
      outerProduct.clear();
      sweep(theta, this::addOuterProduct);
      hasOuterProduct = true;
    }
    return outerProduct.matrix();
  }

  /** Returns the scores as new columns, one for each parameter. */
  public double[][] scores(double[] theta) {
    double[][] columns = new double[point.length][graph.end - graph.start];
    sweep(
        theta,
        block -> {
          computeScores(block);
          for (int j = 0; j < columns.length; j++) {
            System.arraycopy(scores[j], 0, columns[j], block * BLOCK, terms.size(block));
          }
        });
    return columns;
  }

  /** Returns the largest z², at a point where ℓ exists. */
  public double largestSquare(double[] theta) {
    value(theta);
    double[] residuals = e.values();
    double[] variances = h.values();
    double largest = 0;
    for (int i = graph.start; i < graph.end; i++) {
      if (residuals[i] * residuals[i] > largest * variances[i]) {
        largest = residuals[i] * residuals[i] / variances[i];
      }
    }
    return largest;
  }

  /** Returns z at a point where ℓ exists. */
  public double[] standardizedResiduals(double[] theta) {
    value(theta);
    double[] z = new double[graph.end - graph.start];
    ChainRule.BEST.standardize(
        e.values(), h.values(), graph.start, z.length, z, new double[z.length]);
    return z;
  }

  /** Goes through the blocks for the gradient, and lets {@code more} use each block's partials. */
  private void sweep(double[] theta, IntConsumer more) {
    value(theta);
    if (!hasTangents) {
      passes++;
      graph.differentiate();
      hasTangents = true;
    }
    if (!hasGradient) {
      Arrays.fill(gradient, 0);
    }
    for (int block = 0; block < terms.blocks; block++) {
      for (Terms equation : equations) {
        equation.computeFirst(block);
      }
      if (!hasGradient) {
        addGradient(block);
      }
      more.accept(block);
    }
    hasGradient = true;
  }

  private void addGradient(int block) {
    for (Terms equation : equations) {
      addGradient(equation.partials.le, equation.e, block);
      addGradient(equation.partials.lh, equation.h, block);
    }
    for (int i = 0; i < eta.length; i++) {
      gradient[densityOffset + i] += Kernels.sum(terms.shapeScores()[i], 0, terms.size(block));
    }
  }

  private void addGradient(double[] partial, Signal signal, int block) {
    int[] parameters = signal.parameters();
    signal.sumTangents(partial, 0, terms.from(block), terms.size(block), sums);
    for (int j = 0; j < parameters.length; j++) {
      gradient[parameters[j]] += sums[j];
    }
  }

  /** Adds ℓ's second partials times the tangents, and seeds the backward pass with the first. */
  private void addSecondOrder(Terms equation, int block) {
    ChainRule.Partials partials = equation.partials;
    Signal e = equation.e;
    Signal h = equation.h;
    int from = terms.from(block);
    int n = terms.size(block);
    equation.computeSecond(block, hessian);
    hessian.add(partials.lhh, h, h, from, n);
    hessian.add(partials.leh, e, h, from, n);
    hessian.add(partials.lee, e, e, from, n);
    if (e.adjoints().length > 0) {
      System.arraycopy(partials.le, 0, e.adjoints(), from, n);
    }
    if (h.adjoints().length > 0) {
      System.arraycopy(partials.lh, 0, h.adjoints(), from, n);
    }
  }

  private void computeScores(int block) {
    for (int j = 0; j < densityOffset; j++) {
      if (h.tangent(j).length > 0) {
        Kernels.BEST.multiply(
            terms.partials.lh, 0, h.tangent(j), terms.from(block), terms.size(block), scores[j]);
      } else {
        Arrays.fill(scores[j], 0);
      }
      addScores(terms.partials.le, e, j, block);
      for (int n = 1; n < equations.length; n++) {
        addScores(equations[n].partials.lh, equations[n].h, j, block);
        addScores(equations[n].partials.le, equations[n].e, j, block);
      }
    }
  }

  private void addScores(double[] partial, Signal signal, int j, int block) {
    if (signal.tangent(j).length > 0) {
      int n = terms.size(block);
      Kernels.BEST.multiply(partial, 0, signal.tangent(j), terms.from(block), n, scratch);
      Kernels.BEST.addScaled(1, scratch, 0, scores[j], 0, n);
    }
  }

  private void addOuterProduct(int block) {
    computeScores(block);
    outerProduct.addOuterProduct(scores, terms.size(block));
  }
}
