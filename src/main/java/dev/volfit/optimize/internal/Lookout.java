package dev.volfit.optimize.internal;

/** Watches a climb, and may call it off before any step. */
@FunctionalInterface
public interface Lookout {
  /** Lets every climb run to its end. */
  Lookout NONE = step -> false;

  /**
   * A step that is about to be tried. The arrays are the climb's own, and soon change.
   *
   * @param number how many steps the climb has taken before
   * @param promise the gain that the quadratic model expects at the target
   * @param exact whether that model is the Hessian's
   */
  record Step(
      int number, double[] point, double value, double[] target, double promise, boolean exact) {}

  /** Returns whether to end the climb where it stands. */
  boolean callsOff(Step step);
}
