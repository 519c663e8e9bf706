package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Products;
import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Long lags with any weights, convolved by the fast Fourier transform in overlapping segments. Each
 * complex transform carries two real columns of weights.
 */
final class FourierLags extends LongLags {
  private final LagWeights function;
  private final double[] point;
  private final double[][][] bends;
  private final int size;

  /** The transforms of the weights and then the slopes, two to an entry. */
  private final double[][][] spectra;

  private final double[][] segment;
  private final double[][] product;

  FourierLags(Signal source, int lags, LagWeights function, Scalar[] arguments) {
    super(source, arguments, lags);
    this.function = function;
    point = new double[arguments.length];
    bends = new double[arguments.length][arguments.length][lags + 1];
    size = 2 * Integer.highestOneBit(Math.min(4 * lags + 64, graph.end + lags));
    spectra = new double[arguments.length / 2 + 1][2][size];
    segment = new double[2][size];
    product = new double[2][size];
  }

  @Override
  boolean bends() {
    return Arrays.stream(arguments).anyMatch(Node::varies);
  }

  @Override
  int work() {
    return 150;
  }

  @Override
  void weigh() {
    Arrays.setAll(point, m -> arguments[m].value);
    function.fill(point, weights, slopes, bends);
    for (int c = 0; c < 2 * spectra.length; c++) {
      load(
          c == 0 ? weights : c <= slopes.length ? slopes[c - 1] : NO_COLUMN,
          0,
          spectra[c / 2][c % 2]);
    }
    for (double[][] spectrum : spectra) {
      transform(spectrum, TransformType.FORWARD);
    }
  }

  @Override
  void convolveSource(double[][] slopeSums) {
    weigh();
    super.convolveSource(slopeSums);
  }

  @Override
  void convolve(double[] column, double[] sum, double[][] slopeSums) {
    for (int from = 0; from < column.length; from += size - lags) {
      transformSegment(column, from, segment);
      int n = Math.min(size - lags, column.length - from);
      for (int c = 0; c <= slopes.length; c++) {
        if (c % 2 == 0) {
          multiplyAndInvert(spectra[c / 2], 1);
        }
        System.arraycopy(product[c % 2], lags, c == 0 ? sum : slopeSums[c - 1], from, n);
      }
    }
  }

  /** Adds Σ over lags of (second partials of the weight) × (correlation of adjoint and source). */
  @Override
  void addCurvature(Curvature hessian) {
    super.addCurvature(hessian);
    for (int from = 0; from < graph.end; from += size - lags) {
      transformSegment(source.values, from, product);
      load(adjoints, from - lags, segment[0]);
      Arrays.fill(segment[0], 0, lags, 0);
      Arrays.fill(segment[1], 0);
      transform(segment, TransformType.FORWARD);
      multiplyAndInvert(product, -1);
      for (int m = 0; m < arguments.length; m++) {
        for (int n = 0; n <= m; n++) {
          double sum = Products.BEST.dot(bends[m][n], 1, product[0], 1, lags);
          hessian.addProduct(m == n ? sum / 2 : sum, arguments[m], arguments[n]);
        }
      }
    }
  }

  private void transformSegment(double[] column, int from, double[][] out) {
    load(column, from - lags, out[0]);
    Arrays.fill(out[1], 0);
    transform(out, TransformType.FORWARD);
  }

  /** Copies from an index that may lie outside the column, with zeros there. */
  private void load(double[] column, int from, double[] out) {
    Arrays.fill(out, 0);
    int first = Math.max(from, 0);
    System.arraycopy(
        column, first, out, first - from, Math.min(column.length, from + size) - first);
  }

  /** Inverts the segment's spectrum times another, or times its conjugate for a sign of −1. */
  private void multiplyAndInvert(double[][] other, double sign) {
    for (int i = 0; i < size; i++) {
      double real = other[0][i];
      double imaginary = sign * other[1][i];
      product[0][i] = segment[0][i] * real - segment[1][i] * imaginary;
      product[1][i] = segment[0][i] * imaginary + segment[1][i] * real;
    }
    transform(product, TransformType.INVERSE);
  }

  private static void transform(double[][] data, TransformType direction) {
    FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, direction);
  }
}
