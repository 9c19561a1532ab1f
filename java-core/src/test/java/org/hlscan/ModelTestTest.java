package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.hlscan.report.Report;
import org.junit.jupiter.api.Test;

/** The test of a model's terms. Its error rates are measured by {@code hlscan calibrate model}. */
class ModelTestTest {
  private static final int N = 12;
  private static final Covariate GROUP = labels("group", N, i -> List.of("A", "B", "C").get(i % 3));
  private static final Covariate AGE = numbers("age", N, i -> 20 + i * i % 17);
  private static final Design DESIGN = Design.ofVariables(GROUP, AGE);
  private static final ModelTest CONTRAST =
      ModelTest.of("~ group + age").withContrasts("group: C - A");

  /** The first tenth is 6 higher in group C. */
  private static final double[][] DATA = draw(200, N, 20, i -> i % 3 == 2 ? 6 : 0);

  private static final TestResult RESULT =
      CONTRAST.withTests("group").test(Features.inRows(DATA), DESIGN);

  @Test
  void aTermOfSeveralColumnsHasNoEstimateAndAContrastHasOne() {
    assertEquals(
        "feature term n df estimate conf_low conf_high statistic p_value p_adjusted significant"
            + " status std_error average route",
        String.join(" ", RESULT.columnNames()));
    assertEquals(List.of(2, 1), RESULT.column("df").stream().distinct().toList());
    assertEquals("group=A", RESULT.settings().get("reference"));
    for (int f = 0; f < 20; f++) {
      Row term = RESULT.rows().get(f);
      Row contrast = RESULT.rows().get(200 + f);
      assertTrue(term.significant() && Double.isNaN(term.estimate()) && term.statistic() > 0);
      assertEquals(6, contrast.estimate(), 2.5);
    }
    assertTrue(RESULT.significant().size() <= 46);
  }

  @Test
  void theIntervalLeavesOutTheNullJustWhenPIsSmall() {
    for (Row row : RESULT.rows().subList(200, 400)) {
      assertEquals(row.pValue() < 0.05, row.confLow() > 0 || row.confHigh() < 0, row.toString());
    }
  }

  @Test
  void threadsAndTheOrderOfFeaturesChangeNothing() {
    List<double[]> reversed = new ArrayList<>(List.of(DATA));
    Collections.reverse(reversed);
    List<Row> rows =
        CONTRAST
            .withTests("group")
            .withOptions(FeatureTest.withDefaults().withThreads(3))
            .test(Features.inRows(reversed.toArray(double[][]::new)), DESIGN)
            .rows();
    for (int f = 0; f < 200; f++) {
      assertEquals(RESULT.rows().get(f).pValue(), rows.get(199 - f).pValue());
      assertEquals(RESULT.rows().get(200 + f).confLow(), rows.get(399 - f).confLow());
    }
  }

  @Test
  void theBaselineTurnsTheSignAndIsRecorded() {
    Design design = Design.ofVariables(labels("arm", N, i -> i % 3 == 2 ? "drug" : "placebo"));
    Features one = Features.inRows(DATA[0]);
    TestResult chosen = ModelTest.of("~ arm").withReferences("placebo").test(one, design);
    assertEquals("arm=placebo", chosen.settings().get("reference"));
    assertEquals(
        -ModelTest.of("~ arm").test(one, design).rows().get(0).estimate(),
        chosen.rows().get(0).estimate(),
        1e-9);
    assertTrue(chosen.rows().get(0).estimate() > 4);
    assertTrue(Report.html(chosen).contains("~ arm in 12 samples (baseline: arm=placebo)"));
    assertTrue(Report.html(RESULT).contains("12 samples (baseline: group=A)"));
  }

