package dev.volfit.density;

import dev.volfit.density.internal.Densities;
import dev.volfit.density.internal.Family;
import dev.volfit.equation.Expression;
import dev.volfit.equation.Scope;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Providers;
import dev.volfit.internal.text.Term;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A family of densities for the standardised residuals, each member with mean 0 and variance 1.
 *
 * <p>A family of your own extends this class, is immutable, and has a name of its own. It need only
 * state its log density: the cdf, quantiles, moments and draws then come by quadrature. As a {@link
 * java.util.ServiceLoader} provider of this class it is also read from model text.
 *
 * @see EdgeworthSargan#terms
 */
public abstract class Density {

  private final String text;
  private final Lazy<Family> family = new Lazy<>(() -> new Family(this));

  /** Creates the family with its term of model text, such as {@code logistic}. */
  protected Density(String text) {
    this.text = Providers.requireTerm(text);
  }

  /** Declares the parameters and returns log g(z), the same way each time that it is called. */
  public abstract Expression logDensity(Scope s, Expression z);

  /** Returns P(Z ≤ z) at these parameters if you override it, and NaN to leave it to quadrature. */
  protected double cdf(double z, double[] parameters) {
    return Double.NaN;
  }

  /** Returns E[Z; Z ≤ q] if you override it, and NaN to leave it to quadrature. */
  protected double partialMean(double q, double[] parameters) {
    return Double.NaN;
  }

  /** Returns a draw if you override it, and NaN to leave it to rejection sampling. */
  protected double draw(RandomGenerator random, double[] parameters) {
    return Double.NaN;
  }

  /**
   * Returns the family that a provider's term names when it has these arguments in brackets.
   *
   * @throws IllegalArgumentException unless this is overridden, or they are this family's own
   */
  public Density withArguments(List<String> arguments) {
    return Providers.unchanged(this, arguments);
  }

  /** Returns the standard normal density, which has no parameters. */
  public static Density normal() {
    return new Normal();
  }

  /**
   * Returns Student's t with {@code nu} in [2.05, 500]: g(z) ∝ (1 + z²/(ν−2))^(−(ν+1)/2)
   * (Bollerslev 1987).
   */
  public static Density studentT() {
    return new StudentT();
  }

  /**
   * Returns the generalised error density with {@code nu} in [0.3, 50]: g(z) ∝ exp(−|z/s|^ν), s² =
   * Γ(1/ν)/Γ(3/ν) (Nelson 1991).
   */
  public static Density ged() {
    return new Ged();
  }

  /**
   * Returns the skewed t with {@code nu} in [2.05, 500] and {@code lambda} in (−1, 1): g(z) =
   * b·t((bz + a)/(1 ± λ)), with 1 − λ left of the mode, t Student's density of variance 1, and a
   * and b such that the mean is 0 and the variance 1 (Hansen 1994).
   */
  public static Density skewedT() {
    return new SkewedT();
  }

  /**
   * Returns Johnson's SU with {@code skew} in [−20, 20] and {@code shape} in [0.1, 100], as in
   * rugarch. A negative skew lengthens the left tail, and a large shape tends to the normal.
   */
  public static Density johnsonSu() {
    return new JohnsonSu();
  }

  /**
   * Returns the normal inverse Gaussian with {@code skew} ρ in [−0.99, 0.99] and {@code shape} ζ in
   * [0.01, 500], as in rugarch. Its skewness is 3ρ/√ζ and its excess kurtosis 3(1 + 4ρ²)/ζ.
   */
  public static Density normalInverseGaussian() {
    return new NormalInverseGaussian();
  }

  /** Returns the density that model text such as {@code t} or {@code edgeworth(4,6,8)} names. */
  public static Density parse(String text) {
    Term term = Term.parse(text);
    return Densities.fromTerm(term)
        .or(() -> Densities.provided(term))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown density '" + term + "'; choose from " + Densities.spellings()));
  }

  /** Returns the names of the parameters, in order. */
  public final List<String> parameterNames() {
    return family.get().statement.names();
  }

  /**
   * Returns the member of the family with these parameters.
   *
   * @throws IllegalArgumentException if their number is wrong or they break a constraint
   */
  public final Distribution at(double... parameters) {
    double[] eta = parameters.clone();
    List<String> parameterNames = parameterNames();
    if (eta.length != parameterNames.size()) {
      throw new IllegalArgumentException(
          text + " takes the parameters " + parameterNames + ", got " + eta.length + " values");
    }
    for (int i = 0; i < eta.length; i++) {
      require(Double.isFinite(eta[i]), "a finite " + parameterNames.get(i), eta[i]);
    }
    check(eta);
    return new Distribution(
        this,
        eta,
        family.get().hasFormulas()
            ? family.get().shape(eta)
            : new OwnShape(this, eta, family.get().shape(eta)));
  }

  /** Refuses finite parameters that lie outside the family. */
  void check(double[] eta) {
    family
        .get()
        .statement
        .broken(eta)
        .ifPresent(
            fault -> {
              throw new IllegalArgumentException(text + " needs " + fault);
            });
  }

  final void require(boolean holds, String constraint, double value) {
    if (!holds) {
      throw new IllegalArgumentException(
          text + " needs " + constraint + ", got " + Numbers.exact(value));
    }
  }

  @Override
  @SuppressWarnings("EqualsGetClass") // Two users may give different densities one name.
  public final boolean equals(@Nullable Object other) {
    return other instanceof Density density
        && getClass() == other.getClass()
        && text.equals(density.text);
  }

  @Override
  public final int hashCode() {
    return text.hashCode();
  }

  /** Returns the model text, which {@link #parse} reads back. */
  @Override
  public final String toString() {
    return text;
  }
}
