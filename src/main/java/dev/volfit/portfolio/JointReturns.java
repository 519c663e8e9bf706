package dev.volfit.portfolio;

import dev.volfit.internal.Matrices;
import dev.volfit.portfolio.internal.Factor;
import dev.volfit.portfolio.internal.MinimumVariance;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.portfolio.internal.Symmetric;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is expected of the assets' returns on one date, past or to come, and the weights that follow
 * from it. Arrays are in the order of {@link #names()}, and in the data's units. It is immutable.
 */
public final class JointReturns {
  private final List<String> names;
  private final String label;
  private final double[] means;
  private final double[] variances;
  private final double[][] correlation;

  JointReturns(
      List<String> names,
      String label,
      double[] means,
      double[] variances,
      double[][] correlation) {
    this.names = names;
    this.label = label;
    this.means = means;
    this.variances = variances;
    this.correlation = correlation;
  }

  /** Returns the names of the assets. */
  public List<String> names() {
    return names;
  }

  /** Returns the date or number, which for a forecast is like 1989-12-29+3. */
  public String label() {
    return label;
  }

  /** Returns the expected returns. */
  public double[] means() {
    return means.clone();
  }

  /** Returns the variances, the diagonal of H. */
  public double[] variances() {
    return variances.clone();
  }

  /** Returns the correlation matrix R. */
  public double[][] correlation() {
    return Symmetric.full(correlation);
  }

  /** Returns the covariance matrix H. */
  public double[][] covariance() {
    return Symmetric.full(lowerCovariance());
  }

  double[][] lowerCovariance() {
    double[] volatilities = Arrays.stream(variances).map(Math::sqrt).toArray();
    return Symmetric.of(
        means.length,
        (i, j) -> i == j ? variances[i] : correlation[i][j] * volatilities[i] * volatilities[j]);
  }

  /** Returns the volatility √(w′Hw) of a portfolio. */
  public double volatility(double... weights) {
    double[] exposures = Weights.checked(weights, names);
    Arrays.setAll(exposures, i -> Weights.times(exposures[i], Math.sqrt(variances[i])));
    return Arrays.stream(exposures).anyMatch(Double::isInfinite)
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(Symmetric.form(correlation, exposures));
  }

  /** Returns the weights that add up to 1 and have the least variance, H⁻¹1/(1′H⁻¹1). */
  public double[] minimumVarianceWeights() {
    return MinimumVariance.unbounded(lowerCovariance());
  }

  /**
   * Returns the weights of least variance with each between the same two bounds; 0 and 1 forbid
   * short sales.
   *
   * @throws IllegalArgumentException if no such weights add up to 1
   */
  public double[] minimumVarianceWeights(double lower, double upper) {
    return minimumVarianceWeights(
        names.stream().mapToDouble(name -> lower).toArray(),
        names.stream().mapToDouble(name -> upper).toArray());
  }

  /**
   * Returns the weights of least variance with each between its own bounds, which may be infinite.
   *
   * @throws IllegalArgumentException if no such weights add up to 1
   */
  public double[] minimumVarianceWeights(double[] lower, double[] upper) {
    if (lower.length != names.size() || upper.length != names.size()) {
      throw new IllegalArgumentException(
          "%s series need as many lower and upper bounds, got %s and %s"
              .formatted(names.size(), lower.length, upper.length));
    }
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i])) {
        throw new IllegalArgumentException(
            "the lower bound of %s must be at most its upper bound, got %s and %s"
                .formatted(names.get(i), lower[i], upper[i]));
      }
    }
    return MinimumVariance.within(lowerCovariance(), lower, upper);
  }

  /**
   * Returns the hedge of least variance for one asset with some others, or with all the others if
   * none is named.
   *
   * @throws IllegalArgumentException if a name is unknown or is given twice
   */
  public Hedge hedge(String asset, String... with) {
    int held = Names.indexOf(asset, names);
    int[] sold =
        with.length == 0
            ? IntStream.range(0, names.size()).filter(i -> i != held).toArray()
            : Arrays.stream(with).mapToInt(name -> Names.indexOf(name, names)).toArray();
    if (Arrays.stream(sold).filter(i -> i != held).distinct().count() < sold.length) {
      throw new IllegalArgumentException(
          "a hedge of " + asset + " takes other assets, each once; got " + List.of(with));
    }
    double[][] h = lowerCovariance();
    double[] shared = Arrays.stream(sold).mapToDouble(i -> Symmetric.get(h, held, i)).toArray();
    double[] ratios = Factor.of(Symmetric.block(h, sold)).solve(shared);
    return new Hedge(
        names.get(held),
        Arrays.stream(sold).mapToObj(names::get).toList(),
        ratios,
        variances[held],
        variances[held] - Matrices.dot(shared, ratios));
  }

  @Override
  public String toString() {
    return "the returns of " + Names.some(names) + " at " + label;
  }
}
