package org.hlscan.engine.prepare;

import static org.hlscan.engine.prepare.AdjustedExamples.assertRefused;
import static org.hlscan.engine.prepare.AdjustedExamples.hasNote;
import static org.hlscan.engine.prepare.AdjustedExamples.labels;
import static org.hlscan.engine.prepare.AdjustedExamples.numbers;
import static org.hlscan.engine.prepare.AdjustedExamples.rows;
import static org.hlscan.engine.prepare.AdjustedExamples.test;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.TestResult;
import org.junit.jupiter.api.Test;

class HiddenFactorsTest {
  private static final int N = 60;

  private final Random random = new Random(6);
  private final double[] factor = numbers(N, i -> random.nextGaussian() + (i < 30 ? 1.5 : 0));
  private final Design two = Design.twoSamples(30, 30);

  /** Cauchy noise; the first {@code signals} features are higher by 4 in the first 30 samples. */
  private double[][] data(int features, int signals, double strength) {
    return rows(
        features,
        f -> {
          double loading = strength * (2 * random.nextDouble() - 0.5);
          double shift = f < signals ? 4 : 0;
          return numbers(N, i -> (i < 30 ? shift : 0) + loading * factor[i] + Cauchy.draw(random));
        });
  }

  private static double[] scores(TestResult result) {
    return result.scores().stream().mapToDouble(scores -> scores.values().get(0)).toArray();
  }

  @Test
  void aConfoundedFactorIsRecoveredInEveryDesign() {
    double[][] data = data(400, 0, 3);
    assertTrue(test(two, data).counts().get(0).significant() > 150);
    Covariate other = Covariate.categorical("other", labels(N, i -> i % 2));
    for (Design design :
        List.of(two, Design.oneSample(), Design.groups(labels(N, i -> i < 30 ? 0 : i % 2 + 1)))) {
      TestResult result = test(design.withAutoHiddenFactors(), data);
      assertEquals(1, result.settings().get("hidden_factors"));
      assertTrue(new PearsonsCorrelation().correlation(factor, scores(result)) > 0.99);
      assertTrue(result.counts().get(0).significant() <= 2);
    }
    for (Design design :
        List.of(
            two.withCovariates(other),
            two.withPairs(labels(N, i -> i % 30)),
            two.withSubjects(labels(N, i -> i / 2)))) {
      TestResult result = test(design.withAutoHiddenFactors(), data);
      assertEquals(N, result.scores().size());
      assertTrue(result.counts().get(0).significant() <= 2);
    }
  }

  @Test
  void realShiftsSurvive() {
    TestResult result = test(two.withHiddenFactors(1), data(400, 60, 3));
    long right = result.rows().subList(0, 60).stream().filter(row -> row.significant()).count();
    assertTrue(right >= 55 && result.counts().get(0).significant() <= right + 10);
  }

  @Test
  void anEffectOfVaryingStrengthIsKeptBesideAConfounder() {
    double[] strength = numbers(N, i -> i < 30 ? 2 * random.nextDouble() : 0);
    double[][] data = data(400, 0, 3);
    for (int f = 0; f < 80; f++) {
      double[] row = data[f];
      double size = (f % 2 == 0 ? 1 : -1) * random.nextDouble(4, 8);
      Arrays.setAll(row, i -> row[i] + size * strength[i]);
    }
    TestResult result = test(two.withAutoHiddenFactors(), data);
    long right = result.rows().subList(0, 80).stream().filter(row -> row.significant()).count();
    assertTrue(right >= 70 && result.counts().get(0).significant() <= right + 12);
    assertTrue(hasNote(result, "looks like the effect itself"));
    assertTrue(hasNote(result, test(two, data).significant().size() + " with `hidden_factors=0`"));
  }

  @Test
  void aFactorThatSeparatesTheGroupsGivesBothCounts() {
    Arrays.setAll(factor, i -> factor[i] + (i < 30 ? 2 : 0));
    TestResult result = test(two.withAutoHiddenFactors(), data(400, 0, 3));
    assertTrue(result.significant().size() <= 2);
    assertTrue(hasNote(result, "the data cannot tell. There are"));
  }

  @Test
  void aSampleThatWasNotLoggedIsNamedAndMakesNoFactor() {
    double[][] data = data(400, 60, 3);
    for (double[] row : data) {
      row[6] = Math.pow(2, 20 + random.nextGaussian());
    }
    TestResult result = test(two.withAutoHiddenFactors(), data);
    assertEquals(1, result.settings().get("hidden_factors"));
    assertTrue(result.significant().size() >= 50);
    assertTrue(hasNote(result, "far from all others: \"7\""));
  }

  @Test
  void withNoFactorAutoGivesThePlainResult() {
    double[][] data = data(300, 30, 0);
    TestResult result = test(two.withAutoHiddenFactors(), data);
    assertEquals(test(two, data).rows(), result.rows());
    assertEquals(List.of(), result.scores());
    assertEquals(0, result.settings().get("hidden_factors"));
    assertFalse(hasNote(result, "Most features shift"));
  }

  @Test
  void unequalSpreadAndRepeatedSamplesAreNotFactors() {
    double[][] data = data(300, 0, 0);
    double[][] wider = rows(300, f -> numbers(N, i -> (i < 30 ? 3 : 1) * data[f][i]));
    assertEquals(List.of(), test(two.withAutoHiddenFactors(), wider).scores());
    double[][] repeated = rows(300, f -> numbers(N, i -> data[f][i / 2]));
    Design subjects = two.withSubjects(labels(N, i -> i / 2)).withAutoHiddenFactors();
    assertEquals(List.of(), test(subjects, repeated).scores());
  }

  @Test
  void mostFeaturesShiftingGetsANote() {
    assertTrue(
        hasNote(test(two.withAutoHiddenFactors(), data(200, 140, 0)), "Most features shift"));
  }

  @Test
  void aGivenNumberIsTakenEvenFromNoise() {
    assertEquals(
        4, test(two.withHiddenFactors(4), data(100, 0, 0)).settings().get("hidden_factors"));
  }

  @Test
  void copiesOfOneFeatureDoNoHarm() {
    double[] only = data(1, 0, 0)[0];
    TestResult result = test(two.withHiddenFactors(3), rows(50, f -> only));
    assertEquals(List.of(), result.significant());
  }

  @Test
  void tooManyFactorsAreRefusedAndAutoSaysWhyItTookNone() {
    double[][] few = data(9, 0, 3);
    assertRefused("the data have 9", () -> test(two.withHiddenFactors(1), few));
    assertTrue(
        hasNote(test(two.withAutoHiddenFactors(), few), "No hidden factors were looked for"));
    double[][] counts = rows(50, f -> numbers(N, i -> random.nextInt(2)));
    assertRefused("few ties", () -> test(two.withHiddenFactors(1), counts));
    double[][] data = data(100, 0, 3);
    double[][] small = rows(100, f -> Arrays.copyOf(data[f], 6));
    assertRefused("room for 1 ", () -> test(Design.twoSamples(3, 3).withHiddenFactors(2), small));
  }
}
