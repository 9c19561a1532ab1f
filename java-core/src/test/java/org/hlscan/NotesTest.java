package org.hlscan;

import static java.lang.Double.NaN;
import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.assertNoNote;
import static org.hlscan.Examples.note;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hlscan.report.Report;
import org.junit.jupiter.api.Test;

class NotesTest {
  private static final FeatureTest BOOTSTRAP = DEFAULTS.withMethod(Method.BOOTSTRAP);

  @Test
  void anOrdinaryStudyGetsNoNotes() {
    for (int[] n : new int[][] {{2, 2}, {3, 3}, {5, 30}, {20, 25}, {50, 50}, {4, 0}, {30, 0}}) {
      assertEquals(List.of(), noise(DEFAULTS, 200, n[0], n[1]).notes(), Arrays.toString(n));
    }
    Features features = Features.inRows(Examples.normal(200, 12, 1));
    assertEquals(
        List.of(), DEFAULTS.test(features, Design.groups(Examples.cycle(12, "a b"))).notes());
    assertEquals(
        List.of(), GlobalTest.withDefaults().test(features, Design.twoSamples(6, 6)).notes());
    assertEquals(List.of(), noise(DEFAULTS.withAdjustment(Adjustment.STEP_DOWN), 30, 8, 8).notes());
  }

  @Test
  void unequalDepthIsAWarningOnlyWhereZerosAreMany() {
    FeatureTest counts = DEFAULTS.withTransform(Transform.LOG_COUNTS);
    Design design = Design.twoSamples(40, 40);
    Note note = note(counts.test(depths(2, true), design), "counted 2 times as deeply");
    assertTrue(note.needsAttention() && note.text().contains("the 1 feature with"), note::text);
    assertNoNote(counts.test(depths(2, false), design), "as deeply");
    assertNoNote(counts.test(depths(1, true), design), "as deeply");
  }

  private static Features depths(int ratio, boolean withSparseFeature) {
    double[][] counts = new double[60][80];
    for (double[] feature : counts) {
      Arrays.setAll(feature, sample -> (10 + sample % 4) * (sample < 40 ? ratio : 1));
    }
    if (withSparseFeature) {
      Arrays.setAll(counts[0], sample -> sample % 2);
    }
    return Features.inRows(counts);
  }

  @Test
  void anExactTestThatCannotPassNamesARemedyThatWorks() {
    for (FeatureTest exact : List.of(BOOTSTRAP, DEFAULTS.withMethod(Method.RANK))) {
      TestResult result = shifted(exact, 100);
      Note note = note(result, "With 3 against 3, no feature can pass 5% FDR");
      assertTrue(
          note.needsAttention() && note.text().contains("is 0.1. `method=auto`"), note::text);
      assertEquals(List.of(), result.significant());
      assertFalse(shifted(exact.withMethod(Method.AUTO), 100).significant().isEmpty());
    }
  }

  @Test
  void borrowingIsNotAdvisedWhereItCannotHelp() {
    for (FeatureTest test : List.of(DEFAULTS, BOOTSTRAP)) {
      note(shifted(test, 10), "That takes more samples, or enough features");
      assertNoNote(shifted(test, 10), "`method=auto` borrows");
    }
    Design series = Design.oneSample().withTime(List.of("1", "2", "3", "4", "5"));
    note(
        DEFAULTS.test(Features.inRows(Examples.normal(100, 5, 1)), series),
        "That takes more samples.");
  }

  @Test
  void tooFewRelabellingsNameARemedyThatWorks() {
    TestResult stepDown = shifted(DEFAULTS.withAdjustment(Adjustment.STEP_DOWN), 100);
    assertTrue(note(stepDown, "Use `adjust=holm`").needsAttention());
    assertEquals(List.of(), stepDown.significant());
    TestResult holm = shifted(DEFAULTS.withAdjustment(Adjustment.HOLM), 100);
    assertFalse(holm.significant().isEmpty());
    assertEquals(List.of(), holm.notes());
    assertNoNote(shifted(BOOTSTRAP.withAdjustment(Adjustment.STEP_DOWN), 100), "`adjust=holm`");
  }

  /** Tests 3 against 3, where five features have moved by 20 standard deviations. */
  private static TestResult shifted(FeatureTest options, int features) {
    double[][] rows = Examples.normal(features, 6, 1);
    for (int i = 0; i < 15; i++) {
      rows[i / 3][i % 3] += 20;
    }
    return options.test(Features.inRows(rows), Design.twoSamples(3, 3));
  }

  @Test
  void whatCanPassDependsOnSideLevelAndAdjustment() {
    TestResult lenient = noise(BOOTSTRAP.withAlpha(0.1), 30, 3, 3);
    assertNoNote(lenient, "no feature can pass");
    note(lenient, "no finite interval");
    assertEquals(Double.POSITIVE_INFINITY, lenient.rows().get(0).confHigh());
    TestResult oneSided = noise(BOOTSTRAP.withAlternative(Alternative.LESS), 30, 3, 3);
    assertNoNote(oneSided, "no feature can pass");
    assertNoNote(oneSided, "no finite interval");
    // 2 / choose(10, 5) = 0.0079, which is 0.05 / 6.3.
    FeatureTest holm = BOOTSTRAP.withAdjustment(Adjustment.HOLM);
    assertNoNote(noise(holm, 6, 5, 5), "no feature can pass");
    note(noise(holm, 7, 5, 5), "no feature can pass a family-wise error rate of 5%");
    note(noise(BOOTSTRAP, 100, 5, 5), "it takes 16 features at that value");
    note(noise(BOOTSTRAP, 30, 5, 0), "With one sample of 5, no feature can pass");
    assertNoNote(noise(BOOTSTRAP, 30, 6, 0), "no feature can pass");
  }

