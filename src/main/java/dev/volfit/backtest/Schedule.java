package dev.volfit.backtest;

/**
 * Which observations each estimation of a backtest sees. Window w ends before its first target.
 *
 * @param size of every window, or of the first if they expand
 * @param horizon how many returns each forecast is of, from its first target on
 */
record Schedule(int size, boolean expanding, int refitEvery, int horizon) {

  int windows(int observations) {
    return (forecasts(observations) - 1) / refitEvery + 1;
  }

  int forecasts(int observations) {
    return observations - size - horizon + 1;
  }

  int start(int window) {
    return expanding ? 0 : window * refitEvery;
  }

  int firstTarget(int window) {
    return size + window * refitEvery;
  }

  @Override
  public String toString() {
    return (expanding ? "an expanding window from " : "a rolling window of ")
        + size
        + " observations, estimated again "
        + (refitEvery == 1 ? "at every step" : "every " + refitEvery + " steps");
  }
}
