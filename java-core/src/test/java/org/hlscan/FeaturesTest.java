package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.assertRefused;
import static org.hlscan.Examples.labels;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.hlscan.engine.matrix.FeaturesView;
import org.junit.jupiter.api.Test;

class FeaturesTest {
  @Test
  void everyStoreReadsTheSameFeature() {
    double[][] rows = {{1, 0, 3}, {0, Double.NaN, 6}};
    for (Features features :
        List.of(
            Features.inRows(rows),
            Features.inColumns(Examples.transpose(rows)),
            Features.inColumns(new double[] {1, 0, 0, Double.NaN, 3, 6}, 2, 3),
            Examples.sparse(rows, true),
            Examples.sparse(Examples.transpose(rows), false))) {
      double[] values = {9, 9, 9};
      features.read(1, values);
      assertArrayEquals(rows[1], values);
      int[] samples = new int[3];
      assertEquals(2, features.readNonZeros(1, samples, values));
      assertArrayEquals(new int[] {1, 2}, Arrays.stream(samples, 0, 2).sorted().toArray());
    }
  }

  @Test
  void aSparseMatrixOfSeveralBatchesIsTurnedWhole() {
    double[][] rows = Examples.counts(150, 2000, 1);
    Arrays.fill(rows[7], 0);
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 500, 600, 0));
    Features turned = Examples.sparse(Examples.transpose(rows), false);
    double[] values = new double[2000];
    for (int feature = 0; feature < rows.length; feature++) {
      turned.read(feature, values);
      assertArrayEquals(rows[feature], values);
    }
  }

  @Test
  void largeSparseGroupsAreTestedFromTheirNonZerosAlone() {
    double[][] rows = Examples.counts(10, 120, 1);
    Features neverDense =
        new FeaturesView(Examples.sparse(rows, true)) {
          @Override
          public void readBlock(int first, int count, double[][] block) {
            throw new AssertionError("made dense");
          }
        };
    Design design = Design.groups(Examples.cycle(120, "a b c"));
    FeatureTest options = DEFAULTS.withTransform(Transform.LOG_COUNTS);
    Examples.assertSameResult(
        options.test(Features.inRows(rows), design), options.test(neverDense, design));
  }

  @Test
  void malformedTablesAreRefused() {
    double[] two = {1, 2};
    assertRefused("Row 2 has 1 value", () -> Features.inRows(two, new double[] {3}));
    assertRefused("cannot fill", () -> Features.inColumns(two, 2, 2));
    assertRefused("cannot fill", () -> Features.inRows(two, -1, -2));
    assertRefused(
        "2 names cannot name 1", () -> Features.inRows(two).withFeatureNames(labels("a b")));
    assertRefused("repeat: \"a\"", () -> Features.inRows(two).withSampleNames(labels("a a")));
    assertRefused("sample 2 is missing", () -> Features.inRows(two).withSampleNames(labels("a -")));
    assertRefused("no features", () -> DEFAULTS.test(Features.inRows(), Design.oneSample()));
    assertRefused("no samples", () -> Examples.test(DEFAULTS, new double[0]));
  }

  @Test
  void malformedSparseMatricesAreRefused() {
    double[] two = {1, 2};
    int[] both = {0, 2};
    assertRefused("twice", () -> Features.sparseByFeature(both, new int[] {1, 1}, two, 3));
    assertRefused("an index is 2", () -> Features.sparseBySample(both, both, two, 2));
    assertRefused("after the last", () -> Features.sparseByFeature(new int[] {0, 3}, both, two, 3));
    assertRefused("entry 0", () -> Features.sparseByFeature(new int[] {1, 2}, both, two, 3));
    assertRefused("entry 0", () -> Features.sparseBySample(new int[0], both, two, 3));
    assertRefused(
        "the limit is 50,000,000", () -> Features.sparseByFeature(both, both, two, 2_000_000_000));
  }
}
