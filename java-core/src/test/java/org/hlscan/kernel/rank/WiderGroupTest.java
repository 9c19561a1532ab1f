package org.hlscan.kernel.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WiderGroupTest {
  @Test
  void theTrueTailIsThatOfSimulatedUniformNoise() {
    SplittableRandom random = new SplittableRandom(1);
    int runs = 400_000;
    int reached = 0;
    for (int run = 0; run < runs; run++) {
      double[] y = random.doubles(12, -1, 1).toArray();
      long below = 0;
      for (int i = 0; i < 4; i++) {
        double x = random.nextDouble(-2, 2);
        below += Arrays.stream(y).filter(value -> value > x).count();
      }
      reached += below <= 3 ? 1 : 0;
    }
    // R: pwilcox(3, 4, 12) is 7 / 1820. The simulation's error is 0.0002.
    WiderGroup wider = new WiderGroup(4, 12, 2);
    double tail = wider.trueTail(7.0 / 1820);
    assertEquals((double) reached / runs, tail, 0.0007);
    // The next rank tail, 12 / 1820, is the first that is too large.
    assertEquals(12.0 / 1820, wider.nominalLevel(tail), 1e-9);
    assertEquals(0, wider.nominalLevel(1e-3));
  }
}
