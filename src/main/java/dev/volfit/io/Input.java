package dev.volfit.io;

/** What the numbers in a column are. */
public enum Input {
  /** Prices, which become 100 × their log differences. */
  PRICES,

  /** Returns, durations or anything else that is taken as it is. */
  RETURNS,
  /** Natural logarithms of prices, which become 100 × their differences. */
  LOG_PRICES,
  /** Simple returns r as fractions, which become 100 × log(1 + r). */
  SIMPLE_RETURNS
}
