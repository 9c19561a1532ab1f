package org.hlscan.spark;

import static org.apache.spark.sql.functions.expr;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.hlscan.Adjustment;
import org.hlscan.Alternative;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalTest;
import org.hlscan.Method;
import org.hlscan.ModelTest;
import org.hlscan.TestResult;
import org.hlscan.Transform;
import org.hlscan.request.Verb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Spark gives one machine's result, bit for bit. */
class SameResultTest {
  private static final FeatureTest DEFAULTS = FeatureTest.withDefaults();
  private static final List<String> SAMPLES = labels("s", 24, 1);
  private static final List<String> FEATURES = labels("f", 120, 1);
  private static final Design TWO = Design.groups(labels("g", 24, 12));

  private final double[][] values = new double[FEATURES.size()][SAMPLES.size()];

  /** Shifted, null, tied, gappy, constant and empty features, all positive. */
  SameResultTest() {
    Random random = new Random(1);
    for (int f = 0; f < values.length; f++) {
      for (int s = 0; s < SAMPLES.size(); s++) {
        double value = Math.exp(random.nextGaussian() + (s >= 12 && f % 3 == 0 ? 2 : 0));
        values[f][s] = f % 10 == 1 ? Math.ceil(value) : value;
        if (f % 7 == 0 && random.nextInt(8) == 0) {
          values[f][s] = Double.NaN;
        }
      }
    }
    Arrays.fill(values[5], 3);
    Arrays.fill(values[6], 1, SAMPLES.size(), Double.NaN);
  }

  @ParameterizedTest
  @EnumSource(value = Adjustment.class, names = "STEP_DOWN", mode = EnumSource.Mode.EXCLUDE)
  void everyAdjustmentCrossesPartitions(Adjustment adjustment) {
    // Rank p-values of three groups tie often, and the ties straddle partitions.
    FeatureTest options = DEFAULTS.withMethod(Method.RANK).withAdjustment(adjustment);
    assertSame(options, Design.groups(labels("g", 24, 8)), wide().repartition(3));
  }

  @Test
  void anyPartitioningWillDo() {
    values[8][3] = Double.POSITIVE_INFINITY;
    assertSame(DEFAULTS, TWO, wide().coalesce(1));
    // Most of these partitions are empty.
    assertSame(DEFAULTS, TWO, wide().repartition(20, expr("length(feature)")));
    assertSame(DEFAULTS.withMethod(Method.PAPER), TWO, cells());
  }