  @Test
  void oneNoteCoversAllComparisonsThatItConcerns() {
    Design design = Design.groups(Examples.cycle(10, "a b c a b c a b c d")).withReference("a");
    TestResult result = DEFAULTS.test(Features.inRows(Examples.normal(5, 10, 1)), design);
    String text = note(result, "With 3 against 3 in \"b vs a\", no feature can pass").text();
    assertTrue(text.endsWith("This also concerns \"c vs a\"."), text);
    note(result, "With 1 against 3 in \"d vs a\", nothing can be tested");
  }

  @Test
  void designsOutsideTheGuaranteeSaySo() {
    assertFalse(note(noise(BOOTSTRAP, 3, 11, 27), "under 20 in a group").needsAttention());
    assertTrue(note(noise(BOOTSTRAP, 3, 50, 5), "under 20 in a group").needsAttention());
    assertEquals(List.of(), noise(DEFAULTS, 3, 50, 5).notes());
    note(noise(DEFAULTS.withMethod(Method.RANK), 3, 30, 100), "unequal spread");
    note(noise(DEFAULTS.withMethod(Method.PAPER), 3, 8, 8), "rejects too often");
    note(noise(DEFAULTS.withMethod(Method.MEAN), 3, 8, 8), "close to normal");
  }

  @Test
  void tooFewDrawsAreNotedWithTheNumberThatWouldDo() {
    FeatureTest paper = DEFAULTS.withMethod(Method.PAPER);
    assertTrue(note(noise(paper, 40, 20, 20), "raise `draws` to at least 800").needsAttention());
    assertNoNote(noise(paper.withDraws(800), 40, 20, 20), "draws");
    note(noise(DEFAULTS.withDraws(800), 3, 20, 20), "`draws` has no effect");
  }

  @Test
  void countsOfUnequalDepthAskForATransform() {
    double[][] rows = new double[30][];
    Arrays.setAll(rows, f -> new double[] {f, f + 1, f + 2, 3 * f, 3 * f + 1, 3 * f + 2});
    Design design = Design.twoSamples(3, 3);
    TestResult raw = DEFAULTS.test(Features.inRows(rows), design);
    assertTrue(note(raw, "totals run from 435 to 1,365").needsAttention());
    FeatureTest cured = DEFAULTS.withTransform(Transform.LOG_COUNTS);
    assertNoNote(cured.test(Features.inRows(rows), design), "look like counts");
    rows[29][0] = 0.5;
    assertNoNote(DEFAULTS.test(Features.inRows(rows), design), "look like counts");
    Features byChance = Features.inRows(Examples.counts(30, 6, 1));
    assertNoNote(DEFAULTS.test(byChance, design), "look like counts");
  }

  @Test
  void featuresThatWereNotTestedAreCountedAndNamed() {
    Features features =
        Features.inRows(
                new double[] {1, 2, 3, NaN, NaN, NaN},
                new double[] {1, 2, 3, 4, NaN, NaN},
                new double[] {1, 1, 1, 1, 1, 1},
                new double[] {0, 0, 2, 0, 0, 0})
            .withFeatureNames(List.of("absent", "scarce", "flat", "rare"));
    TestResult result = DEFAULTS.test(features, Design.twoSamples(3, 3));
    Note oneGroup = note(result, "1 feature had values in only one group");
    assertTrue(oneGroup.needsAttention() && oneGroup.text().contains("\"absent\""));
    note(result, "(status too_few): \"absent\" and \"scarce\".");
    note(result, "(status constant): \"flat\".");
    assertEquals(note(result, "(status constant)"), note(result, "(status tied): \"rare\"."));
  }

  @Test
  void anEstimateSaysWhichGroupIsSubtracted() {
    Features features = Features.inRows(Examples.normal(1, 6, 1));
    Design design = Design.groups(Examples.cycle(6, "b a"));
    HodgesLehmann estimator = HodgesLehmann.withDefaults();
    assertTrue(
        estimator.estimate(features, design).notes().get(0).text().contains("\"b\" minus \"a\""));
    assertEquals(List.of(), estimator.estimate(features, design.withReference("a")).notes());
  }

  @Test
  void aNoteListsOnlyAFewNames() {
    List<String> groups = new ArrayList<>(Examples.cycle(12, "a b"));
    groups.addAll(Collections.nCopies(121, null));
    TestResult result =
        DEFAULTS.test(Features.inRows(Examples.normal(30, 133, 1)), Design.groups(groups));
    note(result, "\"17\" and 116 more.");
  }

  @Test
  void aBaselineIsToldOnlyWhereItGivesAnEstimateItsSign() {
    Features features = Features.inRows(Examples.normal(100, 18, 1));
    Design design =
        Design.ofVariables(
            Covariate.categorical("arm", Examples.cycle(18, "a b")),
            Covariate.categorical("site", Examples.cycle(18, "u v w")));
    TestResult plain = ModelTest.of("~ arm + site").test(features, design);
    assertEquals(List.of(), plain.notes());
    assertTrue(Report.html(plain).contains("of arm (18 samples; baseline a)"));
    note(
        ModelTest.of("~ factor(arm) + site").test(features, design),
        "which is \"a\" for \"arm\". Set");
    assertEquals(List.of(), ModelTest.of("~ site + arm").test(features, design).notes());
  }

  private static TestResult noise(FeatureTest options, int features, int nX, int nY) {
    return options.test(
        Features.inRows(Examples.normal(features, nX + nY, 1)),
        nY == 0 ? Design.oneSample() : Design.twoSamples(nX, nY));
  }
}
