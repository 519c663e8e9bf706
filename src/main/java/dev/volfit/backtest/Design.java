package dev.volfit.backtest;

/**
 * All that decides the numbers of a backtest, besides its series and its model.
 *
 * @param paths those drawn for each forecast of several steps
 * @param outlierLimit in standard deviations of a window, beyond which it is not estimated on
 */
record Design(Schedule schedule, double level, int paths, long seed, double outlierLimit) {

  int horizon() {
    return schedule.horizon();
  }
}
