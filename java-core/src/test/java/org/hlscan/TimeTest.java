package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;

/** Samples that are a series in time. */
class TimeTest {
  private static final FeatureTest TEST = FeatureTest.withDefaults();
  private static final int LENGTH = 120;
  private static final double[] TIMES = IntStream.range(0, LENGTH).asDoubleStream().toArray();
  private static final Design SERIES = Design.oneSample().withTime(TIMES);

  private static double[][] draw(double phi, int features, double correlation) {
    return NormalSeries.draw(phi, features, LENGTH, correlation, new SplittableRandom(1));
  }

  private static double rejected(TestResult result) {
    return (double) result.rows().stream().filter(row -> row.pValue() <= 0.05).count()
        / result.rows().size();
  }

  private static boolean warns(double[][] rows, Design design, String text) {
    return TEST.withMethod(Method.MEAN).test(Features.inRows(rows), design).notes().stream()
        .anyMatch(note -> note.needsAttention() && note.text().contains(text));
  }

  @Test
  void timeRestoresTheLevel() {
    Features features = Features.inRows(draw(0.5, 600, 0));
    assertTrue(rejected(TEST.test(features, Design.oneSample())) > 0.2);
    assertEquals(0.05, rejected(TEST.test(features, SERIES)), 0.027);
  }

