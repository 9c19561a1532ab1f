package org.hlscan;

import static org.hlscan.ExampleTables.mentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GlobalTestTest {
  private static final FeatureTest OPTIONS = FeatureTest.withDefaults().withDraws(199);
  private static final Design TWENTY_EACH = Design.twoSamples(20, 20);

  private static GlobalResult test(double[][] rows, Design design) {
    return GlobalTest.of(OPTIONS).test(Features.inRows(rows), design);
  }

  private static List<Double> numbers(GlobalResult result) {
    return List.of(result.statistic(), result.criticalValue(), result.pValue());
  }

  /** A table's values deal the weights to its samples, so another table acts as another seed. */
  private static void assertSameButForDraws(
      double[][] rows, Design design, double[][] otherRows, Design otherDesign) {
    GlobalTest drawn = GlobalTest.of(OPTIONS.withDraws(40_000));
    GlobalResult one = drawn.test(Features.inRows(rows), design);
    GlobalResult other = drawn.test(Features.inRows(otherRows), otherDesign);
    assertEquals(one.statistic(), other.statistic());
    // Three standard errors of a difference.
    assertEquals(one.criticalValue(), other.criticalValue(), 0.035);
    assertEquals(one.pValue(), other.pValue(), 0.011);
    GlobalTest undrawn = GlobalTest.of(OPTIONS.withMethod(Method.RANK));
    assertEquals(
        numbers(undrawn.test(Features.inRows(rows), design)),
        numbers(undrawn.test(Features.inRows(otherRows), otherDesign)));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 10, 5, standardised",
    "9, 10, 5, bonferroni",
    "10, 100, 5, standardised",
    "9, 0, 5, bonferroni",
    "10, 0, 60, standardised"
  })
  void smallSamplesFallBackOnBonferroni(int sizeX, int sizeY, int features, String expected) {
    GlobalResult result =
        test(Examples.normal(features, sizeX + sizeY, 1), ExampleTables.design(sizeX, sizeY));
    assertEquals(expected, result.settings().get("calibration"));
  }

  @ParameterizedTest
  @EnumSource
  void bonferronisTestIsThatOfEachTestedFeature(Alternative alternative) {
    double[][] rows = Examples.normal(5, 16, 2);
    Arrays.setAll(rows[1], i -> rows[1][i] + (i < 8 ? 4 : 0));
    Arrays.fill(rows[4], 7);
    Design design = Design.twoSamples(8, 8);
    FeatureTest options = OPTIONS.withAlternative(alternative);
    GlobalResult result = GlobalTest.of(options).test(Features.inRows(rows), design);
    TestResult each =
        options
            .withAdjustment(Adjustment.BONFERRONI)
            .withConfLevel(1 - 0.05 / 4)
            .test(Features.inRows(rows), design);
    assertEquals(
        each.rows().stream().limit(4).mapToDouble(Row::pAdjusted).min().orElseThrow(),
        result.pValue(),
        1e-15);
    assertEquals(result.pValue() <= 0.05, result.statistic() > result.criticalValue());
    assertEquals(each.counts().get(0), result.counts());
    for (int f = 0; f < rows.length; f++) {
      assertEquals(each.rows().get(f).confLow(), result.intervals().get(f).confLow());
      assertEquals(each.rows().get(f).confHigh(), result.intervals().get(f).confHigh());
    }
  }

  @Test
  void sparseCountsAreNotMissed() {
    double[][] rows = Examples.normal(3, 100, 3);
    Arrays.setAll(rows[2], i -> i < 22 ? 1 : 0);
    Design design = Design.twoSamples(50, 50);
    GlobalResult result = test(rows, design);
    assertEquals(22.0 / 50, result.intervals().get(2).estimate());
    assertTrue(result.pValue() < 1e-4 && result.intervals().get(2).significant());
    Arrays.setAll(rows[2], i -> i < 22 ? 2 : 0);
    result = test(rows, design);
    assertEquals(0, result.intervals().get(2).estimate());
    assertTrue(result.pValue() < 1e-4 && result.intervals().get(2).significant());
    GlobalResult paper =
        GlobalTest.of(OPTIONS.withMethod(Method.PAPER)).test(Features.inRows(rows), design);
    assertTrue(mentions(paper.notes(), "can miss a clear difference"));
  }

  @Test
  void aFeatureThatLeapsInSomeDrawsDoesNotHideAShift() {
    double[][] rows = Examples.normal(5, 40, 3);
    Arrays.setAll(rows[0], i -> rows[0][i] + (i < 20 ? 2 : 0));
    Arrays.setAll(rows[1], i -> rows[1][i] + (i < 7 ? 1000 : 0));
    GlobalResult result = test(rows, TWENTY_EACH);
    assertTrue(result.intervals().get(0).significant());
  }

  @Test
  void untestableFeaturesCostNothing() {
    double[][] rows = Examples.normal(6, 40, 4);
    Arrays.fill(rows[4], 1);
    Arrays.fill(rows[5], 1, 20, Double.NaN);
    GlobalResult result = test(rows, TWENTY_EACH);
    double[][] testable = Arrays.copyOf(rows, 4);
    assertEquals(
        numbers(test(testable, TWENTY_EACH)), numbers(test(Arrays.copyOf(rows, 5), TWENTY_EACH)));
    assertSameButForDraws(testable, TWENTY_EACH, rows, TWENTY_EACH);
    assertEquals(Status.CONSTANT, result.intervals().get(4).status());
    assertEquals(Status.TOO_FEW, result.intervals().get(5).status());
    assertTrue(Double.isNaN(result.intervals().get(5).confLow()));
  }

  @ParameterizedTest
  @EnumSource
  void withNothingToTestThereIsNoPValue(Method method) {
    GlobalResult result =
        GlobalTest.of(OPTIONS.withMethod(method))
            .test(Features.inRows(new double[40]), TWENTY_EACH);
    assertEquals(Collections.nCopies(3, Double.NaN), numbers(result));
    assertTrue(mentions(result.notes(), "No feature could be tested"));
  }

  @ParameterizedTest
  @EnumSource
  void infiniteValuesGiveNoUndefinedNumber(Method method) {
    double[][] rows = Examples.normal(3, 40, 5);
    rows[0][0] = Double.NEGATIVE_INFINITY;
    Arrays.fill(rows[1], 0, 15, Double.POSITIVE_INFINITY);
    GlobalResult result =
        GlobalTest.of(OPTIONS.withMethod(method)).test(Features.inRows(rows), TWENTY_EACH);
    assertFalse(numbers(result).contains(Double.NaN));
    for (Interval interval : result.intervals()) {
      assertTrue(
          interval.confLow() <= interval.estimate() && interval.estimate() <= interval.confHigh());
    }
  }

  /** A correct test rejects in over 11 of 100 runs with chance 0.004. */
  @ParameterizedTest
  @CsvSource({"30, 30, 100", "5, 50, 20", "8, 8, 100", "10, 50, 200"})
  void theBootstrapsLevelHoldsWhenBoundedNoiseIsWiderInOneGroup(int wide, int other, int features) {
    GlobalTest test = GlobalTest.of(OPTIONS.withMethod(Method.BOOTSTRAP));
    Random random = new Random(1);
    int rejected = 0;
    for (int run = 0; run < 100; run++) {
      double[][] rows = new double[features][wide + other];
      for (double[] row : rows) {
        Arrays.setAll(row, i -> (i < wide ? 3 : 1) * random.nextDouble(-1, 1));
      }
      GlobalResult result = test.test(Features.inRows(rows), Design.twoSamples(wide, other));
      boolean rejects = result.pValue() <= 0.05;
      assertEquals(rejects, result.statistic() >= result.criticalValue());
      assertEquals(
          rejects,
          result.intervals().stream().anyMatch(each -> each.confLow() > 0 || each.confHigh() < 0));
      assertEquals(rejects, result.counts().significant() > 0);
      rejected += rejects ? 1 : 0;
    }
    assertTrue(rejected <= 11, rejected + " of 100");
  }

  @Test
  void aClearShiftIsFoundInASmallWideGroup() {
    double[][] rows = Examples.normal(100, 60, 8);
    for (double[] row : rows) {
      Arrays.setAll(row, i -> (i < 10 ? 3 : 1) * row[i] + (row == rows[0] && i < 10 ? 20 : 0));
    }
    GlobalResult result = test(rows, Design.twoSamples(10, 50));
    assertTrue(result.intervals().get(0).significant() && result.intervals().get(0).confLow() > 0);
    assertFalse(result.notes().stream().anyMatch(Note::needsAttention));
  }

  @Test
  void anInfiniteMeanIsNotCountedAsTested() {
    double[][] rows = Examples.normal(3, 40, 5);
    rows[0][0] = Double.POSITIVE_INFINITY;
    GlobalTest means = GlobalTest.of(OPTIONS.withMethod(Method.MEAN));
    assertEquals(2, means.test(Features.inRows(rows), TWENTY_EACH).counts().tested());
  }

  @Test
  void aTestThatCannotRejectSaysSo() {
    assertTrue(
        mentions(test(Examples.normal(4, 6, 6), Design.twoSamples(3, 3)).notes(), "no interval"));
    GlobalResult fewDraws =
        GlobalTest.of(OPTIONS.withMethod(Method.PAPER).withDraws(10))
            .test(Features.inRows(Examples.normal(4, 40, 6)), TWENTY_EACH);
    assertTrue(mentions(fewDraws.notes(), "out of reach"));
  }

  @ParameterizedTest
  @EnumSource
  void threadsAndTheOrderOfFeaturesChangeNothing(Method method) {
    double[][] rows = Examples.normal(300, 40, 7);
    FeatureTest options = OPTIONS.withMethod(method);
    GlobalResult one =
        GlobalTest.of(options.withThreads(1)).test(Features.inRows(rows), TWENTY_EACH);
    Collections.reverse(Arrays.asList(rows));
    GlobalResult many =
        GlobalTest.of(options.withThreads(5)).test(Features.inRows(rows), TWENTY_EACH);
    assertEquals(numbers(one), numbers(many));
    assertEquals(one.notes(), many.notes());
    assertEquals(one.intervals().get(0).confLow(), many.intervals().get(299).confLow());
  }

  @Test
  void unitsAndTheChoiceOfReferenceDoNotMatter() {
    double[][] rows = Examples.normal(20, 40, 8);
    Design groups = Design.groups("ab".repeat(20).split(""));
    GlobalResult result = test(rows, groups.withReference("a"));
    GlobalResult swapped = test(rows, groups.withReference("b"));
    assertEquals(numbers(result), numbers(swapped));
    assertEquals(
        result.intervals().get(0).confLow(), -swapped.intervals().get(0).confHigh(), 1e-12);
    // Where nothing is borrowed, each feature may even have a unit of its own.
    GlobalTest alone = GlobalTest.of(OPTIONS.withMethod(Method.BOOTSTRAP));
    List<Double> before = numbers(alone.test(Features.inRows(rows), groups));
    Arrays.setAll(rows, f -> ExampleTables.map(rows[f], v -> Math.scalb(v, 90 * (f - 10))));
    assertEquals(before, numbers(alone.test(Features.inRows(rows), groups)));
  }

  @Test
  void pairsAreOneSampleOfDifferences() {
    double[][] rows = Examples.normal(5, 64, 9);
    double[][] differences = new double[5][32];
    for (int f = 0; f < rows.length; f++) {
      double[] row = rows[f];
      Arrays.setAll(differences[f], i -> row[i] - row[32 + i]);
    }
    List<String> pairs = IntStream.range(0, 64).mapToObj(i -> "p" + (100 + i % 32)).toList();
    assertSameButForDraws(
        differences, Design.oneSample(), rows, Design.twoSamples(32, 32).withPairs(pairs));
  }

  @Test
  void aCovariateTakesAwayTheShiftThatItCauses() {
    double[] age = Examples.normal(1, 60, 10)[0];
    Arrays.setAll(age, i -> age[i] + (i < 30 ? 1.5 : 0));
    double[][] rows = Examples.normal(10, 60, 11);
    for (double[] row : rows) {
      Arrays.setAll(row, i -> row[i] + 3 * age[i]);
    }
    Design design = Design.twoSamples(30, 30);
    assertTrue(test(rows, design).pValue() <= 0.01);
    GlobalResult adjusted = test(rows, design.withCovariates(Covariate.numeric("age", age)));
    assertTrue(adjusted.pValue() > 0.05);
    assertEquals("standardised", adjusted.settings().get("calibration"));
  }

  @Test
  void moreThanOneComparisonIsRefused() {
    Design three = Design.groups("abc".repeat(4).split(""));
    String message =
        assertThrows(InvalidInputException.class, () -> test(Examples.normal(2, 12, 1), three))
            .getMessage();
    assertTrue(message.contains("\"a\", \"b\" and \"c\""), message);
  }
}
