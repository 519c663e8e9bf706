package dev.volfit.density.internal;

import dev.volfit.equation.internal.Program;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.kernel.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kernel of a density that has only its statement, whose partials are formulas too. */
final class StatedKernel implements DensityKernel {
  private final Family family;
  private final double[][] columns;
  private double[] eta;
  private Program.Run value;

  /** Null until it is asked for, which a line search never does. */
  private Program.@Nullable Run partials;

  StatedKernel(Family family) {
    this.family = family;
    columns =
        Workspace.columns(Math.max(family.value().columns(), family.partials().columns()), BLOCK);
    eta = family.statement.start();
    value = family.value().at(eta);
  }

  @Override
  public void set(double[] eta) {
    this.eta = eta.clone();
    value = family.value().at(eta);
    partials = null;
  }

  @Override
  public double sumOfLogs(double[] z, int n) {
    value.run(z, n, columns);
    return value.total(0, columns, n);
  }

  @Override
  public void partials(double[] z, int n, Partials out) {
    if (partials == null) {
      partials = family.partials().at(eta);
    }
    partials.run(z, n, columns);
    int output = 0;
    partials.copy(output++, columns, n, out.dz);
    partials.copy(output++, columns, n, out.dzz);
    for (int i = 0; i < eta.length; i++) {
      partials.copy(output++, columns, n, out.dEta[i]);
      partials.copy(output++, columns, n, out.dzEta[i]);
      for (int j = 0; j <= i; j++) {
        out.dEtaEta[i][j] = partials.total(output++, columns, n);
        out.dEtaEta[j][i] = out.dEtaEta[i][j];
      }
    }
  }

  @Override
  public List<Restriction> cuts(double[] eta) {
    return family.statement.cuts(eta);
  }

  @Override
  public List<double[]> starts(double[] z) {
    return List.of(family.statement.start());
  }

  @Override
  public double powerAtZero(double[] eta) {
    return family.statement.powerAtZero(eta);
  }
}
