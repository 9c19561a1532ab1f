package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.TTest;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The step-down test and the bound on false discoveries. */
class JointTest {
  private static final FeatureTest BOTH =
      FeatureTest.withDefaults().withAdjustment(Adjustment.STEP_DOWN).withFalseBound(true);

  /** The first {@code signals} features are shifted in their first {@code sizeX} samples. */
  private static double[][] data(
      int features, int signals, int sizeX, int sizeY, double correlation, double shift) {
    double[][] rows =
        NormalSeries.draw(0, features, sizeX + sizeY, correlation, new SplittableRandom(1));
    for (int feature = 0; feature < signals; feature++) {
      for (int sample = 0; sample < sizeX; sample++) {
        rows[feature][sample] += shift;
      }
    }
    return rows;
  }

  private static double[] adjusted(TestResult result) {
    return result.rows().stream().mapToDouble(Row::pAdjusted).toArray();
  }

  private static double[] bounds(TestResult result) {
    return ResultTable.of(result).columns().numbers(ResultColumn.FALSE_AT_MOST);
  }

  private static boolean says(List<Note> notes, String text) {
    return notes.stream().anyMatch(note -> note.text().contains(text));
  }

  @Test
  void flipsOfMeansEqualWestfallAndYoungByBruteForce() {
    double[][] rows = data(12, 4, 8, 0, 0.4, 2);
    double[][] t = new double[256][12];
    for (int signs = 0; signs < 256; signs++) {
      int bits = signs;
      for (int f = 0; f < 12; f++) {
        double[] row = rows[f];
        double[] flipped =
            IntStream.range(0, 8)
                .mapToDouble(i -> ((bits >> i) & 1) == 0 ? row[i] : -row[i])
                .toArray();
        t[signs][f] = Math.abs(new TTest().t(0, flipped));
      }
    }
    double[] single = new double[12];
    Arrays.setAll(
        single,
        f ->
            (double)
                    Arrays.stream(t)
                        .filter(
                            draw ->
                                IntStream.range(0, 12)
                                    .anyMatch(g -> t[0][g] <= t[0][f] && draw[g] >= t[0][f] - 1e-9))
                        .count()
                / 256);
    double[] expected = new double[12];
    for (int f = 0; f < 12; f++) {
      expected[f] = new TTest().tTest(0, rows[f]);
      for (int g = 0; g < 12; g++) {
        expected[f] = t[0][g] >= t[0][f] ? Math.max(expected[f], single[g]) : expected[f];
      }
    }
    TestResult result =
        BOTH.withMethod(Method.MEAN).test(Features.inRows(rows), Design.oneSample());
    assertArrayEquals(expected, adjusted(result), 1e-9);
  }

  @Test
  void overAllShufflesOfNullDataEachRuleErrsInAtMostItsShare() {
    double[][] rows = data(25, 0, 4, 4, 0.5, 0);
    rows[3][2] = Double.POSITIVE_INFINITY;
    rows[4][1] = Double.NaN;
    FeatureTest test = BOTH.withMethod(Method.BOOTSTRAP).withAlpha(0.2).withConfLevel(0.8);
    int erred = 0;
    int wrong = 0;
    for (int bits : IntStream.range(0, 256).filter(b -> Integer.bitCount(b) == 4).toArray()) {
      List<String> labels = IntStream.range(0, 8).mapToObj(i -> "g" + ((bits >> i) & 1)).toList();
      TestResult result = test.test(Features.inRows(rows), Design.groups(labels));
      erred += result.significant().isEmpty() ? 0 : 1;
      wrong += Arrays.stream(bounds(result)).max().orElseThrow() < 25 ? 1 : 0;
    }
    // A fifth of the 70 ways is 14.
    assertTrue(erred > 7 && erred <= 14, "step-down erred in " + erred);
    assertTrue(wrong > 7 && wrong <= 14, "the bound erred in " + wrong);
  }

