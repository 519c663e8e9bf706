package dev.volfit.internal.kernel;

import static dev.volfit.internal.kernel.Fused.multiplyAdd;

import java.util.Arrays;

/**
 * Sums over a sliding window of lags, weighted by each of the first few discrete orthogonal (Gram)
 * polynomials, at a cost that does not grow with the window.
 *
 * <p>Shifting a polynomial by one lag gives a combination of it and the lower ones, so the sums
 * follow a small recursion. Subtracting what leaves the window would keep the rounding error of an
 * outlier long after it had gone. Instead the series is cut into blocks as long as the window, so
 * that a window is the start of one block and the end of the one before: the first part grows
 * forwards in time, the second backwards, and nothing is ever taken out.
 */
public final class PolynomialWindow {
  /** The size that long ARCH has by default, for which the recursion is unrolled. */
  private static final int USUAL_SIZE = 5;

  private final int firstLag;
  private final int width;
  private final int size;

  /** basis[m][s]: polynomial m at lag firstLag + s. The first sums to 1; all are equally long. */
  private final double[][] basis;

  /** Pₘ(s + 1) = Pₘ(s) + Σ shift[m][j]·Pⱼ(s) over j below m. */
  private final double[][] shift;

  /** Creates the first {@code size} polynomials on the lags from firstLag to lastLag. */
  public PolynomialWindow(int firstLag, int lastLag, int size) {
    this.firstLag = firstLag;
    this.width = lastLag - firstLag + 1;
    this.size = size;
    double[][] extended = gramPolynomials(width, size);
    basis = new double[size][];
    shift = new double[size][size];
    for (int m = 0; m < size; m++) {
      basis[m] = Arrays.copyOf(extended[m], width);
      for (int j = 0; j < m; j++) {
        for (int s = 0; s < width; s++) {
          shift[m][j] += (extended[m][s + 1] - extended[m][s]) * extended[j][s] * width;
        }
      }
    }
  }

  /** Returns the polynomials at 0…width, one point past the window, by their recurrence. */
  private static double[][] gramPolynomials(int width, int size) {
    double[][] p = new double[size][width + 1];
    double previous = 0;
    for (int m = 0; m < size; m++) {
      double norm = m * Math.sqrt(((double) width * width - m * m) / (4 * (4.0 * m * m - 1)));
      for (int s = 0; s <= width; s++) {
        double x = s - (width - 1) / 2.0;
        p[m][s] =
            m == 0 ? 1.0 / width : (x * p[m - 1][s] - (m > 1 ? previous * p[m - 2][s] : 0)) / norm;
      }
      previous = norm;
    }
    return p;
  }

  public int size() {
    return size;
  }

  public int lastLag() {
    return firstLag + width - 1;
  }

  /** Returns polynomial m at a lag, which is 0 outside the window. */
  public double weight(int m, int lag) {
    return lag < firstLag || lag > lastLag() ? 0 : basis[m][lag - firstLag];
  }

  /** Returns the coefficient of polynomial m in the least-squares fit to weights indexed by lag. */
  public double coefficient(int m, double[] weightsByLag) {
    double sum = 0;
    for (int s = 0; s < width; s++) {
      sum += basis[m][s] * weightsByLag[firstLag + s];
    }
    return sum * width;
  }

  /** Sets sums[m][i] = Σ weight(m, lag)·x[i − lag], taking x as 0 before its start. */
  public void apply(double[] x, double[][] sums) {
    for (int m = 0; m < size; m++) {
      Arrays.fill(sums[m], 0);
    }
    if (width <= 3 * size) {
      applyDirectly(x, sums);
      return;
    }
    int end = x.length - firstLag;
    double[] state = new double[size];
    for (int start = 0; start < end; start += width) {
      int length = Math.min(width, end - start);
      grow(x, start, 1, length, sums, start + firstLag, state);
      if (start > 0) {
        grow(x, start - 1, -1, width - 1, sums, start + width - 2 + firstLag, state);
      }
    }
  }

  private void applyDirectly(double[] x, double[][] sums) {
    for (int m = 0; m < size; m++) {
      for (int lag = firstLag; lag <= Math.min(lastLag(), x.length); lag++) {
        Kernels.BEST.addScaled(weight(m, lag), x, lag, sums[m], lag, x.length);
      }
    }
  }

  /**
   * Feeds {@code count} values into an empty window, stepping by ±1, and adds the sums after each
   * to those from {@code target} on. Backwards in time the odd polynomials change sign.
   */
  private void grow(
      double[] x, int source, int step, int count, double[][] sums, int target, double[] state) {
    if (size == USUAL_SIZE) {
      growFive(x, source, step, count, sums, target);
      return;
    }
    Arrays.fill(state, 0);
    for (int n = 0; n < count; n++) {
      double value = x[source + n * step];
      int i = target + n * step;
      for (int m = size - 1; m >= 0; m--) {
        double sum = state[m] + basis[m][0] * value;
        for (int j = 0; j < m; j++) {
          sum += shift[m][j] * state[j];
        }
        state[m] = sum;
        if (i < x.length) {
          sums[m][i] += m % 2 == 0 ? sum : step * sum;
        }
      }
    }
  }

  /** The same with the state in registers, which is three times as fast. */
  private void growFive(double[] x, int source, int step, int count, double[][] sums, int target) {
    double in0 = basis[0][0];
    double in1 = basis[1][0];
    double in2 = basis[2][0];
    double in3 = basis[3][0];
    double in4 = basis[4][0];
    double c10 = shift[1][0];
    double c20 = shift[2][0];
    double c21 = shift[2][1];
    double c30 = shift[3][0];
    double c31 = shift[3][1];
    double c32 = shift[3][2];
    double c40 = shift[4][0];
    double c41 = shift[4][1];
    double c42 = shift[4][2];
    double c43 = shift[4][3];
    double[] out0 = sums[0];
    double[] out1 = sums[1];
    double[] out2 = sums[2];
    double[] out3 = sums[3];
    double[] out4 = sums[4];
    double sign = step;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    for (int n = 0; n < count; n++) {
      double value = x[source + n * step];
      s4 += multiplyAdd(c43, s3, dot(in4, value, c40, s0) + dot(c41, s1, c42, s2));
      s3 += dot(in3, value, c30, s0) + dot(c31, s1, c32, s2);
      s2 += multiplyAdd(c21, s1, dot(in2, value, c20, s0));
      s1 += dot(in1, value, c10, s0);
      s0 += in0 * value;
      int i = target + n * step;
      if (i < x.length) {
        out0[i] += s0;
        out1[i] += sign * s1;
        out2[i] += s2;
        out3[i] += sign * s3;
        out4[i] += s4;
      }
    }
  }

  private static double dot(double a, double x, double b, double y) {
    return multiplyAdd(a, x, b * y);
  }
}
