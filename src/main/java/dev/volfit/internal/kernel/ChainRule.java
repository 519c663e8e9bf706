package dev.volfit.internal.kernel;

/**
 * The partials of ℓ = log g(z) − ½·log h in e and h, where z = e·r and r = 1/√h, over the entries
 * [first, n) of a block. The block starts at {@code from} in the columns e and h.
 */
public class ChainRule {
  /** The fastest implementation that this JVM offers. */
  public static final ChainRule BEST = Vectorized.orElse(ChainRule.class, new ChainRule());

  /** ∂ℓ/∂e, ∂ℓ/∂h and the three second partials over one block. */
  public static final class Partials {
    public final double[] le;
    public final double[] lh;
    public final double[] lee;
    public final double[] leh;
    public final double[] lhh;

    public Partials(int length) {
      le = Workspace.column(length);
      lh = Workspace.column(length);
      lee = Workspace.column(length);
      leh = Workspace.column(length);
      lhh = Workspace.column(length);
    }
  }

  ChainRule() {}

  /** Sets z and r. */
  public void standardize(double[] e, double[] h, int from, int n, double[] z, double[] r) {
    System.arraycopy(h, from, r, 0, n);
    System.arraycopy(e, from, z, 0, n);
    for (int t = 0; t < n; t++) {
      r[t] = 1 / Math.sqrt(r[t]);
      z[t] *= r[t];
    }
  }

  /** Sets the first partials from dz, the slope of log g. */
  public void first(double[] z, double[] r, double[] dz, int first, int n, Partials out) {
    for (int t = first; t < n; t++) {
      double slope = dz[t];
      double root = r[t];
      out.lh[t] = -0.5 * (1 + z[t] * slope) * (root * root);
      out.le[t] = slope * root;
    }
  }

  /** Sets the second partials from the slope and the curvature of log g. */
  public void second(
      double[] z, double[] r, double[] dz, double[] dzz, int first, int n, Partials out) {
    for (int t = first; t < n; t++) {
      double x = z[t];
      double root = r[t];
      double slope = dz[t];
      double bend = dzz[t];
      double w = root * root;
      out.lee[t] = bend * w;
      out.leh[t] = -0.5 * (slope + x * bend) * (w * root);
      out.lhh[t] = (0.5 + x * (0.75 * slope + 0.25 * (x * bend))) * (w * w);
    }
  }

  /** Sets w = 1/h, which is all that the normal density needs: its root would cost twice more. */
  public void invert(double[] h, int from, int n, double[] w) {
    System.arraycopy(h, from, w, 0, n);
    for (int t = 0; t < n; t++) {
      w[t] = 1 / w[t];
    }
  }

  /** Is {@link #first} with dz = −z. */
  public void firstUnderNormal(double[] e, int from, double[] w, int first, int n, Partials out) {
    for (int t = first; t < n; t++) {
      double inverse = w[t];
      double le = -e[from + t] * inverse;
      out.le[t] = le;
      out.lh[t] = 0.5 * (le * le - inverse);
    }
  }

  /** Is {@link #second} with dz = −z and dzz = −1, once the first partials are set. */
  public void secondUnderNormal(double[] w, int first, int n, Partials out) {
    for (int t = first; t < n; t++) {
      double lee = -w[t];
      double le = out.le[t];
      out.lee[t] = lee;
      out.leh[t] = le * lee;
      out.lhh[t] = (0.5 * lee + le * le) * lee;
    }
  }
}
