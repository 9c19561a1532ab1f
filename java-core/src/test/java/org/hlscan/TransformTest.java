package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.assertRefused;
import static org.hlscan.Examples.labels;
import static org.hlscan.Examples.note;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;

class TransformTest {
  private static final FeatureTest LOG2 = DEFAULTS.withTransform(Transform.LOG2);
  private static final FeatureTest LOG_COUNTS = DEFAULTS.withTransform(Transform.LOG_COUNTS);
  private static final Design THREE_EACH = Design.twoSamples(3, 3);

  @Test
  void log2TurnsADoublingIntoAShiftOfOne() {
    assertEquals(3, Examples.test(LOG2, new double[] {8, 16, 0x1p29}, 1, 2, 0x1p26).estimate());
    assertEquals(1, Examples.test(LOG2, new double[] {0.6, 1.4, 6}, 0.3, 0.7, 3).estimate(), 1e-15);
  }

  @Test
  void log2NamesTheFirstBadFeatureAndTheWaysOut() {
    double[][] rows = new double[200][];
    Arrays.setAll(rows, f -> new double[] {1, 2, 3, 4, 5, f < 90 ? 6 : 0});
    for (Features features : List.of(Features.inRows(rows), Examples.sparse(rows, true))) {
      assertRefused(
          "the feature \"91\" has 0. For counts, use `transform=log-counts`",
          () -> LOG2.withThreads(4).test(features, THREE_EACH));
    }
  }

  @Test
  void samplesLeftOutPlayNoPartInATransform() {
    double[][] rows = deepCounts(60);
    double[][] wider = new double[rows.length][];
    Arrays.setAll(
        wider, f -> DoubleStream.concat(Arrays.stream(rows[f]), DoubleStream.of(-f)).toArray());
    Design design = Design.groups(labels("x x x y y y -")).withReference("y");
    for (FeatureTest options : List.of(LOG2, LOG_COUNTS)) {
      assertEquals(
          options.test(Features.inRows(rows), THREE_EACH).rows(),
          options.test(Features.inRows(wider), design).rows());
    }
  }

  @Test
  void sizeFactorsAreMedianRatiosToGeometricMeans() {
    double[][] rows = deepCounts(63);
    rows[5][2] = 0;
    rows[6][3] = Double.NaN;
    rows[7][0] = 0;
    List<double[]> complete =
        Arrays.stream(rows).filter(row -> Arrays.stream(row).allMatch(v -> v > 0)).toList();
    double[] factors = new double[6];
    Arrays.setAll(
        factors,
        s ->
            Math.exp(
                Examples.median(complete.stream().mapToDouble(r -> Math.log(r[s]) - meanLog(r)))));
    TestResult result = LOG_COUNTS.test(Features.inRows(rows), THREE_EACH);
    assertNormalisedBy(factors, rows, result);
    assertFalse(
        note(result, "median ratios over the features without zeros (60 of 63)").needsAttention());
  }

  @Test
  void anAbundantFeatureThatChangesDoesNotMoveTheOthers() {
    double[][] rows = new double[60][];
    Arrays.setAll(rows, f -> new double[] {f + 1, f + 1, f + 1, f + 1, f + 1, f + 1});
    Arrays.fill(rows[0], 0, 3, 1e6);
    TestResult result = LOG_COUNTS.test(Features.inRows(rows), THREE_EACH);
    assertTrue(result.rows().stream().skip(1).allMatch(row -> row.status() == Status.CONSTANT));
  }

  @Test
  void totalsStandInWhenTooFewFeaturesLackZeros() {
    double[][] rows = deepCounts(60);
    for (int f = 3; f < rows.length; f++) {
      rows[f][f % 6] = 0;
    }
    double[] totals =
        Arrays.stream(Examples.transpose(rows)).mapToDouble(s -> Arrays.stream(s).sum()).toArray();
    double[] factors = Arrays.stream(totals).map(t -> t / Math.exp(meanLog(totals))).toArray();
    TestResult result = LOG_COUNTS.test(Features.inRows(rows), THREE_EACH);
    assertNormalisedBy(factors, rows, result);
    assertTrue(note(result, "Too few features lack zeros (3 of 60)").needsAttention());
  }

  @Test
  void aSampleWithNoCountsIsNamedAndSpoilsNothing() {
    Features features = Features.inRows(new double[] {0, 1, 2, 3, 4, 5}, new double[6]);
    TestResult result = LOG_COUNTS.test(features, THREE_EACH);
    assertTrue(Double.isFinite(result.rows().get(0).estimate()));
    note(result, "Nothing was counted in 1 sample: \"1\"");
    TestResult empty = LOG_COUNTS.test(Features.inRows(new double[6]), THREE_EACH);
    assertEquals(Status.CONSTANT, empty.rows().get(0).status());
  }

  @Test
  void logCountsRefusesWhatCannotBeACount() {
    assertRefused(
        "is -1 in the sample \"2\"", () -> Examples.test(LOG_COUNTS, new double[] {1, -1}));
    assertRefused("is Inf", () -> Examples.test(LOG_COUNTS, new double[] {1, 1 / 0.0}));
  }

  /** Sample s is counted s + 1 times as deeply as the first. */
  private static double[][] deepCounts(int features) {
    double[][] rows = Examples.normal(features, 6, 1);
    for (double[] row : rows) {
      Arrays.setAll(row, s -> Math.ceil(50 * (s + 1) * Math.exp(row[s])));
    }
    return rows;
  }

  private static double meanLog(double[] values) {
    return Arrays.stream(values).map(Math::log).average().orElseThrow();
  }

  private static void assertNormalisedBy(double[] factors, double[][] rows, TestResult result) {
    for (int f = 0; f < rows.length; f++) {
      double[] counts = rows[f];
      double[] logs = new double[6];
      Arrays.setAll(logs, s -> Math.log1p(counts[s] / factors[s]) / Math.log(2));
      Row row = result.rows().get(f);
      assertEquals(
          Examples.bruteForce(Arrays.copyOf(logs, 3), Arrays.copyOfRange(logs, 3, 6)),
          row.estimate(),
          1e-12);
    }
  }
}