  @Test
  void aFewIndependentSeriesKeepMostOfTheirPower() {
    FeatureTest means = TEST.withMethod(Method.MEAN).withAdjustment(Adjustment.BONFERRONI);
    Design plain = Design.twoSamples(60, 60);
    SplittableRandom random = new SplittableRandom(1);
    int with = 0;
    int without = 0;
    for (int run = 0; run < 60; run++) {
      double[][] rows = NormalSeries.draw(0, 10, LENGTH, 0, random);
      // About half of these shifts pass without time.
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, t -> row[t] + (t < 60 ? 0.53 : 0)));
      with += means.test(Features.inRows(rows), plain.withTime(TIMES)).significant().size();
      without += means.test(Features.inRows(rows), plain).significant().size();
    }
    assertTrue(with >= 0.85 * without, with + " of " + without);
  }

  @Test
  void theIntervalOfAMeanWidensByTheLongRunFactor() {
    // An AR(0.5) series has (1 + 0.5) / (1 - 0.5) = 3 times the variance of its mean.
    Features features = Features.inRows(draw(0.5, 300, 0));
    FeatureTest means = TEST.withMethod(Method.MEAN);
    assertEquals(
        Math.sqrt(3),
        width(means.test(features, SERIES)) / width(means.test(features, Design.oneSample())),
        0.15);
  }

  private static double width(TestResult result) {
    return result.rows().stream()
        .mapToDouble(r -> r.confHigh() - r.confLow())
        .average()
        .orElseThrow();
  }

  @Test
  void intervalsAgreeWithPValuesAndHoldThePlainOnes() {
    double[][] rows = draw(0.4, 30, 0);
    Arrays.stream(rows)
        .forEach(row -> Arrays.setAll(row, t -> Math.rint(4 * row[t] + (t < 60 ? 2 : 0))));
    Features features = Features.inRows(rows);
    for (Design plain : List.of(Design.oneSample(), Design.twoSamples(60, 60))) {
      for (Method method : List.of(Method.BOOTSTRAP, Method.RANK, Method.MEAN)) {
        for (Alternative side : List.of(Alternative.TWO_SIDED, Alternative.GREATER)) {
          FeatureTest test = TEST.withMethod(method).withAlternative(side).withNullValue(0.1);
          List<Row> without = test.test(features, plain).rows();
          List<Row> with = test.test(features, plain.withTime(TIMES)).rows();
          for (int f = 0; f < rows.length; f++) {
            Row row = with.get(f);
            assertEquals(without.get(f).estimate(), row.estimate());
            assertEquals(
                row.pValue() <= 0.05, row.confLow() > 0.1 || row.confHigh() < 0.1, row::toString);
            assertTrue(row.pValue() >= without.get(f).pValue() * (1 - 1e-11));
            assertTrue(row.confLow() <= without.get(f).confLow());
          }
        }
      }
    }
  }

  @Test
  void theOrderOfRowsAndFeaturesAndThreadsChangeNothing() {
    double[][] rows = draw(0.4, 40, 0.2);
    // Series of unequal length.
    IntStream.range(0, 40).forEach(f -> Arrays.fill(rows[f], 0, 3 * f + 2, Double.NaN));
    double[][] mixed = new double[40][LENGTH];
    double[] times = new double[LENGTH];
    Arrays.setAll(times, t -> 7 * t % LENGTH);
    IntStream.range(0, 40).forEach(f -> Arrays.setAll(mixed[f], t -> rows[39 - f][(int) times[t]]));
    FeatureTest test = TEST.withAdjustment(Adjustment.STEP_DOWN);
    List<Row> one = test.withThreads(1).test(Features.inRows(rows), SERIES).rows();
    List<Row> other =
        test.withThreads(3).test(Features.inRows(mixed), Design.oneSample().withTime(times)).rows();
    for (int f = 0; f < 40; f++) {
      assertEquals(one.get(f).pValue(), other.get(39 - f).pValue(), 1e-6);
    }
    assertEquals(Status.TOO_FEW, one.get(39).status());
  }

  @Test
  void pairsAreTheSeriesOfTheirDifferences() {
    double[][] x = draw(0.6, 5, 0);
    double[][] both = new double[5][2 * LENGTH];
    IntStream.range(0, 5)
        .forEach(f -> Arrays.setAll(both[f], i -> i % LENGTH + (i < LENGTH ? x[f][i] : 0)));
    List<String> days = IntStream.range(0, 2 * LENGTH).mapToObj(i -> "day " + i % LENGTH).toList();
    Design pairs = Design.twoSamples(LENGTH, LENGTH).withPairs(days).withTime(days);
    assertEquals(
        TEST.test(Features.inRows(x), SERIES).rows().get(0).pValue(),
        TEST.test(Features.inRows(both), pairs).rows().get(0).pValue(),
        1e-6);
  }

  @Test
  void theGlobalTestAgreesWithStepDownAndWithItsIntervals() {
    double[][] rows = draw(0.4, 30, 0.8);
    Arrays.setAll(rows[0], t -> rows[0][t] + 1);
    Features features = Features.inRows(rows);
    GlobalResult global = GlobalTest.withDefaults().test(features, SERIES);
    TestResult each = TEST.withAdjustment(Adjustment.STEP_DOWN).test(features, SERIES);
    assertEquals(each.top(1).get(0).pAdjusted(), global.pValue(), 1e-12);
    assertTrue(global.intervals().get(0).significant());
    global
        .intervals()
        .forEach(i -> assertEquals(i.confLow() > 0 || i.confHigh() < 0, i.significant()));
    // Bonferroni's critical value for 30 features is 3.14, and that for one is 1.96.
    assertTrue(global.criticalValue() > 2.2 && global.criticalValue() < 3);
  }

  @Test
  void aSeriesWithoutTimeIsWarnedOfAndSortedRowsAreNot() {
    assertTrue(warns(draw(0.4, 50, 0), Design.oneSample(), "`time`"));
    assertTrue(warns(draw(0.4, 200, 0.3), Design.twoSamples(60, 60), "`time`"));
    assertFalse(warns(draw(0.4, 50, 0), SERIES, "`time`"));
    assertFalse(warns(draw(0, 500, 0.5), Design.oneSample(), "`time`"));
    assertFalse(warns(new double[][] {TIMES}, Design.oneSample(), "`time`"));
    List<IntUnaryOperator> batches =
        List.of(
            t -> t / 2,
            t -> t / 3,
            t -> t / 5,
            t -> t / 7,
            t -> t / 30,
            t -> (int) Math.pow(t, 0.8));
    for (IntUnaryOperator batch : batches) {
      for (int features : new int[] {10, 1000}) {
        double[][] rows = draw(0, features, 0);
        SplittableRandom random = new SplittableRandom(2);
        for (double[] row : rows) {
          double[] effects = random.doubles(LENGTH).toArray();
          Arrays.setAll(row, t -> row[t] + 6 * effects[batch.applyAsInt(t)]);
        }
        assertFalse(warns(rows, Design.oneSample(), "`time`"));
      }
    }
  }

  @Test
  void pricesAreWarnedOfAndReturnsAreNot() {
    assertTrue(warns(draw(1, 20, 0), SERIES, "wandered"));
    assertFalse(warns(draw(0.7, 300, 0), SERIES, "wandered"));
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    double[] twice = TIMES.clone();
    twice[7] = 6;
    assertRefused(
        TEST, Design.twoSamples(60, 60).withTime(twice), "occurs twice in the group \"x\"");
    assertRefused(TEST.withMethod(Method.PAPER), SERIES, "`method=paper`");
    assertRefused(TEST, SERIES.withHiddenFactors(1), "`hidden_factors`");
    assertRefused(TEST, SERIES.withSubjects(Collections.nCopies(LENGTH, "a")), "`subject`");
  }

  private static void assertRefused(FeatureTest test, Design design, String part) {
    Features features = Features.inRows(draw(0, 2, 0));
    String message =
        assertThrows(InvalidInputException.class, () -> test.test(features, design)).getMessage();
    assertTrue(message.contains(part), message);
  }
}
