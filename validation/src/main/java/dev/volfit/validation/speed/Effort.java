package dev.volfit.validation.speed;

/**
 * How long every program is measured.
 *
 * @param laps how often each part of the study is run, every program in turn
 * @param roundMillis a round repeats the fit for at least so long
 * @param warmUpMillis how long a JVM runs before the first round
 */
record Effort(int laps, int rounds, int roundMillis, int warmUpMillis) {
  static final Effort FULL = new Effort(3, 6, 250, 4000);
  static final Effort QUICK = new Effort(1, 1, 50, 100);

  /** On a short series the set-up of a fit counts, and the JIT comes to that last. */
  int forkWarmUpMillis() {
    return 2 * warmUpMillis;
  }
}