  @Test
  void aLoneFeatureGetsNoSmallerPThanItsShufflesAllow() {
    Design design = Design.ofVariables(numbers("arm", 6, i -> i < 3 ? 0 : 1));
    TestResult result =
        ModelTest.of("~ arm").test(Features.inRows(new double[] {1, 2, 3, 101, 102, 103}), design);
    assertEquals(0.1, result.rows().get(0).pValue(), 0.02);
    assertTrue(
        result.notes().stream().anyMatch(note -> note.text().contains("no feature can pass")));
  }

  @Test
  void noShiftTakesALoneFeatureUnderTheFloorOfItsShuffles() {
    Design design = Design.ofVariables(numbers("arm", 6, i -> i < 3 ? 0 : 1));
    for (double[] row : draw(6, 6, 6, i -> i < 3 ? 0 : 5)) {
      assertTrue(
          ModelTest.of("~ arm").test(Features.inRows(row), design).rows().get(0).pValue() > 0.085);
    }
  }

  @Test
  void anEstimateThatRestsOnInfiniteValuesIsInfinite() {
    double[] row = DATA[50].clone();
    Arrays.setAll(row, i -> i % 3 == 2 ? Double.NEGATIVE_INFINITY : DATA[50][i]);
    assertEquals(
        Double.NEGATIVE_INFINITY,
        CONTRAST.test(Features.inRows(row), DESIGN).rows().get(0).estimate());
  }

  /** Taking the spreads for equal puts a third of these null features under 0.05. */
  @Test
  void aSmallWideGroupKeepsTheLevel() {
    assertEquals(0.05, shareUnder5Percent(1, 300), 0.035);
  }

  /** Taking every feature's spreads for the usual ones would put over a tenth there. */
  @Test
  void soDoesOneThatIsWideInOnlySomeFeatures() {
    assertEquals(0.05, shareUnder5Percent(4, 600), 0.025);
  }

  private static double shareUnder5Percent(int oneIn, int features) {
    double[][] rows = draw(features, 16, 0, i -> 0);
    for (int f = 0; f < features; f += oneIn) {
      double[] row = rows[f];
      Arrays.setAll(row, i -> row[i] * (i < 4 ? 5 : 1));
    }
    Design design =
        Design.ofVariables(
            labels("g", 16, i -> i < 4 ? "few" : "many"), numbers("x", 16, i -> i % 3));
    List<Row> found = ModelTest.of("~ g + x").test(Features.inRows(rows), design).rows();
    return found.stream().filter(row -> row.pValue() <= 0.05).count() / (double) features;
  }

  @Test
  void aWideGroupDoesNotHideADifferenceAmongTheOthers() {
    double[][] rows = draw(100, 30, 10, i -> i < 18 ? 0 : 2.5);
    for (double[] row : rows) {
      Arrays.setAll(row, i -> row[i] * (i < 5 ? 6 : 1));
    }
    Design design = Design.ofVariables(labels("g", 30, i -> i < 5 ? "a" : i < 18 ? "b" : "c"));
    TestResult result = ModelTest.of("~ g").test(Features.inRows(rows), design);
    assertTrue(result.rows().subList(0, 10).stream().allMatch(Row::significant));
    assertTrue(result.significant().size() <= 12);
  }

  /** Two of the 252 splits separate the values, which gives p = 0.0079. */
  @Test
  void aLoneExactFitGetsThePValueOfItsShuffles() {
    Features one = Features.inRows(new double[] {1, 1, 1, 1, 1, 0, 0, 0, 0, 0});
    Row row =
        ModelTest.of("~ g")
            .test(one, Design.ofVariables(numbers("g", 10, i -> i < 5 ? 0 : 1)))
            .rows()
            .get(0);
    assertEquals(-1, row.estimate(), 1e-9);
    assertEquals(0.0079, row.pValue(), 0.002);
    assertTrue(row.confLow() > -2 && row.confHigh() < 0);
  }

