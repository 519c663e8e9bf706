package dev.volfit.density.internal;

import dev.volfit.density.Density;
import dev.volfit.equation.Scope;
import dev.volfit.equation.internal.DensityStatement;
import dev.volfit.equation.internal.Program;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.text.Numbers;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A density with what is worked out from its statement. It is immutable. */
public final class Family {
  /** How far a stated density's mass, mean and variance may be off. */
  private static final double STANDARD = 1e-6;

  /** What a built-in density may add to its statement: formulas by hand, for their speed. */
  public static final class Hints {
    /** A user's density may build on a built-in one's statement, and is not that density. */
    private boolean builtIn;

    private @Nullable Supplier<DensityKernel> kernel;
    private @Nullable Function<double[], Shape> shape;
  }

  public final Density density;
  public final DensityStatement<Hints> statement;

  private final Lazy<Program> value;
  private final Lazy<Program> partials;

  /** Takes down a density's statement, and refuses it by its text if it has a mistake. */
  public Family(Density density) {
    this.density = density;
    Hints hints = new Hints();
    hints.builtIn = density.getClass().getPackageName().equals(Density.class.getPackageName());
    statement = new DensityStatement<>(density.toString(), hints, density::logDensity);
    value = new Lazy<>(statement::value);
    partials = new Lazy<>(statement::partials);
    // The contract tests hold the built-in densities to this, and over their whole range.
    if (!hints.builtIn) {
      double[] start = statement.start();
      requireStandard(start);
      // A start is often symmetric, which would hide a wrong mean.
      double[] moved = Arrays.stream(start).map(x -> x == 0 ? 0.05 : 1.05 * x).toArray();
      if (moved.length > 0 && statement.broken(moved).isEmpty()) {
        requireStandard(moved);
      }
    }
  }

  /** Gives a built-in density's kernel and formulas, in place of those from its statement. */
  public static void byHand(
      Scope scope, Supplier<DensityKernel> kernel, Function<double[], Shape> shape) {
    if (scope instanceof DensityStatement<?> statement
        && statement.hints instanceof Hints hints
        && hints.builtIn) {
      hints.kernel = kernel;
      hints.shape = shape;
    }
  }

  private void requireStandard(double[] eta) {
    IntegratedShape shape = new IntegratedShape(this, eta, 1);
    double mass = shape.moment(0, true) + shape.moment(0, false);
    double mean = shape.moment(1, false) - shape.moment(1, true);
    double variance = shape.moment(2, true) + shape.moment(2, false);
    if (!(Math.abs(mass - 1) + Math.abs(mean) + Math.abs(variance - 1) < STANDARD)) {
      throw new IllegalArgumentException(
          "%s must integrate to 1 with mean 0 and variance 1, but%s has the mass %s, the mean %s and the variance %s"
              .formatted(
                  density,
                  eta.length == 0
                      ? ""
                      : " at "
                          + statement.names()
                          + " = "
                          + Arrays.stream(eta).mapToObj(x -> Numbers.significant(x, 4)).toList(),
                  Numbers.fixed(mass, 6),
                  Numbers.fixed(mean, 6),
                  Numbers.fixed(variance, 6)));
    }
  }

  Program value() {
    return value.get();
  }

  Program partials() {
    return partials.get();
  }

  /** Returns a new kernel, for one fit. */
  public DensityKernel kernel() {
    return statement.hints.kernel == null ? new StatedKernel(this) : statement.hints.kernel.get();
  }

  /** Returns whether {@link #shape} has formulas by hand, and so needs no quadrature. */
  public boolean hasFormulas() {
    return statement.hints.shape != null;
  }

  public Shape shape(double[] eta) {
    return statement.hints.shape == null
        ? new IntegratedShape(this, eta, 1)
        : statement.hints.shape.apply(eta);
  }
}
