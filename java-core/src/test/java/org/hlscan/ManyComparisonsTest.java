package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.family.AcrossComparisons;
import org.hlscan.report.Report;
import org.junit.jupiter.api.Test;

/** The default adjustment, against the two steps as Benjamini and Bogomolov state them. */
class ManyComparisonsTest {
  private static final int FEATURES = 12;
  private static final List<String> LABELS = Examples.cycle(100, "a b c d e");
  private static final Design GROUPS = Design.groups(LABELS).withReference("a");

  /** Returns the largest p-value that Benjamini and Hochberg reject, or -1. */
  private static double cut(double[] pValues, double alpha) {
    double[] sorted = Arrays.stream(pValues).filter(Double::isFinite).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> sorted[k] <= alpha * (k + 1) / sorted.length)
        .mapToDouble(k -> sorted[k])
        .max()
        .orElse(-1);
  }

  private static double simes(double[] pValues) {
    double[] sorted = Arrays.stream(pValues).filter(Double::isFinite).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .mapToDouble(k -> sorted[k] * sorted.length / (k + 1))
        .min()
        .orElse(Double.NaN);
  }

  private static boolean passes(double[][] pValues, int comparison, int row, double alpha) {
    double[] simes = Arrays.stream(pValues).mapToDouble(ManyComparisonsTest::simes).toArray();
    double cut = cut(simes, alpha);
    double selected = (double) Arrays.stream(simes).filter(p -> p <= cut).count();
    double share = selected / (double) Arrays.stream(simes).filter(Double::isFinite).count();
    return simes[comparison] <= cut
        && pValues[comparison][row] <= cut(pValues[comparison], alpha * share);
  }

  private static void assertLeastAlpha(double[][] pValues, int c, int row, double adjusted) {
    assertEquals(Double.isNaN(pValues[c][row]), Double.isNaN(adjusted));
    if (!Double.isNaN(adjusted)) {
      assertTrue(adjusted <= 1 && passes(pValues, c, row, adjusted * (1 + 1e-9)));
      assertFalse(adjusted > 0 && passes(pValues, c, row, adjusted * (1 - 1e-9)));
    }
  }

  @Test
  void withTiesZerosAndGapsEachValueIsTheLeastAlphaThatPasses() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 300; run++) {
      double[][] p = new double[random.nextInt(1, 9)][random.nextInt(1, 7)];
      double grid = run % 2 == 0 ? 50 : 1e12;
      for (double[] own : p) {
        int power = random.nextInt(1, 6);
        Arrays.setAll(
            own,
            i ->
                random.nextInt(5) == 0
                    ? Double.NaN
                    : Math.rint(grid * Math.pow(random.nextDouble(), power)) / grid);
      }
      double[][] q = Arrays.stream(p).map(Adjustment.BH::apply).toArray(double[][]::new);
      AcrossComparisons across =
          new AcrossComparisons(
              Arrays.stream(q).mapToDouble(AcrossComparisons::smallestOf).toArray());
      for (int c = 0; c < p.length; c++) {
        for (int row = 0; row < p[c].length; row++) {
          assertLeastAlpha(p, c, row, across.adjust(q[c][row]));
        }
      }
    }
  }

  /** Three features rise in b, and e has no values. */
  private static Features features() {
    double[][] values = Examples.normal(FEATURES, 100, 1);
    for (int f = 0; f < FEATURES; f++) {
      for (int i = 0; i < 100; i += 5) {
        values[f][i + 1] += f < 3 ? 1.5 : 0;
        values[f][i + 4] = Double.NaN;
      }
    }
    return Features.inRows(values);
  }

  private static double[][] pValues(TestResult result) {
    return IntStream.range(0, result.counts().size())
        .mapToObj(
            c ->
                result.rows().stream()
                    .skip((long) c * FEATURES)
                    .limit(FEATURES)
                    .mapToDouble(Row::pValue)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static void assertWithinEach(TestResult result) {
    assertArrayEquals(
        Arrays.stream(pValues(result))
            .map(Adjustment.BH::apply)
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        result.rows().stream().mapToDouble(Row::pAdjusted).toArray());
    assertEquals("bh", result.settings().get("adjust"));
    assertFalse(Report.html(result).contains("Bogomolov"));
  }

  @Test
  void theDefaultAdjustsAcrossComparisonsAndSaysSo() {
    TestResult result = DEFAULTS.test(features(), GROUPS);
    double[][] p = pValues(result);
    for (int i = 0; i < result.rows().size(); i++) {
      Row row = result.rows().get(i);
      assertLeastAlpha(p, i / FEATURES, i % FEATURES, row.pAdjusted());
      assertEquals(passes(p, i / FEATURES, i % FEATURES, 0.05), row.significant());
    }
    assertNotEquals(0, result.counts().get(0).significant());
    assertEquals("hierarchical", result.settings().get("adjust"));
    assertTrue(Report.html(result).contains("Benjamini and Bogomolov"));
  }

  @Test
  void bhByNameAndTheTermsOfAModelStayApart() {
    assertWithinEach(DEFAULTS.withAdjustment(Adjustment.BH).test(features(), GROUPS));
    assertWithinEach(DEFAULTS.test(features(), Design.twoSamples(50, 50)));
    Design variables =
        Design.ofVariables(
            Covariate.categorical("g", LABELS),
            Covariate.categorical("sex", Examples.cycle(100, "f m")));
    assertWithinEach(ModelTest.of("~ g + sex").withTests("g", "sex").test(features(), variables));
  }
}
