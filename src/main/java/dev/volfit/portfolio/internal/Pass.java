package dev.volfit.portfolio.internal;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Matrices;
import dev.volfit.portfolio.internal.Dual.Span;
import java.util.Arrays;

/**
 * The log-likelihood L of a group of neighbouring series: all of them, or a pair of the composite.
 * A pass forwards gives L, and the scores in one direction of the parameters. A pass backwards
 * gives the derivative in that direction of ∂L/∂(a, b, g, nu), a row of the Hessian, and of ∂L/∂z,
 * which the standard errors need. It is a workspace, for one thread at a time.
 */
final class Pass {
  /** A block has about so many numbers in its matrix, to stay in the processor's cache. */
  private static final int BLOCK_NUMBERS = 90_000;

  private static final int SHORTEST_BLOCK = 64;
  private static final int LONGEST_BLOCK = 2048;

  /** How much a pass computes; each includes those before it. */
  enum Depth {
    VALUE,
    SCORES,
    HESSIAN,
    MIXED
  }

  /** What passes add up to. */
  static final class Sums {
    double value;
    Point curvature = Point.ZERO;
    final double[] scores;

    /** The derivative of ∂L/∂z in the direction, for the series from {@link #first} on. */
    final double[][] mixed;

    final int first;

    Sums(Depth depth, int first, int series, int dates) {
      this.first = first;
      scores = new double[depth == Depth.VALUE ? 0 : dates];
      mixed = new double[depth == Depth.MIXED ? series : 0][dates];
    }

    void add(Sums part) {
      value += part.value;
      curvature = curvature.plus(part.curvature);
      Matrices.addScaled(1, part.scores, scores);
      for (int i = 0; i < part.mixed.length; i++) {
        Matrices.addScaled(1, part.mixed[i], mixed[part.first - first + i]);
      }
    }
  }

  private final Dynamics dynamics;
  private final int size;
  private final int dates;
  private final int blockLength;
  private final int blocks;
  private final BlockTerms terms;
  private final Dual scratch;
  private final Entry[][] entries;
  private final Entry.Side[] sides;
  private final Correction[] corrections;
  private final Dual[] byShocks;
  private final double[][] byNegatives;
  private final double[][] mixed;
  private final double[] zeros;

