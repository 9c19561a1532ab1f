package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FarTailTest {
  @Test
  void theStatisticRisesWithTheShift() {
    // How often each step of 1/4 from -2 on occurs. The search for the saddlepoint circles here.
    int[] counts = {1, 2, 3, 14, 18, 19, 34, 23, 44, 34, 26, 29, 12, 12, 3, 5, 1};
    double last = 0;
    for (double shift = 1; shift < 1.8; shift += 1.0 / 16) {
      double origin = shift - 2;
      double[] values =
          IntStream.range(0, counts.length)
              .flatMap(step -> IntStream.range(0, counts[step]).map(unused -> step))
              .mapToDouble(step -> origin + step / 4.0)
              .toArray();
      double statistic =
          FeatureTest.withDefaults()
              .test(Features.inRows(values), Design.oneSample())
              .rows()
              .get(0)
              .statistic();
      assertTrue(statistic > last, "at " + shift);
      last = statistic;
    }
  }
}
