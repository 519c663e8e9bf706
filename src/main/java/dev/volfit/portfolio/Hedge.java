package dev.volfit.portfolio;

import dev.volfit.internal.text.Numbers;
import dev.volfit.portfolio.internal.Names;
import java.util.List;
import java.util.stream.IntStream;

/** How much of some assets to sell, for each unit held of another, to leave the least variance. */
public final class Hedge {
  private final String asset;
  private final List<String> instruments;
  private final double[] ratios;
  private final double unhedgedVariance;
  private final double variance;

  Hedge(
      String asset,
      List<String> instruments,
      double[] ratios,
      double unhedgedVariance,
      double variance) {
    this.asset = asset;
    this.instruments = instruments;
    this.ratios = ratios;
    this.unhedgedVariance = unhedgedVariance;
    this.variance = variance;
  }

  /** Returns the asset that is held. */
  public String asset() {
    return asset;
  }

  /** Returns the assets that are sold. */
  public List<String> instruments() {
    return instruments;
  }

  /**
   * Returns the value to sell of each instrument for a unit of value held; a negative one is
   * bought.
   */
  public double[] ratios() {
    return ratios.clone();
  }

  /** Returns the variance of the asset alone. */
  public double unhedgedVariance() {
    return unhedgedVariance;
  }

  /** Returns the variance that is left. */
  public double variance() {
    return variance;
  }

  @Override
  public String toString() {
    List<String> sales =
        IntStream.range(0, ratios.length)
            .mapToObj(i -> Numbers.significant(ratios[i], 4) + " of " + instruments.get(i))
            .toList();
    return "for each unit of %s sell %s, which takes its variance from %s to %s"
        .formatted(
            asset,
            Names.some(sales),
            Numbers.significant(unhedgedVariance, 4),
            Numbers.significant(variance, 4));
  }
}