  @ParameterizedTest
  @CsvSource({"8, 24", "3, 12"})
  void aSmallWideGroupKeepsBothErrorRates(int sizeX, int sizeY) {
    SplittableRandom random = new SplittableRandom(1);
    FeatureTest test =
        BOTH.withMethod(Method.RANK).withDraws(39).withAlpha(0.2).withConfLevel(0.8).withThreads(1);
    int erred = 0;
    int wrong = 0;
    for (int run = 0; run < 100; run++) {
      double[][] rows = NormalSeries.draw(0, 40, sizeX + sizeY, 0, random);
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> row[i] * (i < sizeX ? 4 : 1)));
      TestResult result =
          test.withSeed(run).test(Features.inRows(rows), Design.twoSamples(sizeX, sizeY));
      erred += result.significant().isEmpty() ? 0 : 1;
      wrong += Arrays.stream(bounds(result)).max().orElseThrow() < 40 ? 1 : 0;
    }
    // 20 are expected, with a standard error of 4. Shuffles alone err in about 60.
    assertEquals(20, erred, 10);
    assertEquals(20, wrong, 10);
  }

  @Test
  void fewPairsFindWhatRanksCannot() {
    Features features = Features.inRows(data(820, 50, 15, 0, 0, 10));
    TestResult result = BOTH.test(features, Design.oneSample());
    assertTrue(result.rows().subList(0, 50).stream().allMatch(Row::significant));
    assertEquals(50, result.significant().size());
    assertEquals(0, bounds(result)[0], 1);
    assertEquals(
        50,
        BOTH.withMethod(Method.MODERATED).test(features, Design.oneSample()).significant().size());
    assertEquals(List.of("flips"), result.settings().get("resampling"));
    assertFalse(result.notes().stream().anyMatch(Note::needsAttention));
    assertTrue(GlobalTest.withDefaults().test(features, Design.oneSample()).pValue() < 1e-6);
  }

  @Test
  void theBootstrapsStepDownFindsAFeatureOnATinyScale() {
    double[][] rows = data(400, 1, 10, 10, 0, 8);
    Arrays.setAll(rows[0], sample -> rows[0][sample] / 20);
    assertTrue(
        BOTH.withMethod(Method.BOOTSTRAP)
            .test(Features.inRows(rows), Design.twoSamples(10, 10))
            .rows()
            .get(0)
            .significant());
  }

  @Test
  void inLargeGroupsCopiesCostNothingAndOthersCostWhatSidakSays() {
    double[] one = data(1, 1, 40, 40, 0, 0.6)[0];
    Design design = Design.twoSamples(40, 40);
    FeatureTest test = BOTH.withDraws(5000);
    Row copy =
        test.test(Features.inRows(Collections.nCopies(20, one).toArray(double[][]::new)), design)
            .rows()
            .get(0);
    assertEquals(copy.pValue(), copy.pAdjusted(), 3 * Math.sqrt(copy.pValue() / 5000) + 2e-4);
    TestResult apart = test.test(Features.inRows(data(60, 0, 40, 40, 0, 0)), design);
    Row best = apart.top(1).get(0);
    assertEquals(1 - Math.pow(1 - best.pValue(), 60), best.pAdjusted(), 0.04);
    double[] holm = Adjustment.HOLM.apply(apart.rows().stream().mapToDouble(Row::pValue).toArray());
    assertTrue(IntStream.range(0, 60).allMatch(f -> adjusted(apart)[f] <= holm[f]));
  }

  @Test
  void threadsOrderAndSwappedGroupsChangeNothing() {
    for (int size : new int[] {5, 9, 32}) {
      double[][] rows = data(70, 10, size, size, 0.3, 1.5);
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> row[i] * (i < size ? 2 : 1)));
      Arrays.fill(rows[20], 3);
      rows[21][0] = Double.NaN;
      Design design = Design.twoSamples(size, size);
      TestResult result = BOTH.withThreads(1).test(Features.inRows(rows), design);
      double[][] reversed =
          IntStream.range(0, 70).mapToObj(f -> rows[69 - f]).toArray(double[][]::new);
      TestResult other =
          BOTH.withThreads(3).test(Features.inRows(reversed), design.withReference("x"));
      for (int f = 0; f < 70; f++) {
        assertEquals(adjusted(result)[f], adjusted(other)[69 - f], 1e-12);
        assertEquals(bounds(result)[f], bounds(other)[69 - f]);
      }
      assertTrue(Double.isNaN(bounds(result)[20]) && Double.isNaN(adjusted(result)[20]));
    }
  }

  @Test
  void aOneSidedTestFindsOnlyItsOwnSide() {
    for (int size : new int[] {10, 60}) {
      Features features = Features.inRows(data(40, 5, size, 0, 0.3, 3));
      assertEquals(
          5,
          BOTH.withAlternative(Alternative.GREATER)
              .test(features, Design.oneSample())
              .significant()
              .size());
      assertEquals(
          0,
          BOTH.withAlternative(Alternative.LESS)
              .test(features, Design.oneSample())
              .significant()
              .size());
    }
  }

  @Test
  void aSharedCovariateDoesNotPassForCorrelation() {
    double[][] rows = data(60, 0, 40, 40, 0, 0);
    double[] dose = new SplittableRandom(2).doubles(80).toArray();
    Arrays.stream(rows)
        .forEach(row -> Arrays.setAll(row, sample -> row[sample] + 30 * dose[sample]));
    Design design = Design.twoSamples(40, 40).withCovariates(Covariate.numeric("dose", dose));
    Row best = BOTH.test(Features.inRows(rows), design).top(1).get(0);
    assertEquals(1 - Math.pow(1 - best.pValue(), 60), best.pAdjusted(), 0.06);
  }

  @Test
  void whatCannotWorkIsRefusedOrWarnedOf() {
    Features features = Features.inRows(data(5, 5, 3, 3, 0, 9));
    Design design = Design.twoSamples(3, 3);
    assertTrue(says(BOTH.test(features, design).notes(), "too few ways"));
    assertTrue(says(BOTH.withDraws(10).test(features, design).notes(), "Raise `draws`"));
    assertThrows(
        InvalidInputException.class, () -> BOTH.withMethod(Method.PAPER).test(features, design));
    assertArrayEquals(new double[] {0.2, 0.3}, Adjustment.STEP_DOWN.apply(0.1, 0.3));
  }
}
