package dev.volfit.variance;

import dev.volfit.equation.VarianceScope;
import dev.volfit.internal.text.Providers;
import dev.volfit.variance.internal.Equations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An equation for the conditional variance hₜ of the residual eₜ = √hₜ·zₜ. Wherever there are two
 * orders, p counts the lags of the shocks and q those of the variance.
 *
 * <p>A model of your own extends this class, is immutable, and has a name of its own. As a {@link
 * java.util.ServiceLoader} provider of this class it is also read from model text.
 */
public abstract class Variance {
  /** Creates the model. */
  protected Variance() {}

  /** Declares the parameters and defines h, the same way each time that it is called. */
  public abstract void state(VarianceScope s);

  /**
   * Returns the model that a provider's term names when it has these arguments in brackets.
   *
   * @throws IllegalArgumentException unless this is overridden, or they are this model's own
   */
  public Variance withArguments(List<String> arguments) {
    return Providers.unchanged(this, arguments);
  }

  /** Returns the parameters in the order that fits report them. */
  public final List<String> parameterNames() {
    return Equations.of(this).parameterNames();
  }

  /** Returns the equation's term of model text, such as {@code garch(1,1)}. */
  @Override
  public abstract String toString();

  @Override
  @SuppressWarnings("EqualsGetClass") // Two users may give different equations one name.
  public final boolean equals(@Nullable Object other) {
    return other instanceof Variance
        && getClass() == other.getClass()
        && toString().equals(other.toString());
  }

  @Override
  public final int hashCode() {
    return toString().hashCode();
  }
}
