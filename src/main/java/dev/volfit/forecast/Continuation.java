package dev.volfit.forecast;

/** Where the recursion starts when a fit is applied to other data. */
public enum Continuation {
  /**
   * Data that follow or overlap the fit's sample go on from its state at their start, and others
   * start from its presample. Dates tell which; without them, the numbers of a slice, or values
   * that repeat the sample's.
   */
  DETECT,

  /** The data go on from the sample even if nothing shows it. An overlap is still taken once. */
  CONTINUE,

  /** The data are another series, and start from the presample whatever their dates. */
  RESTART
}
