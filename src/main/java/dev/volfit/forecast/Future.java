package dev.volfit.forecast;

import dev.volfit.internal.Limits;
import dev.volfit.internal.Parallel;
import dev.volfit.internal.Seeds;
import dev.volfit.likelihood.internal.Stepper;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Everything that decides the steps to come.
 *
 * @param start stands at the origin, and is only ever copied
 * @param regressors their values at each step
 */
record Future(Stepper start, double[][] regressors, Shocks shocks) {
  /** A block of paths has about so many steps in all, to bound what waits to be handed over. */
  private static final int BLOCK_STEPS = 1 << 13;

  /** The conditional means and variances along one course of events. */
  record Path(double[] means, double[] variances) {}

  /**
   * The steps of consecutive paths, from the one numbered {@code first}. A path is lost, and NaN,
   * once its variance is unusable.
   */
  record Block(int first, double[] means, double[] variances, double[] returns) {
    static Block empty(int first, int length) {
      double[] absent = new double[length];
      Arrays.fill(absent, Double.NaN);
      return new Block(first, absent, absent.clone(), absent.clone());
    }
  }

  int horizon() {
    return regressors.length;
  }

  /** Returns the path on which {@code move} ends each step, given its index from 0. */
  Path follow(ObjIntConsumer<Stepper> move) {
    Stepper stepper = start.copy();
    Path path = new Path(new double[horizon()], new double[horizon()]);
    for (int k = 0; k < horizon(); k++) {
      stepper.prepare(regressors[k]);
      path.means()[k] = stepper.mean();
      path.variances()[k] = stepper.variance();
      move.accept(stepper, k);
    }
    return path;
  }

  /**
   * Draws paths and hands them over in order. Each has its own seed, so it depends neither on the
   * threads nor on the steps that follow.
   */
  void draw(int paths, long seed, int threads, Consumer<Block> sink) {
    int size = Math.max(1, BLOCK_STEPS / horizon());
    Parallel.forEach(
        IntStream.iterate(0, first -> first < paths, first -> first + size).iterator(),
        paths > size ? threads : 1,
        first -> block(first, Math.min(size, paths - first), seed),
        sink);
  }

  private Block block(int first, int count, long seed) {
    int horizon = horizon();
    Block block = Block.empty(first, count * horizon);
    Stepper stepper = start.copy();
    stepper.mark(horizon);
    for (int path = 0; path < count; path++) {
      Limits.stopIfInterrupted();
      RandomGenerator random = Seeds.generator(Seeds.derive(seed, first + path));
      stepper.rewind();
      for (int k = 0; k < horizon; k++) {
        stepper.prepare(regressors[k]);
        if (!Filter.usable(stepper.variance()) || !Double.isFinite(stepper.mean())) {
          break;
        }
        int i = path * horizon + k;
        block.means()[i] = stepper.mean();
        block.variances()[i] = stepper.variance();
        block.returns()[i] = stepper.draw(shocks.draw(random), random);
      }
    }
    return block;
  }
}
