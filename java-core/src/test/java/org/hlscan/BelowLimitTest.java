package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;

class BelowLimitTest {
  private static final FeatureTest PLAIN = FeatureTest.withDefaults();
  private static final FeatureTest LIMITED = PLAIN.withBelowLimit(true);
  private static final Design TEN_EACH = Design.twoSamples(10, 10);
  private static final double NA = Double.NaN;

  private static Row test(FeatureTest test, Design design, double... values) {
    return test.test(Features.inRows(values), design).rows().get(0);
  }

  private static double[] filled(double[] values, double with) {
    return Arrays.stream(values).map(value -> Double.isNaN(value) ? with : value).toArray();
  }

  @Test
  void missingValuesRankLowestAndStandAtTheLowestSeen() {
    double[][] rows = Examples.normal(60, 20, 1);
    for (int f = 0; f < rows.length; f++) {
      double[] values = rows[f];
      double shift = f / 20.0;
      Arrays.setAll(values, i -> values[i] + (i < 10 ? shift : 0));
      Arrays.setAll(values, i -> values[i] < -0.3 ? NA : values[i]);
      double lowest = Arrays.stream(filled(values, 100)).min().orElseThrow();
      for (Method method : List.of(Method.BOOTSTRAP, Method.RANK)) {
        Row row = test(LIMITED.withMethod(method), TEN_EACH, values);
        Row far = test(PLAIN.withMethod(method), TEN_EACH, filled(values, -100));
        Row near = test(PLAIN.withMethod(method), TEN_EACH, filled(values, lowest));
        assertEquals(far.pValue(), row.pValue());
        assertEquals(far.auc(), row.auc());
        assertEquals(near.estimate(), row.estimate());
        assertEquals(10, row.nY());
        assertTrue(far.estimate() == near.estimate() || row.status() == Status.CENSORED);
        assertTrue(far.confHigh() < 50 || row.confHigh() == Double.POSITIVE_INFINITY);
      }
    }
  }

  @Test
  void aFeatureSeenInOneGroupOnlyIsAFinding() {
    double[] values = {NA, NA, NA, NA, NA, NA, 4, 8, 16, 16, 32, 64};
    Design groups = Design.twoSamples(6, 6);
    Design pairs = groups.withPairs(IntStream.range(0, 12).mapToObj(i -> "p" + i % 6).toList());
    for (Design design : List.of(groups, pairs)) {
      Row row = test(LIMITED.withTransform(Transform.LOG2), design, values);
      assertTrue(row.significant());
      assertEquals(Status.CENSORED, row.status());
      assertEquals(-2, row.estimate());
      assertEquals(Double.NEGATIVE_INFINITY, row.confLow());
    }
  }

  @Test
  void oneLowValueLeavesAClearEstimateAsItIs() {
    Row row = test(LIMITED, Design.twoSamples(5, 5), 11, 12, 13, 14, 15, NA, 2, 3, 4, 5);
    assertEquals(Status.OK, row.status());
    assertEquals(10, row.estimate());
  }

  @Test
  void aCentreIsNotRaisedByStandIns() {
    double[] values = {NA, NA, NA, NA, NA, NA, 5, 6, 7, 8, 9, 10};
    assertEquals(1, test(LIMITED, Design.oneSample(), values).pValue());
  }

  @Test
  void whatTheLimitHidesIsRefused() {
    double[] values = Examples.normal(1, 20, 1)[0];
    for (FeatureTest test : List.of(LIMITED.withMethod(Method.MEAN), LIMITED.withNullValue(1))) {
      String message =
          assertThrows(InvalidInputException.class, () -> test(test, TEN_EACH, values))
              .getMessage();
      assertTrue(message.contains("`below_limit`"), message);
    }
  }

  /** Centred on 0, with nearly half under the limit, so that the stand-ins lift the estimate. */
  private static Features halfSeen(int samples) {
    double[][] rows = Examples.normal(5, samples, 1);
    for (double[] values : rows) {
      Arrays.setAll(values, i -> i % 20 < 9 ? NA : i % 20 == 9 ? -0.1 : Math.abs(values[i]));
    }
    return Features.inRows(rows);
  }

  @Test
  void norDoStandInsRaiseTheBoundOnFalseDiscoveries() {
    TestResult result = LIMITED.withFalseBound(true).test(halfSeen(20), Design.oneSample());
    assertEquals(List.of(5.0, 5.0, 5.0, 5.0, 5.0), result.column("false_at_most"));
    assertTrue(result.notes().get(0).text().contains("overstates a centre"));
  }

  @Test
  void norDoTheyRejectTheGlobalNull() {
    Features features = halfSeen(60);
    assertEquals(1, GlobalTest.of(LIMITED).test(features, Design.oneSample()).pValue());
    GlobalTest paper = GlobalTest.of(LIMITED.withMethod(Method.PAPER));
    assertThrows(InvalidInputException.class, () -> paper.test(features, Design.oneSample()));
  }

  @Test
  void summariesOfTheValuesSeenComeWithAWarning() {
    Features features = Features.inRows(new double[] {NA, NA, NA, NA, NA, 90, 4, 5, 6, 7, 8, 9});
    TestResult result = LIMITED.withSummaries(true).test(features, Design.twoSamples(6, 6));
    assertTrue(result.rows().get(0).estimate() < 0);
    assertTrue((double) result.column("log2_fold").get(0) > 0);
    assertTrue(
        result.notes().stream()
            .anyMatch(n -> n.needsAttention() && n.text().contains("log2_fold")));
  }
}
