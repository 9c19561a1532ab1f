package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.hlscan.kernel.draws.MedianPerDraw;
import org.junit.jupiter.api.Test;

class HodgesLehmannTest {
  private static final HodgesLehmann EXACT = HodgesLehmann.withDefaults();
  private static final double[] DOUBLING = {1, 2, 4, 8};

  @Test
  void selfPairsGiveRsPseudoMedian() {
    // By hand, the middle two of 1.5, 2.5, 3, 4.5, 5, 6; R: wilcox.test(x, conf.int = TRUE).
    assertEquals(3.75, EXACT.estimate(DOUBLING));
    assertEquals(3.5, EXACT.withSelfPairs(true).estimate(DOUBLING));
  }

  @Test
  void equalsTheMedianOfAllPairs() {
    for (double[] row : Examples.normal(20, 25, 1)) {
      row[3] = Double.NaN;
      row[20] = Double.NEGATIVE_INFINITY;
      double[] x = ExampleTables.x(row, 11);
      double[] y = ExampleTables.y(row, 11);
      assertEquals(MedianPerDraw.estimate(x, y), EXACT.estimate(x, y));
      assertEquals(MedianPerDraw.estimate(row, new double[0]), EXACT.estimate(row));
    }
  }

  @Test
  void onePairIsEnoughAndNoneIsNoted() {
    assertEquals(3, EXACT.estimate(new double[] {5}, new double[] {2}));
    assertEquals(5, EXACT.withSelfPairs(true).estimate(new double[] {5}));
    Features lonely = Features.inRows(new double[] {5, Double.NaN}).withFeatureNames(List.of("a"));
    HodgesLehmann.Result result = EXACT.estimate(lonely, Design.oneSample());
    assertEquals(List.of(new HodgesLehmann.Row("a", "x", 1, 0, Double.NaN)), result.rows());
    assertTrue(ExampleTables.mentions(result.notes(), "no estimate"));
  }

  @Test
  void givesTheEstimatesOfTheBootstrapInEveryDesign() {
    double[][] rows = Examples.normal(4, 36, 2);
    Arrays.setAll(rows, f -> ExampleTables.map(rows[f], Math::exp));
    Design groups = Design.groups("abc".repeat(12).split(""));
    Covariate age = Covariate.numeric("age", Examples.normal(1, 36, 3)[0]);
    FeatureTest options = FeatureTest.withDefaults().withTransform(Transform.LOG2);
    for (Design design : List.of(groups, groups.withReference("b").withCovariates(age))) {
      assertEquals(
          options.withMethod(Method.BOOTSTRAP).test(Features.inRows(rows), design).rows().stream()
              .map(
                  r ->
                      new HodgesLehmann.Row(
                          r.feature(), r.comparison(), r.nX(), r.nY(), r.estimate()))
              .toList(),
          HodgesLehmann.of(options).estimate(Features.inRows(rows), design).rows());
    }
  }

  @Test
  void permutationsAverageTheMediansOfDisjointPairs() {
    // Each of the 15 ways to pair 0, 0, 0, 0, 6, 6 has the median 3, but for the 3 that join the
    // 6s.
    double estimate = EXACT.withPermutations(20_000).estimate(new double[] {0, 0, 0, 0, 6, 6});
    assertEquals(3 * 12 / 15.0, estimate, 4 * 1.2 / Math.sqrt(20_000));
  }

  @Test
  void permutationsFindThePseudoMedianOfSkewedValues() {
    double[] skewed = ExampleTables.map(Examples.normal(1, 20_001, 4)[0], Math::exp);
    double estimate = EXACT.withPermutations(5).estimate(skewed);
    // The median is 1 and the mean 1.65, far from the pseudo-median of about 1.23.
    assertEquals(EXACT.estimate(skewed), estimate, 0.01);
    assertEquals(estimate, EXACT.withPermutations(5).estimate(skewed));
    HodgesLehmann reseeded = HodgesLehmann.of(FeatureTest.withDefaults().withSeed(2));
    assertNotEquals(estimate, reseeded.withPermutations(5).estimate(skewed));
  }

  @Test
  void permutationsAreRefusedWhereTheyHaveNoMeaning() {
    HodgesLehmann linear = EXACT.withPermutations(5);
    assertThrows(InvalidInputException.class, () -> EXACT.withPermutations(-1));
    assertThrows(InvalidInputException.class, () -> linear.estimate(DOUBLING, DOUBLING));
    assertThrows(InvalidInputException.class, () -> linear.withSelfPairs(true).estimate(DOUBLING));
  }
}
