package org.hlscan.kernel.draws;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class DrawsTest {
  @Test
  void everySubsetThatKeepsAPairIsEquallyLikely() {
    int count = 11_000;
    Draws draws = MedianPerDraw.draws(WeightLaw.BERNOULLI, count, 1, 4, 0);
    long[] seen = new long[16];
    for (int r = 0; r < count; r++) {
      int subset = 0;
      for (int i = 0; i < 4; i++) {
        subset |= (int) draws.rows().get(i, r) << i;
      }
      seen[subset]++;
    }
    long[] withPair =
        IntStream.range(0, 16)
            .filter(s -> Integer.bitCount(s) >= 2)
            .mapToLong(s -> seen[s])
            .toArray();
    assertEquals(count, Arrays.stream(withPair).sum());
    double[] expected = IntStream.range(0, 11).mapToDouble(s -> 1000).toArray();
    assertTrue(new ChiSquareTest().chiSquareTest(expected, withPair) > 0.001);
  }

  @Test
  void aSampleKeepsItsWeightsWhenTheGroupsAreSwapped() {
    int[] few = {7, 2};
    int[] more = {0, 1, 5};
    Draws one = Draws.of(WeightLaw.BERNOULLI, 200, 3, few, more);
    Draws other = Draws.of(WeightLaw.BERNOULLI, 200, 3, more, few);
    for (int r = 0; r < 200; r++) {
      assertTrue(one.rows().get(0, r) + one.rows().get(1, r) > 0);
      for (int row = 0; row < 5; row++) {
        assertEquals(one.rows().get(row, r), other.rows().get((row + 3) % 5, r));
      }
    }
  }

  @Test
  void continuousWeightsHaveTheirDistribution() {
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    assertTrue(
        test.kolmogorovSmirnovTest(new ExponentialDistribution(1), weights(WeightLaw.EXPONENTIAL))
            > 0.001);
    assertTrue(
        test.kolmogorovSmirnovTest(new NormalDistribution(), weights(WeightLaw.GAUSSIAN)) > 0.001);
  }

  private static double[] weights(WeightLaw law) {
    return IntStream.range(0, 5000).mapToDouble(i -> law.weight(1, i % 50, i / 50, 0)).toArray();
  }
}
