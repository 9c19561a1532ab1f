package org.hlscan;

import static java.lang.Double.NaN;
import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.assertRefused;
import static org.hlscan.Examples.labels;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Counts;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The columns of the table, the rest of a result, and the checks on options. */
class FeatureTestTest {
  private static final double[] X = {2.1, 3.4, 3.9, 4.6, 5.8, 19.0};
  private static final double[] Y = {-0.7, 0.2, 1.1, 1.5, 2.6, 3.0, 3.7};

  @Test
  void theBootstrapAgreesWithFullEnumeration() {
    Row two = Examples.test(Examples.BOOTSTRAP, X, Y);
    assertEquals(List.of("x vs y", 6, 7), List.of(two.comparison(), two.nX(), two.nY()));
    assertArrayEquals(new double[] {2.8, 0.6, 16.0, 0.0226222}, summary(two), 1e-7);
    Row one =
        Examples.test(Examples.BOOTSTRAP, new double[] {-1.4, 0.9, 1.3, 1.8, 2.2, 2.9, 3.5, 4.8});
    assertArrayEquals(new double[] {2.05, 0.2, 3.5, 0.0390625}, summary(one), 1e-7);
  }

  @Test
  void theDefaultGuardsTheBootstrapOfOneFeatureInSmallGroups() {
    Row plain = Examples.test(Examples.BOOTSTRAP, X, Y);
    Row guarded = Examples.test(DEFAULTS, X, Y);
    assertEquals(List.of("bootstrap", "guarded"), List.of(plain.route(), guarded.route()));
    assertEquals(plain.estimate(), guarded.estimate());
    assertTrue(guarded.pValue() > plain.pValue());
    assertTrue(guarded.confLow() <= plain.confLow() && guarded.confHigh() >= plain.confHigh());
  }

  // R 4.2: wilcox.test(x, y, alternative, mu = 0.45, conf.int = TRUE, conf.level = 0.9), W = 36
  @ParameterizedTest
  @CsvSource({
    "TWO_SIDED, 0.9, 5.6, 0.034965034965",
    "GREATER, 1.3, Infinity, 0.0174825174825",
    "LESS, -Infinity, 4.6, 0.988927738928"
  })
  void everyOptionReachesTheTest(Alternative side, double low, double high, double p) {
    FeatureTest options =
        DEFAULTS
            .withMethod(Method.RANK)
            .withAlternative(side)
            .withNullValue(0.45)
            .withConfLevel(0.9);
    Row row = Examples.test(options, X, Y);
    assertArrayEquals(new double[] {2.8, low, high, p}, summary(row), 1e-11);
    assertEquals(36.0 / 42, row.auc());
    // qnorm(0.0174825174825, lower.tail = FALSE), whatever the side
    assertEquals(2.10876, row.statistic(), 1e-5);
  }

  @Test
  void aPValueOfExactlyAlphaIsSignificant() {
    FeatureTest options = DEFAULTS.withAlternative(Alternative.GREATER);
    Row row = Examples.test(options, new double[] {4, 5, 6}, 1, 2, 3);
    assertEquals(0.05, row.pValue());
    assertTrue(row.significant());
  }

  @Test
  void theStatisticGoesOnWhereThePValueUnderflows() {
    double[] y = IntStream.range(0, 600).asDoubleStream().toArray();
    double[] x = IntStream.range(600, 1200).asDoubleStream().toArray();
    Row row = Examples.test(DEFAULTS, y, x);
    assertEquals(Double.MIN_NORMAL, row.pValue());
    // qnorm(-lchoose(1200, 600), log.p = TRUE)
    assertEquals(-40.58036, row.statistic(), 0.01);
  }

  @Test
  void countsOfPairsDoNotOverflow() {
    double[] y = IntStream.range(0, 70_000).asDoubleStream().toArray();
    double[] x = IntStream.range(0, 70_000).mapToDouble(i -> i + 100.5).toArray();
    Row row = Examples.test(DEFAULTS, x, y);
    assertEquals(100.5, row.estimate());
    // The pairs below 0 are those with j - i > 100: a triangle with side 69,899.
    assertEquals(1 - 69_899.0 * 69_900 / 2 / 4.9e9, row.auc(), 1e-15);
    assertEquals(0.35, row.pValue(), 0.01);
  }

  @ParameterizedTest
  @EnumSource
  void untestedFeaturesGetAStatusAndDoNotCountInTheAdjustment(Method method) {
    Features features =
        Features.inRows(
            new double[] {5, 6, 7, 9, 1, 2, 3, 4},
            new double[] {3, 3, 3, 3, 3, 3, NaN, 3},
            new double[] {5, NaN, NaN, NaN, 1, 2, 3, 4},
            new double[] {NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN});
    TestResult result =
        DEFAULTS
            .withMethod(method)
            .withAdjustment(Adjustment.BONFERRONI)
            .test(features, Design.twoSamples(4, 4));
    List<Row> rows = result.rows();
    assertEquals(
        List.of(Status.OK, Status.CONSTANT, Status.TOO_FEW, Status.TOO_FEW),
        rows.stream().map(Row::status).toList());
    assertEquals(List.of(4, 4, 1, 0), rows.stream().map(Row::nX).toList());
    assertEquals(List.of(4, 3, 4, 0), rows.stream().map(Row::nY).toList());
    assertEquals(rows.get(0).pValue(), rows.get(0).pAdjusted());
    for (Row row : rows.subList(1, 4)) {
      assertEquals(List.of(NaN, NaN, NaN), List.of(row.pValue(), row.pAdjusted(), row.statistic()));
      assertFalse(row.significant());
    }
    assertEquals(List.of(new Counts("x vs y", 4, 4, 4, 1, 1)), result.counts());
    assertEquals(rows.subList(0, 1), result.significant());
    assertEquals(rows.subList(0, 1), result.top(10));
  }

