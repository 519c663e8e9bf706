package dev.volfit.optimize;

import dev.volfit.internal.text.Term;

/** How widely a fit looks for the maximum of a likelihood that may have several. */
public enum Search {
  /** One climb from the likeliest start, wherever it ends. */
  SINGLE,

  /**
   * The default: the best estimate, quickly. Where the first maximum leaves doubt, it climbs from a
   * few unlike starts as well. A cusp at the least power and a ridge with no top are no estimates;
   * in their place it gives the two-step or the invertible fit, with a warning.
   */
  STANDARD,

  /**
   * The highest point that hundreds of climbs can find, cusps and ridges included. It takes tens to
   * hundreds of times as long.
   */
  THOROUGH;

  /** Returns the word in model text, as in {@code search(thorough)}. */
  @Override
  public String toString() {
    return Term.spelling(this);
  }
}
