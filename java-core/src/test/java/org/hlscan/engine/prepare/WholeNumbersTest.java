package org.hlscan.engine.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;

/** Fitted offsets must not decide on which side of the null value tied pairs fall. */
class WholeNumbersTest {
  private static final int N = 4000;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] sex = random.ints(N, 0, 2).asDoubleStream().toArray();
  private final Covariate site =
      Covariate.categorical("site", random.ints(N, 0, 3).mapToObj(Integer::toString).toList());

  private Features scores(double spread, double shift) {
    double[][] rows = new double[6][N];
    for (double[] row : rows) {
      Arrays.setAll(
          row, i -> Math.rint(spread * (random.nextGaussian() + (i < N / 2 ? shift : 0))));
    }
    return Features.inRows(rows);
  }

  private static List<Row> test(Features features, Design design) {
    return FeatureTest.withDefaults().test(features, design).rows();
  }

  @Test
  void aHarmlessCovariateLeavesTheStatisticAsItWas() {
    Design two = Design.twoSamples(N / 2, N / 2);
    Design paired = two.withPairs(IntStream.range(0, N).mapToObj(i -> "p" + i % (N / 2)).toList());
    Covariate dose = Covariate.numeric("dose", random.ints(N, 0, 3).asDoubleStream().toArray());
    assertSameStatistics(scores(5, 0.1), two, site);
    assertSameStatistics(scores(5, 0.1), two, dose);
    assertSameStatistics(scores(5, 0.1), paired, site);
    assertSameStatistics(scores(1, 0.1), two, Covariate.numeric("sex", sex));
  }

  private static void assertSameStatistics(Features features, Design design, Covariate covariate) {
    List<Row> plain = test(features, design);
    List<Row> adjusted = test(features, design.withCovariates(covariate));
    for (int f = 0; f < plain.size(); f++) {
      assertEquals(plain.get(f).statistic(), adjusted.get(f).statistic(), 0.25);
      double low = adjusted.get(f).confLow();
      assertTrue(adjusted.get(f).pValue() <= 0.05 ? low >= 0 : low <= 0);
    }
  }

  @Test
  void oneLargeSampleOfCoarseScoresKeepsItsLevelBesideASite() {
    List<Row> rows = test(scores(2.5, 0), Design.oneSample().withCovariates(site));
    assertTrue(
        rows.stream().allMatch(row -> row.status().isTested() && Math.abs(row.statistic()) < 3.5));
  }
}
