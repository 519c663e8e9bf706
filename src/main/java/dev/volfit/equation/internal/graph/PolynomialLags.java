package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Kernels;
import dev.volfit.internal.kernel.PolynomialWindow;
import java.util.Arrays;

/** Long lags whose weights lie on a polynomial; the arguments are its orthogonal coefficients. */
final class PolynomialLags extends LongLags {
  private final PolynomialWindow window;

  /** The source as it was last summed; at first all is 0. */
  private final double[] summed;

  PolynomialLags(Signal source, PolynomialWindow window, Scalar[] coefficients) {
    super(source, coefficients, window.lastLag());
    this.window = window;
    summed = graph.column();
    for (int m = 0; m < coefficients.length; m++) {
      for (int s = 1; s <= lags; s++) {
        slopes[m][s] = window.weight(m, s);
      }
    }
  }

  @Override
  boolean bends() {
    return source.varies() && Arrays.stream(arguments).anyMatch(Node::varies);
  }

  @Override
  int work() {
    return 40;
  }

  @Override
  void weigh() {
    combine(slopes, weights);
  }

  @Override
  void convolve(double[] column, double[] sum, double[][] slopeSums) {
    window.apply(column, slopeSums);
    combine(slopeSums, sum);
  }

  /** The sums over the lags hold for as long as the mean does not move. */
  @Override
  void convolveSource(double[][] slopeSums) {
    if (!Arrays.equals(source.values, summed)) {
      window.apply(source.values, slopeSums);
      System.arraycopy(source.values, 0, summed, 0, summed.length);
    }
    combine(slopeSums, values);
  }

  private void combine(double[][] columns, double[] out) {
    Arrays.fill(out, 0);
    for (int m = 0; m < arguments.length; m++) {
      Kernels.BEST.addScaled(arguments[m].value, columns[m], 0, out, 0, out.length);
    }
  }
}
