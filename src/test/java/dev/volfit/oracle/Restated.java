package dev.volfit.oracle;

import dev.volfit.density.Density;
import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;

/** A built-in density as a user would have it: its statement, without its formulas by hand. */
public final class Restated extends Density {
  private final Density builtIn;

  public Restated(Density builtIn) {
    super("own-" + builtIn);
    this.builtIn = builtIn;
  }

  @Override
  public Expression logDensity(Scope s, Expression z) {
    return builtIn.logDensity(s, z);
  }
}