  @Test
  void anOutlierOrAnInfinityBarelyMovesASlope() {
    int n = 40;
    double[][] rows = draw(1, n, 1, i -> 0.5 * i);
    double[] wild = rows[0].clone();
    wild[0] = 1e12;
    wild[1] = Double.POSITIVE_INFINITY;
    Row row =
        ModelTest.of("~ x")
            .test(Features.inRows(wild), Design.ofVariables(numbers("x", n, i -> i)))
            .rows()
            .get(0);
    assertEquals(0.5, row.estimate(), 0.06);
    assertTrue(row.pValue() < 1e-4);
  }

  @Test
  void hundredsOfPairsGiveTheShiftOfTheirDifferences() {
    int n = 800;
    double[][] rows = draw(1, n, 1, i -> 50 * Math.sin(i - i % 2) + 0.4 * (i % 2));
    Covariate visit = labels("visit", n, i -> "v" + i % 2);
    Covariate subject = labels("subject", n, i -> "s" + i / 2);
    rows[0][0] = Double.NaN;
    Row row =
        ModelTest.of("~ visit + subject")
            .test(Features.inRows(rows), Design.ofVariables(visit, subject))
            .rows()
            .get(0);
    Row paired =
        FeatureTest.withDefaults()
            .test(Features.inRows(rows), Design.groups(visit.labels()).withPairs(subject.labels()))
            .rows()
            .get(0);
    assertEquals(n - 2, row.n());
    assertEquals(paired.estimate(), row.estimate(), 0.02);
    assertEquals(paired.confLow(), row.confLow(), 0.03);
  }

  @Test
  void missingValuesCostALevelOrTheTest() {
    double[][] rows = Arrays.stream(DATA).map(double[]::clone).toArray(double[][]::new);
    Arrays.setAll(rows[0], i -> i % 3 == 0 ? Double.NaN : DATA[0][i]);
    Arrays.fill(rows[1], Double.NaN);
    Arrays.fill(rows[2], 7);
    rows[3] = AGE.values();
    TestResult result = CONTRAST.withTests("group").test(Features.inRows(rows), DESIGN);
    assertEquals(1, result.column("df").get(0));
    assertTrue(result.rows().get(0).significant() && result.rows().get(0).n() == 8);
    assertEquals(
        List.of(Status.TOO_FEW, Status.TOO_FEW, Status.CONSTANT, Status.CONSTANT),
        result.column("status").subList(200, 204));
  }

  /** In R: chisq.test(table(y, g))$p.value is 0.0013, for 2, 4 and 12 of 20 with y = 1. */
  @Test
  void aYesOrNoOutcomeGetsItsRates() {
    int n = 60;
    double[] yes =
        IntStream.range(0, n)
            .mapToDouble(i -> i % 20 < new int[] {2, 4, 12}[i / 20] ? 1 : 0)
            .toArray();
    List<Row> rows =
        ModelTest.of("~ g")
            .withTests("g")
            .withContrasts("g: g0 - g2")
            .test(Features.inRows(yes), Design.ofVariables(labels("g", n, i -> "g" + i / 20)))
            .rows();
    assertEquals("rates", rows.get(0).route());
    assertEquals(0.0013, rows.get(0).pValue(), 0.0007);
    assertEquals(-0.5, rows.get(1).estimate(), 1e-12);
    assertTrue(rows.get(1).statistic() < -3 && rows.get(1).confHigh() < 0);
  }

  @Test
  void aHiddenFactorThatGoesWithTheSlopeIsTakenOut() {
    int n = 40;
    SplittableRandom random = new SplittableRandom(4);
    double[] factor =
        IntStream.range(0, n).mapToDouble(i -> i / 15.0 + random.nextGaussian()).toArray();
    double[][] rows = draw(400, n, 20, i -> i / 8.0);
    for (double[] row : rows) {
      double loading = 1.5 * random.nextGaussian();
      Arrays.setAll(row, i -> row[i] + loading * factor[i]);
    }
    Design design = Design.ofVariables(numbers("x", n, i -> i));
    assertTrue(ModelTest.of("~ x").test(Features.inRows(rows), design).significant().size() > 100);
    TestResult adjusted =
        ModelTest.of("~ x").test(Features.inRows(rows), design.withAutoHiddenFactors());
    assertEquals(1, adjusted.settings().get("hidden_factors"));
    assertTrue(adjusted.rows().subList(0, 20).stream().allMatch(Row::significant));
    assertTrue(adjusted.significant().size() <= 24);
  }

