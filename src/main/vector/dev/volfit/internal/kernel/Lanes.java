package dev.volfit.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * What the vector kernels share. They add lanes in a fixed order and use only correctly rounded
 * operations, so that interpreted and compiled code give the same bits.
 */
final class Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private Lanes() {}

  static DoubleVector load(double[] column, int index) {
    return DoubleVector.fromArray(SPECIES, column, index);
  }

  static DoubleVector multiplyAdd(DoubleVector a, DoubleVector b, DoubleVector c) {
    return Fused.AVAILABLE ? a.fma(b, c) : a.mul(b).add(c);
  }
}
