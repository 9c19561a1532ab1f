package org.hlscan.spark;

import static org.hlscan.spark.LocalSpark.cells;
import static org.hlscan.spark.LocalSpark.frame;
import static org.hlscan.spark.LocalSpark.wide;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.hlscan.Adjustment;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.InvalidInputException;
import org.hlscan.ModelTest;
import org.hlscan.Transform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MistakesTest {
  private static final SparkTest TEST = SparkTest.of(FeatureTest.withDefaults());
  private static final Design DESIGN = Design.groups("a", "a", "b", "b");
  private static final List<String> SAMPLES = List.of("s1", "s2", "s3", "s4");
  private static final Row GOOD = RowFactory.create("good", new double[] {0, 2, 3, 4});

  private static void assertRefused(String part, Executable call) {
    String message = assertThrows(InvalidInputException.class, call).getMessage();
    assertTrue(message.contains(part), message);
  }

  private static void assertBothRefuse(String part, Dataset<Row> data) {
    assertRefused(part, () -> TEST.test(data, DESIGN, SAMPLES));
    assertRefused(part, () -> TEST.globalTest(data, DESIGN, SAMPLES));
  }

  @Test
  void aBadRowNamesItsFeature() {
    assertRefused(
        "Feature \"short\" has 3 values, but there are 4 samples",
        () -> TEST.test(wide(List.of(RowFactory.create("short", new double[3]), GOOD)), DESIGN));
    assertBothRefuse(
        "Feature \"none\" has null", wide(List.of(GOOD, RowFactory.create("none", null))));
    assertBothRefuse(
        "\"feature\" has a null", wide(List.of(GOOD, RowFactory.create(null, new double[4]))));
    assertBothRefuse(
        "Feature \"f\" has more than one row for sample \"s2\"",
        cells(
            List.of(
                RowFactory.create("f", "s2", 1.0),
                RowFactory.create("f", "s1", 1.0),
                RowFactory.create("f", "s2", null))));
  }

  @Test
  void aBadSchemaNamesItsColumn() {
    assertBothRefuse("no column \"feature\"", frame("gene string, values array<int>", List.of()));
    assertBothRefuse("no column \"values\"", frame("feature string, s1 double", List.of()));
    assertBothRefuse("no column \"value\"", frame("feature string, sample string", List.of()));
    assertBothRefuse(
        "\"values\" must hold arrays of numbers, but its type is array<string>",
        frame("feature string, values array<string>", List.of()));
    assertBothRefuse(
        "\"value\" must hold numbers", frame("feature int, sample int, value string", List.of()));
  }

  @Test
  void dataThatMatchNothingAreRefused() {
    assertBothRefuse("no features", wide(List.of()));
    assertBothRefuse("no features", cells(List.of()));
    assertBothRefuse("is among the sheet's", cells(List.of(RowFactory.create("f", "other", 1.0))));
    assertRefused("need the samples' names", () -> TEST.test(cells(List.of()), DESIGN));
    assertRefused(
        "\"s1\" repeats",
        () -> TEST.test(wide(List.of(GOOD)), DESIGN, List.of("s1", "s1", "a", "b")));
  }

  @Test
  void whatNeedsAllFeaturesIsRefused() {
    Dataset<Row> data = wide(List.of(GOOD));
    SparkTest counts = SparkTest.of(FeatureTest.withDefaults().withTransform(Transform.LOG_COUNTS));
    assertRefused("log-counts", () -> counts.test(data, DESIGN));
    SparkTest bounded = SparkTest.of(FeatureTest.withDefaults().withFalseBound(true));
    assertRefused("`false_bound`", () -> bounded.test(data, DESIGN));
    Design variables = Design.ofVariables(Covariate.numeric("age", 1, 2, 3, 5));
    ModelTest stepDown =
        ModelTest.of("~ age")
            .withOptions(FeatureTest.withDefaults().withAdjustment(Adjustment.STEP_DOWN));
    assertRefused(
        "not possible on Spark", () -> SparkTest.model(stepDown, data, variables, SAMPLES));
    assertRefused("`hidden_factors`", () -> TEST.globalTest(data, DESIGN.withAutoHiddenFactors()));
  }

  @Test
  void aValueWithNoLogarithmNamesItsFeature() {
    SparkTest logged = SparkTest.of(FeatureTest.withDefaults().withTransform(Transform.LOG2));
    assertRefused("\"good\"", () -> logged.test(wide(List.of(GOOD)), DESIGN));
  }

  @Test
  void otherNumericTypesAndRepeatedNamesAreNoMistake() {
    Row row = RowFactory.create(7L, new int[] {0, 2, 3, 5});
    Dataset<Row> data = frame("Feature bigint, Values array<int>", List.of(row, row));
    // The differences are 1, 3, 3 and 5.
    assertEquals(
        List.of(RowFactory.create("7", 3.0), RowFactory.create("7", 3.0)),
        TEST.test(data, DESIGN).table().select("feature", "estimate").collectAsList());
  }
}
