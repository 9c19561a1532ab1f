package org.hlscan.study;

import static org.hlscan.study.ExampleStudies.assertNote;
import static org.hlscan.study.ExampleStudies.assertRefused;
import static org.hlscan.study.ExampleStudies.byGroup;
import static org.hlscan.study.ExampleStudies.features;
import static org.hlscan.study.ExampleStudies.groups;
import static org.hlscan.study.ExampleStudies.samples;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.hlscan.Covariate;
import org.junit.jupiter.api.Test;

/** The resolver, on tables as Python and R hand them over. */
class StudyTest {
  private static final List<String> BY_ROW = List.of("g1: 1 2 3", "g2: 4 5 6");

  private static Column text(String name, String cells) {
    String[] values = cells.split(" ", -1);
    Arrays.setAll(values, i -> values[i].equals("_") ? null : values[i]);
    return Column.text(name, values);
  }

  private static Column numbers(String name, double... values) {
    return Column.numbers(name, values);
  }

  private static Frame.Builder table(String source, Column... columns) {
    Frame.Builder builder = Frame.builder(source, columns[0].size());
    Arrays.stream(columns).forEach(builder::add);
    return builder;
  }

  private static Frame.Builder matrix() {
    Block block = Block.dense(new double[] {1, 2, 3, 4, 5, 6}, 2, 3, Axis.ROWS);
    return Frame.builder("x", 2).add(block, List.of("a", "b", "c")).rowNames(text("", "g1 g2"));
  }

  private static Labels labels(String cells) {
    return Labels.of(table("group", text("", cells)).build());
  }

  private static StudyOptions sheet(Column... columns) {
    return new StudyOptions().samples(table("samples", columns).build());
  }

  private static Study study(Frame.Builder x, StudyOptions options) {
    return Study.of(x.build(), null, options);
  }

  @Test
  void withoutEvidenceFeaturesAreColumnsAndANoteGivesBothCounts() {
    Study study = study(matrix(), new StudyOptions());
    assertEquals(List.of("a: 1 4", "b: 2 5", "c: 3 6"), features(study));
    assertNote(study, false, "3 features in columns and 2 samples in rows");
  }

  @Test
  void theNumberOfLabelsTellsTheOrientation() {
    assertEquals(BY_ROW, features(study(matrix(), new StudyOptions().group(labels("A A B")))));
    assertEquals(3, features(study(matrix(), new StudyOptions().group(labels("A B")))).size());
    assertRefused(
        () -> study(matrix(), new StudyOptions().group(labels("A B A B"))),
        "4 samples",
        "2 rows and 3 numeric columns");
  }

  @Test
  void labelsThatFitBothAxesGetAWarning() {
    Frame.Builder square = table("x", numbers("a", 1, 2), numbers("b", 3, 4));
    assertNote(study(square, new StudyOptions().group(labels("A B"))), true, "fit both");
  }

  @Test
  void theOptionWinsOverTheContainer() {
    assertEquals(BY_ROW, features(study(matrix().featuresIn(Axis.ROWS), new StudyOptions())));
    StudyOptions rows = new StudyOptions().featuresIn(Axis.ROWS);
    assertEquals(BY_ROW, features(study(matrix().featuresIn(Axis.COLUMNS), rows)));
  }

  @Test
  void aSheetIsMatchedByNameAndStrangersOnBothSidesAreListed() {
    Study study = study(matrix(), sheet(text("group", "B Q A"), text("sample", "c z A")));
    assertEquals(List.of("g1: 1 3", "g2: 4 6"), features(study));
    assertEquals(List.of("A", "B"), groups(study));
    assertNote(study, true, "in x but not in samples: \"b\"");
    assertNote(study, true, "in samples but not in x: \"z\"");
  }

  @Test
  void aSheetsNamesAreItsSampleColumnThenItsRowNamesThenItsFirstColumn() {
    Column first = text("id", "a b c");
    Column group = text("group", "1 2 3");
    Column rowNames = text("", "b c a");
    Frame all = table("s", first, group, text("sample", "c a b")).rowNames(rowNames).build();
    Frame indexed = table("s", first, group).rowNames(rowNames).build();
    assertEquals(List.of("2", "3", "1"), groups(study(matrix(), new StudyOptions().samples(all))));
    assertEquals(
        List.of("3", "1", "2"), groups(study(matrix(), new StudyOptions().samples(indexed))));
    assertEquals(List.of("1", "2", "3"), groups(study(matrix(), sheet(first, group))));
  }

  @Test
  void aSheetThatMatchesNoNameIsNeverTakenByPosition() {
    assertRefused(
        () -> study(matrix(), sheet(text("sample", "p q r"), text("group", "A A B"))),
        "No sample name in samples (\"p\", \"q\", \"r\")");
  }