  Pass(Dynamics dynamics, int size, int dates) {
    this.dynamics = dynamics;
    this.size = size;
    this.dates = dates;
    int fitting = 2 * BLOCK_NUMBERS / (size * (size + 1));
    int longest = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, fitting));
    blocks = (dates + longest - 1) / longest;
    blockLength = Math.min(dates, longest);
    terms = new BlockTerms(size, blockLength);
    scratch = new Dual(blockLength);
    entries = new Entry[size][size];
    sides = new Entry.Side[size];
    corrections = new Correction[dynamics == Dynamics.CDCC ? size : 0];
    Arrays.setAll(corrections, i -> new Correction(dates));
    byShocks = Dual.vector(size, dates);
    byNegatives = new double[size][dates];
    mixed = new double[size][dates];
    zeros = new double[dates];
  }

  /** Adds the group that starts at a series to the sums. */
  void run(Residuals data, int first, Point at, Point way, Depth depth, Sums sums) {
    double[][] z = Arrays.copyOfRange(data.z(), first, first + size);
    prepare(data, first, at, way);
    JointDensity density = new JointDensity(size, at.nu());
    if (depth.compareTo(Depth.HESSIAN) < 0) {
      for (int block = 0; block < blocks; block++) {
        Span span = forward(block, depth);
        sums.value += terms.evaluate(z, block * blockLength, span, density, way.nu(), false);
        addScores(block, span, sums);
      }
      return;
    }
    // In cdcc the shocks depend on a and b, so even the Hessian goes through them.
    boolean throughShocks = depth == Depth.MIXED || dynamics == Dynamics.CDCC;
    for (int i = 0; throughShocks && i < size; i++) {
      byShocks[i].fill(0);
      Arrays.fill(byNegatives[i], 0);
    }
    Span whole = new Span(blockLength, true);
    forEachEntry(
        (i, j) -> {
          for (int block = 0; block < blocks - 1; block++) {
            entries[i][j].forward(block, block * blockLength, whole, scratch);
          }
        });
    for (int block = blocks - 1; block >= 0; block--) {
      int from = block * blockLength;
      Span span = forward(block, depth);
      sums.value += terms.evaluate(z, from, span, density, way.nu(), true);
      addScores(block, span, sums);
      double byNu = terms.curvatureByNu(density, way.nu(), span);
      sums.curvature = sums.curvature.plus(new Point(0, 0, 0, byNu));
      backward(from, span, throughShocks);
    }
    forEachEntry((i, j) -> sums.curvature = sums.curvature.plus(entries[i][j].curvature()));
    if (throughShocks) {
      carryToResiduals(z, at, way, sums);
    }
    for (int i = 0; depth == Depth.MIXED && i < size; i++) {
      Matrices.addScaled(1, mixed[i], sums.mixed[first - sums.first + i]);
    }
  }

  private void prepare(Residuals data, int first, Point at, Point way) {
    for (int i = 0; i < size; i++) {
      double[] z = data.z()[first + i];
      Dual x =
          dynamics == Dynamics.CDCC ? corrections[i].run(z, at, way).shocks : new Dual(z, zeros);
      double[] n = dynamics == Dynamics.ADCC ? data.negative()[first + i] : zeros;
      sides[i] = new Entry.Side(x, n, byShocks[i], byNegatives[i]);
    }
    forEachEntry(
        (i, j) -> {
          entries[i][j] = new Entry(sides[i], sides[j], dynamics, at, way, blocks);
          entries[i][j].moment += data.shrinkage(first + i, first + j);
        });
    forEachEntry((i, j) -> entries[i][j].target(entries[i][i], entries[j][j]));
  }

  private Span forward(int block, Depth depth) {
    Limits.stopIfInterrupted();
    int from = block * blockLength;
    Span span = new Span(Math.min(blockLength, dates - from), depth != Depth.VALUE);
    forEachEntry((i, j) -> entries[i][j].forward(block, from, span, terms.matrix[i][j]));
    return span;
  }

  private void addScores(int block, Span span, Sums sums) {
    for (int t = 0; span.derivatives() && t < span.dates(); t++) {
      sums.scores[block * blockLength + t] += terms.scores[t];
    }
  }

  private void backward(int from, Span span, boolean throughShocks) {
    terms.differentiate(span);
    forEachEntry((i, j) -> entries[i][j].backward(from, span.dates(), terms.matrix[i][j], scratch));
    if (throughShocks) {
      forEachEntry((i, j) -> entries[i][j].spread(from, span.dates(), terms.matrix[i][j]));
      for (int i = 0; i < size; i++) {
        System.arraycopy(terms.byResidual[i].d, 0, mixed[i], from, span.dates());
      }
    }
  }

  private void carryToResiduals(double[][] z, Point at, Point way, Sums sums) {
    forEachEntry((i, j) -> entries[i][j].spreadTarget(entries[i][i], entries[j][j]));
    forEachEntry((i, j) -> entries[i][j].spreadMoments());
    for (int i = 0; i < size; i++) {
      if (dynamics == Dynamics.CDCC) {
        Point more = corrections[i].carryBack(byShocks[i], z[i], at, way, mixed[i]);
        sums.curvature = sums.curvature.plus(more);
      } else {
        Matrices.addScaled(1, byShocks[i].d, mixed[i]);
      }
      for (int t = 0; dynamics == Dynamics.ADCC && t < dates; t++) {
        mixed[i][t] += z[i][t] < 0 ? byNegatives[i][t] : 0;
      }
    }
  }

  private interface EntryAction {
    void at(int i, int j);
  }

  private void forEachEntry(EntryAction action) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        action.at(i, j);
      }
    }
  }
}
