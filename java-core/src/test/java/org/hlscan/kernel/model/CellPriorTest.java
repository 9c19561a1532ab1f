package org.hlscan.kernel.model;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CellPriorTest {
  @Test
  void manyFeaturesDoNotMakeASlightExcessClear() {
    assertFalse(CellPrior.isNeeded(offsets(50_000, 1.04, 1), offsets(100_000, 1, 2)));
  }

  @Test
  void aFewHundredShowALargeOne() {
    assertTrue(CellPrior.isNeeded(offsets(300, 1.5, 1), offsets(600, 1, 2)));
  }

  private static double[][] offsets(int count, double spread, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> new double[] {spread * random.nextGaussian()})
        .limit(count)
        .toArray(double[][]::new);
  }
}
