package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Tails;
import dev.volfit.internal.Limits;
import java.util.Arrays;
import java.util.Objects;

/**
 * The test of Rodríguez and Ruiz (2005), which gains power against persistent volatility by adding
 * neighbouring autocorrelations before it squares them:
 *
 * <pre>Q = T Σₖ [r̃(k) + … + r̃(k+i)]², k = 1 … M−i,   r̃(k) = r(k)·√((T+2)/(T−k))</pre>
 *
 * <p>Q is a quadratic form T·r̃′Ar̃, and so tends to Σ λ·χ²(1) over the eigenvalues of A. Below, a,
 * b and c are the traces of A, A² and A³. Check text: {@code rodriguez-ruiz(M)}, and with options
 * {@code rodriguez-ruiz(M,i,squares,exact)}.
 */
public final class RodriguezRuiz extends Portmanteau {

  /** How the p-value of a plain series is found from the limiting distribution. */
  public enum NullDistribution {
    /** A gamma distribution with shape a²/2b and rate a/2b; the default. */
    GAMMA("gamma", "a gamma distribution"),
    /** The power Q^β, β = 1 − 2ac/3b², taken as normal (Chen and Deo 2004). */
    CHEN_DEO("chen-deo", "the Chen-Deo transformation"),
    /** The limiting distribution itself (Imhof 1961), for up to 1,000 lags. */
    EXACT("exact", "the limiting weighted sum of chi-squares");

    private final String text;
    private final String description;

    NullDistribution(String text, String description) {
      this.text = text;
      this.description = description;
    }

    String text() {
      return text;
    }
  }

  private final int neighbors;
  private final NullDistribution distribution;

  private RodriguezRuiz(
      int lags, int neighbors, Transform transform, NullDistribution distribution) {
    super("rodriguez-ruiz", lags, transform);
    this.neighbors = Limits.require("i of rodriguez-ruiz(" + lags + ")", neighbors, 0, lags - 1);
    this.distribution = Objects.requireNonNull(distribution, "distribution");
    if (distribution == NullDistribution.EXACT) {
      requireLags("rodriguez-ruiz with an exact p-value", lags, MATRIX_LAGS);
    }
  }

  /** Returns the test on M autocorrelations of the absolute values, with i = ⌊M/3⌋ − 1 or 0. */
  public static RodriguezRuiz lags(int lags) {
    return new RodriguezRuiz(lags, usual(lags), Transform.ABSOLUTE, NullDistribution.GAMMA);
  }

  /** Returns a copy that adds i neighbours to each autocorrelation, from 0 (McLeod-Li) to M − 1. */
  public RodriguezRuiz neighbors(int i) {
    return new RodriguezRuiz(lags, i, transform, distribution);
  }

  /** Returns a copy that looks at another transform. */
  public RodriguezRuiz transform(Transform transform) {
    return new RodriguezRuiz(lags, neighbors, transform, distribution);
  }

  /** Returns a copy that finds its p-value in another way. */
  public RodriguezRuiz nullDistribution(NullDistribution distribution) {
    return new RodriguezRuiz(lags, neighbors, transform, distribution);
  }

  @Override
  public String name() {
    return text(
        "rodriguez-ruiz",
        lags,
        neighbors == usual(lags) ? "" : Integer.toString(neighbors),
        transform.textUnless(Transform.ABSOLUTE),
        distribution == NullDistribution.GAMMA ? "" : distribution.text);
  }

  private static int usual(int lags) {
    return Math.max(lags / 3 - 1, 0);
  }

  @Override
  DiagnosticResult judge(double[] r, Residuals residuals) {
    double total = 0;
    for (int k = 1; k <= windows(); k++) {
      double window = 0;
      for (int l = 0; l <= neighbors; l++) {
        window += r[k + l];
      }
      total += window * window;
    }
    double statistic = residuals.size() * total;
    return DiagnosticResult.of(statistic, tail(statistic))
        .nullDistribution(residuals.nominal(distribution.description))
        .detail("neighbors", neighbors);
  }

  @Override
  double[][] terms() {
    double[][] terms = new double[windows()][lags];
    for (int k = 0; k < terms.length; k++) {
      Arrays.fill(terms[k], k, k + neighbors + 1, 1);
    }
    return terms;
  }

  private double tail(double q) {
    double a = windows() * overlap(0);
    double b = traceOfSquare();
    return switch (distribution) {
      case GAMMA -> Tails.gamma(q, a * a / (2 * b), a / (2 * b));
      case CHEN_DEO -> {
        double beta = 1 - 2 * a * traceOfCube() / (3 * b * b);
        double boxCox = (Math.pow(q / a, beta) - 1) / beta;
        yield Tails.normal((a * boxCox - (beta - 1) * b / a) / Math.sqrt(2 * b));
      }
      case EXACT -> ChiSquareSum.ofSquares(overlaps(), 0).orElseThrow().tail(q);
    };
  }

  private int windows() {
    return lags - neighbors;
  }

  /**
   * Returns how many lags two windows at this distance share. The Toeplitz matrix of these overlaps
   * has the same non-zero eigenvalues as A.
   */
  private double overlap(int distance) {
    return Math.max(neighbors + 1 - Math.abs(distance), 0);
  }

  private double traceOfSquare() {
    double trace = 0;
    for (int d = -neighbors; d <= neighbors; d++) {
      trace += Math.max(windows() - Math.abs(d), 0) * overlap(d) * overlap(d);
    }
    return trace;
  }

  private double traceOfCube() {
    double trace = 0;
    for (int d = -neighbors; d <= neighbors; d++) {
      for (int e = -neighbors; e <= neighbors; e++) {
        int span = Math.max(Math.abs(d - e), Math.max(Math.abs(d), Math.abs(e)));
        trace += Math.max(windows() - span, 0) * overlap(d) * overlap(e) * overlap(d - e);
      }
    }
    return trace;
  }

  private double[][] overlaps() {
    double[][] overlaps = new double[windows()][windows()];
    for (int j = 0; j < overlaps.length; j++) {
      for (int k = 0; k < overlaps.length; k++) {
        overlaps[j][k] = overlap(j - k);
      }
    }
    return overlaps;
  }
}
