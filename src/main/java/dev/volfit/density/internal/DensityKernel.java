package dev.volfit.density.internal;

import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Workspace;
import java.util.List;

/**
 * What estimation needs of a density g(z; η): its log with first and second partials, a block of
 * observations at a time. An instance belongs to one fit, and allocates nothing in an iteration.
 */
public interface DensityKernel {
  /** The most observations in a block. */
  int BLOCK = 512;

  /** Sets η for the calls that follow. */
  void set(double[] eta);

  /** Returns Σ log g(zₜ) over the first {@code n} values, or NaN or −∞ where g is not positive. */
  double sumOfLogs(double[] z, int n);

  /** Writes the partials of log g at the first {@code n} values. */
  void partials(double[] z, int n, Partials out);

  /**
   * For a feasible set with a curved boundary: returns the constraints that bound it nearest to
   * {@code eta}, violated or not. An η that misses none of its own by more than 1e-13 is feasible.
   */
  default List<Restriction> cuts(double[] eta) {
    return List.of();
  }

  /** Returns feasible starting values for these standardised residuals, the likeliest first. */
  List<double[]> starts(double[] z);

  /** Returns the power ν at which log g departs from smoothness at 0 as |z|^ν does; 2 if smooth. */
  default double powerAtZero(double[] eta) {
    return 2;
  }

  /**
   * Returns whether g is the normal density times a function that is linear in η. Given z the
   * likelihood is then concave, so η is best fitted after the rest has been under a normal density.
   */
  default boolean isExpansion() {
    return false;
  }

  /** The partials of log g over one block. */
  final class Partials {
    /** ∂/∂z. */
    public final double[] dz = Workspace.column(BLOCK);

    /** ∂²/∂z². */
    public final double[] dzz = Workspace.column(BLOCK);

    /** ∂/∂ηᵢ, a column for each parameter. */
    public final double[][] dEta;

    /** ∂²/∂z∂ηᵢ, a column for each parameter. */
    public final double[][] dzEta;

    /** ∂²/∂ηᵢ∂ηⱼ summed over the block, both triangles. */
    public final double[][] dEtaEta;

    public Partials(int parameters) {
      dEta = Workspace.columns(parameters, BLOCK);
      dzEta = Workspace.columns(parameters, BLOCK);
      dEtaEta = new double[parameters][parameters];
    }
  }
}
