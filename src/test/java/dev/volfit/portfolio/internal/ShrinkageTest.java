package dev.volfit.portfolio.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ShrinkageTest {
  /** From a NumPy statement of Ledoit and Wolf's formulas. */
  @Test
  void theEigenvaluesAreNumPys() {
    assertThat(Shrinkage.of(new double[] {0.05, 0.4, 0.45, 1.1, 3}, 40))
        .containsExactly(
            new double[] {
              0.0660314176046, 0.5213445451825, 0.5367075089765, 1.1758633787315, 2.9787997178759
            },
            within(1e-11));
  }

  /**
   * Another eigenvalue that is nearly 0 adds 1/N to c's factor in 1 − c − πcλF, whatever its size.
   */
  @Test
  void aTinyEigenvalueDoesNotDrownTheOthersInRounding() {
    assertThat(Shrinkage.of(new double[] {1e-9, 1, 2}, 500)[2])
        .isCloseTo(Shrinkage.of(new double[] {1e-7, 1, 2}, 500)[2], within(1e-8));
  }
}
