package org.hlscan;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdjustmentTest {
  private static final double[] P = {0.01, 0.04, NaN, 0.03, 0.0005, 0.2, 0.04, 0.9, 0.6, 1, 0.012};

  @Test
  void adjustmentsAgreeWithR() {
    // R 4.2: p.adjust(p, method)
    double b = 0.0666666666666667;
    check(Adjustment.BH, 0.04, b, NaN, b, 0.005, 0.285714285714286, b, 1, 0.75, 1, 0.04);
    double y = 0.19526455026455;
    double z = 0.11715873015873;
    check(Adjustment.BY, z, y, NaN, y, 0.0146448412698413, 0.836848072562358, y, 1, 1, 1, z);
    check(Adjustment.HOLM, 0.09, 0.24, NaN, 0.21, 0.005, 0.8, 0.24, 1, 1, 1, 0.096);
    check(Adjustment.BONFERRONI, 0.1, 0.4, NaN, 0.3, 0.005, 1, 0.4, 1, 1, 1, 0.12);
    check(Adjustment.NONE, P);
  }

  @Test
  void storeyScalesByTheShareOfNulls() {
    // Three of ten are above 0.5, so the share is (1 + 3) / 5.
    check(Adjustment.STOREY, Arrays.stream(Adjustment.BH.apply(P)).map(q -> 0.8 * q).toArray());
    assertArrayEquals(Adjustment.BH.apply(0.01, 0.7, 0.8), Adjustment.STOREY.apply(0.01, 0.7, 0.8));
  }

  @Test
  void benjaminiHochbergEqualsItsDefinitionOverAllMagnitudes() {
    Random random = new Random(1);
    double[] p = random.doubles(400).map(u -> Math.pow(u, random.nextInt(200))).toArray();
    p[0] = -0.0;
    double[] sorted = Arrays.stream(p).sorted().toArray();
    double[] adjusted = Adjustment.BH.apply(p);
    for (int i = 0; i < p.length; i++) {
      double own = p[i];
      double least =
          IntStream.range(0, p.length)
              .filter(k -> sorted[k] >= own)
              .mapToDouble(k -> sorted[k] * p.length / (k + 1))
              .min()
              .orElseThrow();
      assertEquals(least, adjusted[i], 1e-15 * least + Double.MIN_NORMAL);
    }
  }

  @ParameterizedTest
  @EnumSource
  void nothingToAdjustIsNoError(Adjustment adjustment) {
    assertArrayEquals(new double[0], adjustment.apply());
    assertArrayEquals(new double[] {NaN}, adjustment.apply(NaN));
    Examples.assertRefused("from 0 to 1", () -> adjustment.apply(1.5));
  }

  private static void check(Adjustment adjustment, double... expected) {
    assertArrayEquals(expected, adjustment.apply(P), 1e-14);
  }
}
