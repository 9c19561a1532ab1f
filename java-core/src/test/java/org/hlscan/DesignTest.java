package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.assertNoNote;
import static org.hlscan.Examples.assertRefused;
import static org.hlscan.Examples.labels;
import static org.hlscan.Examples.note;
import static org.hlscan.Examples.numbers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Counts;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each design against the same question put by hand to two plain vectors. */
class DesignTest {
  private static final int SAMPLES = 36;

  @ParameterizedTest
  @CsvSource({"1,false,0", "2,true,0", "3,false,9", "4,true,9", "5,false,36", "6,true,20"})
  void groupsEqualTheirValuesTakenByHand(long seed, boolean hasReference, int subjectCount) {
    Random random = new Random(seed);
    List<String> groups = shuffled(Examples.cycle(SAMPLES, "a b c a b c a b -"), random);
    List<String> subjects =
        IntStream.range(0, SAMPLES)
            .mapToObj(i -> "s" + (subjectCount == 0 ? i : random.nextInt(subjectCount)))
            .toList();
    Design design = Design.groups(groups);
    design = hasReference ? design.withReference("b") : design;
    design = subjectCount > 0 ? design.withSubjects(subjects) : design;
    double[][] rows = withGaps(seed);
    List<Row> result = DEFAULTS.test(Features.inRows(rows), design).rows();

    List<String> levels = hasReference ? List.of("a", "c") : List.of("a", "b", "c");
    assertEquals(levels.size() * rows.length, result.size());
    for (int r = 0; r < result.size(); r++) {
      String level = levels.get(r / rows.length);
      double[] values = rows[r % rows.length];
      double[] x = medians(values, subjects, i -> level.equals(groups.get(i)));
      double[] y =
          medians(
              values,
              subjects,
              i ->
                  hasReference
                      ? "b".equals(groups.get(i))
                      : groups.get(i) != null && !level.equals(groups.get(i)));
      Row row = result.get(r);
      assertEquals(level + (hasReference ? " vs b" : " vs rest"), row.comparison());
      assertEquals(List.of(x.length, y.length), List.of(row.nX(), row.nY()));
      assertEquals(Examples.bruteForce(x, y), row.estimate(), 1e-14);
      Examples.assertCloseNumbers(Examples.test(DEFAULTS, x, y), row);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void pairsInAnyOrderEqualAOneSampleTestOfTheirDifferences(long seed) {
    List<Integer> order = shuffled(IntStream.range(0, SAMPLES).boxed().toList(), new Random(seed));
    List<String> groups = order.stream().map(i -> "g" + i % 3).toList();
    List<String> pairs = order.stream().map(i -> "p" + i / 3).toList();
    double[][] rows = withGaps(seed);
    List<Row> result =
        Examples.BOOTSTRAP
            .test(Features.inRows(rows), Design.groups(groups).withPairs(pairs).withReference("g0"))
            .rows();
    for (int r = 0; r < 2 * rows.length; r++) {
      int level = 1 + r / rows.length;
      double[] values = rows[r % rows.length];
      double[] differences =
          IntStream.range(0, SAMPLES / 3)
              .mapToDouble(p -> values[order.indexOf(3 * p + level)] - values[order.indexOf(3 * p)])
              .filter(difference -> !Double.isNaN(difference))
              .toArray();
      Row row = result.get(r);
      assertEquals(List.of(differences.length, differences.length), List.of(row.nX(), row.nY()));
      assertEquals(Examples.bruteForce(differences), row.estimate(), 1e-14);
      assertEquals(numbers(Examples.test(Examples.BOOTSTRAP, differences)), numbers(row));
    }
  }

  @Test
  void differencesOfDecimalsTieAsTheyWouldOnPaper() {
    double[] values = {100.3, 0.3, 50.1, 7.7, 20.4, 3.5, 100.1, 0.1, 50.3, 7.3, 20.0, 3.4};
    Design design = Design.twoSamples(6, 6).withPairs(Examples.cycle(12, "a b c d e f"));
    Row paired = DEFAULTS.test(Features.inRows(values), design).rows().get(0);
    Row onPaper = Examples.test(DEFAULTS, new double[] {2, 2, -2, 4, 4, 1});
    assertEquals(onPaper.pValue(), paired.pValue());
    assertEquals(onPaper.auc(), paired.auc());
  }

  @Test
  void incompletePairsAreLeftOutWithANote() {
    Design design = Design.groups(labels("a b a b a b a b")).withPairs(labels("1 1 2 2 3 3 4 5"));
    TestResult result = test(design, 0, 1, 0, 2, 0, 4, 9, 99);
    assertEquals(new Counts("b vs a", 3, 3, 1, 1, 0), result.counts().get(0));
    assertEquals(2.5, result.rows().get(0).estimate());
    assertTrue(note(result, "2 incomplete pairs of \"b vs a\": \"5\" and \"4\"").needsAttention());
  }

  @Test
  void aSubjectWithSeveralPairsOrReplicatesCountsOnce() {
    Design design =
        Design.groups(labels("a b a b a b b a b"))
            .withPairs(labels("1 1 2 2 3 3 3 4 4"))
            .withSubjects(labels("u u u u v v v w w"));
    Row row = test(design, 0, 1, 2, 5, 10, 13, 15, 0, 8).rows().get(0);
    assertEquals(3, row.nX());
    assertEquals(Examples.bruteForce(new double[] {3 - 1, 14 - 10, 8}), row.estimate());
  }

  @Test
  void oneSampleCountsASubjectOnce() {
    Design design = Design.oneSample().withSubjects(labels("a a a b c d d"));
    Row row = test(design, 0, 1, 50, 2, 4, 7, 9).rows().get(0);
    assertEquals(
        List.of("x", 4, 0, 3.75), List.of(row.comparison(), row.nX(), row.nY(), row.estimate()));
  }

  @Test
  void subjectsInBothGroupsGetAWarning() {
    Design design = Design.groups(labels("a a b b")).withSubjects(labels("u v u w"));
    assertTrue(note(test(design, 1, 2, 3, 4), "share 1 subject: \"u\"").needsAttention());
  }

  @ParameterizedTest
  @CsvSource({
    "b a, b vs a",
    "10 9, 10 vs 9",
    "-1 -2.5e0, -1 vs -2.5e0",
    "a B, a vs B",
    "a 10, a vs 10",
    "\uD83D\uDE00 \uFF21, \uD83D\uDE00 vs \uFF21"
  })
  void theFirstLevelByValueOrCodePointIsSubtracted(String levels, String comparison) {
    TestResult result = test(Design.groups(Examples.cycle(4, levels)), 5, 1, 6, 2);
    assertEquals(comparison, result.rows().get(0).comparison());
    assertEquals(4, result.rows().get(0).estimate());
  }

  @Test
  void aFactorsOrderSetsTheReferenceAndUnusedLevelsAreIgnored() {
    Design design = Design.groups(labels("a a b b")).withLevelOrder(labels("z b a"));
    TestResult result = test(design, 1, 2, 3, 4);
    assertEquals("a vs b", result.rows().get(0).comparison());
    assertEquals("b", result.settings().get("reference"));
    TestResult given = test(design.withReference("a"), 1, 2, 3, 4);
    assertEquals("b vs a", given.rows().get(0).comparison());
    assertNoNote(given, "`reference`");
  }

  @Test
  void aReferenceThatIsANumberMatchesByValue() {
    Design design = Design.groups(labels("0.0 0.0 1.0 1.0")).withReference("1");
    assertEquals("0.0 vs 1.0", test(design, 1, 2, 3, 4).rows().get(0).comparison());
  }

  @Test
  void samplesWithoutALabelAreNamedInANote() {
    Features features =
        Features.inRows(new double[] {1, 2, 3, 4, 5, 6}).withSampleNames(labels("p q r s t u"));
    Design design =
        Design.groups("dose", Arrays.asList("a", "a", "", "b", "b", "b"))
            .withSubjects("mouse", labels("1 2 3 4 5 -"));
    TestResult result = DEFAULTS.test(features, design);
    assertEquals(new Counts("b vs a", 2, 2, 1, 1, 0), result.counts().get(0));
    note(result, "Left out 1 sample without \"dose\": \"r\".");
    note(result, "Left out 1 sample without \"mouse\": \"u\".");
  }

  @Test
  void designsThatMakeNoSenseAreRefused() {
    Design two = Design.groups("genotype", labels("WT WT Snf2 Snf2"));
    assertRefused(
        "`reference` \"ctrl\" is not a level of \"genotype\". Its levels are \"Snf2\" and \"WT\".",
        () -> test(two.withReference("ctrl"), 1, 2, 3, 4));
    assertRefused("has 4 values, but the data have 3 samples", () -> test(two, 1, 2, 3));
    assertRefused("only the level \"a\"", () -> test(Design.groups(labels("a a -")), 1, 2, 3));
    assertRefused("its own level", () -> test(Design.groups("a", "b", "c"), 1, 2, 3));
    assertRefused("No sample is left", () -> test(Design.groups(labels("- -")), 1, 2));
    assertRefused("needs groups", () -> test(Design.oneSample().withPairs(labels("1 1")), 1, 2));
    assertRefused("needs groups", () -> test(Design.oneSample().withReference("a"), 1, 2));
    assertRefused("in both groups", () -> test(two.withPairs(labels("1 2 3 4")), 1, 2, 3, 4));
    assertRefused("more than one sample", () -> test(two.withPairs(labels("1 1 1 2")), 1, 2, 3, 4));
    assertRefused(
        "more than one subject",
        () -> test(two.withPairs(labels("1 1 1 2")).withSubjects(labels("a b c d")), 1, 2, 3, 4));
    assertRefused(
        "`pair` needs a `reference`",
        () -> test(Design.groups(labels("a b c a")).withPairs(labels("1 1 1 2")), 1, 2, 3, 4));
    assertRefused("`hidden_factors`", () -> two.withHiddenFactors(-1));
    assertRefused("y has 0", () -> Design.twoSamples(3, 0));
    assertRefused("infinite", () -> Covariate.numeric("age", 1, Double.POSITIVE_INFINITY));
  }

  @Test
  void aDirectionNeedsAReference() {
    Features features = Features.inRows(new double[] {1, 2, 3, 4});
    Design design = Design.groups(labels("a a b b"));
    assertRefused(
        "A one-sided test",
        () -> DEFAULTS.withAlternative(Alternative.LESS).test(features, design));
    assertRefused("`null_value`", () -> DEFAULTS.withNullValue(1).test(features, design));
  }

  @Test
  void aDesignKeepsNoLinkToTheCallersLists() {
    List<String> groups = new ArrayList<>(labels("a a b b"));
    Design design = Design.groups(groups);
    Design changed = design.withReference("b");
    Collections.reverse(groups);
    assertEquals(2, test(design, 1, 2, 3, 4).rows().get(0).estimate());
    assertEquals(-2, test(changed, 1, 2, 3, 4).rows().get(0).estimate());
  }

  private static TestResult test(Design design, double... values) {
    return DEFAULTS.test(Features.inRows(values), design);
  }

  private static double[][] withGaps(long seed) {
    double[][] rows = Examples.normal(6, SAMPLES, seed);
    for (double[] row : rows) {
      Arrays.setAll(row, i -> row[i] > 1.5 ? Double.NaN : row[i]);
    }
    return rows;
  }

  private static double[] medians(double[] values, List<String> subjects, IntPredicate chosen) {
    return subjects.stream()
        .distinct()
        .mapToDouble(
            subject ->
                Examples.median(
                    IntStream.range(0, values.length)
                        .filter(i -> chosen.test(i) && subjects.get(i).equals(subject))
                        .mapToDouble(i -> values[i])))
        .filter(median -> !Double.isNaN(median))
        .toArray();
  }

  private static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