  @Test
  void aSheetWithoutNamesGoesByPosition() {
    assertEquals(List.of("A", "A", "B"), groups(study(matrix(), sheet(text("group", "A A B")))));
  }

  @Test
  void namesThatDifferOnlyInCaseAreNeverConfused() {
    Frame.Builder x = table("x", numbers("s", 1), numbers("S", 2), numbers("t", 3));
    Study study = study(x, sheet(text("sample", "S T"), text("group", "A B")));
    assertEquals(List.of("S", "t"), samples(study));
  }

  @Test
  void namesOnBothAxesGoByTheLargerShareAndATieIsRefused() {
    Frame.Builder x = matrix().rowNames(text("", "a b"));
    assertEquals(
        List.of("a", "b"), samples(study(x, sheet(text("sample", "a b"), text("group", "A B")))));
    Frame.Builder square =
        table("x", numbers("a", 1, 2), numbers("b", 3, 4)).rowNames(text("", "a b"));
    assertRefused(() -> study(square, sheet(text("sample", "a b"))), "`features_in=rows`");
  }

  @Test
  void labelsWithNamesAreAlignedByThem() {
    Frame named = table("group", text("", "C A B")).rowNames(text("", "c a b")).build();
    assertEquals(
        List.of("A", "B", "C"),
        groups(study(matrix(), new StudyOptions().group(Labels.of(named)))));
  }

  @Test
  void aContainersOwnTableGoesByPositionWhateverItsSampleColumnSays() {
    Frame obs = table("obs", text("sample", "d1 d1 d2"), text("a", "T B T")).build();
    Frame.Builder x = matrix().featuresIn(Axis.ROWS).sampleData(obs);
    Study study = study(x, new StudyOptions().group(Labels.column("a")));
    assertEquals(BY_ROW, features(study));
    assertEquals(List.of("T", "B", "T"), groups(study));
  }

  @Test
  void duplicateSampleNamesAreAnErrorButDuplicateFeaturesAreKeptInOrder() {
    Frame.Builder twice = table("x", numbers("a", 1, 2), numbers("a", 3, 4));
    assertEquals(List.of("a: 1 2", "a: 3 4"), features(study(twice, new StudyOptions())));
    assertRefused(
        () -> study(twice, new StudyOptions().featuresIn(Axis.ROWS)), "\"a\" twice", "1 and 2");
    StudyOptions unlike = sheet(text("sample", "a b a"), text("group", "A A B"));
    assertRefused(() -> study(matrix(), unlike), "row 1 and row 3", "differ in column \"group\"");
  }

  @Test
  void labelColumnsAreNoFeaturesAndOtherColumnsAreNamedInANote() {
    Frame.Builder x =
        table(
            "x",
            Column.dates("day", new String[] {"2024-01-01", "2024-01-02"}, List.of()),
            numbers("Group", 0, 1),
            numbers("m", 5, 6),
            text("site", "n s"));
    Study study = study(x, byGroup());
    assertEquals(List.of("m: 5 6"), features(study));
    assertEquals(List.of("2024-01-01", "2024-01-02"), samples(study));
    assertEquals(List.of("0", "1"), groups(study));
    assertNote(study, false, "\"site\"");
  }

  @Test
  void aColumnThatOneTypoTurnedIntoTextIsAnError() {
    Frame.Builder x = table("x", numbers("a", 1, 2, 3), text("b", "1.5 2,O 3"));
    assertRefused(() -> study(x, new StudyOptions()), "x, row 2, column \"b\": \"2,O\"");
    assertEquals(1, features(study(x, new StudyOptions().exclude(List.of("b")))).size());
  }

  @Test
  void aFeatureNamedLikeAColumnOfTheSheetIsLeftOutWithAWarning() {
    Frame.Builder x = table("x", text("id", "p q"), numbers("age", 30, 40), numbers("m", 1, 2));
    Study study =
        study(x, sheet(text("sample", "q p"), text("group", "A B"), numbers("age", 4, 3)));
    assertEquals(List.of("m: 1 2"), features(study));
    assertNote(study, true, "\"age\"");
  }

  @Test
  void unknownNamesGetTheNearestOne() {
    Frame.Builder x = table("x", text("genotype", "A B"), numbers("BRCA1", 1, 2));
    assertRefused(
        () -> study(x, new StudyOptions().group(Labels.column("gentoype"))),
        "Did you mean \"genotype\"?");
    assertRefused(
        () -> study(x, new StudyOptions().exclude(List.of("BRAC1"))), "Did you mean \"BRCA1\"?");
    assertRefused(() -> study(x, new StudyOptions().id("genotyp")), "`id`", "\"genotype\"");
  }

