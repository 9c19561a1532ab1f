package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Data that break an assumption get one warning with its cure, and others get none. */
class AssumptionsTest {
  private static final FeatureTest TEST = FeatureTest.withDefaults();

  private final SplittableRandom random = new SplittableRandom(1);

  /** A feature's value, given the feature and whether the sample is in x. */
  private interface Value {
    double of(int feature, boolean inX);
  }

  private static List<String> warnings(FeatureTest test, int features, int each, Value value) {
    double[][] rows = new double[features][2 * each];
    for (int f = 0; f < features; f++) {
      int feature = f;
      Arrays.setAll(rows[f], i -> value.of(feature, i < each));
    }
    return test.test(Features.inRows(rows), Design.twoSamples(each, each)).notes().stream()
        .filter(Note::needsAttention)
        .map(Note::text)
        .toList();
  }

  private static void assertOne(String words, List<String> warnings) {
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).contains(words), warnings.get(0));
  }

  private static double seenAbove(double limit, double value) {
    return value < limit ? Double.NaN : value;
  }

  @Test
  void missingValuesThatFollowTheGroupOrTheLevelNameTheFlag() {
    Value byGroup = (f, inX) -> seenAbove(f < 3 && inX ? 0.7 : -9, random.nextGaussian());
    assertOne("more missing values in one group", warnings(TEST, 50, 30, byGroup));
    Value byLevel = (f, inX) -> seenAbove(-0.5, f / 50.0 + random.nextGaussian());
    assertOne("`below_limit`", warnings(TEST, 200, 20, byLevel));
    assertEquals(List.of(), warnings(TEST.withBelowLimit(true), 200, 20, byLevel));
    Value atRandom = (f, inX) -> random.nextInt(5) == 0 ? Double.NaN : f + random.nextGaussian();
    assertEquals(List.of(), warnings(TEST, 2000, 20, atRandom));
  }

  @Test
  void aCureThatWouldBeRefusedComesWithTheWayRound() {
    Value byLevel = (f, inX) -> seenAbove(-0.5, f / 50.0 + random.nextGaussian());
    assertTrue(warnings(TEST, 200, 20, byLevel).get(0).endsWith("set `below_limit`."));
    assertOne(
        "cannot take `below_limit`. Leave out `method`",
        warnings(TEST.withMethod(Method.MEAN), 200, 20, byLevel));

    Features features = Features.inRows(Examples.normal(5, 24, 1));
    List<String> subjects =
        IntStream.range(0, 24).mapToObj(i -> i < 3 ? "x" + i : "y" + i % 3).toList();
    Design unlike = Design.twoSamples(3, 21).withSubjects(subjects).withCombine(Combine.SUM);
    String ofMean = TEST.withMethod(Method.MEAN).test(features, unlike).notes().toString();
    assertTrue(ofMean.contains("so it cannot take `combine=all`. Leave out `method`"), ofMean);
    String ofDefault = TEST.test(features, unlike).notes().toString();
    assertTrue(
        ofDefault.contains("`combine=all`") && !ofDefault.contains("cannot take"), ofDefault);
  }

  @Test
  void aMarginFinerThanTheStepsNamesTheMeanButNotForRates() {
    FeatureTest noWorse = TEST.withAlternative(Alternative.GREATER).withNullValue(-0.01);
    Value bought = (f, inX) -> random.nextInt(10) < (inX ? 1 : 2) ? 1 : 0;
    assertEquals(List.of(), warnings(noWorse, 1, 500, bought));
    assertOne("`method=mean`", warnings(noWorse.withMethod(Method.BOOTSTRAP), 1, 500, bought));
    Value items = (f, inX) -> bought.of(f, inX) * random.nextInt(1, 4);
    assertOne("`method=mean`", warnings(noWorse, 1, 500, items));
    assertEquals(List.of(), warnings(noWorse.withMethod(Method.MEAN), 1, 500, items));
    assertOne("`method=mean`", warnings(TEST.withMinShift(0.01), 1, 500, items));
    Value score = (f, inX) -> Math.rint(3 * random.nextGaussian());
    assertEquals(List.of(), warnings(noWorse.withNullValue(-2), 5, 500, score));
  }

  @Test
  void moreBuyersWhoSpendLessNameTheMean() {
    Value revenue =
        (f, inX) -> random.nextInt(100) < (inX ? 20 : 12) ? random.nextDouble(inX ? 20 : 90) : 0;
    assertOne("moved the other way", warnings(TEST, 1, 2000, revenue));
    assertEquals(List.of(), warnings(TEST.withMethod(Method.MEAN), 1, 2000, revenue));
    Value alike = (f, inX) -> random.nextInt(5) == 0 ? Math.exp(2 * random.nextGaussian()) : 0;
    assertEquals(List.of(), warnings(TEST, 3000, 100, alike));
  }

  @Test
  void proportionsAreNotCountsButEstimatedCountsAre() {
    FeatureTest counts = TEST.withTransform(Transform.LOG_COUNTS);
    assertOne("`transform=log2`", warnings(counts, 60, 20, (f, inX) -> random.nextDouble(0.03)));
    assertEquals(List.of(), warnings(counts, 60, 20, (f, inX) -> random.nextDouble(10 * f + 1)));
  }

  @Test
  void theDefaultTestsAnInfiniteValueThatTheMeanCannot() {
    double[][] rows = Examples.normal(1, 60, 1);
    Arrays.setAll(rows[0], i -> i == 0 ? Double.POSITIVE_INFINITY : rows[0][i] + (i < 30 ? 3 : 0));
    Design design = Design.twoSamples(30, 30);
    TestResult ofMean = TEST.withMethod(Method.MEAN).test(Features.inRows(rows), design);
    assertTrue(
        ofMean.significant().isEmpty() && ofMean.notes().toString().contains("`method=auto`"));
    TestResult cured = TEST.test(Features.inRows(rows), design);
    assertEquals(1, cured.significant().size());
    assertEquals(List.of(), cured.notes());
  }
}
