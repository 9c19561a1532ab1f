package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MinShiftTest {
  private static final FeatureTest ONE = FeatureTest.withDefaults().withMinShift(1);

  /** Normal features whose first group is higher or lower, in turn, by the shift. */
  private static Features shifted(int features, int size, double shift, double deviation) {
    Random random = new Random(size);
    double[][] rows = new double[features][2 * size];
    for (int f = 0; f < features; f++) {
      double own = f % 2 == 0 ? shift : -shift;
      Arrays.setAll(rows[f], i -> deviation * random.nextGaussian() + (i < size ? own : 0));
    }
    return Features.inRows(rows);
  }

  @Test
  void theMeanGivesTheChanceOfAnEstimateThisFarOutOnEitherSide() {
    double[] x = {-2.1, -0.4, -3.3, -1.9, -0.2, -2.6};
    double error = Math.sqrt(StatUtils.variance(x) / x.length);
    double far = 0.25 - StatUtils.mean(x);
    TDistribution t = new TDistribution(null, 5);
    double near = t.cumulativeProbability((1 - far) / error);
    FeatureTest mean = ONE.withMethod(Method.MEAN).withNullValue(0.25);
    Features one = Features.inRows(x);
    Row both = mean.test(one, Design.oneSample()).rows().get(0);
    assertEquals(near + t.cumulativeProbability((-1 - far) / error), both.pValue(), 1e-10);
    assertTrue(both.statistic() < 0);
    assertEquals(
        near,
        mean.withAlternative(Alternative.LESS).test(one, Design.oneSample()).rows().get(0).pValue(),
        1e-10);
  }

  @Test
  void ranksGiveTheSumOfTwoExactTails() {
    // Less 1, x is above all but one y in one pair: 2 of 70 splits. Plus 1, it is above all: 1.
    Features one = Features.inRows(new double[] {4.5, 6, 7, 8, 1, 2, 3, 4});
    Row row = ONE.withMethod(Method.RANK).test(one, Design.twoSamples(4, 4)).rows().get(0);
    assertEquals(3.0 / 70, row.pValue(), 1e-10);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void onlyThePValueAndWhatFollowsFromItChange(Method method) {
    Features features = shifted(30, 12, 1.5, 1);
    Design design = Design.twoSamples(12, 12);
    TestResult plain = ONE.withMethod(method).withMinShift(0).test(features, design);
    TestResult margin = ONE.withMethod(method).test(features, design);
    for (String column : List.of("estimate", "conf_low", "conf_high", "auc", "status")) {
      assertEquals(plain.column(column), margin.column(column));
    }
    assertTrue(margin.significant().size() < plain.significant().size());
    assertEquals(1.0, margin.settings().get("min_shift"));
  }

  @ParameterizedTest
  @CsvSource({"BOOTSTRAP, 30", "MODERATED, 3"})
  void theLevelHoldsAtTheMarginAndIsNotWasted(Method method, int size) {
    List<Row> rows =
        ONE.withMethod(method)
            .test(shifted(4000, size, 1, 0.5), Design.twoSamples(size, size))
            .rows();
    double rate = rows.stream().filter(row -> row.pValue() <= 0.05).count() / 4000.0;
    assertTrue(rate > 0.03 && rate < 0.06, "rate " + rate);
  }

  @Test
  void pairsThatAllLieOnTheMarginAreNoEvidence() {
    Features one = Features.inRows(new double[] {3, 3, 3, 3, 3, 2, 2, 2, 2, 2});
    assertEquals(1, ONE.test(one, Design.twoSamples(5, 5)).rows().get(0).pValue());
  }

  @Test
  void sparseDataGiveTheSameRows() {
    double[] values = {5, 6, 7, 9, 1};
    Design design = Design.twoSamples(5, 5);
    assertEquals(
        ONE.test(Features.inRows(new double[] {5, 6, 0, 7, 9, 0, 0, 1, 0, 0}), design).rows(),
        ONE.test(
                Features.sparseByFeature(new int[] {0, 5}, new int[] {0, 1, 3, 4, 7}, values, 10),
                design)
            .rows());
  }

  @Test
  void aNegativeMarginIsRefused() {
    assertThrows(InvalidInputException.class, () -> ONE.withMinShift(-1));
  }

  @Test
  void theGlobalTestAndTheStepDownFindOnlyShiftsBeyondTheMargin() {
    Design design = Design.twoSamples(50, 50);
    FeatureTest stepDown = ONE.withAdjustment(Adjustment.STEP_DOWN);
    Features within = shifted(5, 50, 0.7, 0.5);
    Features beyond = shifted(5, 50, 2, 0.5);
    assertTrue(GlobalTest.withDefaults().test(within, design).pValue() < 0.01);
    assertTrue(GlobalTest.of(ONE).test(within, design).pValue() > 0.5);
    assertTrue(GlobalTest.of(ONE).test(beyond, design).pValue() < 0.01);
    assertEquals(0, stepDown.test(within, design).significant().size());
    assertEquals(5, stepDown.test(beyond, design).significant().size());
  }
}
