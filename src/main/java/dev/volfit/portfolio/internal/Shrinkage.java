package dev.volfit.portfolio.internal;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The analytical nonlinear shrinkage of Ledoit and Wolf (2020). With c = N/T, an eigenvalue λ of a
 * sample matrix becomes λ/[(πcλf)² + (1 − c − πcλF)²], where f is an Epanechnikov estimate of the
 * eigenvalues' density at λ, and F its Hilbert transform.
 */
final class Shrinkage {
  /** From here on u + (1 − u²) artanh(1/u) cancels, and two terms of its series are exact. */
  private static final double FAR = 1e3;

  private Shrinkage() {}

  static double[] of(double[] eigenvalues, int dates) {
    double c = (double) eigenvalues.length / dates;
    double bandwidth = Math.sqrt(5) / Math.cbrt(dates);
    return Arrays.stream(eigenvalues)
        .map(
            lambda -> {
              double density = 0;
              double transform = 0;
              for (double other : eigenvalues) {
                double width = bandwidth * other;
                double u = (lambda - other) / width;
                density += 3 * Math.max(1 - u * u, 0) / (4 * width);
                transform -= 3 * hilbert(u) / (2 * Math.PI * width);
              }
              double scale = Math.PI * c * lambda / eigenvalues.length;
              return lambda / (square(scale * density) + square(1 - c - scale * transform));
            })
        .toArray();
  }

  private static double hilbert(double u) {
    double size = Math.abs(u);
    if (size > FAR) {
      return (2.0 / 3 + 2 / (15 * u * u)) / u;
    }
    return size == 1 ? u : u + (1 - u * u) * FastMath.atanh(size < 1 ? u : 1 / u);
  }

  private static double square(double x) {
    return x * x;
  }
}