  @Test
  void excludeWorksOnEitherAxis() {
    StudyOptions options = new StudyOptions().group(labels("A B C")).exclude(List.of("g1", "b"));
    Study study = study(matrix(), options);
    assertEquals(List.of("g2: 4 6"), features(study));
    assertEquals(List.of("A", "C"), groups(study));
  }

  @Test
  void keepChoosesSamplesByEveryCondition() {
    Column[] columns = {text("sample", "a b c"), text("group", "A B C"), numbers("t", 0, 10, 10)};
    StudyOptions options =
        sheet(columns).keep("t", List.of("10.0")).keep("group", List.of("A", "B"));
    assertEquals(List.of("b"), samples(study(matrix(), options)));
    assertRefused(
        () -> study(matrix(), sheet(columns).keep("t", List.of("5"))), "\"0\" and \"10\"");
  }

  @Test
  void labelsThatDifferOnlyInCaseMustBeAFactor() {
    assertRefused(
        () -> study(matrix(), new StudyOptions().group(labels("AA Aa aa"))), "the same?", "factor");
    List<String> levels = List.of("aa", "Aa", "AA");
    Frame factor = table("group", Column.factor("", new int[] {2, -1, 0}, levels)).build();
    Study study = study(matrix(), new StudyOptions().group(Labels.of(factor)));
    assertEquals(Arrays.asList("AA", null, "aa"), groups(study));
    assertEquals(levels, study.design().levelOrder());
  }

  @Test
  void covariatesAreNumbersOrCategories() {
    StudyOptions options =
        sheet(text("sample", "c b a"), numbers("age", 3, 2, 1), text("sex", "f _ m"))
            .covariate(Labels.column("age"))
            .covariate(Labels.column("sex"))
            .covariate(Labels.column("factor(age)"));
    List<Covariate> covariates = study(matrix(), options).design().covariates();
    assertArrayEquals(new double[] {1, 2, 3}, covariates.get(0).values());
    assertEquals(Arrays.asList("m", null, "f"), covariates.get(1).labels());
    assertEquals(List.of("1", "2", "3"), covariates.get(2).labels());
  }

  @Test
  void theCommandLineMustChooseADesign() {
    assertRefused(() -> study(matrix(), new StudyOptions().designRequired(true)), "`one_sample`");
    StudyOptions one = sheet(text("group", "A A B")).designRequired(true).oneSample(true);
    assertTrue(study(matrix(), one).design().groupLabels().isEmpty());
  }

  @Test
  void twoTablesAreMatchedByFeatureName() {
    Frame x = table("x", numbers("a", 1, 2), numbers("b", 3, 4), numbers("c", 5, 6)).build();
    Frame y = table("y", numbers("c", 7), numbers("d", 8), numbers("a", 9)).build();
    Study study = Study.of(x, y, new StudyOptions());
    assertEquals(List.of("a: 1 2 9", "c: 5 6 7"), features(study));
    assertEquals(List.of("x", "x", "y"), groups(study));
    assertNote(study, true, "only in x: \"b\"");
    assertNote(study, true, "only in y: \"d\"");
    Frame vector = table("y", numbers("", 1, 2)).vector().build();
    assertRefused(() -> Study.of(x, vector, new StudyOptions()), "y is a vector");
    assertRefused(() -> Study.of(x, y, byGroup()), "either `y` or `group`");
  }

  @Test
  void pairsOfTwoVectorsComeForBothOrForEach() {
    Frame x = table("x", numbers("before", 1, 2)).vector().build();
    Frame y = table("y", numbers("after", 3, 4)).vector().build();
    for (String pairs : List.of("p q", "p q p q")) {
      Study study = Study.of(x, y, new StudyOptions().pair(labels(pairs)));
      assertEquals(List.of("p", "q", "p", "q"), study.design().pairLabels().orElseThrow().values());
      assertEquals(List.of("before: 1 2 3 4"), features(study));
      assertTrue(study.isVector());
    }
  }

  @Test
  void aDesignNeedsOnlyTheSamplesNames() {
    StudyOptions options = sheet(text("sample", "b a"), text("group", "B A"));
    SampleDesign named = SampleDesign.of(List.of("a", "z", "b"), -1, options);
    assertArrayEquals(new int[] {0, 2}, named.positions());
    assertEquals(List.of("A", "B"), named.design().groupLabels().orElseThrow().values());
    assertEquals(List.of("b", "a"), SampleDesign.of(null, -1, options).sampleNames());
  }
}