  @Test
  void tiedMeansThatSeveralPairsHoldTheEstimateAtTheNull() {
    assertEquals(Status.TIED, Examples.test(DEFAULTS, new double[] {0, 0, 0, 5}, 0, 0).status());
    // Only the middle pair of nine is 0.
    assertEquals(Status.OK, Examples.test(DEFAULTS, new double[] {1, 4, 9}, 2, 4, 7).status());
    // Half the pairs are 0, and the midpoint is not.
    assertEquals(Status.OK, Examples.test(DEFAULTS, new double[] {0, 5}, 0, 0).status());
    Row decimals = Examples.test(DEFAULTS.withNullValue(0.2), new double[] {0.3, 0.3}, 0.1, 0.1);
    assertEquals(Status.CONSTANT, decimals.status());
  }

  @Test
  void byNameEachComparisonIsAdjustedByItself() {
    Features features = Features.inRows(Examples.normal(20, 18, 1));
    List<Row> rows =
        DEFAULTS
            .withAdjustment(Adjustment.BH)
            .test(features, Design.groups(Examples.cycle(18, "a b c")))
            .rows();
    for (int from = 0; from < 60; from += 20) {
      List<Row> part = rows.subList(from, from + 20);
      assertArrayEquals(
          Adjustment.BH.apply(part.stream().mapToDouble(Row::pValue).toArray()),
          part.stream().mapToDouble(Row::pAdjusted).toArray());
    }
  }

  @Test
  void repeatedNamesAreKeptAndTheTopGoesByStatisticThenShift() {
    Features features =
        Features.inRows(
                new double[] {1, 3, 5, 2, 4, 6},
                new double[] {4, 5, 6, 1, 2, 3},
                new double[] {1, 2, 3, 14, 15, 16})
            .withFeatureNames(labels("z a z"));
    TestResult result = DEFAULTS.test(features, Design.twoSamples(3, 3));
    assertEquals(labels("z a z"), result.rows().stream().map(Row::feature).toList());
    assertEquals(List.of(-13.0, 3.0), result.top(2).stream().map(Row::estimate).toList());
    TestResult oneSided =
        DEFAULTS.withAlternative(Alternative.GREATER).test(features, Design.twoSamples(3, 3));
    assertEquals(List.of(3.0, -1.0), oneSided.top(2).stream().map(Row::estimate).toList());
  }

  @Test
  void settingsAreResolvedAndLeaveOutThreads() throws IOException {
    Features features = Features.inRows(new double[] {1, 2, 3, 4});
    Design design = Design.groups("dose", labels("hi hi lo lo"));
    TestResult result = DEFAULTS.withMethod(Method.PAPER).withThreads(3).test(features, design);
    Map<String, Object> settings = result.settings();
    assertEquals(
        List.of("dose", "hi", "paper", 300, "two-sided", "bh"),
        labels("group reference method draws alternative adjust").stream()
            .map(settings::get)
            .toList());
    assertFalse(settings.containsKey("threads"));
    assertNull(DEFAULTS.test(features, design).settings().get("draws"));
    String pom = Files.readString(Path.of("pom.xml"));
    assertEquals(pom.indexOf("<version>"), pom.indexOf("<version>" + result.version() + "<"));
  }

  @Test
  void optionsOutOfRangeAreRefusedAtOnce() {
    assertRefused("such as 0.95, but it is 95.", () -> DEFAULTS.withConfLevel(95));
    assertRefused("`conf_level`", () -> DEFAULTS.withConfLevel(0.5));
    assertRefused("`conf_level`", () -> DEFAULTS.withConfLevel(NaN));
    assertRefused("`alpha`", () -> DEFAULTS.withAlpha(0));
    assertRefused("`alpha`", () -> DEFAULTS.withAlpha(1));
    assertRefused("`null_value`", () -> DEFAULTS.withNullValue(Double.NEGATIVE_INFINITY));
    assertRefused("from 1 to 10,000,000", () -> DEFAULTS.withDraws(10_000_001));
    assertRefused("`draws`", () -> DEFAULTS.withDraws(0));
    assertRefused("`threads`", () -> DEFAULTS.withThreads(0));
    assertRefused(
        "only with `method=paper`",
        () -> Examples.test(DEFAULTS.withWeights(Weights.EXPONENTIAL), X));
  }

  private static double[] summary(Row row) {
    return new double[] {row.estimate(), row.confLow(), row.confHigh(), row.pValue()};
  }
}
