package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.cycle;
import static org.hlscan.Examples.labels;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class SummariesTest {
  private static final FeatureTest TEST = DEFAULTS.withSummaries(true);
  private static final double NA = Double.NaN;

  private static double[] side(TestResult result, String side, int row) {
    return Stream.of("median_", "q1_", "q3_", "mean_", "nonzero_")
        .mapToDouble(name -> (Double) result.column(name + side).get(row))
        .toArray();
  }

  private static double[] expected(double[] row, IntPredicate samples) {
    double[] values =
        IntStream.range(0, row.length)
            .filter(samples)
            .mapToDouble(s -> row[s])
            .filter(value -> !Double.isNaN(value))
            .toArray();
    Percentile type7 = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return new double[] {
      type7.evaluate(values, 50),
      type7.evaluate(values, 25),
      type7.evaluate(values, 75),
      Arrays.stream(values).average().orElseThrow(),
      (double) Arrays.stream(values).filter(value -> value != 0).count() / values.length
    };
  }

  @Test
  void denseAndSparseGroupsAreDescribedAsAnotherLibraryDoes() {
    double[][] rows = Examples.counts(30, 47, 1);
    for (double[] row : rows) {
      Arrays.setAll(row, s -> s % 5 == 0 ? -row[s] : row[s]);
    }
    Design rests = Design.groups(cycle(47, "a b c -"));
    for (Features features : List.of(Features.inRows(rows), Examples.sparse(rows, true))) {
      TestResult result = TEST.test(features, rests);
      TestResult referred = TEST.test(features, rests.withReference("c"));
      for (int row = 0; row < 90; row++) {
        int level = row / 30;
        double[] values = rows[row % 30];
        assertArrayEquals(expected(values, s -> s % 4 == level), side(result, "x", row), 1e-12);
        assertArrayEquals(
            expected(values, s -> s % 4 != level && s % 4 != 3), side(result, "y", row), 1e-12);
        assertArrayEquals(expected(values, s -> s % 4 == 2), side(referred, "y", row % 30), 1e-12);
      }
      assertEquals(DEFAULTS.test(features, rests).rows(), result.rows());
    }
  }

  @Test
  void subjectsCountOnceAndOnlyCompletePairsCount() {
    Features features = Features.inRows(new double[] {1, 3, 50, 4, 9, 0, 2, NA});
    Design design =
        Design.groups(labels("a a a a a b b b"))
            .withReference("b")
            .withSubjects(labels("p p p q r p q r"));
    assertArrayEquals(
        new double[] {4, 3.5, 6.5, 16.0 / 3, 1}, side(TEST.test(features, design), "x", 0), 1e-12);
    TestResult paired = TEST.test(features, design.withPairs(labels("p p p q r p q r")));
    assertArrayEquals(new double[] {3.5, 3.25, 3.75, 3.5, 1}, side(paired, "x", 0));
    assertArrayEquals(new double[] {1, 0.5, 1.5, 1, 0.5}, side(paired, "y", 0));
  }

  @Test
  void subjectsAreDescribedAsTheyAreCombined() {
    Features features = Features.inRows(new double[] {0, 0, 0, 8, 4, 1, 2});
    Design design = Design.groups(labels("b b b b b a a")).withSubjects(labels("p p p p q r s"));
    assertArrayEquals(
        new double[] {6, 5, 7, 6, 1},
        side(TEST.test(features, design.withCombine(Combine.SUM)), "x", 0));
    // 0, 4 and 8 weigh 3/8, 1/2 and 1/8.
    assertArrayEquals(
        new double[] {4, 0, 4, 3, 0.625},
        side(TEST.test(features, design.withCombine(Combine.ALL)), "x", 0));
  }

  @Test
  void valuesAreDescribedAfterSizeFactorsAndBeforeTheLog() {
    Features features = Features.inRows(new double[] {8, 32, 1, 3});
    Design design = Design.twoSamples(2, 2);
    TestResult counts =
        TEST.withTransform(Transform.LOG_COUNTS)
            .test(features, design.withSizeFactors(1, 4, .5, 1.5));
    assertEquals(List.of(8.0), counts.column("mean_x"));
    assertEquals(List.of(2.0), counts.column("log2_fold"));
    assertEquals(
        List.of(20.0), TEST.withTransform(Transform.LOG2).test(features, design).column("mean_x"));
  }

  @Test
  void theFoldChangeNeedsTwoGroupsWithoutNegativeValues() {
    Features features =
        Features.inRows(
            new double[][] {
              {5, 6, -1, 3}, {1, 2, 0, 0}, {0, 0, 0, 0}, {1e308, 1e308, 1e308, 1e308}
            });
    assertEquals(
        List.of(NA, Double.POSITIVE_INFINITY, NA, 0.0),
        TEST.test(features, Design.twoSamples(2, 2)).column("log2_fold"));
    TestResult one = TEST.test(features, Design.oneSample());
    assertEquals(List.of(NA, NA, NA, NA), one.column("log2_fold"));
    assertEquals(List.of(3.25, 0.75, 0.0, 1e308), one.column("mean_x"));
    assertFalse(DEFAULTS.test(features, Design.oneSample()).columnNames().contains("mean_x"));
  }
}