  @Test
  void aSubjectsSamplesCountOnceInEachCondition() {
    int n = 32;
    Covariate visit = labels("visit", n, i -> "v" + i / 2 % 2);
    Covariate subject = labels("subject", n, i -> "s" + i / 4);
    Features one = Features.inRows(draw(1, n, 0, i -> 0));
    TestResult blocked =
        ModelTest.of("~ visit + subject")
            .test(one, Design.ofVariables(visit, subject).withSubjects(subject.labels()));
    TestResult summed =
        ModelTest.of("~ visit")
            .test(
                one,
                Design.ofVariables(visit).withSubjects(subject.labels()).withCombine(Combine.SUM));
    assertEquals(List.of(16, 16), List.of(blocked.rows().get(0).n(), summed.rows().get(0).n()));
    assertTrue(summed.toString().contains("tested as independent"));
    assertTrue(!blocked.toString().contains("tested as independent"));
  }

  @Test
  void aSideNeedsOneEstimate() {
    ModelTest greater =
        ModelTest.of("~ group + age")
            .withOptions(FeatureTest.withDefaults().withAlternative(Alternative.GREATER));
    Features features = Features.inRows(DATA);
    assertThrows(InvalidInputException.class, () -> greater.test(features, DESIGN));
    Row row = greater.withContrasts("group: C - A").test(features, DESIGN).rows().get(0);
    assertTrue(row.significant() && row.confHigh() == Double.POSITIVE_INFINITY);
  }

  @Test
  void aMarginIsMetOnlyByEffectsBeyondIt() {
    for (double margin : new double[] {1, 8}) {
      ModelTest beyond = CONTRAST.withOptions(FeatureTest.withDefaults().withMinShift(margin));
      assertEquals(
          margin < 6 ? 20 : 0, beyond.test(Features.inRows(DATA), DESIGN).significant().size(), 1);
      assertThrows(
          InvalidInputException.class,
          () -> beyond.withTests("group").test(Features.inRows(DATA), DESIGN));
    }
  }

  @Test
  void aGroupThatLooksContinuousPointsToTheModel() {
    List<String> ages = IntStream.range(0, N).mapToObj(i -> "" + (40 + 2 * i / 3)).toList();
    assertTrue(
        assertThrows(
                InvalidInputException.class,
                () ->
                    FeatureTest.withDefaults().test(Features.inRows(DATA[0]), Design.groups(ages)))
            .getMessage()
            .contains("hl_model"));
    List<String> clusters = IntStream.range(0, 100).mapToObj(i -> "" + i % 20).toList();
    Features wide = Features.inRows(draw(1, 100, 0, i -> 0));
    assertTrue(
        !FeatureTest.withDefaults()
            .test(wide, Design.groups(clusters))
            .toString()
            .contains("hl_model"));
  }

  private static double[][] draw(int features, int n, int signals, IntToDoubleFunction effect) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[features][n];
    for (int f = 0; f < features; f++) {
      double size = f < signals ? 1 : 0;
      Arrays.setAll(rows[f], i -> random.nextGaussian() + size * effect.applyAsDouble(i));
    }
    return rows;
  }

  private static Covariate labels(String name, int n, IntFunction<String> label) {
    return Covariate.categorical(name, IntStream.range(0, n).mapToObj(label).toList());
  }

  private static Covariate numbers(String name, int n, IntToDoubleFunction value) {
    return Covariate.numeric(name, IntStream.range(0, n).mapToDouble(value).toArray());
  }
}