  @Test
  void everyDesignRuns() {
    List<String> pairs = new ArrayList<>(labels("p", 12, 1));
    pairs.addAll(labels("p", 12, 1));
    FeatureTest logged = DEFAULTS.withTransform(Transform.LOG2);
    assertSame(logged.withAlternative(Alternative.GREATER), Design.oneSample(), wide());
    assertSame(logged, TWO.withPairs(pairs), cells());
    assertSame(logged.withMethod(Method.MEAN), TWO.withSubjects(labels("u", 24, 2)), wide());
    assertSame(logged, TWO.withTime(labels("t", 24, 1)), wide().repartition(3));
    Covariate age = Covariate.numeric("age", new Random(2).doubles(24).toArray());
    assertSame(logged, TWO.withCovariates(age), wide().repartition(4));
    Covariate batch =
        Covariate.of("batch", IntStream.range(0, 24).mapToDouble(i -> i % 3).toArray());
    assertSame(logged, TWO.withCovariates(batch), wide());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theGlobalTestAgrees(Method method) {
    FeatureTest options = DEFAULTS.withMethod(method).withTransform(Transform.LOG2);
    assertSameGlobal(options, method == Method.PAPER ? cells() : wide().repartition(7));
  }

  @Test
  void theGlobalTestAgreesWhereOneGroupIsWider() {
    Random random = new Random(3);
    for (double[] feature : values) {
      Arrays.setAll(feature, i -> (i < 12 ? 3 : 1) * random.nextDouble(-1, 1));
    }
    assertEquals("standardised", assertSameGlobal(DEFAULTS, wide().repartition(3)));
  }

  @Test
  void longDataNameTheSamplesThatDoNotMatch() {
    SparkTest.Result result =
        SparkTest.of(DEFAULTS)
            .test(cells().na().replace("sample", Map.of("s3", "typo")), TWO, SAMPLES);
    assertTrue(result.notes().get(0).text().endsWith("1 sample, \"typo\"."));
    assertTrue(result.notes().get(1).text().endsWith("1 sample, \"s3\"."));
    Arrays.stream(values).forEach(row -> row[3] = Double.NaN);
    assertEquals(expected(DEFAULTS.test(features(), TWO)), actual(result.table()));
  }

  @Test
  void aModelLearnsTheSameFromAnyPartitions() {
    Design design = Design.ofVariables(Covariate.categorical("g", labels("g", 24, 8)));
    ModelTest model =
        ModelTest.of("~ g")
            .withTests("g")
            .withContrasts("g: " + labels("g", 24, 8).get(23) + " - " + labels("g", 24, 8).get(0));
    TestResult local = model.test(features(), design);
    SparkTest.Result spark = SparkTest.model(model, wide().repartition(3), design, SAMPLES);
    assertEquals(Verb.MODEL.columns(), List.of(spark.table().columns()));
    assertSame(local, spark);
  }

  @Test
  void aModelTakesTheOptionsOfATest() {
    Design design =
        Design.ofVariables(
            Covariate.categorical("g", labels("g", 24, 12)),
            Covariate.numeric("age", new Random(2).doubles(24).toArray()));
    for (FeatureTest options :
        List.of(
            DEFAULTS.withMethod(Method.MEAN).withSummaries(true),
            DEFAULTS.withMethod(Method.RANK),
            DEFAULTS.withTransform(Transform.LOG2).withBelowLimit(true).withSummaries(true))) {
      ModelTest model = ModelTest.of("~ g + age").withTests("g", "age").withOptions(options);
      assertSame(
          model.test(features(), design),
          SparkTest.model(model, wide().repartition(3), design, SAMPLES));
    }
  }

  @Test
  void singlePrecisionIsSurveyedAsOnOneMachine() {
    for (double[] feature : values) {
      Arrays.setAll(feature, i -> (float) (Math.rint(100 * feature[i]) / 100 - 1));
    }
    assertSame(DEFAULTS, TWO, wide().repartition(3));
  }

  private void assertSame(FeatureTest options, Design design, Dataset<Row> data) {
    TestResult local = options.test(features(), design);
    SparkTest.Result spark = SparkTest.of(options).test(data, design, SAMPLES);
    assertEquals(Verb.TEST.columns(), List.of(spark.table().columns()));
    assertSame(local, spark);
  }

  private static void assertSame(TestResult local, SparkTest.Result spark) {
    assertEquals(local.columnNames(), List.of(spark.table().columns()));
    assertEquals(expected(local), actual(spark.table()));
    assertEquals(local.counts(), spark.counts());
    assertEquals(local.notes(), spark.notes());
    assertEquals(local.settings(), spark.settings());
  }

  /** Returns the calibration that was used. */
  private Object assertSameGlobal(FeatureTest options, Dataset<Row> data) {
    GlobalResult local = GlobalTest.of(options).test(features(), TWO);
    SparkTest.Global spark = SparkTest.of(options).globalTest(data, TWO, SAMPLES);
    assertEquals(local.statistic(), spark.statistic());
    assertEquals(local.criticalValue(), spark.criticalValue());
    assertEquals(local.pValue(), spark.pValue());
    assertEquals(Verb.GLOBAL_TEST.columns(), List.of(spark.intervals().columns()));
    assertEquals(expected(local.intervals()), actual(spark.intervals()));
    assertEquals(local.counts(), spark.counts());
    assertEquals(local.notes(), spark.notes());
    assertEquals(local.settings(), spark.settings());
    return spark.settings().get("calibration");
  }

  private static List<String> expected(TestResult result) {
    List<List<Object>> columns = result.columnNames().stream().map(result::column).toList();
    return IntStream.range(0, result.rows().size())
        .mapToObj(r -> columns.stream().map(cells -> String.valueOf(cells.get(r))).toList())
        .map(cells -> String.join(", ", cells).replace("NaN", "null"))
        .sorted()
        .toList();
  }

  /** Spells each record's values; a double's text has all its bits. */
  private static List<String> expected(List<? extends Record> rows) {
    return rows.stream()
        .map(row -> row.toString().replaceAll("^\\w+\\[|]$|\\w+=", "").replace("NaN", "null"))
        .sorted()
        .toList();
  }

  private static List<String> actual(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString(", ")).sorted().toList();
  }

  private Features features() {
    return Features.inRows(values).withFeatureNames(FEATURES).withSampleNames(SAMPLES);
  }

  private Dataset<Row> wide() {
    List<Row> rows = new ArrayList<>();
    for (int f = 0; f < values.length; f++) {
      Stream<Double> row = Arrays.stream(values[f]).mapToObj(v -> Double.isNaN(v) ? null : v);
      rows.add(RowFactory.create(FEATURES.get(f), row.toArray()));
    }
    return LocalSpark.wide(rows);
  }

  /** Returns long data in no order, with the missing cells absent. */
  private Dataset<Row> cells() {
    List<Row> rows = new ArrayList<>();
    for (int f = 0; f < values.length; f++) {
      for (int s = 0; s < SAMPLES.size(); s++) {
        if (!Double.isNaN(values[f][s])) {
          rows.add(RowFactory.create(FEATURES.get(f), SAMPLES.get(s), values[f][s]));
        }
      }
    }
    Collections.shuffle(rows, new Random(4));
    return LocalSpark.cells(rows);
  }

  private static List<String> labels(String prefix, int count, int each) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i / each).toList();
  }
}
