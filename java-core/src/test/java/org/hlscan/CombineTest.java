package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CombineTest {
  private static final FeatureTest TEST = FeatureTest.withDefaults();

  private final SplittableRandom random = new SplittableRandom(1);

  /** Returns a design in which each subject has this many samples in x, and that many in y. */
  private static Design repeats(int subjects, int inX, int inY, boolean paired) {
    List<String> labels = new ArrayList<>();
    for (int s = 0; s < 2 * subjects; s++) {
      labels.addAll(
          Collections.nCopies(s < subjects ? inX : inY, "s" + (paired ? s % subjects : s)));
    }
    Design design = Design.twoSamples(subjects * inX, subjects * inY).withSubjects(labels);
    return paired ? design.withPairs(labels) : design;
  }

  /** Returns counts, of which this share is 0. */
  private double[][] counts(int features, int samples, double zeros) {
    double[][] rows = new double[features][samples];
    for (double[] row : rows) {
      Arrays.setAll(row, i -> random.nextDouble() < zeros ? 0 : random.nextInt(1, 1000));
    }
    return rows;
  }

  private static boolean namesAll(TestResult result) {
    return result.notes().stream()
        .anyMatch(n -> n.needsAttention() && n.text().contains("`combine=all`"));
  }

  @Test
  void oneSampleAgainstSevenMisleadsTheMedianButNotAllValues() {
    Features features = Features.inRows(counts(30, 150 * 8, 0.75));
    for (boolean paired : List.of(false, true)) {
      Design design = repeats(150, 1, 7, paired);
      TestResult medians = TEST.test(features, design);
      assertTrue(medians.significant().size() > 20 && namesAll(medians));
      TestResult all = TEST.test(features, design.withCombine(Combine.ALL));
      assertEquals(List.of(), all.significant());
      assertEquals(150, all.rows().get(0).nY());
      assertFalse(namesAll(all));
      assertFalse(namesAll(TEST.test(features, repeats(150, 4, 4, paired))));
    }
  }

  @Test
  void sumsOfFarMoreCellsAreWarnedOfEvenIfAllHaveMany() {
    FeatureTest counts = TEST.withTransform(Transform.LOG_COUNTS);
    Features features = Features.inRows(counts(5, 4 * 660, 0.5));
    assertTrue(
        namesAll(counts.test(features, repeats(4, 60, 600, false).withCombine(Combine.SUM))));
    assertFalse(
        namesAll(counts.test(features, repeats(4, 300, 360, false).withCombine(Combine.SUM))));
  }

  @Test
  void sumsAreTakenBeforeTheSizeFactors() {
    double[][] cells = counts(60, 12 * 5, 0.5);
    double[][] sums = new double[cells.length][12];
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int f = 0; f < cells.length; f++) {
      for (int i = 0; i < cells[f].length; i++) {
        sums[f][i / 5] += cells[f][i];
      }
      starts.add((f + 1) * 60);
    }
    Features sparse =
        Features.sparseByFeature(
            starts.stream().mapToInt(Integer::intValue).toArray(),
            IntStream.range(0, 60 * 60).map(i -> i % 60).toArray(),
            Arrays.stream(cells).flatMapToDouble(Arrays::stream).toArray(),
            60);
    FeatureTest test = TEST.withTransform(Transform.LOG_COUNTS);
    for (boolean paired : List.of(false, true)) {
      Design design = repeats(6, 5, 5, paired).withCombine(Combine.SUM).withHiddenFactors(1);
      TestResult expected =
          test.test(Features.inRows(sums), repeats(6, 1, 1, paired).withHiddenFactors(1));
      assertEquals(expected.rows(), test.test(Features.inRows(cells), design).rows());
      assertEquals(expected.rows(), test.test(sparse, design).rows());
    }
  }

  @Test
  void allValuesServeCovariatesEstimatesAndTheGlobalTest() {
    double[] age = random.doubles(200).map(u -> 10 * u).toArray();
    Arrays.setAll(age, i -> age[i] + (i < 40 ? 5 : 0));
    double[][] rows = new double[2][200];
    Arrays.setAll(rows[0], i -> age[i] + random.nextGaussian());
    Arrays.setAll(rows[1], i -> age[i] + random.nextGaussian() + (i < 40 ? 2 : 0));
    Features features = Features.inRows(rows);
    Design design =
        repeats(20, 2, 8, false)
            .withCombine(Combine.ALL)
            .withCovariates(Covariate.numeric("age", age));
    List<TestResult.Row> tested = TEST.test(features, design).rows();
    assertEquals(List.of(false, true), tested.stream().map(TestResult.Row::significant).toList());
    assertEquals(2, tested.get(1).estimate(), 0.5);
    assertEquals(
        tested.get(1).estimate(),
        HodgesLehmann.of(TEST).estimate(features, design).rows().get(1).estimate());
    assertEquals(
        2 * tested.get(1).pValue(), GlobalTest.of(TEST).test(features, design).pValue(), 1e-12);
  }

  @Test
  void whatCannotBeCombinedIsRefused() {
    Features features = Features.inRows(counts(1, 12, 0));
    Design design = repeats(3, 2, 2, false);
    Covariate lane =
        Covariate.categorical("lane", List.of("abababababab".split("", -1)).subList(0, 12));
    assertRefused(
        "Give `subject`", TEST, features, Design.twoSamples(6, 6).withCombine(Combine.SUM));
    assertRefused(
        "Leave out `method`",
        TEST.withMethod(Method.MEAN),
        features,
        design.withCombine(Combine.ALL));
    assertRefused(
        "differ in \"lane\"", TEST, features, design.withCombine(Combine.SUM).withCovariates(lane));
  }

  private static void assertRefused(
      String cure, FeatureTest test, Features features, Design design) {
    String message =
        assertThrows(InvalidInputException.class, () -> test.test(features, design)).getMessage();
    assertTrue(message.contains(cure), message);
  }
}
