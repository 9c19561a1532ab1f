package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;

/** Expected numbers are from R's t.test, called as each comment says. */
class MeanMethodTest {
  private static final FeatureTest MEAN = FeatureTest.withDefaults().withMethod(Method.MEAN);
  private static final double[] X = {2.1, 3.4, 3.9, 4.6, 5.8, 19};
  private static final double[] Y = {-0.7, 0.2, 1.1, 1.5, 2.6, 3, 3.7};
  private static final double INF = Double.POSITIVE_INFINITY;

  private static void assertRow(double p, double low, double high, Row row) {
    assertEquals(p, row.pValue(), 1e-12);
    assertEquals(low, row.confLow(), 1e-10);
    assertEquals(high, row.confHigh(), 1e-10);
  }

  @Test
  void twoSamplesGetWelchsTest() {
    // t.test(x, y)
    assertRow(0.118908939117748, -1.715300917141065, 11.391491393331544, Examples.test(MEAN, X, Y));
    // t.test(x, y, alternative = "greater", mu = 1, conf.level = 0.9)
    FeatureTest greater = MEAN.withAlternative(Alternative.GREATER).withNullValue(1);
    assertRow(
        0.0989780311505157,
        1.020347663470117,
        INF,
        Examples.test(greater.withConfLevel(0.9), X, Y));
    // t.test(x, y, alternative = "less", mu = 1)
    FeatureTest less = greater.withAlternative(Alternative.LESS);
    assertRow(0.901021968849484, -INF, 10.01499844199852, Examples.test(less, X, Y));
  }

  @Test
  void oneSampleAndPairsGetStudentsTest() {
    // t.test(x, mu = 2, conf.level = 0.99)
    Row row =
        Examples.test(
            MEAN.withNullValue(2).withConfLevel(0.99),
            ExampleTables.join(X, new double[] {Double.NaN}));
    assertRow(0.141035943307884, -3.841574318298796, 16.774907651632127, row);
    // t.test(x, y[1:6], paired = TRUE)
    Design pairs = Design.twoSamples(6, 6).withPairs(List.of("abcdefabcdef".split("")));
    Row paired =
        MEAN.test(Features.inRows(ExampleTables.join(X, ExampleTables.x(Y, 6))), pairs)
            .rows()
            .get(0);
    assertRow(0.0620365942698045, -0.3810181443678441, 10.747684811034512, paired);
  }

  @Test
  void hugeAndTinyUnitsKeepThePValue() {
    for (double unit : new double[] {1e-300, 1e300}) {
      Row row =
          Examples.test(
              MEAN, ExampleTables.map(X, v -> v * unit), ExampleTables.map(Y, v -> v * unit));
      assertEquals(0.118908939117748, row.pValue(), 1e-12);
    }
  }

  @Test
  void theStatisticRanksFeaturesWhosePValuesUnderflow() {
    double[] noise = Examples.normal(1, 400, 1)[0];
    Row far = Examples.test(MEAN, ExampleTables.map(noise, v -> v + 100));
    Row farther = Examples.test(MEAN, ExampleTables.map(noise, v -> v + 200));
    assertEquals(Double.MIN_NORMAL, far.pValue());
    assertTrue(far.statistic() < farther.statistic() && Double.isFinite(farther.statistic()));
  }

  @Test
  void withoutSpreadThereIsAnEstimateAndNoPValue() {
    Row row = Examples.test(MEAN, new double[] {0.3, 0.1 + 0.2, 0.3}, 0.1, 0.1, 0.1);
    assertEquals(Status.CONSTANT, row.status());
    assertEquals(0.2, row.estimate(), 1e-15);
    assertTrue(Double.isNaN(row.pValue()));
  }

  @Test
  void anInfiniteValueMakesNoDiscovery() {
    TestResult result = MEAN.test(Features.inRows(new double[] {1, 2, INF}), Design.oneSample());
    assertRow(1, -INF, INF, result.rows().get(0));
    assertTrue(ExampleTables.mentions(result.notes(), "had an infinite value"));
  }
}
