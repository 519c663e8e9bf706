package dev.volfit.backtest;

import dev.volfit.internal.text.Term;

/**
 * The Basel Committee's (1996) verdict on a count of breaches. For 250 one-day forecasts at 1% it
 * is green up to 4 breaches, yellow from 5 to 9 and red from 10.
 */
public final class TrafficLight {
  /** The supervisors' year. */
  static final int YEAR = 250;

  private static final double YELLOW_FROM = 0.95;
  private static final double RED_FROM = 0.9999;

  private final int forecasts;
  private final int breaches;
  private final double probability;

  /** The zones, by the {@linkplain #probability() probability} of no more breaches than came. */
  public enum Zone {
    /** Below 95%, or no breach at all. */
    GREEN,
    /** From 95%. */
    YELLOW,
    /** From 99.99%. */
    RED
  }

  TrafficLight(int forecasts, int breaches, double probability) {
    this.forecasts = forecasts;
    this.breaches = breaches;
    this.probability = probability;
  }

  /** Returns the zone. */
  public Zone zone() {
    if (breaches == 0 || probability < YELLOW_FROM) {
      return Zone.GREEN;
    }
    return probability < RED_FROM ? Zone.YELLOW : Zone.RED;
  }

  /** Returns how many forecasts were judged. */
  public int forecasts() {
    return forecasts;
  }

  /** Returns how many of them were breached. */
  public int breaches() {
    return breaches;
  }

  /** Returns the probability that correct forecasts have at most so many breaches. */
  public double probability() {
    return probability;
  }

  @Override
  public String toString() {
    return "%s (%s in %s)".formatted(Term.spelling(zone()), breaches, forecasts);
  }
}
